/* Laying the options over a scene. */
#include "app/options/scene_options.h"

#include "scene/draw/moves.h"

/* A scene file's eye would win over a direction asked for here, so it is dropped first. */
static void make_way(const scene_option *option, scene *world, int viewport) {
    void *owner = scene_option_owner(option, world, viewport);
    if (scene_option_is(option, "azimuth") || scene_option_is(option, "elevation"))
        camera_release(owner);
    if (!scene_option_is(option, "view")) return;
    if (view_is_preset((view_kind)option->numbers[0]))
        camera_release(&world->viewports[viewport].camera);
    if (option->viewports == 1) world->maximise = false;
}

void scene_options_apply_settings(const scene_options *self, scene *world) {
    setting_error unused;
    if (scene_options_has(self, "view") && !self->viewport) world->layout = LAYOUT_SINGLE;
    if (scene_options_has(self, "layout")) world->maximise = false;
    for (int viewport = 0; viewport < SCENE_VIEWPORTS; viewport++)
        for (size_t i = 0; i < self->given.count; i++)
            if (self->given.items[i].viewports >> viewport & 1)
                make_way(&self->given.items[i], world, viewport);

    for (size_t i = 0; i < self->given.count; i++) {
        const scene_option *option = &self->given.items[i];
        for (int viewport = 0; viewport < SCENE_VIEWPORTS; viewport++)
            if (!option->viewports || option->viewports >> viewport & 1)
                setting_set(option->row, scene_option_owner(option, world, viewport),
                            option->numbers, option->count, &unused);
    }
}

static bool hide_by_name(scene *world, const char *name, file_error *error) {
    bool found = false;
    for (int i = 0; i < world->node_count; i++) {
        scene_node *node = &world->nodes[i];
        if (node->name && strcmp(node->name, name) == 0) found = node->hidden = true;
        int parts = scene_hide_parts_named(world, i, name);
        if (parts < 0) return file_fail_memory(error, NULL);
        found |= parts > 0;
    }
    return found || file_fail(error, NULL, 0, "--hide: no part is named '%s'", name);
}

bool scene_options_apply(const scene_options *self, scene *world, file_error *error) {
    scene_options_apply_settings(self, world);
    if (self->clip_plane_count) {
        memcpy(world->clip_planes, self->clip_planes, sizeof world->clip_planes);
        world->clip_plane_count = self->clip_plane_count;
    }
    for (size_t i = 0; i < self->hidden_parts.count; i++)
        if (!hide_by_name(world, self->hidden_parts.items[i], error)) return false;
    return true;
}

void scene_options_link_cameras(const scene_options *self, scene *world, const stage *set) {
    if (world->link && scene_options_has(self, "link")) cameras_link(world, set, 0);
}
