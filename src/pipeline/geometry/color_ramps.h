/* Fitting the ramps of record.h to the colours at a shape's corners. */
#ifndef OC_PIPELINE_COLOR_RAMPS_H
#define OC_PIPELINE_COLOR_RAMPS_H

#include "pipeline/geometry/setup.h"
#include "simd/wide_color.h"

/* A sloping ramp is used only where it is within 1/8 of a step of 1/255 for each of two reasons:
 * its slopes are rounded, and it ignores perspective. So no covered pixel wraps around. */
enum { RAMP_PIXELS = 32 };

typedef struct fitted_ramp {
    vm fits;
    vi color, red_blue_start, green_slopes, red_blue_slopes[2];
} fitted_ramp;

WIDE_INLINE vm has_one_value(const corner *const at[3], int varying) {
    vi first = vf_bits(at[0]->varyings[varying]);
    return vi_is_zero((first ^ vf_bits(at[1]->varyings[varying])) |
                      (first ^ vf_bits(at[2]->varyings[varying])));
}

WIDE_INLINE vm has_one_color(const corner *const at[3]) {
    return has_one_value(at, 0) & has_one_value(at, 1) & has_one_value(at, 2) &
           has_one_value(at, 3);
}

/* Constants such as 0.3 lie just beside a tie, and the product's own rounding would put them on it.
 * Its error is known exactly, as 255 x = 256 x - x, and says which side they were on. */
WIDE_INLINE vf exact_byte(vf value) {
    value = vf_saturate(value);
    vf product = value * 255.0f, error = (value * 256.0f - product) - value;
    vm tie = vf_equal(product - vf_floor(product), vf_splat(0.5f));
    return vf_select(
        tie, product + vf_select(vf_less(error, vf_splat(0)), vf_splat(-0.5f), vf_splat(0.5f)),
        product);
}

/* In the lanes of `level`, whose slopes must be zero already. */
WIDE_INLINE void make_level(fitted_ramp *ramp, const corner *at, vm level) {
    const vf *channels = at->varyings;
    vi color = bytes_pack((vf4){exact_byte(channels[0]), exact_byte(channels[1]),
                                exact_byte(channels[2]), exact_byte(channels[3])});
    ramp->color = vi_select(level, color, ramp->color);
    ramp->red_blue_start =
        vi_select(level, vi_shift_left(color & RED_AND_BLUE, 8), ramp->red_blue_start);
    ramp->fits |= level;
}

typedef struct channel_ramp {
    vi start, dx, dy; /* with 8 bits below the point */
    vf low, high;     /* at the corners */
} channel_ramp;

/* `shares` are scaled to give the slopes' units. */
WIDE_INLINE channel_ramp fit_channel(const corner *const at[3], const gradient shares[2],
                                     int channel) {
    const vf first = at[0]->varyings[channel], second = at[1]->varyings[channel],
             third = at[2]->varyings[channel];
    const gradient slope = mix_gradients(shares, second - first, third - first);
    const vi dx = vf_round(slope.dx), dy = vf_round(slope.dy);
    /* The half makes dropping the fraction round. Only 24 bits of the products matter. */
    const vi at_origin = vf_round(first * (255.0f * 65536)) + 32768;
    const vi start = at_origin - dx * (at[0]->x - HALF_PIXEL) - dy * (at[0]->y - HALF_PIXEL);
    return (channel_ramp){start >> OC_SUBPIXEL_BITS, dx, dy, vf_min(vf_min(first, second), third),
                          vf_max(vf_max(first, second), third)};
}

/* If the corners' 1/w differ by a factor of r, perspective shifts at most (r - 1) / 4 of a pixel's
 * weight from some corners to others. */
WIDE_INLINE vm is_nearly_linear(const corner *const at[3], vf contrast) {
    vf least = vf_min(vf_min(at[0]->inverse_w, at[1]->inverse_w), at[2]->inverse_w);
    vf most = vf_max(vf_max(at[0]->inverse_w, at[1]->inverse_w), at[2]->inverse_w);
    return vf_less_equal((most - least) * contrast * (255.0f * 8 / 4), least);
}

/* `overshoot` is how many pixels the shape may reach beyond its corners, as a line does. */
WIDE_INLINE fitted_ramp fit_sloping_ramp(const wide_shape *shape, vi size, float overshoot) {
    const corner *const *at = shape->corners;
    gradient shares[2];
    vf steepness = vf_splat(0), contrast = steepness;
#pragma GCC unroll 2
    for (int k = 0; k < 2; k++) {
        const gradient share = shape->shares[k];
        shares[k] = (gradient){share.dx * (255.0f * 256), share.dy * (255.0f * 256)};
        steepness += vf_abs(share.dx) + vf_abs(share.dy);
    }
    vm fits = vi_less(size, vi_splat(RAMP_PIXELS)) & has_one_value(at, 3);
    channel_ramp channels[3];
#pragma GCC unroll 3
    for (int n = 0; n < 3; n++) {
        channels[n] = fit_channel(at, shares, n);
        const vf range = channels[n].high - channels[n].low;
        contrast = vf_max(contrast, range);
        if (overshoot == 0) continue;
        const vf margin = range * steepness * overshoot;
        fits &= vf_less_equal(margin, vf_min(channels[n].low, 1.0f - channels[n].high));
    }
    /* Across a thinner sliver, the slopes would need more digits than a float has. */
    fits &= vf_less(steepness * contrast, vf_splat(16)) & is_nearly_linear(at, contrast);

    const channel_ramp red = channels[0], green = channels[1], blue = channels[2];
    return (fitted_ramp){fits,
                         (green.start & 0xffff) |
                             vi_shift_left(channel_pack(at[0]->varyings[3]), 24),
                         pair(red.start, blue.start) | RAMP_SLOPES,
                         pair(green.dx, green.dy),
                         {pair(red.dx, blue.dy), pair(red.dy, blue.dx)}};
}

#endif
