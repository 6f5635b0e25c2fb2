/* The keys that switch a setting. */
#include "app/viewer/inside.h"

#include <string.h>

/* For values whose effect is not plain to see. */
static const struct {
    const char *setting, *value, *meaning;
} meanings[] = {
    {"clip", "guard-band", "triangles are cut only far outside the viewport"},
    {"clip", "exact", "triangles are cut at all six planes"},
    {"clip", "scissor", "fragments outside the viewport are made, then thrown away"},
    {"clip", "off", "nothing is cut at the sides, so it spills over the neighbours"},
    {"aspect", "fit", "the camera's window takes the viewport's shape"},
    {"aspect", "stretch", "a square window is stretched over the viewport"},
    {"aspect", "letterbox", "a square window keeps its shape"},
    {"rasterizer", "tiled", "edge functions, over blocks of pixels"},
    {"rasterizer", "scanline", "spans between edges, which give the same pixels"},
};

static void announce(viewer *self, const setting *row, const void *owner) {
    char value[SETTING_TEXT_SIZE];
    setting_format(row, owner, value);
    for (size_t i = 0; i < sizeof meanings / sizeof *meanings; i++) {
        if (strcmp(meanings[i].setting, row->name) != 0 || strcmp(meanings[i].value, value) != 0)
            continue;
        notify(self, "%s %s: %s", row->name, value, meanings[i].meaning);
        return;
    }
    notify(self, "%s: %s", row->name, value);
}

/* Clipping and culling are the watched camera's, when seen from outside. */
static scene_viewport *viewport_for(viewer *self, const char *name) {
    static const char *const of_subject[] = {"clip",       "cull", "line-clipper",
                                             "planes-off", "fog",  "aspect"};
    for (size_t i = 0; i < sizeof of_subject / sizeof *of_subject; i++)
        if (strcmp(name, of_subject[i]) == 0) return &self->world.viewports[subject_index(self)];
    return active_viewport(self);
}

void cycle_setting(viewer *self, keystroke stroke) {
    scene_viewport *viewport = viewport_for(self, stroke.setting);
    const setting *tables[] = {scene_settings, viewport_settings, lab_settings};
    void *owners[] = {&self->world, viewport, &viewport->lab};
    for (size_t i = 0; i < sizeof owners / sizeof *owners; i++) {
        const setting *row = setting_find(tables[i], stroke.setting);
        if (!row) continue;
        setting_cycle(row, owners[i], stroke.backwards);
        /* An automatic overlay has no meaning in a window. */
        if (strcmp(row->name, "overlay") == 0 && self->world.overlay == OVERLAY_AUTO)
            setting_cycle(row, owners[i], stroke.backwards);
        /* A lab names its own modes. */
        if (!view_is_lab(viewport->view) || tables[i] == scene_settings)
            announce(self, row, owners[i]);
    }
}

void toggle_edges(viewer *self, keystroke stroke) {
    (void)stroke;
    scene_viewport *viewport = active_viewport(self);
    viewport->mode = viewport->mode == MODE_EDGES ? MODE_FILL : MODE_EDGES;
    announce(self, setting_find(viewport_settings, "mode"), viewport);
}

void toggle_plane(viewer *self, keystroke stroke) {
    const setting *row = setting_find(viewport_settings, "planes-off");
    scene_viewport *viewport = viewport_for(self, row->name), named = *viewport;
    setting_error unused;
    setting_parse(row, &named, stroke.setting, &unused);
    viewport->planes_off ^= named.planes_off;
    notify(self, "The %s plane is %s", stroke.setting,
           viewport->planes_off & named.planes_off ? "off" : "on");
}

void toggle_background(viewer *self, keystroke stroke) {
    (void)stroke;
    const double white[4] = {1, 1, 1, 1};
    scene usual = scene_default();
    memcpy(self->world.background, scene_is_dark(&self->world) ? white : usual.background,
           sizeof white);
}

void choose_up_axis(viewer *self, keystroke stroke) {
    scene *world = &self->world;
    up_axis wanted = stroke.which ? UP_Z : UP_Y;
    notify(self, "%s points up", wanted == UP_Z ? "z" : "y");
    if (world->up_axis == wanted) return;
    world->up_axis = wanted;
    self->held_still = 0;
    for (int index = 0; index < SCENE_VIEWPORTS; index++) {
        scene_viewport *viewport = &world->viewports[index];
        camera_release(&viewport->camera);
        camera_release(&viewport->observer);
        viewport->camera.up = viewport->observer.up = scene_default_camera().up;
    }
}
