#include "timing.h"

#include <stdlib.h>
#include <time.h>

enum { MIN_RUNS = 5, MAX_RUNS = 1 << 14 };

double timing_now_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

static int by_value(const void *a, const void *b) {
    double left = *(const double *)a, right = *(const double *)b;
    return (left > right) - (left < right);
}

double timing_median_ms(void (*run)(void *user, int index), void *user, double seconds) {
    return timing_paused_median_ms(run, user, seconds, 0);
}

double timing_paused_median_ms(void (*run)(void *user, int index), void *user, double seconds,
                               int pause_ms) {
    const struct timespec pause = {pause_ms / 1000, pause_ms % 1000 * 1000000L};
    static double times[MAX_RUNS];
    double deadline = timing_now_ms() + seconds * 1e3;
    int count = 0;
    for (; count < MIN_RUNS || (count < MAX_RUNS && timing_now_ms() < deadline); count++) {
        if (pause_ms > 0) nanosleep(&pause, NULL);
        double start = timing_now_ms();
        run(user, count);
        times[count] = timing_now_ms() - start;
    }
    qsort(times, count, sizeof *times, by_value);
    return times[count / 2];
}
