/* Planning how to read a plain texture for blocks that are each all of one shape. The level, the
 * repeat of the texture and the texels to load are found for LANES blocks at once. */
#ifndef OC_PIPELINE_TEXTURE_PLANS_H
#define OC_PIPELINE_TEXTURE_PLANS_H

#include "pipeline/pixels/texture_levels.h"

/* How a block's texels are fetched from one level, the quickest first. */
typedef enum fetch_way { HALF_WINDOW, WHOLE_WINDOW, IN_PAIRS, WINDOW_AT_EDGE } fetch_way;

/* A word for each block. A pointer to one block's first word reaches the rest by constants. */
typedef int32_t plan_words[BATCH_BLOCKS];
typedef float plan_floats[BATCH_BLOCKS];

typedef struct level_plan {
    plan_floats scales[2];   /* from `starts` to fixed point; negative if mirrored */
    plan_words shifts[2];    /* the centre of the window's first texel, or of the image's */
    plan_words left, bottom; /* that texel; the first in bytes */
    plan_words ways;
} level_plan;

typedef struct batch_plan {
    plan_words choices;
    plan_words images;     /* in bytes from the texture's first */
    plan_words planes;     /* of s and t, in bytes from the first record */
    plan_floats starts[2]; /* s and t where this repeat of the texture has texel 0 */
    level_plan levels[2];
    /* Bits for blocks: those with one choice for all pixels, and those of them that have a way. */
    unsigned chosen, planned;
    unsigned nearest, at_edge; /* by the filter that they chose, and by their ways */
} batch_plan;

/* Along one axis, in texture coordinates. Each lane is a block. */
typedef struct extent {
    vf start, sign;
    vf low, high; /* bounds on its pixels, within that repeat */
} extent;

WIDE_INLINE extent find_extent(oc_wrap wrap, vf centre, vf reach) {
    vf start = vf_splat(0), sign = vf_splat(1);
    if (wrap == OC_WRAP_REPEAT) start = vf_floor(centre);
    if (wrap == OC_WRAP_MIRROR) {
        start = mirror_start(centre);
        sign = vf_select(vf_less(centre, start), -sign, sign);
    }
    vf wrapped = (centre - start) * sign;
    return (extent){start, sign, wrapped - reach, wrapped + reach};
}

/* An extent in the texels of one level. */
typedef struct span {
    vf scale;
    vi first, last; /* that the block may touch */
    vi size;        /* of the level */
} span;

WIDE_INLINE span find_span(const extent *along, int base_size, vi levels) {
    /* The filter's half texel, and more than positions are rounded by. */
    const float margin = 0.5f + 1.0f / 64, far = 0x1p20f;
    vf halving = vf_from_bits(vi_shift_left(127 - levels, 23));
    vf size = vf_max(vf_floor((float)base_size * halving), vf_splat(1));
    /* NaN makes the widest span. */
    vf first = vf_clamp(along->low * size - margin, -far, far);
    vf last = vf_max(vf_min(along->high * size + margin, vf_splat(far)), first);
    return (span){size * along->sign * (float)TEXEL, vf_round(vf_floor(first)),
                  vf_round(vf_floor(last)), vf_round(size)};
}

WIDE_INLINE vm is_in_level(const span *along) {
    return vi_less(vi_splat(-1), along->first) & vi_less(along->last, along->size);
}

WIDE_INLINE vm fits_window(const span *along, int side) {
    return vi_less(along->last - along->first, vi_splat(side)) &
           vi_less(vi_splat(side - 1), along->size);
}

/* Clamping and mirroring bring what is beyond an edge no further in than the span already reaches.
 */
WIDE_INLINE span wrap_span(oc_wrap wrap, span along) {
    if (wrap == OC_WRAP_REPEAT) return along;
    along.first = vi_max(vi_min(along.first, along.size - 1), vi_splat(0));
    along.last = vi_max(vi_min(along.last, along.size - 1), vi_splat(0));
    return along;
}

WIDE_INLINE vi window_start(const span *along, vi side, vm windowed) {
    vm within = is_in_level(along);
    vi first = vi_select(within, vi_min(along->first, along->size - side),
                         along->first + (along->first >> 31 & along->size));
    return vi_select(windowed, first, vi_splat(0));
}

/* Returns the blocks that there is a way for. */
WIDE_INLINE vm plan_level(const texture_unit *unit, const extent extents[2], vi levels,
                          int first_block, level_plan *plan, vm *at_edge) {
    const oc_wrap *wrap = unit->given.sampler.wrap;
    const oc_image *base = unit->given.texture->images;
    span across = find_span(&extents[0], base->width, levels);
    span up = find_span(&extents[1], base->height, levels);
    const vm inside = is_in_level(&across) & is_in_level(&up);
    across = wrap_span(wrap[0], across);
    up = wrap_span(wrap[1], up);
    vm fits = fits_window(&across, WINDOW_SIDE) & fits_window(&up, WINDOW_SIDE);
    vm inner = fits & inside, half = inner & fits_window(&up, WINDOW_SIDE / 2);

    vi columns = vi_splat(WINDOW_SIDE), rows = vi_select(half, columns >> 1, columns);
    const vi left = window_start(&across, columns, fits), bottom = window_start(&up, rows, fits);
    vi_store(plan->scales[0] + first_block, vf_bits(across.scale));
    vi_store(plan->scales[1] + first_block, vf_bits(up.scale));
    vi_store(plan->shifts[0] + first_block, left * TEXEL + TEXEL / 2);
    vi_store(plan->shifts[1] + first_block, bottom * TEXEL + TEXEL / 2);
    vi_store(plan->left + first_block, left * (int32_t)sizeof(int32_t));
    vi_store(plan->bottom + first_block, bottom);

    vi ways = vi_select(fits, vi_splat(WINDOW_AT_EDGE), vi_splat(IN_PAIRS));
    ways = vi_select(half, vi_splat(HALF_WINDOW), vi_select(inner, vi_splat(WHOLE_WINDOW), ways));
    vi_store(plan->ways + first_block, ways);
    *at_edge |= fits & ~inside;
    return has_border(wrap[0]) || has_border(wrap[1]) ? inside : inside | fits;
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
    const box area = blocks->into->area;
    vi places = vi_load(blocks->places + first_block);
    vf x = vi_to_float(places & (TILE_SIZE * BLOCK_HEIGHT - 1)) * (1.0f / BLOCK_HEIGHT);
    vf y = vi_to_float(places >> TILE_BITS & -BLOCK_HEIGHT);
    return cell_centre((position){x + (float)area.left, y + (float)area.bottom});
}

/* Each block's origin, and its planes of s and t. */
WIDE_INLINE vf4 read_block_records(const batch *blocks, int first_block, vm live, int first_varying,
                                   vf3 planes[2]) {
    const char *origins = blocks->into->records + offsetof(record, origin_x);
    const char *varyings = blocks->into->records + varying_offset(first_varying);
    const int32_t first = blocks->entries[0] & ENTRY_RECORD_MASK;
    vi records = vi_select(live, vi_load(blocks->entries + first_block) & ENTRY_RECORD_MASK,
                           vi_splat(first));
    vf4 origin = vf4_splat(origins + first);
    vf4 floats[2] = {vf4_splat(varyings + first), vf4_splat(varyings + first + sizeof(oc_vec4))};
    if (vm_any(~vi_equal(records, vi_splat(first)))) {
        const lanes offsets = vi_spill(records);
        origin = vf4_gather(origins, &offsets);
        vf4_gather_run(varyings, &offsets, 2, floats);
    }
    unpack_planes(floats, 2, planes);
    return origin;
}

WIDE_INLINE void plan_blocks(const batch *blocks, int number, int first_block, batch_plan *made) {
    const draw_state *state = blocks->drawn->state;
    const texture_unit *unit = &state->units[number];
    const vm live = vm_first(blocks->count - first_block);
    vf3 planes[2];
    vf4 origin = read_block_records(blocks, first_block, live,
                                    state->varyings.texcoords[number].first, planes);

    const position cell = cell_centres(blocks, first_block);
    const located centre = locate_position(origin, cell);
    const vm mild = shares_level(origin, cell);
    sloped at[2];
    vi choices = choose_plain_level(&unit->levels, origin, planes, centre, at);

    /* From the centre to the furthest pixel or centroid, with room for mild perspective. No lane is
     * checked later, so the reach must never fall short. */
    const vf pixels = centre.inverse_weight * (blocks->drawn->multisampled ? 1.95f : 1.55f);
    extent extents[2];
#pragma GCC unroll 2
    for (int axis = 0; axis < 2; axis++) {
        vf reach = (vf_abs(at[axis].dx) + vf_abs(at[axis].dy)) * pixels +
                   rounding_error(origin, planes[axis], centre);
        extents[axis] = find_extent(unit->given.sampler.wrap[axis], at[axis].value, reach);
    }

    const vi levels = (choices & (NEAREST_CHOICE - 1)) >> LEVEL_BITS;
    const vm between = live & vi_has(choices, LEVEL - 1);
    vm at_edge = vm_splat(false);
    vm has_way = plan_level(unit, extents, levels, first_block, &made->levels[0], &at_edge);
    if (vm_any(between))
        has_way &= plan_level(unit, extents, levels + 1, first_block, &made->levels[1], &at_edge) |
                   ~between;

    vi_store(made->starts[0] + first_block, vf_bits(extents[0].start));
    vi_store(made->starts[1] + first_block, vf_bits(extents[1].start));
    vi_store(made->images + first_block, halves_dot(levels, vi_splat(sizeof(oc_image))));
    vi_store(made->planes + first_block,
             (vi_load(blocks->entries + first_block) & ENTRY_RECORD_MASK) +
                 (int32_t)varying_offset(state->varyings.texcoords[number].first));
    vi_store(made->choices + first_block, choices);
    made->nearest |= vm_bits(vi_has(choices, NEAREST_CHOICE)) << first_block;
    made->at_edge |= vm_bits(at_edge) << first_block;
    made->chosen |= vm_bits(mild | vm_splat(!unit->levels.matters)) << first_block;
    made->planned |= vm_bits(live & mild & has_way) << first_block;
}

#endif
