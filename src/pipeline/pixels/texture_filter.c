/* The filters in full, for a list of pixels that each chose their own image and filter. */
#include "pipeline/pixels/texture_filter.h"

#include "pipeline/pixels/texel_fetch.h"

/* Where `filter_list` is given constants for the truths, a loop is compiled for that case alone. */
typedef struct sampling {
    bool volume, depths, borders;
    const texture_unit *unit;
    const uint64_t *notes; /* NULL unless only the first image is read */
    vf coordinates[3];     /* wrapped */
    vm nearest;
} sampling;

/* A texel's number along one axis, and whether the border takes its place. */
typedef struct tap {
    vi index;
    vm border;
} tap;

WIDE_INLINE oc_wrap wrap_of(const sampling *at, int axis) {
    return at->unit->given.sampler.wrap[axis];
}

WIDE_INLINE tap clamped_tap(vi index, vi size, bool bordered) {
    vi inside = vi_min(vi_max(index, vi_splat(0)), size - 1);
    return (tap){inside, bordered ? ~vi_equal(inside, index) : vm_splat(false)};
}

WIDE_INLINE vi nearest_index(const sampling *at, int axis, vi size) {
    vi index = vf_round(vf_floor(at->coordinates[axis] * vi_to_float(size)));
    return at->borders && wrap_of(at, axis) == OC_WRAP_BORDER ? index : vi_min(index, size - 1);
}

WIDE_INLINE tap nearest_tap(const sampling *at, int axis, vi size) {
    vi index = nearest_index(at, axis, size);
    return at->borders ? clamped_tap(index, size, true) : (tap){index, vm_splat(false)};
}

/* The texels on either side of each pixel. Returns its position, from the centre of the first
 * texel. For the nearest filter that is a centre, so the second tap gets no weight. */
WIDE_INLINE vi linear_taps(const sampling *at, int axis, vi size, tap taps[2]) {
    vi fixed = vf_round(at->coordinates[axis] * vi_to_float(size * TEXEL)) - TEXEL / 2;
    if (vm_any(at->nearest))
        fixed = vi_select(at->nearest, nearest_index(at, axis, size) * TEXEL, fixed);
    vi index = fixed >> TEXEL_BITS, next = index + 1;
    if (wrap_of(at, axis) == OC_WRAP_REPEAT) {
        taps[0] = (tap){index + (index >> 31 & size), vm_splat(false)};
        taps[1] = (tap){vi_select(vi_equal(next, size), vi_splat(0), next), vm_splat(false)};
    } else {
        taps[0] = clamped_tap(index, size, at->borders && has_border(wrap_of(at, axis)));
        taps[1] = clamped_tap(next, size, at->borders && has_border(wrap_of(at, axis)));
    }
    return fixed;
}

WIDE_INLINE spread_color texel_color(const sampling *at, vi words, vm border) {
    if (at->borders) words = vi_select(border, vi_splat((int32_t)at->unit->border), words);
    return color_spread(
        at->depths ? depth_color(&at->unit->given.sampler, words, at->coordinates[2]) : words);
}

WIDE_INLINE spread_color filter_nearest(const sampling *at, const wide_image *image) {
    tap column = nearest_tap(at, 0, image->sizes[0]), row = nearest_tap(at, 1, image->sizes[1]);
    tap slice = at->volume ? nearest_tap(at, 2, image->sizes[2]) : (tap){0};
    vi offsets = image->start + column.index * 4 + row.index * image->strides[0] +
                 slice.index * image->strides[1];
    vi words = at->notes ? fetch_noted_words(image, at->notes, column.index, row.index, offsets)
                         : fetch_words(image, offsets);
    return texel_color(at, words, column.border | row.border | slice.border);
}

WIDE_INLINE spread_color filter_slice(const sampling *at, const wide_image *image, tap slice) {
    tap columns[2], rows[2];
    vi x = linear_taps(at, 0, image->sizes[0], columns);
    vi y = linear_taps(at, 1, image->sizes[1], rows);
    vi start = image->start + slice.index * image->strides[1], stride = image->strides[0], words[4];
    fetch_squares(image, (vi[]){columns[0].index, columns[1].index},
                  (vi[]){start + rows[0].index * stride, start + rows[1].index * stride}, words);
    spread_color texels[4];
#pragma GCC unroll 4
    for (int n = 0; n < 4; n++)
        texels[n] =
            texel_color(at, words[n], columns[n % 2].border | rows[n / 2].border | slice.border);
    return mix_four(texels, x, y);
}

WIDE_INLINE spread_color filter_images(const sampling *at, vi numbers) {
    const wide_image image = choose_images(at->unit->given.texture, numbers, at->volume);
    if (!vm_any(~at->nearest)) return filter_nearest(at, &image);
    if (!at->volume) return filter_slice(at, &image, (tap){0});
    tap slices[2];
    vi z = linear_taps(at, 2, image.sizes[2], slices);
    spread_color colors[2];
#pragma GCC unroll 1
    for (int n = 0; n < 2; n++) colors[n] = filter_slice(at, &image, slices[n]);
    return color_lerp(colors[0], colors[1], lerp_weight(z));
}

/* Leaves the colours in place of the choices. */
WIDE_INLINE void filter_list(sampling at, pixel_list *list, ptrdiff_t count) {
    const int axes = at.volume || at.depths ? 3 : 2;
    for (ptrdiff_t first = 0; first < count; first += LANES) {
#pragma GCC unroll 3
        for (int axis = 0; axis < axes; axis++)
            at.coordinates[axis] =
                wrap_coordinate(axis < 2 || at.volume ? wrap_of(&at, axis) : OC_WRAP_EDGE,
                                vf_from_bits(vi_load(list->coordinates[axis] + first)));
        const vi choices = vi_load(list->choices + first);
        const vi numbers = (choices & (NEAREST_CHOICE - 1)) >> LEVEL_BITS;
        const vm between = vi_has(choices, LEVEL - 1);
        at.nearest = vi_has(choices, NEAREST_CHOICE);

        spread_color color = filter_images(&at, numbers);
        if (vm_any(between))
            color = color_lerp(color, filter_images(&at, vi_select(between, numbers + 1, numbers)),
                               lerp_weight(choices));
        vi_store(list->choices + first, color_join(color));
    }
}

static void filter_colors(const texture_unit *unit, pixel_list *list, ptrdiff_t count) {
    filter_list((sampling){.unit = unit}, list, count);
}

static void filter_anything(const texture_unit *unit, pixel_list *list, ptrdiff_t count) {
    const oc_texture *texture = unit->given.texture;
    const sampling at = {texture->kind == OC_TEXTURE_3D, is_depth_texture(texture), true, unit,
                         unit->levels.matters ? NULL : texture->notes};
    filter_list(at, list, count);
}

/* Repeats the last pixel, which brings no other image or edge into the last vector. */
static void pad_list(pixel_list *list, ptrdiff_t count, int axes) {
    for (int axis = 0; axis < axes; axis++)
        vi_store(list->coordinates[axis] + count, vi_splat(list->coordinates[axis][count - 1]));
    vi_store(list->choices + count, vi_splat(list->choices[count - 1]));
}

void WIDE(filter_listed)(batch *blocks, int unit, const texel_demand *wanted, pixel_list *list,
                         ptrdiff_t count) {
    if (count == 0) return;
    const texture_unit *source = &blocks->drawn->state->units[unit];
    const oc_texture *texture = source->given.texture;
    const oc_wrap *wrap = source->given.sampler.wrap;
    bool has_third_axis = texture->kind == OC_TEXTURE_3D || is_depth_texture(texture);
    pad_list(list, count, has_third_axis ? 3 : 2);
    if (has_third_axis || has_border(wrap[0]) || has_border(wrap[1]))
        filter_anything(source, list, count);
    else
        filter_colors(source, list, count);

    const int32_t *next = list->choices;
    FOR_EACH_BIT (i, wanted->blocks) {
        vi_store_where(&blocks->texels[unit][i], wanted->pixels[i],
                       vi_expand(next, wanted->pixels[i]));
        next += vm_count(wanted->pixels[i]);
    }
}
