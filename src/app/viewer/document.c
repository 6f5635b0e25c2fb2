/* Opening files, and following their changes. The old scene stays until the new one is whole. */
#include "app/viewer/folder.h"
#include "app/viewer/inside.h"
#include "scene/io/path.h"
#include "scene/io/text.h"

#include <stdlib.h>
#include <string.h>

/* In seconds. A quick load shows no progress. */
static const double look_interval = 0.5, quick_load = 0.2;

/* With no scene to keep, there is nothing to stay open for. */
static void fail(viewer *self, const file_error *error) {
    show_error(self, error->text);
    if (self->files.shown) return;
    self->done = true;
    self->exit_status = EXIT_FAILURE;
}

static void start_loading(viewer *self, const char *const *paths, size_t count, bool reloading) {
    document *files = &self->files;
    loader *replaced = files->loading; /* the paths may be its own */
    files->loading = loader_start(paths, count);
    loader_destroy(replaced);
    files->load_began = self->now;
    self->panel.percent = NO_PROGRESS;
    self->panel.changed = true;
    files->reloading = reloading;
    file_error error;
    if (!files->loading && !file_fail_memory(&error, NULL)) fail(self, &error);
}

void open_files(viewer *self, const char *const *paths, size_t count) {
    char first[PATH_MAX];
    file_error error;
    if (count > 1 || !is_folder(paths[0]))
        start_loading(self, paths, count, false);
    else if (folder_first(first, paths[0], &error))
        start_loading(self, (const char *[]){first}, 1, false);
    else
        fail(self, &error);
}

/* Gives a scene the settings of another, and leaves it its own models, nodes and lights. */
static void take_settings(scene *world, const scene *from) {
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

/* Takes up what someone changed in a scene file, and keeps the rest as it is in the viewer. */
static void follow_edits(scene *world, const scene *before, const scene *after) {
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

/* By name, since an edit may renumber the parts. */
static void keep_hidden_parts(scene *world, const scene *old) {
    for (int i = 0; i < world->node_count && i < old->node_count; i++) {
        const model *now = scene_node_model(world, i), *was = scene_node_model(old, i);
        for (size_t part = 0; now && was && part < was->part_count; part++)
            if (scene_part_is_hidden(&old->nodes[i], (int)part))
                scene_hide_parts_named(world, i, was->parts[part].name);
    }
}

/* A camera that was fitted to the old model stays where it is. */
static void pin_cameras(viewer *self) {
    for (int index = 0; index < SCENE_VIEWPORTS; index++) {
        scene_viewport *viewport = &self->world.viewports[index];
        if (!view_is_plain(viewport->view)) continue;
        if (rect_is_empty(layout_pane(&self->world, index).whole)) continue;
        shot seen = shot_of(viewer_stage(self), index);
        camera_pin(&viewport->camera, &seen.camera);
    }
}

static void settle_reloaded(viewer *self, scene *fresh) {
    const scene *as_read = &self->files.shown->world, edited = *fresh;
    pin_cameras(self);
    take_settings(fresh, &self->world);
    follow_edits(fresh, as_read, &edited);
    follow_edits(&self->home, as_read, &edited);
    keep_hidden_parts(fresh, &self->world);
}

/* From one model to the next, modes and layout stay, and the cameras are fitted anew. */
static void settle_next_model(viewer *self, scene *fresh) {
    take_settings(fresh, &self->world);
    fresh->clip_plane_count = 0;
    for (int index = 0; index < SCENE_VIEWPORTS; index++) {
        camera_release(&fresh->viewports[index].camera);
        camera_release(&fresh->viewports[index].observer);
    }
}

static bool settle(viewer *self, scene *fresh, file_error *error) {
    const document *files = &self->files;
    if (files->reloading) {
        settle_reloaded(self, fresh);
        return true;
    }
    if (!files->shown && !scene_options_apply(self->given, fresh, error)) return false;
    if (files->shown && !fresh->from_file && !self->world.from_file) settle_next_model(self, fresh);
    self->home = *fresh;
    self->motion = (animation){0};
    self->held_still = 0;
    self->panel.first_part = 0;
    return true;
}

static void announce(viewer *self, bool is_first) {
    const scene *world = &self->world;
    size_t warnings = 0;
    const char *first_warning = NULL;
    for (int i = 0; i < world->model_count; i++) {
        const model *loaded = world->models[i].loaded;
        if (!warnings && loaded->warning_count) first_warning = loaded->warnings[0];
        warnings += loaded->warning_count;
    }
    report_warnings(world);
    char name[FILE_ERROR_SIZE / 4];
    text_printable(name, sizeof name, path_name(self->files.shown->paths.items[0]));
    if (warnings > 1)
        notify(self, "%zu warnings. The first: %s", warnings, first_warning);
    else if (warnings)
        notify(self, "Warning: %s", first_warning);
    else if (is_first)
        notify(self, "Drag to orbit, click a triangle to inspect it, and press H for all the keys");
    else
        notify(self, "%s %s", self->files.reloading ? "Reloaded" : "Opened", name);
}

static void show_loaded(viewer *self, scene fresh) {
    document *files = &self->files;
    bool is_first = !files->shown;
    /* The loader keeps the settings as they were read, and gives up what they point to. */
    scene as_read = scene_default();
    take_settings(&as_read, &files->loading->world);
    files->loading->world = as_read;
    loader_destroy(files->shown);
    files->shown = files->loading;
    files->loading = NULL;
    path_list_clear(&files->refused);

    if (!is_first) fresh.scale = self->world.scale;
    scene_free(&self->world);
    self->world = fresh;
    self->pointer.drag = DRAG_NONE;
    files->tried_stamp = loader_stamp_then(files->shown, &self->world);
    fit_scene_to_screen(self);
    announce(self, is_first);
    check_status(self, frame_set_scene(&self->picture, &self->world));
    if (is_first && self->world.link && scene_options_has(self->given, "link"))
        cameras_link(&self->world, viewer_stage(self), 0);
}

static void finish_loading(viewer *self) {
    loader *load = self->files.loading;
    scene fresh = load->world;
    if (load->opened && settle(self, &fresh, &load->error)) {
        show_loaded(self, fresh);
        return;
    }
    fail(self, &load->error);
    /* Stepping through the folder goes on from the bad file. */
    path_list_clear(&self->files.refused);
    if (!self->files.reloading) path_list_add(&self->files.refused, load->paths.items[0]);
    loader_destroy(load);
    self->files.loading = NULL;
}

static void look_for_changes(viewer *self) {
    document *files = &self->files;
    uint64_t stamp = loader_stamp_now(files->shown, &self->world);
    if (stamp != files->tried_stamp && stamp == files->seen_stamp) {
        files->tried_stamp = stamp;
        reload(self, (keystroke){0});
    }
    files->seen_stamp = stamp;
    files->next_look = self->now + look_interval;
}

void tend_files(viewer *self) {
    document *files = &self->files;
    if (files->loading) {
        int percent = self->now - files->load_began < quick_load
                          ? NO_PROGRESS
                          : files->loading->progress.permille / 10;
        self->panel.changed |= percent != self->panel.percent;
        self->panel.percent = percent;
        if (loader_is_done(files->loading)) finish_loading(self);
    } else if (files->shown && self->now >= files->next_look) {
        look_for_changes(self);
    }
}

void close_files(viewer *self) {
    loader_destroy(self->files.loading);
    loader_destroy(self->files.shown);
    path_list_clear(&self->files.dropped);
    path_list_clear(&self->files.refused);
}

void step_through_folder(viewer *self, keystroke stroke) {
    const document *files = &self->files;
    if (!files->shown) return;
    const path_list *from = files->loading         ? &files->loading->paths
                            : files->refused.count ? &files->refused
                                                   : &files->shown->paths;
    char next[PATH_MAX];
    file_error error;
    if (!folder_step(next, from->items[0], stroke.which == 0, &error))
        show_error(self, error.text);
    else if (files->shown->paths.count == 1 && strcmp(next, from->items[0]) == 0)
        notify(self, "There is no other file in the folder");
    else
        start_loading(self, (const char *[]){next}, 1, false);
}

void reload(viewer *self, keystroke stroke) {
    (void)stroke;
    const loader *shown = self->files.shown;
    if (shown)
        start_loading(self, (const char *const *)shown->paths.items, shown->paths.count, true);
}
