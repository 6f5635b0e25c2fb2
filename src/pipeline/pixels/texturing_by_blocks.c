/* Sampling a plain texture by the plans of texture_plans.h, which leave little to do for each
 * block. The colours are the same as texturing.c gives pixel by pixel. */
#include "pipeline/pixels/texture_plans.h"

static vi filter_across_edges(const batch *blocks, int block, int number, const oc_image *image,
                              vf s, vf t) {
    const texture_unit *unit = &blocks->drawn->state->units[number];
    const vf wrapped[3] = {wrap_coordinate(unit->given.sampler.wrap[0], s),
                           wrap_coordinate(unit->given.sampler.wrap[1], t)};
    return WIDE(filter_anywhere)(unit, wrapped, image, false, live_pixels(blocks, block));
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

WIDE_INLINE int window_first(const block_plan *plan, int level, int axis) {
    return plan->levels[level].shifts[axis] >> TEXEL_BITS;
}

WIDE_INLINE spread_color filter_inside(const block_plan *plan, int level, const oc_image *image,
                                       const vf at[2]) {
    const fetch_way way = WINDOW_SIDE > 0 ? plan->ways[level] : IN_PAIRS;

    vi x = planned_position(plan, level, 0, at[0]), y = planned_position(plan, level, 1, at[1]),
       words[4];
    if (way == HALF_WINDOW) {
        fetch_window(image, window_first(plan, level, 0), window_first(plan, level, 1), true, x, y,
                     words);
    } else if (way == WHOLE_WINDOW) {
        fetch_window(image, window_first(plan, level, 0), window_first(plan, level, 1), false, x, y,
                     words);
    } else if (way == IN_PAIRS) {
        fetch_pairs(image, x, y, words);
    } else {
        x = position_over_seam(&plan->levels[level], 0, image->width, at[0]);
        y = position_over_seam(&plan->levels[level], 1, image->height, at[1]);
        fetch_wrapped_window(image, window_first(plan, level, 0), window_first(plan, level, 1), x,
                             y, words);
    }
    spread_color texels[4] = {color_spread(words[0]), color_spread(words[1]),
                              color_spread(words[2]), color_spread(words[3])};
    return mix_four(texels, x, y);
}

WIDE_INLINE spread_color filter_level(const batch *blocks, int block, int unit,
                                      const block_plan *plan, int level, const oc_image *image,
                                      const vf at[2]) {
    if (__builtin_expect(plan->ways[level] == ACROSS_EDGES, 0))
        return color_spread(filter_across_edges(blocks, block, unit, image, at[0], at[1]));
    return filter_inside(plan, level, image, at);
}

STAGE(sample_plain_texture) {
    const draw_state *state = blocks->drawn->state;
    const oc_image *images = state->units[unit].given.texture->images;
    const int first_varying = state->varyings.texcoords[unit].first;
    const record_reader from = {blocks, blocks->into->records, false};
    block_plan plans[BATCH_BLOCKS];
    unsigned planned = 0;
    const bool plannable = !blocks->mixed && !is_always_nearest(&state->units[unit].levels);
    for (int first = 0; plannable && first < blocks->count; first += LANES)
        planned |= plan_blocks(blocks, unit, first, plans + first) << first;

    vi *texels = blocks->texels[unit];
    FOR_EACH_BIT (block, planned) {
        const block_plan *plan = in_register(&plans[block]);
        const oc_image *image = images + (uint32_t)plan->choice / LEVEL;
        vf at[2];
        interpolate(from, block, first_varying, 2, at);
        spread_color color = filter_level(blocks, (int)block, unit, plan, 0, image, at);
        if (plan->choice & (LEVEL - 1))
            color =
                color_lerp(color, filter_level(blocks, (int)block, unit, plan, 1, image + 1, at),
                           lerp_weight(vi_splat(plan->choice)));
        texels[block] = color_join(color);
    }
    unsigned left = ((1u << blocks->count) - 1) & ~planned;
    if (left) WIDE(sample_by_pixels)(blocks, unit, left);
}
