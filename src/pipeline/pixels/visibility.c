/* Shading the opaque shapes that are in front, each pixel once and in full vectors: Burns and Hunt,
 * "The Visibility Buffer" (2013). */
#include "pipeline/pixels/tile.h"

WIDE_INLINE int take_slot(batch *blocks, int32_t place, int32_t entry) {
    if (blocks->count == BATCH_BLOCKS) WIDE(run_batch)(blocks);
    int slot = blocks->count++;
    blocks->places[slot] = place;
    blocks->entries[slot] = entry;
    return slot;
}

WIDE_INLINE void take_whole_block(tile *into, int32_t place, int samples) {
    int slot = take_slot(&into->plain, place, *block_words(into, ENTRY_PLANE, 0, place));
#pragma GCC unroll 4
    for (int sample = 0; sample < samples; sample++) {
        into->plain.covered[slot][sample] = vm_splat(true);
        vi_store(block_words(into, ENTRY_PLANE, sample, place), vi_splat(0));
    }
}

/* `entries` is zero for the pixels that have no sample in `covered`. */
WIDE_INLINE void add_block(tile *into, int32_t place, vi entries, const vm *covered, int samples) {
    vm empty = vi_is_zero(entries);
    int32_t first = vi_spill(entries).at[__builtin_ctz(vm_bits(~empty))];
    entries = vi_select(empty, vi_splat(first), entries);
    vm ramps = vi_has(entries, ENTRY_RAMP);
    batch *blocks = vm_any(~vi_equal(entries, vi_splat(first))) ? &into->mixed : &into->plain;
    int slot = take_slot(blocks, place, vm_any(~ramps) ? first & ~ENTRY_RAMP : first);
#pragma GCC unroll 4
    for (int sample = 0; sample < samples; sample++)
        blocks->covered[slot][sample] = covered[sample];
    vi_store(blocks->records[slot].at, entries & ENTRY_RECORD_MASK);
    blocks->ramps[slot] = ramps;
}

/* Each turn takes one shape from every pixel that still has one. */
WIDE_INLINE void add_shapes(tile *into, int32_t place, vi waiting[MAX_SAMPLES], int samples) {
    for (int turn = 0; turn < samples; turn++) {
        vi entries = waiting[0];
#pragma GCC unroll 4
        for (int sample = 1; sample < samples; sample++)
            entries = vi_select(vi_is_zero(entries), waiting[sample], entries);
        vm pixels = ~vi_is_zero(entries), covered[MAX_SAMPLES];
        if (!vm_any(pixels)) return;
#pragma GCC unroll 4
        for (int sample = 0; sample < samples; sample++) {
            covered[sample] = pixels & vi_equal(waiting[sample], entries);
            waiting[sample] = vi_select(covered[sample], vi_splat(0), waiting[sample]);
        }
        add_block(into, place, entries, covered, samples);
    }
}

/* Places of blocks. They are listed without a branch, as no predictor can learn a picture. */
typedef struct block_list {
    int32_t places[TILE_BLOCKS + LANES];
    ptrdiff_t count;
} block_list;

/* The blocks that are all one shape, with its entry, and the others that hold any. */
typedef struct sorted_blocks {
    block_list whole, parted;
    int32_t whole_entries[TILE_BLOCKS + LANES];
} sorted_blocks;

WIDE_INLINE void sort_blocks(tile *into, int samples, sorted_blocks *sorted) {
    ptrdiff_t whole = 0, parted = 0;
#pragma GCC unroll 2
    for (ptrdiff_t place = 0; place < TILE_PIXELS; place += LANES) {
        const int32_t first = *block_words(into, ENTRY_PLANE, 0, place);
        vm differing = vm_splat(false);
#pragma GCC unroll 4
        for (int sample = 0; sample < samples; sample++)
            differing |=
                ~vi_equal(vi_load(block_words(into, ENTRY_PLANE, sample, place)), vi_splat(first));
        sorted->whole.places[whole] = sorted->parted.places[parted] = (int32_t)place;
        sorted->whole_entries[whole] = first;
        const bool differs = vm_any(differing);
        whole += (first != 0) & !differs;
        parted += differs;
    }
    sorted->whole.count = whole;
    sorted->parted.count = parted;
}

WIDE_INLINE vm is_of_program(vi entries, int32_t wanted) {
    return vi_equal(entries & ENTRY_PROGRAM_MASK, vi_splat(wanted));
}

/* Moves the program's blocks to `own`. */
WIDE_INLINE void pick_whole(sorted_blocks *sorted, int32_t wanted, block_list *own) {
    ptrdiff_t left = 0;
    own->count = 0;
    for (ptrdiff_t first = 0; first < sorted->whole.count; first += LANES) {
        const vi places = vi_load(sorted->whole.places + first);
        const vi entries = vi_load(sorted->whole_entries + first);
        const vm live = vm_first((int)(sorted->whole.count - first));
        const vm chosen = is_of_program(entries, wanted);
        own->count += vi_compress(own->places + own->count, live & chosen, places);
        vi_compress(sorted->whole_entries + left, live & ~chosen, entries);
        left += vi_compress(sorted->whole.places + left, live & ~chosen, places);
    }
    sorted->whole.count = left;
}

/* The same, but a block that holds other programs too stays in both. */
WIDE_INLINE void pick_parted(tile *into, block_list *parted, int32_t wanted, int samples,
                             block_list *own) {
    ptrdiff_t taken = 0, left = 0;
    for (ptrdiff_t i = 0, count = parted->count; i < count; i++) {
        const int32_t place = parted->places[i];
        vm some = vm_splat(false), others = some;
#pragma GCC unroll 4
        for (int sample = 0; sample < samples; sample++) {
            vi entries = vi_load(block_words(into, ENTRY_PLANE, sample, place));
            vm chosen = is_of_program(entries, wanted);
            some |= chosen;
            others |= ~chosen & vi_has(entries, -1);
        }
        own->places[taken] = parted->places[left] = place;
        taken += vm_any(some);
        left += vm_any(others);
    }
    own->count = taken;
    parted->count = left;
}

WIDE_INLINE void take_parted_block(tile *into, int32_t place, int32_t wanted, int samples) {
    vi taken[MAX_SAMPLES];
#pragma GCC unroll 4
    for (int sample = 0; sample < samples; sample++) {
        int32_t *words = block_words(into, ENTRY_PLANE, sample, place);
        vi entries = vi_load(words);
        taken[sample] = vi_select(is_of_program(entries, wanted), entries, vi_splat(0));
        vi_store(words, entries ^ taken[sample]);
    }
    add_shapes(into, place, taken, samples);
}

static int32_t any_entry(tile *into, int32_t place) {
    for (int sample = 0; sample < into->samples; sample++) {
        const int32_t *words = block_words(into, ENTRY_PLANE, sample, place);
        unsigned present = vm_bits(vi_has(vi_load(words), -1));
        if (present) return words[__builtin_ctz(present)];
    }
    return 0;
}

/* One program at a time, so that batches are full however the shapes alternate on the screen. */
WIDE_INLINE void shade_blocks(tile *into, int samples) {
    sorted_blocks sorted;
    sort_blocks(into, samples, &sorted);
    while (sorted.whole.count || sorted.parted.count) {
        const int32_t entry =
            sorted.whole.count ? sorted.whole_entries[0] : any_entry(into, sorted.parted.places[0]);
        const int32_t wanted = entry & ENTRY_PROGRAM_MASK;
        into->plain.drawn = into->mixed.drawn = into->pass->programs[entry_program(entry)];
        block_list own;
        pick_whole(&sorted, wanted, &own);
        for (int i = 0; i < own.count; i++) take_whole_block(into, own.places[i], samples);
        pick_parted(into, &sorted.parted, wanted, samples, &own);
        for (int i = 0; i < own.count; i++) take_parted_block(into, own.places[i], wanted, samples);
        WIDE(run_batch)(&into->plain);
        WIDE(run_batch)(&into->mixed);
    }
}

void WIDE(shade_visible)(tile *into) {
    if (into->unshaded && into->samples == 1)
        shade_blocks(into, 1);
    else if (into->unshaded)
        shade_blocks(into, MAX_SAMPLES);
    into->unshaded = false;
}
