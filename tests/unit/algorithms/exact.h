/* Clipping and filling in whole numbers alone: what the algorithms are checked against. */
#ifndef TESTS_ALGORITHMS_EXACT_H
#define TESTS_ALGORITHMS_EXACT_H

#include <outcode/clip.h>
#include <outcode/scan.h>

typedef struct ratio {
    int64_t over, under; /* under > 0 */
} ratio;

static inline bool is_less(ratio a, ratio b) {
    return a.over * b.under < b.over * a.under;
}

static inline int64_t whole_distance(const double plane[4], const oc_clip_vertex *vertex) {
    int64_t sum = 0;
    for (int i = 0; i < 4; i++) sum += (int64_t)plane[i] * (int64_t)vertex->position[i];
    return sum;
}

static inline bool clip_exactly(const oc_clip_region *region, const oc_clip_vertex ends[2],
                                ratio t[2]) {
    t[0] = (ratio){0, 1};
    t[1] = (ratio){1, 1};
    for (int n = 0; n < region->count; n++) {
        int64_t start = whole_distance(region->planes[n], &ends[0]);
        int64_t gain = whole_distance(region->planes[n], &ends[1]) - start;
        if (gain == 0 && start < 0) return false;
        if (gain > 0 && is_less(t[0], (ratio){-start, gain})) t[0] = (ratio){-start, gain};
        if (gain < 0 && is_less((ratio){start, -gain}, t[1])) t[1] = (ratio){start, -gain};
    }
    return !is_less(t[1], t[0]);
}

/* The nearest double to the true value. */
static inline double value_at(ratio t, double from, double to) {
    return (double)((int64_t)from * t.under + t.over * (int64_t)(to - from)) / (double)t.under;
}

/* Counts the edges that pass through the centre or left of it, lower ends included. */
static inline int winding_at(const oc_scan_polygon *polygon, int x, int y) {
    int64_t centre_x = x * OC_SUBPIXELS + OC_SUBPIXELS / 2;
    int64_t centre_y = y * OC_SUBPIXELS + OC_SUBPIXELS / 2;
    int winding = 0;
    const oc_scan_point *points = polygon->points;
    for (int contour = 0; contour < polygon->contour_count; contour++) {
        int size = polygon->contour_sizes[contour];
        for (int i = 0; i < size; i++) {
            oc_scan_point a = points[i], b = points[(i + 1) % size];
            if ((a.y <= centre_y) == (b.y <= centre_y)) continue;
            int64_t left =
                ((int64_t)b.x - a.x) * (centre_y - a.y) - ((int64_t)b.y - a.y) * (centre_x - a.x);
            if (b.y > a.y && left <= 0) winding--;
            if (b.y < a.y && left >= 0) winding++;
        }
        points += size;
    }
    return winding;
}

#endif
