#include "scene/io/output.h"
#include "scene/io/path.h"
#include "scene/json/scene_file.h"
#include "scene/json/values.h"
#include "scene/support/pool.h"
#include <errno.h>
#include <string.h>

typedef struct scene_writer {
    const char *path;
    const scene *world;
    file_error *error;
    pool *memory;
    bool failed; /* for lack of memory, unless `error` was given another cause */
} scene_writer;

static cJSON *add(scene_writer *writer, cJSON *parent, const char *key, cJSON *item) {
    return json_add(parent, key, item, &writer->failed);
}

static void write_set(scene_writer *writer, cJSON *object, const setting *row, unsigned bits) {
    cJSON *list = add(writer, object, row->name, cJSON_CreateArray());
    for (int i = 0; setting_choice_name(row, i); i++)
        if (bits >> i & 1) add(writer, list, NULL, json_string(setting_choice_name(row, i)));
}

/* A value that would be refused on reading is refused now, while the old file is still whole. */
static bool check_value(scene_writer *writer, const setting *row, const double *numbers,
                        int count) {
    double scratch[SETTING_MAX_NUMBERS];
    setting alone = *row;
    alone.offset = 0;
    setting_error why;
    if (setting_set(&alone, scratch, numbers, count, &why)) return true;
    writer->failed = true;
    return file_fail(writer->error, writer->path, 0, "cannot save \"%s\": %s", row->name, why.text);
}

static void write_setting(scene_writer *writer, cJSON *object, const setting *row,
                          const void *owner) {
    double numbers[SETTING_MAX_NUMBERS];
    setting_get(row, owner, numbers);
    int count = setting_length(row, owner);
    if (setting_is_auto(row, owner) || !check_value(writer, row, numbers, count)) return;

    if (row->kind == SETTING_SET)
        write_set(writer, object, row, (unsigned)numbers[0]);
    else if (row->kind == SETTING_SWITCH)
        add(writer, object, row->name, cJSON_CreateBool(numbers[0] != 0));
    else if (row->kind == SETTING_CHOICE)
        add(writer, object, row->name, json_string(setting_choice_name(row, (int)numbers[0])));
    else if (setting_count(row) == 1)
        add(writer, object, row->name, json_number(numbers[0]));
    else
        add(writer, object, row->name, json_numbers(numbers, count));
}

/* Defaults are written too, so that a file keeps its picture if a later release changes them. */
static void write_settings(scene_writer *writer, cJSON *object, const setting *table,
                           const void *owner) {
    for (const setting *row = table; row->name; row++) write_setting(writer, object, row, owner);
}

/* From the scene file's folder, so that the two can be moved together. */
static char **spell_model_paths(scene_writer *writer) {
    const scene *world = writer->world;
    char **paths = pool_take(writer->memory, world->model_count * sizeof *paths);
    for (int i = 0; paths && i < world->model_count; i++) {
        char relative[PATH_MAX];
        if (!path_relative(relative, writer->path, world->models[i].path)) {
            file_fail(writer->error, writer->path, 0, "cannot write a path from here to '%s': %s",
                      world->models[i].path, strerror(errno));
            return NULL;
        }
        if (!(paths[i] = pool_copy_text(writer->memory, relative, strlen(relative)))) return NULL;
    }
    return paths;
}

static void write_node(scene_writer *writer, cJSON *object, const scene_node *node,
                       char *const *paths) {
    if (node->name) add(writer, object, "name", json_string(node->name));
    if (node->model != SCENE_NONE) add(writer, object, "model", json_string(paths[node->model]));
    write_settings(writer, object, node_settings, node);
    if (node->hidden_part_count > 0)
        add(writer, object, "hidden-parts",
            cJSON_CreateIntArray(node->hidden_parts, node->hidden_part_count));
}

static void write_nodes(scene_writer *writer, cJSON *root) {
    const scene *world = writer->world;
    char **paths = spell_model_paths(writer);
    cJSON **objects = pool_take(writer->memory, world->node_count * sizeof(cJSON *));
    cJSON *top = add(writer, root, "nodes", cJSON_CreateArray());
    writer->failed |= !paths || !objects;
    for (int i = 0; paths && objects && i < world->node_count; i++) {
        const scene_node *node = &world->nodes[i];
        cJSON *list = top;
        if (node->parent != SCENE_NONE) {
            list = cJSON_GetObjectItemCaseSensitive(objects[node->parent], "children");
            if (!list) list = add(writer, objects[node->parent], "children", cJSON_CreateArray());
        }
        objects[i] = add(writer, list, NULL, cJSON_CreateObject());
        write_node(writer, objects[i], node, paths);
    }
}

static void write_viewport(scene_writer *writer, cJSON *list, const scene_viewport *viewport) {
    cJSON *object = add(writer, list, NULL, cJSON_CreateObject());
    write_settings(writer, object, viewport_settings, viewport);
    for (const setting_group *group = viewport_groups; group->name; group++)
        write_settings(writer, add(writer, object, group->name, cJSON_CreateObject()), group->table,
                       (const char *)viewport + group->offset);
}

static void write_scene(scene_writer *writer, cJSON *root) {
    const scene *world = writer->world;
    add(writer, root, "version", json_number(SCENE_FILE_VERSION));
    write_settings(writer, root, scene_settings, world);
    write_nodes(writer, root);

    cJSON *lights = add(writer, root, "lights", cJSON_CreateArray());
    for (int i = 0; i < world->light_count; i++)
        write_settings(writer, add(writer, lights, NULL, cJSON_CreateObject()), light_settings,
                       &world->lights[i]);
    cJSON *planes = add(writer, root, "clip-planes", cJSON_CreateArray());
    for (int i = 0; i < world->clip_plane_count; i++)
        add(writer, planes, NULL, json_numbers(world->clip_planes[i], 4));
    cJSON *viewports = add(writer, root, "viewports", cJSON_CreateArray());
    for (int i = 0; i < SCENE_VIEWPORTS; i++)
        write_viewport(writer, viewports, &world->viewports[i]);
}

bool scene_file_write(const char *path, const scene *world, file_error *error) {
    scene_writer writer = {path, world, error, pool_create()};
    file_fail_memory(error, path); /* unless something else goes wrong */
    if (!writer.memory) return false;
    cJSON *root = cJSON_CreateObject();
    write_scene(&writer, root);
    char *text = writer.failed ? NULL : cJSON_Print(root);
    cJSON_Delete(root);
    pool_destroy(writer.memory);
    if (!text) return false;

    size_t length = strlen(text);
    text[length] = '\n'; /* in place of the NUL */
    bool ok = output_write(path, text, length + 1, error);
    cJSON_free(text);
    return ok;
}
