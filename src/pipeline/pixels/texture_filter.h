/* Reading one mipmap level: wrapping, and the nearest and linear filters (OpenGL 1.5,
 * sections 3.8.7 and 3.8.8). Positions have 8 bits below the texel, and colours are mixed in 16-bit
 * halves. */
#ifndef OC_PIPELINE_TEXTURE_FILTER_H
#define OC_PIPELINE_TEXTURE_FILTER_H

#include "pipeline/pixels/fragment_stages.h"

enum { TEXEL_BITS = 8, TEXEL = 1 << TEXEL_BITS, MIDDLE_LANE = LANES * 5 / 16 };

/* A smaller one holds only what is much magnified, which takes a plan to know. */
enum { WINDOW_IS_WORTH_TRYING = WINDOW_SIDE >= 8 };

/* One block's place in a texture. Code is compiled on its own for a plain texture: one that is 2D,
 * in colour, and not projective. */
typedef struct lookup {
    const texture_unit *unit;
    bool plain;
    const vf *coordinates; /* three, wrapped; for a shadow, the third is the reference */
} lookup;

WIDE_INLINE vf mirror_start(vf coordinate) {
    return 2.0f * vf_floor(coordinate * 0.5f + 0.5f);
}

/* Leaves a coordinate from 0 to 1, or for OC_WRAP_BORDER not far outside. */
WIDE_INLINE vf wrap_coordinate(oc_wrap wrap, vf coordinate) {
    switch (wrap) {
    case OC_WRAP_REPEAT: return vf_max(coordinate - vf_floor(coordinate), vf_splat(0));
    case OC_WRAP_MIRROR: return vf_saturate(vf_abs(coordinate - mirror_start(coordinate)));
    case OC_WRAP_BORDER: return vf_clamp(coordinate, -1, 2);
    default: return vf_saturate(coordinate);
    }
}

/* From the centre of the first texel. */
WIDE_INLINE vi linear_position(const lookup *at, int axis, int size) {
    return vf_round(at->coordinates[axis] * (float)(size * TEXEL)) - TEXEL / 2;
}

/* Depths become greys, so that one filter serves all textures. */
WIDE_INLINE spread_color texel_color(const lookup *at, const oc_image *image, vi words) {
    if (at->plain || image->format != OC_DEPTH32) return color_spread(words);
    oc_compare compare = at->unit->given.sampler.compare;
    vi grey = compare == OC_COMPARE_DEFAULT
                  ? in_both_halves(channel_pack(vf_from_bits(words)))
                  : vi_select(floats_pass(comparison_for(compare), at->coordinates[2],
                                          vf_from_bits(words)),
                              vi_splat(RED_AND_BLUE), vi_splat(0));
    return (spread_color){grey, grey};
}

WIDE_INLINE spread_color mix_four(const spread_color texels[4], vi x, vi y) {
    vi along = lerp_weight(x);
    return color_lerp(color_lerp(texels[0], texels[1], along),
                      color_lerp(texels[2], texels[3], along), lerp_weight(y));
}

/* texture_filter.c: any filter, anywhere in any kind of texture. */
vi WIDE(filter_anywhere)(const texture_unit *unit, const vf *coordinates, const oc_image *image,
                         bool nearest, vm wanted);

/* The same, by the nearest filter in the first image, for the blocks whose bits are set. */
void WIDE(filter_all_nearest)(const texture_unit *unit, const vf (*coordinates)[3], unsigned blocks,
                              vi *texels);

/* Where a block's pixels fall in one level. */
typedef struct footprint {
    lanes x, y; /* as linear_position gives them */
    const oc_image *image;
} footprint;

WIDE_INLINE void find_footprint(const lookup *at, const oc_image *image, footprint *found) {
    vi_store(found->x.at, linear_position(at, 0, image->width));
    vi_store(found->y.at, linear_position(at, 1, image->height));
    found->image = image;
}

/* Where a window starts that has the block's two middle pixels in its middle. */
WIDE_INLINE int window_start(const lanes *positions, int size) {

    int start = (positions->at[MIDDLE_LANE] + positions->at[LANES - 1 - MIDDLE_LANE] -
                 (WINDOW_SIDE - 2) * TEXEL) >>
                (TEXEL_BITS + 1);
    return min_int(max_int(start, 0), size - WINDOW_SIDE);
}

WIDE_INLINE const char *texel_address(const oc_image *image, ptrdiff_t column, ptrdiff_t row) {
    return (const char *)image->pixels + row * image->stride + column * sizeof(int32_t);
}

/* Two quick ways to fetch the two by two texels at each lane's position, if all are within a window
 * or within the image. Positions are from the centre of its first texel. */

WIDE_INLINE vi window_numbers(vi x, vi y) {
    return (x >> TEXEL_BITS) + (y >> TEXEL_BITS) * WINDOW_SIDE;
}

WIDE_INLINE void fetch_window(const oc_image *image, int left, int bottom, bool half, vi x, vi y,
                              vi words[4]) {
    vi_gather_window(texel_address(image, left, bottom), image->stride, half, window_numbers(x, y),
                     words);
}

/* This window may run over the end of the image and on from its start. */
WIDE_INLINE void fetch_wrapped_window(const oc_image *image, int left, int bottom, vi x, vi y,
                                      vi words[4]) {
    const char *rows[WINDOW_SIDE + 1] = {0}, *row = texel_address(image, 0, bottom);
#pragma GCC unroll 8
    for (int n = 0, before_end = image->height - bottom; n < WINDOW_SIDE; n++) {
        rows[n] = row;
        row = n + 1 == before_end ? image->pixels : row + image->stride;
    }
    vi_gather_wrapped_window(rows, left, image->width, window_numbers(x, y), words);
}

WIDE_INLINE void fetch_pairs(const oc_image *image, vi x, vi y, vi words[4]) {
    lanes offsets = vi_spill((x >> TEXEL_BITS) * 4 + (y >> TEXEL_BITS) * (int32_t)image->stride);
    vi_gather_pairs(image->pixels, &offsets, &words[0], &words[1]);
    vi_gather_pairs((const char *)image->pixels + image->stride, &offsets, &words[2], &words[3]);
}

WIDE_INLINE vm is_within(vi x, vi y, int columns, int rows) {
    return vi_is_below(x, (columns - 1) * TEXEL) & vi_is_below(y, (rows - 1) * TEXEL);
}

/* False if the window around the block would miss a wanted lane. */
WIDE_INLINE bool try_window(const footprint *within, vm wanted, vi words[4]) {
    int left = window_start(&within->x, within->image->width);
    int bottom = window_start(&within->y, within->image->height);
    vi x = vi_load(within->x.at) - left * TEXEL, y = vi_load(within->y.at) - bottom * TEXEL;
    if ((left | bottom) < 0 || vm_any(wanted & ~is_within(x, y, WINDOW_SIDE, WINDOW_SIDE)))
        return false;
    fetch_window(within->image, left, bottom, false, x, y, words);
    return true;
}

/* For a texture that is not a volume. */
WIDE_INLINE spread_color filter_linear(const lookup *at, const footprint *within, vm wanted) {
    const oc_image *image = within->image;
    vi x = vi_load(within->x.at), y = vi_load(within->y.at), words[4];
    if (!WINDOW_IS_WORTH_TRYING || !try_window(within, wanted, words)) {
        vm inside = is_within(x, y, image->width, image->height);
        if (vm_any(wanted & ~inside))
            return color_spread(
                WIDE(filter_anywhere)(at->unit, at->coordinates, image, false, wanted));
        fetch_pairs(image, vi_select(inside, x, vi_splat(0)), vi_select(inside, y, vi_splat(0)),
                    words);
    }
    spread_color texels[4] = {texel_color(at, image, words[0]), texel_color(at, image, words[1]),
                              texel_color(at, image, words[2]), texel_color(at, image, words[3])};
    return mix_four(texels, x, y);
}

#endif
