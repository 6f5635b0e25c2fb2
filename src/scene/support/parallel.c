#include "scene/support/parallel.h"

#include <outcode/context.h>
#include <pthread.h>
#include <stdatomic.h>

typedef struct loop {
    parallel_task *task;
    void *shared;
    size_t count;
    atomic_size_t next;
    atomic_bool failed;
} loop;

typedef struct worker {
    loop *work;
    int number;
    pthread_t thread;
} worker;

int parallel_thread_count(void) {
    int threads = oc_context_describe(NULL).threads;
    if (threads == 0) return 1; /* the renderer reports a bad $OUTCODE_THREADS */
    return threads < PARALLEL_MAX_THREADS ? threads : PARALLEL_MAX_THREADS;
}

static void *run(void *argument) {
    const worker *self = argument;
    loop *work = self->work;
    while (!work->failed) {
        size_t index = work->next++;
        if (index >= work->count) break;
        if (!work->task(work->shared, index, self->number)) work->failed = true;
    }
    return NULL;
}

bool parallel_for(int threads, size_t count, parallel_task *task, void *shared) {
    loop work = {.task = task, .shared = shared, .count = count};
    worker workers[PARALLEL_MAX_THREADS] = {{&work}};
    int started = 1;
    while (started < threads && (size_t)started < count) {
        worker *helper = &workers[started];
        *helper = (worker){&work, started};
        if (pthread_create(&helper->thread, NULL, run, helper) != 0) break;
        started++;
    }
    run(&workers[0]);
    for (int i = 1; i < started; i++) pthread_join(workers[i].thread, NULL);
    return !work.failed;
}
