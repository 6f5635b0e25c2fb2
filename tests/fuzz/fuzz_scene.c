/* Any bytes as a scene file. One that opens can be saved, and opens again as the same scene. */
#include "files.h"
#include "scene/json/scene_file.h"

static void check_same(const scene *a, const scene *b) {
    FUZZ_CHECK(settings_equal(scene_settings, a, b));
    FUZZ_CHECK(a->node_count == b->node_count && a->light_count == b->light_count);
    for (int i = 0; i < a->node_count; i++) {
        FUZZ_CHECK(a->nodes[i].parent == b->nodes[i].parent && a->nodes[i].parent < i);
        FUZZ_CHECK(settings_equal(node_settings, &a->nodes[i], &b->nodes[i]));
    }
    for (int i = 0; i < a->light_count; i++)
        FUZZ_CHECK(settings_equal(light_settings, &a->lights[i], &b->lights[i]));
    for (int i = 0; i < SCENE_VIEWPORTS; i++) {
        const char *first = (const char *)&a->viewports[i],
                   *second = (const char *)&b->viewports[i];
        FUZZ_CHECK(settings_equal(viewport_settings, first, second));
        for (const setting_group *group = viewport_groups; group->name; group++)
            FUZZ_CHECK(settings_equal(group->table, first + group->offset, second + group->offset));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static bool prepared;
    if (!prepared) prepared = scratch_write_text("models/m.obj", "") != NULL;
    const char *path = write_input("s.json", 0, data, size);
    scene world, again;
    file_error error;
    if (!scene_file_read(path, &world, &error)) {
        check_printable(error.text);
        return 0;
    }
    remove(path); /* or each run would wait for the disk */
    FUZZ_CHECK(scene_file_write(path, &world, &error) && scene_file_read(path, &again, &error));
    check_same(&world, &again);
    scene_free(&world);
    scene_free(&again);
    return 0;
}
