/* Which of a batch's pixels need texels, and lists of them. */
#ifndef OC_PIPELINE_TEXEL_DEMAND_H
#define OC_PIPELINE_TEXEL_DEMAND_H

#include "pipeline/pixels/fragment_stages.h"

/* In a pass that adds one spotlight, most pixels are black, and need none. */
typedef struct texel_demand {
    vm pixels[BATCH_BLOCKS];
    unsigned blocks, filled; /* bits for those that have any, and at least WORTH_PLANNING */
} texel_demand;

/* A planned block costs the same however few of its pixels are wanted. Below this, listing them
 * costs less. */
enum { WORTH_PLANNING = LANES / 3 + 1 };

WIDE_INLINE void find_demand(const batch *blocks, int unit, texel_demand *wanted) {
    const int32_t modulated = (int32_t)blocks->drawn->state->units[unit].modulated_bits;
    const int count = blocks->count;
    int32_t counts[BATCH_BLOCKS];
    if (blocks->drawn->spares_black) {
#pragma GCC unroll 1
        for (int i = 0; i < count; i++)
            counts[i] = vm_count(wanted->pixels[i] =
                                     live_pixels(blocks, i) & vi_has(blocks->color[i], modulated));
    } else {
#pragma GCC unroll 1
        for (int i = 0; i < count; i++)
            counts[i] = vm_count(wanted->pixels[i] = live_pixels(blocks, i));
    }
    wanted->blocks = wanted->filled = 0;
    for (int first = 0; first < count; first += LANES) {
        const vi some = vi_select(vm_first(count - first), vi_load(counts + first), vi_splat(0));
        wanted->blocks |= vm_bits(vi_less(vi_splat(0), some)) << first;
        wanted->filled |= vm_bits(vi_less(vi_splat(WORTH_PLANNING - 1), some)) << first;
    }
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
