/* Outcodes of points and of bounding boxes.
 *
 * W. M. Newman and R. F. Sproull, Principles of Interactive Computer Graphics, 1973. */
#include "clip/crossing.h"

unsigned oc_outcode(const oc_clip_region *region, const double position[4]) {
    unsigned outcode = 0;
    for (int n = 0; n < region->count; n++)
        if (oc_is_outside(oc_plane_distance(region->planes[n], position))) outcode |= 1u << n;
    return outcode;
}

bool oc_clip_point(const oc_clip_region *region, const double position[4]) {
    return oc_outcode(region, position) == 0;
}

/* Of the eight corners only two matter to a plane: the one deepest inside it, and its opposite. */
oc_box_outcodes oc_clip_box(const oc_clip_region *region, const double low[3],
                            const double high[3]) {
    oc_box_outcodes outcodes = {0, 0};
    for (int n = 0; n < region->count; n++) {
        const double *plane = region->planes[n];
        double innermost[4] = {0, 0, 0, 1};
        double outermost[4] = {0, 0, 0, 1};
        for (int axis = 0; axis < 3; axis++) {
            innermost[axis] = plane[axis] >= 0 ? high[axis] : low[axis];
            outermost[axis] = plane[axis] >= 0 ? low[axis] : high[axis];
        }
        /* Where a distance is NaN, the box is neither accepted nor rejected. */
        double deepest = oc_plane_distance(plane, innermost);
        if (deepest < 0) outcodes.all |= 1u << n;
        if (oc_is_outside(deepest) || oc_is_outside(oc_plane_distance(plane, outermost)))
            outcodes.any |= 1u << n;
    }
    return outcodes;
}
