/* The scan conversion algorithms, as pure functions. */
#ifndef OUTCODE_SCAN_H
#define OUTCODE_SCAN_H

#include <outcode/status.h>
#include <stdint.h>

/* Polygon vertices lie on a grid of 256 steps a pixel. */
enum { OC_SUBPIXEL_BITS = 8, OC_SUBPIXELS = 1 << OC_SUBPIXEL_BITS };

/* oc_scan_fill refuses a point that is more subpixels than this from the origin in x or y. */
enum { OC_MAX_SCAN_COORDINATE = 1 << 30 };

typedef struct oc_scan_point {
    int32_t x, y;
} oc_scan_point;

/* Records an algorithm's steps. Every function takes NULL for none. */
typedef struct oc_scan_log oc_scan_log;

typedef void oc_pixel_function(void *user, int x, int y);
/* The pixels of row y from x_begin up to, but not including, x_end. */
typedef void oc_span_function(void *user, int y, int x_begin, int x_end);

/* Each plots one pixel for every step along the major axis, from one pixel to another inclusive.
 * Where the line passes midway between two pixels, both take the one with the greater coordinate.
 */
OC_API void oc_scan_dda(oc_scan_point from, oc_scan_point to, oc_pixel_function *plot, void *user,
                        oc_scan_log *log);
OC_API void oc_scan_bresenham(oc_scan_point from, oc_scan_point to, oc_pixel_function *plot,
                              void *user, oc_scan_log *log);
/* The DDA, always stepping along x. It shows why the others do not: a steep line has gaps. */
OC_API void oc_scan_dda_along_x(oc_scan_point from, oc_scan_point to, oc_pixel_function *plot,
                                void *user, oc_scan_log *log);

typedef enum oc_fill_rule { OC_EVEN_ODD, OC_NON_ZERO } oc_fill_rule;

/* Closed contours, which may be concave, nested or crossing. */
typedef struct oc_scan_polygon {
    const oc_scan_point *points; /* in subpixels, one contour after another */
    const int *contour_sizes;
    int contour_count;
    oc_fill_rule rule;
} oc_scan_polygon;

/* Fills rows y_begin up to y_end, bottom to top, with an active edge table. A pixel is inside if
 * its centre is; a centre exactly on an edge belongs to the area right of it, or above a horizontal
 * one. The arithmetic is exact. Allocates only for polygons of more than 16 points. */
OC_API oc_status oc_scan_fill(const oc_scan_polygon *polygon, int y_begin, int y_end,
                              oc_span_function *span, void *user, oc_scan_log *log);

/* Each event lists the fields of oc_scan_step that it fills in. A row of a polygon reports them in
 * this order, and each span follows the crossing that ends it. */
typedef enum oc_scan_event {
    OC_SCAN_PIXEL,        /* x, y; from the DDA, exact; from Bresenham's algorithm, decision */
    OC_SCAN_ROW,          /* y */
    OC_SCAN_EDGE_DROPPED, /* y, edge */
    OC_SCAN_EDGE_ADDED,   /* y, edge */
    OC_SCAN_CROSSING,     /* y, edge, exact, winding, and in x the first pixel right of the edge */
    OC_SCAN_SPAN          /* y, x, x_end */
} oc_scan_event;

/* What a step does not fill in is zero. */
typedef struct oc_scan_step {
    oc_scan_event event;
    int x, y, x_end;
    int edge;         /* the number of the point that it starts from */
    int winding;      /* just right of the edge; 1 inside a counter-clockwise contour */
    double exact;     /* a line's minor coordinate or an edge's x, in pixels, before rounding */
    int64_t decision; /* the next pixel moves along the minor axis too if this is positive, or is
                         zero and that axis ascends */
} oc_scan_step;

struct oc_scan_log {
    void (*report)(void *user, const oc_scan_step *step);
    void *user;
};

#endif
