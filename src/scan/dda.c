/* Lines by the digital differential analyser.
 *
 * W. M. Newman and R. F. Sproull, Principles of Interactive Computer Graphics, 1973.
 *
 * Step one pixel along the major axis, add the slope to the other coordinate, and round it. On the
 * major axis the slope is at most 1, so the pixels touch. */
#include "scan/line.h"
#include "scan/log.h"

#include <math.h>

static void walk(oc_scan_line line, oc_pixel_function *plot, void *user, oc_scan_log *log) {
    double steps = line.run > 0 ? (double)line.run : 1;
    double slope = (double)(line.minor_sign * line.rise) / steps;
    /* The sum can fall a hair short of a true half. A value that is truly short of a half is so by
     * at least 1 / (2 steps), so half of that is safe to add. */
    double half = 0.5 + 0.25 / steps;
    double minor_start = line.y_major ? line.from.x : line.from.y;

    double minor = 0;
    for (int64_t step = 0; step <= line.run; step++) {
        int64_t rounded = (int64_t)floor(minor + half);
        oc_scan_point pixel = oc_line_pixel(&line, step * line.major_sign, rounded);
        plot(user, pixel.x, pixel.y);
        OC_LOG_SCAN(log, .event = OC_SCAN_PIXEL, .x = pixel.x, .y = pixel.y,
                    .exact = minor_start + minor);
        minor += slope;
    }
}

void oc_scan_dda(oc_scan_point from, oc_scan_point to, oc_pixel_function *plot, void *user,
                 oc_scan_log *log) {
    walk(oc_line_between(from, to, oc_is_steep(from, to)), plot, user, log);
}

void oc_scan_dda_along_x(oc_scan_point from, oc_scan_point to, oc_pixel_function *plot, void *user,
                         oc_scan_log *log) {
    walk(oc_line_between(from, to, false), plot, user, log);
}
