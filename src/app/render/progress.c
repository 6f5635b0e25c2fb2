#include "app/render/progress.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum { BAR_WIDTH = 30, NANOSECONDS = 1000000000, INTERVAL = NANOSECONDS / 5 };

static void show(progress *self) {
    size_t done = self->done, total = self->total;
    int permille = self->load.permille;
    bool loading = done == 0 && permille < 1000;
    int filled = (int)(loading ? (size_t)permille * BAR_WIDTH / 1000 : done * BAR_WIDTH / total);
    fprintf(stderr, "\r[%-*.*s] ", BAR_WIDTH, filled, "##############################");
    if (loading)
        fprintf(stderr, "loading, %d%%\033[K", permille / 10);
    else
        fprintf(stderr, "%zu of %zu pictures\033[K", done, total);
    self->shown = true;
}

static void *keep_showing(void *user) {
    progress *self = user;
    pthread_mutex_lock(&self->lock);
    while (self->running) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec += (until.tv_nsec + INTERVAL) / NANOSECONDS;
        until.tv_nsec = (until.tv_nsec + INTERVAL) % NANOSECONDS;
        pthread_cond_timedwait(&self->wake, &self->lock, &until);
        if (self->running) show(self);
    }
    pthread_mutex_unlock(&self->lock);
    return NULL;
}

void progress_start(progress *self, size_t total) {
    self->total = total;
    if (!isatty(STDERR_FILENO)) return;
    self->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    self->wake = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    self->running = true;
    if (pthread_create(&self->thread, NULL, keep_showing, self) != 0) self->running = false;
}

void progress_pause(progress *self) {
    if (!self->running) return;
    pthread_mutex_lock(&self->lock);
    if (self->shown) fputs("\r\033[K", stderr);
}

void progress_resume(progress *self) {
    if (!self->running) return;
    if (self->shown) show(self);
    pthread_mutex_unlock(&self->lock);
}

void progress_stop(progress *self) {
    if (!self->running) return;
    progress_pause(self);
    self->running = false;
    pthread_cond_signal(&self->wake);
    pthread_mutex_unlock(&self->lock);
    pthread_join(self->thread, NULL);
}
