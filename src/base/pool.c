#include "base/pool.h"

#include "base/placement.h"
#include "simd/cpu.h"

#include <fenv.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

/* Waking a thread takes tens of microseconds, so a helper stays up across the gaps in a frame. */
enum { SPIN_NANOSECONDS = 200 * 1000, SPINS_BETWEEN_YIELDS = 64, STACK_SIZE = 1 << 20 };

typedef struct helper {
    thread_pool *pool;
    pthread_t thread;
} helper;

struct thread_pool {
    void *argument;
    pid_t process;
    int size;
    _Atomic(pool_task *) task; /* NULL when closed */
    atomic_uint invitations;
    atomic_int busy, asleep;
    atomic_int owner_cpu; /* at the last invitation */
    atomic_bool quitting;
    pthread_mutex_t lock;
    pthread_cond_t invited;
    helper helpers[]; /* by thread number; the first is not used */
};

static int64_t nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

/* Yields now and then, in case the thread waited for needs this CPU. */
static void spin(unsigned turn) {
    if (turn % SPINS_BETWEEN_YIELDS == 0)
        sched_yield();
    else
        oc_cpu_relax();
}

static void sleep_until_invited(thread_pool *pool, unsigned seen) {
    const avoidance avoiding = oc_avoid_cpu(atomic_load(&pool->owner_cpu));
    pthread_mutex_lock(&pool->lock);
    atomic_fetch_add(&pool->asleep, 1);
    while (atomic_load(&pool->invitations) == seen) pthread_cond_wait(&pool->invited, &pool->lock);
    atomic_fetch_sub(&pool->asleep, 1);
    pthread_mutex_unlock(&pool->lock);
    oc_stop_avoiding(&avoiding);
}

static void await_invitation(thread_pool *pool, unsigned seen) {
    int64_t deadline = nanoseconds() + SPIN_NANOSECONDS;
    for (unsigned turn = 1; turn % SPINS_BETWEEN_YIELDS || nanoseconds() < deadline; turn++) {
        if (atomic_load(&pool->invitations) != seen) return;
        spin(turn);
    }
    sleep_until_invited(pool, seen);
}

static void *help(void *argument) {
    helper *self = argument;
    thread_pool *pool = self->pool;
    fesetenv(FE_DFL_ENV);
    for (unsigned seen = 0;;) {
        await_invitation(pool, seen);
        seen = atomic_load(&pool->invitations);
        if (atomic_load(&pool->quitting)) return NULL;
        /* Counted busy before the task is read: oc_pool_close does the two the other way round. */
        atomic_fetch_add(&pool->busy, 1);
        pool_task *task = atomic_load(&pool->task);
        if (task) task(pool->argument, (int)(self - pool->helpers));
        atomic_fetch_sub(&pool->busy, 1);
    }
}

static void start_helpers(thread_pool *pool, int threads) {
    pool->process = getpid();
    pool->size = 1;
    atomic_init(&pool->task, NULL);
    atomic_init(&pool->invitations, 0);
    atomic_init(&pool->busy, 0);
    atomic_init(&pool->asleep, 0);
    atomic_init(&pool->owner_cpu, oc_current_cpu());
    atomic_init(&pool->quitting, false);
    pool->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    pool->invited = (pthread_cond_t)PTHREAD_COND_INITIALIZER;

    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) return;
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    /* Helpers inherit this mask, which leaves the program's signals to its own threads. */
    sigset_t blocked, previous;
    sigfillset(&blocked);
    sigdelset(&blocked, SIGSEGV);
    sigdelset(&blocked, SIGBUS);
    pthread_sigmask(SIG_SETMASK, &blocked, &previous);
    for (; pool->size < threads; pool->size++) {
        helper *next = &pool->helpers[pool->size];
        next->pool = pool;
        if (pthread_create(&next->thread, &attributes, help, next) != 0) break;
    }
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
    pthread_attr_destroy(&attributes);
}

static void invite(thread_pool *pool) {
    atomic_store_explicit(&pool->owner_cpu, oc_current_cpu(), memory_order_relaxed);
    atomic_fetch_add(&pool->invitations, 1);
    if (atomic_load(&pool->asleep) == 0) return;
    pthread_mutex_lock(&pool->lock);
    pthread_mutex_unlock(&pool->lock);
    pthread_cond_broadcast(&pool->invited);
}

thread_pool *oc_pool_create(int threads, void *argument) {
    thread_pool *pool = malloc(sizeof *pool + (size_t)threads * sizeof(helper));
    if (!pool) return NULL;
    pool->argument = argument;
    start_helpers(pool, threads);
    return pool;
}

void oc_pool_destroy(thread_pool *pool) {
    if (pool && pool->process == getpid()) {
        atomic_store(&pool->quitting, true);
        invite(pool);
        for (int i = 1; i < pool->size; i++) pthread_join(pool->helpers[i].thread, NULL);
        pthread_cond_destroy(&pool->invited);
        pthread_mutex_destroy(&pool->lock);
    }
    free(pool);
}

int oc_pool_size(const thread_pool *pool) {
    return pool->size;
}

void oc_pool_open(thread_pool *pool, pool_task *task) {
    atomic_store(&pool->task, task);
    invite(pool);
}

void oc_pool_close(thread_pool *pool) {
    atomic_store(&pool->task, NULL);
    for (unsigned turn = 1; atomic_load(&pool->busy) != 0; turn++) spin(turn);
}

bool oc_pool_survive_fork(thread_pool *pool) {
    if (pool->size == 1 || pool->process == getpid()) return false;
    start_helpers(pool, pool->size);
    return true;
}
