/* Each pixel's coordinates in a texture, and its choice of image. */
#include "pipeline/pixels/texture_cube.h"

WIDE_INLINE vi choose_by_pixels(record_reader from, ptrdiff_t i, const level_rules *rules,
                                const vf3 planes[2]) {
    vf4 origin;
    read_record(from, i, offsetof(record, origin_x), 1, &origin);
    position pixel = block_position(from.blocks, i), centre = cell_centre(pixel);
    vm mild = shares_level(origin, centre);
    position at = {vf_select(mild, centre.x, pixel.x), vf_select(mild, centre.y, pixel.y)};
    sloped coordinates[2];
    return choose_plain_level(rules, origin, planes, locate_position(origin, at), coordinates);
}

WIDE_INLINE ptrdiff_t list_plainly(record_reader from, int unit, const texel_demand *wanted,
                                   unsigned known, const int32_t *choices, pixel_list *list) {
    const draw_state *state = from.blocks->drawn->state;
    const level_rules *rules = &state->units[unit].levels;
    const int first = state->varyings.texcoords[unit].first;
    ptrdiff_t count = 0;
    FOR_EACH_BIT (i, wanted->blocks) {
        vf3 planes[2];
        read_planes(from, i, first, 2, planes);
        const vf at[2] = {value_at(planes[0], from.blocks->at[i]),
                          value_at(planes[1], from.blocks->at[i])};
        vi choice =
            known >> i & 1 ? vi_splat(choices[i]) : choose_by_pixels(from, i, rules, planes);
        count = list_pixels(list, count, wanted->pixels[i], at, 2, choice);
    }
    return count;
}

void WIDE(sample_by_pixels)(batch *blocks, int unit, const texel_demand *wanted, unsigned known,
                            const int32_t *choices) {
    pixel_list list;
    ptrdiff_t count = WITH_READER(blocks, list_plainly, unit, wanted, known, choices, &list);
    WIDE(filter_listed)(blocks, unit, wanted, &list, count);
}

/* Gives a block the texel that lies around the drawn part, and returns the pixels that it suits. */
WIDE_INLINE vm take_blank_texel(const texture_unit *unit, const sloped at[3], vi *texels) {
    const drawn_part *drawn = &unit->drawn;
    *texels = vi_splat((int32_t)drawn->blank);
    if (is_depth_texture(unit->given.texture))
        *texels = depth_color(&unit->given.sampler, *texels, vf_saturate(at[2].value));
    return vf_less(at[0].value, vf_splat(drawn->low[0])) |
           vf_less(vf_splat(drawn->high[0]), at[0].value) |
           vf_less(at[1].value, vf_splat(drawn->low[1])) |
           vf_less(vf_splat(drawn->high[1]), at[1].value);
}

WIDE_INLINE ptrdiff_t list_generally(record_reader from, int number, bool has_levels,
                                     texel_demand *wanted, pixel_list *list) {
    const draw_state *state = from.blocks->drawn->state;
    const texture_unit *unit = &state->units[number];
    const texcoord_layout layout = state->varyings.texcoords[number];
    const oc_texture_kind kind = unit->given.texture->kind;
    ptrdiff_t listed = 0;
    FOR_EACH_BIT (i, wanted->blocks) {
        vf4 origin;
        vf3 planes[4];
        sloped at[4];
        read_record(from, i, offsetof(record, origin_x), 1, &origin);
        read_planes(from, i, layout.first, 4, planes);
#pragma GCC unroll 4
        for (int n = 0; n < 4; n++)
            at[n] = sloped_at(planes[n], origin, change_from_origin(planes[n], from.blocks->at[i]));
        if (layout.projective) {
            vf inverse_q = 1.0f / at[3].value;
#pragma GCC unroll 3
            for (int axis = 0; axis < 3; axis++) at[axis] = quotient(at[axis], at[3], inverse_q);
        }

        if (!has_levels && unit->drawn.known) {
            wanted->pixels[i] &= ~take_blank_texel(unit, at, &from.blocks->texels[number][i]);
            if (!vm_any(wanted->pixels[i])) continue;
        }

        vi faces = kind == OC_TEXTURE_CUBE
                       ? project_onto_cube(at) * (unit->given.texture->levels * LEVEL)
                       : vi_splat(0);
        vf inverse_weight = from.blocks->at[i].inverse_weight;
        vi choices = magnified_choice(&unit->levels);
        if (has_levels && kind == OC_TEXTURE_3D)
            choices = choose_level(&unit->levels, at, 3, inverse_weight);
        else if (has_levels)
            choices = choose_level(&unit->levels, at, 2, inverse_weight);
        listed = list_pixels(list, listed, wanted->pixels[i],
                             (vf[]){at[0].value, at[1].value, at[2].value}, 3, choices + faces);
    }
    return listed;
}

STAGE(sample_any_texture) {
    texel_demand wanted;
    find_demand(blocks, unit, &wanted);
    pixel_list list;
    /* Without levels, as for most shadow maps, the derivatives are never computed. */
    ptrdiff_t count = blocks->drawn->state->units[unit].levels.matters
                          ? list_generally(any_reader(blocks), unit, true, &wanted, &list)
                          : WITH_READER(blocks, list_generally, unit, false, &wanted, &list);
    WIDE(filter_listed)(blocks, unit, &wanted, &list, count);
}
