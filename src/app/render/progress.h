/* A progress bar on stderr. It shows only on a terminal, and only once the work has proved long. */
#ifndef APP_RENDER_PROGRESS_H
#define APP_RENDER_PROGRESS_H

#include "scene/model/model.h"

#include <pthread.h>

typedef struct progress {
    model_progress load; /* of the file being read */
    atomic_size_t done;  /* pictures */
    size_t total;

    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t wake;
    bool running, shown;
} progress;

/* Start with it zeroed. */
void progress_start(progress *self, size_t total);
void progress_stop(progress *self);
/* Whatever else is printed goes between these two, which take the bar away and put it back. */
void progress_pause(progress *self);
void progress_resume(progress *self);

#endif
