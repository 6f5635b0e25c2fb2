/* Small shapes. A loop over one's blocks would be a few turns long, and its end mispredicted. So
 * the blocks of many shapes are first listed, LANES at a time, and then scanned in one long loop.
 */
#include "pipeline/pixels/scan_conversion.h"
#include "pipeline/pixels/small_shapes.h"

/* A group is LANES blocks, arranged as the pixels of a block are. */
enum { GROUP_WIDTH = BLOCK_WIDTH * BLOCK_WIDTH, GROUP_HEIGHT = BLOCK_HEIGHT * BLOCK_HEIGHT };

/* Scanning these gives the next records time to arrive in the cache. */
enum { ENOUGH_LISTED = 48 };

WIDE_INLINE void scan_block(scan_mode mode, scanner *scan, const char *records, ptrdiff_t i,
                            bool boxed) {
    const tile *into = scan->into;
    visit block = {into->listed_entries[i], .place = into->listed_places[i]};
    const block_corner *corner = in_register(corner_at(into, block.place));
    block.shape = in_register(entry_record(records, block.entry));
    block.at = position_at(scan->first_block, corner);
    block.pixels = scan->pixels + corner->pair;

    const small_edges edges = splat_edges(&block.shape->edges);
    vm covered[MAX_SAMPLES];
#pragma GCC unroll 4
    for (int sample = 0; sample < mode.samples; sample++) {
        covered[sample] = scan->multisampled
                              ? has_sample(&edges, block.pixels, sample_x[sample], sample_y[sample])
                              : has_centre(&edges, block.pixels);
        if (boxed) covered[sample] &= is_inside(small_box_signs(block.shape, block.pixels));
    }
    cover_block(mode, scan, &block, covered);
}

WIDE_INLINE void scan_listed(scan_mode mode, scanner *scan, ptrdiff_t count, bool boxed) {
    const char *records = scan->into->records;
    for (ptrdiff_t i = 0; i < count; make_room(mode, scan))
        for (; i < count && has_room(mode, scan); i++) scan_block(mode, scan, records, i, boxed);
}

WIDE_INLINE void scan_with_test(scan_mode mode, scanner *scan, ptrdiff_t count, bool equal_passes) {
    scan->equal_passes = equal_passes;
    if (needs_box(scan))
        scan_listed(mode, scan, count, true);
    else
        scan_listed(mode, scan, count, false);
}

WIDE_INLINE void scan_with_mark(scan_mode mode, scanner *scan, ptrdiff_t count, mark_kind mark) {
    scan->mark = mark;
    if (scan->equal_passes)
        scan_with_test(mode, scan, count, true);
    else
        scan_with_test(mode, scan, count, false);
}

/* Gives each state a loop that does not test it. */
WIDE_INLINE void scan_opaque(scan_mode mode, scanner *scan, ptrdiff_t count, mark_kind mark) {
    switch (mark) {
    case NO_MARK: scan_with_mark(mode, scan, count, NO_MARK); break;
    case LEVEL_COLOR: scan_with_mark(mode, scan, count, LEVEL_COLOR); break;
    case RAMP_COLOR: scan_with_mark(mode, scan, count, RAMP_COLOR); break;
    case ITS_ENTRY: scan_with_mark(mode, scan, count, ITS_ENTRY); break;
    default: scan_with_mark(mode, scan, count, COLOR_OR_ENTRY);
    }
}

/* How much greater than at a block's first pixel an edge's dot product gets. That is at the corner
 * which its normal points to. */
WIDE_INLINE vi rise_in_block(vi steps, bool multisampled) {
    const int unit = multisampled ? OC_SUBPIXELS : 1, reach = multisampled ? SAMPLE_REACH : 0;
    const vi span = vi_splat(
        pair_of((BLOCK_WIDTH - 1) * unit + 2 * reach, (BLOCK_HEIGHT - 1) * unit + 2 * reach));
    const vi rising = vi_shift_right(~steps & SIGN_BITS, 15);
    return halves_dot(steps,
                      halves_add(vi_splat(pair_of(-reach, -reach)), halves_multiply(rising, span)));
}

/* What it takes to list the blocks of LANES shapes. */
typedef struct outlines {
    lanes places, corners;     /* of the first block; its first pixel, in the window */
    lanes spans;               /* pairs: pixels from there to the last pixel */
    lanes steps[2], limits[3]; /* a block is wholly outside if its first pixel is */
    unsigned big;              /* more than one group */
} outlines;

WIDE_INLINE void find_outlines(const scanner *scan, const small_shapes *shapes, outlines *found) {
    const box area = scan->into->area;
    const vi left = shapes->left & -BLOCK_WIDTH, bottom = shapes->bottom & -BLOCK_HEIGHT;
    const vi across = shapes->right - left, up = shapes->top - bottom;
    found->places = vi_spill(vi_shift_left(bottom, TILE_BITS) + left * BLOCK_HEIGHT);
    found->corners = vi_spill((left | vi_shift_left(bottom, 16)) + pair_of(area.left, area.bottom));
    found->spans = vi_spill(across | vi_shift_left(up, 16));
    found->big = vm_bits(vi_less(vi_splat(GROUP_WIDTH - 1), across) |
                         vi_less(vi_splat(GROUP_HEIGHT - 1), up));

    const vi *steps = shapes->edges.steps, *limits = shapes->edges.limits;
    const vi third_steps = halves_subtract(vi_splat(0), halves_add(steps[0], steps[1]));
#pragma GCC unroll 2
    for (int k = 0; k < 2; k++) {
        found->steps[k] = vi_spill(steps[k]);
        found->limits[k] = vi_spill(limits[k] - rise_in_block(steps[k], scan->multisampled));
    }
    found->limits[2] = vi_spill(limits[2] + rise_in_block(third_steps, scan->multisampled));
}

/* The group that starts so many pixels from the first block of the shape in `lane`. */
WIDE_INLINE ptrdiff_t list_group(const scanner *scan, const outlines *found, ptrdiff_t lane,
                                 int32_t entry, int x, int y, ptrdiff_t count) {
    const small_edges edges = {
        {vi_splat(found->steps[0].at[lane]), vi_splat(found->steps[1].at[lane])},
        {vi_splat(found->limits[0].at[lane]), vi_splat(found->limits[1].at[lane]),
         vi_splat(found->limits[2].at[lane])}};
    const vi offsets =
        (lane_x() * BLOCK_WIDTH | vi_shift_left(lane_y() * BLOCK_HEIGHT, 16)) + pair_of(x, y);
    const vi places = lane_y() * (BLOCK_HEIGHT * TILE_SIZE) + lane_x() * LANES + place_of(x, y);
    const vi pixels = offsets + found->corners.at[lane];
    const vm touched =
        is_inside(found->spans.at[lane] - offsets) &
        (scan->multisampled ? has_sample(&edges, pixels, 0, 0) : has_centre(&edges, pixels));
    vi_store(scan->into->listed_entries + count, vi_splat(entry));
    return count +
           vi_compress(scan->into->listed_places + count, touched, places + found->places.at[lane]);
}

WIDE_INLINE ptrdiff_t list_shape(const scanner *scan, const outlines *found, ptrdiff_t lane,
                                 int32_t entry, ptrdiff_t count) {
    if (!(found->big >> lane & 1)) return list_group(scan, found, lane, entry, 0, 0, count);
    const int32_t span = found->spans.at[lane];
    for (int y = 0; y <= span >> 16; y += GROUP_HEIGHT)
        for (int x = 0; x <= (span & 0xffff); x += GROUP_WIDTH)
            count = list_group(scan, found, lane, entry, x, y, count);
    return count;
}

WIDE_INLINE void scan_small(scan_mode mode, tile *into, const program *drawn,
                            const int32_t *entries, int total) {
    scanner scan = open_scanner(mode, into, drawn);
    const char *records = into->records;
    ptrdiff_t count = 0;
    bool all_ramps = true, all_level = true;
    for (ptrdiff_t first = 0, lane; first < total; first += lane) {
        const small_shapes shapes = gather_shapes(into, vi_load(entries + first));
        const int end = min_int(total - (int)first, LANES);
        all_ramps &= !vm_any(vm_first(end) & ~shapes.ramps);
        all_level &= !vm_any(vm_first(end) & ~shapes.level);
        outlines found;
        find_outlines(&scan, &shapes, &found);
        for (lane = 0; lane < end && count < LISTED_BLOCKS; lane++) {
            prefetch_coming_record(records, entries + first + lane);
            count = list_shape(&scan, &found, lane, entries[first + lane], count);
        }
        if (count < ENOUGH_LISTED && first + lane < total) continue;
        if (mode.opaque && mode.samples == 1) {
            scan_opaque(mode, &scan, count, paint_or_defer(into, drawn, all_ramps, all_level));
        } else {
            scan.mark = defer_shading(into, drawn);
            scan_listed(mode, &scan, count, needs_box(&scan));
        }
        count = 0;
        all_ramps = all_level = true;
    }
    close_scanner(&scan);
}

void WIDE(scan_small_shapes)(tile *into, const program *drawn, const int32_t *entries, int count) {
    IN_SCAN_MODE(into, drawn, scan_small, into, drawn, entries, count);
}
