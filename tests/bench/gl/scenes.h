/* The scenes. Each has a process to itself, so none puts OpenGL's state back. */
#ifndef TESTS_BENCH_GL_SCENES_H
#define TESTS_BENCH_GL_SCENES_H

#include "stage.h"

typedef struct scene {
    const char *name;
    void (*draw)(float degrees); /* one frame, with the view turned this far */
    void (*prepare)(void);       /* once, untimed; may be NULL */
    int stencil_bits;
} scene;

/* Each list ends with a NULL name. */
extern const scene common_scenes[];     /* what most programs draw */
extern const scene feature_scenes[];    /* the same with one more piece of state switched on */
extern const scene submission_scenes[]; /* other ways to hand over geometry */

void draw_bunny(float degrees);
void draw_hall(float degrees);
/* The cubes scene, with each cube drawn by `draw`. */
void draw_cubes_with(float degrees, void (*draw)(const mesh *shape));

#endif
