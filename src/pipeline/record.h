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
#include "pipeline/state/box.h"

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

/* A pair has x in its low 16 bits, and y in the high ones.
 *
 * The edges of a small shape. With d0 and d1 the dot products of `steps` and a pixel's x and y, the
 * pixel is inside if d0 > limits[0], d1 > limits[1] and d0 + d1 < limits[2]: the three edges' a and
 * b add up to zero. For a multisampled shape, the same holds in subpixels and modulo 2^32. A shape
 * that is not small has edges that every pixel is inside. */
typedef struct edge_words {
    int32_t steps[2]; /* pairs of a and b */
    int32_t limits[3];
} edge_words;

/* A ramp is a colour that is linear on the screen, with one alpha. Each channel is
 * start + dx x + dy y modulo 2^16, with 8 bits below the point. It takes no room beyond the
 * record's first cache line, and so little arithmetic that it is not worth deferring.
 *
 * A level ramp is one colour, which is `color`, and its slopes need not be read. */
enum { RAMP_SLOPES = 1 /* in red_blue_start */ };

typedef struct record {
    edge_words edges;
    /* The low 8 bits of left, right, bottom and top, in pixels, inclusive. They are enough to place
     * a small shape in a tile that it touches. */
    int32_t small_box;
    int32_t color; /* of a ramp: green's start in the low half, and alpha in the top byte */
    int32_t red_blue_start;

    plane_equation depth;
    int32_t green_slopes; /* dx and dy */

    float origin_x, origin_y; /* the first corner, in pixels from the centre of pixel (0, 0) */
    union {
        /* 1/w is linear on the screen. Over its value at the origin, it is
         * W = 1 + weight_dx dx + weight_dy dy, and a varying is value + (dx' dx + dy' dy) / W. */
        struct {
            float weight_dx, weight_dy;
        };
        /* If the program has sloping ramps: red's dx and blue's dy; red's dy and blue's dx. */
        int32_t red_blue_slopes[2];
    };

    plane_equation varyings[]; /* then the program's screen values, which are not divided by W */
} record;

/* The edges of a shape that is not small, or that is not scanned by edge functions. They lie just
 * before its record. */
typedef struct large_edges {
    struct large_edge {
        int32_t a, b;
        oc_scan_point through; /* for a triangle, its corners */
    } edges[3];
    int32_t box_low, box_high; /* pairs, in pixels, inclusive */
    int32_t end_pixels[2];     /* pairs, for DDA and Bresenham */
} large_edges;

_Static_assert(sizeof(record) == CACHE_LINE && sizeof(large_edges) == CACHE_LINE, "one line each");

static inline box large_box(const large_edges *shape) {
    return (box){shape->box_low & 0xffff, shape->box_low >> 16, shape->box_high & 0xffff,
                 shape->box_high >> 16};
}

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
    ENTRY_RAMP = 1 << 30,    /* its colour is the ramp, and not the first four varyings */
    ENTRY_LARGE = INT32_MIN, /* the record has large_edges */
    ENTRY_PROGRAM_MASK = (ENTRY_RAMP - 1) & ~ENTRY_RECORD_MASK,
    MAX_PROGRAMS = ENTRY_RAMP / RECORD_MEMORY * CACHE_LINE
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
