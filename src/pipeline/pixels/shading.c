/* Stages that give a fragment its colour, apart from texturing. */
#include "pipeline/pixels/fragment_stages.h"
#include "pipeline/shaders.h"

/* A pixel's centre may lie outside a multisampled shape, and outside a small one the varyings are
 * soon far out of range. The mean of the samples inside it is safe. They are found anew, since
 * those that are left in the batch depend on what else had been drawn by then. */
static position centroid(const batch *blocks, int i, position centre) {
    vf4 steps = record_floats(blocks, i, offsetof(record, edge_steps));
    vf4 values = record_floats(blocks, i, offsetof(record, edge_values));
    vi offsets = halves_subtract(block_pixels(blocks, i), vf_bits(steps.w));
    vi edge_steps[3] = {vf_bits(steps.x), vf_bits(steps.y), vf_bits(steps.z)};
    vi edge_values[3] = {vf_bits(values.x), vf_bits(values.y), vf_bits(values.z)};
    for (int k = 0; k < 3; k++)
        edge_values[k] += vi_shift_left(halves_dot(edge_steps[k], offsets), OC_SUBPIXEL_BITS);

    vf x = vf_splat(0), y = x, total = x;
    for (int sample = 0; sample < MAX_SAMPLES; sample++) {
        vi offset = vi_splat(place_of(sample_x[sample] & 0xffff, sample_y[sample])),
           signs = vi_splat(0);
        for (int k = 0; k < 3; k++) signs |= edge_values[k] + halves_dot(edge_steps[k], offset);
        vm inside = ~vi_less(signs, vi_splat(0));
        x = vf_select(inside, x + (float)sample_x[sample], x);
        y = vf_select(inside, y + (float)sample_y[sample], y);
        total = vf_select(inside, total + (float)OC_SUBPIXELS, total);
    }
    vf scale = 1.0f / vf_max(total, vf_splat(1));
    return (position){centre.x + x * scale, centre.y + y * scale};
}

WIDE_INLINE void locate_block(batch *blocks, int i) {
    /* Lanes outside the shape may be past its horizon. These keep them finite. */
    const float least_weight = 1e-12f, most_weight = 1e12f;
    const vm *covered = blocks->covered[i];
    position at = position_of(block_pixels(blocks, i));
    if (blocks->drawn->multisampled && vm_any(~(covered[0] & covered[1] & covered[2] & covered[3])))
        at = centroid(blocks, i, at);

    vf4 origin = record_floats(blocks, i, offsetof(record, origin_x));
    vf dx = at.x - origin.x, dy = at.y - origin.y;
    vf inverse_weight =
        1.0f / vf_clamp(1.0f + (origin.z * dx + origin.w * dy), least_weight, most_weight);
    blocks->dx[i] = dx * inverse_weight;
    blocks->dy[i] = dy * inverse_weight;
    blocks->inverse_weight[i] = inverse_weight;
    blocks->weight_dx[i] = origin.z;
    blocks->weight_dy[i] = origin.w;
}

STAGE(locate) {
    for (int i = 0; i < blocks->count; i++) locate_block(blocks, i);
}

WIDE_INLINE vi flat_color(const batch *blocks, int i) {
    if (blocks->mixed)
        return vi_gather(blocks->into->records + offsetof(record, flat_color), &blocks->records[i]);
    return vi_splat((int32_t)block_record(blocks, i)->flat_color);
}

/* Red, green, blue and alpha: four planes of three floats, fetched as three fours. */
WIDE_INLINE vf4 smooth_color(const batch *blocks, int i) {
    vf4 a = record_floats(blocks, i, varying_offset(0)),
        b = record_floats(blocks, i, varying_offset(0) + sizeof(oc_vec4)),
        c = record_floats(blocks, i, varying_offset(0) + 2 * sizeof(oc_vec4));
    vf dx = blocks->dx[i], dy = blocks->dy[i];
    return (vf4){a.x + (a.y * dx + a.z * dy), a.w + (b.x * dx + b.y * dy),
                 b.z + (b.w * dx + c.x * dy), c.y + (c.z * dx + c.w * dy)};
}

WIDE_INLINE vi packed_smooth_color(const batch *blocks, int i) {
    vf4 color = smooth_color(blocks, i);
    return color_pack(color.x, color.y, color.z, color.w);
}

WIDE_INLINE vi pack_rgb(vf3 color) {
    return color_pack(color.x, color.y, color.z, vf_splat(0));
}

STAGE(interpolate_color) {
    int secondary = blocks->drawn->state->varyings.secondary_color;
    for (int i = 0; i < blocks->count; i++) {
        blocks->color[i] = blocks->primary[i] = blocks->entries[i] & ENTRY_FLAT
                                                    ? flat_color(blocks, i)
                                                    : packed_smooth_color(blocks, i);
        if (secondary) blocks->secondary[i] = pack_rgb(varying3(blocks, i, secondary));
    }
}

STAGE(write_interpolated_color) {
    const int32_t written = (int32_t)blocks->drawn->written_color_bits;
    for (int i = 0; i < blocks->count; i++) {
        bool flat = blocks->entries[i] & ENTRY_FLAT;
        if (!flat) locate_block(blocks, i);
        vi color = flat ? flat_color(blocks, i) : packed_smooth_color(blocks, i);
        for (int sample = 0; sample < blocks->into->samples; sample++)
            store_color(block_words(blocks->into, COLOR_PLANE, sample, blocks->places[i]),
                        blocks->covered[i][sample], color, written);
    }
}

STAGE(run_shader) {
    const draw_state *state = blocks->drawn->state;
    const varying_layout *layout = &state->varyings;
    shader_function *shade = WIDE(shaders)[state->shader]->shade;
    surface at = {0};
    for (int i = 0; i < blocks->count; i++) {
        vf4 color = smooth_color(blocks, i);
        at.color = vf4_xyz(color);
        at.alpha = color.w;
        if (layout->secondary_color)
            at.secondary_color = varying3(blocks, i, layout->secondary_color);
        if (layout->normal) at.normal = vf3_normalize(varying3(blocks, i, layout->normal));
        if (layout->position) at.position = varying3(blocks, i, layout->position);
        if (layout->back) at.back = vf_less(vf_splat(0.5f), varying(blocks, i, layout->back));

        shaded result;
        shade(&state->uniforms, &at, &result);
        vf3 primary =
            layout->secondary_color ? result.color : vf3_add(result.color, result.highlight);
        blocks->color[i] = blocks->primary[i] =
            color_pack(primary.x, primary.y, primary.z, result.alpha);
        if (layout->secondary_color) blocks->secondary[i] = pack_rgb(result.highlight);
    }
}

STAGE(add_secondary_color) {
    for (int i = 0; i < blocks->count; i++)
        blocks->color[i] = bytes_add(blocks->color[i], blocks->secondary[i]);
}

/* How much of the fragment's own colour is left (OpenGL 1.5, section 3.10). */
WIDE_INLINE vf fog_factor(const oc_fog_state *fog, vf distance) {
    const float log2_e = 1.44269504f;
    if (fog->mode == OC_FOG_LINEAR)
        return (fog->end - distance) * (fog->end != fog->start ? 1 / (fog->end - fog->start) : 1);
    vf thickness = distance * fog->density;
    return vf_exp2((fog->mode == OC_FOG_EXP2 ? thickness * thickness : thickness) * -log2_e);
}

STAGE(apply_fog) {
    const oc_fog_state fog = pipeline_of(blocks)->fog;
    const int number = blocks->drawn->state->varyings.fog;
    const vi color = pack_rgb(vf3_splat(fog.color));
    for (int i = 0; i < blocks->count; i++) {
        vf distance = varying(blocks, i, number);
        vi clear = channel_pack(fog_factor(&fog, fog.use_coordinate ? distance : vf_abs(distance)));
        blocks->color[i] =
            color_with_alpha(color_mix(color, blocks->color[i], clear), blocks->color[i]);
    }
}
