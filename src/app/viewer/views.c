/* What each viewport shows, and how the viewports share the window. */
#include "app/viewer/inside.h"

void release_held_cameras(viewer *self) {
    for (int index = 0; index < SCENE_VIEWPORTS; index++) {
        if (!(self->held_still >> index & 1)) continue;
        scene_viewport home = self->home.viewports[index],
                       *viewport = &self->world.viewports[index];
        scene_camera *camera = viewport_camera(viewport);
        camera_release(camera);
        if (home.view != viewport->view && viewport->view != VIEW_OBSERVER) continue;
        home.view = viewport->view;
        camera->target = viewport_camera(&home)->target;
        camera->azimuth = viewport_camera(&home)->azimuth;
        camera->elevation = viewport_camera(&home)->elevation;
    }
    self->held_still = 0;
}

/* A viewport's own camera as it was when the scene was opened, if that suits the view. */
static scene_camera first_camera(const viewer *self, view_kind view) {
    const scene_viewport *home = &self->home.viewports[active_index(self)];
    scene_camera camera = home->camera;
    if (home->view != view && (view_is_preset(view) || view_is_preset(home->view))) {
        camera = scene_default_camera();
        camera.up = home->camera.up;
    }
    camera.sway = 0;
    return camera;
}

void show_view(viewer *self, keystroke stroke) {
    scene_viewport *viewport = active_viewport(self);
    bool was_preset = view_is_preset(viewport->view);
    release_held_cameras(self);
    setting_error unused;
    setting_parse(setting_find(viewport_settings, "view"), viewport, stroke.setting, &unused);
    if (was_preset || view_is_preset(viewport->view))
        viewport->camera = first_camera(self, viewport->view);
    /* What a lab's step meant in the other lab, it does not mean here. */
    if (view_is_lab(viewport->view)) lab_finish(viewport);
    self->pointer.drag = DRAG_NONE;
}

void reset_view(viewer *self, keystroke stroke) {
    (void)stroke;
    int index = active_index(self);
    scene_viewport *viewport = active_viewport(self);
    const scene_viewport *home = &self->home.viewports[index];
    release_held_cameras(self);
    self->pointer.drag = DRAG_NONE;
    viewport->selected[0] = SETTING_AUTO;
    if (view_is_lab(viewport->view)) {
        lab_reset(viewport);
    } else if (view_is_outside(viewport->view)) {
        viewport->observer = home->observer;
        viewport->ndc = home->ndc;
    } else {
        if (viewport->view == VIEW_CAMERA && view_is_preset(home->view) &&
            viewport->camera.projection == PROJECTION_ORTHOGRAPHIC)
            viewport->view = home->view; /* it was orbited out of that view */
        viewport->camera = first_camera(self, viewport->view);
        if (self->world.link) cameras_link(&self->world, viewer_stage(self), index);
    }
}

static void rearrange(viewer *self) {
    release_held_cameras(self);
    self->pointer.drag = DRAG_NONE;
    fit_scene_to_screen(self);
}

void next_layout(viewer *self, keystroke stroke) {
    self->world.maximise = false;
    const setting *row = setting_find(scene_settings, "layout");
    setting_cycle(row, &self->world, stroke.backwards);
    rearrange(self);
    notify(self, "Layout: %s", setting_choice_name(row, self->world.layout));
}

void next_viewport(viewer *self, keystroke stroke) {
    int count = layout_count(self->world.layout);
    self->world.active = (active_index(self) + (stroke.backwards ? count - 1 : 1)) % count + 1;
    if (self->world.maximise) rearrange(self);
    if (count == 1) notify(self, "There is one viewport: press V for more");
}

void maximise(viewer *self, keystroke stroke) {
    (void)stroke;
    self->world.maximise = !self->world.maximise;
    rearrange(self);
}

void link_cameras(viewer *self, keystroke stroke) {
    (void)stroke;
    scene *world = &self->world;
    world->link = !world->link;
    if (world->link) {
        release_held_cameras(self);
        cameras_link(world, viewer_stage(self), subject_index(self));
    }
    notify(self, world->link ? "The cameras move together" : "Each camera moves alone");
}

void watch_next(viewer *self, keystroke stroke) {
    scene_viewport *viewport = active_viewport(self);
    release_held_cameras(self);
    viewport->watch =
        (viewport->watch - 1 + (stroke.backwards ? SCENE_VIEWPORTS - 1 : 1)) % SCENE_VIEWPORTS + 1;
    notify(self, "Watching the camera of viewport %d", viewport->watch);
}
