/* Threads that help their owner with a task.
 *
 * A task takes work from some shared counter and returns when there is none. The owner opens the
 * task, runs it too, and closes it. It never waits for a helper that has not started, so a sleeping
 * or descheduled helper costs nothing. */
#ifndef OC_BASE_POOL_H
#define OC_BASE_POOL_H

#include <stdbool.h>

typedef struct thread_pool thread_pool;

/* The owner is thread 0, and helpers count from 1. */
typedef void pool_task(void *argument, int thread);

/* NULL if out of memory. If threads cannot be started, the pool has fewer. */
thread_pool *oc_pool_create(int threads, void *argument);
void oc_pool_destroy(thread_pool *pool);

/* The owner included. */
int oc_pool_size(const thread_pool *pool);

/* Invites the helpers to run `task`, and returns at once. While a task is open, opening it again
 * tells them that it has more work. */
void oc_pool_open(thread_pool *pool, pool_task *task);

/* Returns when no helper is in the task or can enter it. What they wrote is then visible. */
void oc_pool_close(thread_pool *pool);

/* Call this before the two above. In the child of a fork() it starts new helpers and returns true,
 * once: what the old ones were doing is lost, perhaps half done. */
bool oc_pool_survive_fork(thread_pool *pool);

#endif
