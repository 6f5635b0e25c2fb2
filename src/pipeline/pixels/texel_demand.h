/* Which of a batch's pixels need texels, and lists of them. */
#ifndef OC_PIPELINE_TEXEL_DEMAND_H
#define OC_PIPELINE_TEXEL_DEMAND_H

#include "pipeline/pixels/fragment_stages.h"

/* In a pass that adds one spotlight, most pixels are black, and need none. */
typedef struct texel_demand {
    vm pixels[BATCH_BLOCKS];
    unsigned blocks; /* bits for those that have any */
    bool is_total;   /* all pixels of all blocks */
} texel_demand;

/* Bits for the blocks that want at least so many. */
WIDE_INLINE unsigned blocks_wanting(const texel_demand *wanted, int count, int least) {
    if (wanted->is_total) return (1u << count) - 1;
    unsigned bits = 0;
#pragma GCC unroll 1
    for (int i = count - 1; i >= 0; i--) bits = 2 * bits + (vm_count(wanted->pixels[i]) >= least);
    return bits;
}

WIDE_INLINE void find_demand(const batch *blocks, int unit, texel_demand *wanted) {
    const int32_t modulated = (int32_t)blocks->drawn->state->units[unit].modulated_bits;
    const int count = blocks->count;
    vm everywhere = vm_splat(true);
    if (blocks->drawn->spares_black) {
#pragma GCC unroll 1
        for (int i = 0; i < count; i++)
            everywhere &= wanted->pixels[i] =
                live_pixels(blocks, i) & vi_has(blocks->color[i], modulated);
    } else {
#pragma GCC unroll 1
        for (int i = 0; i < count; i++) everywhere &= wanted->pixels[i] = live_pixels(blocks, i);
    }
    wanted->is_total = !vm_any(~everywhere);
    wanted->blocks = blocks_wanting(wanted, count, 1);
}

/* Those pixels, packed together. Small shapes leave most of a block empty, and this way they too
 * are filtered in full vectors. */
enum { LISTED_PIXELS = (BATCH_BLOCKS + 1) * LANES };

typedef struct pixel_list {
    /* The bits of floats, not yet wrapped. For a shadow, the third is the reference. */
    _Alignas(CACHE_LINE) int32_t coordinates[3][LISTED_PIXELS];
    int32_t choices[LISTED_PIXELS];
} pixel_list;

/* Adds to a list of `count` pixels, and returns its new length. */
WIDE_INLINE ptrdiff_t list_pixels(pixel_list *list, ptrdiff_t count, vm pixels,
                                  const vf *coordinates, int axes, vi choices) {
#pragma GCC unroll 3
    for (int axis = 0; axis < axes; axis++)
        vi_compress(list->coordinates[axis] + count, pixels, vf_bits(coordinates[axis]));
    return count + vi_compress(list->choices + count, pixels, choices);
}

#endif
