/* Putting what the clipper leaves of primitives back into vectors, for setup. */
#include "pipeline/geometry/clipping.h"
#include "pipeline/geometry/setup.h"

/* Two ends for each edge of an outline, in whole vectors of any width. */
enum { MAX_KEPT = 32 };

typedef struct remains {
    front_end *front;
    const corner *originals;
    unsigned lane; /* of the originals */
    int count;
    oc_vec4 clip[MAX_KEPT], shares[MAX_KEPT];
    screen_vertex *screen;
} remains;

/* The triangles that are left of a vector's primitives, gathered to be set up together. */
typedef struct leftovers {
    front_end *front;
    corner corners[3];
    int32_t edge_flags[LANES];
    unsigned owners[LANES]; /* the lanes of the primitives that they come from */
    int count;
    const recorded_shapes *whole; /* the primitives that were not cut */
    unsigned unbinned;            /* of those */
} leftovers;

/* What is cut keeps its place in the order. */
static void bin_whole_before(leftovers *left, unsigned lane) {
    const unsigned earlier = left->unbinned & ((1u << lane) - 1);
    if (earlier) WIDE(bin_records)(left->front, left->whole, earlier);
    left->unbinned &= ~earlier;
}

static void draw_leftovers(leftovers *left) {
    if (left->count == 0) return;
    recorded_shapes made;
    made.count = 0;
    const vm live = vm_first(left->count);
    WIDE(set_up_triangles)(left->front, left->corners, live, vi_load(left->edge_flags), &made);
    for (int i = 0; i < left->count; i++) {
        bin_whole_before(left, left->owners[i]);
        WIDE(bin_records)(left->front, &made, 1u << i);
    }
    left->count = 0;
}

static void keep(remains *kept, const cut_shape *shape) {
    for (const oc_clip_vertex *vertex = shape->vertices; vertex < shape->vertices + shape->count;
         vertex++) {
        const double *p = vertex->position, *shares = vertex->attributes;
        kept->clip[kept->count] = (oc_vec4){(float)p[0], (float)p[1], (float)p[2], (float)p[3]};
        kept->shares[kept->count++] =
            (oc_vec4){(float)shares[0], (float)shares[1], (float)shares[2]};
    }
}

static void project(remains *kept) {
    for (int i = kept->count; i % LANES; i++) kept->clip[i] = (oc_vec4){0, 0, 0, 1};
    WIDE(project_cut_vertices)(&kept->front->state->view, kept->clip, kept->count, kept->screen);
}

static void zero_corner(const front_end *front, corner *made) {
    made->x = made->y = vi_splat(0);
    made->z = made->inverse_w = vf_splat(0);
    for (int i = 0; i < front->state->varyings.count; i++) made->varyings[i] = vf_splat(0);
}

/* Puts a kept vertex in one lane. */
static void put_corner(const remains *kept, int number, corner *made, unsigned lane) {
    const screen_vertex *vertex = &kept->screen[number];
    vi_set_lane(&made->x, lane, vertex->x >> OUTCODE_BYTE);
    vi_set_lane(&made->y, lane, vertex->y >> OUTCODE_BYTE);
    vf_set_lane(&made->z, lane, vertex->z);
    vf_set_lane(&made->inverse_w, lane, vertex->inverse_w);

    const oc_vec4 shares = kept->shares[number];
    const unsigned own = kept->lane;
    const corner *first = &kept->originals[0], *second = &kept->originals[1];
    const corner *third = kept->front->call->traits.corners == 3 ? &kept->originals[2] : first;
    for (int i = 0, count = kept->front->state->varyings.count; i < count; i++) {
        float value = vf_lane(&first->varyings[i], own);
        vf_set_lane(&made->varyings[i], lane,
                    value + (shares.y * (vf_lane(&second->varyings[i], own) - value) +
                             shares.z * (vf_lane(&third->varyings[i], own) - value)));
    }
}

static int32_t triangle_edge_flags(const int *triangle, int count, unsigned polygon_flags) {
    int32_t flags = 0;
    for (int k = 0; k < 3; k++)
        if ((triangle[k] + 1) % count == triangle[(k + 1) % 3] && polygon_flags >> triangle[k] & 1)
            flags |= 1 << k;
    return flags;
}

static void fill_polygon(remains *kept, const cut_shape *polygon, int32_t survivor,
                         leftovers *left) {
    keep(kept, polygon);
    project(kept);
    /* Snapping may dent the polygon, and a fan of it would then cover some samples twice. */
    double points[MAX_CUT_VERTICES][2];
    int triangles[3 * MAX_CUT_VERTICES];
    for (int i = 0; i < kept->count; i++) {
        points[i][0] = kept->screen[i].x;
        points[i][1] = kept->screen[i].y;
    }
    if (oc_tessellate(points[0], 2, kept->count, triangles) != OC_OK) return;

    const bool smooth = kept->front->state->programs[POLYGON_SHAPE]->smooth;
    const unsigned polygon_flags = smooth ? WIDE(cut_edge_flags)(polygon, survivor) : 0;
    for (const int *triangle = triangles; triangle < triangles + 3 * (kept->count - 2);
         triangle += 3) {
        for (int k = 0; k < 3; k++)
            put_corner(kept, triangle[k], &left->corners[k], (unsigned)left->count);
        left->edge_flags[left->count] =
            smooth ? triangle_edge_flags(triangle, kept->count, polygon_flags) : 0;
        left->owners[left->count++] = kept->lane;
        if (left->count == LANES) draw_leftovers(left);
    }
}

/* The kept vertices are ends, two by two. */
static void draw_segments(remains *kept, int phase, vf depth_offset) {
    project(kept);
    for (int first = 0; first < kept->count; first += 2) {
        corner ends[2];
        for (int k = 0; k < 2; k++) {
            zero_corner(kept->front, &ends[k]);
            put_corner(kept, first + k, &ends[k], 0);
        }
        recorded_shapes made;
        made.count = 0;
        vi next = WIDE(set_up_lines)(kept->front, &ends[0], &ends[1], vm_first(1), vi_splat(phase),
                                     depth_offset, &made);
        phase = vi_lane(&next, 0);
        WIDE(bin_records)(kept->front, &made, 1);
    }
}

/* The edges meet the frustum as lines, so that its sides, wherever they cut, are not outlined. */
static void keep_edges(remains *kept, const cut_shape *polygon, int32_t survivor) {
    FOR_EACH_BIT (i, WIDE(cut_edge_flags)(polygon, survivor)) {
        cut_shape edge = {2, {polygon->vertices[i], polygon->vertices[(i + 1) % polygon->count]}};
        WIDE(cut_by_frustum)(kept->front, &edge);
        keep(kept, &edge);
    }
}

static void draw_corners(const remains *kept, int32_t survivor, vf depth_offset) {
    front_end *front = kept->front;
    const vm own_lane = vm_from_bits(1u << kept->lane);
    recorded_shapes made;
    made.count = 0;
    for (int k = 0; k < 3; k++) {
        const bool outside = corner_outcode(front, survivor, k) & front->state->view.cutting;
        if (outside || !(survivor >> (PRIMITIVE_EDGE_SHIFT + k) & 1)) continue;
        WIDE(set_up_points)(front, &kept->originals[k], own_lane, depth_offset, &made);
    }
    WIDE(bin_records)(front, &made, 1u << kept->lane);
}

static bool crosses_frustum(const front_end *front, int32_t survivor) {
    unsigned outside = 0;
    for (int k = 0; k < front->call->traits.corners; k++)
        outside |= corner_outcode(front, survivor, k);
    return outside & front->state->view.cutting & (OUT_FRUSTUM | OUT_GUARD_BAND);
}

static void cut_primitive(leftovers *left, int32_t survivor, const corner corners[3],
                          unsigned lane) {
    front_end *front = left->front;
    cut_shape by_user_planes, by_frustum;
    WIDE(cut_by_user_planes)(front, survivor, &by_user_planes);
    cut_shape *shape = &by_user_planes;
    if (crosses_frustum(front, survivor)) {
        shape = &by_frustum;
        shape->count = by_user_planes.count;
        memcpy(shape->vertices, by_user_planes.vertices,
               (size_t)shape->count * sizeof *shape->vertices);
        WIDE(cut_by_frustum)(front, shape);
    }
    if (shape->count == 0) {
        front->counts.rejected++;
        return;
    }
    front->counts.clipped++;

    screen_vertex screen[MAX_KEPT];
    remains kept; /* too large to zero */
    kept.screen = screen;
    kept.front = front;
    kept.originals = corners;
    kept.lane = lane;
    kept.count = 0;
    const oc_polygon_state *polygon = &front->state->pipeline.polygon;
    oc_polygon_mode mode = survivor & SURVIVOR_BACK ? polygon->back_mode : polygon->front_mode;
    if (shape->count > 2 && mode == OC_FILL) {
        fill_polygon(&kept, shape, survivor, left);
        return;
    }
    draw_leftovers(left);
    bin_whole_before(left, lane);
    if (shape->count == 2) {
        keep(&kept, shape);
        draw_segments(&kept, survivor >> SURVIVOR_PHASE_SHIFT & SURVIVOR_PHASE_MASK, vf_splat(0));
        return;
    }
    vf depth_offset = polygon_offset(polygon, mode, vf_splat(WIDE(depth_slope)(front, survivor)));
    if (mode == OC_OUTLINE) {
        keep_edges(&kept, &by_user_planes, survivor);
        draw_segments(&kept, 0, depth_offset);
    } else {
        draw_corners(&kept, survivor, depth_offset);
    }
}

void WIDE(cut_and_bin)(front_end *front, const int32_t *survivors, const corner corners[3],
                       unsigned cut_lanes, const recorded_shapes *whole) {
    leftovers left;
    left.front = front;
    left.count = 0;
    left.whole = whole;
    left.unbinned = ALL_LANES;
    vi_store(left.edge_flags, vi_splat(0));
    for (int k = 0; k < 3; k++) zero_corner(front, &left.corners[k]);
    FOR_EACH_BIT (lane, cut_lanes) cut_primitive(&left, survivors[lane], corners, lane);
    draw_leftovers(&left);
    WIDE(bin_records)(front, whole, left.unbinned);
}
