/* Wrapping and filtering (OpenGL 1.5, sections 3.8.7 and 3.8.8). Positions have 8 bits below the
 * texel, and colours are mixed in 16-bit halves. */
#ifndef OC_PIPELINE_TEXTURE_FILTER_H
#define OC_PIPELINE_TEXTURE_FILTER_H

#include "pipeline/pixels/texel_demand.h"

enum { TEXEL_BITS = 8, TEXEL = 1 << TEXEL_BITS };

/* A choice is an image's number and the way on to the next, in fixed point, and this bit. */
enum { NEAREST_CHOICE = LEVEL << 8 };

WIDE_INLINE vf mirror_start(vf coordinate) {
    return 2.0f * vf_floor(coordinate * 0.5f + 0.5f);
}

/* Leaves a coordinate from 0 to 1, or for OC_WRAP_BORDER not far outside. */
WIDE_INLINE vf wrap_coordinate(oc_wrap wrap, vf coordinate) {
    if (wrap == OC_WRAP_REPEAT) return vf_max(coordinate - vf_floor(coordinate), vf_splat(0));
    if (wrap == OC_WRAP_MIRROR) return vf_saturate(vf_abs(coordinate - mirror_start(coordinate)));
    return wrap == OC_WRAP_BORDER ? vf_clamp(coordinate, -1, 2) : vf_saturate(coordinate);
}

/* Depths become colours, so that one filter serves all textures (section 3.8.14). */
WIDE_INLINE vi depth_color(const oc_sampler *sampler, vi words, vf reference) {
    const vf depth = vf_from_bits(words);
    vi grey =
        sampler->compare == OC_COMPARE_DEFAULT
            ? color_grey(channel_pack(depth))
            : vi_select(floats_pass(sampler->compare, reference, depth), vi_splat(-1), vi_splat(0));
    if (sampler->depth_color == OC_DEPTH_AS_LUMINANCE) return grey | ALPHA_BITS;
    return sampler->depth_color == OC_DEPTH_AS_ALPHA ? grey & ALPHA_BITS : grey;
}

WIDE_INLINE spread_color mix_four(const spread_color texels[4], vi x, vi y) {
    vi along = lerp_weight(x);
    return color_lerp(color_lerp(texels[0], texels[1], along),
                      color_lerp(texels[2], texels[3], along), lerp_weight(y));
}

/* texture_filter.c: fills in a unit's texels for the pixels that were listed, block by block. */
void WIDE(filter_listed)(batch *blocks, int unit, const texel_demand *wanted, pixel_list *list,
                         ptrdiff_t count);

#endif
