/* Large shapes. From one pixel to the next E changes by 256 a or 256 b, so E >> 8, which has the
 * same sign, changes by just a or b. An edge is evaluated in 64 bits at the tile. If the tile is
 * all on one side, it is settled there; if not, |E >> 8| <= 65 (|a| + |b|) < 2^31 throughout the
 * tile. */
#include "pipeline/pixels/scan_conversion.h"

typedef struct tile_edge {
    int32_t a, b;
    int32_t values[MAX_SAMPLES]; /* E >> 8 in the tile's first pixel */
    int32_t most;                /* how far it rises above the first of those within a block */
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

    *local = (tile_edge){edge->a, edge->b};
    for (int sample = 0; sample < mode.samples; sample++) {
        oc_scan_point offset = sample_offset(scan->drawn, sample);
        local->values[sample] =
            (int32_t)((centre + (int64_t)edge->a * offset.x + (int64_t)edge->b * offset.y) >>
                      OC_SUBPIXEL_BITS);
        local->most = max_int(local->most, local->values[sample] - local->values[0]);
    }
    local->most +=
        max_int(edge->a, 0) * (BLOCK_WIDTH - 1) + max_int(edge->b, 0) * (BLOCK_HEIGHT - 1);
    return true;
}

WIDE_INLINE void start_row(const scanner *scan, visit *block, int y) {
    block->at.y = scan->first_block.y + (float)y;
}

WIDE_INLINE void move_to(const scanner *scan, visit *block, ptrdiff_t place) {
    block->place = place;
    block->at.x = scan->first_block.x + corner_at(scan->into, place)->x;
}

WIDE_INLINE void scan_whole_tile(scan_mode mode, scanner *scan, visit *block) {
    const vm all[MAX_SAMPLES] = {vm_splat(true), vm_splat(true), vm_splat(true), vm_splat(true)};
    for (int y = 0; y < TILE_SIZE; y += BLOCK_HEIGHT) {
        start_row(scan, block, y);
#pragma GCC unroll 1
        for (ptrdiff_t place = place_of(0, y); place < place_of(TILE_SIZE, y); place += LANES) {
            move_to(scan, block, place);
            cover_block(mode, scan, block, all);
        }
    }
}

WIDE_INLINE void scan_by_edges(scan_mode mode, scanner *scan, visit *block,
                               const large_edges *given) {
    tile_edge edges[3];
    vi in_block[3], along_row[3];
    int32_t crossing = 0;
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        if (!bring_to_tile(mode, scan, &given->edges[k], &edges[k])) return;
        in_block[k] = lane_x() * edges[k].a + lane_y() * edges[k].b;
        along_row[k] = vi_lane_numbers() * (BLOCK_WIDTH * edges[k].a) + edges[k].values[0];
        crossing |= edges[k].a | edges[k].b;
    }
    const box area = blocks_of(scan->into, given);
    const bool boxed = needs_box(scan);
    if (!crossing && !boxed) {
        scan_whole_tile(mode, scan, block);
        return;
    }

    /* A vector of blocks along a row is tested first, and then the pixels of those that are left.
     */
    for (int y = area.bottom; y <= area.top; y += BLOCK_HEIGHT) {
        start_row(scan, block, y);
        for (int first = area.left; first <= area.right; first += LANES * BLOCK_WIDTH) {
            vi signs = (area.right - first) - vi_lane_numbers() * BLOCK_WIDTH;
            lanes at_blocks[3];
#pragma GCC unroll 3
            for (int k = 0; k < 3; k++) {
                vi values = along_row[k] + (edges[k].a * first + edges[k].b * y);
                at_blocks[k] = vi_spill(values);
                signs |= values + edges[k].most;
            }

            FOR_EACH_BIT (number, vm_bits(~vi_less(signs, vi_splat(0))) & ALL_LANES) {
                move_to(scan, block, place_of(first, y) + (ptrdiff_t)number * LANES);
                vm covered[MAX_SAMPLES], in_box = vm_splat(true);
                if (boxed)
                    in_box = is_inside(
                        box_signs(given, scan->pixels + corner_at(scan->into, block->place)->pair));
#pragma GCC unroll 4
                for (int sample = 0; sample < mode.samples; sample++) {
                    vi edge_signs = vi_splat(0);
#pragma GCC unroll 3
                    for (int k = 0; k < 3; k++)
                        edge_signs |= in_block[k] + at_blocks[k].at[number] +
                                      (edges[k].values[sample] - edges[k].values[0]);
                    covered[sample] = in_box & vi_less(vi_splat(-1), edge_signs);
                }
                cover_block(mode, scan, block, covered);
            }
        }
    }
}

WIDE_INLINE void scan_large(scan_mode mode, tile *into, const program *drawn, int32_t entry) {
    scanner scan = open_scanner(mode, into, drawn);
    scan.mark = defer_shading(into, drawn) ? ITS_ENTRY : NO_MARK;
    const record *stored = entry_record(into->records, entry);
    /* A copy, so that the compiler need not fear the stores to the tile. */
    const record shape = *stored;
    scan_by_edges(mode, &scan, &(visit){entry, &shape}, large_edges_of(stored));
    close_scanner(&scan);
}

void WIDE(scan_large_shape)(tile *into, const program *drawn, int32_t entry) {
    IN_SCAN_MODE(into, drawn, scan_large, into, drawn, entry);
}
