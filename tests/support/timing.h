/* Timing, for benchmarks. */
#ifndef TESTS_SUPPORT_TIMING_H
#define TESTS_SUPPORT_TIMING_H

double timing_now_ms(void);

/* Calls run(user, 0), run(user, 1) and so on for `seconds`, at least five times, and returns the
 * median time of a call. */
double timing_median_ms(void (*run)(void *user, int index), void *user, double seconds);
/* The same, with a sleep before each run that is not counted. */
double timing_paused_median_ms(void (*run)(void *user, int index), void *user, double seconds,
                               int pause_ms);

#endif
