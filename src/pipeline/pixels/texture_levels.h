/* Choosing mipmap levels from how fast texture coordinates change (OpenGL 1.5, section 3.8.8). */
#ifndef OC_PIPELINE_TEXTURE_LEVELS_H
#define OC_PIPELINE_TEXTURE_LEVELS_H

#include "pipeline/pixels/texture_filter.h"

/* A value, and its derivatives on the screen times W. They are exact, and need no neighbours. */
typedef struct sloped {
    vf value, dx, dy;
} sloped;

/* `origin` is the four floats of a record from origin_x on. */
WIDE_INLINE sloped sloped_at(vf3 plane, vf4 origin, vf change) {
    return (sloped){plane.x + change, plane.y - change * origin.z, plane.z - change * origin.w};
}

WIDE_INLINE sloped quotient(sloped top, sloped bottom, vf inverse_bottom) {
    vf value = top.value * inverse_bottom;
    return (sloped){value, (top.dx - value * bottom.dx) * inverse_bottom,
                    (top.dy - value * bottom.dy) * inverse_bottom};
}

/* log2 of the texels that a pixel spans. A float's bits are its logarithm, joined by straight lines
 * between the powers of two; halving that takes the square root. */
WIDE_INLINE vi level_of_detail(const level_rules *rules, const sloped *at, int axes,
                               vf inverse_weight) {
    vf along_x = at[0].dx * at[0].dx, along_y = at[0].dy * at[0].dy;
#pragma GCC unroll 2
    for (int axis = 1; axis < axes; axis++) {
        along_x += at[axis].dx * at[axis].dx * rules->squared_ratios[axis];
        along_y += at[axis].dy * at[axis].dy * rules->squared_ratios[axis];
    }
    vf scale = inverse_weight * rules->width;
    vf squared = vf_min(vf_max(along_x, along_y) * (scale * scale), vf_splat(FLT_MAX));
    vi lod = (vf_bits(squared) >> (24 - LEVEL_BITS)) + (rules->bias - 127 * LEVEL / 2);
    return vi_clamp(lod, rules->least, rules->most);
}

WIDE_INLINE vi magnified_choice(const level_rules *rules) {
    return vi_splat(rules->magnified_by_nearest ? NEAREST_CHOICE : 0);
}

WIDE_INLINE vi choose_level(const level_rules *rules, const sloped *at, int axes,
                            vf inverse_weight) {
    vi magnified = magnified_choice(rules);
    if (!rules->matters) return magnified;
    vi lod = level_of_detail(rules, at, axes, inverse_weight),
       level = vi_min(lod, vi_splat(rules->last));
    if (rules->nearest_level) level = (level + (LEVEL / 2 - 1)) & -LEVEL;
    return vi_select(vi_less(vi_splat(rules->most_magnified), lod),
                     level | (rules->minified_by_nearest ? NEAREST_CHOICE : 0), magnified);
}

/* For a plain texture, the 4x4 pixels of a cell share the level at its centre, unless perspective
 * is so steep there that some would be more than a twentieth of a level off. */

WIDE_INLINE position cell_centre(position pixel) {
    return (position){vf_floor(pixel.x * 0.25f) * 4.0f + 1.5f,
                      vf_floor(pixel.y * 0.25f) * 4.0f + 1.5f};
}

WIDE_INLINE vm shares_level(vf4 origin, position centre) {
    vf weight = 1.0f + (origin.z * (centre.x - origin.x) + origin.w * (centre.y - origin.y));
    return vf_less((vf_abs(origin.z) + vf_abs(origin.w)) * 96.0f, weight);
}

/* Gives s and t there too. */
WIDE_INLINE vi choose_plain_level(const level_rules *rules, vf4 origin, const vf3 planes[2],
                                  located at, sloped coordinates[2]) {
#pragma GCC unroll 2
    for (int axis = 0; axis < 2; axis++)
        coordinates[axis] = sloped_at(planes[axis], origin, change_from_origin(planes[axis], at));
    return choose_level(rules, coordinates, 2, at.inverse_weight);
}

/* texturing.c: samples a plain texture. The blocks whose bits are set in `known` have one choice
 * for all their pixels, given in `choices`. */
void WIDE(sample_by_pixels)(batch *blocks, int unit, const texel_demand *wanted, unsigned known,
                            const int32_t *choices);

#endif
