/* Shading the opaque shapes that are in front, each pixel once and in full vectors: Burns and Hunt,
 * "The Visibility Buffer" (2013). */
#include "pipeline/pixels/tile.h"

/* `entries` is right where `pixels` is set, and all of those are of one program. */
WIDE_INLINE void add_block(tile *into, int32_t place, vi entries, int32_t first, vm pixels,
                           const vm *covered, int samples) {
    entries = vi_select(pixels, entries, vi_splat(first));
    bool mixed = vm_any(~vi_equal(entries, vi_splat(first)));
    batch *blocks = mixed ? &into->mixed : &into->plain;
    const program *drawn = into->pass->programs[entry_program(first)];
    if (blocks->drawn != drawn || blocks->count == BATCH_BLOCKS) {
        WIDE(run_batch)(blocks);
        blocks->drawn = drawn;
    }
    int slot = blocks->count++;
    for (int sample = 0; sample < samples; sample++)
        blocks->covered[slot][sample] = covered[sample];
    blocks->places[slot] = place;
    blocks->entries[slot] = vm_any(~vi_has(entries, ENTRY_FLAT)) ? first & ~ENTRY_FLAT : first;
    vi_store(blocks->records[slot].at, (entries & ENTRY_RECORD_MASK) * CACHE_LINE);
}

/* Each turn takes one shape from every pixel that still has one, if it is of the same program as
 * the first. Without multisampling, one turn is usually all. */
WIDE_INLINE void shade_block(tile *into, int32_t place, int samples) {
    vi waiting[MAX_SAMPLES];
#pragma GCC unroll 4
    for (int sample = 0; sample < samples; sample++) {
        int32_t *words = block_words(into, ENTRY_PLANE, sample, place);
        waiting[sample] = vi_load(words);
        vi_store(words, vi_splat(0));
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
    for (int y = 0; y <= into->area.top - into->area.bottom; y += BLOCK_HEIGHT)
        for (int x = 0; x <= into->area.right - into->area.left; x += BLOCK_WIDTH)
            shade_block(into, place_of(x, y), samples);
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
