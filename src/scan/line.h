/* A line described along its major axis, so that one loop serves all eight octants. */
#ifndef OUTCODE_SCAN_LINE_H
#define OUTCODE_SCAN_LINE_H

#include <outcode/scan.h>
#include <stdbool.h>
#include <stdlib.h>

typedef struct oc_scan_line {
    oc_scan_point from;
    bool y_major;
    int64_t run, rise;          /* its length along the major and the minor axis */
    int major_sign, minor_sign; /* 1 or -1: the way that it goes along each */
} oc_scan_line;

static inline bool oc_is_steep(oc_scan_point from, oc_scan_point to) {
    return llabs((int64_t)to.y - from.y) > llabs((int64_t)to.x - from.x);
}

static inline oc_scan_line oc_line_between(oc_scan_point from, oc_scan_point to, bool y_major) {
    int64_t dx = (int64_t)to.x - from.x;
    int64_t dy = (int64_t)to.y - from.y;
    int64_t major = y_major ? dy : dx;
    int64_t minor = y_major ? dx : dy;
    return (oc_scan_line){.from = from,
                          .y_major = y_major,
                          .run = llabs(major),
                          .rise = llabs(minor),
                          .major_sign = major < 0 ? -1 : 1,
                          .minor_sign = minor < 0 ? -1 : 1};
}

/* The pixel at these signed offsets from the start. */
static inline oc_scan_point oc_line_pixel(const oc_scan_line *line, int64_t major, int64_t minor) {
    return (oc_scan_point){(int32_t)(line->from.x + (line->y_major ? minor : major)),
                           (int32_t)(line->from.y + (line->y_major ? major : minor))};
}

#endif
