/* The colour that a record's ramp gives each pixel. */
#ifndef OC_PIPELINE_RAMPS_H
#define OC_PIPELINE_RAMPS_H

#include "pipeline/record.h"
#include "simd/wide_color.h"

typedef struct wide_ramp {
    vi color, red_blue_start, green_slopes, red_blue_slopes[2];
} wide_ramp;

WIDE_INLINE wide_ramp splat_ramp(const record *shape) {
    return (wide_ramp){vi_splat(shape->color),
                       vi_splat(shape->red_blue_start),
                       vi_splat(shape->green_slopes),
                       {vi_splat(shape->red_blue_slopes[0]), vi_splat(shape->red_blue_slopes[1])}};
}

/* `pixels` are pairs, in the window. */
WIDE_INLINE vi ramp_color(wide_ramp ramp, vi pixels) {
    vi red_blue = halves_add(
        halves_add(ramp.red_blue_start, halves_multiply(ramp.red_blue_slopes[0], pixels)),
        halves_multiply(ramp.red_blue_slopes[1], bytes_pick(pixels, 2, 3, 0, 1)));
    vi green = ramp.color + halves_dot(ramp.green_slopes, pixels);
    const vi green_alpha = bits_select(vi_splat(0xffff), green, ramp.color);
    return bits_select(vi_splat(RED_AND_BLUE), red_blue >> 8, green_alpha);
}

#endif
