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

WIDE_INLINE spread_color filter_level(const block_plan *plan, int level, const oc_image *image,
                                      const vf at[2]) {
    const fetch_way way = WINDOW_SIDE > 0 ? plan->ways[level] : IN_PAIRS;
    vi x = planned_position(plan, level, 0, at[0]), y = planned_position(plan, level, 1, at[1]),
       words[4];
    if (way == IN_PAIRS) {
        lanes offsets =
            vi_spill((x >> TEXEL_BITS) * 4 + (y >> TEXEL_BITS) * (int32_t)image->stride);
        vi_gather_pairs(texel_address(image, 0, 0), &offsets, &words[0], &words[1]);
        vi_gather_pairs(texel_address(image, 0, 1), &offsets, &words[2], &words[3]);
    } else {
        const int32_t *shifts = plan->levels[level].shifts;
        const char *corner = texel_address(image, shifts[0] >> TEXEL_BITS, shifts[1] >> TEXEL_BITS);
        vi numbers = (x >> TEXEL_BITS) + (y >> TEXEL_BITS) * WINDOW_SIDE;
        if (way == HALF_WINDOW)
            vi_gather_window(corner, image->stride, true, numbers, words);
        else
            vi_gather_window(corner, image->stride, false, numbers, words);
    }
    spread_color texels[4] = {color_spread(words[0]), color_spread(words[1]),
                              color_spread(words[2]), color_spread(words[3])};
    return mix_four(texels, x, y);
}

/* A block costs the same however few of its pixels are wanted, and a listed pixel about this many
 * times its share. */
enum { LISTING_COST = 3 };

WIDE_INLINE unsigned well_filled_blocks(const batch *blocks, const texel_demand *wanted) {
    unsigned bits = 0;
    for (int i = blocks->count - 1; i >= 0; i--)
        bits = 2 * bits + (vm_count(wanted->pixels[i]) > LANES / LISTING_COST);
    return bits;
}

STAGE(sample_plain_texture) {
    const draw_state *state = blocks->drawn->state;
    const oc_image *images = state->units[unit].given.texture->images;
    const int first_varying = state->varyings.texcoords[unit].first;
    const record_reader from = {blocks, blocks->into->records, false};
    texel_demand wanted;
    find_demand(blocks, unit, &wanted);
    const unsigned filled = blocks->mixed ? 0 : well_filled_blocks(blocks, &wanted);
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
