/* The front end takes one cluster at a time from object coordinates to the tiles' bins:
 *
 *   projection.c   every vertex: clip coordinates, outcode, perspective divide, viewport map
 *   assembly.c     every primitive: rejected, culled or kept
 *   survivors.c    what is kept, a vector at a time, through the rest
 *   lighting.c     model-view, shader, texture coordinates
 *   clipping.c     the few that cross a plane
 *   setup.h        edges and gradients, written to a record and binned
 *
 * Positions come first, so that little is lit that will not be seen. */
#ifndef OC_PIPELINE_FRONT_END_H
#define OC_PIPELINE_FRONT_END_H

#include "pipeline/schedule/kernels.h"
#include "simd/wide_math.h"

/* A vertex in the window. x and y are in subpixels, shifted up to make room for a byte each of the
 * outcode. They mean nothing if it has OUT_GUARD_BAND. */
typedef struct screen_vertex {
    int32_t x, y;
    float z, inverse_w;
} screen_vertex;

enum { OUTCODE_BYTE = 8 };

/* A survivor is a primitive's word with these in place of PRIMITIVE_CONTINUES. A segment has its
 * stipple phase in place of a third corner. */
enum {
    SURVIVOR_BACK = 1 << 30,
    SURVIVOR_CUT = INT32_MIN,
    SURVIVOR_PHASE_SHIFT = 2 * CLUSTER_VERTEX_BITS,
    SURVIVOR_PHASE_MASK = 4095
};

/* Room for a cluster's vertices on both sides, with eight varyings each. */
enum { LIT_FOURS = 4 * CLUSTER_VERTICES };

typedef struct front_end {
    _Alignas(CACHE_LINE) screen_vertex all_screen[CLUSTER_VERTICES];
    int32_t all_survivors[CLUSTER_PRIMITIVES + LANES];
    /* If `vertices_are_lit`, their varyings: by vertex, then by side. */
    oc_vec4 lit[LIT_FOURS];
    bool vertices_are_lit;

    /* Small clusters would leave the vectors of setup half empty. So their survivors and lit
     * vertices wait at the start of the arrays above, and the next cluster's follow them. */
    int waiting_vertices, waiting_survivors;
    screen_vertex *screen;
    int32_t *survivors;

    /* For the draw */
    const draw *call;
    const draw_state *state;
    oc_mat4 to_clip;                         /* projection times model-view */
    oc_vec4 user_planes[OC_MAX_CLIP_PLANES]; /* in object space */
    float normal_matrix[3][3];               /* by rows */
    shader_uniforms uniforms;

    const cluster *part;
    binner *sorter;
    oc_stats counts;
} front_end;

/* Most of it is room to work in, and is not zeroed. */
WIDE_INLINE void open_front_end(front_end *front, binner *sorter) {
    front->vertices_are_lit = false;
    front->waiting_vertices = front->waiting_survivors = 0;
    front->screen = front->all_screen;
    front->call = NULL;
    front->sorter = sorter;
    front->counts = (oc_stats){0};
}

/* One corner of each of LANES primitives. */
typedef struct corner {
    vi x, y; /* in subpixels */
    vf z, inverse_w;
    vf eye_distance; /* if the state sizes points */
    vf varyings[MAX_VARYINGS];
} corner;

/* Where a corner's vertex is in an array of four floats a vertex. */
WIDE_INLINE vi corner_offset_vector(vi primitives, int corner_number) {
    int shift = corner_number * CLUSTER_VERTEX_BITS - 4;
    return (shift < 0 ? vi_shift_left(primitives, -shift) : vi_shift_right(primitives, shift)) &
           (CLUSTER_VERTICES - 1) * 16;
}

WIDE_INLINE lanes corner_offsets(vi primitives, int corner_number) {
    return vi_spill(corner_offset_vector(primitives, corner_number));
}

WIDE_INLINE int corner_vertex(int32_t primitive, int corner_number) {
    return primitive >> corner_number * CLUSTER_VERTEX_BITS & (CLUSTER_VERTICES - 1);
}

WIDE_INLINE vi packed_outcode(vi x, vi y) {
    return (x & 255) | vi_shift_left(y & 255, OUTCODE_BYTE);
}

/* The same for one corner of a survivor. */
WIDE_INLINE unsigned corner_outcode(const front_end *front, int32_t survivor, int corner_number) {
    const screen_vertex *vertex = &front->screen[corner_vertex(survivor, corner_number)];
    return (unsigned)(vertex->x & 255) | (unsigned)(vertex->y & 255) << OUTCODE_BYTE;
}

WIDE_INLINE void place_corner(corner *placed, const screen_vertex *screen, const lanes *offsets) {
    vf4 vertex = vf4_gather(screen, offsets);
    placed->x = vf_bits(vertex.x) >> OUTCODE_BYTE;
    placed->y = vf_bits(vertex.y) >> OUTCODE_BYTE;
    placed->z = vertex.z;
    placed->inverse_w = vertex.w;
}

WIDE_INLINE vf4 fetch_attribute(const front_end *front, int attribute, const lanes *offsets) {
    if (front->part->attributes >> attribute & 1)
        return vf4_gather(cluster_array(front->part, attribute), offsets);
    return vf4_splat(&front->call->constants[attribute]);
}

/* front_end.c */
void WIDE(run_job)(job *work, binner *sorter);
int WIDE(next_stipple_phase)(const piece *strip);

/* model_view.c */
void WIDE(begin_draw)(front_end *front, const draw *call);

/* projection.c. Outcodes are computed only for the planes in `tested`. */
void WIDE(project_vertices)(front_end *front, unsigned tested);
/* For what the clipper made, which has no outcode. Both arrays hold whole vectors. */
void WIDE(project_cut_vertices)(const view_state *view, const oc_vec4 *clip, int count,
                                screen_vertex *screen);

/* survivors.c. Draws the cluster's `count` survivors after any that wait, or leaves them waiting.
 */
void WIDE(draw_or_hold)(front_end *front, int count);
/* If not, those that wait must be drawn before the piece is begun. */
bool WIDE(may_follow_waiting)(const front_end *front, const piece *next);
void WIDE(draw_waiting)(front_end *front);

/* lighting.c. How many vectors it takes to light each vertex of the cluster; INT_MAX if the state
 * does not allow that, or there is no room after those that wait. */
int WIDE(vertex_lighting_cost)(const front_end *front);
void WIDE(shade_vertices)(front_end *front);
/* Fills in the corners of the survivors. */
void WIDE(shade_corners)(const front_end *front, vi survivors, corner corners[3]);

/* trace.c */
void WIDE(trace_cluster)(const draw *call, const cluster *part, trace_request *request);

#endif
