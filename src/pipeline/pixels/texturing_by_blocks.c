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

static vi filter_across_edges(batch *blocks, ptrdiff_t block, int number, const oc_image *image) {
    const draw_state *state = blocks->drawn->state;
    const texture_unit *unit = &state->units[number];
    vf at[2];
    interpolate((record_reader){blocks, blocks->into->records, false}, block,
                state->varyings.texcoords[number].first, 2, at);
    const vf wrapped[3] = {wrap_coordinate(unit->given.sampler.wrap[0], at[0]),
                           wrap_coordinate(unit->given.sampler.wrap[1], at[1])};
    return WIDE(filter_anywhere)(unit, wrapped, image, false);
}

typedef struct level_read {
    vi x, y; /* from the centre of the texel at left, bottom */
    const oc_image *image;
    const char *window; /* that texel, if the window holds all that is needed */
    int left, bottom;
} level_read;

typedef struct block_read {
    level_read levels[2];
    int block;
    int32_t fraction; /* of the second level */
} block_read;

/* Within this repeat of the texture, wrapping is just the plan's subtraction. */
WIDE_INLINE vi planned_position(const axis_plan *plan, ptrdiff_t lane, int level, vf coordinate) {
    return vf_round_or_far((coordinate - float_at(&plan->start, lane)) *
                           float_at(&plan->scales[level], lane));
}

WIDE_INLINE void place_in_level(const block_plans *plans, ptrdiff_t lane, int level,
                                const oc_image *image, const vf at[2], level_read *read) {
    const axis_plan *across = &plans->axes[0], *up = &plans->axes[1];
    read->x = planned_position(across, lane, level, at[0]) - across->shifts[level].at[lane];
    read->y = planned_position(up, lane, level, at[1]) - up->shifts[level].at[lane];
    read->image = image;
    read->left = across->windows[level].at[lane];
    read->bottom = up->windows[level].at[lane];
    read->window = find_window(image, read->left, read->bottom, read->x, read->y, vm_splat(true));
}

WIDE_INLINE spread_color filter_read(record_reader from, ptrdiff_t block, int unit,
                                     const level_read *read) {
    vi words[4];
    if (read->window)
        fetch_window(read->image, read->window, read->x, read->y, words);
    else if (!fetch_pairs(read->image, read->x + read->left * TEXEL, read->y + read->bottom * TEXEL,
                          vm_splat(true), words))
        return color_spread(filter_across_edges(from.blocks, block, unit, read->image));
    spread_color texels[4] = {color_spread(words[0]), color_spread(words[1]),
                              color_spread(words[2]), color_spread(words[3])};
    return mix_four(texels, read->x, read->y);
}

/* The CPU overlaps the turns of two short loops better than those of one long one. */
static unsigned sample_planned(batch *blocks, int unit) {
    const draw_state *state = blocks->drawn->state;
    const oc_image *images = state->units[unit].given.texture->images;
    const int first_varying = state->varyings.texcoords[unit].first;
    const record_reader from = {blocks, blocks->into->records, false};
    block_read reads[BATCH_BLOCKS], *end = reads;
    unsigned all_planned = 0;

    for (int first = 0; first < blocks->count; first += LANES) {
        block_plans plans;
        unsigned planned = plan_blocks(blocks, unit, first, &plans);
        all_planned |= planned << first;
        FOR_EACH_BIT (lane, planned) {
            vf at[2];
            interpolate(from, first + lane, first_varying, 2, at);
            uint32_t choice = (uint32_t)plans.choices.at[lane];
            end->block = first + (int)lane;
            end->fraction = (int32_t)(choice % LEVEL);
            place_in_level(&plans, lane, 0, images + choice / LEVEL, at, &end->levels[0]);
            if (choice % LEVEL)
                place_in_level(&plans, lane, 1, images + choice / LEVEL + 1, at, &end->levels[1]);
            end++;
        }
    }
    vi *texels = blocks->texels[unit];
    for (const block_read *read = reads; read < end; read++) {
        spread_color color = filter_read(from, read->block, unit, &read->levels[0]);
        if (read->fraction)
            color = color_lerp(color, filter_read(from, read->block, unit, &read->levels[1]),
                               lerp_weight(vi_splat(read->fraction)));
        texels[read->block] = color_join(color);
    }
    return all_planned;
}

STAGE(sample_plain_texture) {
    unsigned left =
        ((1u << blocks->count) - 1) & ~(blocks->mixed ? 0 : sample_planned(blocks, unit));
    if (left) WIDE(sample_by_pixels)(blocks, unit, left);
}
