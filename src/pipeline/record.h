/* What the front end leaves for the tiles: a record for each primitive, and an entry in the bin of
 * each tile that it touches.
 *
 * Points, lines and triangles all become the same thing: the pixels of a box that lie inside three
 * edges, with planes to interpolate. An edge is a function E(p) = a (p.x - x) + b (p.y - y) of a
 * position in subpixels, less 1 if it is a right or top edge; a sample is inside if E >= 0. So of
 * two shapes that share an edge, exactly one has each sample on it. */
#ifndef OC_PIPELINE_RECORD_H
#define OC_PIPELINE_RECORD_H

#include "base/pages.h"

#include <outcode/scan.h>

enum { HALF_PIXEL = OC_SUBPIXELS / 2 };

/* Where the four samples of a pixel lie, in subpixels from its centre: the usual rotated grid. */
enum { SAMPLE_REACH = 96 };
static const int32_t sample_x[4] = {-32, 96, -96, 32}, sample_y[4] = {-96, -32, 32, 96};

/* A shape whose box spans less than this is small: a and b fit 16 bits, and E fits 32. */
enum { SMALL_SHAPE_PIXELS = 64 };

/* A value at the record's origin, and its change for a pixel along x and y. */
typedef struct plane_equation {
    float value, dx, dy;
} plane_equation;

/* A pair has x in its low 16 bits, and y in the high ones. */
typedef struct record {
    int32_t edge_steps[3];     /* pairs of a and b; all 0 for a shape that is not small */
    int32_t edge_values[3];    /* E at the centre of the pixel box_low */
    int32_t box_low, box_high; /* pairs, in pixels, inclusive */

    plane_equation depth;
    uint32_t flat_color; /* if the entry has ENTRY_FLAT */

    float origin_x, origin_y; /* the first corner, in pixels from the centre of pixel (0, 0) */
    /* 1/w is linear on the screen. Over its value at the origin, it is
     * W = 1 + weight_dx dx + weight_dy dy, and a varying is value + (dx' dx + dy' dy) / W. */
    float weight_dx, weight_dy;

    plane_equation varyings[]; /* then the program's screen values, which are not divided by W */
} record;

/* The edges of a shape that is not small, or that is not scanned by edge functions. They lie just
 * before its record. */
typedef struct large_edges {
    struct large_edge {
        int32_t a, b;
        oc_scan_point through; /* for a triangle, its corners */
    } edges[3];
    oc_scan_point end_pixels[2]; /* for DDA and Bresenham */
} large_edges;

_Static_assert(sizeof(record) == CACHE_LINE && sizeof(large_edges) == CACHE_LINE, "one line each");

static inline const large_edges *large_edges_of(const record *shape) {
    return (const large_edges *)shape - 1;
}

static inline int record_size(int planes) {
    return (int)whole_cache_lines(sizeof(record) + planes * sizeof(plane_equation));
}

static inline int64_t edge_value(const struct large_edge *edge, int pixel_x, int pixel_y) {
    int inclusive = edge->a > 0 || (edge->a == 0 && edge->b >= 0);
    return (int64_t)edge->a * (pixel_x * OC_SUBPIXELS + HALF_PIXEL - edge->through.x) +
           (int64_t)edge->b * (pixel_y * OC_SUBPIXELS + HALF_PIXEL - edge->through.y) - !inclusive;
}

/* An entry is a word: the record's offset, which is a multiple of 64; its program's number, in the
 * bits below and above that; and two flags. It is never 0 for a primitive. Program 0 marks a clear,
 * whose record is a pointer to the command. */
enum {
    RECORD_MEMORY = 1 << 25,
    ENTRY_RECORD_MASK = RECORD_MEMORY - CACHE_LINE,
    ENTRY_FLAT = 1 << 30,    /* all corners have the same colour */
    ENTRY_LARGE = INT32_MIN, /* the record has large_edges */
    ENTRY_PROGRAM_MASK = (ENTRY_FLAT - 1) & ~ENTRY_RECORD_MASK,
    MAX_PROGRAMS = ENTRY_FLAT / RECORD_MEMORY * CACHE_LINE
};

static inline int32_t program_bits(int number) {
    return number % CACHE_LINE + number / CACHE_LINE * RECORD_MEMORY;
}

static inline int entry_program(int32_t entry) {
    unsigned bits = (unsigned)entry & ENTRY_PROGRAM_MASK;
    return (int)(bits % CACHE_LINE + bits / RECORD_MEMORY * CACHE_LINE);
}

static inline const void *entry_record(const char *records, int32_t entry) {
    return records + ((uint32_t)entry & ENTRY_RECORD_MASK);
}

#endif
