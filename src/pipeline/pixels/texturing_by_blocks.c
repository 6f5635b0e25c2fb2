/* Sampling a plain texture where a block is all of one shape and shares its mipmap level. The
 * level, the repeat of the texture and the texels to load are then found for LANES blocks at once,
 * and little is left to do for each. The colours are the same as those of texturing.c. */
#include "pipeline/pixels/texture_levels.h"

/* Each lane is a block. */
typedef struct axis_plan {
    lanes start;      /* float: the coordinate at which this repeat of the texture has texel 0 */
    lanes scales[2];  /* float, for each level: from there to fixed point; negative if mirrored */
    lanes windows[2]; /* the window's first texel; negative if the level is too small for one */
    lanes shifts[2];  /* from fixed point to its centre */
} axis_plan;

typedef struct block_plans {
    axis_plan axes[2];
    lanes choices;
} block_plans;

WIDE_INLINE float float_at(const lanes *values, ptrdiff_t lane) {
    float value;
    memcpy(&value, &values->at[lane], sizeof value);
    return value;
}

WIDE_INLINE void plan_axis(oc_wrap wrap, int size, vf centre, vi levels, axis_plan *plan) {
    vf start = wrap == OC_WRAP_REPEAT   ? vf_floor(centre)
               : wrap == OC_WRAP_MIRROR ? mirror_start(centre)
                                        : vf_splat(0);
    vf sign = vf_select(vf_less(centre, start) & vm_splat(wrap == OC_WRAP_MIRROR), vf_splat(-1),
                        vf_splat(1));
    vf wrapped = vf_saturate((centre - start) * sign);
    vi_store(plan->start.at, vf_bits(start));
#pragma GCC unroll 2
    for (int n = 0; n < 2; n++) {
        vf halvings = vf_from_bits(vi_shift_left(127 - n - levels, 23));
        vf texels = vf_max(vf_floor((float)size * halvings), vf_splat(1));
        vi window = vi_min(vi_max(vf_round(wrapped * texels) - WINDOW_SIDE / 2, vi_splat(0)),
                           vf_round(texels) - WINDOW_SIDE);
        vi_store(plan->scales[n].at, vf_bits(texels * sign * (float)TEXEL));
        vi_store(plan->windows[n].at, window);
        vi_store(plan->shifts[n].at, vi_shift_left(window, TEXEL_BITS) + TEXEL / 2);
    }
}

/* Returns the blocks that can go this way. */
WIDE_INLINE unsigned plan_blocks(const batch *blocks, int number, int first_block,
                                 block_plans *plans) {
    const tile *into = blocks->into;
    const texture_unit *unit = &blocks->drawn->state->units[number];
    const vm live = vm_first(blocks->count - first_block);
    const lanes records = vi_spill(
        vi_select(live, vi_load(blocks->entries + first_block), vi_splat(blocks->entries[0])) &
        ENTRY_RECORD_MASK);
    vf4 origin = vf4_gather(into->records + offsetof(record, origin_x), &records), floats[2];
    vf4_gather_run(into->records +
                       varying_offset(blocks->drawn->state->varyings.texcoords[number].first),
                   &records, 2, floats);
    const vf3 planes[2] = {vf4_xyz(floats[0]), {floats[0].w, floats[1].x, floats[1].y}};

    vi places = vi_load(blocks->places + first_block);
    vi x = (places & (TILE_SIZE * BLOCK_HEIGHT - 1)) >> (BLOCK_HEIGHT / 2),
       y = places >> TILE_BITS & -BLOCK_HEIGHT;
    position centre = cell_centre(
        (position){vi_to_float(x + into->area.left), vi_to_float(y + into->area.bottom)});
    sloped at[2];
    vi choices = choose_plain_level(&unit->levels, origin, planes, centre, at),
       levels = (choices & (NEAREST_CHOICE - 1)) >> LEVEL_BITS;
    vi_store(plans->choices.at, choices);
    plan_axis(unit->given.sampler.wrap[0], unit->given.texture->images->width, at[0].value, levels,
              &plans->axes[0]);
    plan_axis(unit->given.sampler.wrap[1], unit->given.texture->images->height, at[1].value, levels,
              &plans->axes[1]);
    return vm_bits(live & (shares_level(origin, centre) | vm_splat(!unit->levels.matters)) &
                   ~vi_has(choices, NEAREST_CHOICE));
}

static vi filter_across_edges(const texture_unit *unit, const oc_image *image, vf s, vf t) {
    const vf wrapped[3] = {wrap_coordinate(unit->given.sampler.wrap[0], s),
                           wrap_coordinate(unit->given.sampler.wrap[1], t)};
    return WIDE(filter_anywhere)(unit, wrapped, image, false);
}

/* Within this repeat of the texture, wrapping is just the plan's subtraction. */
WIDE_INLINE vi planned_position(const axis_plan *plan, ptrdiff_t lane, int level, vf coordinate) {
    return vf_round_or_far((coordinate - float_at(&plan->start, lane)) *
                           float_at(&plan->scales[level], lane));
}

WIDE_INLINE spread_color filter_planned(const texture_unit *unit, const block_plans *plans,
                                        ptrdiff_t lane, int level, const oc_image *image, vf s,
                                        vf t) {
    const axis_plan *across = &plans->axes[0], *up = &plans->axes[1];
    vi x = planned_position(across, lane, level, s), y = planned_position(up, lane, level, t),
       words[4];
    vi window_x = x - across->shifts[level].at[lane], window_y = y - up->shifts[level].at[lane];
    if (!fetch_window(image, across->windows[level].at[lane], up->windows[level].at[lane], window_x,
                      window_y, vm_splat(true), words) &&
        !fetch_pairs(image, x - TEXEL / 2, y - TEXEL / 2, vm_splat(true), words))
        return color_spread(filter_across_edges(unit, image, s, t));
    spread_color texels[4] = {color_spread(words[0]), color_spread(words[1]),
                              color_spread(words[2]), color_spread(words[3])};
    return mix_four(texels, window_x, window_y);
}

STAGE(sample_plain_texture) {
    const texture_unit *source = &blocks->drawn->state->units[unit];
    const oc_image *images = source->given.texture->images;
    const int first_varying = blocks->drawn->state->varyings.texcoords[unit].first;
    const record_reader from = {blocks, blocks->into->records, false};
    unsigned left = (1u << blocks->count) - 1;

    for (int first = 0; !blocks->mixed && first < blocks->count; first += LANES) {
        block_plans plans;
        unsigned planned = plan_blocks(blocks, unit, first, &plans);
        left &= ~(planned << first);
        FOR_EACH_BIT (lane, planned) {
            vf at[2];
            interpolate(from, first + lane, first_varying, 2, at);
            uint32_t choice = (uint32_t)plans.choices.at[lane];
            const oc_image *image = images + choice / LEVEL;
            spread_color color = filter_planned(source, &plans, lane, 0, image, at[0], at[1]);
            if (choice % LEVEL)
                color = color_lerp(color,
                                   filter_planned(source, &plans, lane, 1, image + 1, at[0], at[1]),
                                   lerp_weight(vi_splat((int32_t)choice)));
            blocks->texels[unit][first + lane] = color_join(color);
        }
    }
    if (left) WIDE(sample_by_pixels)(blocks, unit, left);
}
