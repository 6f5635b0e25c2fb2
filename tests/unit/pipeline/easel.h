/* A context with a square target of colour and depth, for tests that draw. */
#ifndef TESTS_PIPELINE_EASEL_H
#define TESTS_PIPELINE_EASEL_H

#include "support/unit.h"

#include <math.h>
#include <outcode/outcode.h>
#include <stdlib.h>

#define assert_ok(call) assert_int_equal(call, OC_OK)
#define assert_near(value, expected, tolerance)                                                    \
    assert_true(fabs((double)(value) - (expected)) <= (tolerance))

/* Two and a half tiles. */
enum { SIDE = 160 };

typedef struct easel {
    oc_context *context;
    uint8_t color[4][SIDE][SIDE][4]; /* by sample, row and column */
    float depth[4][SIDE][SIDE];
} easel;

/* The images hold every sample. They start cleared. */
static inline easel *open_easel(int samples) {
    easel *made = calloc(1, sizeof *made);
    assert_non_null(made);
    oc_target target = {.color = {made->color, SIDE, SIDE, OC_RGBA8, .layers = samples},
                        .depth = {made->depth, SIDE, SIDE, OC_DEPTH32, .layers = samples},
                        .samples = samples};
    assert_ok(oc_context_create(NULL, &made->context));
    assert_ok(oc_set_target(made->context, &target));
    assert_ok(oc_clear(made->context, NULL));
    return made;
}

static inline void close_easel(easel *on) {
    oc_context_destroy(on->context);
    free(on);
}

static inline void queue_with(oc_context *context, const oc_pipeline_desc *state,
                              oc_draw_desc desc) {
    oc_pipeline *pipeline;
    assert_ok(oc_pipeline_create(state, &pipeline));
    desc.pipeline = pipeline;
    assert_ok(oc_draw(context, &desc));
    oc_pipeline_destroy(pipeline);
}

/* Clears, draws and finishes. */
static inline oc_stats paint(easel *on, const oc_pipeline_desc *state, oc_draw_desc desc) {
    assert_ok(oc_clear(on->context, NULL));
    queue_with(on->context, state, desc);
    assert_ok(oc_finish(on->context));
    return oc_take_stats(on->context);
}

static inline oc_geometry geometry_of(oc_topology topology, const void *positions, int size,
                                      size_t count) {
    return (oc_geometry){topology, .arrays[OC_POSITION] = {positions, size}, .vertex_count = count};
}

#endif
