/* Planning how to read a plain texture for blocks that are each all of one shape. The level, the
 * repeat of the texture and the texels to load are found for LANES blocks at once. */
#ifndef OC_PIPELINE_TEXTURE_PLANS_H
#define OC_PIPELINE_TEXTURE_PLANS_H

#include "pipeline/pixels/texture_levels.h"

/* How a block's texels are fetched from one level, the quickest first. */
typedef enum fetch_way {
    HALF_WINDOW,
    WHOLE_WINDOW,
    WRAPPED_WINDOW,
    IN_PAIRS,
    ACROSS_EDGES
} fetch_way;

/* Written four words at a time. */
typedef struct block_plan {
    float starts[2]; /* s and t where this repeat of the texture has texel 0 */
    int32_t choice;
    uint16_t ways[2];
    struct level_plan {
        float scales[2];   /* from there to fixed point; negative if mirrored */
        int32_t shifts[2]; /* the centre of the window's first texel, or of the image's */
    } levels[2];
} block_plan;

/* Along one axis, in texture coordinates. Each lane is a block. */
typedef struct extent {
    vf start, sign;
    vf low, high; /* bounds on its pixels, within that repeat */
} extent;

WIDE_INLINE extent find_extent(oc_wrap wrap, vf centre, vf reach) {
    vf start = wrap == OC_WRAP_REPEAT   ? vf_floor(centre)
               : wrap == OC_WRAP_MIRROR ? mirror_start(centre)
                                        : vf_splat(0);
    vf sign = vf_select(vf_less(centre, start) & vm_splat(wrap == OC_WRAP_MIRROR), vf_splat(-1),
                        vf_splat(1));
    vf wrapped = (centre - start) * sign;

    return (extent){start, sign, wrapped - reach, wrapped + reach};
}

typedef struct span {
    vf scale;
    vi first, last, size; /* of the texels that the block may touch, and of the level */
} span;

WIDE_INLINE span find_span(const extent *along, int base_size, vi levels) {
    /* More than positions are rounded by. */
    const float slack = 1.0f / 64;
    vf size = vf_max(vf_floor((float)base_size * vf_from_bits(vi_shift_left(127 - levels, 23))),
                     vf_splat(1));
    vf first = vf_clamp(along->low * size - (0.5f + slack), -0x1p20f, 0x1p20f),
       last = vf_min(along->high * size + (0.5f + slack), vf_splat(0x1p20f));
    return (span){size * along->sign * (float)TEXEL, vf_round(vf_floor(first)),
                  vf_round(vf_floor(vf_max(last, first))), vf_round(size)};
}

WIDE_INLINE vm fits_window(const span *along, int side) {
    return vi_less(along->last - along->first, vi_splat(side)) &
           vi_less(vi_splat(side - 1), along->size);
}

/* Returns the ways. */
WIDE_INLINE vi plan_level(const extent extents[2], const oc_image *base, vi levels, vm bounded,
                          bool repeats, struct level_plan *first_plan) {
    span across = find_span(&extents[0], base->width, levels),
         up = find_span(&extents[1], base->height, levels);
    vm inside = bounded & vi_less(vi_splat(-1), across.first | up.first) &
                vi_less(across.last, across.size) & vi_less(up.last, up.size);
    vm fits = bounded & fits_window(&across, WINDOW_SIDE) & fits_window(&up, WINDOW_SIDE);
    vm window = fits & inside, half = window & fits_window(&up, WINDOW_SIDE / 2),
       wrapped = fits & ~inside & vm_splat(repeats);
    vi left = vi_select(window, vi_min(across.first, across.size - WINDOW_SIDE), vi_splat(0));
    vi bottom = vi_select(window,
                          vi_min(up.first, up.size - vi_select(half, vi_splat(WINDOW_SIDE / 2),
                                                               vi_splat(WINDOW_SIDE))),
                          vi_splat(0));
    left = vi_select(wrapped, across.first + (across.first >> 31 & across.size), left);
    bottom = vi_select(wrapped, up.first + (up.first >> 31 & up.size), bottom);
    vf4_store_strided(first_plan, sizeof(block_plan),
                      (vf4){across.scale, up.scale, vf_from_bits(left * TEXEL + TEXEL / 2),
                            vf_from_bits(bottom * TEXEL + TEXEL / 2)});
    vi ways = vi_select(inside, vi_splat(IN_PAIRS),
                        vi_select(wrapped, vi_splat(WRAPPED_WINDOW), vi_splat(ACROSS_EDGES)));
    return vi_select(half, vi_splat(HALF_WINDOW), vi_select(window, vi_splat(WHOLE_WINDOW), ways));
}

/* How far a pixel's interpolated value may be from the true one: sixteen roundings. */
WIDE_INLINE vf rounding_error(vf4 origin, vf3 plane, located centre) {
    /* W is a sum too, and where its terms cancel, what is divided by it suffers as much. */
    vf cancellation =
        centre.inverse_weight + vf_abs(origin.z * centre.dx) + vf_abs(origin.w * centre.dy);
    vf terms = vf_abs(plane.y * centre.dx) + vf_abs(plane.z * centre.dy);
    return (vf_abs(plane.x) + terms * (1.0f + cancellation)) * 0x1p-20f;
}

WIDE_INLINE position cell_centres(const batch *blocks, int first_block) {
    vi places = vi_load(blocks->places + first_block);
    vi x = (places & (TILE_SIZE * BLOCK_HEIGHT - 1)) >> (BLOCK_HEIGHT / 2),
       y = places >> TILE_BITS & -BLOCK_HEIGHT;
    return cell_centre((position){vi_to_float(x + blocks->into->area.left),
                                  vi_to_float(y + blocks->into->area.bottom)});
}

/* Returns the blocks that can go this way. */
WIDE_INLINE unsigned plan_blocks(const batch *blocks, int number, int first_block,
                                 block_plan *plans) {
    const draw_state *state = blocks->drawn->state;
    const texture_unit *unit = &state->units[number];
    const vm live = vm_first(blocks->count - first_block);
    const vi records =
        vi_select(live, vi_load(blocks->entries + first_block), vi_splat(blocks->entries[0])) &
        ENTRY_RECORD_MASK;
    const char *origins = blocks->into->records + offsetof(record, origin_x);
    const char *varyings =
        blocks->into->records + varying_offset(state->varyings.texcoords[number].first);
    const int32_t first_record = blocks->entries[0] & ENTRY_RECORD_MASK;
    vf4 origin = vf4_splat(origins + first_record),
        floats[2] = {vf4_splat(varyings + first_record),
                     vf4_splat(varyings + first_record + sizeof(oc_vec4))};
    if (vm_any(~vi_equal(records, vi_splat(first_record)))) {
        const lanes offsets = vi_spill(records);
        origin = vf4_gather(origins, &offsets);
        vf4_gather_run(varyings, &offsets, 2, floats);
    }
    const vf3 planes[2] = {vf4_xyz(floats[0]), {floats[0].w, floats[1].x, floats[1].y}};

    const position centre = cell_centres(blocks, first_block);
    const located from_origin = locate_position(origin, centre);
    const vm mild = shares_level(origin, centre);
    sloped at[2];
    vi choices = choose_plain_level(&unit->levels, origin, planes, from_origin, at),
       levels = (choices & (NEAREST_CHOICE - 1)) >> LEVEL_BITS;

    /* From the centre to the furthest pixel or centroid, with room for mild perspective. */
    const float pixels = blocks->drawn->multisampled ? 1.95f : 1.55f;
    extent extents[2];
#pragma GCC unroll 2
    for (int axis = 0; axis < 2; axis++) {
        vf reach =
            (vf_abs(at[axis].dx) + vf_abs(at[axis].dy)) * (from_origin.inverse_weight * pixels);
        extents[axis] = find_extent(unit->given.sampler.wrap[axis], at[axis].value,
                                    reach + rounding_error(origin, planes[axis], from_origin));
    }
    const oc_wrap *wrap = unit->given.sampler.wrap;
    const bool repeats = wrap[0] == OC_WRAP_REPEAT && wrap[1] == OC_WRAP_REPEAT;
    vi ways =
        plan_level(extents, unit->given.texture->images, levels, mild, repeats, &plans->levels[0]);
    if (vm_any(live & vi_has(choices, LEVEL - 1)))
        ways |= vi_shift_left(plan_level(extents, unit->given.texture->images, levels + 1, mild,
                                         repeats, &plans->levels[1]),
                              16);
    vf4_store_strided(
        plans, sizeof *plans,
        (vf4){extents[0].start, extents[1].start, vf_from_bits(choices), vf_from_bits(ways)});
    return vm_bits(live & (mild | vm_splat(!unit->levels.matters)) &
                   ~vi_has(choices, NEAREST_CHOICE));
}

#endif
