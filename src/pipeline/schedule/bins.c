#include "pipeline/schedule/bins.h"

#include <stdlib.h>

_Static_assert(sizeof(bin_chunk) == 8 * CACHE_LINE, "a power of two");

bool oc_bins_reserve(binner *sorter, int tile_count) {
    if (tile_count <= sorter->bin_capacity) return true;
    bin *bins = calloc((size_t)tile_count, sizeof *bins);
    if (!bins) return false;
    free(sorter->bins);
    sorter->bins = bins;
    sorter->bin_capacity = tile_count;
    return true;
}

static bin_chunk *chunk_ending_at(const bin_item *end) {
    return (bin_chunk *)end - 1;
}

bool oc_bin_grow(binner *sorter, bin *list) {
    while (!arena_reserve(sorter->chunks, &sorter->chunk_block, sizeof(bin_chunk))) {
        if (!sorter->drain) {
            sorter->overflow = true;
            return false;
        }
        sorter->drain(sorter->drain_argument);
    }
    bin_chunk *chunk = arena_take(&sorter->chunk_block, sizeof *chunk);
    prefetch_to_write(chunk + 2, sizeof *chunk);
    if (list->first)
        chunk_ending_at(list->end)->next = chunk;
    else
        list->first = chunk;
    list->end = chunk->items;
    return true;
}

/* The greatest E among a tile's samples is no more than that at one of its corners. */
static int64_t most_in_tile(const struct large_edge *edge, int tile_x, int tile_y) {
    return edge_value(edge, tile_x * TILE_SIZE + (edge->a > 0 ? TILE_SIZE : -1),
                      tile_y * TILE_SIZE + (edge->b > 0 ? TILE_SIZE : -1));
}

void oc_bins_add_area(binner *sorter, int32_t entry, box area, const large_edges *edges) {
    const int left = area.left >> TILE_BITS, right = area.right >> TILE_BITS;
    for (int y = area.bottom >> TILE_BITS; y <= area.top >> TILE_BITS; y++) {
        int64_t most[3] = {0}, steps[3] = {0};
        for (int k = 0; edges && k < 3; k++) {
            most[k] = most_in_tile(&edges->edges[k], left, y);
            steps[k] = (int64_t)edges->edges[k].a * TILE_SIZE * OC_SUBPIXELS;
        }
        for (int x = left; x <= right; x++) {
            if ((most[0] | most[1] | most[2]) >= 0) {
                bins_add(sorter, y * sorter->tiles_across + x, entry);
                sorter->work += WHOLE_TILE_WORK;
            }
            for (int k = 0; k < 3; k++) most[k] += steps[k];
        }
    }
}

/* As much of it as is in use, if the bin ends at `end`. */
static void prefetch_chunk(const bin_chunk *chunk, const bin_item *end) {
    const size_t to_end = (uintptr_t)end - (uintptr_t)chunk;
    prefetch_to_read(chunk, to_end < sizeof *chunk ? to_end : sizeof *chunk);
}

void oc_bins_open(bin_reader *reader, binner *sorters, int sorter_count, int tile,
                  uint32_t job_limit) {
    reader->job_limit = job_limit;
    reader->count = 0;
    for (int i = 0; i < sorter_count; i++) {
        bin *list = &sorters[i].bins[tile];
        if (!list->first) continue;
        prefetch_chunk(list->first, list->end);
        reader->cursors[reader->count++] = (struct bin_cursor){list->first->items, list->end};
        *list = (bin){0};
    }
}

/* The cursor with the earliest job, and the job at which another takes over. NULL at the end. */
static struct bin_cursor *earliest(bin_reader *reader, uint32_t *until) {
    struct bin_cursor *best = NULL;
    uint32_t first = reader->job_limit, second = first;
    for (struct bin_cursor *cursor = reader->cursors; cursor < reader->cursors + reader->count;
         cursor++) {
        uint32_t job = cursor->next->job, later = job < first ? first : job;
        best = job < first ? cursor : best;
        first = job < first ? job : first;
        second = later < second ? later : second;
    }
    *until = second;
    return best;
}

/* A thread's chunks lie at rising addresses, so the bin goes on if it ends past this one. */
static const bin_item *enter_chunk(const bin_chunk *chunk, const bin_item *end) {
    if (end > chunk->items + CHUNK_ITEMS) prefetch_chunk(chunk->next, end);
    return chunk->items;
}

int oc_bins_read(bin_reader *reader, int32_t *entries, int capacity) {
    int count = 0;
    uint32_t until;
    for (struct bin_cursor *cursor; count < capacity && (cursor = earliest(reader, &until));) {
        const bin_item *item = cursor->next, *end = cursor->end;
        do {
            entries[count++] = item++->entry;
            if (item == end) break;
            if ((uintptr_t)item % sizeof(bin_chunk) == 0)
                item = enter_chunk(chunk_ending_at(item)->next, end);
        } while (count < capacity && item->job < until);
        cursor->next = item;
        if (item == end) *cursor = reader->cursors[--reader->count];
    }
    return count;
}
