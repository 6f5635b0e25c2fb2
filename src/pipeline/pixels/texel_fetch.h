/* Loading texels, where each lane may be in another level or face of the texture. */
#ifndef OC_PIPELINE_TEXEL_FETCH_H
#define OC_PIPELINE_TEXEL_FETCH_H

#include "pipeline/pixels/tile.h"

/* Each lane's image_layout. */
typedef struct wide_image {
    vi sizes[3], strides[2], start, anchor;
    const oc_image *images; /* the texture's */
    const char *pixels;     /* of the anchor, if all lanes have the same one; else NULL */
} wide_image;

WIDE_INLINE wide_image choose_images(const oc_texture *texture, vi numbers, bool volume) {
    const image_layout *first = &texture->layouts[vi_lane(&numbers, 0)];
    vf4 words[2] = {vf4_splat(first), vf4_splat(&first->layers)};
    bool anchored = true;
    if (vm_any(~vi_equal(numbers, vi_splat(vi_lane(&numbers, 0))))) {
        const lanes offsets = vi_spill(numbers * (int32_t)sizeof(image_layout));
        vf4_gather_run(texture->layouts, &offsets, volume ? 2 : 1, words);
        anchored = !vm_any(~vi_equal(vf_bits(words[0].x), vi_splat(first->anchor)));
    }
    vi size = vf_bits(words[0].w), none = vi_splat(0);
    return (wide_image){{size & 0xffff, size >> 16, volume ? vf_bits(words[1].x) : none},
                        {vf_bits(words[0].z), volume ? vf_bits(words[1].y) : none},
                        .start = vf_bits(words[0].y),
                        .anchor = vf_bits(words[0].x),
                        .images = texture->images,
                        .pixels = anchored ? texture->images[first->anchor].pixels : NULL};
}

/* Offsets are in bytes from the anchor's pixels. */
WIDE_INLINE vi fetch_words(const wide_image *image, vi offsets) {
    lanes words = vi_spill(offsets);
    if (image->pixels) return vi_gather(image->pixels, &words);
    const lanes anchors = vi_spill(image->anchor);
    for (int lane = 0; lane < LANES; lane++)
        memcpy(&words.at[lane],
               (const char *)image->images[anchors.at[lane]].pixels + words.at[lane],
               sizeof *words.at);
    return vi_load(words.at);
}

/* Two columns of two rows. Except at the image's sides, a row's two come in one load. */
WIDE_INLINE void fetch_squares(const wide_image *image, const vi columns[2], const vi rows[2],
                               vi words[4]) {
    if (image->pixels && !vm_any(~vi_equal(columns[0] + 1, columns[1]))) {
        const lanes lower = vi_spill(rows[0] + columns[0] * 4),
                    upper = vi_spill(rows[1] + columns[0] * 4);
        vi_gather_pairs(image->pixels, &lower, &words[0], &words[1]);
        vi_gather_pairs(image->pixels, &upper, &words[2], &words[3]);
        return;
    }
#pragma GCC unroll 4
    for (int n = 0; n < 4; n++) words[n] = fetch_words(image, rows[n / 2] + columns[n % 2] * 4);
}

/* From the first image. Its notes stay in the cache, where a large shadow map would not. */
WIDE_INLINE vi fetch_noted_words(const wide_image *image, const uint64_t *notes, vi column, vi row,
                                 vi offsets) {
    const int32_t steps = pair_of(1, tiles_along(image->images->width)) * (int32_t)sizeof *notes;
    const lanes places = vi_spill(
        halves_dot(column >> TILE_BITS | vi_shift_left(row >> TILE_BITS, 16), vi_splat(steps)));
    vi words, noted;
    vi_gather_pairs(notes, &places, &words, &noted);
    vm unknown = vi_is_zero(noted);
    if (!vm_any(unknown)) return words;
    return vi_select(unknown, fetch_words(image, vi_select(unknown, offsets, vi_splat(0))), words);
}

#endif
