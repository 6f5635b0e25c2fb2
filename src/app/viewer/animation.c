/* What moves by itself: swinging cameras, the NDC view's morph, and walking. */
#include "app/viewer/inside.h"

static const double swing_period = 14, morph_duration = 2.5; /* in seconds */
static const double usual_sway = 35;                         /* in degrees */

bool is_animated(const viewer *self) {
    for (int index = 0; index < SCENE_VIEWPORTS; index++)
        if (self->world.viewports[index].camera.sway > 0 || self->motion.morph[index]) return true;
    return self->motion.walking;
}

static void advance_swing(viewer *self, int index, double seconds) {
    double sway = self->world.viewports[index].camera.sway;
    double *phase = &self->motion.swing_phase[index], before = *phase;
    *phase = sway > 0 ? before + 2 * M_PI * seconds / swing_period : 0;
    if (sway > 0) swing_camera(self, index, -sway * (sin(*phase) - sin(before)));
}

static void advance_morph(viewer *self, int index, double seconds) {
    double *morph = &self->world.viewports[index].morph;
    int *way = &self->motion.morph[index];
    *morph = clamp(*morph + *way * seconds / morph_duration, 0, 1);
    if (*morph == (*way > 0)) *way = 0;
}

void animate(viewer *self, double seconds) {
    if (seconds == 0) return;
    for (int index = 0; index < SCENE_VIEWPORTS; index++) {
        advance_swing(self, index, seconds);
        advance_morph(self, index, seconds);
    }
    if (self->motion.walking) walk_camera(self, seconds);
}

static void stop_swinging(viewer *self) {
    for (int index = 0; index < SCENE_VIEWPORTS; index++)
        self->world.viewports[index].camera.sway = 0;
}

void take_over(viewer *self) {
    if (!self->motion.asked_for) stop_swinging(self);
}

void toggle_swing(viewer *self, keystroke stroke) {
    (void)stroke;
    bool swinging = false;
    for (int index = 0; index < SCENE_VIEWPORTS; index++)
        swinging |= self->world.viewports[index].camera.sway > 0;
    stop_swinging(self);
    self->motion.asked_for = !swinging;
    if (swinging) return;
    int index = subject_index(self);
    double first = self->home.viewports[index].camera.sway;
    self->world.viewports[index].camera.sway = first > 0 ? first : usual_sway;
}

void toggle_morph(viewer *self, keystroke stroke) {
    (void)stroke;
    bool found = false;
    for (int index = 0; index < SCENE_VIEWPORTS; index++) {
        const scene_viewport *viewport = &self->world.viewports[index];
        if (viewport->view != VIEW_NDC || rect_is_empty(layout_pane(&self->world, index).whole))
            continue;
        int *way = &self->motion.morph[index];
        *way = *way ? -*way : viewport->morph > 0.5 ? -1 : 1;
        found = true;
    }
    if (!found) notify(self, "There is no NDC view: press 4");
}
