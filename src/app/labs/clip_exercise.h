/* A clipping exercise, solved by the library and told in words, for the Clip lab and for
 * `outcode clip`. */
#ifndef APP_LABS_CLIP_EXERCISE_H
#define APP_LABS_CLIP_EXERCISE_H

#include "app/labs/words.h"

#include <outcode/clip.h>

typedef enum region_shape { REGION_RECTANGLE, REGION_CONVEX, REGION_FRUSTUM } region_shape;

typedef struct clip_exercise {
    oc_clip_region region;
    region_shape shape;
    const oc_clip_vertex *points; /* a point, a segment or a polygon */
    int count;
    oc_line_clipper clipper; /* for a segment */
    int digits;              /* how many significant digits numbers are told with */
} clip_exercise;

typedef struct clip_answer {
    int count;              /* of all the points that are left */
    oc_clip_vertex kept[2]; /* of a point or segment */
    oc_clip_pieces pieces;  /* of a polygon; free them */
} clip_answer;

/* False without memory. */
bool clip_solve(const clip_exercise *exercise, oc_clip_log *log, clip_answer *answer);

static inline const oc_clip_vertex *clip_answer_points(const clip_answer *answer) {
    return answer->pieces.count ? answer->pieces.vertices : answer->kept;
}

const char *clip_method_name(const clip_exercise *exercise);
/* Its bits, the highest first. */
words say_outcode(const clip_exercise *exercise, unsigned outcode);
words say_point(const clip_exercise *exercise, const oc_clip_vertex *point);
/* Such as "top", or for a convex window "edge 3". */
words say_plane_name(const clip_exercise *exercise, int plane);
words say_clip_step(const clip_exercise *exercise, const oc_clip_step *step);
words say_clip_work(const oc_clip_log *log);

#endif
