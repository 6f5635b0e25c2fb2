/* What all the clippers are made of: the side of a plane that a point is on, and the place where a
 * segment crosses a plane.
 *
 * J. F. Blinn and M. E. Newell, "Clipping using homogeneous coordinates", SIGGRAPH 1978. */
#ifndef OUTCODE_CLIP_CROSSING_H
#define OUTCODE_CLIP_CROSSING_H

#include <math.h>
#include <outcode/clip.h>
#include <stddef.h>

/* Positive inside, zero on the plane, negative outside. It is a true distance only up to a factor,
 * which is enough: all that matters is that it changes linearly along a segment. */
static inline double oc_plane_distance(const double plane[4], const double position[4]) {
    return plane[0] * position[0] + plane[1] * position[1] + plane[2] * position[2] +
           plane[3] * position[3];
}

/* NaN is outside. */
static inline bool oc_is_outside(double distance) {
    return !(distance >= 0);
}

/* Within this range, products of distances do not overflow. */
static inline bool oc_is_in_range(const oc_clip_vertex *vertex) {
    const double *p = vertex->position;
    return fabs(p[0]) <= OC_MAX_CLIP_COORDINATE && fabs(p[1]) <= OC_MAX_CLIP_COORDINATE &&
           fabs(p[2]) <= OC_MAX_CLIP_COORDINATE && fabs(p[3]) <= OC_MAX_CLIP_COORDINATE;
}

/* A segment against a plane. The distance runs from `start` at t = 0 to `end` at t = 1, so it is
 * zero at t = start / (start - end). Keeping the two distances puts that division off. */
typedef struct oc_crossing {
    const double *plane;
    double start, end;
} oc_crossing;

static inline oc_crossing oc_cross(const double plane[4], const oc_clip_vertex *from,
                                   const oc_clip_vertex *to) {
    return (oc_crossing){plane, oc_plane_distance(plane, from->position),
                         oc_plane_distance(plane, to->position)};
}

static inline double oc_crossing_t(oc_crossing crossing) {
    return crossing.start / (crossing.start - crossing.end);
}

/* Whether the point where a segment crosses one plane is outside another. That point divides the
 * segment as |start| to |end|, so its distance is those of the ends, mixed in that ratio. There is
 * no division to round, so a segment that only touches a corner is judged rightly. */
static inline bool oc_crossing_is_outside(oc_crossing crossing, oc_crossing other) {
    return oc_is_outside(fabs(crossing.end) * other.start + fabs(crossing.start) * other.end);
}

/* The point of a crossing. It is the same, to the bit, with `from` and `to` exchanged. */
oc_clip_vertex oc_crossing_point(oc_crossing crossing, const oc_clip_vertex *from,
                                 const oc_clip_vertex *to);

/* Puts a point that should be on the plane exactly on it, if the plane limits x, y or z alone. */
void oc_snap_to_plane(const double plane[4], double position[4]);

#endif
