/* Windows, boxes and the frustum, each written as a list of planes.
 *
 * A plane (a, b, c, d) keeps the points with ax + by + cz + dw >= 0. So x >= x_min, where w = 1, is
 * (1, 0, 0, -x_min), and the frustum's x >= -w is (1, 0, 0, 1). */
#include <outcode/clip.h>

#include <math.h>

static void add_limits(oc_clip_region *region, int axis, double low, double high) {
    double *above_low = region->planes[region->count++];
    above_low[axis] = 1;
    above_low[3] = -low;

    double *below_high = region->planes[region->count++];
    below_high[axis] = -1;
    below_high[3] = high;
}

oc_clip_region oc_region_window(double x_min, double y_min, double x_max, double y_max) {
    oc_clip_region region = {0};
    add_limits(&region, 0, x_min, x_max);
    add_limits(&region, 1, y_min, y_max);
    return region;
}

oc_clip_region oc_region_box(const double low[3], const double high[3]) {
    oc_clip_region region = {0};
    for (int axis = 0; axis < 3; axis++) add_limits(&region, axis, low[axis], high[axis]);
    return region;
}

/* In homogeneous coordinates, the frustum is the cube from -1 to 1. */
oc_clip_region oc_region_frustum(void) {
    return oc_region_box((const double[]){-1, -1, -1}, (const double[]){1, 1, 1});
}

/* 1 if the whole window is left of the edge, -1 if it is right of it, and otherwise 0. */
static int side_of_window(const double *corners, int count, const double *from, const double *to) {
    const double straight = 1e-12; /* corners typed in a row are not quite in one as doubles */
    bool left = false, right = false;
    for (int i = 0; i < count; i++) {
        double ahead = (to[0] - from[0]) * (corners[2 * i + 1] - from[1]);
        double across = (to[1] - from[1]) * (corners[2 * i] - from[0]);
        if (!isfinite(ahead - across)) return 0;
        left |= ahead - across > straight * fabs(ahead);
        right |= across - ahead > straight * fabs(ahead);
    }
    return (int)left - (int)right;
}

static bool repeats_a_corner(const double *corners, int count) {
    for (int i = 1; i < count; i++)
        for (int k = 0; k < i; k++)
            if (corners[2 * i] == corners[2 * k] && corners[2 * i + 1] == corners[2 * k + 1])
                return true;
    return false;
}

oc_status oc_region_convex(const double *corners, int count, oc_clip_region *region) {
    if (!corners || !region || count < 3) return OC_ERROR_ARGUMENT;
    if (count > OC_MAX_REGION_PLANES) return OC_ERROR_LIMIT;
    int side = side_of_window(corners, count, &corners[0], &corners[2]);
    if (side == 0 || repeats_a_corner(corners, count)) return OC_ERROR_ARGUMENT;

    oc_clip_region window = {.count = count};
    for (int i = 0; i < count; i++) {
        const double *from = &corners[2 * i];
        const double *to = &corners[2 * ((i + 1) % count)];
        if (side_of_window(corners, count, from, to) != side) return OC_ERROR_ARGUMENT;

        double *plane = window.planes[i];
        plane[0] = side * (from[1] - to[1]); /* the normal that points inwards */
        plane[1] = side * (to[0] - from[0]);
        plane[3] = -(plane[0] * from[0] + plane[1] * from[1]);
    }
    *region = window;
    return OC_OK;
}
