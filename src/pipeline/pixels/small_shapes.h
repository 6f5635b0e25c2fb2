/* Reading the edges and the box of a small shape, as record.h lays them out. */
#ifndef OC_PIPELINE_SMALL_SHAPES_H
#define OC_PIPELINE_SMALL_SHAPES_H

#include "pipeline/pixels/tile.h"

typedef struct small_edges {
    vi steps[2], limits[3];
} small_edges;

WIDE_INLINE small_edges splat_edges(const edge_words *edges) {
    return (small_edges){
        {vi_splat(edges->steps[0]), vi_splat(edges->steps[1])},
        {vi_splat(edges->limits[0]), vi_splat(edges->limits[1]), vi_splat(edges->limits[2])}};
}

/* From the first eight words of records. */
WIDE_INLINE small_edges unpack_edges(const vf4 words[2]) {
    return (small_edges){{vf_bits(words[0].x), vf_bits(words[0].y)},
                         {vf_bits(words[0].z), vf_bits(words[0].w), vf_bits(words[1].x)}};
}

WIDE_INLINE vm has_centre(const small_edges *edges, vi pixels) {
    vi first = halves_dot(edges->steps[0], pixels), second = halves_dot(edges->steps[1], pixels);
    return vi_less(edges->limits[0], first) & vi_less(edges->limits[1], second) &
           vi_less(first + second, edges->limits[2]);
}

/* For a multisampled shape, and the point so many subpixels from each centre. The sums wrap around,
 * but near the shape their differences do not. */
WIDE_INLINE vm has_sample(const small_edges *edges, vi pixels, int x, int y) {
    vi products[2], back[2];
#pragma GCC unroll 2
    for (int k = 0; k < 2; k++) {
        products[k] = vi_shift_left(halves_dot(edges->steps[k], pixels), OC_SUBPIXEL_BITS);
        back[k] = halves_dot(edges->steps[k], vi_splat(pair_of(-x, -y)));
    }
    return vi_less(back[0], products[0] - edges->limits[0]) &
           vi_less(back[1], products[1] - edges->limits[1]) &
           vi_less(products[0] + products[1] - edges->limits[2], back[0] + back[1]);
}

/* Moves the low byte of each half to the top, where a difference has its sign. */
WIDE_INLINE vi to_high_bytes(vi pairs) {
    return halves_multiply(pairs, vi_splat(pair_of(256, 256)));
}

/* Has a sign bit set for a pixel near the shape that is outside its box. */
WIDE_INLINE vi small_box_signs(const record *shape, vi pixels) {
    const vi sides = vi_splat(shape->small_box), at = to_high_bytes(pixels);
    return halves_subtract(at, to_high_bytes(sides)) | halves_subtract(sides, at);
}

/* LANES shapes that touch a tile. */
typedef struct small_shapes {
    small_edges edges;
    vi left, bottom, right, top; /* cut to the tile, and relative to it */
    vm ramps, level;
} small_shapes;

WIDE_INLINE vi side_in_tile(vi small_box, int byte, int tile_start) {
    return vi_shift_left(vi_shift_right(small_box, 8 * byte) - tile_start, 24) >> 24;
}

WIDE_INLINE small_shapes gather_shapes(const tile *into, vi entries) {
    const lanes offsets = vi_spill(entries & ENTRY_RECORD_MASK);
    vf4 words[2];
    vf4_gather_run(into->records, &offsets, 2, words);
    const vi sides = vf_bits(words[1].y), zero = vi_splat(0), last = vi_splat(TILE_SIZE - 1);
    const vm ramps = vi_has(entries, ENTRY_RAMP);
    return (small_shapes){unpack_edges(words),
                          vi_max(side_in_tile(sides, 0, into->area.left), zero),
                          vi_max(side_in_tile(sides, 2, into->area.bottom), zero),
                          vi_min(side_in_tile(sides, 1, into->area.left), last),
                          vi_min(side_in_tile(sides, 3, into->area.bottom), last),
                          ramps,
                          ramps & ~vi_has(vf_bits(words[1].w), RAMP_SLOPES)};
}

WIDE_INLINE void prefetch_coming_record(const char *records, const int32_t *entry) {
    __builtin_prefetch(entry_record(records, entry[ENTRIES_AHEAD]));
}

#endif
