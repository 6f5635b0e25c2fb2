/* The texture environment (OpenGL 1.5, section 3.8.13). */
#include "pipeline/pixels/fragment_stages.h"

STAGE(modulate) {
    const int32_t kept = (int32_t)~blocks->drawn->state->units[unit].modulated_bits;
    for (int i = 0, count = blocks->count; i < count; i++)
        blocks->color[i] = color_multiply(blocks->color[i], blocks->texels[unit][i] | kept);
}

WIDE_INLINE vi operand_value(const batch *blocks, int i, const oc_operand *operand,
                             uint32_t constant) {
    vi value = operand->source == OC_SOURCE_PREVIOUS  ? blocks->color[i]
               : operand->source == OC_SOURCE_PRIMARY ? blocks->primary[i]
               : operand->source == OC_SOURCE_CONSTANT
                   ? vi_splat((int32_t)constant)
                   : blocks->texels[operand->source - OC_SOURCE_UNIT][i];
    if (operand->alpha) value = color_grey(color_alpha(value));
    return operand->inverted ? ~value : value;
}

WIDE_INLINE vi add_signed(vi a, vi b) {
    const vi half = color_grey(vi_splat(128));
    return bytes_subtract(bytes_add(a, bytes_subtract(b, half)), bytes_subtract(half, b));
}

WIDE_INLINE vi mix_channels(vi a, vi b, vi c) {
    spread_color to = color_spread(a), from = color_spread(b), share = color_spread(c);
    return color_join(
        (spread_color){halves_mix(from.red_blue, to.red_blue, share.red_blue),
                       halves_mix(from.green_alpha, to.green_alpha, share.green_alpha)});
}

WIDE_INLINE vi dot3(vi a, vi b) {
    vf sum = vf_splat(0);
    for (int channel = 0; channel < 3; channel++)
        sum += (channel_unpack(a, channel) - 0.5f) * (channel_unpack(b, channel) - 0.5f);
    return color_grey(channel_pack(4.0f * sum));
}

/* Works on all four channels; the caller keeps those that it wants. */
WIDE_INLINE vi run_combiner(const batch *blocks, int i, const oc_combiner *combiner,
                            uint32_t constant) {
    const oc_operand *operands = combiner->operands;
    vi a = operand_value(blocks, i, &operands[0], constant), result = a;
    vi b = operand_count(combiner->op) > 1 ? operand_value(blocks, i, &operands[1], constant) : a;
    switch (combiner->op) {
    case OC_COMBINE_REPLACE: break;
    case OC_COMBINE_MODULATE: result = color_multiply(a, b); break;
    case OC_COMBINE_ADD: result = bytes_add(a, b); break;
    case OC_COMBINE_ADD_SIGNED: result = add_signed(a, b); break;
    case OC_COMBINE_INTERPOLATE:
        result = mix_channels(a, b, operand_value(blocks, i, &operands[2], constant));
        break;
    case OC_COMBINE_SUBTRACT: result = bytes_subtract(a, b); break;
    case OC_COMBINE_DOT3:
    case OC_COMBINE_DOT3_ALPHA: result = dot3(a, b);
    }
    for (int n = 0; n < combiner->shift; n++) result = bytes_add(result, result);
    return result;
}

STAGE(combine) {
    const texture_unit *source = &blocks->drawn->state->units[unit];
    for (int i = 0; i < blocks->count; i++) {
        vi color = run_combiner(blocks, i, &source->given.color, source->constant);
        if (source->given.color.op != OC_COMBINE_DOT3_ALPHA)
            color = color_with_alpha(
                color, run_combiner(blocks, i, &source->given.alpha, source->constant));
        blocks->color[i] = color;
    }
}
