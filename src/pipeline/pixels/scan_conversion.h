/* Scan conversion finds, in exact integers, the samples of each block that a shape covers:
 * scan_small.c, scan_lines.c and scan_large.c by edge functions, scan_classic.c by the algorithms
 * of src/scan/. This is what they then do with the block. */
#ifndef OC_PIPELINE_SCAN_CONVERSION_H
#define OC_PIPELINE_SCAN_CONVERSION_H

#include "pipeline/pixels/ramps.h"
#include "pipeline/pixels/tile.h"

enum { SIGN_BITS = INT32_MIN | 0x8000 /* of a pair */ };

/* The scanning loops are compiled once for each value of these. */
typedef struct scan_mode {
    bool opaque;
    int samples;
} scan_mode;

#define IN_SCAN_MODE(into, drawn, function, ...)                                                   \
    ((into)->samples == 1 ? (drawn)->opaque ? function((scan_mode){true, 1}, __VA_ARGS__)          \
                                            : function((scan_mode){false, 1}, __VA_ARGS__)         \
     : (drawn)->opaque ? function((scan_mode){true, MAX_SAMPLES}, __VA_ARGS__)                     \
                          : function((scan_mode){false, MAX_SAMPLES}, __VA_ARGS__))

/* What an opaque shape leaves where it is in front. */
typedef enum mark_kind {
    NO_MARK,
    LEVEL_COLOR,
    RAMP_COLOR,
    ITS_ENTRY,
    COLOR_OR_ENTRY /* a ramp's colour, in place of any entry; another shape's entry */
} mark_kind;

/* Copies for the loops to keep in registers. */
typedef struct scanner {
    tile *into;
    const program *drawn;
    position first_block;
    vi pixels;
    vi passed;         /* a count for each lane */
    ptrdiff_t batched; /* the count of the tile's plain batch */
    float depth_limits[2];
    bool multisampled, equal_passes, tests_depth, writes_depth;
    mark_kind mark;
} scanner;

WIDE_INLINE scanner open_scanner(scan_mode mode, tile *into, const program *drawn) {
    const draw_state *state = drawn->state;
    return (scanner){into,
                     drawn,
                     into->first_block,
                     into->pixels,
                     vi_splat(0),
                     into->plain.count,
                     {state->view.depth_limits[0], state->view.depth_limits[1]},
                     .multisampled = mode.samples > 1 && drawn->multisampled,
                     .equal_passes = state->pipeline.depth.compare == OC_LESS_EQUAL,
                     .tests_depth = mode.opaque || drawn->scan_removes_hidden,
                     .writes_depth = mode.opaque || (drawn->scan_finishes_tests &&
                                                     !state->pipeline.depth.read_only),
                     .mark = NO_MARK};
}

/* For shapes that are left to the stages. It notes in the tile that there will be some to shade. */
WIDE_INLINE mark_kind defer_shading(tile *into, const program *drawn) {
    if (!drawn->opaque || !drawn->colors) return NO_MARK;
    into->unshaded = true;
    return ITS_ENTRY;
}

/* The same, but shapes with ramps are painted at once if the program allows. */
WIDE_INLINE mark_kind paint_or_defer(tile *into, const program *drawn, bool all_ramps,
                                     bool all_level) {
    if (!drawn->paints_ramps) return defer_shading(into, drawn);
    into->unshaded |= !all_ramps;
    return into->unshaded ? COLOR_OR_ENTRY : all_level ? LEVEL_COLOR : RAMP_COLOR;
}

WIDE_INLINE void close_scanner(const scanner *scan) {
    const lanes passed = vi_spill(scan->passed);
    uint64_t sum = 0;
#pragma GCC unroll 16
    for (int lane = 0; lane < LANES; lane++) sum += (uint32_t)passed.at[lane];
    scan->into->plain.count = (int)scan->batched;
    if (scan->drawn->scan_finishes_tests) scan->into->counts->fragments += sum;
}

/* A block, and the shape that is being scanned over it. */
typedef struct visit {
    int32_t entry;
    const record *shape;
    ptrdiff_t place;
    position at;
    vi pixels; /* only for a mark that has a ramp's colour */
} visit;

WIDE_INLINE vm keep_nearer(const scanner *scan, const visit *block, vf centre, int sample,
                           vm covered) {
    int32_t *depths = block_words(scan->into, DEPTH_PLANE, sample, block->place);
    vf depth = sample_depth(block->shape, centre, scan->multisampled, sample, scan->depth_limits);
    vf stored = vf_from_bits(vi_load(depths));
    vm nearer =
        covered & (scan->equal_passes ? vf_less_equal(depth, stored) : vf_less(depth, stored));
    if (scan->writes_depth) vi_store(depths, vf_bits(vf_select(nearer, depth, stored)));
    return nearer;
}

WIDE_INLINE void leave_mark(const scanner *scan, const visit *block, int sample, vm in_front) {
    int32_t *colors = block_words(scan->into, COLOR_PLANE, sample, block->place);
    int32_t *entries = block_words(scan->into, ENTRY_PLANE, sample, block->place);
    if (scan->mark == LEVEL_COLOR) vi_store_where(colors, in_front, vi_splat(block->shape->color));
    if (scan->mark == ITS_ENTRY) vi_store_where(entries, in_front, vi_splat(block->entry));
    if (scan->mark == RAMP_COLOR || scan->mark == COLOR_OR_ENTRY)
        vi_store_where(colors, in_front, ramp_color(splat_ramp(block->shape), block->pixels));
    if (scan->mark == COLOR_OR_ENTRY)
        vi_store_where(entries, in_front, vi_splat(block->entry & ENTRY_RAMP ? 0 : block->entry));
}

/* An opaque shape only leaves a mark where it is in front. Any other joins the batch. */
WIDE_INLINE void cover_block(scan_mode mode, scanner *scan, const visit *block, const vm *covered) {
    batch *blocks = &scan->into->plain;
    const ptrdiff_t slot = scan->batched;
    const vf centre = centre_depth(block->shape, block->at);
    vm any = vm_splat(false);
#pragma GCC unroll 4
    for (int sample = 0; sample < mode.samples; sample++) {
        vm left = scan->tests_depth ? keep_nearer(scan, block, centre, sample, covered[sample])
                                    : covered[sample];
        scan->passed = vi_increment_where(scan->passed, left);
        any |= left;
        if (mode.opaque)
            leave_mark(scan, block, sample, left);
        else
            blocks->covered[slot][sample] = left;
    }
    if (mode.opaque) return;
    blocks->places[slot] = (int32_t)block->place;
    blocks->entries[slot] = block->entry;
    scan->batched += vm_any(any);
}

/* A loop that called out would keep nothing in registers. So loops end when the batch is full, and
 * start again once it has been run. */

WIDE_INLINE bool has_room(scan_mode mode, const scanner *scan) {
    return mode.opaque || scan->batched < BATCH_BLOCKS;
}

WIDE_INLINE void make_room(scan_mode mode, scanner *scan) {
    if (has_room(mode, scan)) return;
    scan->into->plain.count = BATCH_BLOCKS;
    WIDE(run_batch)(&scan->into->plain);
    scan->batched = 0;
}

/* The part of a shape's box in the tile, relative to the tile, from the start of a block. */
WIDE_INLINE box blocks_of(const tile *into, const large_edges *shape) {
    box area =
        box_move(box_intersect(large_box(shape), into->area), -into->area.left, -into->area.bottom);
    return (box){area.left & -BLOCK_WIDTH, area.bottom & -BLOCK_HEIGHT, area.right, area.top};
}

/* A filled triangle's edges keep it in its box, unless that was cut to the scissor or viewport. */
WIDE_INLINE bool needs_box(const scanner *scan) {
    box area = scan->into->area;
    return scan->drawn->shape != POLYGON_SHAPE || scan->drawn->smooth ||
           !box_contains(scan->drawn->state->view.scanned,
                         (box){area.left, area.bottom, area.left + TILE_SIZE - 1,
                               area.bottom + TILE_SIZE - 1});
}

/* Has a sign bit set for a pixel outside the shape's box. */
WIDE_INLINE vi box_signs(const large_edges *shape, vi pixels) {
    const vi low = vi_splat(shape->box_low), high = vi_splat(shape->box_high);
    return halves_subtract(pixels, low) | halves_subtract(high, pixels);
}

WIDE_INLINE vm is_inside(vi box_signs) {
    return vi_is_zero(box_signs & SIGN_BITS);
}

#endif
