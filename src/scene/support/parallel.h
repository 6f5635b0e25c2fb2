/* Spreads a loop over threads that last as long as it does. */
#ifndef SCENE_SUPPORT_PARALLEL_H
#define SCENE_SUPPORT_PARALLEL_H

#include <stdbool.h>
#include <stddef.h>

enum { PARALLEL_MAX_THREADS = 16 };

/* `thread` is below the thread count, for picking scratch memory. False stops the loop. */
typedef bool parallel_task(void *shared, size_t index, int thread);

/* As many as the renderer would use, up to PARALLEL_MAX_THREADS. */
int parallel_thread_count(void);

/* Runs `task` for each index below `count`, starting them in order, and returns whether all
 * succeeded. If threads cannot be started, the caller's does the work. */
bool parallel_for(int threads, size_t count, parallel_task *task, void *shared);

#endif
