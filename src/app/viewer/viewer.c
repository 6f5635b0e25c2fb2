/* The viewer's life: its start and end, its clock, and where each event goes. */
#include "app/support/installed.h"
#include "app/viewer/inside.h"

#include <stdio.h>
#include <stdlib.h>

static const double frame_time = 1.0 / 60;
/* After a stall, what moves goes on from where it was. */
static const double longest_step = 0.25;

void viewer_create(viewer *self, const scene_options *given) {
    *self = (viewer){given, scene_default(), scene_default(), .display = {1, 1, 1, 1}};
    oc_status status = frame_create(&self->picture);
    if (status == OC_OK) status = frame_set_scene(&self->picture, &self->world);
    char demo[PATH_MAX];
    file_error error;
    if (status != OC_OK)
        self->exit_status = report_start_failure(status);
    else if (given->paths.count)
        open_files(self, given->paths.items, given->paths.count);
    else if (installed_demo(demo, &error))
        open_files(self, (const char *[]){demo}, 1);
    else
        self->exit_status = report("%s", error.text);
    self->done = self->exit_status != EXIT_SUCCESS;
}

void viewer_destroy(viewer *self) {
    close_files(self);
    frame_destroy(&self->picture);
    scene_free(&self->world);
    backup_free(&self->panel.covered);
    damage_free(&self->changed);
}

void viewer_advance(viewer *self, double now) {
    double seconds = clamp(now - self->now, 0, longest_step);
    self->now = now;
    animate(self, seconds);
    tend_files(self);
    if (now >= self->panel.notice_ends) dismiss_notice(self);
}

double viewer_idle_time(const viewer *self) {
    if (is_animated(self) || self->files.loading) return frame_time;
    double until = self->files.next_look;
    if (self->panel.notice[0]) until = fmin(until, self->panel.notice_ends);
    if (self->picture.rough) until = fmin(until, self->refine_at);
    return fmax(0, until - self->now);
}

void viewer_handle(viewer *self, const SDL_Event *event) {
    switch (event->type) {
    case SDL_QUIT: self->done = true; break;
    case SDL_KEYDOWN:
    case SDL_KEYUP: handle_key(self, &event->key); break;
    case SDL_MOUSEMOTION:
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
    case SDL_MOUSEWHEEL: handle_pointer(self, event); break;
    case SDL_DROPFILE:
    case SDL_DROPTEXT:
    case SDL_DROPCOMPLETE: handle_drop(self, &event->drop); break;
    default: break;
    }
}

void viewer_title(const viewer *self, char *title, size_t size) {
    const loader *files = self->files.shown ? self->files.shown : self->files.loading;
    const char *name = files ? files->name : "";
    if (files && files->paths.count > 1)
        snprintf(title, size, "%s and %zu more - outcode", name, files->paths.count - 1);
    else
        snprintf(title, size, "%s - outcode", name);
}

void close_or_quit(viewer *self, keystroke stroke) {
    if (self->panel.help)
        toggle_help(self, stroke);
    else if (self->panel.parts)
        toggle_parts(self, stroke);
    else
        self->done = true;
}

void toggle_fullscreen(viewer *self, keystroke stroke) {
    (void)stroke;
    self->fullscreen = !self->fullscreen;
}
