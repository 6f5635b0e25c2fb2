/* Draws a made-up frame: a target, and a run of clears, changes of state and draws on it. */
#ifndef TESTS_PICTURE_FRAMES_RANDOM_FRAME_H
#define TESTS_PICTURE_FRAMES_RANDOM_FRAME_H

#include "canvas.h"
#include "choices.h"

/* Other ways to draw the same frame. None may change a pixel. */
typedef struct frame_manner {
    canvas_layout layout;
    bool other_rasterizer;
    bool other_storage;     /* meshes where there were arrays, and arrays where there were meshes */
    bool finish_every_draw; /* where the target holds all that the context would otherwise keep */
} frame_manner;

typedef struct frame_result {
    uint64_t hash; /* of the images, and of which calls were refused */
    oc_stats stats;
    oc_status first_error;
    bool guards_intact;
} frame_result;

/* The result does not depend on what the context drew before. */
frame_result draw_random_frame(oc_context *context, choices *from, const frame_manner *manner);

/* The same in the usual manner. Every fourth seed is wild. */
frame_result draw_seeded_frame(oc_context *context, int seed);
choices frame_choices(int seed);

/* Whether pixels and counters agree. */
bool same_frames(const frame_result *a, const frame_result *b);

#endif
