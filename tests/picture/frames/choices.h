/* A source of decisions for making up a frame: a seed, or a fuzzer's bytes.
 *
 * C leaves the order of a call's arguments and an initializer's members open, and every compiler
 * must make up the same frame: so take one decision a statement. */
#ifndef TESTS_PICTURE_FRAMES_CHOICES_H
#define TESTS_PICTURE_FRAMES_CHOICES_H

#include "support/seeded.h"

#include <outcode/matrix.h>
#include <stddef.h>

typedef struct choices {
    seeded random;
    const uint8_t *bytes; /* if not NULL, used instead of `random`; zeros follow them */
    size_t byte_count;
    bool wild;  /* now and then, give NaN, infinite, huge or out-of-range values */
    bool small; /* keep pictures, grids and textures quick to draw */
} choices;

/* From 0 to count - 1. */
int choose(choices *from, int count);
/* True once in `count` times. */
bool sometimes(choices *from, int count);
/* A seeded source, for bulk data that would use up a fuzzer's bytes. */
choices choose_source(choices *from);

/* These are the ones that may be wild. */
int choose_int(choices *from, int low, int high);
float choose_float(choices *from, float low, float high);
void choose_floats(choices *from, float *values, int count, float low, float high);
oc_vec3 choose_vec3(choices *from, float low, float high);
/* Keeps the points within 0.2 of `kept`, and cuts somewhere within 1 of it. */
oc_vec4 choose_plane(choices *from, oc_vec3 kept);

#endif
