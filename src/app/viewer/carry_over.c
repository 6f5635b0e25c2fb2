#include "app/viewer/carry_over.h"

#include "scene/model/model.h"

#include <string.h>

void take_settings(scene *world, const scene *from) {
    scene own = *world;
    *world = *from;
    world->models = own.models;
    world->model_count = own.model_count;
    world->nodes = own.nodes;
    world->node_count = own.node_count;
    world->node_capacity = own.node_capacity;
    memcpy(world->lights, own.lights, sizeof own.lights);
    world->light_count = own.light_count;
    world->from_file = own.from_file;
    for (int index = 0; index < SCENE_VIEWPORTS; index++)
        world->viewports[index].selected[0] = SETTING_AUTO;
}

bool note_as_read(scene *copy, const scene *world) {
    *copy = scene_default();
    take_settings(copy, world);
    for (int i = 0; i < world->node_count; i++) {
        const scene_node *node = &world->nodes[i];
        scene_node *noted = scene_add_node(copy, SCENE_NONE);
        if (!noted) return false;
        noted->hidden = node->hidden;
        for (int k = 0; k < node->hidden_part_count; k++)
            if (!scene_hide_part(noted, node->hidden_parts[k], true)) return false;
    }
    return true;
}

void follow_edits(scene *world, const scene *before, const scene *after) {
    settings_follow(scene_settings, world, before, after);
    for (int index = 0; index < SCENE_VIEWPORTS; index++) {
        char *now = (char *)&world->viewports[index];
        const char *was = (const char *)&before->viewports[index];
        const char *edited = (const char *)&after->viewports[index];
        settings_follow(viewport_settings, now, was, edited);
        for (const setting_group *group = viewport_groups; group->name; group++)
            settings_follow(group->table, now + group->offset, was + group->offset,
                            edited + group->offset);
    }
    if (scene_same_clip_planes(before, after)) return;
    memcpy(world->clip_planes, after->clip_planes, sizeof world->clip_planes);
    world->clip_plane_count = after->clip_plane_count;
}

/* An edit may renumber nodes and parts, so they are found again by their names. */

static const char *name_of(const scene *world, int index) {
    const scene_node *node = &world->nodes[index];
    if (node->name) return node->name;
    return node->model == SCENE_NONE ? "" : world->models[node->model].path;
}

/* Whether two nodes have the same name, and so have their parents, up to the top. */
static bool are_namesakes(const scene *world, int node, const scene *other_world, int other) {
    while (node != SCENE_NONE && other != SCENE_NONE &&
           strcmp(name_of(world, node), name_of(other_world, other)) == 0) {
        node = world->nodes[node].parent;
        other = other_world->nodes[other].parent;
    }
    return node == SCENE_NONE && other == SCENE_NONE;
}

/* The second of some namesakes is still the second. SCENE_NONE if it is gone. */
static int find_again(const scene *fresh, const scene *old, int node) {
    if (fresh->node_count == old->node_count && are_namesakes(old, node, fresh, node)) return node;
    int earlier = 0;
    for (int i = 0; i < node; i++) earlier += are_namesakes(old, node, old, i);
    for (int i = 0; i < fresh->node_count; i++)
        if (are_namesakes(old, node, fresh, i) && earlier-- == 0) return i;
    return SCENE_NONE;
}

/* Makes each of the parts that `listed` hides as it is in the old node, if that has changed. */
static bool follow_parts(scene *fresh, const scene *as_read, const scene *old, int node,
                         const scene_node *listed) {
    const model *was = scene_node_model(old, node);
    for (int i = 0; was && i < listed->hidden_part_count; i++) {
        int part = listed->hidden_parts[i];
        bool hidden = scene_part_is_hidden(&old->nodes[node], part);
        if ((size_t)part >= was->part_count ||
            hidden == scene_part_is_hidden(&as_read->nodes[node], part))
            continue;
        int found = find_again(fresh, old, node);
        const model *now = found == SCENE_NONE ? NULL : scene_node_model(fresh, found);
        for (size_t k = 0; now && k < now->part_count; k++)
            if (strcmp(now->parts[k].name, was->parts[part].name) == 0 &&
                !scene_hide_part(&fresh->nodes[found], (int)k, hidden))
                return false;
    }
    return true;
}

bool follow_hiding(scene *fresh, const scene *as_read, const scene *old) {
    for (int node = 0; node < old->node_count; node++) {
        const scene_node *before = &as_read->nodes[node], *after = &old->nodes[node];
        int found = after->hidden == before->hidden ? SCENE_NONE : find_again(fresh, old, node);
        if (found != SCENE_NONE) fresh->nodes[found].hidden = after->hidden;
        if (!follow_parts(fresh, as_read, old, node, before) ||
            !follow_parts(fresh, as_read, old, node, after))
            return false;
    }
    return true;
}
