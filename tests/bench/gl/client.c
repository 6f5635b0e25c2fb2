#include "client.h"
#include "support/timing.h"

#include <GL/gl.h>
#include <getopt.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { TOLERANCE = 8, CACHE_LINE = 64 };

void client_fail(const char *cause) {
    fprintf(stderr, "%s\n", cause);
    exit(1);
}

void *client_allocate(size_t size) {
    void *block = aligned_alloc(CACHE_LINE, (size / CACHE_LINE + 1) * CACHE_LINE);
    if (!block) client_fail("out of memory");
    return block;
}

void client_parse(int argc, char **argv, client_options *options) {
    static const struct option known[] = {{"seconds", required_argument, NULL, 't'},
                                          {"size", required_argument, NULL, 's'},
                                          {"save", required_argument, NULL, 'o'},
                                          {"compare", required_argument, NULL, 'c'},
                                          {"floors", required_argument, NULL, 'f'},
                                          {"pause", required_argument, NULL, 'p'},
                                          {0}};
    for (int option; (option = getopt_long(argc, argv, "", known, NULL)) != -1;) {
        switch (option) {
        case 't': options->seconds = atof(optarg); break;
        case 'o': options->save = optarg; break;
        case 'c': options->compare = optarg; break;
        case 'f': options->floor_threads = atoi(optarg); break;
        case 'p': options->pause_ms = atoi(optarg); break;
        case 's':
            if (sscanf(optarg, "%dx%d", &options->width, &options->height) != 2)
                client_fail("--size takes WIDTHxHEIGHT");
            break;
        default: exit(2);
        }
    }
    options->subject = argv[optind];
}

static void save(const client_options *options, const uint8_t *rgb) {
    FILE *file = fopen(options->save, "wb");
    if (!file) client_fail("cannot create the picture");
    fprintf(file, "P6\n%d %d\n255\n", options->width, options->height);
    for (int y = options->height - 1; y >= 0; y--)
        fwrite(rgb + (size_t)y * options->width * 3, 3, options->width, file);
    if (fclose(file) != 0) client_fail("cannot write the picture");
}

static double share_differing(const client_options *options, const uint8_t *rgb) {
    long pixel_count = (long)options->width * options->height, differing = 0;
    FILE *file = fopen(options->compare, "rb");
    if (!file || fseek(file, -3 * pixel_count, SEEK_END) != 0)
        client_fail("cannot read the picture to compare with");
    for (int y = options->height - 1; y >= 0; y--) {
        const uint8_t *pixel = rgb + (size_t)y * options->width * 3;
        for (int x = 0; x < options->width; x++, pixel += 3) {
            bool differs = false;
            for (int k = 0; k < 3; k++) differs |= abs(getc(file) - pixel[k]) > TOLERANCE;
            differing += differs;
        }
    }
    fclose(file);
    return (double)differing / pixel_count;
}

void client_report_picture(const client_options *options, const uint8_t *rgb) {
    if (options->save) save(options, rgb);
    if (options->compare) printf("differing=%g\n", share_differing(options, rgb));
}

void client_report_time(const client_options *options, void (*frame)(void *user, int index),
                        void *user) {
    if (options->seconds > 0)
        printf("ms=%g\n",
               timing_paused_median_ms(frame, user, options->seconds, options->pause_ms));
    printf("renderer=%s\n", (const char *)glGetString(GL_RENDERER));
    if (glGetError() != GL_NO_ERROR) client_fail("OpenGL reported an error");
}
