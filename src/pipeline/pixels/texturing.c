/* From a fragment's texture coordinates to its texel: projection, the face of a cube, and the
 * choice of mipmap levels (OpenGL 1.5, sections 3.8.6 to 3.8.9). */
#include "pipeline/pixels/texture_filter.h"

/* A value and its derivatives on the screen. They are exact, and need no neighbouring pixels. */
typedef struct sloped {
    vf value, dx, dy;
} sloped;

WIDE_INLINE sloped sloped_varying(const batch *blocks, int i, int number) {
    vf4 plane = record_floats(blocks, i, varying_offset(number));
    vf change = plane.y * blocks->dx[i] + plane.z * blocks->dy[i],
       scale = blocks->inverse_weight[i];
    return (sloped){plane.x + change, (plane.y - change * blocks->weight_dx[i]) * scale,
                    (plane.z - change * blocks->weight_dy[i]) * scale};
}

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
static vi project_onto_cube(sloped at[3]) {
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

WIDE_INLINE int32_t fixed_lod(float lod) {
    vi fixed = vf_round(vf_clamp(vf_splat(lod), -1000, 1000) * (float)TEXEL);
    return vi_lane(&fixed, 0);
}

/* What the choice of level needs of a sampler, with levels in fixed point. */
typedef struct level_rules {
    bool matters; /* if not, every pixel takes level 0 and one filter */
    float sizes[3];
    int32_t bias, least, most, last, most_magnified;
} level_rules;

WIDE_INLINE level_rules level_rules_of(const texture_unit *unit) {
    const oc_sampler *sampler = &unit->given.sampler;
    const oc_texture *texture = unit->given.texture;
    const oc_image *base = texture->images;
    bool mipmapped = sampler->mipmap != OC_MIPMAP_OFF;
    return (level_rules){
        .matters = (mipmapped && texture->levels > 1) || sampler->minify != sampler->magnify,
        .sizes = {(float)base->width, texture->kind == OC_TEXTURE_1D ? 0 : (float)base->height,
                  (float)base->layers},
        .bias = fixed_lod(sampler->lod_bias),
        .least = sampler->limit_lod ? fixed_lod(sampler->min_lod) : INT32_MIN,
        .most = sampler->limit_lod ? fixed_lod(sampler->max_lod) : INT32_MAX,
        .last = mipmapped ? (texture->levels - 1) * TEXEL : 0,
        .most_magnified = mipmapped && sampler->magnify == OC_FILTER_LINEAR &&
                                  sampler->minify == OC_FILTER_NEAREST
                              ? TEXEL / 2
                              : 0};
}

/* log2 of the texels that a pixel spans. A float's bits are its logarithm, joined by straight lines
 * between the powers of two; halving that takes the square root. */
WIDE_INLINE vi level_of_detail(const level_rules *rules, const sloped *at, int axes) {
    vf along_x = vf_splat(0), along_y = along_x;
#pragma GCC unroll 3
    for (int axis = 0; axis < axes; axis++) {
        vf dx = at[axis].dx * rules->sizes[axis], dy = at[axis].dy * rules->sizes[axis];
        along_x = axis ? along_x + dx * dx : dx * dx;
        along_y = axis ? along_y + dy * dy : dy * dy;
    }
    vf squared = vf_min(vf_max(along_x, along_y), vf_splat(FLT_MAX));
    vi lod = (vf_bits(squared) >> (24 - TEXEL_BITS)) + (rules->bias - 127 * TEXEL / 2);
    return vi_clamp(lod, rules->least, rules->most);
}

WIDE_INLINE spread_color filter_level(const lookup *at, const oc_image *image, bool nearest,
                                      vm wanted) {
    return nearest ? filter_nearest(at, image) : filter_linear(at, image, wanted);
}

/* A choice is the number of an image, and this bit for the nearest filter. */
enum { NEAREST_CHOICE = 1 << 8 };

/* Lanes that made the same choice are filtered together. Mostly that is all of them. */
WIDE_INLINE vi filter_choices(const lookup *at, vi choices, vi fractions, vm live) {
    const lanes chosen = vi_spill(choices);
    vi result = vi_splat(0);
    while (vm_any(live)) {
        int32_t choice = chosen.at[__builtin_ctz(vm_bits(live))];
        const oc_image *image = &at->unit->given.texture->images[choice % NEAREST_CHOICE];
        vm group = live & vi_equal(choices, vi_splat(choice)),
           between = group & ~vi_is_zero(fractions);
        spread_color color = filter_level(at, image, choice & NEAREST_CHOICE, group);
        if (vm_any(between))
            color = color_lerp(color, filter_level(at, image + 1, choice & NEAREST_CHOICE, between),
                               lerp_weight(fractions));
        result = vi_select(group, color_join(color), result);
        live &= ~group;
    }
    return result;
}

WIDE_INLINE vi sample_levels(lookup *at, const level_rules *rules, const sloped *coordinates,
                             int axes, vi faces, vm live) {
    const oc_sampler *sampler = &at->unit->given.sampler;
#pragma GCC unroll 3
    for (int axis = 0; axis < axes; axis++)
        at->coordinates[axis] = wrap_coordinate(sampler->wrap[axis], coordinates[axis].value);
    vi choices = vi_splat(sampler->magnify == OC_FILTER_NEAREST ? NEAREST_CHOICE : 0),
       fractions = vi_splat(0);

    vi lod = rules->matters ? level_of_detail(rules, coordinates, axes) : vi_splat(0);
    vm minified = vi_less(vi_splat(rules->most_magnified), lod);
    if (vm_any(minified & live)) {
        lod = vi_min(lod, vi_splat(rules->last));
        if (sampler->mipmap == OC_MIPMAP_NEAREST) lod = (lod + (TEXEL / 2 - 1)) & -TEXEL;
        choices = vi_select(minified,
                            lod >> TEXEL_BITS |
                                (sampler->minify == OC_FILTER_NEAREST ? NEAREST_CHOICE : 0),
                            choices);
        fractions = vi_select(minified, lod & (TEXEL - 1), fractions);
    }
    if (!at->plain) choices += faces * at->unit->given.texture->levels;
    return filter_choices(at, choices, fractions, live);
}

STAGE(sample_plain_texture) {
    const draw_state *state = blocks->drawn->state;
    const int first = state->varyings.texcoords[unit].first;
    const level_rules rules = level_rules_of(&state->units[unit]);
    for (int i = 0; i < blocks->count; i++) {
        lookup at = {&state->units[unit], .plain = true};
        sloped coordinates[2] = {sloped_varying(blocks, i, first),
                                 sloped_varying(blocks, i, first + 1)};
        blocks->texels[unit][i] =
            sample_levels(&at, &rules, coordinates, 2, vi_splat(0), live_pixels(blocks, i));
    }
}

WIDE_INLINE vi depth_as_color(oc_depth_color mode, vi grey) {
    return mode == OC_DEPTH_AS_LUMINANCE ? grey | ALPHA_BITS
           : mode == OC_DEPTH_AS_ALPHA   ? grey & ALPHA_BITS
                                         : grey;
}

STAGE(sample_any_texture) {
    const texture_unit *source = &blocks->drawn->state->units[unit];
    const texcoord_layout *layout = &blocks->drawn->state->varyings.texcoords[unit];
    const oc_texture *texture = source->given.texture;
    const level_rules rules = level_rules_of(source);
    for (int i = 0; i < blocks->count; i++) {
        sloped coordinates[3] = {sloped_varying(blocks, i, layout->first),
                                 sloped_varying(blocks, i, layout->first + 1)};
        if (layout->size == 3) coordinates[2] = sloped_varying(blocks, i, layout->first + 2);
        if (layout->projective) {
            sloped q = sloped_varying(blocks, i, layout->first + layout->size);
            vf inverse_q = 1.0f / q.value;
#pragma GCC unroll 3
            for (int axis = 0; axis < 3; axis++)
                coordinates[axis] = quotient(coordinates[axis], q, inverse_q);
        }
        vi faces = texture->kind == OC_TEXTURE_CUBE ? project_onto_cube(coordinates) : vi_splat(0);
        lookup at = {source, .coordinates[2] = vf_saturate(coordinates[2].value)};
        vi texels = sample_levels(&at, &rules, coordinates, texture->kind == OC_TEXTURE_3D ? 3 : 2,
                                  faces, live_pixels(blocks, i));
        blocks->texels[unit][i] = is_depth_texture(texture)
                                      ? depth_as_color(source->given.sampler.depth_color, texels)
                                      : texels;
    }
}
