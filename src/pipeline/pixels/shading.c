/* Stages that give a fragment its colour, apart from texturing. */
#include "pipeline/pixels/fragment_stages.h"
#include "pipeline/pixels/ramps.h"
#include "pipeline/pixels/small_shapes.h"
#include "pipeline/shaders.h"

/* A pixel's centre may lie outside a multisampled shape, and outside a small one the varyings are
 * soon far out of range. The mean of the samples inside it is safe. They are found anew, since
 * those that are left in the batch depend on what else had been drawn by then. */
static position centroid(batch *blocks, ptrdiff_t i, position centre) {
    vf4 words[2];
    read_record(any_reader(blocks), i, offsetof(record, edges), 2, words);
    const small_edges edges = unpack_edges(words);

    vf x = vf_splat(0), y = x, total = x;
#pragma GCC unroll 4
    for (int sample = 0; sample < MAX_SAMPLES; sample++) {
        vm inside = has_sample(&edges, block_pixels(blocks, i), sample_x[sample], sample_y[sample]);
        x = vf_select(inside, x + (float)sample_x[sample], x);
        y = vf_select(inside, y + (float)sample_y[sample], y);
        total = vf_select(inside, total + (float)OC_SUBPIXELS, total);
    }
    vf scale = 1.0f / vf_max(total, vf_splat(1));
    return (position){centre.x + x * scale, centre.y + y * scale};
}

WIDE_INLINE void locate_blocks(record_reader from, bool multisampled) {
    batch *blocks = from.blocks;
    const tile *into = blocks->into;
    const position first_block = into->first_block;
    for (ptrdiff_t i = 0, count = blocks->count; i < count; i++) {
        const vm *covered = blocks->covered[i];
        position at = position_at(first_block, corner_at(into, blocks->places[i]));
        if (multisampled && vm_any(~(covered[0] & covered[1] & covered[2] & covered[3])))
            at = centroid(blocks, i, at);

        vf4 origin;
        read_record(from, i, offsetof(record, origin_x), 1, &origin);
        blocks->at[i] = locate_position(origin, at);
    }
}

STAGE(locate) {
    if (blocks->drawn->multisampled)
        locate_blocks(any_reader(blocks), true);
    else
        WITH_READER(blocks, locate_blocks, false);
}

/* Sloping ramps are left to a mixed batch only by the classic algorithms, and in a target of four
 * samples with multisampling off. */
static vi mixed_ramp_color(record_reader from, ptrdiff_t i) {
    vf4 words[3];
    read_record(from, i, offsetof(record, edges.limits[2]), 3, words);
    const wide_ramp ramp = {vf_bits(words[0].z),
                            vf_bits(words[0].w),
                            vf_bits(words[1].w),
                            {vf_bits(words[2].z), vf_bits(words[2].w)}};
    return ramp_color(ramp, block_pixels(from.blocks, i));
}

WIDE_INLINE vi color_of_ramp(record_reader from, ptrdiff_t i) {
    if (from.mixed && from.blocks->drawn->has_sloping_ramps) return mixed_ramp_color(from, i);
    if (from.mixed)
        return vi_gather(from.records + offsetof(record, color), &from.blocks->records[i]);
    const record *shape = entry_record(from.records, from.blocks->entries[i]);
    return shape->red_blue_start & RAMP_SLOPES
               ? ramp_color(splat_ramp(shape), block_pixels(from.blocks, i))
               : vi_splat(shape->color);
}

/* Unless `is_located`, the origin is read with the colour's planes, which follow it. */
WIDE_INLINE vi color_of_block(record_reader from, ptrdiff_t i, bool is_located) {
    const batch *blocks = from.blocks;
    if (blocks->entries[i] & ENTRY_RAMP) return color_of_ramp(from, i);
    const bool has_ramps = from.mixed && vm_any(blocks->ramps[i]);
    vf4 floats[4];
    vf3 planes[4];
    located at;
    if (is_located) {
        read_planes(from, i, 0, 4, planes);
        at = blocks->at[i];
    } else {
        read_record(from, i, offsetof(record, origin_x), 4, floats);
        unpack_planes(floats + 1, 4, planes);
        at = locate_position(floats[0], block_position(blocks, i));
    }
    vi color = color_at(planes, at);
    /* A record with a ramp may have no varyings, and what was read in their place is of no use. */
    return has_ramps ? vi_select(blocks->ramps[i], color_of_ramp(from, i), color) : color;
}

/* A program that only interpolates colour has no stage `locate`. A multisampled one needs it, but
 * not for ramps. Returns whether the batch is located. */
static bool locate_for_color(batch *blocks) {
    if (!blocks->drawn->only_interpolates_color) return true;
    if (!blocks->drawn->multisampled) return false;
    int32_t all = ENTRY_RAMP;
    for (int i = 0; all && i < blocks->count; i++) all &= blocks->entries[i];
    if (!all) WIDE(locate)(blocks, 0);
    return true;
}

WIDE_INLINE vf3 interpolate_three(record_reader from, ptrdiff_t i, int first) {
    vf values[3];
    interpolate(from, i, first, 3, values);
    return (vf3){values[0], values[1], values[2]};
}

WIDE_INLINE vi pack_rgb(vf3 color) {
    return color_pack(color.x, color.y, color.z, vf_splat(0));
}

WIDE_INLINE void interpolate_colors(record_reader from, bool is_located) {
    const int secondary = from.blocks->drawn->state->varyings.secondary_color;
    batch *blocks = from.blocks;
    for (ptrdiff_t i = 0, count = blocks->count; i < count; i++)
        blocks->color[i] = blocks->primary[i] = color_of_block(from, i, is_located);
    for (ptrdiff_t i = 0; secondary && i < blocks->count; i++)
        blocks->secondary[i] = pack_rgb(interpolate_three(from, i, secondary));
}

/* A large shape of one colour fills whole batches. */
static bool is_all_one_color(const batch *blocks) {
    const int32_t entry = blocks->entries[0];
    vm others = vm_splat(blocks->mixed || !(entry & ENTRY_RAMP));
    for (int first = 0; first < blocks->count; first += LANES)
        others |= vm_first(blocks->count - first) &
                  ~vi_equal(vi_load(blocks->entries + first), vi_splat(entry));
    return !vm_any(others) && !(block_record(blocks, 0)->red_blue_start & RAMP_SLOPES);
}

STAGE(interpolate_color) {
    if (!blocks->drawn->state->varyings.secondary_color && is_all_one_color(blocks)) {
        const vi color = vi_splat(block_record(blocks, 0)->color);
        for (int i = 0, count = blocks->count; i < count; i++)
            blocks->color[i] = blocks->primary[i] = color;
        return;
    }
    if (locate_for_color(blocks))
        WITH_READER(blocks, interpolate_colors, true);
    else
        WITH_READER(blocks, interpolate_colors, false);
}

WIDE_INLINE void write_colors(record_reader from, bool is_located, int samples) {
    const batch *blocks = from.blocks;
    tile *into = blocks->into;
    for (ptrdiff_t i = 0, count = blocks->count; i < count; i++) {
        vi color = color_of_block(from, i, is_located);
        const ptrdiff_t place = blocks->places[i];
        for (int sample = 0; sample < samples; sample++)
            vi_store_where(block_words(into, COLOR_PLANE, sample, place),
                           blocks->covered[i][sample], color);
    }
}

STAGE(write_interpolated_color) {
    const bool is_located = locate_for_color(blocks);
    if (blocks->into->samples == 1)
        WITH_READER(blocks, write_colors, false, 1);
    else
        WITH_READER(blocks, write_colors, is_located, MAX_SAMPLES);
}

WIDE_INLINE void find_surface(record_reader from, ptrdiff_t i, const varying_layout *layout,
                              surface *at) {
    vf color[4], back = vf_splat(0);
    if (layout->normal) at->normal = vf3_normalize(interpolate_three(from, i, layout->normal));
    interpolate(from, i, 0, 4, color);
    at->color = (vf3){color[0], color[1], color[2]};
    at->alpha = color[3];
    if (layout->secondary_color)
        at->secondary_color = interpolate_three(from, i, layout->secondary_color);
    if (layout->position) at->position = interpolate_three(from, i, layout->position);
    if (layout->back) interpolate(from, i, layout->back, 1, &back);
    at->back = vf_less(vf_splat(0.5f), back);
}

/* A block's surface is found a turn early, so that the shader need not wait for its normal. */
WIDE_INLINE void shade_surfaces(record_reader from, const draw_state *state) {
    batch *blocks = from.blocks;
    const varying_layout *layout = &state->varyings;
    shader_function *shade = WIDE(shaders)[state->shader]->shade;
    surface at[2];
    for (int k = 0; k < 2; k++)
        at[k].position = at[k].normal = at[k].secondary_color = vf3_all(vf_splat(0));
    for (int i = -1; i < blocks->count; i++) {
        if (i + 1 < blocks->count) find_surface(from, i + 1, layout, &at[(i + 1) & 1]);
        if (i < 0) continue;
        shaded result;
        shade(&state->uniforms, &at[i & 1], &result);
        vf3 primary =
            layout->secondary_color ? result.color : vf3_add(result.color, result.highlight);
        blocks->color[i] = blocks->primary[i] =
            color_pack(primary.x, primary.y, primary.z, result.alpha);
        if (layout->secondary_color) blocks->secondary[i] = pack_rgb(result.highlight);
    }
}

STAGE(run_shader) {
    WITH_READER(blocks, shade_surfaces, blocks->drawn->state);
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
        vf distance;
        interpolate(any_reader(blocks), i, number, 1, &distance);
        vi clear = channel_pack(fog_factor(&fog, fog.use_coordinate ? distance : vf_abs(distance)));
        blocks->color[i] =
            color_with_alpha(color_mix(color, blocks->color[i], clear), blocks->color[i]);
    }
}
