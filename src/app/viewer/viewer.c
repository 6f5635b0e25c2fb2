#include "app/canvas/fonts.h"
#include "app/support/demo.h"
#include "app/viewer/inside.h"
#include "scene/io/path.h"
#include "scene/io/text.h"

#include <stdio.h>
#include <stdlib.h>

static const double frame_time = 1.0 / 60;
/* After a stall, what moves goes on from where it was. */
static const double longest_step = 0.25;

/* A frame of one sample a pixel costs no less than this share of one of four. */
static const double rough_share = 1.0 / 3;
static const double slow_frame = 0.05, pause_before_refining = 0.2;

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
    else if (demo_find(demo, &error))
        open_files(self, (const char *[]){demo}, 1);
    else
        self->exit_status = report("%s", error.text);
    self->done = self->exit_status != EXIT_SUCCESS;
}

void viewer_destroy(viewer *self) {
    close_files(self);
    if (self->picture.typefaces && fonts_missing(self->picture.typefaces)) report_missing_font();
    frame_destroy(&self->picture);
    scene_free(&self->world);
    free(self->panel.hidden_pixels.items);
}

void check_status(viewer *self, oc_status status) {
    if (status == OC_OK) return;
    file_error error;
    file_fail(&error, NULL, 0, "cannot draw: %s", oc_status_text(status));
    show_error(self, error.text);
}

void fit_scene_to_screen(viewer *self) {
    scene *world = &self->world;
    world->size[0] = self->display.width;
    world->size[1] = self->display.height;
    if (!scene_options_has(self->given, "scale")) world->scale = self->display.scale;
    if (world->overlay == OVERLAY_AUTO)
        world->overlay = self->files.shown ? OVERLAY_FULL : OVERLAY_OFF;
    if (!world->maximise && world->active > layout_count(world->layout)) world->active = 1;

    /* A window is opaque, so it shows a transparent background as paper would. */
    double *background = world->background;
    for (int i = 0; i < 3; i++) background[i] = background[i] * background[3] + (1 - background[3]);
    background[3] = 1;
}

void viewer_set_screen(viewer *self, screen display) {
    if (display.width != self->display.width || display.height != self->display.height)
        release_held_cameras(self);
    self->display = display;
    self->picture.is_drawn = false;
    self->panel.covered_count = 0;
    self->panel.hidden_pixels.count = 0;
    fit_scene_to_screen(self);
}

void viewer_advance(viewer *self, double now) {
    double seconds = clamp(now - self->now, 0, longest_step);
    self->now = now;
    animate(self, seconds);
    tend_files(self);
    if (self->panel.notice[0] && now >= self->panel.notice_ends) {
        self->panel.notice[0] = '\0';
        self->panel.changed = true;
    }
}

double viewer_idle_time(const viewer *self) {
    if (is_animated(self) || self->files.loading) return frame_time;
    double until = self->files.next_look;
    if (self->panel.notice[0]) until = fmin(until, self->panel.notice_ends);
    if (self->picture.rough) until = fmin(until, self->refine_at);
    return fmax(0, until - self->now);
}

static void handle_drop(viewer *self, const SDL_DropEvent *event) {
    path_list *dropped = &self->files.dropped;
    if (event->type == SDL_DROPFILE && !path_list_add(dropped, event->file))
        check_status(self, OC_ERROR_MEMORY);
    SDL_free(event->file);
    if (event->type != SDL_DROPCOMPLETE) return;
    if (dropped->count) open_files(self, (const char *const *)dropped->items, dropped->count);
    path_list_clear(dropped);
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

static void choose_pace(viewer *self) {
    frame *picture = &self->picture;
    picture->hurried = true; /* so that only real changes count */
    if (frame_stale_viewports(picture))
        picture->hurried = self->frame_cost > slow_frame;
    else
        picture->hurried = self->now < self->refine_at;
}

void viewer_note_time(viewer *self, double seconds) {
    if (!self->drew_viewports) return;
    self->frame_cost = (self->frame_cost + seconds / (self->picture.hurried ? rough_share : 1)) / 2;
    self->refine_at = self->now + seconds + pause_before_refining;
}

int viewer_draw(viewer *self, const oc_image *image, oc_rect changed[SCENE_VIEWPORTS]) {
    choose_pace(self);
    unsigned stale = frame_stale_viewports(&self->picture);
    self->drew_viewports = stale;
    if (!stale && !self->panel.changed) return 0;
    bool had_panels = self->panel.covered_count;
    uncover_picture(self, image);
    check_status(self, frame_draw(&self->picture, image));
    draw_panels(self, image);

    int count = 0;
    if (had_panels || self->panel.covered_count) {
        changed[count++] = (oc_rect){0, 0, image->width, image->height};
        return count;
    }
    for (int index = 0; index < SCENE_VIEWPORTS; index++)
        if (stale >> index & 1) changed[count++] = layout_pane(&self->world, index).whole;
    return count;
}

void viewer_title(const viewer *self, char *title, size_t size) {
    const loader *files = self->files.shown ? self->files.shown : self->files.loading;
    char name[FILE_ERROR_SIZE / 4];
    text_printable(name, sizeof name, files ? path_name(files->paths.items[0]) : "");
    if (files && files->paths.count > 1)
        snprintf(title, size, "%s and %zu more - outcode", name, files->paths.count - 1);
    else
        snprintf(title, size, "%s - outcode", name);
}

void quit(viewer *self, keystroke stroke) {
    (void)stroke;
    self->done = true;
}

void toggle_fullscreen(viewer *self, keystroke stroke) {
    (void)stroke;
    self->fullscreen = !self->fullscreen;
}
