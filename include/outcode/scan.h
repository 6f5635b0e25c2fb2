/* The scan conversion algorithms, as pure functions. */
#ifndef OUTCODE_SCAN_H
#define OUTCODE_SCAN_H

#include <outcode/status.h>
#include <stdint.h>

/* Polygon vertices lie on a grid of 256 steps a pixel. */
enum { OC_SUBPIXEL_BITS = 8, OC_SUBPIXELS = 1 << OC_SUBPIXEL_BITS };

typedef struct oc_scan_point {
    int32_t x, y;
} oc_scan_point;

/* Records an algorithm's steps. Every function takes NULL for none. */
typedef struct oc_scan_log oc_scan_log;

typedef void oc_pixel_function(void *user, int x, int y);
/* The pixels of row y from x_begin up to, but not including, x_end. */
typedef void oc_span_function(void *user, int y, int x_begin, int x_end);

/* Each plots one pixel for every step along the major axis, from one pixel to another inclusive. */
OC_API void oc_scan_dda(oc_scan_point from, oc_scan_point to, oc_pixel_function *plot, void *user,
                        oc_scan_log *log);
OC_API void oc_scan_bresenham(oc_scan_point from, oc_scan_point to, oc_pixel_function *plot,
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

#endif
