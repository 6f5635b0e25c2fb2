/* Small tools that every chapter uses. */
#ifndef GL_COMMON_H
#define GL_COMMON_H

#include "gl/opengl.h"
#include <float.h>
#include <limits.h>
#include <math.h>
#include <outcode/outcode.h>
#include <stdlib.h>
#include <string.h>

typedef struct gl_context gl_context;

#define LENGTH(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* Runs a statement with `index` set to each bit of `mask` in turn, lowest first. */
#define FOR_EACH_BIT(index, mask)                                                                  \
    for (unsigned left_ = (mask), index; left_ && ((index) = __builtin_ctz(left_), 1);             \
         left_ &= left_ - 1)

static inline int min_int(int a, int b) {
    return a < b ? a : b;
}

static inline int max_int(int a, int b) {
    return a > b ? a : b;
}

/* NaN gives `low`. */
static inline double clamp(double value, double low, double high) {
    return value > low ? (value < high ? value : high) : low;
}

static inline int nearest_int(double value) {
    return (int)floor(clamp(value, INT_MIN, INT_MAX) + 0.5);
}

/* Padding may make equal structures differ, so use this only to skip redundant work. */
static inline bool same_bytes(const void *a, const void *b, size_t size) {
    return memcmp(a, b, size) == 0;
}

static inline oc_vec4 load_vec4(const float v[4]) {
    return (oc_vec4){v[0], v[1], v[2], v[3]};
}

/* Stores a colour, kept within `low` to 1. */
static inline void store_clamped(oc_vec4 color, float low, float to[4]) {
    memcpy(to, &color, sizeof color);
    for (int i = 0; i < 4; i++) to[i] = clamp(to[i], low, 1);
}

/* For hash tables: folds `value` into `hash`, stirring the high bits best. */
static inline uint64_t mix_hash(uint64_t hash, uint64_t value) {
    return (hash ^ (hash >> 32) ^ value) * 0x9E3779B97F4A7C15U;
}

/* Empty, with a zero width and height, if the two do not meet. */
oc_rect gl_intersect(oc_rect a, oc_rect b);

/* A list of the enumerators that an argument may take, with what each means to the pipeline. */
typedef struct gl_choice {
    GLenum name;
    int value;
} gl_choice;

enum { NO_CHOICE = -1 }; /* the value that ends a list */

/* NO_CHOICE if `name` is not in the list. */
int gl_choose(const gl_choice *choices, GLenum name);

/* Memory that grows and is used again, so that a steady frame allocates nothing. */
typedef struct gl_scratch {
    void *data;
    size_t size;
} gl_scratch;

/* Makes room for `size` bytes, keeping the contents. NULL if memory runs out. */
void *gl_reserve(gl_scratch *scratch, size_t size);

#endif
