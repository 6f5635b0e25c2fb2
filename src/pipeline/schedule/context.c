/* Contexts, and the state that they hold. */
#include "pipeline/schedule/context.h"

#include "base/cpu_count.h"

#include <stdlib.h>
#include <string.h>

static const char *setting(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

/* NULL if this CPU or this build lacks what was asked for. */
static const kernels *choose_kernels(const char *asked) {
    return oc_find_kernels(asked ? asked : setting("OUTCODE_ISA"));
}

/* 0 if what was asked for makes no sense. */
static int choose_threads(int asked) {
    long threads = asked;
    const char *text = asked ? NULL : setting("OUTCODE_THREADS");
    if (text) {
        char *end;
        threads = strtol(text, &end, 10);
        if (*end) return 0;
    } else if (!asked) {
        threads = min_int(oc_cpu_count(), OC_MAX_THREADS);
    }
    return threads >= 1 && threads <= OC_MAX_THREADS ? (int)threads : 0;
}

oc_status oc_context_create(const oc_context_desc *desc, oc_context **context) {
    if (!context) return OC_ERROR_ARGUMENT;
    const kernels *kernel = choose_kernels(desc ? desc->isa : NULL);
    if (!kernel) return OC_ERROR_ISA;
    int threads = choose_threads(desc ? desc->threads : 0);
    if (!threads) return OC_ERROR_THREADS;

    oc_context *made = oc_allocate_pages(sizeof *made);
    if (!made) return OC_ERROR_MEMORY;
    memset(made, 0, sizeof *made);
    oc_pipeline_resolve(NULL, &made->default_pipeline);
    oc_bind_view(&made->bound, NULL);
    oc_bind_lighting(&made->bound, NULL);
    if (!oc_queue_init(&made->queue) ||
        !oc_scheduler_init(&made->plan, kernel, threads, &made->queue, &made->target)) {
        oc_context_destroy(made);
        return OC_ERROR_MEMORY;
    }
    *context = made;
    return OC_OK;
}

void oc_context_destroy(oc_context *context) {
    if (!context) return;
    oc_scheduler_free(&context->plan);
    oc_queue_free(&context->queue);
    oc_target_free(&context->target.memory);
    oc_bind_textures(&context->bound, NULL, 0);
    free(context);
}

oc_context_desc oc_context_describe(const oc_context *context) {
    const kernels *kernel = context ? context->plan.kernel : choose_kernels(NULL);
    return (oc_context_desc){kernel ? kernel->isa : NULL,
                             context ? oc_pool_size(context->plan.pool) : choose_threads(0)};
}

oc_status oc_context_run(oc_context *context, bool finishing) {
    context->last = (queued_state){0};
    return oc_scheduler_run(&context->plan, finishing);
}

oc_status oc_finish(oc_context *context) {
    return context ? oc_context_run(context, true) : OC_ERROR_ARGUMENT;
}

oc_stats oc_take_stats(oc_context *context) {
    if (!context) return (oc_stats){0};
    oc_stats counts = context->plan.counts;
    context->plan.counts = (oc_stats){0};
    return counts;
}

oc_status oc_set_target(oc_context *context, const oc_target *target) {
    if (!context) return OC_ERROR_ARGUMENT;
    render_target next = {0};
    oc_status status = target ? oc_target_resolve(target, &next) : OC_OK;
    if (status == OC_OK) status = oc_finish(context);
    if (status != OC_OK) return status;
    if (!oc_scheduler_reserve(&context->plan, next.tile_count)) return OC_ERROR_MEMORY;
    next.memory = context->target.memory;
    context->target = next;
    return OC_OK;
}

oc_status oc_set_view(oc_context *context, const oc_view *view) {
    if (!context) return OC_ERROR_ARGUMENT;
    context->last.state = NULL;
    return oc_bind_view(&context->bound, view);
}

oc_status oc_set_lighting(oc_context *context, const oc_lighting *lighting) {
    if (!context) return OC_ERROR_ARGUMENT;
    context->last.state = NULL;
    return oc_bind_lighting(&context->bound, lighting);
}

oc_status oc_set_textures(oc_context *context, const oc_texture_unit *units, int count) {
    if (!context) return OC_ERROR_ARGUMENT;
    context->last.state = NULL;
    return oc_bind_textures(&context->bound, units, count);
}
