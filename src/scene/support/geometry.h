/* Between the floats that are drawn and the doubles that they are worked out in. */
#ifndef SCENE_SUPPORT_GEOMETRY_H
#define SCENE_SUPPORT_GEOMETRY_H

#include "scene/vec3d.h"

static inline vec3d vec3d_load(const float xyz[3]) {
    return (vec3d){xyz[0], xyz[1], xyz[2]};
}

static inline void vec3d_store(vec3d v, float xyz[3]) {
    xyz[0] = (float)v.x;
    xyz[1] = (float)v.y;
    xyz[2] = (float)v.z;
}

/* The normal of a counter-clockwise triangle, twice as long as its area. */
static inline vec3d triangle_normal(vec3d a, vec3d b, vec3d c) {
    return vec3d_cross(vec3d_sub(b, a), vec3d_sub(c, a));
}

typedef struct extent {
    double low[3], high[3];
} extent;

static inline extent extent_empty(void) {
    return (extent){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}

static inline void extent_join(extent *into, const extent *other) {
    for (int axis = 0; axis < 3; axis++) {
        into->low[axis] = other->low[axis] < into->low[axis] ? other->low[axis] : into->low[axis];
        into->high[axis] =
            other->high[axis] > into->high[axis] ? other->high[axis] : into->high[axis];
    }
}

static inline void extent_add(extent *into, vec3d point) {
    extent_join(into, &(extent){{point.x, point.y, point.z}, {point.x, point.y, point.z}});
}

#endif
