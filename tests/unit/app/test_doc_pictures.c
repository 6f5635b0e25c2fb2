/* Each picture in the docs is what the command above it draws today. If one is not, run that
 * command from the top of the tree, and look at the result. */
#include "app/commands/commands.h"
#include "scene/image/decode.h"
#include "unit/app/sketch.h"

#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Room for another rounding, or for text from another version of FreeType. */
enum { LEVELS = 48, PIXELS_TO_A_DIFFERENCE = 300 };

static SDL_Surface *read_picture(const char *path) {
    input_file file;
    file_error error;
    if (!input_open(&file, path, UINT64_MAX, &error)) fail_msg("%s", error.text);
    SDL_Surface *picture = image_decode(&file, &error);
    input_close(&file);
    if (!picture) fail_msg("%s", error.text);
    return picture;
}

static void assert_up_to_date(const char *name) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, SOURCE_ROOT "/%s", name);
    SDL_Surface *drawn = read_picture(name), *kept = read_picture(path);
    assert_true(drawn->w == kept->w && drawn->h == kept->h);
    int count = kept->w * kept->h, differences = 0;
    const texel *a = drawn->pixels, *b = kept->pixels;
    for (int i = 0; i < count; i++)
        differences += abs(a[i].red - b[i].red) > LEVELS || abs(a[i].green - b[i].green) > LEVELS ||
                       abs(a[i].blue - b[i].blue) > LEVELS;
    SDL_FreeSurface(drawn);
    SDL_FreeSurface(kept);
    if (differences > count / PIXELS_TO_A_DIFFERENCE)
        fail_msg("%s: %d pixels differ", name, differences);
}

/* The demo is named, since it is not beside this program. */
static void check_command(const char *arguments) {
    command_line command;
    split_command(&command, arguments);
    command.words[command.count++] = SOURCE_ROOT "/assets/demo.json";
    assert_int_equal(command_render(command.count, command.words), EXIT_SUCCESS);
    for (int i = 1; i < command.count; i++)
        if (strcmp(command.words[i - 1], "-o") == 0) assert_up_to_date(command.words[i]);
}

/* Returns how many pictures the page draws. */
static size_t check_page(const char *path) {
    static const char start[] = "outcode render ";
    char *text = NULL, *rest = NULL;
    size_t capacity = 0, count = 0;
    FILE *page = fopen(path, "r");
    assert_non_null(page);
    assert_true(getdelim(&text, &capacity, '\0', page) > 0);
    fclose(page);
    for (char *wrap = text; (wrap = strstr(wrap, "\\\n"));) wrap[0] = wrap[1] = ' ';
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        if (strncmp(line, start, strlen(start)) != 0 || !strstr(line, "-o docs/pictures/"))
            continue;
        check_command(line + strlen(start));
        count++;
    }
    free(text);
    return count;
}

static void the_pictures_in_the_docs_are_up_to_date(void **state) {
    (void)state;
    scratch_write_text("docs/pictures/to-make-the-folder", "");
    glob_t pages, pictures;
    assert_int_equal(glob(SOURCE_ROOT "/docs/*.md", 0, NULL, &pages), 0);
    assert_int_equal(glob(SOURCE_ROOT "/docs/pictures/*", 0, NULL, &pictures), 0);
    size_t checked = 0;
    for (size_t i = 0; i < pages.gl_pathc; i++) checked += check_page(pages.gl_pathv[i]);
    assert_int_equal(checked, pictures.gl_pathc);
    globfree(&pages);
    globfree(&pictures);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_pictures_in_the_docs_are_up_to_date),
    };
    return cmocka_run_group_tests(tests, scratch_enter, NULL);
}
