/* Scan conversion by edge functions, in exact integers.
 *
 * From one pixel to the next E changes by 256 a or 256 b. So E >> 8, which has the same sign,
 * changes by just a or b, and 32 bits hold it across a tile. */
#include "pipeline/pixels/tile.h"

enum { SIGN_BITS = INT32_MIN | 0x8000 /* of a pair */ };

/* The loops below are compiled once for each value of these. */
typedef struct scan_mode {
    bool opaque;
    int samples;
} scan_mode;

#define IN_SCAN_MODE(into, drawn, function, ...)                                                   \
    ((into)->samples == 1 ? (drawn)->opaque ? function((scan_mode){true, 1}, __VA_ARGS__)          \
                                            : function((scan_mode){false, 1}, __VA_ARGS__)         \
     : (drawn)->opaque ? function((scan_mode){true, MAX_SAMPLES}, __VA_ARGS__)                     \
                          : function((scan_mode){false, MAX_SAMPLES}, __VA_ARGS__))

/* What the loops keep in registers. */
typedef struct scanner {
    tile *into;
    const program *drawn;
    vi pixels;
    vm equal_passes;
    bool colors;
    int64_t passed;
} scanner;

WIDE_INLINE scanner open_scanner(tile *into, const program *drawn) {
    return (scanner){into, drawn, into->pixels,
                     vm_splat(drawn->state->pipeline.depth.compare == OC_LESS_EQUAL),
                     drawn->colors};
}

WIDE_INLINE void keep_nearest(scan_mode mode, scanner *scan, int32_t entry, const record *shape,
                              int32_t place, const vm *covered) {
    vf centre = centre_depth(shape, scan->pixels + place);
#pragma GCC unroll 4
    for (int sample = 0; sample < mode.samples; sample++) {
        int32_t *depths = block_words(scan->into, DEPTH_PLANE, sample, place);
        int32_t *entries = block_words(scan->into, ENTRY_PLANE, sample, place);
        vf depth = sample_depth(shape, centre, scan->drawn, sample, mode.samples),
           stored = vf_from_bits(vi_load(depths));
        vm nearer = covered[sample] &
                    (vf_less(depth, stored) | (vf_equal(depth, stored) & scan->equal_passes));
        vi_store(depths, vf_bits(vf_select(nearer, depth, stored)));
        if (scan->colors) vi_store(entries, vi_select(nearer, vi_splat(entry), vi_load(entries)));
        scan->passed += vm_count(nearer);
    }
}

WIDE_INLINE void cover_block(scan_mode mode, scanner *scan, int32_t entry, const record *shape,
                             int32_t place, const vm *covered) {
    if (mode.opaque) {
        keep_nearest(mode, scan, entry, shape, place, covered);
        return;
    }
    batch *blocks = &scan->into->plain;
    int slot = blocks->count;
    vm any = covered[0];
#pragma GCC unroll 4
    for (int sample = 0; sample < mode.samples; sample++) {
        blocks->covered[slot][sample] = covered[sample];
        any |= covered[sample];
    }
    blocks->places[slot] = place;
    blocks->entries[slot] = entry;
    blocks->count = slot + vm_any(any);
    if (blocks->count == BATCH_BLOCKS) WIDE(run_batch)(blocks);
}

/* The part of a shape's box that is in the tile, relative to the tile, from the start of a block.
 */
WIDE_INLINE box blocks_of(const tile *into, const record *shape) {
    box area = box_move(box_intersect(record_box(shape), into->area), -into->area.left,
                        -into->area.bottom);
    return (box){area.left & -BLOCK_WIDTH, area.bottom & -BLOCK_HEIGHT, area.right, area.top};
}

/* Has a sign bit set for a pixel outside the shape's box. */
WIDE_INLINE vi box_signs(const record *shape, vi pixels) {
    return halves_subtract(pixels, vi_splat(shape->box_low)) |
           halves_subtract(vi_splat(shape->box_high), pixels);
}

WIDE_INLINE vm is_inside(vi box_signs, vi edge_signs) {
    return vi_is_zero((box_signs & SIGN_BITS) | (edge_signs & INT32_MIN));
}

/* Small shapes. Their loops would be a few turns each, and every one mispredicted. So the blocks of
 * many shapes are first listed, LANES at a time, and then scanned in one long loop. */

WIDE_INLINE int32_t small_edge_at_sample(const record *shape, int edge, oc_scan_point offset) {
    int32_t steps = shape->edge_steps[edge];
    return (shape->edge_values[edge] + (int16_t)steps * offset.x + (steps >> 16) * offset.y) >>
           OC_SUBPIXEL_BITS;
}

WIDE_INLINE void scan_listed(scan_mode mode, scanner *scan, int count) {
    const char *records = scan->into->records;
    for (int i = 0; i < count; i++) {
        int32_t entry = scan->into->listed_entries[i], place = scan->into->listed_places[i];
        const record *shape = entry_record(records, entry);
        vi pixels = scan->pixels + place,
           offsets = halves_subtract(pixels, vi_splat(shape->box_low));
        vi changes[3], outside_box = box_signs(shape, pixels);
#pragma GCC unroll 3
        for (int edge = 0; edge < 3; edge++)
            changes[edge] = halves_dot(offsets, vi_splat(shape->edge_steps[edge]));

        vm covered[MAX_SAMPLES];
#pragma GCC unroll 4
        for (int sample = 0; sample < mode.samples; sample++) {
            oc_scan_point offset =
                mode.samples > 1 ? sample_offset(scan->drawn, sample) : (oc_scan_point){0, 0};
            covered[sample] =
                is_inside(outside_box, (changes[0] + small_edge_at_sample(shape, 0, offset)) |
                                           (changes[1] + small_edge_at_sample(shape, 1, offset)) |
                                           (changes[2] + small_edge_at_sample(shape, 2, offset)));
        }
        cover_block(mode, scan, entry, shape, place, covered);
    }
}

/* Negative for a block that is wholly outside an edge. E is greatest at the corner that the edge's
 * normal points to; with multisampling, the pixel beyond it stands in for the samples. */
WIDE_INLINE vi block_signs(scan_mode mode, const record *shape, vi first_pixels) {
    const int margin = mode.samples > 1;
    vi offsets = halves_subtract(first_pixels, vi_splat(shape->box_low)), signs = vi_splat(0);
#pragma GCC unroll 3
    for (int edge = 0; edge < 3; edge++) {
        int32_t steps = shape->edge_steps[edge], a = (int16_t)steps, b = steps >> 16;
        int32_t most = max_int(a * (BLOCK_WIDTH - 1 + margin), -a * margin) +
                       max_int(b * (BLOCK_HEIGHT - 1 + margin), -b * margin);
        signs |= halves_dot(offsets, vi_splat(steps)) +
                 ((shape->edge_values[edge] >> OC_SUBPIXEL_BITS) + most);
    }
    return signs;
}

WIDE_INLINE int list_blocks(scan_mode mode, tile *into, int32_t entry, int count) {
    enum {
        GROUP_WIDTH = BLOCK_WIDTH * BLOCK_WIDTH,
        GROUP_HEIGHT = BLOCK_HEIGHT * BLOCK_HEIGHT,
        WORTH_TESTING = 12
    };
    const vi group = lane_x() * BLOCK_WIDTH | vi_shift_left(lane_y() * BLOCK_HEIGHT, 16);
    const record *shape = entry_record(into->records, entry);
    const box area = blocks_of(into, shape);
    const vi last = vi_splat(place_of(area.right, area.top));
    const bool tested = area.right - area.left + area.top - area.bottom > WORTH_TESTING;
    int y = area.bottom;
    do {
        int x = area.left;
        do {
            vi places = group + place_of(x, y);
            vi edge_signs = tested
                                ? block_signs(mode, shape,
                                              places + place_of(into->area.left, into->area.bottom))
                                : vi_splat(0);
            vi_store(into->listed_entries + count, vi_splat(entry));
            count += vi_compress(into->listed_places + count,
                                 is_inside(halves_subtract(last, places), edge_signs), places);
        } while ((x += GROUP_WIDTH) <= area.right);
    } while ((y += GROUP_HEIGHT) <= area.top);
    return count;
}

WIDE_INLINE void scan_small(scan_mode mode, tile *into, const program *drawn,
                            const int32_t *entries, int total) {
    enum { LOOK_AHEAD = 12 };
    scanner scan = open_scanner(into, drawn);
    for (int i = 0; i < total;) {
        int count = 0;
        for (; i < total && count < LISTED_BLOCKS; i++) {
            __builtin_prefetch(
                entry_record(into->records, entries[min_int(i + LOOK_AHEAD, total - 1)]));
            count = list_blocks(mode, into, entries[i], count);
        }
        scan_listed(mode, &scan, count);
    }
    into->counts->fragments += (uint64_t)scan.passed;
}

void WIDE(scan_small_shapes)(tile *into, const program *drawn, const int32_t *entries, int count) {
    IN_SCAN_MODE(into, drawn, scan_small, into, drawn, entries, count);
}

/* Large shapes. An edge is evaluated in 64 bits at the tile. If the tile is all on one side, it is
 * settled there; if not, |E >> 8| <= 65 (|a| + |b|) < 2^31 throughout the tile. */

typedef struct tile_edge {
    int32_t a, b;
    int32_t values[MAX_SAMPLES]; /* E >> 8 in the tile's first pixel */
    int32_t most;                /* the greatest in its first block */
} tile_edge;

/* False if the tile is outside the edge. One that it is inside becomes all zeros. */
WIDE_INLINE bool bring_to_tile(scan_mode mode, const scanner *scan, const struct large_edge *edge,
                               tile_edge *local) {
    int64_t centre = edge_value(edge, scan->into->area.left, scan->into->area.bottom);
    int64_t rise = max_int(edge->a, 0) + max_int(edge->b, 0),
            fall = min_int(edge->a, 0) + min_int(edge->b, 0);
    *local = (tile_edge){0};
    if ((centre >> OC_SUBPIXEL_BITS) + TILE_SIZE * rise - fall < 0) return false;
    if ((centre >> OC_SUBPIXEL_BITS) + TILE_SIZE * fall - rise >= 0) return true;

    *local = (tile_edge){edge->a, edge->b, .most = INT32_MIN};
    for (int sample = 0; sample < mode.samples; sample++) {
        oc_scan_point offset = sample_offset(scan->drawn, sample);
        local->values[sample] =
            (int32_t)((centre + (int64_t)edge->a * offset.x + (int64_t)edge->b * offset.y) >>
                      OC_SUBPIXEL_BITS);
        local->most = max_int(local->most, local->values[sample]);
    }
    local->most +=
        max_int(edge->a, 0) * (BLOCK_WIDTH - 1) + max_int(edge->b, 0) * (BLOCK_HEIGHT - 1);
    return true;
}

WIDE_INLINE void scan_whole_tile(scan_mode mode, scanner *scan, int32_t entry,
                                 const record *shape) {
    const vm all[MAX_SAMPLES] = {vm_splat(true), vm_splat(true), vm_splat(true), vm_splat(true)};
    for (int y = 0; y < TILE_SIZE; y += BLOCK_HEIGHT)
        for (int x = 0; x < TILE_SIZE; x += BLOCK_WIDTH)
            cover_block(mode, scan, entry, shape, place_of(x, y), all);
}

WIDE_INLINE void scan_by_edges(scan_mode mode, scanner *scan, int32_t entry, const record *shape) {
    const large_edges *given = large_edges_of(entry_record(scan->into->records, entry));
    tile_edge edges[3];
    vi in_block[3], along_row[3];
    int32_t crossing = 0;
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        if (!bring_to_tile(mode, scan, &given->edges[k], &edges[k])) return;
        in_block[k] = lane_x() * edges[k].a + lane_y() * edges[k].b;
        along_row[k] = vi_lane_numbers() * (BLOCK_WIDTH * edges[k].a) + edges[k].most;
        crossing |= edges[k].a | edges[k].b;
    }
    const box area = blocks_of(scan->into, shape), whole = scan->into->area;
    if (!crossing &&
        box_contains(record_box(shape), (box){whole.left, whole.bottom, whole.left + TILE_SIZE - 1,
                                              whole.bottom + TILE_SIZE - 1})) {
        scan_whole_tile(mode, scan, entry, shape);
        return;
    }

    for (int y = area.bottom; y <= area.top; y += BLOCK_HEIGHT) {
        for (int first = area.left; first <= area.right; first += LANES * BLOCK_WIDTH) {
            vi signs = (area.right - first) - vi_lane_numbers() * BLOCK_WIDTH;
#pragma GCC unroll 3
            for (int k = 0; k < 3; k++)
                signs |= along_row[k] + (edges[k].a * first + edges[k].b * y);

            FOR_EACH_BIT (block, vm_bits(~vi_less(signs, vi_splat(0))) & ALL_LANES) {
                int x = first + (int)block * BLOCK_WIDTH;
                vi outside_box = box_signs(shape, scan->pixels + place_of(x, y));
                vm covered[MAX_SAMPLES];
#pragma GCC unroll 4
                for (int sample = 0; sample < mode.samples; sample++) {
                    vi edge_signs = vi_splat(0);
#pragma GCC unroll 3
                    for (int k = 0; k < 3; k++)
                        edge_signs |= in_block[k] +
                                      (edges[k].values[sample] + edges[k].a * x + edges[k].b * y);
                    covered[sample] = is_inside(outside_box, edge_signs);
                }
                cover_block(mode, scan, entry, shape, place_of(x, y), covered);
            }
        }
    }
}

/* The classic algorithms leave a bit for each pixel, which is turned into blocks here. */
WIDE_INLINE void scan_by_rows(scan_mode mode, scanner *scan, int32_t entry, const record *shape) {
    uint64_t rows[MAX_SAMPLES][TILE_SIZE];
    WIDE(scan_into_rows)(scan->into, scan->drawn, entry_record(scan->into->records, entry), rows);
    const box area = blocks_of(scan->into, shape);
    for (int y = area.bottom; y <= area.top; y += BLOCK_HEIGHT) {
        for (int x = area.left; x <= area.right; x += BLOCK_WIDTH) {
            vm in_box = is_inside(box_signs(shape, scan->pixels + place_of(x, y)), vi_splat(0)),
               covered[MAX_SAMPLES];
            for (int sample = 0; sample < mode.samples; sample++) {
                unsigned bits = 0;
                for (int row = 0; row < BLOCK_HEIGHT; row++)
                    bits |= (unsigned)(rows[sample][y + row] >> x & ((1u << BLOCK_WIDTH) - 1))
                            << row * BLOCK_WIDTH;
                covered[sample] = vm_from_bits(bits) & in_box;
            }
            cover_block(mode, scan, entry, shape, place_of(x, y), covered);
        }
    }
}

WIDE_INLINE void scan_large(scan_mode mode, tile *into, const program *drawn, int32_t entry) {
    scanner scan = open_scanner(into, drawn);
    /* A copy, so that the compiler need not fear the stores to the tile. */
    const record shape = *(const record *)entry_record(into->records, entry);
    if (drawn->scan == SCAN_EDGE_FUNCTIONS)
        scan_by_edges(mode, &scan, entry, &shape);
    else
        scan_by_rows(mode, &scan, entry, &shape);
    into->counts->fragments += (uint64_t)scan.passed;
}

void WIDE(scan_large_shape)(tile *into, const program *drawn, int32_t entry) {
    IN_SCAN_MODE(into, drawn, scan_large, into, drawn, entry);
}
