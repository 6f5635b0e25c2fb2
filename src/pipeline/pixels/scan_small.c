/* Small shapes. A loop over one's blocks would be a few turns long, and its end mispredicted. So
 * the blocks of many shapes are first listed, LANES at a time, and then scanned in one long loop.
 */
#include "pipeline/pixels/scan_conversion.h"

/* A group is LANES blocks, arranged as the pixels of a block are. */
enum { GROUP_WIDTH = BLOCK_WIDTH * BLOCK_WIDTH, GROUP_HEIGHT = BLOCK_HEIGHT * BLOCK_HEIGHT };

/* A box whose width and height add up to more pixels has its blocks tested against the edges. */
enum { WORTH_TESTING = 16 };

/* Scanning these gives the next records time to arrive in the cache. */
enum { ENOUGH_LISTED = 48 };

WIDE_INLINE void load_edges(const record *shape, vi steps[3], vi values[3]) {
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        steps[k] = vi_splat(shape->edge_steps[k]);
        values[k] = vi_splat(shape->edge_values[k]);
    }
}

/* In subpixels, as pairs. */
WIDE_INLINE vi offsets_in_box(const record *shape, vi pixels) {
    return halves_multiply(halves_subtract(pixels, vi_splat(shape->box_low)),
                           vi_splat(pair_of(OC_SUBPIXELS, OC_SUBPIXELS)));
}

WIDE_INLINE void scan_listed(scan_mode mode, scanner *scan, ptrdiff_t count, bool boxed) {
    const tile *into = scan->into;
    const char *records = into->records;
    for (ptrdiff_t i = 0; i < count; i++) {
        visit block = {into->listed_entries[i], .place = into->listed_places[i]};
        const block_corner *corner = in_register(corner_at(into, block.place));
        block.shape = in_register(entry_record(records, block.entry));
        block.at = position_at(scan->first_block, corner);

        vi steps[3], values[3], pixels = scan->pixels + corner->pair;
        vi offsets = offsets_in_box(block.shape, pixels);
        vi outside_box = boxed ? box_signs(block.shape, pixels) : vi_splat(0);
        load_edges(block.shape, steps, values);
        vm covered[MAX_SAMPLES];
#pragma GCC unroll 4
        for (int sample = 0; sample < mode.samples; sample++) {
            vi at = scan->multisampled
                        ? halves_add(offsets, vi_splat(pair_of(sample_x[sample], sample_y[sample])))
                        : offsets;
            covered[sample] = is_inside(outside_box, small_edge_signs(steps, values, at));
        }
        cover_block(mode, scan, &block, covered);
    }
}

WIDE_INLINE void scan_listed_as(scan_mode mode, scanner *scan, ptrdiff_t count, bool colors,
                                bool equal_passes) {
    scan->colors = colors;
    scan->equal_passes = equal_passes;
    if (needs_box(scan))
        scan_listed(mode, scan, count, true);
    else
        scan_listed(mode, scan, count, false);
}

/* Gives each state a loop that does not test it. */
WIDE_INLINE void scan_listed_in_state(scan_mode mode, scanner *scan, ptrdiff_t count) {
    switch (2 * scan->colors + scan->equal_passes) {
    case 0: scan_listed_as(mode, scan, count, false, false); break;
    case 1: scan_listed_as(mode, scan, count, false, true); break;
    case 2: scan_listed_as(mode, scan, count, true, false); break;
    default: scan_listed_as(mode, scan, count, true, true);
    }
}

/* Moves each edge's E to the corner of a block where it is greatest, which is the one that its
 * normal points to. A block is then wholly outside the edge if its first pixel is. */
WIDE_INLINE void widen_to_blocks(scan_mode mode, const vi steps[3], vi values[3]) {
    const int reach = mode.samples > 1 ? SAMPLE_REACH : 0;
    const vi near = vi_splat(pair_of(-reach, -reach));
    const vi span = vi_splat(pair_of((BLOCK_WIDTH - 1) * OC_SUBPIXELS + 2 * reach,
                                     (BLOCK_HEIGHT - 1) * OC_SUBPIXELS + 2 * reach));
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        vi rising = vi_shift_right(~steps[k] & SIGN_BITS, 15);
        values[k] += halves_dot(steps[k], halves_add(near, halves_multiply(rising, span)));
    }
}

/* The boxes of LANES shapes, cut to the tile and widened to the start of a block. */
typedef struct boxes {
    lanes places; /* of the first block */
    lanes spans;  /* pairs: pixels from its corner to the last pixel */
    unsigned big; /* more than one group, or worth testing */
} boxes;

WIDE_INLINE void find_boxes(const tile *into, vi entries, boxes *found) {
    lanes offsets = vi_spill(entries & ENTRY_RECORD_MASK);
    vi low, high, zero = vi_splat(0), last = vi_splat(TILE_SIZE - 1);
    vi_gather_pairs(into->records + offsetof(record, box_low), &offsets, &low, &high);
    vi left = vi_max((low & 0xffff) - into->area.left, zero) & -BLOCK_WIDTH;
    vi bottom = vi_max((low >> 16) - into->area.bottom, zero) & -BLOCK_HEIGHT;
    vi across = vi_min((high & 0xffff) - into->area.left, last) - left;
    vi up = vi_min((high >> 16) - into->area.bottom, last) - bottom;
    vi room = (GROUP_WIDTH - 1 - across) | (GROUP_HEIGHT - 1 - up) | (WORTH_TESTING - across - up);
    found->places = vi_spill(vi_shift_left(bottom, TILE_BITS) + left * BLOCK_HEIGHT);
    found->spans = vi_spill(across | vi_shift_left(up, 16));
    found->big = vm_bits(vi_less(room, zero));
}

WIDE_INLINE vi group_corners(void) {
    return lane_x() * BLOCK_WIDTH | vi_shift_left(lane_y() * BLOCK_HEIGHT, 16);
}

WIDE_INLINE ptrdiff_t list_group(tile *into, int32_t entry, int32_t place, int32_t span,
                                 vi edge_signs, ptrdiff_t count) {
    vi places = (lane_y() * (BLOCK_HEIGHT * TILE_SIZE) + lane_x() * LANES) + place;
    vi_store(into->listed_entries + count, vi_splat(entry));
    return count + vi_compress(into->listed_places + count,
                               is_inside(span - group_corners(), edge_signs), places);
}

WIDE_INLINE ptrdiff_t list_big_shape(scan_mode mode, tile *into, int32_t entry, int32_t place,
                                     int32_t span, ptrdiff_t count) {
    const record *shape = entry_record(into->records, entry);
    const vi pixels = group_corners() + corner_at(into, place)->pair +
                      pair_of(into->area.left, into->area.bottom);
    const vi first_offsets = offsets_in_box(shape, pixels);
    vi steps[3], values[3];
    load_edges(shape, steps, values);
    widen_to_blocks(mode, steps, values);
    for (int y = 0; y <= span >> 16; y += GROUP_HEIGHT) {
        for (int x = 0; x <= (span & 0xffff); x += GROUP_WIDTH) {
            vi offsets = halves_add(first_offsets, vi_splat(pair_of(x, y) * OC_SUBPIXELS));
            count = list_group(into, entry, place + place_of(x, y), span - pair_of(x, y),
                               small_edge_signs(steps, values, offsets), count);
        }
    }
    return count;
}

WIDE_INLINE void scan_small(scan_mode mode, tile *into, const program *drawn,
                            const int32_t *entries, int total) {
    scanner scan = open_scanner(mode, into, drawn);
    const char *records = into->records;
    ptrdiff_t count = 0;
    for (int first = 0, lane; first < total; first += lane) {
        boxes found;
        find_boxes(into, vi_load(entries + first), &found);
        const int end = min_int(total - first, LANES);
        for (lane = 0; lane < end && count < LISTED_BLOCKS; lane++) {
            const char *coming = entry_record(records, entries[first + lane + ENTRIES_AHEAD]);
            __builtin_prefetch(coming);
            __builtin_prefetch(coming + CACHE_LINE, 0, 2);
            if (found.big >> lane & 1) {
                count = list_big_shape(mode, into, entries[first + lane], found.places.at[lane],
                                       found.spans.at[lane], count);
            } else {
                count = list_group(into, entries[first + lane], found.places.at[lane],
                                   found.spans.at[lane], vi_splat(0), count);
            }
        }
        if (count < ENOUGH_LISTED && first + lane < total) continue;
        if (mode.opaque && mode.samples == 1)
            scan_listed_in_state(mode, &scan, count);
        else
            scan_listed(mode, &scan, count, true);
        count = 0;
    }
    close_scanner(&scan);
}

void WIDE(scan_small_shapes)(tile *into, const program *drawn, const int32_t *entries, int count) {
    IN_SCAN_MODE(into, drawn, scan_small, into, drawn, entries, count);
}
