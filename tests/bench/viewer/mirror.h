/* Sends the viewer's draws to Mesa's llvmpipe instead of the pipeline. The linker's --wrap puts it
 * between the two. It knows only the state that the benchmark's scenes use. */
#ifndef TESTS_BENCH_VIEWER_MIRROR_H
#define TESTS_BENCH_VIEWER_MIRROR_H

#include <stdint.h>

/* From now on, draws go to llvmpipe. */
void mirror_begin(int width, int height, int samples);
/* Finishes a frame, and returns the milliseconds spent inside OpenGL since the last one. */
double mirror_finish_frame(void);
/* The last frame: RGBA, bottom row first. */
const uint8_t *mirror_pixels(void);
void mirror_end(void);

#endif
