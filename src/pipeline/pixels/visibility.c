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

WIDE_INLINE void add_whole_block(tile *into, int32_t place, int32_t entry, int samples) {
    int slot = take_slot(&into->plain, place, entry);
#pragma GCC unroll 4
    for (int sample = 0; sample < samples; sample++)
        into->plain.covered[slot][sample] = vm_splat(true);
}

/* `entries` is zero for the pixels that have no sample in `covered`. */
WIDE_INLINE void add_block(tile *into, int32_t place, vi entries, const vm *covered, int samples) {
    vm empty = vi_is_zero(entries);
    int32_t first = vi_spill(entries).at[__builtin_ctz(vm_bits(~empty))];
    entries = vi_select(empty, vi_splat(first), entries);
    vm flat = vi_has(entries, ENTRY_FLAT);
    batch *blocks = vm_any(~vi_equal(entries, vi_splat(first))) ? &into->mixed : &into->plain;
    int slot = take_slot(blocks, place, vm_any(~flat) ? first & ~ENTRY_FLAT : first);
#pragma GCC unroll 4
    for (int sample = 0; sample < samples; sample++)
        blocks->covered[slot][sample] = covered[sample];
    vi_store(blocks->records[slot].at, entries & ENTRY_RECORD_MASK);
    blocks->flat[slot] = flat;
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

/* Takes the block's entries that are of one program. True if others are left. */
WIDE_INLINE bool shade_block(tile *into, int32_t place, int32_t wanted, int samples) {
    const int32_t corner = *block_words(into, ENTRY_PLANE, 0, place);
    vi taken[MAX_SAMPLES], differences = vi_splat(0), others = differences;
#pragma GCC unroll 4
    for (int sample = 0; sample < samples; sample++) {
        int32_t *words = block_words(into, ENTRY_PLANE, sample, place);
        vi entries = vi_load(words),
           left = vi_select(vi_has(entries ^ wanted, ENTRY_PROGRAM_MASK), entries, vi_splat(0));
        vi_store(words, left);
        taken[sample] = entries ^ left;
        differences |= entries ^ corner;
        others |= left;
    }
    if (vm_any(vi_has(differences, -1))) {
        add_shapes(into, place, taken, samples);
        return vm_any(vi_has(others, -1));
    }
    if ((corner & ENTRY_PROGRAM_MASK) != wanted) return corner != 0;
    add_whole_block(into, place, corner, samples);
    return false;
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
        int left = 0;
        for (int i = 0; i < count; i++) {
            places[left] = places[i];
            left += shade_block(into, places[i], entry & ENTRY_PROGRAM_MASK, samples);
        }
        count = left;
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
