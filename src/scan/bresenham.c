/* Lines by Bresenham's algorithm, in integers alone.
 *
 * J. E. Bresenham, "Algorithm for computer control of a digital plotter", IBM Systems Journal 4(1),
 * 1965.
 *
 * Each step along the major axis has two pixels to choose from: straight on, or diagonal. The
 * decision variable is how far past the midpoint of the two the line passes, times 2 run to make it
 * whole. Its sign chooses, and it changes by a constant either way. */
#include "scan/line.h"
#include "scan/log.h"

void oc_scan_bresenham(oc_scan_point from, oc_scan_point to, oc_pixel_function *plot, void *user,
                       oc_scan_log *log) {
    oc_scan_line line = oc_line_between(from, to, oc_is_steep(from, to));
    int64_t decision = 2 * line.rise - line.run;
    int64_t minor = 0;

    for (int64_t step = 0; step <= line.run; step++) {
        oc_scan_point pixel = oc_line_pixel(&line, step * line.major_sign, minor);
        plot(user, pixel.x, pixel.y);
        OC_LOG_SCAN(log, .event = OC_SCAN_PIXEL, .x = pixel.x, .y = pixel.y, .decision = decision);

        /* A tie goes to the greater coordinate, so that a line is the same from either end. */
        if (decision > 0 || (decision == 0 && line.minor_sign > 0)) {
            minor += line.minor_sign;
            decision -= 2 * line.run;
        }
        decision += 2 * line.rise;
    }
}
