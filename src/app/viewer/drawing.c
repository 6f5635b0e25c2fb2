/* Drawing on the screen: only what has changed, and roughly while frames are slow. */
#include "app/viewer/inside.h"

/* A frame of one sample a pixel costs no less than this share of one of four. */
static const double rough_share = 1.0 / 3;
static const double slow_frame = 0.05, pause_before_refining = 0.2;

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
    backup_discard(&self->panel.covered);
    fit_scene_to_screen(self);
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

/* The panels are left out of the notes, as what they hid is put back before these are used. */
static void draw_frame(viewer *self, const oc_image *image) {
    self->picture.notes = self->changed.notes;
    check_status(self, frame_draw(&self->picture, image));
    self->picture.notes = NULL;
}

void viewer_draw(viewer *self, const oc_image *image) {
    choose_pace(self);
    unsigned stale = frame_stale_viewports(&self->picture);
    self->drew_viewports = stale;
    damage_begin(&self->changed, image->width, image->height, self->picture.is_drawn);
    if (!stale && !self->panel.changed) return;
    canvas page = canvas_on(*image, self->world.scale, self->picture.typefaces);
    bool had_panels = !backup_is_empty(&self->panel.covered);
    backup_restore(&self->panel.covered, &page);
    draw_frame(self, image);
    draw_panels(self, &page);

    for (int index = 0; index < SCENE_VIEWPORTS; index++)
        if (stale >> index & 1) damage_add(&self->changed, layout_pane(&self->world, index).whole);
    if (had_panels || !backup_is_empty(&self->panel.covered)) damage_add_all(&self->changed);
}
