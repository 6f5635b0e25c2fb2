/* What no renderer can beat: writing the frame once, and reading the geometry once. */
#ifndef TESTS_BENCH_GL_FLOORS_H
#define TESTS_BENCH_GL_FLOORS_H

#include <stddef.h>

/* Notes memory that a draw reads, between the next two calls. It must stay in place. */
void floors_note(const void *data, size_t size);
void floors_begin_noting(void);
void floors_end_noting(void);
/* Prints both times, with the work shared among `threads`. */
void floors_report(void *pixels, size_t size, int threads);

#endif
