/* Sampling a plain texture by the plans of texture_plans.h, which leave little to do for each
 * block. The colours are the same as texturing.c gives pixel by pixel. */
#include "pipeline/pixels/texture_plans.h"

/* The plan as one block sees it: element 0 of each array is that block's. */
WIDE_INLINE const batch_plan *plan_for(const batch_plan *all, ptrdiff_t block) {
    return in_register((const int32_t *)all + block);
}

WIDE_INLINE const char *row_start(const oc_image *image, ptrdiff_t row) {
    return (const char *)image->pixels + row * image->stride;
}

/* The plan's shifts allow for the linear filter's half texel, which the nearest one has not. */
WIDE_INLINE vi fixed_position(vf scaled, bool nearest) {
    return nearest ? vf_round(vf_floor(scaled)) + TEXEL / 2 : vf_round(scaled);
}

/* Within one repeat of the texture, wrapping is just the plan's subtraction. */
WIDE_INLINE vi planned_position(const level_plan *within, int axis, bool nearest, vf from_start) {
    return fixed_position(from_start * *within->scales[axis], nearest) - *within->shifts[axis];
}

/* Where the edge is repeated, the last texel's neighbour gets no weight. */
WIDE_INLINE vi position_at_edge(oc_wrap wrap, int size, int32_t shift, bool nearest,
                                vf coordinate) {
    vi fixed = fixed_position(wrap_coordinate(wrap, coordinate) * (float)(size * TEXEL), nearest);
    if (nearest)
        fixed = vi_min(fixed, vi_splat(size * TEXEL));
    else if (wrap != OC_WRAP_REPEAT)
        fixed = vi_clamp(fixed, TEXEL / 2, size * TEXEL - TEXEL / 2);
    fixed -= shift;
    return fixed + (fixed >> 31 & size * TEXEL);
}

/* Each of these fetches the two by two texels at each lane's position. */

WIDE_INLINE vi window_numbers(vi x, vi y) {
    return (x >> TEXEL_BITS) + (y >> TEXEL_BITS) * WINDOW_SIDE;
}

WIDE_INLINE void fetch_window(const oc_image *image, const level_plan *within, bool half, vi x,
                              vi y, vi words[4]) {
    vi_gather_window(row_start(image, *within->bottom) + *within->left, image->stride, half,
                     window_numbers(x, y), words);
}

/* This window may run over the end of the image and on from its start. */
WIDE_INLINE void fetch_wrapped_window(const oc_image *image, const level_plan *within, vi x, vi y,
                                      vi words[4]) {
    const int left = *within->shifts[0] >> TEXEL_BITS, bottom = *within->bottom;
    const char *rows[WINDOW_SIDE + 1] = {0}, *row = row_start(image, bottom);
#pragma GCC unroll 8
    for (int n = 0, before_end = image->height - bottom; n < WINDOW_SIDE; n++) {
        rows[n] = row;
        row = n + 1 == before_end ? image->pixels : row + image->stride;
    }
    vi_gather_wrapped_window(rows, left, image->width, window_numbers(x, y), words);
}

WIDE_INLINE void fetch_pairs(const oc_image *image, bool nearest, vi x, vi y, vi words[4]) {
    lanes offsets = vi_spill((x >> TEXEL_BITS) * 4 + (y >> TEXEL_BITS) * (int32_t)image->stride);
    if (nearest) {
        words[0] = vi_gather(image->pixels, &offsets);
        return;
    }
    vi_gather_pairs(row_start(image, 0), &offsets, &words[0], &words[1]);
    vi_gather_pairs(row_start(image, 1), &offsets, &words[2], &words[3]);
}

/* With `nearest` a constant, the compiler drops the fetches of the other three texels. `wrap` is
 * NULL if no block is at an edge. */
WIDE_INLINE spread_color filter_level(const batch_plan *plan, int level, const oc_image *image,
                                      const oc_wrap *wrap, bool nearest, const vf at[2]) {
    const level_plan *within = &plan->levels[level];
    const fetch_way way = WINDOW_SIDE > 0 ? (fetch_way)*within->ways : IN_PAIRS;
    vi x = planned_position(within, 0, nearest, at[0] - *plan->starts[0]);
    vi y = planned_position(within, 1, nearest, at[1] - *plan->starts[1]), words[4];
    if (way == HALF_WINDOW) {
        fetch_window(image, within, true, x, y, words);
    } else if (way == WHOLE_WINDOW) {
        fetch_window(image, within, false, x, y, words);
    } else if (way == IN_PAIRS || !wrap) {
        fetch_pairs(image, nearest, x, y, words);
    } else {
        x = position_at_edge(wrap[0], image->width, *within->shifts[0], nearest, at[0]);
        y = position_at_edge(wrap[1], image->height, *within->shifts[1], nearest, at[1]);
        fetch_wrapped_window(image, within, x, y, words);
    }
    if (nearest) return color_spread(words[0]);
    spread_color texels[4] = {color_spread(words[0]), color_spread(words[1]),
                              color_spread(words[2]), color_spread(words[3])};
    return mix_four(texels, x, y);
}

WIDE_INLINE void filter_planned(batch *blocks, int unit, const batch_plan *made, unsigned chosen,
                                bool nearest, bool at_edges) {
    const draw_state *state = blocks->drawn->state;
    const oc_image *images = state->units[unit].given.texture->images;
    const oc_wrap *wrap = at_edges ? state->units[unit].given.sampler.wrap : NULL;
    const char *records = blocks->into->records;
    vi *texels = blocks->texels[unit];
    FOR_EACH_BIT (block, chosen) {
        const batch_plan *plan = plan_for(made, block);
        const oc_image *image = in_register((const char *)images + *plan->images);
        const float *planes = in_register(records + *plan->planes);
        const vf at[2] = {value_at(vf3_splat(planes), blocks->at[block]),
                          value_at(vf3_splat(planes + 3), blocks->at[block])};
        spread_color color = filter_level(plan, 0, image, wrap, nearest, at);
        if (*plan->choices & (LEVEL - 1))
            color = color_lerp(color, filter_level(plan, 1, image + 1, wrap, nearest, at),
                               lerp_weight(vi_splat(*plan->choices)));
        texels[block] = color_join(color);
    }
}

/* Apart, so that they leave the usual case its registers. */
__attribute__((noinline)) static void filter_unusual(batch *blocks, int unit,
                                                     const batch_plan *made, unsigned chosen) {
    filter_planned(blocks, unit, made, chosen & ~made->nearest, false, true);
    filter_planned(blocks, unit, made, chosen & made->nearest, true, true);
}

STAGE(sample_plain_texture) {
    texel_demand wanted;
    find_demand(blocks, unit, &wanted);
    const unsigned filled = blocks->mixed ? 0 : wanted.filled;
    _Alignas(CACHE_LINE) batch_plan made;
    made.planned = made.chosen = made.nearest = made.at_edge = 0;
    for (int first = 0; first < BATCH_BLOCKS && filled >> first; first += LANES)
        plan_blocks(blocks, unit, first, &made);

    const unsigned planned = made.planned & filled;
    const unsigned unusual = planned & (made.nearest | made.at_edge);
    filter_planned(blocks, unit, &made, planned & ~unusual, false, false);
    if (unusual) filter_unusual(blocks, unit, &made, unusual);
    wanted.blocks &= ~planned;
    if (wanted.blocks) WIDE(sample_by_pixels)(blocks, unit, &wanted, made.chosen, made.choices);
}
