/* Points and directions in double precision, for models far from the origin. */
#ifndef SCENE_VEC3D_H
#define SCENE_VEC3D_H

#include <math.h>
#include <outcode/matrix.h>

typedef struct vec3d {
    double x, y, z;
} vec3d;

static inline double radians(double degrees) {
    return degrees * (M_PI / 180);
}

static inline double degrees_of(double angle) {
    return angle * (180 / M_PI);
}

static inline double clamp(double value, double low, double high) {
    return fmin(fmax(value, low), high);
}

static inline vec3d vec3d_add(vec3d a, vec3d b) {
    return (vec3d){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline vec3d vec3d_sub(vec3d a, vec3d b) {
    return (vec3d){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline vec3d vec3d_scale(vec3d v, double factor) {
    return (vec3d){v.x * factor, v.y * factor, v.z * factor};
}

/* from + distance * direction */
static inline vec3d vec3d_step(vec3d from, vec3d direction, double distance) {
    return vec3d_add(from, vec3d_scale(direction, distance));
}

static inline double vec3d_dot(vec3d a, vec3d b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline vec3d vec3d_cross(vec3d a, vec3d b) {
    return (vec3d){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double vec3d_length(vec3d v) {
    return sqrt(vec3d_dot(v, v));
}

/* Zero stays zero. */
static inline vec3d vec3d_unit(vec3d v) {
    double length = vec3d_length(v);
    return length > 0 ? vec3d_scale(v, 1 / length) : v;
}

/* Counter-clockwise as seen from the tip of the unit vector `axis` (Rodrigues' formula). */
static inline vec3d vec3d_rotate(vec3d v, vec3d axis, double degrees) {
    double cosine = cos(radians(degrees));
    vec3d in_plane =
        vec3d_step(vec3d_scale(v, cosine), vec3d_cross(axis, v), sin(radians(degrees)));
    return vec3d_step(in_plane, axis, vec3d_dot(axis, v) * (1 - cosine));
}

/* The largest size of a coordinate. */
static inline double vec3d_largest(vec3d v) {
    return fmax(fabs(v.x), fmax(fabs(v.y), fabs(v.z)));
}

/* The normal of a counter-clockwise triangle, twice as long as its area. */
static inline vec3d triangle_normal(vec3d a, vec3d b, vec3d c) {
    return vec3d_cross(vec3d_sub(b, a), vec3d_sub(c, a));
}

/* To and from arrays, and the floats that are drawn. */

static inline vec3d vec3d_from(const double xyz[3]) {
    return (vec3d){xyz[0], xyz[1], xyz[2]};
}

static inline void vec3d_to(vec3d v, double xyz[3]) {
    xyz[0] = v.x;
    xyz[1] = v.y;
    xyz[2] = v.z;
}

static inline vec3d vec3d_from_floats(const float xyz[3]) {
    return (vec3d){xyz[0], xyz[1], xyz[2]};
}

static inline void vec3d_to_floats(vec3d v, float xyz[3]) {
    xyz[0] = (float)v.x;
    xyz[1] = (float)v.y;
    xyz[2] = (float)v.z;
}

static inline vec3d vec3d_widen(oc_vec3 v) {
    return (vec3d){v.x, v.y, v.z};
}

static inline oc_vec3 vec3d_narrow(vec3d v) {
    return (oc_vec3){(float)v.x, (float)v.y, (float)v.z};
}

#endif
