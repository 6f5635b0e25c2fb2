/* Rejecting and accepting whole meshes and clusters by their bounding boxes. */
#ifndef OC_PIPELINE_BOUNDS_H
#define OC_PIPELINE_BOUNDS_H

#include "pipeline/geometry/front_end.h"
#include "simd/columns.h"

#include <math.h>

/* The frustum and the user planes, numbered as in an outcode. They are brought into object space,
 * where a box is still a box. */
static inline void find_object_region(const front_end *front, oc_clip_region *region) {
    const float *m = front->to_clip.m;
    region->count = FRUSTUM_PLANES + front->state->view.plane_count;
    for (int axis = 0; axis < 3; axis++) {
        for (int term = 0; term < 4; term++) {
            double coordinate = m[4 * term + axis], w = m[4 * term + 3];
            region->planes[2 * axis][term] = w + coordinate;
            region->planes[2 * axis + 1][term] = w - coordinate;
        }
    }
    for (int i = FRUSTUM_PLANES; i < region->count; i++) {
        oc_vec4 plane = front->user_planes[i - FRUSTUM_PLANES];
        memcpy(region->planes[i], (double[]){plane.x, plane.y, plane.z, plane.w},
               sizeof region->planes[i]);
    }
}

/* Most boxes are far enough inside the frustum for a rough test to tell. Its margin is more than
 * floats lose, and than the box is grown by below. */
static inline bool is_well_inside(const front_end *front, const bounds *extent, float size) {
    const float margin = 1e-5f;
    column centre = column_of(front->to_clip.m, 3), reach = column_abs(centre) * margin;
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; axis++) {
        const column along = column_of(front->to_clip.m, axis);
        const float low = extent->low[axis], high = extent->high[axis];
        centre += along * (0.5f * (low + high));
        reach += column_abs(along) * (0.5f * (high - low) + margin * size);
    }
    const column furthest = column_abs(centre) + reach;
    const float least_w = centre[3] - reach[3];
    return furthest[0] < least_w && furthest[1] < least_w && furthest[2] < least_w;
}

/* Of the planes that matter to the view. The box is grown a little first, which leaves what touches
 * a plane to be settled vertex by vertex. */
static inline oc_box_outcodes classify_bounds(const front_end *front, const bounds *extent) {
    const view_state *view = &front->state->view;
    unsigned planes = (view->rejecting | view->cutting) & ~(unsigned)OUT_GUARD_BAND;
    if (!extent->valid) return (oc_box_outcodes){.any = planes};
    float size = 0;
    for (int axis = 0; axis < 3; axis++)
        size += fabsf(extent->low[axis]) + fabsf(extent->high[axis]);
    if (view->plane_count == 0 && is_well_inside(front, extent, size)) return (oc_box_outcodes){0};

    oc_clip_region region;
    find_object_region(front, &region);
    double low[3], high[3];
    for (int axis = 0; axis < 3; axis++) {
        low[axis] = extent->low[axis] - 1e-6 * size;
        high[axis] = extent->high[axis] + 1e-6 * size;
    }
    oc_box_outcodes outside = oc_clip_box(&region, low, high);
    return (oc_box_outcodes){outside.any & planes, outside.all & view->rejecting};
}

#endif
