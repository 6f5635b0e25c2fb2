/* A flat polygon in up to four dimensions, seen in two. */
#ifndef OUTCODE_CLIP_OUTLINE_H
#define OUTCODE_CLIP_OUTLINE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct oc_point2 {
    double x, y;
} oc_point2;

typedef struct oc_outline {
    const double *points;
    int dimensions, count;
    int x_axis, y_axis;
} oc_outline;

/* Chooses the two axes in which the polygon looks largest, and counter-clockwise. */
oc_outline oc_outline_of(const double *points, int dimensions, int count);

/* True if it goes round once and turns left at every corner, or, if allowed, goes straight on. */
bool oc_outline_is_convex(const oc_outline *outline, bool allow_straight);

static inline oc_point2 oc_outline_corner(const oc_outline *outline, int index) {
    const double *point = outline->points + (size_t)index * outline->dimensions;
    return (oc_point2){point[outline->x_axis], point[outline->y_axis]};
}

/* Twice the area of the triangle: positive if c is left of the line from a to b. */
static inline double oc_turn(oc_point2 a, oc_point2 b, oc_point2 c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/* Positive if the path from a through b to c carries on forwards. */
static inline double oc_advance(oc_point2 a, oc_point2 b, oc_point2 c) {
    return (b.x - a.x) * (c.x - b.x) + (b.y - a.y) * (c.y - b.y);
}

#endif
