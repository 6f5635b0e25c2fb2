/* Taking the primitives that assembly kept through lighting and setup, a vector at a time. */
#include "pipeline/geometry/setup.h"

/* The polygon modes (OpenGL 1.5, section 3.5.4). */
static void set_up_polygons(front_end *front, vi survivors, const corner corners[3], vm live,
                            recorded_shapes *made) {
    const oc_polygon_state *polygon = &front->state->pipeline.polygon;
    vi edge_flags = survivors >> PRIMITIVE_EDGE_SHIFT;
    vi modes = vi_select(vi_has(survivors, SURVIVOR_BACK), vi_splat((int32_t)polygon->back_mode),
                         vi_splat((int32_t)polygon->front_mode));
    vm filled = live & vi_equal(modes, vi_splat(OC_FILL));
    if (vm_any(filled)) WIDE(set_up_triangles)(front, corners, filled, edge_flags, made);
    if (!vm_any(live & ~filled)) return;

    vm outlined = live & vi_equal(modes, vi_splat(OC_OUTLINE)), dotted = live & ~filled & ~outlined;
    vf slope = polygon->offset_factor != 0 ? WIDE(depth_slopes)(corners) : vf_splat(0);
    vf line_offset = polygon_offset(polygon, OC_OUTLINE, slope);
    vf point_offset = polygon_offset(polygon, OC_CORNERS, slope);
    vi phase = vi_splat(0);
    for (int k = 0; k < 3; k++) {
        const corner *from = &corners[k], *to = &corners[(k + 1) % 3];
        vm flagged = vi_has(edge_flags, 1 << k), edges = outlined & flagged,
           dots = dotted & flagged;
        if (vm_any(edges)) {
            vi next = WIDE(set_up_lines)(front, from, to, edges, phase, line_offset, made);
            phase = vi_select(flagged, next, phase);
        }
        if (vm_any(dots)) WIDE(set_up_points)(front, from, dots, point_offset, made);
    }
}

static void draw_survivors(front_end *front, const int32_t *first, vm live) {
    vi survivors = vi_load(first);
    vm cut = live & vi_has(survivors, SURVIVOR_CUT), whole = live & ~cut;
    corner corners[3];
    WIDE(shade_corners)(front, survivors, corners);

    recorded_shapes made;
    made.count = 0;
    const vf no_offset = vf_splat(0);
    const vi phase = survivors >> SURVIVOR_PHASE_SHIFT & SURVIVOR_PHASE_MASK;
    switch (front->call->traits.corners) {
    case 1: WIDE(set_up_points)(front, corners, whole, no_offset, &made); break;
    case 2: WIDE(set_up_lines)(front, corners, corners + 1, whole, phase, no_offset, &made); break;
    default: set_up_polygons(front, survivors, corners, whole, &made);
    }

    if (vm_any(cut))
        WIDE(cut_and_bin)(front, first, corners, vm_bits(cut), &made);
    else
        WIDE(bin_records)(front, &made, vm_bits(whole));
}

static void draw_all(front_end *front, const int32_t *survivors, int count) {
    for (int first = 0; first < count && !front->sorter->overflow; first += LANES)
        draw_survivors(front, survivors + first, vm_first(count - first));
}

enum { SMALL_CLUSTER = 64 /* vertices, and primitives */ };

void WIDE(draw_waiting)(front_end *front) {
    screen_vertex *own = front->screen;
    front->screen = front->all_screen;
    front->vertices_are_lit = true;
    draw_all(front, front->all_survivors, front->waiting_survivors);
    front->waiting_vertices = front->waiting_survivors = 0;
    front->screen = own;
}

/* Setup reads no more of a draw than is compared here. */
bool WIDE(may_follow_waiting)(const front_end *front, const piece *next) {
    const draw *last = front->call, *call = next->call;
    return call && call->state == last->state && call->traits.corners == last->traits.corners &&
           call->traits.provoking_corner == last->traits.provoking_corner &&
           max_int(next->part->vertex_count, next->part->primitive_count) <= SMALL_CLUSTER &&
           front->waiting_vertices + SMALL_CLUSTER <= CLUSTER_VERTICES &&
           front->waiting_survivors + SMALL_CLUSTER <= CLUSTER_PRIMITIVES;
}

/* The clipper needs the cluster itself. */
static bool any_is_cut(const int32_t *survivors, int count) {
    vi flags = vi_splat(0);
    for (int first = 0; first < count; first += LANES) flags |= vi_load(survivors + first);
    return vm_any(vi_has(flags, SURVIVOR_CUT));
}

static void join_waiting(front_end *front, int count) {
    int32_t renumbering = 0;
    for (int k = 0; k < front->call->traits.corners; k++)
        renumbering |= front->waiting_vertices << k * CLUSTER_VERTEX_BITS;
    WIDE(shade_vertices)(front);
    for (int32_t *next = front->survivors; next < front->survivors + count; next += LANES)
        vi_store(next, vi_load(next) + renumbering);
    front->waiting_vertices += (int)cluster_padded(front->part->vertex_count);
    front->waiting_survivors += count;
}

void WIDE(draw_or_hold)(front_end *front, int count) {
    const draw_state *state = front->state;
    const int lit_corners = state->pipeline.shading.flat ? 1 : front->call->traits.corners;
    /* In vectors to be lit. Waiting saves enough setup to pay for two. */
    const int by_corners = lit_corners * ((count + LANES - 1) / LANES);
    const int by_vertices = WIDE(vertex_lighting_cost)(front);
    if (count <= 2 * LANES && by_vertices <= max_int(by_corners, 2) &&
        !any_is_cut(front->survivors, count)) {
        join_waiting(front, count);
        return;
    }
    WIDE(draw_waiting)(front);
    /* In a well-ordered mesh six corners share a vertex. But half may be culled, and a lit vertex
     * must still be fetched for each corner. */
    front->vertices_are_lit = state->needs_normal && by_vertices < 2 * by_corners / 3;
    if (front->vertices_are_lit) WIDE(shade_vertices)(front);
    draw_all(front, front->survivors, count);
}
