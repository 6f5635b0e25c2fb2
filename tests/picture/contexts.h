/* Contexts and pipelines that a test cannot do without. */
#ifndef TESTS_PICTURE_CONTEXTS_H
#define TESTS_PICTURE_CONTEXTS_H

#include "support/unit.h"

#include <outcode/outcode.h>

#define assert_ok(call) assert_string_equal(oc_status_text(call), oc_status_text(OC_OK))

/* With NULL and 0, the environment chooses. */
static inline oc_context *create_context(const char *isa, int threads) {
    oc_context *context = NULL;
    assert_ok(oc_context_create(&(oc_context_desc){isa, threads}, &context));
    return context;
}

static inline void draw_in_state(oc_context *context, const oc_pipeline_desc *state,
                                 oc_draw_desc draw) {
    oc_pipeline *pipeline = NULL;
    assert_ok(oc_pipeline_create(state, &pipeline));
    draw.pipeline = pipeline;
    oc_status status = oc_draw(context, &draw);
    oc_pipeline_destroy(pipeline);
    assert_ok(status);
}

#endif
