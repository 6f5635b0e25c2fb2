/* Writing the records of record.h, LANES at a time, and adding them to the bins. */
#include "pipeline/geometry/setup.h"

/* Enough for any real ratio of distances, and it keeps products finite. */
#define MAX_WEIGHT_RATIO 1e12f

WIDE_INLINE void store_words(char *to, int stride, vi a, vi b, vi c, vi d) {
    vf4_store_strided(to, stride,
                      (vf4){vf_from_bits(a), vf_from_bits(b), vf_from_bits(c), vf_from_bits(d)});
}

WIDE_INLINE vi lane_places(const binner *sorter, const void *first, int size) {
    return bins_record_place(sorter, first) + halves_multiply(vi_lane_numbers(), vi_splat(size));
}

static void write_large_edges(char *first, int stride, const program *drawn,
                              const wide_shape *shape) {
    for (int k = 0; k < 3; k++) {
        const wide_edge *edge = &shape->edges[k];
        store_words(first + k * sizeof(struct large_edge), stride, edge->a, edge->b,
                    edge->through.x, edge->through.y);
    }
    const wide_point *ends = shape->end_pixels;
    if (drawn->scan == SCAN_DDA || drawn->scan == SCAN_BRESENHAM)
        store_words(first + offsetof(large_edges, end_pixels), stride, ends[0].x, ends[0].y,
                    ends[1].x, ends[1].y);
}

WIDE_INLINE void write_coverage(char *first, int stride, const wide_shape *shape, wide_box pixels,
                                vm small) {
    vi steps[3], values[3];
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        steps[k] = vi_select(small, pair(shape->edges[k].a, shape->edges[k].b), vi_splat(0));
        values[k] = vi_select(small, small_edge_value(shape->edges[k], pixels.left, pixels.bottom),
                              vi_splat(0));
    }
    store_words(first, stride, steps[0], steps[1], steps[2], values[0]);
    store_words(first + 4 * sizeof(int32_t), stride, values[1], values[2],
                pair(pixels.left, pixels.bottom), pair(pixels.right, pixels.top));
}

WIDE_INLINE gradient mix_gradients(const gradient shares[2], vf first, vf second) {
    return (gradient){first * shares[0].dx + second * shares[1].dx,
                      first * shares[0].dy + second * shares[1].dy};
}

WIDE_INLINE void write_depth(char *first, int stride, const wide_shape *shape, vi flat_color) {
    const corner *const *at = shape->corners;
    gradient slope = mix_gradients(shape->shares, at[1]->z - at[0]->z, at[2]->z - at[0]->z);
    vf4_store_strided(
        first + offsetof(record, depth), stride,
        (vf4){at[0]->z + shape->depth_offset, slope.dx, slope.dy, vf_from_bits(flat_color)});
}

WIDE_INLINE void write_origin(char *first, int stride, const wide_shape *shape, gradient weight) {
    const corner *origin = shape->corners[0];
    vf4_store_strided(first + offsetof(record, origin_x), stride,
                      (vf4){in_pixels(origin->x - HALF_PIXEL), in_pixels(origin->y - HALF_PIXEL),
                            weight.dx, weight.dy});
}

/* Perspective-correct interpolation: a corner's share on the screen counts in proportion to its
 * 1/w. Blinn, "Hyperbolic Interpolation" (1992). */
WIDE_INLINE void write_varyings(char *first, int stride, const program *drawn,
                                const wide_shape *shape) {
    const corner *const *at = shape->corners;
    const int varying_count = drawn->state->varyings.count;
    vf w = 1.0f / at[0]->inverse_w, ratios[2];
    gradient weighted[2];
    for (int k = 0; k < 2; k++) {
        ratios[k] = vf_clamp(at[k + 1]->inverse_w * w, 0, MAX_WEIGHT_RATIO);
        weighted[k] = (gradient){shape->shares[k].dx * ratios[k], shape->shares[k].dy * ratios[k]};
    }
    write_origin(first, stride, shape,
                 mix_gradients(shape->shares, ratios[0] - 1.0f, ratios[1] - 1.0f));

    vf words[3 * (MAX_VARYINGS + MAX_SCREEN_VALUES) + 3], *end = words;
    for (int i = 0; i < varying_count; i++) {
        vf value = at[0]->varyings[i];
        gradient slope =
            mix_gradients(weighted, at[1]->varyings[i] - value, at[2]->varyings[i] - value);
        *end++ = value, *end++ = slope.dx, *end++ = slope.dy;
    }
    for (const screen_value *value = shape->screen_values;
         value < shape->screen_values + drawn->screen_value_count; value++)
        *end++ = value->at_origin, *end++ = value->slope.dx, *end++ = value->slope.dy;
    end[0] = end[1] = end[2] = vf_splat(0);

    char *to = first + offsetof(record, varyings);
    for (const vf *next = words; next < end; next += 4, to += 4 * sizeof(float))
        vf4_store_strided(to, stride, (vf4){next[0], next[1], next[2], next[3]});
}

WIDE_INLINE vm has_one_color(const corner *const at[3]) {
    vi differences = vi_splat(0);
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        vi first = vf_bits(at[0]->varyings[i]);
        differences |=
            (first ^ vf_bits(at[1]->varyings[i])) | (first ^ vf_bits(at[2]->varyings[i]));
    }
    return vi_is_zero(differences);
}

/* Returns the first of LANES records, or NULL. All are written, but the room after the last live
 * one is used again. */
WIDE_INLINE char *take_records(binner *sorter, vm live, size_t stride) {
    if (!vm_any(live) || !bins_reserve_records(sorter, LANES * stride)) return NULL;
    size_t size = (32 - (size_t)__builtin_clz(vm_bits(live))) * stride;
    char *first = arena_take(&sorter->record_block, size);
    /* The next ones can be on their way into the cache while their corners are lit. */
    for (size_t line = 0; line < size; line += CACHE_LINE)
        __builtin_prefetch(first + size + line, 1, 2);
    return first;
}

/* Constants such as 0.3 lie just beside a tie, and the product's own rounding would put them on it.
 * Its error is known exactly, as 255 x = 256 x - x, and says which side they were on. */
WIDE_INLINE vf exact_byte(vf value) {
    value = vf_saturate(value);
    vf product = value * 255.0f, error = (value * 256.0f - product) - value;
    vm tie = vf_equal(product - vf_floor(product), vf_splat(0.5f));
    return vf_select(
        tie, product + vf_select(vf_less(error, vf_splat(0)), vf_splat(-0.5f), vf_splat(0.5f)),
        product);
}

WIDE_INLINE vi first_color(const draw_state *state, const wide_shape *shape, vm wanted) {
    const vf *color = shape->corners[0]->varyings;
    if (state->varyings.count == 0 || !vm_any(wanted)) return vi_splat(0);
    return bytes_pack((vf4){exact_byte(color[0]), exact_byte(color[1]), exact_byte(color[2]),
                            exact_byte(color[3])});
}

WIDE_INLINE void note_tiles(const binner *sorter, wide_box pixels, vm live, vm large,
                            struct recorded *set) {
    vi tiles = pair(pixels.left >> TILE_BITS, pixels.bottom >> TILE_BITS);
    vi crossings = (pixels.left ^ pixels.right) | (pixels.bottom ^ pixels.top);
    set->tiles = vi_spill(halves_dot(tiles, vi_splat(1 | sorter->tiles_across << 16)));
    set->live = vm_bits(live);
    set->in_one_tile = vm_bits(vi_less(crossings, vi_splat(TILE_SIZE)) & live & ~large);
}

void WIDE(write_records)(front_end *front, shape_kind kind, const wide_shape *shape,
                         recorded_shapes *made) {
    const draw_state *state = front->state;
    const program *drawn = state->programs[kind];
    const wide_box whole = shape->pixels, pixels = wide_box_within(whole, state->view.scanned);
    vm live = shape->live & ~wide_box_is_empty(pixels);
    vm small = vi_less(vi_max(whole.right - whole.left, whole.top - whole.bottom),
                       vi_splat(SMALL_SHAPE_PIXELS));
    vm large = drawn->scan == SCAN_EDGE_FUNCTIONS ? live & ~small : live;
    vm flat = state->varyings.count ? has_one_color(shape->corners) & live : live;

    const bool has_varyings = !drawn->only_interpolates_color || vm_any(live & ~flat);
    const int prefix = vm_any(large) ? sizeof(large_edges) : 0;
    const int stride = prefix + (has_varyings ? drawn->record_size : (int)sizeof(record));
    char *first = take_records(front->sorter, live, (size_t)stride);
    if (!first) return;
    if (prefix) write_large_edges(first, stride, drawn, shape);
    first += prefix;
    write_coverage(first, stride, shape, pixels, small);
    write_depth(first, stride, shape, first_color(state, shape, flat));
    if (has_varyings)
        write_varyings(first, stride, drawn, shape);
    else
        write_origin(first, stride, shape, (gradient){vf_splat(0), vf_splat(0)});

    vi entries = lane_places(front->sorter, first, stride) | program_bits(drawn->number);
    entries = vi_select(large, entries | ENTRY_LARGE, entries);
    entries = vi_select(flat, entries | ENTRY_FLAT, entries);
    struct recorded *set = &made->sets[made->count++];
    set->entries = vi_spill(entries);
    note_tiles(front->sorter, pixels, live, large, set);
}

WIDE_INLINE void bin_record(binner *sorter, const struct recorded *set, unsigned lane) {
    if (set->in_one_tile >> lane & 1)
        bins_add(sorter, set->tiles.at[lane], set->entries.at[lane]);
    else
        oc_bins_add_shape(sorter, set->entries.at[lane]);
}

void WIDE(bin_records)(front_end *front, const recorded_shapes *made, unsigned chosen_lanes) {
    binner *sorter = front->sorter;
    const struct recorded *sets = made->sets, *end = sets + made->count;
    sorter->work += (size_t)made->count * (size_t)__builtin_popcount(chosen_lanes);
    if (made->count == 1) {
        FOR_EACH_BIT (lane, chosen_lanes & sets->live) bin_record(sorter, sets, lane);
        return;
    }
    FOR_EACH_BIT (lane, chosen_lanes)
        for (const struct recorded *set = sets; set < end; set++)
            if (set->live >> lane & 1) bin_record(sorter, set, lane);
}
