/* The point where a segment crosses a plane. */
#include "clip/crossing.h"

/* from + t (to - from), written so that neither end is favoured and only the last step divides. */
static double interpolate(oc_crossing crossing, double from, double to) {
    if (from == to) return from;
    double value = (crossing.start * to - crossing.end * from) / (crossing.start - crossing.end);
    return value + 0.0; /* -0 becomes 0 */
}

/* Rounding must not carry a value past an end: that end may be on the boundary. */
static double keep_between(double value, double from, double to) {
    double low = from < to ? from : to;
    double high = from < to ? to : from;
    if (value > high) return high;
    return value >= low ? value : low;
}

oc_clip_vertex oc_crossing_point(oc_crossing crossing, const oc_clip_vertex *from,
                                 const oc_clip_vertex *to) {
    if (crossing.start == 0) return *from;
    if (crossing.end == 0) return *to;

    bool on_segment = oc_is_outside(crossing.start) != oc_is_outside(crossing.end);
    oc_clip_vertex point;
    for (int i = 0; i < 4; i++) {
        double value = interpolate(crossing, from->position[i], to->position[i]);
        if (on_segment) value = keep_between(value, from->position[i], to->position[i]);
        point.position[i] = value;
    }
    for (int i = 0; i < OC_CLIP_ATTRIBUTES; i++)
        point.attributes[i] = interpolate(crossing, from->attributes[i], to->attributes[i]);
    oc_snap_to_plane(crossing.plane, point.position);
    return point;
}

void oc_snap_to_plane(const double plane[4], double position[4]) {
    for (int axis = 0; axis < 3; axis++) {
        bool alone = plane[(axis + 1) % 3] == 0 && plane[(axis + 2) % 3] == 0;
        double limit = -plane[axis] * plane[3] * position[3] + 0.0;
        if (alone && fabs(plane[axis]) == 1 && isfinite(limit)) position[axis] = limit;
    }
}
