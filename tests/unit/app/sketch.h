/* Small scenes for tests: files in a scratch folder, drawn as a command line asks. */
#ifndef TESTS_UNIT_APP_SKETCH_H
#define TESTS_UNIT_APP_SKETCH_H

#include "app/frame/frame.h"
#include "app/options/scene_options.h"
#include "support/scratch.h"
#include "support/unit.h"

/* For cmocka's group setup. The folder starts with cube.obj, whose corners are at
 * +-1, and square.obj, its slice at z = 0. */
int enter_scratch_folder(void **state);

enum { MAX_WORDS = 64, COMMAND_SIZE = 1024 };

/* The options borrow the words, so it must not move. */
typedef struct command_line {
    char text[COMMAND_SIZE];
    char *words[MAX_WORDS];
    int count;
    scene_options look;
} command_line;

/* The words have single spaces between them. */
void split_command(command_line *command, const char *text);
void parse_command(command_line *command, const char *text);

typedef struct sketch {
    command_line command;
    scene world;
    frame picture;
    oc_image image;
} sketch;

sketch *sketch_draw(const char *format, ...) __attribute__((format(printf, 1, 2)));
void sketch_free(sketch *drawn);

/* 0xRRGGBBAA, from the bottom left. */
uint32_t pixel_at(const oc_image *image, int x, int y);
int count_pixels(const oc_image *image, oc_rect rect, uint32_t color);
int count_differences(const oc_image *a, const oc_image *b);
/* Each channel within 2. */
void assert_color_near(uint32_t actual, uint32_t expected);

#define assert_near(actual, expected, tolerance)                                                   \
    do {                                                                                           \
        double actual_value = (actual), expected_value = (expected);                               \
        if (!(fabs(actual_value - expected_value) <= (tolerance)))                                 \
            fail_msg("%s is %.9g, not %.9g", #actual, actual_value, expected_value);               \
    } while (0)

#endif
