#include "pipeline/geometry/assembly.h"
#include "pipeline/geometry/bounds.h"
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

    /* What is cut keeps its place in the order. */
    unsigned waiting = vm_bits(whole);
    FOR_EACH_BIT (lane, vm_bits(cut)) {
        unsigned earlier = waiting & ((1u << lane) - 1);
        WIDE(bin_records)(front, &made, earlier);
        WIDE(draw_cut_primitive)(front, first[lane], corners, lane);
        waiting &= ~earlier;
    }
    WIDE(bin_records)(front, &made, waiting);
}

static void draw_cluster(front_end *front, const piece *next, const oc_clip_region *region) {
    const cluster *part = front->part = next->part;
    const draw *call = next->call;
    oc_box_outcodes outside = classify_bounds(front, region, &part->extent);
    if (next->starts_draw && call->extent) {
        bool whole_mesh = (size_t)part->primitive_count == call->traits.primitive_count;
        oc_box_outcodes mesh = whole_mesh ? outside : classify_bounds(front, region, call->extent);
        front->counts.objects_rejected += mesh.all != 0;
        front->counts.objects_accepted += mesh.any == 0;
    }
    front->counts.submitted += (uint64_t)part->primitive_count;
    if (outside.all) {
        front->counts.rejected += (uint64_t)part->primitive_count;
        return;
    }

    WIDE(project_vertices)(front, outside.any);
    int phase = next->stipple_phase;
    int count = WIDE(find_survivors)(front, &phase);
    WIDE(shade_vertices)(front, count);
    for (int first = 0; first < count && !front->sorter->overflow; first += LANES)
        draw_survivors(front, front->survivors + first, vm_first(count - first));
}

static void bin_clear(binner *sorter, const clear_command *clear) {
    if (!bins_reserve_records(sorter, CACHE_LINE)) return;
    const clear_command **pointer = arena_take(&sorter->record_block, CACHE_LINE);
    *pointer = clear;
    oc_bins_add_area(sorter, bins_record_place(sorter, pointer), clear->area, NULL);
}

void WIDE(run_job)(job *work, binner *sorter) {
    front_end front;
    oc_clip_region region;
    front.call = NULL;
    front.sorter = sorter;
    front.counts = (oc_stats){0};
    for (const piece *next = work->begin; next < work->end && !sorter->overflow; next++) {
        if (!next->call) {
            bin_clear(sorter, next->clear);
            continue;
        }
        if (next->call != front.call) {
            WIDE(begin_draw)(&front, next->call);
            find_object_region(&front, &region);
        }
        const oc_stats before = front.counts;
        draw_cluster(&front, next, &region);
        if (front.state->pipeline.uncounted) front.counts = before;
    }
    work->counts = front.counts;
}

int WIDE(next_stipple_phase)(const piece *strip) {
    front_end front;
    front.part = strip->part;
    front.counts = (oc_stats){0};
    WIDE(begin_draw)(&front, strip->call);
    WIDE(project_vertices)(&front, 0);
    int phase = strip->stipple_phase;
    WIDE(find_survivors)(&front, &phase);
    return phase;
}
