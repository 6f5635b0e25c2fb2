/* Triangles as three edge functions: Pineda, "A Parallel Algorithm for Polygon Rasterization"
 * (1988). */
#include "pipeline/geometry/setup.h"

/* A corner's share grows from 0 at the opposite edge to 1 at the corner. */
WIDE_INLINE void find_shares(const wide_point at[3], vf area, gradient shares[2]) {
    vf scale = vf_select(vf_equal(area, vf_splat(0)), vf_splat(0), (float)OC_SUBPIXELS / area);
    shares[0] =
        (gradient){vi_to_float(at[2].y - at[0].y) * scale, vi_to_float(at[0].x - at[2].x) * scale};
    shares[1] =
        (gradient){vi_to_float(at[0].y - at[1].y) * scale, vi_to_float(at[1].x - at[0].x) * scale};
}

vf WIDE(depth_slopes)(const corner corners[3]) {
    wide_point at[3] = {corner_point(&corners[0]), corner_point(&corners[1]),
                        corner_point(&corners[2])};
    gradient shares[2];
    find_shares(at, signed_area(at), shares);
    vf z1 = corners[1].z - corners[0].z, z2 = corners[2].z - corners[0].z;
    return vf_max(vf_abs(z1 * shares[0].dx + z2 * shares[1].dx),
                  vf_abs(z1 * shares[0].dy + z2 * shares[1].dy));
}

/* Moves the flagged edges out by half a pixel; coverage then falls from 1 to 0 across a pixel. The
 * diagonals of a polygon stay sharp, so that they do not show. */
static void soften_edges(wide_shape *shape, vi edge_flags) {
    wide_point origin = corner_point(shape->corners[0]);
    for (int k = 0; k < 3; k++) {
        wide_edge *edge = &shape->edges[k];
        vm soft = vi_has(edge_flags, 1 << k);
        vf3 inward = vf3_normalize((vf3){vi_to_float(edge->a), vi_to_float(edge->b), vf_splat(0)});
        inward = vf3_select(soft, inward, vf3_all(vf_splat(0)));
        vf distance = inward.x * in_pixels(origin.x - edge->through.x) +
                      inward.y * in_pixels(origin.y - edge->through.y);
        shape->screen_values[k] =
            (screen_value){vf_select(soft, distance + 0.5f, vf_splat(1)), {inward.x, inward.y}};
        edge->through.x -= vf_round(inward.x * (float)HALF_PIXEL);
        edge->through.y -= vf_round(inward.y * (float)HALF_PIXEL);
    }
    shape->screen_values[3] = (screen_value){vf_splat(1)};
}

void WIDE(set_up_triangles)(front_end *front, const corner corners[3], vm live, vi edge_flags,
                            recorded_shapes *made) {
    const program *fill = front->state->programs[POLYGON_SHAPE];
    const oc_polygon_state *polygon = &front->state->pipeline.polygon;
    wide_point at[3] = {corner_point(&corners[0]), corner_point(&corners[1]),
                        corner_point(&corners[2])};
    vf area = signed_area(at);

    wide_shape shape;
    shape.live = live & ~vf_equal(area, vf_splat(0));
    shape.pixels = triangle_pixels(at, fill->smooth         ? HALF_PIXEL
                                       : fill->multisampled ? SAMPLE_REACH
                                                            : 0);
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        shape.corners[k] = &corners[k];
        shape.edges[k] = edge_between(at[k], at[(k + 1) % 3], vf_less(area, vf_splat(0)));
    }
    find_shares(at, area, shape.shares);
    shape.depth_offset = polygon_offset(
        polygon, OC_FILL, polygon->offset_factor != 0 ? WIDE(depth_slopes)(corners) : vf_splat(0));
    if (fill->smooth) soften_edges(&shape, edge_flags);
    WIDE(write_records)(front, POLYGON_SHAPE, &shape, made);
}
