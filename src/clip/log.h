/* Writing to a log that may be NULL. */
#ifndef OUTCODE_CLIP_LOG_H
#define OUTCODE_CLIP_LOG_H

#include <outcode/clip.h>

/* Takes the fields of an oc_clip_step. As a macro, it works them out only if they are wanted. */
#define OC_LOG_STEP(log, ...)                                                                      \
    do {                                                                                           \
        if ((log) && (log)->report) (log)->report((log)->user, &(oc_clip_step){__VA_ARGS__});      \
    } while (0)

static inline void oc_count_division(oc_clip_log *log) {
    if (log) log->divisions++;
}

static inline void oc_count_intersection(oc_clip_log *log) {
    if (log) log->intersections++;
}

#endif
