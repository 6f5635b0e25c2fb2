/* Scan conversion by the algorithms of src/scan/, keeping what falls in one tile. */
#include "pipeline/pixels/scan_conversion.h"

#include <stdlib.h>

typedef struct plotter {
    uint64_t *rows;
    box area;  /* the tile, in the window */
    box brush; /* what a line's pixel grows to */
} plotter;

static void mark(const plotter *plot, box pixels) {
    pixels = box_move(box_intersect(pixels, plot->area), -plot->area.left, -plot->area.bottom);
    if (box_is_empty(pixels)) return;
    uint64_t bits = UINT64_MAX << pixels.left & UINT64_MAX >> (TILE_SIZE - 1 - pixels.right);
    for (int y = pixels.bottom; y <= pixels.top; y++) plot->rows[y] |= bits;
}

static void mark_pixel(void *plot, int x, int y) {
    mark(plot, box_move(((const plotter *)plot)->brush, x, y));
}

static void mark_span(void *plot, int y, int x_begin, int x_end) {
    mark(plot, (box){x_begin, y, x_end - 1, y});
}

static void scan_line(plotter *plot, const program *drawn, const int32_t pairs[2]) {
    const oc_scan_point ends[2] = {{(int16_t)pairs[0], pairs[0] >> 16},
                                   {(int16_t)pairs[1], pairs[1] >> 16}};
    int width = whole_width(&drawn->state->pipeline.line), low = -(width / 2),
        high = low + width - 1;
    bool steep = abs(ends[1].x - ends[0].x) < abs(ends[1].y - ends[0].y);
    plot->brush = steep ? (box){low, 0, high, 0} : (box){0, low, 0, high};
    (drawn->scan == SCAN_DDA ? oc_scan_dda : oc_scan_bresenham)(ends[0], ends[1], mark_pixel, plot,
                                                                NULL);
}

/* The fill tests pixel centres, so to test a sample the triangle is moved the other way. */
static void scan_triangle(plotter *plot, const large_edges *triangle, oc_scan_point sample) {
    oc_scan_point corners[3];
    for (int k = 0; k < 3; k++)
        corners[k] = (oc_scan_point){triangle->edges[k].through.x - sample.x,
                                     triangle->edges[k].through.y - sample.y};
    oc_scan_fill(&(oc_scan_polygon){corners, &(int){3}, 1}, plot->area.bottom, plot->area.top + 1,
                 mark_span, plot, NULL);
}

/* Bit x of rows[sample][y] is set if that sample of the tile is covered. */
static void scan_into_rows(const tile *into, const program *drawn, const record *shape,
                           uint64_t rows[MAX_SAMPLES][TILE_SIZE]) {
    const large_edges *outline = large_edges_of(shape);
    memset(rows, 0, (size_t)into->samples * sizeof *rows);
    for (int sample = 0; sample < into->samples; sample++) {
        plotter plot = {rows[sample], into->area};
        if (sample > 0 && !drawn->multisampled)
            memcpy(rows[sample], rows[0], sizeof *rows);
        else if (drawn->scan == SCAN_ACTIVE_EDGES)
            scan_triangle(&plot, outline, sample_offset(drawn, sample));
        else
            scan_line(&plot, drawn, outline->end_pixels);
    }
}

void WIDE(scan_classically)(tile *into, const program *drawn, int32_t entry) {
    const scan_mode mode = {drawn->opaque, into->samples == 1 ? 1 : MAX_SAMPLES};
    const record *shape = entry_record(into->records, entry);
    const box area = blocks_of(into, large_edges_of(shape));
    uint64_t rows[MAX_SAMPLES][TILE_SIZE];
    scan_into_rows(into, drawn, shape, rows);

    scanner scan = open_scanner(mode, into, drawn);
    scan.mark = defer_shading(into, drawn);
    for (int y = area.bottom; y <= area.top; y += BLOCK_HEIGHT) {
        for (int x = area.left; x <= area.right; x += BLOCK_WIDTH) {
            vm in_box = is_inside(box_signs(large_edges_of(shape), into->pixels + pair_of(x, y))),
               covered[MAX_SAMPLES] = {0};
            for (int sample = 0; sample < mode.samples; sample++) {
                unsigned bits = 0;
                for (int row = 0; row < BLOCK_HEIGHT; row++)
                    bits |= (unsigned)(rows[sample][y + row] >> x & ((1u << BLOCK_WIDTH) - 1))
                            << row * BLOCK_WIDTH;
                covered[sample] = vm_from_bits(bits) & in_box;
            }
            visit block = {entry, shape, place_of(x, y),
                           position_at(into->first_block, corner_at(into, place_of(x, y)))};
            cover_block(mode, &scan, &block, covered);
            make_room(mode, &scan);
        }
    }
    close_scanner(&scan);
}
