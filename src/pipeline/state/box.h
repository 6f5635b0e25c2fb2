/* Rectangles of pixels. */
#ifndef OC_PIPELINE_BOX_H
#define OC_PIPELINE_BOX_H

#include <outcode/image.h>
#include <stdbool.h>
#include <stdint.h>

/* All four are inclusive. */
typedef struct box {
    int left, bottom, right, top;
} box;

static inline int min_int(int a, int b) {
    return a < b ? a : b;
}
static inline int max_int(int a, int b) {
    return a > b ? a : b;
}

static inline bool box_is_empty(box area) {
    return area.left > area.right || area.bottom > area.top;
}

static inline bool box_contains(box outer, box inner) {
    return outer.left <= inner.left && outer.bottom <= inner.bottom && outer.right >= inner.right &&
           outer.top >= inner.top;
}

static inline box box_intersect(box a, box b) {
    return (box){max_int(a.left, b.left), max_int(a.bottom, b.bottom), min_int(a.right, b.right),
                 min_int(a.top, b.top)};
}

static inline box box_move(box area, int x, int y) {
    return (box){area.left + x, area.bottom + y, area.right + x, area.top + y};
}

/* Far-off coordinates are brought to just outside the largest target, so sums cannot overflow. */
static inline int near_target(int64_t coordinate) {
    return coordinate < -1                  ? -1
           : coordinate > OC_MAX_IMAGE_SIZE ? OC_MAX_IMAGE_SIZE
                                            : (int)coordinate;
}

static inline box box_from_rect(oc_rect rect) {
    return (box){near_target(rect.x), near_target(rect.y),
                 near_target((int64_t)rect.x + rect.width - 1),
                 near_target((int64_t)rect.y + rect.height - 1)};
}

#endif
