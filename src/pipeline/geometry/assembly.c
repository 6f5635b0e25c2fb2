#include "pipeline/geometry/assembly.h"

#include "pipeline/geometry/clipping.h"
#include "pipeline/geometry/coverage.h"

typedef struct outline {
    wide_point at[3];
    vi all_outside, any_outside; /* the corners' outcodes, ANDed and ORed */
} outline;

WIDE_INLINE void find_offsets(vi primitives, int corners, lanes offsets[3]) {
#pragma GCC unroll 3
    for (int k = 0; k < corners; k++) vi_store(offsets[k].at, corner_offset_vector(primitives, k));
}

WIDE_INLINE outline gather_outline(const front_end *front, const lanes *offsets, int corners) {
    outline made = {0};
    vi all_x = vi_splat(-1), all_y = all_x, any_x = vi_splat(0), any_y = any_x;
#pragma GCC unroll 3
    for (int k = 0; k < corners; k++) {
        vi x, y;
        vi_gather_pairs(front->screen, &offsets[k], &x, &y);
        made.at[k] = (wide_point){x >> OUTCODE_BYTE, y >> OUTCODE_BYTE};
        all_x &= x, all_y &= y, any_x |= x, any_y |= y;
    }
    made.all_outside = packed_outcode(all_x, all_y);
    made.any_outside = packed_outcode(any_x, any_y);
    return made;
}

/* The triangles whose area in the window may not have the sign of what is left after cutting: a
 * corner has no place there, or a few subpixels' error in each could turn them over. */
WIDE_INLINE vm has_doubtful_area(const outline *shape, vf area) {
    const wide_point *at = shape->at;
    vi sides = vi_abs(at[1].x - at[0].x) + vi_abs(at[1].y - at[0].y) + vi_abs(at[2].x - at[0].x) +
               vi_abs(at[2].y - at[0].y);
    return vi_has(shape->any_outside, OUT_GUARD_BAND) |
           vf_less(vf_abs(area), vi_to_float(sides + 32) * 32.0f);
}

static vf windings_before_cutting(const front_end *front, vi primitives, vm cut, vf area) {
    float windings[LANES];
    memcpy(windings, &area, sizeof windings);
    FOR_EACH_BIT (lane, vm_bits(cut))
        windings[lane] = (float)WIDE(winding)(front, vi_lane(&primitives, lane));
    return vf_from_bits(vi_load(windings));
}

WIDE_INLINE assembled judge(const front_end *front, vi primitives, vm live, const outline *shape,
                            int corners) {
    const view_state *view = &front->state->view;
    const oc_polygon_state *polygon = &front->state->pipeline.polygon;
    /* Cohen and Sutherland's two trivial cases: all outside one plane, or none outside any. */
    vm rejected = vi_has((shape->all_outside & (int32_t)view->rejecting) |
                             (shape->any_outside & OUT_NOT_FINITE),
                         -1);
    vm cut = vi_has(shape->any_outside, (int32_t)view->cutting) & ~rejected & live;
    vi survivors = primitives & ~PRIMITIVE_CONTINUES;
    if (corners == 1) return (assembled){survivors, (rejected | cut) & live, vm_splat(false)};
    survivors = vi_select(cut, survivors | SURVIVOR_CUT, survivors);
    if (corners == 2) return (assembled){survivors, rejected & live, vm_splat(false)};

    vf area = signed_area(shape->at);
    if (vm_any(cut))
        area =
            windings_before_cutting(front, primitives, cut & has_doubtful_area(shape, area), area);
    vm front_facing =
        polygon->clockwise_front ? vf_less(area, vf_splat(0)) : vf_less(vf_splat(0), area);
    vm culled = (front_facing & vm_splat(polygon->cull & OC_CULL_FRONT)) |
                (~front_facing & vm_splat(polygon->cull & OC_CULL_BACK));
    return (assembled){vi_select(front_facing, survivors, survivors | SURVIVOR_BACK),
                       rejected & live, culled & ~rejected & live};
}

assembled WIDE(assemble)(const front_end *front, int first) {
    vi primitives = vi_load(cluster_primitives(front->part) + first);
    lanes offsets[3];
    find_offsets(primitives, 3, offsets);
    outline shape = gather_outline(front, offsets, 3);
    int corners = front->call->traits.corners;
    if (corners < 3) shape = gather_outline(front, offsets, corners);
    return judge(front, primitives, vm_first(front->part->primitive_count - first), &shape,
                 corners);
}

/* The stipple runs on through a strip, a bit for every few pixels. Where clipping has removed some,
 * OpenGL leaves its phase open. */
static vi stipple_phases(const front_end *front, vi primitives, vm live, const outline *shape,
                         int *phase) {
    int period = 16 * front->state->pipeline.line.stipple_repeat;
    vi lengths = vi_select(vi_has(shape->any_outside, OUT_GUARD_BAND), vi_splat(0),
                           diamond_steps(shape->at[0], shape->at[1]).count);
    int32_t phases[LANES] = {0};
    FOR_EACH_BIT (lane, vm_bits(live)) {
        phases[lane] = vi_lane(&primitives, lane) & PRIMITIVE_CONTINUES ? *phase : 0;
        *phase = (phases[lane] + vi_lane(&lengths, lane)) % period;
    }
    return vi_load(phases);
}

/* Triangles that are only ever filled can be dropped if they cover no sample. */
static bool is_filled_exactly(const draw_state *state) {
    return oc_shapes_drawn(&state->pipeline.polygon, 3) == 1u << POLYGON_SHAPE &&
           !state->programs[POLYGON_SHAPE]->smooth;
}

/* For triangles whose box is at most two pixels each way. Far off, most have no sample inside. */
WIDE_INLINE vm misses_all_four(const wide_point at[3], vm clockwise, wide_box pixels) {
    vi signs[4] = {vi_splat(0), vi_splat(0), vi_splat(0), vi_splat(0)};
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        wide_edge edge = edge_between(at[k], at[(k + 1) % 3], clockwise);
        vi value = small_edge_value(edge, pixels.left, pixels.bottom) >> OC_SUBPIXEL_BITS;
        signs[0] |= value;
        signs[1] |= value + edge.a;
        signs[2] |= value + edge.b;
        signs[3] |= value + edge.a + edge.b;
    }
    return vi_less(signs[0] & signs[1] & signs[2] & signs[3], vi_splat(0));
}

/* Of the `asked` triangles, some that are sure to cover no sample. */
WIDE_INLINE vm covers_nothing(const draw_state *state, const outline *shape, vi survivors,
                              vm asked) {
    wide_box pixels = triangle_pixels(shape->at, state->multisampled ? SAMPLE_REACH : 0);
    vm empty = asked & wide_box_is_empty(wide_box_within(pixels, state->view.scanned));
    vm tiny = asked & ~empty &
              vi_less((pixels.right - pixels.left) | (pixels.top - pixels.bottom), vi_splat(2));
    if (state->multisampled || !vm_any(tiny)) return empty;
    vm clockwise =
        vi_has(survivors, SURVIVOR_BACK) ^ vm_splat(state->pipeline.polygon.clockwise_front);
    return empty | (tiny & misses_all_four(shape->at, clockwise, pixels));
}

WIDE_INLINE int list_survivors(front_end *front, int corners, int *phase) {
    const draw_state *state = front->state;
    const uint32_t *words = cluster_primitives(front->part);
    const int total = front->part->primitive_count;
    const bool filled = corners == 3 && is_filled_exactly(state);
    int count = 0, rejected = 0, culled = 0, accepted = 0;

    /* Reading a lane of a vector that was only just stored is slow, so they are stored a turn
     * early. */
    lanes offsets[2][3];
    find_offsets(vi_load(words), corners, offsets[0]);
    for (int first = 0, turn = 0; first < total; first += LANES, turn ^= 1) {
        vi primitives = vi_load(words + first);
        if (first + LANES < total)
            find_offsets(vi_load(words + first + LANES), corners, offsets[!turn]);
        vm live = vm_first(total - first);
        outline shape = gather_outline(front, offsets[turn], corners);
        assembled made = judge(front, primitives, live, &shape, corners);
        vm kept = live & ~(made.rejected | made.culled),
           whole = ~vi_less(made.survivors, vi_splat(0));
        rejected += vm_count(made.rejected);
        culled += vm_count(made.culled);
        accepted += vm_count(kept & whole);

        if (filled) kept &= ~covers_nothing(state, &shape, made.survivors, kept & whole);
        if (corners == 2 && state->pipeline.line.stipple_repeat)
            made.survivors |= vi_shift_left(stipple_phases(front, primitives, live, &shape, phase),
                                            SURVIVOR_PHASE_SHIFT);
        count += vi_compress(front->survivors + count, kept, made.survivors);
    }
    vi_store(front->survivors + count, vi_splat(0));
    front->counts.rejected += (uint64_t)rejected;
    front->counts.culled += (uint64_t)culled;
    front->counts.accepted += (uint64_t)accepted;
    return count;
}

int WIDE(find_survivors)(front_end *front, int *phase) {
    switch (front->call->traits.corners) {
    case 1: return list_survivors(front, 1, phase);
    case 2: return list_survivors(front, 2, phase);
    default: return list_survivors(front, 3, phase);
    }
}
