/* What a context is made of. */
#ifndef OC_PIPELINE_CONTEXT_H
#define OC_PIPELINE_CONTEXT_H

#include "pipeline/schedule/scheduler.h"

enum { RECENT_MESHES = 31 };

/* The queue's copies of state that the next draw can share if it asks for the same. */
typedef struct queued_state {
    draw_state *state;
    const oc_material *materials;
    const oc_mesh *meshes[RECENT_MESHES]; /* some that the queue holds, by their addresses */
    const oc_pipeline *pipeline; /* held by the queue, so that no other can take its address */
    uint64_t pipeline_version;
    unsigned projective_units;
    /* No texture changes before the queue is run. */
    const oc_texture *searched[OC_MAX_TEXTURES];
    drawn_part drawn_parts[OC_MAX_TEXTURES];
} queued_state;

struct oc_context {
    scheduler plan;
    cluster_cutter cutter;
    _Alignas(CACHE_LINE) char traced_cluster[MAX_CLUSTER_SIZE];
    command_queue queue;
    render_target target;
    bindings bound;
    pipeline_state default_pipeline;
    queued_state last;
};

/* Runs the queue; see oc_scheduler_run. */
oc_status oc_context_run(oc_context *context, bool finishing);

#endif
