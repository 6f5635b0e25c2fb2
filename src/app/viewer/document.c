/* Opening files, and following their changes. The old scene stays until the new one is whole. */
#include "app/viewer/carry_over.h"
#include "app/viewer/folder.h"
#include "app/viewer/inside.h"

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
    if (files->loading) return;
    file_error error;
    file_fail_memory(&error, NULL);
    fail(self, &error);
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

/* People drop a model together with its materials and textures, which it finds by itself. */
static void leave_out_companions(path_list *dropped) {
    size_t kept = 0;
    for (size_t i = 0; i < dropped->count; i++) {
        char *path = dropped->items[i];
        if (!is_named_as_scene(path)) continue;
        dropped->items[i] = dropped->items[kept];
        dropped->items[kept++] = path;
    }
    while (kept && dropped->count > kept) free(dropped->items[--dropped->count]);
}

void handle_drop(viewer *self, const SDL_DropEvent *event) {
    path_list *dropped = &self->files.dropped;
    if (event->type == SDL_DROPFILE && !path_list_add(dropped, event->file))
        check_status(self, OC_ERROR_MEMORY);
    SDL_free(event->file);
    if (event->type != SDL_DROPCOMPLETE) return;
    leave_out_companions(dropped);
    if (dropped->count) open_files(self, (const char *const *)dropped->items, dropped->count);
    path_list_clear(dropped);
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

static bool settle_reloaded(viewer *self, scene *fresh, file_error *error) {
    const scene *before = &self->files.shown->as_read, *after = &self->files.loading->as_read;
    pin_cameras(self);
    take_settings(fresh, &self->world);
    follow_edits(fresh, before, after);
    follow_edits(&self->home, before, after);
    return follow_hiding(fresh, before, &self->world) || file_fail_memory(error, NULL);
}

/* From one model to the next, modes and layout stay. Those of a scene file were meant for that
 * scene, so after one they are the command line's again. The cameras are fitted anew. */
static void settle_next_model(viewer *self, scene *fresh) {
    if (self->world.from_file)
        scene_options_apply_settings(self->given, fresh);
    else
        take_settings(fresh, &self->world);
    fresh->clip_plane_count = 0;
    for (int index = 0; index < SCENE_VIEWPORTS; index++) {
        camera_release(&fresh->viewports[index].camera);
        camera_release(&fresh->viewports[index].observer);
    }
}

/* Makes a scene that was just read ready to take the place of the one on show. */
static bool settle(viewer *self, scene *fresh, file_error *error) {
    const document *files = &self->files;
    if (files->reloading) return settle_reloaded(self, fresh, error);
    if (!files->shown && !scene_options_apply(self->given, fresh, error)) return false;
    if (files->shown && !fresh->from_file) settle_next_model(self, fresh);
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
    if (warnings > 1)
        notify(self, "%zu warnings. The first: %s", warnings, first_warning);
    else if (warnings)
        notify(self, "Warning: %s", first_warning);
    else if (is_first)
        notify(self, "Drag to orbit, click a triangle to inspect it, and press H for all the keys");
    else
        notify(self, "%s %s", self->files.reloading ? "Reloaded" : "Opened",
               self->files.shown->name);
}

static void show_loaded(viewer *self) {
    document *files = &self->files;
    bool is_first = !files->shown;
    scene fresh = loader_take_scene(files->loading);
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
    if (is_first) scene_options_link_cameras(self->given, &self->world, viewer_stage(self));
}

static void finish_loading(viewer *self) {
    loader *load = self->files.loading;
    if (load->opened && settle(self, &load->world, &load->error)) {
        show_loaded(self);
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
