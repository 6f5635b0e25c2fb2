/* Colours packed as RGBA8 in the lanes of a vi, red in the low byte.
 *
 * For arithmetic a colour is spread over two vectors, with a channel in each 16-bit half, so that
 * one instruction works on two channels. */
#ifndef OC_SIMD_WIDE_COLOR_H
#define OC_SIMD_WIDE_COLOR_H

#include "simd/wide.h"

enum { RED_AND_BLUE = 0x00ff00ff, RGB_BITS = 0x00ffffff, ALPHA_BITS = ~RGB_BITS };

typedef struct spread_color {
    vi red_blue, green_alpha;
} spread_color;

WIDE_INLINE vi channel_pack(vf value) {
    return vf_round(vf_saturate(value) * 255.0f);
}
WIDE_INLINE vf channel_unpack(vi color, int channel) {
    return vi_to_float(vi_shift_right(color, 8 * channel) & 255) * (1.0f / 255);
}

WIDE_INLINE vi color_pack(vf red, vf green, vf blue, vf alpha) {
    const vf most = vf_splat(255);
    return bytes_pack((vf4){vf_min(most, red * most), vf_min(most, green * most),
                            vf_min(most, blue * most), vf_min(most, alpha * most)});
}

WIDE_INLINE vi color_alpha(vi color) {
    return vi_shift_right(color, 24);
}
WIDE_INLINE vi color_with_alpha(vi color, vi alpha_from) {
    return (color & RGB_BITS) | (alpha_from & ALPHA_BITS);
}

/* These two take a lane's low byte. */
WIDE_INLINE vi in_both_halves(vi value) {
    return bytes_pick(value, 0, ZERO_BYTE, 0, ZERO_BYTE);
}
WIDE_INLINE vi color_grey(vi value) {
    return bytes_pick(value, 0, 0, 0, 0);
}

WIDE_INLINE vi color_swap_red_blue(vi color) {
    return bytes_pick(color, 2, 1, 0, 3);
}

WIDE_INLINE spread_color color_spread(vi color) {
    return (spread_color){color & RED_AND_BLUE, halves_high_bytes(color)};
}
WIDE_INLINE vi color_join(spread_color color) {
    return color.red_blue | vi_shift_left(color.green_alpha, 8);
}

/* value / 255 rounded to nearest, exactly, for values up to 255 * 255. */
WIDE_INLINE vi halves_divide_255(vi value) {
    return halves_multiply_high(halves_add(value, vi_splat(0x00800080)), vi_splat(0x01010101));
}

WIDE_INLINE vi color_multiply(vi first, vi second) {
    spread_color a = color_spread(first), b = color_spread(second);
    return color_join(
        (spread_color){halves_divide_255(halves_multiply(a.red_blue, b.red_blue)),
                       halves_divide_255(halves_multiply(a.green_alpha, b.green_alpha))});
}

WIDE_INLINE vi halves_mix(vi from, vi to, vi share) {
    return halves_divide_255(halves_multiply(from, share ^ RED_AND_BLUE) +
                             halves_multiply(to, share));
}

/* `from` where share is 0 and `to` where it is 255, rounded once. */
WIDE_INLINE vi color_mix(vi from, vi to, vi share) {
    spread_color a = color_spread(from), b = color_spread(to);
    share = in_both_halves(share);
    return color_join((spread_color){halves_mix(a.red_blue, b.red_blue, share),
                                     halves_mix(a.green_alpha, b.green_alpha, share)});
}

/* The low 8 bits of a fixed-point number, as the weight that color_lerp takes. */
WIDE_INLINE vi lerp_weight(vi fixed_point) {
    return vi_shift_left(in_both_halves(fixed_point), 7);
}

WIDE_INLINE vi halves_lerp(vi from, vi to, vi weight) {
    return halves_add(from, halves_scale(halves_subtract(to, from), weight));
}

WIDE_INLINE spread_color color_lerp(spread_color from, spread_color to, vi weight) {
    return (spread_color){halves_lerp(from.red_blue, to.red_blue, weight),
                          halves_lerp(from.green_alpha, to.green_alpha, weight)};
}

#endif
