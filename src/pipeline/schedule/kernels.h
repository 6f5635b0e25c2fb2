/* The way in to the stages, which are compiled once for each instruction set. */
#ifndef OC_PIPELINE_KERNELS_H
#define OC_PIPELINE_KERNELS_H

#include "pipeline/schedule/bins.h"
#include "pipeline/schedule/queue.h"

#include <outcode/trace.h>

/* What all tiles of one pass share. */
typedef struct tile_pass {
    const render_target *target;
    const char *records;
    const program *const *programs;
    bool finishing; /* no pass follows before the caller looks at the images */
} tile_pass;

typedef struct trace_request {
    oc_trace_function *report;
    void *user;
    size_t next_index;
} trace_request;

typedef struct kernels {
    const char *isa;
    /* The front end: from the job's vertices to records and bins. It sets the job's counts. */
    void (*run_job)(job *work, binner *sorter);
    /* The back end: from one tile's entries to its pixels. `scratch` is the thread's own, of
     * scratch_size bytes, aligned to a cache line and zero before its first use. */
    void (*draw_tile)(const tile_pass *pass, int index, bin_reader *entries, void *scratch,
                      oc_stats *counts);
    size_t scratch_size;
    /* The stipple phase of the piece that follows this one in a line strip. */
    int (*next_stipple_phase)(const piece *strip);
    void (*trace_cluster)(const draw *call, const cluster *part, trace_request *request);
    const shader_info *(*shader_info)(int index);
} kernels;

/* The kernels of that name, or for NULL the widest. NULL if this CPU cannot run them. */
const kernels *oc_find_kernels(const char *isa);

#endif
