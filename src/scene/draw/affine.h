/* Affine transforms in double precision. A model's transform and a camera's are multiplied here,
 * so that their large translations cancel before the pipeline sees floats. */
#ifndef SCENE_DRAW_AFFINE_H
#define SCENE_DRAW_AFFINE_H

#include "scene/vec3d.h"

/* Where the three axes and the origin go. */
typedef struct affine {
    vec3d x, y, z, origin;
} affine;

static inline affine affine_identity(void) {
    return (affine){{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
}

static inline vec3d affine_direction(const affine *map, vec3d v) {
    return vec3d_step(vec3d_step(vec3d_scale(map->x, v.x), map->y, v.y), map->z, v.z);
}

static inline vec3d affine_point(const affine *map, vec3d point) {
    return vec3d_add(affine_direction(map, point), map->origin);
}

/* Applies `inner` first. */
static inline affine affine_multiply(const affine *outer, const affine *inner) {
    return (affine){affine_direction(outer, inner->x), affine_direction(outer, inner->y),
                    affine_direction(outer, inner->z), affine_point(outer, inner->origin)};
}

/* For a rotation and a translation alone. */
static inline affine affine_rigid_inverse(const affine *map) {
    affine inverse = {{map->x.x, map->y.x, map->z.x},
                      {map->x.y, map->y.y, map->z.y},
                      {map->x.z, map->y.z, map->z.z}};
    inverse.origin = vec3d_scale(affine_direction(&inverse, map->origin), -1);
    return inverse;
}

static inline bool affine_mirrors(const affine *map) {
    return vec3d_dot(vec3d_cross(map->x, map->y), map->z) < 0;
}

/* The matrix that applies `inner`, then `outer`. */
static inline oc_mat4 affine_matrix(const affine *outer, const affine *inner) {
    affine map = affine_multiply(outer, inner);
    return (oc_mat4){{map.x.x, map.x.y, map.x.z, 0, map.y.x, map.y.y, map.y.z, 0, map.z.x, map.z.y,
                      map.z.z, 0, map.origin.x, map.origin.y, map.origin.z, 1}};
}

#endif
