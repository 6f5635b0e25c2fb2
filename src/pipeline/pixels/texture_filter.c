/* The filters in full: edges, borders, volumes and the nearest filter. */
#include "pipeline/pixels/texture_filter.h"

/* A texel's number along one axis, and whether the border takes its place. */
typedef struct tap {
    vi index;
    vm border;
} tap;

WIDE_INLINE tap wrap_index(oc_wrap wrap, vi index, int size) {
    vm below = vi_less(index, vi_splat(0)), above = vi_less(vi_splat(size - 1), index);
    if (wrap == OC_WRAP_REPEAT)
        return (tap){vi_select(below, vi_splat(size - 1), vi_select(above, vi_splat(0), index)),
                     vm_splat(false)};
    return (tap){vi_clamp(index, 0, size - 1),
                 (below | above) & vm_splat(wrap == OC_WRAP_BORDER || wrap == OC_WRAP_CLAMP)};
}

WIDE_INLINE tap nearest_tap(const lookup *at, int axis, int size) {
    oc_wrap wrap = at->unit->given.sampler.wrap[axis];
    return wrap_index(wrap == OC_WRAP_BORDER ? wrap : OC_WRAP_EDGE,
                      vf_round(vf_floor(at->coordinates[axis] * (float)size)), size);
}

WIDE_INLINE lanes texel_offsets(const oc_image *image, vi column, tap row, tap slice) {
    vi offsets = column * 4 + row.index * (int32_t)image->stride;
    return vi_spill(image->layers > 1 ? offsets + slice.index * (int32_t)image->layer_stride
                                      : offsets);
}

WIDE_INLINE spread_color color_or_border(const lookup *at, const oc_image *image, vi words,
                                         vm outside) {
    vi border = image->format == OC_DEPTH32 ? vf_bits(vf_splat(at->unit->given.sampler.border[0]))
                                            : vi_splat((int32_t)at->unit->border);
    return texel_color(at, image, vi_select(outside, border, words));
}

WIDE_INLINE spread_color fetch_texel(const lookup *at, const oc_image *image, tap column, tap row,
                                     tap slice) {
    lanes offsets = texel_offsets(image, column.index, row, slice);
    return color_or_border(at, image, vi_gather(image->pixels, &offsets),
                           column.border | row.border | slice.border);
}

WIDE_INLINE bool is_volume(const lookup *at) {
    return at->unit->given.texture->kind == OC_TEXTURE_3D;
}

WIDE_INLINE spread_color filter_nearest(const lookup *at, const oc_image *image) {
    return fetch_texel(at, image, nearest_tap(at, 0, image->width),
                       nearest_tap(at, 1, image->height),
                       is_volume(at) ? nearest_tap(at, 2, image->layers) : (tap){0});
}

/* Two texels of a row. They come in one load unless they are at its two ends. */
WIDE_INLINE void fetch_row(const lookup *at, const oc_image *image, const tap columns[2], tap row,
                           tap slice, spread_color texels[2]) {
    vi first = vi_min(columns[0].index, vi_splat(image->width - 2)), words[2];
    if (image->width == 1 || vm_any(vi_less(columns[1].index, first))) {
        texels[0] = fetch_texel(at, image, columns[0], row, slice);
        texels[1] = fetch_texel(at, image, columns[1], row, slice);
        return;
    }
    lanes offsets = texel_offsets(image, first, row, slice);
    vi_gather_pairs(image->pixels, &offsets, &words[0], &words[1]);
#pragma GCC unroll 2
    for (int n = 0; n < 2; n++)
        texels[n] = color_or_border(
            at, image, vi_select(vi_equal(columns[n].index, first), words[0], words[1]),
            columns[n].border | row.border | slice.border);
}

WIDE_INLINE bool is_small(const oc_image *image) {
    return image->width * image->height <= SMALL_TABLE_WORDS && image->layers == 1 &&
           image->stride == image->width * (ptrdiff_t)sizeof(int32_t);
}

static vi filter_wrapping(const lookup *at, const oc_image *image, vi x, vi y, tap slice) {
    const oc_wrap *wrap = at->unit->given.sampler.wrap;
    const tap columns[2] = {wrap_index(wrap[0], x >> TEXEL_BITS, image->width),
                            wrap_index(wrap[0], (x >> TEXEL_BITS) + 1, image->width)};
    const tap rows[2] = {wrap_index(wrap[1], y >> TEXEL_BITS, image->height),
                         wrap_index(wrap[1], (y >> TEXEL_BITS) + 1, image->height)};
    spread_color texels[4];
    if (is_small(image)) {
        vi numbers[4], words[4];
#pragma GCC unroll 4
        for (int n = 0; n < 4; n++)
            numbers[n] =
                columns[n % 2].index + halves_multiply(rows[n / 2].index, vi_splat(image->width));
        vi_gather_from_table(image->pixels, image->width * image->height, numbers, words);
#pragma GCC unroll 4
        for (int n = 0; n < 4; n++)
            texels[n] = color_or_border(at, image, words[n],
                                        columns[n % 2].border | rows[n / 2].border | slice.border);
    } else {
        fetch_row(at, image, columns, rows[0], slice, texels);
        fetch_row(at, image, columns, rows[1], slice, texels + 2);
    }
    return color_join(mix_four(texels, x, y));
}

/* One axis of a window that may run over the end of the image and on from its start. */
typedef struct window_axis {
    int first;
    vi positions; /* from that texel */
} window_axis;

WIDE_INLINE window_axis window_around(oc_wrap wrap, vi positions, int size) {
    /* Clamping the position repeats the edge. At the last texel the next one has no weight. */
    if (wrap != OC_WRAP_REPEAT) positions = vi_clamp(positions, 0, (size - 1) * TEXEL);
    int first = (vi_lane(&positions, MIDDLE_LANE) >> TEXEL_BITS) - (WINDOW_SIDE / 2 - 1);
    first = wrap == OC_WRAP_REPEAT ? first + (first < 0 ? size : 0)
                                   : min_int(max_int(first, 0), size - WINDOW_SIDE);
    positions -= first * TEXEL;
    if (wrap == OC_WRAP_REPEAT) positions += positions >> 31 & size * TEXEL;
    return (window_axis){first, positions};
}

/* False if a window would miss a wanted lane. */
WIDE_INLINE bool filter_window(const lookup *at, const oc_image *image, vi x, vi y, vm wanted,
                               vi *color) {
    enum { SIDE = WINDOW_SIDE ? WINDOW_SIDE : 1, REACH = (SIDE - 1) * TEXEL + 1 };
    if (!WINDOW_IS_WORTH_TRYING || image->width < SIDE || image->height < SIDE) return false;
    const oc_wrap *wrap = at->unit->given.sampler.wrap;
    if (wrap[0] >= OC_WRAP_BORDER || wrap[1] >= OC_WRAP_BORDER) return false;
    window_axis across = window_around(wrap[0], x, image->width),
                up = window_around(wrap[1], y, image->height);
    if (vm_any(wanted & ~(vi_is_below(across.positions, REACH) & vi_is_below(up.positions, REACH))))
        return false;

    vi words[4];
    fetch_wrapped_window(image, across.first, up.first, across.positions, up.positions, words);
    spread_color texels[4] = {texel_color(at, image, words[0]), texel_color(at, image, words[1]),
                              texel_color(at, image, words[2]), texel_color(at, image, words[3])};
    *color = color_join(mix_four(texels, across.positions, up.positions));
    return true;
}

vi WIDE(filter_anywhere)(const texture_unit *unit, const vf *coordinates, const oc_image *image,
                         bool nearest, vm wanted) {
    const lookup at = {unit, false, coordinates};
    if (nearest) return color_join(filter_nearest(&at, image));
    vi x = linear_position(&at, 0, image->width), y = linear_position(&at, 1, image->height);
    vi color;
    if (!is_volume(&at))
        return filter_window(&at, image, x, y, wanted, &color)
                   ? color
                   : filter_wrapping(&at, image, x, y, (tap){0});

    oc_wrap wrap = unit->given.sampler.wrap[2];
    vi z = linear_position(&at, 2, image->layers);
    vi slices[2];
    for (int n = 0; n < 2; n++)
        slices[n] = filter_wrapping(&at, image, x, y,
                                    wrap_index(wrap, (z >> TEXEL_BITS) + n, image->layers));
    return color_join(color_lerp(color_spread(slices[0]), color_spread(slices[1]), lerp_weight(z)));
}

void WIDE(filter_all_nearest)(const texture_unit *unit, const vf (*coordinates)[3], unsigned blocks,
                              vi *texels) {
    const uint64_t *notes = unit->given.texture->notes;
    const oc_image image = unit->given.texture->images[0];
    const int32_t note_steps =
        pair_of(1, (image.width + TILE_SIZE - 1) / TILE_SIZE) * (int32_t)sizeof *notes;
    lanes offsets[BATCH_BLOCKS], note_offsets[BATCH_BLOCKS];
    vm outside[BATCH_BLOCKS];
    FOR_EACH_BIT (i, blocks) {
        const lookup at = {unit, false, coordinates[i]};
        tap column = nearest_tap(&at, 0, image.width), row = nearest_tap(&at, 1, image.height);
        offsets[i] = texel_offsets(&image, column.index, row, (tap){0});
        vi_store(note_offsets[i].at,
                 halves_dot(column.index >> TILE_BITS | vi_shift_left(row.index >> TILE_BITS, 16),
                            vi_splat(note_steps)));
        outside[i] = column.border | row.border;
    }
    FOR_EACH_BIT (i, blocks) {
        vi words = vi_splat(0), noted = words;
        if (notes) vi_gather_pairs(notes, &note_offsets[i], &words, &noted);
        vm unknown = vi_is_zero(noted);
        if (vm_any(unknown)) {
            if (notes)
                offsets[i] = vi_spill(vi_select(unknown, vi_load(offsets[i].at), vi_splat(0)));
            words = vi_select(unknown, vi_gather(image.pixels, &offsets[i]), words);
        }
        texels[i] = color_join(
            color_or_border(&(lookup){unit, false, coordinates[i]}, &image, words, outside[i]));
    }
}
