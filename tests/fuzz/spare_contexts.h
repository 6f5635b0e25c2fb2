/* Lends the OpenGL layer the pipeline contexts that it has destroyed before. Under ASan, making one
 * takes longer than most inputs do. The linker sends both calls here. */
#ifndef TESTS_FUZZ_SPARE_CONTEXTS_H
#define TESTS_FUZZ_SPARE_CONTEXTS_H

#include "fuzz.h"

#include <outcode/outcode.h>

enum { MAX_SPARES = 2 };

static struct {
    bool in_use; /* if not, contexts are made and destroyed as usual */
    int count;
    oc_context *contexts[MAX_SPARES];
} spares;

// NOLINTBEGIN(bugprone-reserved-identifier)
__typeof__(oc_context_create) __real_oc_context_create, __wrap_oc_context_create;
__typeof__(oc_context_destroy) __real_oc_context_destroy, __wrap_oc_context_destroy;

oc_status __wrap_oc_context_create(const oc_context_desc *desc, oc_context **context) {
    if (!spares.in_use || spares.count == 0) return __real_oc_context_create(desc, context);
    *context = spares.contexts[--spares.count];
    return OC_OK;
}

void __wrap_oc_context_destroy(oc_context *context) {
    if (!spares.in_use || spares.count == MAX_SPARES) {
        __real_oc_context_destroy(context);
        return;
    }
    FUZZ_CHECK(oc_set_view(context, NULL) == OC_OK && oc_set_lighting(context, NULL) == OC_OK);
    FUZZ_CHECK(oc_set_textures(context, NULL, 0) == OC_OK);
    FUZZ_CHECK(oc_set_target(context, NULL) == OC_OK);
    oc_take_stats(context);
    spares.contexts[spares.count++] = context;
}
// NOLINTEND(bugprone-reserved-identifier)

#endif
