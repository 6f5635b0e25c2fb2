/* The smallest box, square to the axes, that holds some points. */
#ifndef SCENE_BOX3D_H
#define SCENE_BOX3D_H

#include "scene/vec3d.h"

typedef struct box3d {
    vec3d low, high;
} box3d;

static inline box3d box3d_empty(void) {
    return (box3d){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}

static inline box3d box3d_from(const double low[3], const double high[3]) {
    return (box3d){vec3d_from(low), vec3d_from(high)};
}

/* Not fmin and fmax, which are calls. These too pass over a NaN in `other`. */
static inline void box3d_join(box3d *into, box3d other) {
    vec3d *low = &into->low, *high = &into->high;
    low->x = other.low.x < low->x ? other.low.x : low->x;
    low->y = other.low.y < low->y ? other.low.y : low->y;
    low->z = other.low.z < low->z ? other.low.z : low->z;
    high->x = other.high.x > high->x ? other.high.x : high->x;
    high->y = other.high.y > high->y ? other.high.y : high->y;
    high->z = other.high.z > high->z ? other.high.z : high->z;
}

static inline void box3d_add(box3d *into, vec3d point) {
    box3d_join(into, (box3d){point, point});
}

static inline vec3d box3d_centre(box3d box) {
    return vec3d_scale(vec3d_add(box.low, box.high), 0.5);
}

static inline vec3d box3d_size(box3d box) {
    return vec3d_sub(box.high, box.low);
}

/* Bits 0, 1 and 2 of `corner` choose the high end in x, y and z. */
static inline vec3d box3d_corner(box3d box, int corner) {
    return (vec3d){corner & 1 ? box.high.x : box.low.x, corner & 2 ? box.high.y : box.low.y,
                   corner & 4 ? box.high.z : box.low.z};
}

#endif
