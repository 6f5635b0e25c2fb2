/* Reading one mipmap level: wrapping, and the nearest and linear filters (OpenGL 1.5,
 * sections 3.8.7 and 3.8.8). Positions have 8 bits below the texel, and colours are mixed in 16-bit
 * halves. */
#ifndef OC_PIPELINE_TEXTURE_FILTER_H
#define OC_PIPELINE_TEXTURE_FILTER_H

#include "pipeline/pixels/fragment_stages.h"

enum { TEXEL_BITS = 8, TEXEL = 1 << TEXEL_BITS };

/* A plain texture is 2D, in colour, and not projective. Code for those is compiled on its own. */
typedef struct lookup {
    const texture_unit *unit;
    bool plain;
    vf coordinates[3]; /* wrapped; for a shadow, the third is the reference */
} lookup;

/* Leaves a coordinate from 0 to 1, or for OC_WRAP_BORDER not far outside. */
WIDE_INLINE vf wrap_coordinate(oc_wrap wrap, vf coordinate) {
    switch (wrap) {
    case OC_WRAP_REPEAT: return vf_max(coordinate - vf_floor(coordinate), vf_splat(0));
    case OC_WRAP_MIRROR:
        return vf_saturate(vf_abs(coordinate - 2.0f * vf_floor(coordinate * 0.5f + 0.5f)));
    case OC_WRAP_BORDER: return vf_clamp(coordinate, -1, 2);
    default: return vf_saturate(coordinate);
    }
}

/* A texel's number along one axis, and whether the border takes its place. */
typedef struct tap {
    vi index;
    vm border;
} tap;

WIDE_INLINE tap wrap_index(oc_wrap wrap, vi index, int size) {
    vm below = vi_less(index, vi_splat(0)), above = vi_less(vi_splat(size - 1), index);
    if (wrap == OC_WRAP_REPEAT)
        return (tap){vi_select(below, vi_splat(size - 1), vi_select(above, vi_splat(0), index)),
                     vm_splat(false)};
    return (tap){vi_clamp(index, 0, size - 1),
                 (below | above) & vm_splat(wrap == OC_WRAP_BORDER || wrap == OC_WRAP_CLAMP)};
}

WIDE_INLINE tap nearest_tap(const lookup *at, int axis, int size) {
    oc_wrap wrap = at->unit->given.sampler.wrap[axis];
    return wrap_index(wrap == OC_WRAP_BORDER ? wrap : OC_WRAP_EDGE,
                      vf_round(vf_floor(at->coordinates[axis] * (float)size)), size);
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

WIDE_INLINE spread_color fetch_texel(const lookup *at, const oc_image *image, tap column, tap row,
                                     tap slice) {
    lanes offsets = vi_spill(column.index * 4 + row.index * (int32_t)image->stride +
                             slice.index * (int32_t)image->layer_stride);
    vi border = !at->plain && image->format == OC_DEPTH32
                    ? vf_bits(vf_splat(at->unit->given.sampler.border[0]))
                    : vi_splat((int32_t)at->unit->border);
    return texel_color(at, image,
                       vi_select(column.border | row.border | slice.border, border,
                                 vi_gather(image->pixels, &offsets)));
}

WIDE_INLINE bool is_volume(const lookup *at) {
    return !at->plain && at->unit->given.texture->kind == OC_TEXTURE_3D;
}

WIDE_INLINE spread_color filter_nearest(const lookup *at, const oc_image *image) {
    return fetch_texel(at, image, nearest_tap(at, 0, image->width),
                       nearest_tap(at, 1, image->height),
                       is_volume(at) ? nearest_tap(at, 2, image->layers) : (tap){0});
}

WIDE_INLINE spread_color mix_four(const spread_color texels[4], vi x, vi y) {
    vi along = lerp_weight(x);
    return color_lerp(color_lerp(texels[0], texels[1], along),
                      color_lerp(texels[2], texels[3], along), lerp_weight(y));
}

/* Right anywhere in the image, but it fetches one texel at a time. */
static inline spread_color filter_wrapping(const lookup *at, const oc_image *image, vi x, vi y,
                                           tap slice) {
    const oc_wrap *wrap = at->unit->given.sampler.wrap;
    spread_color texels[4];
    for (int n = 0; n < 4; n++)
        texels[n] =
            fetch_texel(at, image, wrap_index(wrap[0], (x >> TEXEL_BITS) + n % 2, image->width),
                        wrap_index(wrap[1], (y >> TEXEL_BITS) + n / 2, image->height), slice);
    return mix_four(texels, x, y);
}

static inline spread_color filter_volume(const lookup *at, const oc_image *image, vi x, vi y) {
    oc_wrap wrap = at->unit->given.sampler.wrap[2];
    vi z = linear_position(at, 2, image->layers);
    return color_lerp(
        filter_wrapping(at, image, x, y, wrap_index(wrap, z >> TEXEL_BITS, image->layers)),
        filter_wrapping(at, image, x, y, wrap_index(wrap, (z >> TEXEL_BITS) + 1, image->layers)),
        lerp_weight(z));
}

WIDE_INLINE spread_color filter_linear(const lookup *at, const oc_image *image, vm wanted) {
    vi x = linear_position(at, 0, image->width), y = linear_position(at, 1, image->height);
    if (is_volume(at)) return filter_volume(at, image, x, y);
    vi column = x >> TEXEL_BITS, row = y >> TEXEL_BITS;
    vm at_edge = vi_less(column | row | (image->width - 2 - column) | (image->height - 2 - row),
                         vi_splat(0));
    if (vm_any(at_edge & wanted)) return filter_wrapping(at, image, x, y, (tap){0});

    /* Away from the edges, texels come two in a load. */
    lanes offsets =
        vi_spill(vi_select(at_edge, vi_splat(0), column * 4 + row * (int32_t)image->stride));
    vi words[4];
    vi_gather_pairs(image->pixels, &offsets, &words[0], &words[1]);
    vi_gather_pairs((const char *)image->pixels + image->stride, &offsets, &words[2], &words[3]);
    spread_color texels[4] = {texel_color(at, image, words[0]), texel_color(at, image, words[1]),
                              texel_color(at, image, words[2]), texel_color(at, image, words[3])};
    return mix_four(texels, x, y);
}

#endif
