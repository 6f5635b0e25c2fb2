#include "pipeline/schedule/bins.h"

#include <stdlib.h>

/* The reader waits at each link for memory that is often in another core's cache, so chunks are
 * long, unless one for each bin would take much of a round's memory. */
static size_t choose_chunk_size(size_t bin_count) {
    enum { LONGEST = 8 * CACHE_LINE, SHORTEST = 2 * CACHE_LINE, FIRST_CHUNKS_MEMORY = 16 << 20 };
    size_t size = LONGEST;
    while (size > SHORTEST && size * bin_count > FIRST_CHUNKS_MEMORY) size /= 2;
    return size;
}

static bool reserve_bins(binner *sorter, int tile_count) {
    if (tile_count <= sorter->bin_capacity) return true;
    bin *bins = calloc((size_t)tile_count, sizeof *bins);
    if (!bins) return false;
    free(sorter->bins);
    sorter->bins = bins;
    sorter->bin_capacity = tile_count;
    return true;
}

bool oc_bins_reserve(binner *sorters, int sorter_count, int tile_count) {
    for (int i = 0; i < sorter_count; i++)
        if (!reserve_bins(&sorters[i], tile_count)) return false;
    for (int i = 0; i < sorter_count; i++)
        sorters[i].chunk_size = choose_chunk_size((size_t)tile_count * (size_t)sorter_count);
    return true;
}

static bin_chunk *chunk_ending_at(const bin_item *end, size_t size) {
    return (bin_chunk *)((const char *)end - size);
}

bool oc_bin_grow(binner *sorter, bin *list) {
    const size_t size = sorter->chunk_size;
    while (!arena_reserve(sorter->chunks, &sorter->chunk_block, size)) {
        if (!sorter->drain) {
            sorter->overflow = true;
            return false;
        }
        sorter->drain(sorter->drain_argument);
    }
    bin_chunk *chunk = arena_take(&sorter->chunk_block, size);
    prefetch_to_write((char *)chunk + 2 * size, size);
    if (list->first)
        chunk_ending_at(list->end, size)->next = chunk;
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

/* A thread's chunks lie at rising addresses, so this is more than a chunk's size unless it is the
 * bin's last. */
static size_t bytes_to_end(const bin_chunk *chunk, const bin_item *end) {
    return (size_t)((const char *)end - (const char *)chunk);
}

static void prefetch_chunk(const bin_chunk *chunk, size_t size, const bin_item *end) {
    const size_t used = bytes_to_end(chunk, end);
    prefetch_to_read(chunk, used < size ? used : size);
}

void oc_bins_open(bin_reader *reader, binner *sorters, int sorter_count, int tile,
                  uint32_t job_limit) {
    reader->chunk_size = sorters->chunk_size;
    reader->job_limit = job_limit;
    reader->count = 0;
    for (int i = 0; i < sorter_count; i++) {
        bin *list = &sorters[i].bins[tile];
        if (!list->first) continue;
        prefetch_chunk(list->first, reader->chunk_size, list->end);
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

static const bin_item *follow_link(const bin_item *chunk_end, size_t size, const bin_item *end) {
    const bin_chunk *chunk = chunk_ending_at(chunk_end, size)->next;
    if (bytes_to_end(chunk, end) > size) prefetch_chunk(chunk->next, size, end);
    return chunk->items;
}

int oc_bins_read(bin_reader *reader, int32_t *entries, int capacity) {
    const size_t size = reader->chunk_size;
    int count = 0;
    uint32_t until;
    for (struct bin_cursor *cursor; count < capacity && (cursor = earliest(reader, &until));) {
        const bin_item *item = cursor->next, *end = cursor->end;
        do {
            entries[count++] = item++->entry;
            if (item == end) break;
            if (ends_chunk(item, size)) item = follow_link(item, size, end);
        } while (count < capacity && item->job < until);
        cursor->next = item;
        if (item == end) *cursor = reader->cursors[--reader->count];
    }
    return count;
}
