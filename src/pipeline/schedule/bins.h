/* Bins: for each tile, the primitives that touch it.
 *
 * Each thread has its own bins, so adding needs no lock. A thread takes jobs in rising order, and
 * entries carry their job's number, so merging the threads' bins restores the order of submission.
 */
#ifndef OC_PIPELINE_BINS_H
#define OC_PIPELINE_BINS_H

#include "base/arena.h"
#include "pipeline/record.h"
#include "pipeline/state/target.h"

typedef struct bin_item {
    uint32_t job;
    int32_t entry;
} bin_item;

typedef struct bin_chunk {
    struct bin_chunk *next;
    _Alignas(sizeof(bin_item)) bin_item items[];
} bin_chunk;

/* Chunks are aligned to their size, so the last is full, or missing, exactly when `end` is aligned
 * too. */
typedef struct bin {
    bin_chunk *first;
    bin_item *end;
} bin;

/* One thread's bins, and its share of the memory for records and chunks. */
typedef struct binner {
    _Alignas(CACHE_LINE) bin *bins;
    int bin_capacity, tiles_across;
    size_t chunk_size; /* in bytes; a power of two, and the same for all threads */
    arena *records, *chunks;
    arena_block record_block, chunk_block;
    uint32_t job;
    size_t work;   /* roughly, what the tiles will spend on these bins; a small shape counts 1 */
    bool overflow; /* memory ran out, and the job must be run again */
    /* If set, called instead of overflowing, to draw what is binned and free the chunks. */
    void (*drain)(void *argument);
    void *drain_argument;
} binner;

/* What a shape that fills a tile adds to `work`. */
enum { WHOLE_TILE_WORK = 64 };

/* The bins must be empty, and the chunk blocks too. */
bool oc_bins_reserve(binner *sorters, int sorter_count, int tile_count);
/* Gives a full bin another chunk. False on overflow. */
bool oc_bin_grow(binner *sorter, bin *list);
/* Adds an entry to every tile that meets `area` and, if there are edges, is not outside them. */
void oc_bins_add_area(binner *sorter, int32_t entry, box area, const large_edges *edges);

static inline bool ends_chunk(const bin_item *end, size_t chunk_size) {
    return ((uintptr_t)end & (chunk_size - 1)) == 0;
}

static inline void bins_add(binner *sorter, int tile, int32_t entry) {
    bin *list = &sorter->bins[tile];
    if (ends_chunk(list->end, sorter->chunk_size) && !oc_bin_grow(sorter, list)) return;
    *list->end++ = (bin_item){sorter->job, entry};
}

/* Makes room for records, or notes the overflow. */
static inline bool bins_reserve_records(binner *sorter, size_t size) {
    if (arena_reserve(sorter->records, &sorter->record_block, size)) return true;
    sorter->overflow = true;
    return false;
}

/* The record bits of the entry for a record at this address. */
static inline int32_t bins_record_place(const binner *sorter, const void *address) {
    return (int32_t)((const char *)address - sorter->records->base);
}

/* Reads one tile's entries from all threads, in the order of submission. */
typedef struct bin_reader {
    size_t chunk_size;
    uint32_t job_limit;
    int count;
    struct bin_cursor {
        const bin_item *next, *end;
    } cursors[OC_MAX_THREADS];
} bin_reader;

/* Takes the tile's bins, leaving them empty. Entries of `job_limit` and later are dropped. */
void oc_bins_open(bin_reader *reader, binner *sorters, int sorter_count, int tile,
                  uint32_t job_limit);
/* Returns how many entries it wrote, 0 at the end. */
int oc_bins_read(bin_reader *reader, int32_t *entries, int capacity);

#endif
