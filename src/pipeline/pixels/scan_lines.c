/* Short opaque lines, one pixel wide. They would leave most of each block empty. But between its
 * edges such a line has just one pixel for each step along its major axis, so here the lanes are
 * steps. The fragments are listed, and then tested against the depth plane one by one. */
#include "pipeline/pixels/fragment_stages.h"
#include "pipeline/pixels/scan_conversion.h"
#include "pipeline/pixels/small_shapes.h"

enum { LISTED_FRAGMENTS = (TILE_SIZE + 1) * LANES };

/* The depths are not negative, so their bits are in the same order. A mark is a colour if the
 * program paints, and otherwise an entry. */
typedef struct fragment_list {
    int32_t places[LISTED_FRAGMENTS], depths[LISTED_FRAGMENTS], marks[LISTED_FRAGMENTS];
} fragment_list;

/* LANES lines, relative to the tile. The first edge is the one that the minor axis points into, so
 * the pixel at step u is the first one past it: floor((limit - along u) / across) + 1.
 *
 * That is (numerator - along u) / across, rounded. The floats hold the terms exactly, the quotient
 * is at least 2^-16 from a tie, and within the tile its error is at most 2^-17. */
typedef struct line_steppers {
    vf first, numerator, along, inverse_across;
    lanes counts, lows, highs; /* the box, as pairs */
    unsigned steep;
} line_steppers;

WIDE_INLINE void find_steppers(const tile *into, const small_shapes *lines, line_steppers *found) {
    const vi steps = lines->edges.steps[0], a = vi_shift_left(steps, 16) >> 16, b = steps >> 16;
    const vm steep = vi_less(vi_abs(b), vi_abs(a));
    const vi limit = lines->edges.limits[0] -
                     halves_dot(steps, vi_splat(pair_of(into->area.left, into->area.bottom)));
    const vi first = vi_select(steep, lines->bottom, lines->left);
    const vf across = vi_to_float(vi_select(steep, a, b));
    found->first = vi_to_float(first);
    found->numerator = vi_to_float(limit) + 0.5f * (across + 1.0f);
    found->along = vi_to_float(vi_select(steep, b, a));
    found->inverse_across = 1.0f / across;
    found->counts = vi_spill(vi_select(steep, lines->top, lines->right) - first + 1);
    found->lows = vi_spill(lines->left | vi_shift_left(lines->bottom, 16));
    found->highs = vi_spill(lines->right | vi_shift_left(lines->top, 16));
    found->steep = vm_bits(steep);
}

/* Where pixels of the tile have their words in a plane. Others get some place. */
WIDE_INLINE vi pixel_places(vi pixels) {
    const int32_t block = pair_of(TILE_SIZE - BLOCK_WIDTH, TILE_SIZE - BLOCK_HEIGHT);
    const int32_t within = pair_of(BLOCK_WIDTH - 1, BLOCK_HEIGHT - 1);
    return halves_dot(pixels & block, vi_splat(pair_of(BLOCK_HEIGHT, TILE_SIZE))) +
           halves_dot(pixels & within, vi_splat(pair_of(1, BLOCK_WIDTH)));
}

WIDE_INLINE vi line_color(const record *shape, int32_t entry, vi pixels, position at) {
    if (__builtin_expect(entry & ENTRY_RAMP, 1)) return ramp_color(splat_ramp(shape), pixels);
    const oc_vec4 *words = (const oc_vec4 *)&shape->origin_x;
    const vf4 floats[3] = {vf4_splat(words + 1), vf4_splat(words + 2), vf4_splat(words + 3)};
    vf3 planes[4];
    unpack_planes(floats, 4, planes);
    return color_at(planes, locate_position(vf4_splat(words), at));
}

/* Lists LANES steps of one line from `done` on, of which the caller keeps those that it has. */
WIDE_INLINE void list_steps(const scanner *scan, const line_steppers *lines, unsigned lane,
                            int32_t entry, int done, fragment_list *list, ptrdiff_t count) {
    const box area = scan->into->area;
    const record *shape = entry_record(scan->into->records, entry);
    const vf major = vi_to_float(vi_lane_numbers() + done) + vf_lane(&lines->first, lane);
    const vf minor = vi_to_float(
        vf_round((vf_lane(&lines->numerator, lane) - major * vf_lane(&lines->along, lane)) *
                 vf_lane(&lines->inverse_across, lane)));
    const vm steep = vm_splat(lines->steep >> lane & 1);
    const vf x = vf_select(steep, minor, major), y = vf_select(steep, major, minor);
    const vi pixels = vf_round(y * 65536.0f + x);

    const vm in_box = is_inside((pixels - lines->lows.at[lane]) | (lines->highs.at[lane] - pixels));
    const position at = {x + (float)area.left, y + (float)area.bottom};
    const vf depth = sample_depth(shape, centre_depth(shape, at), false, 0, scan->depth_limits);
    vi_store(list->depths + count, vi_select(in_box, vf_bits(depth), vi_splat(INT32_MAX)));
    vi_store(list->places + count, pixel_places(pixels));
    vi_store(list->marks + count,
             scan->mark == ITS_ENTRY
                 ? vi_splat(entry)
                 : line_color(shape, entry, pixels + pair_of(area.left, area.bottom), at));
}

/* All ones or none. The compiler cannot see which, so it cannot turn their use into a branch. */
WIDE_INLINE int32_t mask_of(bool truth) {
    int32_t mask = -(int32_t)truth;
    __asm__("" : "+r"(mask));
    return mask;
}

/* Has no branch, as no predictor can learn a picture. Returns how many passed. */
WIDE_INLINE uint32_t test_fragments(tile *into, const fragment_list *list, ptrdiff_t count,
                                    mark_kind mark, bool equal_passes) {
    int32_t *depths = block_words(into, DEPTH_PLANE, 0, 0);
    int32_t *entries = block_words(into, ENTRY_PLANE, 0, 0);
    int32_t *marks = mark == ITS_ENTRY ? entries : block_words(into, COLOR_PLANE, 0, 0);
    uint32_t passed = 0;
#pragma GCC unroll 2
    for (ptrdiff_t i = 0; i < count; i++) {
        const ptrdiff_t place = list->places[i];
        const int32_t depth = list->depths[i], stored = depths[place];
        const int32_t in_front = mask_of(equal_passes ? depth <= stored : depth < stored);
        marks[place] ^= (marks[place] ^ list->marks[i]) & in_front;
        if (mark == COLOR_OR_ENTRY) entries[place] &= ~in_front;
        depths[place] = min_int(depth, stored);
        passed -= (uint32_t)in_front;
    }
    return passed;
}

WIDE_INLINE void scan_lines(scanner *scan, mark_kind mark, const line_steppers *lines,
                            const int32_t *entries, int total) {
    fragment_list list;
    tile *into = scan->into;
    ptrdiff_t count = 0;
    scan->mark = mark;
    for (int lane = 0; lane < total; lane++) {
        const int steps = lines->counts.at[lane];
        prefetch_coming_record(into->records, entries + lane);
        list_steps(scan, lines, (unsigned)lane, entries[lane], 0, &list, count);
        for (int done = LANES; __builtin_expect(done < steps, 0); done += LANES)
            list_steps(scan, lines, (unsigned)lane, entries[lane], done, &list, count + done);
        count += steps;
    }
    into->counts->fragments += scan->equal_passes ? test_fragments(into, &list, count, mark, true)
                                                  : test_fragments(into, &list, count, mark, false);
}

void WIDE(scan_thin_lines)(tile *into, const program *drawn, const int32_t *entries, int count) {
    scanner scan = open_scanner((scan_mode){true, 1}, into, drawn);
    for (int first = 0; first < count; first += LANES) {
        const int total = min_int(count - first, LANES);
        const small_shapes shapes = gather_shapes(into, vi_load(entries + first));
        line_steppers lines;
        find_steppers(into, &shapes, &lines);
        /* A line with no ramp is painted too. */
        switch (paint_or_defer(into, drawn, true, false)) {
        case RAMP_COLOR: scan_lines(&scan, RAMP_COLOR, &lines, entries + first, total); break;
        case ITS_ENTRY: scan_lines(&scan, ITS_ENTRY, &lines, entries + first, total); break;
        default: scan_lines(&scan, COLOR_OR_ENTRY, &lines, entries + first, total);
        }
    }
}
