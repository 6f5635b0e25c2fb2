/* From a fragment's texture coordinates to its texel: projection, the face of a cube, and the
 * choice of mipmap levels (OpenGL 1.5, sections 3.8.6 to 3.8.9). */
#include "pipeline/pixels/texture_levels.h"

WIDE_INLINE sloped quotient(sloped top, sloped bottom, vf inverse_bottom) {
    vf value = top.value * inverse_bottom;
    return (sloped){value, (top.dx - value * bottom.dx) * inverse_bottom,
                    (top.dy - value * bottom.dy) * inverse_bottom};
}

WIDE_INLINE sloped sloped_select(vm mask, sloped a, sloped b) {
    return (sloped){vf_select(mask, a.value, b.value), vf_select(mask, a.dx, b.dx),
                    vf_select(mask, a.dy, b.dy)};
}

WIDE_INLINE sloped sloped_scale(sloped a, vf factor) {
    return (sloped){a.value * factor, a.dx * factor, a.dy * factor};
}

/* Turns a direction into s and t on the face that it points at, and returns the face. */
WIDE_INLINE vi project_onto_cube(sloped at[3]) {
    vf x = vf_abs(at[0].value), y = vf_abs(at[1].value), z = vf_abs(at[2].value),
       minus_one = vf_splat(-1);
    vm on_x = vf_less_equal(y, x) & vf_less_equal(z, x), on_y = ~on_x & vf_less_equal(z, y);
    sloped major = sloped_select(on_x, at[0], sloped_select(on_y, at[1], at[2]));
    vm negative = vf_less(major.value, vf_splat(0));
    vf sign = vf_select(negative, minus_one, vf_splat(1));
    sloped across[2] = {
        sloped_select(on_x, sloped_scale(at[2], -sign),
                      sloped_select(on_y, at[0], sloped_scale(at[0], sign))),
        sloped_select(on_y, sloped_scale(at[2], sign), sloped_scale(at[1], minus_one))};
    major = sloped_scale(major, sign * 2.0f);
    for (int axis = 0; axis < 2; axis++) {
        at[axis] = quotient(across[axis], major, 1.0f / major.value);
        at[axis].value += 0.5f;
    }
    return vi_select(on_x, vi_splat(0), vi_select(on_y, vi_splat(2), vi_splat(4))) +
           vi_select(negative, vi_splat(1), vi_splat(0));
}

/* Sampling is three short loops over the batch, as the CPU overlaps their turns better than those
 * of one long loop. The first finds each block's coordinates and levels. */

typedef struct block_lookups {
    vf coordinates[BATCH_BLOCKS][3];
    lanes choices[BATCH_BLOCKS];
} block_lookups;

/* The second puts together the lanes of a block that chose the same image. Mostly that is all. */

typedef struct texel_read {
    footprint levels[2];
    vm chosen, between; /* the lanes, and those of them that take some of the second level */
    int block;
} texel_read;

/* The third fetches and filters. */
WIDE_INLINE void run_reads(const texture_unit *unit, bool plain, const block_lookups *found,
                           const texel_read *reads, const texel_read *end, vi *texels) {
    for (const texel_read *read = reads; read < end; read++) {
        const lookup at = {unit, plain, found->coordinates[read->block]};
        spread_color color = filter_linear(&at, &read->levels[0], read->chosen);
        if (vm_any(read->between))
            color = color_lerp(color, filter_linear(&at, &read->levels[1], read->between),
                               lerp_weight(vi_load(found->choices[read->block].at)));
        texels[read->block] = vi_select(read->chosen, color_join(color), texels[read->block]);
    }
}

static vi read_anywhere(const texture_unit *unit, const vf *coordinates, vi choices, int32_t choice,
                        vm chosen, vm between) {
    const oc_image *image = &unit->given.texture->images[choice % NEAREST_CHOICE / LEVEL];
    vi color = WIDE(filter_anywhere)(unit, coordinates, image, choice & NEAREST_CHOICE, chosen);
    if (!vm_any(between)) return color;
    vi smaller =
        WIDE(filter_anywhere)(unit, coordinates, image + 1, choice & NEAREST_CHOICE, between);
    return color_join(color_lerp(color_spread(color), color_spread(smaller), lerp_weight(choices)));
}

WIDE_INLINE void read_texels(batch *blocks, int number, bool plain, const block_lookups *found,
                             unsigned waiting) {
    const texture_unit *unit = &blocks->drawn->state->units[number];
    const oc_image *images = unit->given.texture->images;
    const bool volume = !plain && unit->given.texture->kind == OC_TEXTURE_3D,
               one_sample = blocks->into->samples == 1;
    vi *texels = blocks->texels[number];
    if (!unit->levels.matters && unit->levels.magnified_by_nearest &&
        unit->given.texture->kind <= OC_TEXTURE_1D) {
        WIDE(filter_all_nearest)(unit, found->coordinates, waiting, texels);
        return;
    }
    texel_read reads[BATCH_BLOCKS + LANES];

    while (waiting) {
        texel_read *next = reads;
        for (; waiting && next < reads + BATCH_BLOCKS; waiting &= waiting - 1) {
            const ptrdiff_t i = __builtin_ctz(waiting);
            const lookup at = {unit, plain, found->coordinates[i]};
            const vi choices = vi_load(found->choices[i].at);
            vm left = one_sample ? blocks->covered[i][0] : live_pixels(blocks, (int)i);
            while (vm_any(left)) {
                uint32_t choice = (uint32_t)found->choices[i].at[__builtin_ctz(vm_bits(left))];
                vm chosen = left & ~vi_has(choices ^ (int32_t)choice, -LEVEL),
                   between = chosen & vi_has(choices, LEVEL - 1);
                left &= ~chosen;
                if (volume || choice & NEAREST_CHOICE) {
                    texels[i] = vi_select(chosen,
                                          read_anywhere(unit, at.coordinates, choices,
                                                        (int32_t)choice, chosen, between),
                                          texels[i]);
                    continue;
                }
                next->chosen = chosen, next->between = between, next->block = (int)i;
                find_footprint(&at, &images[choice / LEVEL], &next->levels[0]);
                if (vm_any(between))
                    find_footprint(&at, &images[choice / LEVEL + 1], &next->levels[1]);
                next++;
            }
        }
        run_reads(unit, plain, found, reads, next, texels);
    }
}

WIDE_INLINE void look_up_plainly(record_reader from, int number, unsigned chosen_blocks,
                                 block_lookups *found) {
    const draw_state *state = from.blocks->drawn->state;
    const texture_unit *unit = &state->units[number];
    const int first = state->varyings.texcoords[number].first;
    FOR_EACH_BIT (i, chosen_blocks) {
        vf4 origin;
        vf3 planes[2];
        read_record(from, i, offsetof(record, origin_x), 1, &origin);
        read_planes(from, i, first, 2, planes);
#pragma GCC unroll 2
        for (int axis = 0; axis < 2; axis++)
            found->coordinates[i][axis] =
                wrap_coordinate(unit->given.sampler.wrap[axis],
                                planes[axis].x + change_from_origin(from.blocks, i, planes[axis]));

        position pixel = block_position(from.blocks, i), centre = cell_centre(pixel);
        vm mild = shares_level(origin, centre);
        position at = {vf_select(mild, centre.x, pixel.x), vf_select(mild, centre.y, pixel.y)};
        sloped coordinates[2];
        vi_store(found->choices[i].at,
                 choose_plain_level(&unit->levels, origin, planes, locate_position(origin, at),
                                    coordinates));
    }
}

void WIDE(sample_by_pixels)(batch *blocks, int unit, unsigned chosen_blocks) {
    block_lookups found;
    WITH_READER(blocks, look_up_plainly, unit, chosen_blocks, &found);
    read_texels(blocks, unit, true, &found, chosen_blocks);
}

WIDE_INLINE void look_up_generally(record_reader from, int number, bool has_levels,
                                   block_lookups *found) {
    const draw_state *state = from.blocks->drawn->state;
    const texture_unit *unit = &state->units[number];
    const texcoord_layout layout = state->varyings.texcoords[number];
    const oc_texture_kind kind = unit->given.texture->kind;
    const oc_wrap *wrap = unit->given.sampler.wrap;
    for (ptrdiff_t i = 0, count = from.blocks->count; i < count; i++) {
        vf4 origin;
        vf3 planes[4];
        sloped at[4];
        read_record(from, i, offsetof(record, origin_x), 1, &origin);
        read_planes(from, i, layout.first, 4, planes);
#pragma GCC unroll 4
        for (int n = 0; n < 4; n++)
            at[n] = sloped_at(planes[n], origin, change_from_origin(from.blocks, i, planes[n]));
        if (layout.projective) {
            vf inverse_q = 1.0f / at[3].value;
#pragma GCC unroll 3
            for (int axis = 0; axis < 3; axis++) at[axis] = quotient(at[axis], at[3], inverse_q);
        }

        vi faces = kind == OC_TEXTURE_CUBE
                       ? project_onto_cube(at) * (unit->given.texture->levels * LEVEL)
                       : vi_splat(0);
        vf *coordinates = found->coordinates[i], inverse_weight = from.blocks->at[i].inverse_weight;
        coordinates[0] = wrap_coordinate(wrap[0], at[0].value);
        coordinates[1] = wrap_coordinate(wrap[1], at[1].value);
        coordinates[2] =
            wrap_coordinate(kind == OC_TEXTURE_3D ? wrap[2] : OC_WRAP_EDGE, at[2].value);
        vi choices = !has_levels             ? magnified_choice(&unit->levels)
                     : kind == OC_TEXTURE_3D ? choose_level(&unit->levels, at, 3, inverse_weight)
                                             : choose_level(&unit->levels, at, 2, inverse_weight);
        vi_store(found->choices[i].at, choices + faces);
    }
}

WIDE_INLINE vi depth_as_color(oc_depth_color mode, vi grey) {
    return mode == OC_DEPTH_AS_LUMINANCE ? grey | ALPHA_BITS
           : mode == OC_DEPTH_AS_ALPHA   ? grey & ALPHA_BITS
                                         : grey;
}

STAGE(sample_any_texture) {
    const oc_texture_unit *given = &blocks->drawn->state->units[unit].given;
    block_lookups found;
    /* Without levels, as for most shadow maps, the derivatives are never computed. */
    if (blocks->drawn->state->units[unit].levels.matters)
        look_up_generally(any_reader(blocks), unit, true, &found);
    else
        WITH_READER(blocks, look_up_generally, unit, false, &found);
    read_texels(blocks, unit, false, &found, (1u << blocks->count) - 1);
    for (int i = 0; is_depth_texture(given->texture) && i < blocks->count; i++)
        blocks->texels[unit][i] =
            depth_as_color(given->sampler.depth_color, blocks->texels[unit][i]);
}
