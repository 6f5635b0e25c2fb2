/* Orbits scenes in the real window at 1920x1080, and has llvmpipe draw the same frames.
 *
 * Our time is all of a frame: events, tracing, drawing, text and presenting. llvmpipe's is that
 * spent inside OpenGL alone, off screen. */
#include "app/viewer/window.h"
#include "bench/viewer/mirror.h"
#include "scene/draw/layout.h"
#include "support/timing.h"

#include <SDL.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { WIDTH = 1920, HEIGHT = 1080, FRAMES = 10, ROUNDS = 3, STEP = 16, NOTICEABLE = 16 };

/* A ring with ripples, of 1000 x 500 x 2 triangles. */
static void write_big_model(FILE *file) {
    enum { AROUND = 1000, ACROSS = 500 };
    for (int i = 0; i < AROUND; i++) {
        for (int k = 0; k < ACROSS; k++) {
            double u = 2 * M_PI * i / AROUND, v = 2 * M_PI * k / ACROSS;
            double tube = 0.4 + 0.03 * sin(14 * u) * sin(9 * v), reach = 1 + tube * cos(v);
            fprintf(file, "v %f %f %f\n", reach * cos(u), reach * sin(u), tube * sin(v));
        }
    }
    for (int i = 0; i < AROUND; i++) {
        int ring = i * ACROSS + 1, next = (i + 1) % AROUND * ACROSS + 1;
        for (int k = 0; k < ACROSS; k++)
            fprintf(file, "f %d %d %d %d\n", ring + k, next + k, next + (k + 1) % ACROSS,
                    ring + (k + 1) % ACROSS);
    }
}

static int compare_times(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Drags out and back, and returns the median milliseconds a frame. */
static double orbit(window *host, bool mirrored) {
    double times[FRAMES];
    for (int i = 0; i < FRAMES; i++) {
        int x = 300 + STEP * (FRAMES / 2 - abs(i + 1 - FRAMES / 2));
        SDL_PushEvent(&(SDL_Event){.motion = {SDL_MOUSEMOTION, .x = x, .y = 300}});
        host->content->frame_cost = 0; /* or else it might drop samples to keep up */
        double began = timing_now_ms();
        window_update(host);
        times[i] = mirrored ? mirror_finish_frame() : timing_now_ms() - began;
    }
    qsort(times, FRAMES, sizeof *times, compare_times);
    return times[FRAMES / 2];
}

static double best_orbit(window *host, bool mirrored) {
    double best = INFINITY;
    for (int round = 0; round < ROUNDS; round++) best = fmin(best, orbit(host, mirrored));
    return best;
}

static double share_differing(const scene *world, const SDL_Surface *ours) {
    const uint8_t *theirs = mirror_pixels();
    long differing = 0;
    for (int index = 0; index < SCENE_VIEWPORTS; index++) {
        oc_rect body = layout_pane(world, index).body;
        for (int y = body.y; y < body.y + body.height; y++) {
            for (int x = body.x; x < body.x + body.width; x++) {
                const uint8_t *a = (uint8_t *)ours->pixels + (HEIGHT - 1 - y) * ours->pitch + 4 * x;
                const uint8_t *b = theirs + 4 * (y * WIDTH + x);
                differing += abs(a[0] - b[0]) > NOTICEABLE || abs(a[1] - b[1]) > NOTICEABLE ||
                             abs(a[2] - b[2]) > NOTICEABLE;
            }
        }
    }
    return (double)differing / (WIDTH * HEIGHT);
}

static void compare(const char *name, const char *path, int samples) {
    scene_options look = {0};
    char *words[] = {"outcode", "--size=1920x1080", samples > 1 ? "--msaa=4" : "--msaa=1",
                     (char *)path};
    options line = options_begin("", 4, words);
    while (options_next(&line)) scene_options_take(&look, &line);
    viewer content;
    window host;
    viewer_create(&content, &look);
    if (content.done || !window_open(&host, &content)) exit(EXIT_FAILURE);
    SDL_EventState(SDL_MOUSEMOTION, SDL_IGNORE); /* the real pointer's */
    do window_update(&host);
    while (content.files.loading);
    if (content.done) exit(EXIT_FAILURE);
    content.panel.notice_ends = 0;
    SDL_PushEvent(&(SDL_Event){
        .button = {SDL_MOUSEBUTTONDOWN, .button = SDL_BUTTON_LEFT, .x = 300, .y = 300}});

    double ours = best_orbit(&host, false);
    SDL_Surface *picture = SDL_ConvertSurfaceFormat(host.surface, SDL_PIXELFORMAT_RGBA32, 0);
    mirror_begin(WIDTH, HEIGHT, samples);
    double theirs = best_orbit(&host, true);
    printf("%-14s%8d%13.1f%12.1f%12.1f%7.1fx%10.2f%%\n", name, samples, theirs, ours, 1000 / ours,
           theirs / ours, 100 * share_differing(&content.world, picture));
    fflush(stdout);
    mirror_end();
    SDL_FreeSurface(picture);
    viewer_destroy(&content);
    window_close(&host);
    scene_options_free(&look);
}

int main(void) {
    const char *threads = getenv("OUTCODE_THREADS");
    if (threads) setenv("LP_NUM_THREADS", threads, 1);
    setenv("GALLIUM_DRIVER", "llvmpipe", 1);
    char path[] = "/tmp/outcode-ring-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");
    if (!file) return report("cannot write %s", path);
    write_big_model(file);
    fclose(file);

    puts("scene          samples  llvmpipe ms  outcode ms  frames a s   ratio  differing");
    for (int samples = 1; samples <= 4; samples += 3) {
        compare("demo", DEMO, samples);
        compare("1M triangles", path, samples);
    }
    unlink(path);
    return EXIT_SUCCESS;
}
