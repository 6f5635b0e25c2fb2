/* The scheduler runs the queue on the threads, sort-middle: first jobs, in parallel, from vertices
 * to bins; then tiles, in parallel, from bins to pixels. That is one round. When the records have
 * grown past what the cache holds, a round ends early and another follows, so memory does not grow
 * with the frame. */
#ifndef OC_PIPELINE_SCHEDULER_H
#define OC_PIPELINE_SCHEDULER_H

#include "base/pool.h"
#include "pipeline/schedule/kernels.h"

typedef struct tile_worker {
    _Alignas(CACHE_LINE) oc_stats counts;
    void *allocation, *scratch;
} tile_worker;

/* Consecutive tiles that are yet to be taken. */
typedef struct tile_share {
    _Alignas(CACHE_LINE) atomic_int next;
    int end;
} tile_share;

typedef struct scheduler {
    binner binners[OC_MAX_THREADS];
    tile_worker workers[OC_MAX_THREADS];
    tile_share shares[OC_MAX_THREADS];
    arena records, chunks;

    _Alignas(CACHE_LINE) atomic_int next_job;
    atomic_int published_jobs;
    atomic_int overflowed_job; /* the first; INT_MAX for none */

    _Alignas(CACHE_LINE) const kernels *kernel;
    command_queue *queue;
    render_target *target;
    thread_pool *pool;
    int thread_count; /* of binners and workers; the pool may have fewer */
    int drawn_jobs;   /* by earlier rounds */
    int job_limit;    /* of the pass that is running */
    tile_pass pass;
    bool unfinished; /* some tiles are not at rest */
    oc_status status;
    oc_stats counts;
} scheduler;

/* `plan` starts zeroed. Free it even if this fails. */
bool oc_scheduler_init(scheduler *plan, const kernels *kernel, int threads, command_queue *queue,
                       render_target *target);
void oc_scheduler_free(scheduler *plan);

/* Makes room for a target of that many tiles. Nothing may be queued. */
bool oc_scheduler_reserve(scheduler *plan, int tile_count);

/* Lets helpers start on the sealed jobs while the caller goes on queueing. */
void oc_scheduler_publish(scheduler *plan);

/* Runs the queue and empties it. Unless `finishing`, the images are not brought up to date. */
oc_status oc_scheduler_run(scheduler *plan, bool finishing);

#endif
