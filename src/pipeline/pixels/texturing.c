/* Each pixel's coordinates in a texture, and its choice of image. */
#include "pipeline/pixels/texture_cube.h"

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
    WIDE(read_plain_texels)(blocks, unit, &found, chosen_blocks);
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
        vi choices = magnified_choice(&unit->levels);
        if (has_levels && kind == OC_TEXTURE_3D)
            choices = choose_level(&unit->levels, at, 3, inverse_weight);
        else if (has_levels)
            choices = choose_level(&unit->levels, at, 2, inverse_weight);
        vi_store(found->choices[i].at, choices + faces);
    }
}

WIDE_INLINE vi depth_as_color(oc_depth_color mode, vi grey) {
    if (mode == OC_DEPTH_AS_LUMINANCE) return grey | ALPHA_BITS;
    return mode == OC_DEPTH_AS_ALPHA ? grey & ALPHA_BITS : grey;
}

STAGE(sample_any_texture) {
    const oc_texture_unit *given = &blocks->drawn->state->units[unit].given;
    block_lookups found;
    /* Without levels, as for most shadow maps, the derivatives are never computed. */
    if (blocks->drawn->state->units[unit].levels.matters)
        look_up_generally(any_reader(blocks), unit, true, &found);
    else
        WITH_READER(blocks, look_up_generally, unit, false, &found);
    WIDE(read_any_texels)(blocks, unit, &found);
    for (int i = 0; is_depth_texture(given->texture) && i < blocks->count; i++)
        blocks->texels[unit][i] =
            depth_as_color(given->sampler.depth_color, blocks->texels[unit][i]);
}
