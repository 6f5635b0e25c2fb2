/* Liang-Barsky line clipping.
 *
 * Y.-D. Liang and B. A. Barsky, "A new concept and method for line clipping", ACM Transactions on
 * Graphics 3(1), 1984.
 *
 * The segment is start + t (end - start) for t from 0 to 1, and each plane asks that p t <= q: here
 * q is the distance of the start, and p is how much of it is lost on the way to the end. A plane
 * with p < 0 is entered at t = q / p, and one with p > 0 is left there. The part inside runs from
 * the last entry to the first exit.
 *
 * The segment is rejected as soon as that part is empty. Values of t are compared by multiplying
 * across, so only the two that win are ever divided out. */
#include "clip/line.h"

static void log_plane(oc_clip_log *log, int plane, oc_crossing crossing, oc_crossing enter,
                      oc_crossing leave) {
    double p = crossing.start - crossing.end;
    if (p == 0)
        OC_LOG_STEP(log, .event = OC_STEP_PARALLEL, .plane = plane);
    else
        OC_LOG_STEP(log, .event = p < 0 ? OC_STEP_ENTER : OC_STEP_LEAVE, .plane = plane,
                    .t = oc_crossing_t(crossing),
                    .range = {oc_crossing_t(enter), oc_crossing_t(leave)});
}

bool oc_liang_barsky(const oc_clip_region *region, oc_clip_vertex ends[2], oc_clip_log *log) {
    oc_crossing enter = OC_SEGMENT_START;
    oc_crossing leave = OC_SEGMENT_END;

    for (int n = 0; n < region->count; n++) {
        oc_crossing crossing = oc_cross(region->planes[n], &ends[0], &ends[1]);
        bool starts_outside = oc_is_outside(crossing.start);
        bool ends_outside = oc_is_outside(crossing.end);
        if (starts_outside && ends_outside) {
            OC_LOG_STEP(log, .event = OC_STEP_REJECT_OUTSIDE, .plane = n);
            return false;
        }

        bool empty = false;
        if (starts_outside && oc_crossing_is_outside(enter, crossing)) {
            enter = crossing; /* a later entry */
            empty = oc_crossing_is_outside(leave, crossing);
        } else if (ends_outside && oc_crossing_is_outside(leave, crossing)) {
            leave = crossing; /* an earlier exit */
            empty = oc_crossing_is_outside(enter, crossing);
        }
        if (log) log_plane(log, n, crossing, enter, leave);
        if (empty) {
            OC_LOG_STEP(log, .event = OC_STEP_REJECT_EMPTY,
                        .range = {oc_crossing_t(enter), oc_crossing_t(leave)});
            return false;
        }
    }

    if (enter.plane) oc_count_division(log);
    if (leave.plane) oc_count_division(log);
    oc_trim_segment(region, ends, enter, leave, log);
    OC_LOG_STEP(log, .event = OC_STEP_ACCEPT, .ends = {&ends[0], &ends[1]},
                .range = {oc_crossing_t(enter), oc_crossing_t(leave)});
    return true;
}
