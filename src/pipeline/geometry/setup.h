/* Setup turns points, lines and triangles into the one kind of shape that the tiles scan, and
 * writes a record for each. */
#ifndef OC_PIPELINE_SETUP_H
#define OC_PIPELINE_SETUP_H

#include "pipeline/geometry/coverage.h"
#include "pipeline/geometry/front_end.h"

/* The change for a pixel along x and along y. */
typedef struct gradient {
    vf dx, dy;
} gradient;

WIDE_INLINE gradient mix_gradients(const gradient shares[2], vf first, vf second) {
    return (gradient){first * shares[0].dx + second * shares[1].dx,
                      first * shares[0].dy + second * shares[1].dy};
}

/* Linear on the screen. */
typedef struct screen_value {
    vf at_origin;
    gradient slope;
} screen_value;

typedef struct wide_shape {
    vm live;
    wide_box pixels;
    wide_edge edges[3];
    const corner *corners[3]; /* the first is the origin; a line or point repeats it */
    gradient shares[2];       /* of the barycentric coordinates of the other two */
    vf depth_offset;
    wide_point end_pixels[2];
    screen_value screen_values[MAX_SCREEN_VALUES];
} wide_shape;

/* Records that are written, but not yet binned. LANES triangles may be drawn as a fill, three edges
 * of two halves each and three corners. They must reach the bins triangle by triangle, or the order
 * would depend on LANES. */
typedef struct recorded_shapes {
    int count;
    struct recorded {
        lanes entries, tiles; /* the tile is the bottom left one */
        unsigned live, in_one_tile;
        unsigned crosses_right, crosses_top; /* into the next tile, if it is small */
    } sets[1 + 6 + 3];
} recorded_shapes;

WIDE_INLINE wide_point corner_point(const corner *at) {
    return (wide_point){at->x, at->y};
}

WIDE_INLINE vf in_pixels(vi subpixels) {
    return vi_to_float(subpixels) * (1.0f / OC_SUBPIXELS);
}

/* Polygon offset (OpenGL 1.5, section 3.5.5). The unit is twice the spacing of floats below 1. */
WIDE_INLINE vf polygon_offset(const oc_polygon_state *polygon, oc_polygon_mode mode, vf slope) {
    if (!(polygon->offset_modes >> mode & 1)) return vf_splat(0);
    return slope * polygon->offset_factor + polygon->offset_units * 0x1p-23f;
}

/* setup_triangles.c. `edge_flags` has bit n for the edge from corner n. */
void WIDE(set_up_triangles)(front_end *front, const corner corners[3], vm live, vi edge_flags,
                            recorded_shapes *made);
vf WIDE(depth_slopes)(const corner corners[3]);

/* setup_lines.c. Returns the stipple phase at the end. */
vi WIDE(set_up_lines)(front_end *front, const corner *start, const corner *end, vm live, vi phase,
                      vf depth_offset, recorded_shapes *made);

/* setup_points.c */
void WIDE(set_up_points)(front_end *front, const corner *centre, vm live, vf depth_offset,
                         recorded_shapes *made);

/* records.c */
void WIDE(write_records)(front_end *front, shape_kind kind, const wide_shape *shape,
                         recorded_shapes *made);
void WIDE(bin_records)(front_end *front, const recorded_shapes *made, unsigned chosen_lanes);

/* setup_cut.c. Clips the survivors in some lanes, and sets up what is left. It bins that and the
 * records of the other lanes, in their order. */
void WIDE(cut_and_bin)(front_end *front, const int32_t *survivors, const corner corners[3],
                       unsigned cut_lanes, const recorded_shapes *whole);

#endif
