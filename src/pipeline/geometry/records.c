/* Writing the records of record.h, LANES at a time, and adding them to the bins. */
#include "pipeline/geometry/color_ramps.h"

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
                              const wide_shape *shape, const wide_box *pixels) {
    for (int k = 0; k < 3; k++) {
        const wide_edge *edge = &shape->edges[k];
        store_words(first + k * sizeof(struct large_edge), stride, edge->a, edge->b,
                    edge->through.x, edge->through.y);
    }
    vi ends[2] = {vi_splat(0), vi_splat(0)};
    if (drawn->scan == SCAN_DDA || drawn->scan == SCAN_BRESENHAM)
        for (int k = 0; k < 2; k++) ends[k] = pair(shape->end_pixels[k].x, shape->end_pixels[k].y);
    store_words(first + offsetof(large_edges, box_low), stride, pair(pixels->left, pixels->bottom),
                pair(pixels->right, pixels->top), ends[0], ends[1]);
}

/* The least dot product of a pixel that is inside. */
WIDE_INLINE vi least_inside(wide_edge edge, wide_box pixels, bool multisampled) {
    vi value = small_edge_value(edge, pixels.left, pixels.bottom);
    vi product = halves_dot(pair(edge.a, edge.b), pair(pixels.left, pixels.bottom));
    return multisampled ? vi_shift_left(product, OC_SUBPIXEL_BITS) - value
                        : product - (value >> OC_SUBPIXEL_BITS);
}

/* And the words of the ramp that follow. */
WIDE_INLINE void write_coverage(char *first, int stride, const program *drawn,
                                const wide_shape *shape, wide_box pixels, vm small,
                                const fitted_ramp *ramp) {
    const vi zero = vi_splat(0);
    vi steps[2], least[3];
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        const wide_edge edge = shape->edges[k];
        if (k < 2) steps[k] = vi_select(small, pair(edge.a, edge.b), zero);
        least[k] = vi_select(small, least_inside(edge, pixels, drawn->multisampled), zero);
    }
    vi small_box = (pair(pixels.left, pixels.bottom) & 0x00ff00ff) |
                   vi_shift_left(pair(pixels.right, pixels.top) & 0x00ff00ff, 8);
    store_words(first, stride, steps[0], steps[1], least[0] - 1, least[1] - 1);
    store_words(first + offsetof(record, edges.limits[2]), stride, 1 - least[2], small_box,
                ramp->color, ramp->red_blue_start);
}

WIDE_INLINE void write_depth(char *first, int stride, const wide_shape *shape, vi green_slopes) {
    const corner *const *at = shape->corners;
    gradient slope = mix_gradients(shape->shares, at[1]->z - at[0]->z, at[2]->z - at[0]->z);
    vf4_store_strided(
        first + offsetof(record, depth), stride,
        (vf4){at[0]->z + shape->depth_offset, slope.dx, slope.dy, vf_from_bits(green_slopes)});
}

WIDE_INLINE void write_origin(char *first, int stride, const corner *origin, gradient last_words) {
    vf4_store_strided(first + offsetof(record, origin_x), stride,
                      (vf4){in_pixels(origin->x - HALF_PIXEL), in_pixels(origin->y - HALF_PIXEL),
                            last_words.dx, last_words.dy});
}

/* Perspective-correct interpolation: a corner's share on the screen counts in proportion to its
 * 1/w. Blinn, "Hyperbolic Interpolation" (1992). Returns the gradient of W. */
WIDE_INLINE gradient write_varyings(char *first, int stride, const program *drawn,
                                    const wide_shape *shape) {
    const corner *const *at = shape->corners;
    const int varying_count = drawn->state->varyings.count;
    vf w = 1.0f / at[0]->inverse_w, ratios[2];
    gradient weighted[2];
    for (int k = 0; k < 2; k++) {
        ratios[k] = vf_clamp(at[k + 1]->inverse_w * w, 0, MAX_WEIGHT_RATIO);
        weighted[k] = (gradient){shape->shares[k].dx * ratios[k], shape->shares[k].dy * ratios[k]};
    }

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
    return mix_gradients(shape->shares, ratios[0] - 1.0f, ratios[1] - 1.0f);
}

/* Returns the first of LANES records, or NULL. All are written, but the room after the last live
 * one is used again. */
WIDE_INLINE char *take_records(binner *sorter, vm live, size_t stride) {
    if (!vm_any(live) || !bins_reserve_records(sorter, LANES * stride)) return NULL;
    size_t size = (32 - (size_t)__builtin_clz(vm_bits(live))) * stride;
    char *first = arena_take(&sorter->record_block, size);
    /* The next ones can be on their way into the cache while their corners are lit. */
    prefetch_to_write(first + size, size);
    return first;
}

WIDE_INLINE fitted_ramp fit_ramp(const program *drawn, const wide_shape *shape, vm live, vi size) {
    const draw_state *state = drawn->state;
    if (state->varyings.count == 0) return (fitted_ramp){.fits = live};
    const vm level = has_one_color(shape->corners) & live;
    fitted_ramp ramp = {0};
    if (drawn->has_sloping_ramps && vm_any(live & ~level))
        ramp = fit_sloping_ramp(
            shape, size, drawn->shape == LINE_SHAPE ? 1.5f + 0.5f * state->pipeline.line.width : 0);
    if (vm_any(level)) make_level(&ramp, shape->corners[0], level);
    return ramp;
}

WIDE_INLINE void note_tiles(const binner *sorter, wide_box pixels, vm live, vm large,
                            struct recorded *set) {
    vi tiles = pair(pixels.left >> TILE_BITS, pixels.bottom >> TILE_BITS);
    vm right = vi_has(pixels.left ^ pixels.right, TILE_SIZE);
    vm top = vi_has(pixels.bottom ^ pixels.top, TILE_SIZE);
    set->tiles = vi_spill(halves_dot(tiles, vi_splat(1 | sorter->tiles_across << 16)));
    set->live = vm_bits(live);
    set->crosses_right = vm_bits(right);
    set->crosses_top = vm_bits(top);
    set->in_one_tile = vm_bits(live & ~(large | right | top));
}

void WIDE(write_records)(front_end *front, shape_kind kind, const wide_shape *shape,
                         recorded_shapes *made) {
    const draw_state *state = front->state;
    const program *drawn = state->programs[kind];
    const wide_box whole = shape->pixels, pixels = wide_box_within(whole, state->view.scanned);
    vm live = shape->live & ~wide_box_is_empty(pixels);
    vi size = vi_max(whole.right - whole.left, whole.top - whole.bottom);
    vm small = vi_less(size, vi_splat(SMALL_SHAPE_PIXELS));
    vm large = drawn->scan == SCAN_EDGE_FUNCTIONS ? live & ~small : live;
    const fitted_ramp ramp = fit_ramp(drawn, shape, live, size);

    const bool has_varyings = !drawn->only_interpolates_color || vm_any(live & ~ramp.fits);
    const int prefix = vm_any(large) ? sizeof(large_edges) : 0;
    const int stride = prefix + (has_varyings ? drawn->record_size : (int)sizeof(record));
    char *first = take_records(front->sorter, live, (size_t)stride);
    if (!first) return;
    if (prefix) write_large_edges(first, stride, drawn, shape, &pixels);
    first += prefix;
    write_coverage(first, stride, drawn, shape, pixels, small, &ramp);
    write_depth(first, stride, shape, ramp.green_slopes);
    gradient last_words = {vf_from_bits(ramp.red_blue_slopes[0]),
                           vf_from_bits(ramp.red_blue_slopes[1])};
    if (has_varyings) {
        const gradient weight = write_varyings(first, stride, drawn, shape);
        const vm ramps = ramp.fits & vm_splat(drawn->has_sloping_ramps);
        last_words = (gradient){vf_select(ramps, last_words.dx, weight.dx),
                                vf_select(ramps, last_words.dy, weight.dy)};
    }
    write_origin(first, stride, shape->corners[0], last_words);

    vi entries = lane_places(front->sorter, first, stride) | program_bits(drawn->number);
    entries = vi_select(large, entries | ENTRY_LARGE, entries);
    entries = vi_select(ramp.fits, entries | ENTRY_RAMP, entries);
    struct recorded *set = &made->sets[made->count++];
    set->entries = vi_spill(entries);
    note_tiles(front->sorter, pixels, live, large, set);
}

static void bin_across_tiles(binner *sorter, const struct recorded *set, unsigned lane) {
    const int32_t entry = set->entries.at[lane], tile = set->tiles.at[lane];
    if (entry & ENTRY_LARGE) {
        const large_edges *shape = large_edges_of(entry_record(sorter->records->base, entry));
        oc_bins_add_area(sorter, entry, large_box(shape), shape);
        return;
    }
    const bool right = set->crosses_right >> lane & 1, top = set->crosses_top >> lane & 1;
    bins_add(sorter, tile, entry);
    bins_add(sorter, tile + right + (top ? sorter->tiles_across : 0), entry);
    if (!(right & top)) return;
    bins_add(sorter, tile + 1, entry);
    bins_add(sorter, tile + sorter->tiles_across, entry);
}

WIDE_INLINE void bin_record(binner *sorter, const struct recorded *set, unsigned lane) {
    if (set->in_one_tile >> lane & 1)
        bins_add(sorter, set->tiles.at[lane], set->entries.at[lane]);
    else
        bin_across_tiles(sorter, set, lane);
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
