#include "scene/scene_open.h"

#include "scene/json/scene_file.h"

static bool read_scene_file(scene *world, const char *const *paths, size_t count, size_t *which,
                            file_error *error) {
    *which = count;
    for (size_t i = 0; i < count; i++) {
        if (!scene_file_detect(paths[i])) continue;
        if (*which < count)
            return file_fail(error, paths[i], 0, "only one scene file can be open at a time");
        *which = i;
    }
    return *which == count || scene_file_read(paths[*which], world, error);
}

static bool add_instance(scene *world, const char *path, file_error *error) {
    if (world->node_count == SCENE_MAX_NODES)
        return file_fail(error, path, 0, "makes more nodes than the limit of %d", SCENE_MAX_NODES);
    int index = scene_add_model(world, path);
    if (index == SCENE_MAX_MODELS)
        return file_fail(error, path, 0, "makes more models than the limit of %d",
                         SCENE_MAX_MODELS);
    scene_node *node = index == SCENE_NONE ? NULL : scene_add_node(world, SCENE_NONE);
    if (!node) return file_fail_memory(error, path);
    node->model = index;
    return true;
}

static bool check_batches(const scene *world, const char *path, file_error *error) {
    size_t count = 0;
    for (int i = 0; i < world->node_count; i++) {
        const model *source = scene_node_model(world, i);
        if (source) count += source->batch_count;
    }
    return count <= SCENE_MAX_BATCHES ||
           file_fail(error, path, 0, "the instances have %zu parts to draw, and the limit is %d",
                     count, SCENE_MAX_BATCHES);
}

static bool fill_scene(scene *world, const char *const *paths, size_t count,
                       model_progress *progress, file_error *error) {
    size_t scene_path = 0;
    if (!read_scene_file(world, paths, count, &scene_path, error)) return false;
    world->from_file = scene_path < count;
    for (size_t i = 0; i < count; i++)
        if (i != scene_path && !add_instance(world, paths[i], error)) return false;

    for (int i = 0; i < world->model_count; i++) {
        world->models[i].loaded = model_load(world->models[i].path, progress, error);
        if (!world->models[i].loaded) return false;
    }
    return check_batches(world, world->from_file ? paths[scene_path] : NULL, error);
}

bool scene_open(scene *world, const char *const *paths, size_t count, model_progress *progress,
                file_error *error) {
    *world = scene_default();
    bool opened = fill_scene(world, paths, count, progress, error);
    if (!opened) scene_free(world);
    return opened;
}
