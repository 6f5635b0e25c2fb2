/* Real files: the OBJ folder of Debian's assimp-testmodels. */
#include "checks.h"
#include <glob.h>

#define FOLDER "/usr/share/assimp/models/OBJ/"

/* Each face gives two triangles fewer than it has words after the "f". */
static size_t count_triangles(const char *path) {
    size_t size = 0, kept = 0, triangles = 0;
    char *text = read_bytes(path, &size), *lines = NULL;
    for (size_t i = 0; i <= size; i++) /* enough to undo UTF-16 */
        if (text[i] || i == size) text[kept++] = text[i];
    for (char *line = strtok_r(text, "\r\n", &lines); line; line = strtok_r(NULL, "\r\n", &lines)) {
        const char *keyword = strtok(line, " \t");
        if (!keyword || strcmp(keyword, "f") != 0) continue;
        while (strtok(NULL, " \t")) triangles++;
        triangles -= 2;
    }
    free(text);
    return triangles;
}

static void each_opens_with_all_its_faces(void **state) {
    (void)state;
    glob_t found;
    assert_int_equal(glob(FOLDER "*.obj", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *path = found.gl_pathv[i];
        if (strstr(path, "number_formats"))
            assert_refused(path, "number_formats.obj:11: '3.1+e2' is not a number");
        else
            assert_int_equal(load_file(path)->triangle_count, count_triangles(path));
    }
    globfree(&found);
}

static void the_spider_has_its_textures(void **state) {
    (void)state;
    const model *spider = load_file(FOLDER "spider.obj");
    assert_int_equal(spider->material_count, 4);
    for (size_t i = 0; i < spider->material_count; i++)
        assert_int_equal(spider->materials[i].texture_count, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(each_opens_with_all_its_faces),
        FILE_TEST(the_spider_has_its_textures),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
