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

/* Blocks by what they hold of one program. They are sorted without a branch, as no predictor can
 * learn a picture. */
typedef struct sorted_blocks {
    int32_t whole[TILE_BLOCKS], parted[TILE_BLOCKS]; /* all one shape; anything else */
    int whole_count, parted_count;
} sorted_blocks;

WIDE_INLINE vm is_of_program(vi entries, int32_t wanted) {
    return vi_equal(entries & ENTRY_PROGRAM_MASK, vi_splat(wanted));
}

/* Leaves in `places` the blocks that hold other programs too, and returns their number. */
WIDE_INLINE int sort_blocks(tile *into, int32_t *places, int count, int32_t wanted, int samples,
                            sorted_blocks *sorted) {
    ptrdiff_t whole = 0, parted = 0, left = 0;
    for (int i = 0; i < count; i++) {
        const int32_t place = places[i];
        const vi corner = vi_splat(*block_words(into, ENTRY_PLANE, 0, place));
        vm some = vm_splat(false), differing = some, others = some;
#pragma GCC unroll 4
        for (int sample = 0; sample < samples; sample++) {
            vi entries = vi_load(block_words(into, ENTRY_PLANE, sample, place));
            vm own = is_of_program(entries, wanted);
            some |= own;
            differing |= ~vi_equal(entries, corner);
            others |= ~own & vi_has(entries, -1);
        }
        sorted->whole[whole] = sorted->parted[parted] = places[left] = place;
        const bool present = vm_any(some), differs = vm_any(differing);
        whole += present & !differs;
        parted += present & differs;
        left += vm_any(others);
    }
    sorted->whole_count = (int)whole;
    sorted->parted_count = (int)parted;
    return (int)left;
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
WIDE_INLINE void shade_blocks(tile *into, int32_t entry, int samples) {
    int32_t *places = into->listed_places;
    int count = TILE_BLOCKS;
    for (int block = 0; block < count; block += LANES)
        vi_store(places + block, (vi_lane_numbers() + block) * LANES);
    for (; entry; entry = count ? any_entry(into, places[0]) : 0) {
        into->plain.drawn = into->mixed.drawn = into->pass->programs[entry_program(entry)];
        const int32_t wanted = entry & ENTRY_PROGRAM_MASK;
        sorted_blocks sorted;
        count = sort_blocks(into, places, count, wanted, samples, &sorted);
        for (int i = 0; i < sorted.whole_count; i++)
            take_whole_block(into, sorted.whole[i], samples);
        for (int i = 0; i < sorted.parted_count; i++)
            take_parted_block(into, sorted.parted[i], wanted, samples);
        WIDE(run_batch)(&into->plain);
        WIDE(run_batch)(&into->mixed);
    }
}

void WIDE(shade_visible)(tile *into) {
    if (into->unshaded && into->samples == 1)
        shade_blocks(into, into->unshaded, 1);
    else if (into->unshaded)
        shade_blocks(into, into->unshaded, MAX_SAMPLES);
    into->unshaded = 0;
}
