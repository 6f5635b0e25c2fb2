/* Sampling a plain texture by the plans of texture_plans.h, which leave little to do for each
 * block. The colours are the same as texturing.c gives pixel by pixel. */
#include "pipeline/pixels/texture_plans.h"

WIDE_INLINE const char *texel_address(const oc_image *image, ptrdiff_t column, ptrdiff_t row) {
    return (const char *)image->pixels + row * image->stride + column * sizeof(int32_t);
}

/* Within one repeat of the texture, wrapping is just the plan's subtraction. */
WIDE_INLINE vi planned_position(const block_plan *plan, int level, int axis, vf coordinate) {
    return vf_round((coordinate - plan->starts[axis]) * plan->levels[level].scales[axis]) -
           plan->levels[level].shifts[axis];
}

WIDE_INLINE vi position_over_seam(const struct level_plan *within, int axis, int size,
                                  vf coordinate) {
    vi fixed = vf_round(wrap_coordinate(OC_WRAP_REPEAT, coordinate) * within->scales[axis]) -
               within->shifts[axis];
    return fixed + (fixed >> 31 & size * TEXEL);
}

/* Each of these fetches the two by two texels at each lane's position. */

WIDE_INLINE vi window_numbers(vi x, vi y) {
    return (x >> TEXEL_BITS) + (y >> TEXEL_BITS) * WINDOW_SIDE;
}

WIDE_INLINE void fetch_window(const oc_image *image, const int32_t shifts[2], bool half, vi x, vi y,
                              vi words[4]) {
    vi_gather_window(texel_address(image, shifts[0] >> TEXEL_BITS, shifts[1] >> TEXEL_BITS),
                     image->stride, half, window_numbers(x, y), words);
}

/* This window may run over the end of the image and on from its start. */
WIDE_INLINE void fetch_wrapped_window(const oc_image *image, const int32_t shifts[2], vi x, vi y,
                                      vi words[4]) {
    const int left = shifts[0] >> TEXEL_BITS, bottom = shifts[1] >> TEXEL_BITS;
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
    vi_gather_pairs(texel_address(image, 0, 0), &offsets, &words[0], &words[1]);
    vi_gather_pairs(texel_address(image, 0, 1), &offsets, &words[2], &words[3]);
}

WIDE_INLINE spread_color filter_level(const block_plan *plan, int level, const oc_image *image,
                                      const vf at[2]) {
    const fetch_way way = WINDOW_SIDE > 0 ? plan->ways[level] : IN_PAIRS;
    const struct level_plan *within = &plan->levels[level];
    vi x = planned_position(plan, level, 0, at[0]), y = planned_position(plan, level, 1, at[1]),
       words[4];
    if (way == HALF_WINDOW) {
        fetch_window(image, within->shifts, true, x, y, words);
    } else if (way == WHOLE_WINDOW) {
        fetch_window(image, within->shifts, false, x, y, words);
    } else if (way == IN_PAIRS) {
        fetch_pairs(image, x, y, words);
    } else {
        x = position_over_seam(within, 0, image->width, at[0]);
        y = position_over_seam(within, 1, image->height, at[1]);
        fetch_wrapped_window(image, within->shifts, x, y, words);
    }
    spread_color texels[4] = {color_spread(words[0]), color_spread(words[1]),
                              color_spread(words[2]), color_spread(words[3])};
    return mix_four(texels, x, y);
}

/* A planned block costs the same however few of its pixels are wanted. Below this, listing them
 * costs less. */
enum { WORTH_PLANNING = LANES / 3 + 1 };

STAGE(sample_plain_texture) {
    const draw_state *state = blocks->drawn->state;
    const oc_image *images = state->units[unit].given.texture->images;
    const int first_varying = state->varyings.texcoords[unit].first;
    const record_reader from = {blocks, blocks->into->records, false};
    texel_demand wanted;
    find_demand(blocks, unit, &wanted);
    const unsigned filled =
        blocks->mixed ? 0 : blocks_wanting(&wanted, blocks->count, WORTH_PLANNING);
    batch_plan made;
    made.planned = made.chosen = 0;
    for (int first = 0; filled >> first; first += LANES) plan_blocks(blocks, unit, first, &made);

    vi *texels = blocks->texels[unit];
    FOR_EACH_BIT (block, made.planned & filled) {
        const block_plan *plan = in_register(&made.plans[block]);
        const oc_image *image = images + (uint32_t)plan->choice / LEVEL;
        vf at[2];
        interpolate(from, block, first_varying, 2, at);
        spread_color color = filter_level(plan, 0, image, at);
        if (plan->choice & (LEVEL - 1))
            color = color_lerp(color, filter_level(plan, 1, image + 1, at),
                               lerp_weight(vi_splat(plan->choice)));
        texels[block] = color_join(color);
    }
    wanted.blocks &= ~(made.planned & filled);
    if (wanted.blocks) WIDE(sample_by_pixels)(blocks, unit, &wanted, made.chosen, made.choices);
}
