/* Cyrus-Beck line clipping.
 *
 * M. Cyrus and J. Beck, "Generalized two- and three-dimensional clipping", Computers & Graphics
 * 3(1), 1978.
 *
 * For every plane, find the t at which the segment's line crosses it. The line enters there if its
 * direction agrees with the plane's inward normal, and leaves if not. A convex region holds the
 * part from the last entry to the first exit. */
#include "clip/line.h"

bool oc_cyrus_beck(const oc_clip_region *region, oc_clip_vertex ends[2], oc_clip_log *log) {
    oc_crossing enter = OC_SEGMENT_START;
    oc_crossing leave = OC_SEGMENT_END;
    double t_enter = 0, t_leave = 1;
    int outside_plane = -1; /* one that both ends are outside */

    for (int n = 0; n < region->count; n++) {
        oc_crossing crossing = oc_cross(region->planes[n], &ends[0], &ends[1]);
        if (oc_is_outside(crossing.start) && oc_is_outside(crossing.end)) outside_plane = n;

        double normal_dot_direction = crossing.end - crossing.start;
        if (normal_dot_direction == 0) {
            if (outside_plane == n) break;
            OC_LOG_STEP(log, .event = OC_STEP_PARALLEL, .plane = n);
            continue;
        }

        double t = -crossing.start / normal_dot_direction;
        oc_count_division(log);
        /* Very near an end, t rounds to 0 or 1. The sign of the distance still tells. */
        bool entering = normal_dot_direction > 0;
        if (entering && t >= t_enter && oc_is_outside(crossing.start)) {
            t_enter = t;
            enter = crossing;
        } else if (!entering && t <= t_leave && oc_is_outside(crossing.end)) {
            t_leave = t;
            leave = crossing;
        }
        OC_LOG_STEP(log, .event = entering ? OC_STEP_ENTER : OC_STEP_LEAVE, .plane = n, .t = t,
                    .range = {t_enter, t_leave});
    }

    if (t_enter > t_leave) {
        OC_LOG_STEP(log, .event = OC_STEP_REJECT_EMPTY, .range = {t_enter, t_leave});
        return false;
    }
    if (outside_plane >= 0) {
        OC_LOG_STEP(log, .event = OC_STEP_REJECT_OUTSIDE, .plane = outside_plane);
        return false;
    }
    oc_trim_segment(region, ends, enter, leave, log);
    OC_LOG_STEP(log, .event = OC_STEP_ACCEPT, .ends = {&ends[0], &ends[1]},
                .range = {t_enter, t_leave});
    return true;
}
