#include "pipeline/schedule/scheduler.h"

#include "simd/cpu.h"

#include <fenv.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum {
    CHUNK_MEMORY = 64 << 20,
    /* No job is taken past these. */
    ROUND_RECORD_MEMORY = 24 << 20,
    ROUND_CHUNK_MEMORY = 48 << 20,
    /* Taken by all threads together. Ordinary ones fit in the memory past those limits. */
    JOBS_UNDER_WAY = 32,
    /* Below these, calling in helpers costs more than they save. */
    JOBS_FOR_HELPERS = 3,
    TILE_WORK_FOR_HELPERS = 3000,
    /* Neighbours share cache lines and pages, so a thread takes several if there are plenty. */
    TILES_AT_A_TIME = 4,
    PLENTY_OF_TILES = 128
};

static void add_counts(oc_stats *sum, const oc_stats *counts) {
    sum->submitted += counts->submitted;
    sum->accepted += counts->accepted;
    sum->clipped += counts->clipped;
    sum->rejected += counts->rejected;
    sum->culled += counts->culled;
    sum->objects_accepted += counts->objects_accepted;
    sum->objects_rejected += counts->objects_rejected;
    sum->fragments += counts->fragments;
    sum->scissored += counts->scissored;
}

/* Jobs */

static bool run_job(scheduler *plan, int number, int thread) {
    binner *sorter = &plan->binners[thread];
    sorter->job = (uint32_t)number;
    sorter->tiles_across = plan->target->tiles_across;
    plan->kernel->run_job(&plan->queue->jobs[number], sorter);
    return !sorter->overflow;
}

static bool round_is_full(scheduler *plan) {
    return arena_used(&plan->records) > ROUND_RECORD_MEMORY ||
           arena_used(&plan->chunks) > ROUND_CHUNK_MEMORY ||
           atomic_load(&plan->overflowed_job) != INT_MAX;
}

static void note_overflow(scheduler *plan, int number) {
    int first = INT_MAX;
    while (number < first && !atomic_compare_exchange_weak(&plan->overflowed_job, &first, number)) {
    }
}

/* Each turn at the shared counter waits for other cores, so a thread takes several jobs while there
 * are plenty. */
static int jobs_at_a_time(const scheduler *plan, int waiting) {
    return max_int(1, min_int(waiting / 2, JOBS_UNDER_WAY) / plan->thread_count);
}

static void take_jobs(void *argument, int thread) {
    scheduler *plan = argument;
    while (!round_is_full(plan)) {
        int first = atomic_load(&plan->next_job);
        const int waiting = atomic_load(&plan->published_jobs) - first;
        if (waiting <= 0) return;
        const int end = first + jobs_at_a_time(plan, waiting);
        if (!atomic_compare_exchange_weak(&plan->next_job, &first, end)) continue;
        for (int number = first; number < end; number++) {
            if (run_job(plan, number, thread)) continue;
            note_overflow(plan, number);
            return;
        }
    }
}

static void free_chunks(scheduler *plan) {
    arena_reset(&plan->chunks);
    for (int i = 0; i < plan->thread_count; i++) {
        plan->binners[i].chunk_block = (arena_block){0};
        plan->binners[i].work = 0;
    }
}

/* The bins must be empty. */
static void start_round(scheduler *plan, int first_job) {
    free_chunks(plan);
    arena_reset(&plan->records);
    for (int i = 0; i < plan->thread_count; i++) {
        plan->binners[i].record_block = (arena_block){0};
        plan->binners[i].overflow = false;
    }
    plan->drawn_jobs = first_job;
    atomic_store(&plan->next_job, first_job);
    atomic_store(&plan->overflowed_job, INT_MAX);
}

/* Jobs change nothing but bins and records, so they can always be run again. */
static void restart_round(scheduler *plan) {
    for (int i = 0; i < plan->thread_count; i++)
        memset(plan->binners[i].bins, 0, plan->target->tile_count * sizeof(bin));
    start_round(plan, plan->drawn_jobs);
}

static void invite_helpers(scheduler *plan, pool_task *task) {
    /* If no helper was ever invited to this round's jobs, a fork has left them whole. */
    if (oc_pool_survive_fork(plan->pool) && task == take_jobs) restart_round(plan);
    oc_pool_open(plan->pool, task);
}

/* Tiles */

static bool is_at_rest(const tile_status *status) {
    return status->places[COLOR_PLANE] == AT_REST && status->places[DEPTH_PLANE] == AT_REST &&
           status->places[STENCIL_PLANE] == AT_REST;
}

static void draw_tile(scheduler *plan, int index, tile_worker *worker) {
    bin_reader entries;
    oc_bins_open(&entries, plan->binners, plan->thread_count, index, (uint32_t)plan->job_limit);
    if (entries.count || (plan->pass.finishing && !is_at_rest(&plan->target->memory.tiles[index])))
        plan->kernel->draw_tile(&plan->pass, index, &entries, worker->scratch, &worker->counts);
}

static void share_out_tiles(scheduler *plan) {
    const int tiles = plan->target->tile_count, threads = plan->thread_count;
    for (int i = 0; i < threads; i++) {
        atomic_store_explicit(&plan->shares[i].next, tiles * i / threads, memory_order_relaxed);
        plan->shares[i].end = tiles * (i + 1) / threads;
    }
}

/* A thread starts on its own share, whose pixels and texels its cache may have from the last pass,
 * and then helps with the others. */
static void take_tiles(void *argument, int thread) {
    scheduler *plan = argument;
    const int threads = plan->thread_count;
    const int step = plan->target->tile_count >= PLENTY_OF_TILES * threads ? TILES_AT_A_TIME : 1;
    for (int turn = 0; turn < threads; turn++) {
        tile_share *share = &plan->shares[(thread + turn) % threads];
        /* Reading first spares the cores a fight over each share that is finished. */
        if (atomic_load(&share->next) >= share->end) continue;
        for (int first; (first = atomic_fetch_add(&share->next, step)) < share->end;)
            for (int index = first; index < min_int(first + step, share->end); index++)
                draw_tile(plan, index, &plan->workers[thread]);
    }
    oc_cpu_end_streaming();
}

static void draw_tiles(scheduler *plan, int job_limit, bool finishing) {
    if (!finishing && !oc_target_reserve_spills(plan->target, plan->queue->planes_written)) {
        /* What the images cannot hold is lost, and the picture may be wrong. */
        plan->status = OC_ERROR_MEMORY;
        finishing = true;
    }
    size_t work =
        finishing && plan->unfinished ? (size_t)plan->target->tile_count * WHOLE_TILE_WORK : 0;
    for (int i = 0; i < plan->thread_count; i++) work += plan->binners[i].work;

    plan->pass = (tile_pass){plan->target, plan->records.base, plan->queue->programs, finishing};
    plan->job_limit = job_limit;
    plan->unfinished = !finishing;
    share_out_tiles(plan);
    if (work >= TILE_WORK_FOR_HELPERS) invite_helpers(plan, take_tiles);
    take_tiles(plan, 0);
    oc_pool_close(plan->pool);
}

/* Rounds */

static void drain(void *argument) {
    scheduler *plan = argument;
    draw_tiles(plan, plan->drawn_jobs + 1, false);
    free_chunks(plan);
}

/* For a job that overflowed with no job before it. Alone it has room for its records, and it can
 * stop to draw whenever the bins are full. */
static void run_job_alone(scheduler *plan) {
    restart_round(plan);
    plan->binners[0].drain = drain;
    plan->binners[0].drain_argument = plan;
    if (!run_job(plan, plan->drawn_jobs, 0)) plan->status = OC_ERROR_MEMORY;
    plan->binners[0].drain = NULL;
}

/* Returns the first job that is not wholly binned. */
static int bin_jobs(scheduler *plan) {
    int total = plan->queue->job_count;
    if (total - plan->drawn_jobs >= JOBS_FOR_HELPERS) invite_helpers(plan, take_jobs);
    take_jobs(plan, 0);
    oc_pool_close(plan->pool);
    int end = min_int(atomic_load(&plan->next_job), atomic_load(&plan->overflowed_job));
    if (end > plan->drawn_jobs || end == total) return end;
    run_job_alone(plan);
    return end + 1;
}

void oc_scheduler_publish(scheduler *plan) {
    int sealed = plan->queue->job_count;
    if (sealed <
        atomic_load_explicit(&plan->published_jobs, memory_order_relaxed) + JOBS_FOR_HELPERS)
        return;
    atomic_store(&plan->published_jobs, sealed);
    invite_helpers(plan, take_jobs);
}

oc_status oc_scheduler_run(scheduler *plan, bool finishing) {
    command_queue *queue = plan->queue;
    if (queue->piece_count == 0 && !plan->unfinished) return OC_OK;
    /* The caller may have changed the rounding mode, or asked for traps. */
    fenv_t environment;
    fegetenv(&environment);
    fesetenv(FE_DFL_ENV);

    oc_queue_seal(queue);
    atomic_store(&plan->published_jobs, queue->job_count);
    plan->status = OC_OK;
    do {
        int end = bin_jobs(plan);
        draw_tiles(plan, end, finishing && end == queue->job_count);
        start_round(plan, end);
    } while (plan->drawn_jobs < queue->job_count);

    for (int i = 0; i < queue->job_count; i++) add_counts(&plan->counts, &queue->jobs[i].counts);
    for (int i = 0; i < plan->thread_count; i++) {
        add_counts(&plan->counts, &plan->workers[i].counts);
        plan->workers[i].counts = (oc_stats){0};
    }
    atomic_store(&plan->published_jobs, 0);
    start_round(plan, 0);
    oc_queue_reset(queue);
    fesetenv(&environment);
    return plan->status;
}

/* Life cycle */

bool oc_scheduler_init(scheduler *plan, const kernels *kernel, int threads, command_queue *queue,
                       render_target *target) {
    plan->kernel = kernel;
    plan->queue = queue;
    plan->target = target;
    if (!oc_arena_init(&plan->records, RECORD_MEMORY) ||
        !oc_arena_init(&plan->chunks, CHUNK_MEMORY))
        return false;
    plan->pool = oc_pool_create(threads, plan);
    if (!plan->pool) return false;

    plan->thread_count = oc_pool_size(plan->pool);
    for (int i = 0; i < plan->thread_count; i++) {
        plan->binners[i].records = &plan->records;
        plan->binners[i].chunks = &plan->chunks;
        /* calloc leaves pages untouched, and most threads use a quarter of theirs. */
        char *memory = plan->workers[i].allocation = calloc(1, kernel->scratch_size + CACHE_LINE);
        if (!memory) return false;
        plan->workers[i].scratch = memory + CACHE_LINE - (uintptr_t)memory % CACHE_LINE;
    }
    start_round(plan, 0);
    return true;
}

void oc_scheduler_free(scheduler *plan) {
    oc_pool_destroy(plan->pool);
    for (int i = 0; i < plan->thread_count; i++) {
        free(plan->binners[i].bins);
        free(plan->workers[i].allocation);
    }
    oc_arena_free(&plan->records);
    oc_arena_free(&plan->chunks);
}

bool oc_scheduler_reserve(scheduler *plan, int tile_count) {
    return oc_bins_reserve(plan->binners, plan->thread_count, tile_count) &&
           oc_target_reserve_tiles(&plan->target->memory, tile_count);
}
