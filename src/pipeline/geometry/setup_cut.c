/* Putting what the clipper leaves of one primitive back into vectors, for setup. */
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
    screen_vertex screen[MAX_KEPT];
} remains;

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

/* Lane n gets the kept vertex numbers[n * step]. */
static void make_corner(const remains *kept, const int *numbers, int step, int count,
                        corner *made) {
    lanes offsets = vi_spill(vi_splat(0));
    for (int lane = 0; lane < count; lane++)
        offsets.at[lane] = numbers[lane * step] * (int)sizeof(oc_vec4);
    place_corner(made, kept->screen, &offsets);

    vf4 shares = vf4_gather(kept->shares, &offsets);
    const corner *first = &kept->originals[0], *second = &kept->originals[1];
    const corner *third = kept->front->call->traits.corners == 3 ? &kept->originals[2] : first;
    for (int i = 0; i < kept->front->state->varyings.count; i++) {
        float value = vf_lane(&first->varyings[i], kept->lane);
        made->varyings[i] =
            value + (shares.y * (vf_lane(&second->varyings[i], kept->lane) - value) +
                     shares.z * (vf_lane(&third->varyings[i], kept->lane) - value));
    }
}

static int32_t triangle_edge_flags(const int *triangle, int count, unsigned polygon_flags) {
    int32_t flags = 0;
    for (int k = 0; k < 3; k++)
        if ((triangle[k] + 1) % count == triangle[(k + 1) % 3] && polygon_flags >> triangle[k] & 1)
            flags |= 1 << k;
    return flags;
}

static void fill_polygon(remains *kept, const cut_shape *polygon, int32_t survivor) {
    keep(kept, polygon);
    project(kept);
    /* Snapping may dent the polygon, and a fan of it would then cover some samples twice. */
    double points[MAX_CUT_VERTICES][2];
    int triangles[3 * (MAX_CUT_VERTICES + LANES)];
    for (int i = 0; i < kept->count; i++) {
        points[i][0] = kept->screen[i].x;
        points[i][1] = kept->screen[i].y;
    }
    if (oc_tessellate(points[0], 2, kept->count, triangles) != OC_OK) return;

    const bool smooth = kept->front->state->programs[POLYGON_SHAPE]->smooth;
    const unsigned polygon_flags = smooth ? WIDE(cut_edge_flags)(polygon, survivor) : 0;
    for (int first = 0; first < kept->count - 2; first += LANES) {
        int count = min_int(kept->count - 2 - first, LANES);
        corner corners[3];
        int32_t flags[LANES] = {0};
        for (int k = 0; k < 3; k++)
            make_corner(kept, triangles + 3 * first + k, 3, count, &corners[k]);
        for (int i = 0; smooth && i < count; i++)
            flags[i] = triangle_edge_flags(triangles + 3 * (first + i), kept->count, polygon_flags);
        recorded_shapes made;
        made.count = 0;
        WIDE(set_up_triangles)(kept->front, corners, vm_first(count), vi_load(flags), &made);
        WIDE(bin_records)(kept->front, &made, vm_bits(vm_first(count)));
    }
}

/* The kept vertices are ends, two by two. */
static void draw_segments(remains *kept, int phase, vf depth_offset) {
    project(kept);
    for (int first = 0; first < kept->count; first += 2) {
        corner ends[2];
        for (int k = 0; k < 2; k++) make_corner(kept, &(int){first + k}, 1, 1, &ends[k]);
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

static unsigned corner_outcode(const front_end *front, int32_t survivor, int corner_number) {
    const screen_vertex *vertex = &front->screen[corner_vertex(survivor, corner_number)];
    return (unsigned)(vertex->x & 255) | (unsigned)(vertex->y & 255) << OUTCODE_BYTE;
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

void WIDE(draw_cut_primitive)(front_end *front, int32_t survivor, const corner corners[3],
                              unsigned lane) {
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

    remains kept; /* too large to zero */
    kept.front = front;
    kept.originals = corners;
    kept.lane = lane;
    kept.count = 0;
    const oc_polygon_state *polygon = &front->state->pipeline.polygon;
    oc_polygon_mode mode = survivor & SURVIVOR_BACK ? polygon->back_mode : polygon->front_mode;
    if (shape->count == 2) {
        keep(&kept, shape);
        draw_segments(&kept, survivor >> SURVIVOR_PHASE_SHIFT & SURVIVOR_PHASE_MASK, vf_splat(0));
    } else if (mode == OC_FILL) {
        fill_polygon(&kept, shape, survivor);
    } else {
        vf depth_offset =
            polygon_offset(polygon, mode, vf_splat(WIDE(depth_slope)(front, survivor)));
        if (mode == OC_OUTLINE) {
            keep_edges(&kept, &by_user_planes, survivor);
            draw_segments(&kept, 0, depth_offset);
        } else {
            draw_corners(&kept, survivor, depth_offset);
        }
    }
}
