/* What the OpenGL clients share. They run on whichever libOSMesa the dynamic linker finds, and
 * print what they measure as lines of NAME=VALUE for run.py. */
#ifndef TESTS_BENCH_GL_CLIENT_H
#define TESTS_BENCH_GL_CLIENT_H

#include <stddef.h>
#include <stdint.h>

typedef struct client_options {
    const char *subject; /* a scene or a model; NULL if none was given */
    double seconds;      /* --seconds S; 0: draw one frame and time nothing */
    int pause_ms;        /* --pause MS: sleep before each frame */
    int width, height;   /* --size WxH */
    const char *save;    /* --save FILE.ppm: write the first frame */
    const char *compare; /* --compare FILE.ppm: report the share of its pixels that differ */
    int floor_threads;   /* --floors THREADS: measure the floors too */
} client_options;

/* Changes the options that the command line gives. */
void client_parse(int argc, char **argv, client_options *options);

_Noreturn void client_fail(const char *cause);
void *client_allocate(size_t size);

/* Saves and compares a frame, as the options ask. `rgb` has the bottom row first. */
void client_report_picture(const client_options *options, const uint8_t *rgb);
/* Times frames, if the options ask, then names the renderer and fails on an OpenGL error. */
void client_report_time(const client_options *options, void (*frame)(void *user, int index),
                        void *user);

#endif
