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

/* A shape's edges in the tile, in the forms that the loops take. */
typedef struct tile_edges {
    vi in_block[3][MAX_SAMPLES]; /* a sample is inside if E at its block's first pixel is greater */
    vi along_row[3];             /* E at the first pixels of the tile's first LANES blocks */
    tile_edge edges[3];
    const large_edges *box; /* NULL if the edges suffice */
} tile_edges;

/* Lists the blocks of the area that the shape may touch, and returns their number. A loop over each
 * row's blocks would have its end mispredicted. Lanes are blocks along a row. */
WIDE_INLINE ptrdiff_t list_touched(tile *into, const tile_edges *shape, box area) {
    enum { STRIP = LANES * BLOCK_WIDTH };
    ptrdiff_t count = 0;
    for (int left = area.left & -STRIP; left <= area.right; left += STRIP) {
        const vi columns = vi_lane_numbers() * BLOCK_WIDTH + left;
        const vm in_area =
            vi_less(vi_splat(area.left - 1), columns) & vi_less(columns, vi_splat(area.right + 1));
        vi places = columns * BLOCK_HEIGHT + place_of(0, area.bottom), values[3];
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++) {
            const tile_edge *edge = &shape->edges[k];
            values[k] = shape->along_row[k] + (edge->a * left + edge->b * area.bottom);
        }
        for (int y = area.bottom; y <= area.top; y += BLOCK_HEIGHT) {
            vm touched = in_area;
#pragma GCC unroll 3
            for (int k = 0; k < 3; k++) {
                vi_store(into->edge_values[k] + (unsigned)place_of(left, y) / LANES, values[k]);
                touched &= vi_less(vi_splat(~shape->edges[k].most), values[k]);
                values[k] += shape->edges[k].b * BLOCK_HEIGHT;
            }
            count += vi_compress(into->listed_places + count, touched, places);
            places += place_of(0, BLOCK_HEIGHT);
        }
    }
    return count;
}

WIDE_INLINE void scan_block(scan_mode mode, scanner *scan, visit *block, const tile_edges *shape) {
    const size_t number = (size_t)block->place / LANES;
    const block_corner *corner = corner_at(scan->into, block->place);
    block->at = position_at(scan->first_block, corner);
    vm covered[MAX_SAMPLES];
#pragma GCC unroll 4
    for (int sample = 0; sample < mode.samples; sample++) {
        covered[sample] = vm_splat(true);
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++)
            covered[sample] &=
                vi_less(shape->in_block[k][sample], vi_splat(scan->into->edge_values[k][number]));
        /* Last, as on Zen a mask that starts as all ones waits for the register's old value. */
        if (shape->box)
            covered[sample] &= is_inside(box_signs(shape->box, scan->pixels + corner->pair));
    }
    cover_block(mode, scan, block, covered);
}

WIDE_INLINE void scan_touched(scan_mode mode, scanner *scan, visit *block, const tile_edges *shape,
                              box area) {
    const ptrdiff_t count = list_touched(scan->into, shape, area);
    for (ptrdiff_t i = 0; i < count; make_room(mode, scan)) {
        for (; i < count && has_room(mode, scan); i++) {
            block->place = scan->into->listed_places[i];
            scan_block(mode, scan, block, shape);
        }
    }
}

/* For a shape that has all of the area inside. */
WIDE_INLINE void scan_area(scan_mode mode, scanner *scan, visit *block, box area) {
    const vm covered[MAX_SAMPLES] = {vm_splat(true), vm_splat(true), vm_splat(true),
                                     vm_splat(true)};
    for (int y = area.bottom; y <= area.top; y += BLOCK_HEIGHT) {
        block->at.y = scan->first_block.y + (float)y;
        const ptrdiff_t last = place_of(area.right, y);
        for (block->place = place_of(area.left, y); block->place <= last; make_room(mode, scan)) {
            for (; block->place <= last && has_room(mode, scan); block->place += LANES) {
                block->at.x = scan->first_block.x + corner_at(scan->into, block->place)->x;
                cover_block(mode, scan, block, covered);
            }
        }
    }
}

WIDE_INLINE void scan_by_edges(scan_mode mode, scanner *scan, visit *block,
                               const large_edges *given) {
    tile_edges shape;
    int32_t crossing = 0;
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        tile_edge *edge = &shape.edges[k];
        if (!bring_to_tile(mode, scan, &given->edges[k], edge)) return;
        const vi rises = lane_x() * edge->a + lane_y() * edge->b;
#pragma GCC unroll 4
        for (int sample = 0; sample < mode.samples; sample++)
            shape.in_block[k][sample] = ~(rises + (edge->values[sample] - edge->values[0]));
        shape.along_row[k] = vi_lane_numbers() * (BLOCK_WIDTH * edge->a) + edge->values[0];
        crossing |= edge->a | edge->b;
    }
    const box area = blocks_of(scan->into, given);
    shape.box = needs_box(scan) ? given : NULL;
    if (crossing || shape.box)
        scan_touched(mode, scan, block, &shape, area);
    else
        scan_area(mode, scan, block, area);
}

WIDE_INLINE void scan_with_mark(scan_mode mode, scanner *scan, int32_t entry, mark_kind mark) {
    const record *stored = entry_record(scan->into->records, entry);
    /* A copy, so that the compiler need not fear the stores to the tile. */
    const record shape = *stored;
    scan->mark = mark;
    scan_by_edges(mode, scan, &(visit){entry, &shape}, large_edges_of(stored));
}

/* Blended layers cover a pixel many times over, and so get loops of their own. */
WIDE_INLINE void scan_see_through(scanner *scan, int32_t entry) {
    scan->tests_depth = true;
    scan->writes_depth = false;
    scan_with_mark((scan_mode){false, 1}, scan, entry, NO_MARK);
}

WIDE_INLINE void scan_large(scan_mode mode, tile *into, const program *drawn, int32_t entry) {
    scanner scan = open_scanner(mode, into, drawn);
    /* A large shape's ramp is level. */
    const bool paints = drawn->paints_ramps && entry & ENTRY_RAMP && !into->unshaded;
    if (mode.opaque && mode.samples == 1 && paints)
        scan_with_mark(mode, &scan, entry, LEVEL_COLOR);
    else if (mode.opaque && defer_shading(into, drawn) == ITS_ENTRY)
        scan_with_mark(mode, &scan, entry, ITS_ENTRY);
    else if (!mode.opaque && mode.samples == 1 && scan.tests_depth && !scan.writes_depth)
        scan_see_through(&scan, entry);
    else
        scan_with_mark(mode, &scan, entry, NO_MARK);
    close_scanner(&scan);
}

void WIDE(scan_large_shape)(tile *into, const program *drawn, int32_t entry) {
    IN_SCAN_MODE(into, drawn, scan_large, into, drawn, entry);
}
