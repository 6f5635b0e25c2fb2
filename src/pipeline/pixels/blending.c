/* The ways for a fragment's colour to reach the colour plane (OpenGL 1.5, 4.1.8 and 4.1.10). */
#include "pipeline/pixels/fragment_stages.h"

typedef vi merge_function(const oc_blend_state *blend, vi source, vi destination);

WIDE_INLINE void merge_channels(batch *blocks, merge_function *merge, bool masks_channels) {
    const oc_blend_state blend = pipeline_of(blocks)->blend;
    const vi written = vi_splat(masks_channels ? (int32_t)blocks->drawn->written_color_bits : -1);
    tile *into = blocks->into;
    for (int sample = 0, samples = into->samples; sample < samples; sample++) {
        for (ptrdiff_t i = 0, count = blocks->count; i < count; i++) {
            int32_t *words = block_words(into, COLOR_PLANE, sample, blocks->places[i]);
            vi stored = vi_load(words), merged = merge(&blend, blocks->color[i], stored);
            vi_store_where(words, blocks->covered[i][sample], bits_select(written, merged, stored));
        }
    }
}

WIDE_INLINE void merge_blocks(batch *blocks, merge_function *merge) {
    if (pipeline_of(blocks)->blend.kept_channels)
        merge_channels(blocks, merge, true);
    else
        merge_channels(blocks, merge, false);
}

WIDE_INLINE vi replace(const oc_blend_state *blend, vi source, vi destination) {
    (void)blend, (void)destination;
    return source;
}

STAGE(write_color) {
    merge_blocks(blocks, replace);
}

/* A factor of one for the source's alpha is the same as mixing in an alpha of one. */
WIDE_INLINE vi over(const oc_blend_state *blend, vi source, vi destination) {
    return color_mix(destination, source | (blend->source_alpha == OC_FACTOR_ONE ? ALPHA_BITS : 0),
                     color_alpha(source));
}

STAGE(blend_over) {
    merge_blocks(blocks, over);
}

WIDE_INLINE vi add(const oc_blend_state *blend, vi source, vi destination) {
    return bytes_add(destination, blend->source == OC_FACTOR_ONE
                                      ? source
                                      : color_multiply(source, color_grey(color_alpha(source))));
}

STAGE(blend_by_adding) {
    merge_blocks(blocks, add);
}

/* The factors come in pairs, the second being one minus the first. */
WIDE_INLINE vi factor(const oc_blend_state *blend, oc_blend_factor which, vi source,
                      vi destination) {
    bool inverted = (which - OC_FACTOR_ZERO) % 2;
    const float *constant = blend->constant;
    vi value = vi_splat(0);
    switch (which - inverted) {
    case OC_FACTOR_SRC_COLOR: value = source; break;
    case OC_FACTOR_SRC_ALPHA: value = color_grey(color_alpha(source)); break;
    case OC_FACTOR_DST_ALPHA: value = color_grey(color_alpha(destination)); break;
    case OC_FACTOR_DST_COLOR: value = destination; break;
    case OC_FACTOR_CONSTANT_COLOR:
        value = color_pack(vf_splat(constant[0]), vf_splat(constant[1]), vf_splat(constant[2]),
                           vf_splat(constant[3]));
        break;
    case OC_FACTOR_CONSTANT_ALPHA: value = color_grey(channel_pack(vf_splat(constant[3]))); break;
    case OC_FACTOR_SRC_ALPHA_SATURATE:
        value = color_grey(vi_min(color_alpha(source), color_alpha(~destination))) | ALPHA_BITS;
        break;
    default: break;
    }
    return inverted ? ~value : value;
}

WIDE_INLINE vi weighted(const oc_blend_state *blend, vi color, oc_blend_factor for_color,
                        oc_blend_factor for_alpha, vi source, vi destination) {
    if (for_color == OC_FACTOR_ONE && for_alpha == OC_FACTOR_ONE) return color;
    vi weights = factor(blend, for_color, source, destination);
    if (for_alpha != for_color)
        weights = color_with_alpha(weights, factor(blend, for_alpha, source, destination));
    return color_multiply(color, weights);
}

WIDE_INLINE vi blend_equation(const oc_blend_state *blend, vi source, vi destination) {
    if (blend->op == OC_BLEND_MIN) return source - bytes_subtract(source, destination);
    if (blend->op == OC_BLEND_MAX) return destination + bytes_subtract(source, destination);
    vi first = weighted(blend, source, blend->source, blend->source_alpha, source, destination);
    vi second = weighted(blend, destination, blend->destination, blend->destination_alpha, source,
                         destination);
    if (blend->op == OC_BLEND_ADD) return bytes_add(first, second);
    return blend->op == OC_BLEND_SUBTRACT ? bytes_subtract(first, second)
                                          : bytes_subtract(second, first);
}

STAGE(blend) {
    merge_channels(blocks, blend_equation, true);
}

/* Counted from OC_LOGIC_CLEAR, an operation's number is its truth table. */
WIDE_INLINE vi logic_op(const oc_blend_state *blend, vi source, vi destination) {
    int32_t table = (int32_t)blend->logic_op - OC_LOGIC_CLEAR;
    return (source & destination & -(table & 1)) | (source & ~destination & -(table >> 1 & 1)) |
           (~source & destination & -(table >> 2 & 1)) |
           (~source & ~destination & -(table >> 3 & 1));
}

STAGE(apply_logic_op) {
    merge_channels(blocks, logic_op, true);
}
