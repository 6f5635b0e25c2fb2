#include "scene/scene.h"

#include "scene/model/model.h"

#include <stdlib.h>
#include <string.h>

static const vec3d auto_vector = {SETTING_AUTO, SETTING_AUTO, SETTING_AUTO};

scene_camera scene_default_camera(void) {
    return (scene_camera){.eye = auto_vector,
                          .target = auto_vector,
                          .up = auto_vector,
                          .azimuth = SETTING_AUTO,
                          .elevation = SETTING_AUTO,
                          .fov = 35,
                          .z_near = SETTING_AUTO,
                          .z_far = SETTING_AUTO};
}

scene_light scene_default_light(void) {
    return (scene_light){
        .direction = {0, 0, -1}, .color = {1, 1, 1, 1}, .attenuation = {1, 0, 0}, .cutoff = 30};
}

static scene_viewport default_viewport(view_kind view) {
    scene_viewport viewport = {.view = view,
                               .camera = scene_default_camera(),
                               .observer = scene_default_camera(),
                               .ndc = scene_default_camera(),
                               .watch = 1,
                               .lab = lab_default(),
                               .crease = 40,
                               .line_width = 1,
                               .point_size = 3,
                               .morph = 1,
                               .selected = {SETTING_AUTO}};
    setting_error unused;
    setting_parse(setting_find(viewport_settings, "shading"), &viewport, "gouraud", &unused);
    return viewport;
}

scene scene_default(void) {
    return (scene){
        .ambient = {0.22, 0.22, 0.24, 1},
        .viewports = {default_viewport(VIEW_CAMERA), default_viewport(VIEW_TOP),
                      default_viewport(VIEW_FRONT), default_viewport(VIEW_SIDE)},
        .dividers = {0.5, 0.5},
        .active = 1,
        .background = {0.11, 0.125, 0.15, 1},
        .multisample = 1,
        .size = {1280, 720},
        .scale = 1,
    };
}

void scene_free(scene *world) {
    for (int i = 0; i < world->model_count; i++) {
        free(world->models[i].path);
        model_destroy(world->models[i].loaded);
    }
    for (int i = 0; i < world->node_count; i++) {
        free(world->nodes[i].name);
        free(world->nodes[i].hidden_parts);
    }
    free(world->models);
    free(world->nodes);
    *world = scene_default();
}

int scene_add_model(scene *world, const char *path) {
    for (int i = 0; i < world->model_count; i++)
        if (strcmp(world->models[i].path, path) == 0) return i;

    scene_model *models = realloc(world->models, (world->model_count + 1) * sizeof *models);
    if (!models) return SCENE_NONE;
    world->models = models;
    char *copy = strdup(path);
    if (!copy) return SCENE_NONE;
    models[world->model_count] = (scene_model){.path = copy};
    return world->model_count++;
}

scene_node *scene_add_node(scene *world, int parent) {
    if (world->node_count == SCENE_MAX_NODES) return NULL;
    if (world->node_count == world->node_capacity) {
        int capacity = 2 * world->node_capacity + 8;
        scene_node *nodes = realloc(world->nodes, capacity * sizeof *nodes);
        if (!nodes) return NULL;
        world->nodes = nodes;
        world->node_capacity = capacity;
    }
    scene_node *node = &world->nodes[world->node_count++];
    *node = (scene_node){
        .parent = parent, .model = SCENE_NONE, .scale = {1, 1, 1}, .color = {SETTING_AUTO}};
    return node;
}

bool scene_is_dark(const scene *world) {
    const double *background = world->background;
    double luminance = 0.2126 * background[0] + 0.7152 * background[1] + 0.0722 * background[2];
    /* A transparent picture most often ends up on white. */
    return luminance * background[3] + (1 - background[3]) < 0.5;
}

scene_camera *viewport_camera(scene_viewport *viewport) {
    if (viewport->view == VIEW_OBSERVER) return &viewport->observer;
    return viewport->view == VIEW_NDC ? &viewport->ndc : &viewport->camera;
}

void camera_release(scene_camera *camera) {
    camera->eye = camera->target = auto_vector;
    camera->azimuth = camera->elevation = camera->z_near = camera->z_far = SETTING_AUTO;
    camera->sway = 0;
}

bool scene_same_clip_planes(const scene *a, const scene *b) {
    if (a->clip_plane_count != b->clip_plane_count) return false;
    for (int i = 0; i < a->clip_plane_count; i++)
        for (int k = 0; k < 4; k++)
            if (a->clip_planes[i][k] != b->clip_planes[i][k]) return false;
    return true;
}

const model *scene_node_model(const scene *world, int node) {
    int index = world->nodes[node].model;
    return index == SCENE_NONE ? NULL : world->models[index].loaded;
}

/* The place that a part has, or would have, among the hidden ones. */
static int place_of_part(const scene_node *node, int part) {
    int low = 0, high = node->hidden_part_count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (node->hidden_parts[middle] < part)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool scene_part_is_hidden(const scene_node *node, int part) {
    int place = place_of_part(node, part);
    return place < node->hidden_part_count && node->hidden_parts[place] == part;
}

bool scene_hide_part(scene_node *node, int part, bool hidden) {
    if (scene_part_is_hidden(node, part) == hidden) return true;
    int place = place_of_part(node, part), *parts = node->hidden_parts;
    if (!hidden) {
        memmove(parts + place, parts + place + 1,
                (--node->hidden_part_count - place) * sizeof *parts);
        return true;
    }
    if (!(parts = realloc(parts, (node->hidden_part_count + 1) * sizeof *parts))) return false;
    memmove(parts + place + 1, parts + place, (node->hidden_part_count++ - place) * sizeof *parts);
    parts[place] = part;
    node->hidden_parts = parts;
    return true;
}

int scene_hide_parts_named(scene *world, int node, const char *name) {
    const model *source = scene_node_model(world, node);
    int found = 0;
    for (size_t part = 0; source && part < source->part_count; part++) {
        if (strcmp(source->parts[part].name, name) != 0) continue;
        if (!scene_hide_part(&world->nodes[node], (int)part, true)) return -1;
        found++;
    }
    return found;
}
