#include "unit/app/sketch.h"

#include "scene/scene_open.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int enter_scratch_folder(void **state) {
    scratch_enter(state);
    scratch_write_text("cube.obj",
                       "v -1 -1 -1\nv 1 -1 -1\nv -1 1 -1\nv 1 1 -1\n"
                       "v -1 -1 1\nv 1 -1 1\nv -1 1 1\nv 1 1 1\ns off\n"
                       "g front\nf 5 6 8 7\n"
                       "g rest\nf 2 1 3 4\nf 1 5 7 3\nf 6 2 4 8\nf 7 8 4 3\nf 1 2 6 5\n");
    scratch_write_text("square.obj", "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nf 1 2 3 4\n");
    return 0;
}

void split_command(command_line *command, const char *text) {
    *command = (command_line){0};
    snprintf(command->text, sizeof command->text, "outcode %s", text);
    char *rest = NULL;
    for (char *word = strtok_r(command->text, " ", &rest); word;
         word = strtok_r(NULL, " ", &rest)) {
        assert_true(command->count < MAX_WORDS);
        command->words[command->count++] = word;
    }
}

void parse_command(command_line *command, const char *text) {
    split_command(command, text);
    options line = options_begin("", command->count, command->words);
    while (options_next(&line)) scene_options_take(&command->look, &line);
    scene_options_check(&command->look, &line);
    assert_false(line.failed);
}

sketch *sketch_draw(const char *format, ...) {
    char text[COMMAND_SIZE / 2];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);

    sketch *drawn = calloc(1, sizeof *drawn);
    assert_non_null(drawn);
    parse_command(&drawn->command, text);
    const scene_options *look = &drawn->command.look;
    file_error error;
    if (!scene_open(&drawn->world, look->paths.items, look->paths.count, NULL, &error) ||
        !scene_options_apply(look, &drawn->world, &error))
        fail_msg("%s", error.text);

    int width = (int)drawn->world.size[0], height = (int)drawn->world.size[1];
    drawn->image =
        (oc_image){calloc((size_t)width * height, 4), width, height, OC_RGBA8, width * 4};
    assert_int_equal(frame_create(&drawn->picture), OC_OK);
    assert_int_equal(frame_set_scene(&drawn->picture, &drawn->world), OC_OK);
    assert_int_equal(frame_draw(&drawn->picture, &drawn->image), OC_OK);
    return drawn;
}

void sketch_free(sketch *drawn) {
    frame_destroy(&drawn->picture);
    scene_free(&drawn->world);
    scene_options_free(&drawn->command.look);
    free(drawn->image.pixels);
    free(drawn);
}

uint32_t pixel_at(const oc_image *image, int x, int y) {
    const uint8_t *bytes = (const uint8_t *)image->pixels + y * image->stride + 4 * x;
    return (uint32_t)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

int count_pixels(const oc_image *image, oc_rect rect, uint32_t color) {
    int count = 0;
    for (int y = rect.y; y < rect.y + rect.height; y++)
        for (int x = rect.x; x < rect.x + rect.width; x++) count += pixel_at(image, x, y) == color;
    return count;
}

int count_differences(const oc_image *a, const oc_image *b) {
    assert_true(a->width == b->width && a->height == b->height);
    int count = 0;
    for (int y = 0; y < a->height; y++)
        for (int x = 0; x < a->width; x++) count += pixel_at(a, x, y) != pixel_at(b, x, y);
    return count;
}

void assert_color_near(uint32_t actual, uint32_t expected) {
    for (int shift = 0; shift < 32; shift += 8)
        if (abs((int)(actual >> shift & 0xffU) - (int)(expected >> shift & 0xffU)) > 2)
            fail_msg("the colour is %08x, not %08x", actual, expected);
}
