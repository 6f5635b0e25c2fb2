/* A job's pieces, each as far as its survivors. */
#include "pipeline/geometry/assembly.h"
#include "pipeline/geometry/bounds.h"

static int find_visible(front_end *front, unsigned tested_planes, int *stipple_phase) {
    front->screen = front->all_screen + front->waiting_vertices;
    front->survivors = front->all_survivors + front->waiting_survivors;
    WIDE(project_vertices)(front, tested_planes);
    return WIDE(find_survivors)(front, stipple_phase);
}

static void draw_cluster(front_end *front, const piece *next) {
    const cluster *part = front->part = next->part;
    const draw *call = next->call;
    oc_box_outcodes outside = classify_bounds(front, &part->extent);
    if (next->starts_draw && call->extent) {
        bool whole_mesh = (size_t)part->primitive_count == call->traits.primitive_count;
        oc_box_outcodes mesh = whole_mesh ? outside : classify_bounds(front, call->extent);
        front->counts.objects_rejected += mesh.all != 0;
        front->counts.objects_accepted += mesh.any == 0;
    }
    front->counts.submitted += (uint64_t)part->primitive_count;
    if (outside.all) {
        front->counts.rejected += (uint64_t)part->primitive_count;
        return;
    }

    int count = find_visible(front, outside.any, &(int){next->stipple_phase});
    if (count) WIDE(draw_or_hold)(front, count);
}

static void bin_clear(binner *sorter, const clear_command *clear) {
    if (!bins_reserve_records(sorter, CACHE_LINE)) return;
    const clear_command **pointer = arena_take(&sorter->record_block, CACHE_LINE);
    *pointer = clear;
    oc_bins_add_area(sorter, bins_record_place(sorter, pointer), clear->area, NULL);
}

enum { PIECES_AHEAD = 2, LINES_AHEAD = 48 /* projection.c asks for the rest as it goes */ };

/* Another thread wrote the draw, and the cluster too unless it is a mesh's. */
static void prefetch_piece(const job *work, const piece *coming) {
    if (coming >= work->end || !coming->call) return;
    prefetch_to_read(coming->call, offsetof(draw, constants[OC_TEXCOORD]));
    prefetch_to_read(coming->part,
                     CACHE_LINE * (size_t)min_int(coming->copied_lines + 1, LINES_AHEAD));
}

void WIDE(run_job)(job *work, binner *sorter) {
    front_end front;
    open_front_end(&front, sorter);
    for (int i = 0; i < PIECES_AHEAD; i++) prefetch_piece(work, work->begin + i);
    for (const piece *next = work->begin; next < work->end && !sorter->overflow; next++) {
        prefetch_piece(work, next + PIECES_AHEAD);
        if (front.waiting_survivors && !WIDE(may_follow_waiting)(&front, next))
            WIDE(draw_waiting)(&front);
        if (!next->call) {
            bin_clear(sorter, next->clear);
            continue;
        }
        if (next->call != front.call) WIDE(begin_draw)(&front, next->call);
        const oc_stats before = front.counts;
        draw_cluster(&front, next);
        if (front.state->pipeline.uncounted) front.counts = before;
    }
    WIDE(draw_waiting)(&front);
    work->counts = front.counts;
}

int WIDE(next_stipple_phase)(const piece *strip) {
    front_end front;
    open_front_end(&front, NULL);
    front.part = strip->part;
    WIDE(begin_draw)(&front, strip->call);
    int phase = strip->stipple_phase;
    find_visible(&front, 0, &phase);
    return phase;
}
