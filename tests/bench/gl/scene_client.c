/* usage: scene_client [SCENE] [OPTION...]
 *
 * Times a scene, or lists them. A frame is a clear, the draws and glFinish, with the view turned a
 * little each time. client.h has the options. */
#include "client.h"
#include "floors.h"
#include "scenes.h"
#include "support/timing.h"

#include <GL/osmesa.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct scene_group {
    const char *name;
    const scene *scenes;
} scene_group;

static const scene_group groups[] = {
    {"common", common_scenes}, {"unusual", feature_scenes}, {"unusual", submission_scenes}, {0}};

static void list_scenes(void) {
    for (const scene_group *group = groups; group->name; group++)
        for (const scene *each = group->scenes; each->name; each++)
            printf("%s=%s\n", each->name, group->name);
}

static scene find_scene(const char *name) {
    for (const scene_group *group = groups; group->name; group++)
        for (const scene *each = group->scenes; each->name; each++)
            if (strcmp(each->name, name) == 0) return *each;
    client_fail("no such scene");
}

typedef struct frames {
    scene chosen;
    double calling_ms, total_ms; /* sums: up to the call of glFinish, and with it */
} frames;

static void draw_frame(frames *run, float degrees) {
    double start = timing_now_ms();
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    run->chosen.draw(degrees);
    run->calling_ms += timing_now_ms() - start;
    glFinish();
    run->total_ms += timing_now_ms() - start;
}

static void draw_timed_frame(void *run, int index) {
    draw_frame(run, index % 5 + 1);
}

static void report_picture(const client_options *options, const uint8_t *bgra) {
    size_t count = (size_t)options->width * options->height;
    uint8_t *rgb = client_allocate(count * 3);
    for (size_t i = 0; i < count; i++)
        for (int k = 0; k < 3; k++) rgb[3 * i + k] = bgra[4 * i + 2 - k];
    client_report_picture(options, rgb);
    free(rgb);
}

int main(int argc, char **argv) {
    client_options options = {.seconds = 1, .width = 1920, .height = 1080};
    client_parse(argc, argv, &options);
    if (!options.subject) {
        list_scenes();
        return 0;
    }
    scene chosen = find_scene(options.subject);

    size_t size = (size_t)options.width * options.height * 4;
    uint8_t *pixels = client_allocate(size);
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_BGRA, 24, chosen.stencil_bits, 0, NULL);
    if (!context ||
        !OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, options.width, options.height))
        client_fail("cannot make an OSMesa context");
    stage_set_up(options.width, options.height);
    if (chosen.prepare) chosen.prepare();

    floors_begin_noting();
    draw_frame(&(frames){chosen}, 0); /* also the warm-up, so that no shader compile is timed */
    floors_end_noting();
    report_picture(&options, pixels);
    frames run = {chosen};
    client_report_time(&options, draw_timed_frame, &run);
    if (run.total_ms > 0) printf("calling_share=%g\n", run.calling_ms / run.total_ms);
    if (options.floor_threads) floors_report(pixels, size, options.floor_threads);

    OSMesaDestroyContext(context);
    free(pixels);
    return 0;
}
