/* Shading the opaque shapes that are in front, each pixel once and in full vectors: Burns and Hunt,
 * "The Visibility Buffer" (2013). */
#include "pipeline/pixels/tile.h"

WIDE_INLINE int take_slot(batch *blocks, int32_t place, int32_t entry) {
    if (blocks->count == 0 || blocks->count == BATCH_BLOCKS ||
        (blocks->entries[0] ^ entry) & ENTRY_PROGRAM_MASK) {
        WIDE(run_batch)(blocks);
        blocks->drawn = blocks->into->pass->programs[entry_program(entry)];
    }
    int slot = blocks->count++;
    blocks->places[slot] = place;
    blocks->entries[slot] = entry;
    return slot;
}

/* `entries` is right where `pixels` is set, and all of those are of one program. */
WIDE_INLINE void add_block(tile *into, int32_t place, vi entries, int32_t first, vm pixels,
                           const vm *covered, int samples) {
    entries = vi_select(pixels, entries, vi_splat(first));
    batch *blocks = vm_any(~vi_equal(entries, vi_splat(first))) ? &into->mixed : &into->plain;
    int slot = take_slot(blocks, place,
                         vm_any(~vi_has(entries, ENTRY_FLAT)) ? first & ~ENTRY_FLAT : first);
#pragma GCC unroll 4
    for (int sample = 0; sample < samples; sample++)
        blocks->covered[slot][sample] = covered[sample];
    vi_store(blocks->records[slot].at, entries & ENTRY_RECORD_MASK);
    blocks->flat[slot] = vi_has(entries, ENTRY_FLAT);
}

WIDE_INLINE void add_whole_block(tile *into, int32_t place, int32_t entry, int samples) {
    int slot = take_slot(&into->plain, place, entry);
#pragma GCC unroll 4
    for (int sample = 0; sample < samples; sample++)
        into->plain.covered[slot][sample] = vm_splat(true);
}

/* Each turn takes one shape from every pixel that still has one, if it is of the same program as
 * the first. Without multisampling, one turn is usually all. */
WIDE_INLINE void shade_block(tile *into, int32_t place, int samples) {
    const int32_t corner = *block_words(into, ENTRY_PLANE, 0, place);
    vi waiting[MAX_SAMPLES], differences = vi_splat(0);
#pragma GCC unroll 4
    for (int sample = 0; sample < samples; sample++) {
        int32_t *words = block_words(into, ENTRY_PLANE, sample, place);
        waiting[sample] = vi_load(words);
        differences |= waiting[sample] ^ corner;
        vi_store(words, vi_splat(0));
    }
    if (!vm_any(vi_has(differences, -1))) {
        if (corner) add_whole_block(into, place, corner, samples);
        return;
    }
    for (;;) {
        vi entries = waiting[0];
#pragma GCC unroll 4
        for (int sample = 1; sample < samples; sample++)
            entries = vi_select(vi_is_zero(entries), waiting[sample], entries);
        unsigned left = vm_bits(~vi_is_zero(entries)) & ALL_LANES;
        if (!left) return;

        int32_t first = vi_spill(entries).at[__builtin_ctz(left)];
        vm pixels = ~vi_has(entries ^ first, ENTRY_PROGRAM_MASK), covered[MAX_SAMPLES];
#pragma GCC unroll 4
        for (int sample = 0; sample < samples; sample++) {
            covered[sample] = pixels & vi_equal(waiting[sample], entries);
            waiting[sample] = vi_select(covered[sample], vi_splat(0), waiting[sample]);
        }
        add_block(into, place, entries, first, pixels, covered, samples);
    }
}

WIDE_INLINE void shade_blocks(tile *into, int samples) {
    const int width = into->area.right - into->area.left + 1,
              height = into->area.top - into->area.bottom + 1;
    for (int y = 0; y < height; y += BLOCK_HEIGHT)
        for (int32_t place = place_of(0, y); place < place_of(width, y); place += LANES)
            shade_block(into, place, samples);
}

void WIDE(shade_visible)(tile *into) {
    if (!into->unshaded) return;
    into->unshaded = false;
    if (into->samples == 1)
        shade_blocks(into, 1);
    else
        shade_blocks(into, MAX_SAMPLES);
    WIDE(run_batch)(&into->plain);
    WIDE(run_batch)(&into->mixed);
}
