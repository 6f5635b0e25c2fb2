/* Moving the cameras and changing their lenses. */
#include "app/viewer/inside.h"

static const double degrees_per_point = 0.4;
static const double walking_speed = 0.6;   /* in radii of the scene a second */
static const double first_stride = 0.05;   /* seconds' worth, so that the shortest tap counts */
static const double depth_step = 1 / 25.0; /* of the near and far planes, in radii */
static const double fov_step = 2, narrowest_fov = 2, widest_fov = 160, shift_step = 0.05;

/* A camera that is about to move. */
typedef struct move {
    int index;
    scene_camera *camera;
    lens fitted;
    double window_height; /* in pixels */
} move;

static move begin_own_move(viewer *self, int index) {
    const stage *set = viewer_stage(self);
    self->held_still |= cameras_pin_watchers(&self->world, set, index);
    shot seen = shot_of_camera(set, index);
    return (move){index, &self->world.viewports[index].camera, seen.camera, seen.rect.height};
}

/* The camera that a viewport's picture is seen from. */
static move begin_move(viewer *self, int index) {
    scene_viewport *viewport = &self->world.viewports[index];
    self->held_still &= ~(1U << index);
    viewport_camera(viewport)->sway = 0;
    if (!view_is_outside(viewport->view)) return begin_own_move(self, index);
    shot seen = shot_of(viewer_stage(self), index);
    return (move){index, viewport_camera(viewport), seen.camera, seen.rect.height};
}

/* The camera that keys act on. */
static move begin_subject_move(viewer *self) {
    int index = subject_index(self);
    move result = begin_own_move(self, index);
    if (view_is_plain(self->world.viewports[index].view)) self->held_still &= ~(1U << index);
    camera_pin(result.camera, &result.fitted);
    return result;
}

static void end_move(viewer *self, const move *done) {
    if (!self->world.link || done->camera != &self->world.viewports[done->index].camera) return;
    cameras_link(&self->world, viewer_stage(self), done->index);
}

static void turn(viewer *self, const move *turning, double right, double up) {
    /* Once turned, it is no longer a top, front or side view. */
    scene_viewport *viewport = &self->world.viewports[turning->index];
    if (view_is_preset(viewport->view)) {
        viewport->view = VIEW_CAMERA;
        if (turning->fitted.orthographic) viewport->camera.projection = PROJECTION_ORTHOGRAPHIC;
    }
    camera_orbit(turning->camera, &turning->fitted, right, up);
    end_move(self, turning);
}

void orbit_view(viewer *self, int index, double right, double up) {
    move turning = begin_move(self, index);
    double degrees = degrees_per_point / self->world.scale;
    turn(self, &turning, -right * degrees, -up * degrees);
}

void swing_camera(viewer *self, int index, double degrees) {
    self->held_still |= cameras_pin_for_swing(&self->world, viewer_stage(self), index);
    move turning = begin_own_move(self, index);
    turn(self, &turning, degrees, 0);
}

/* What lies at the target's distance stays under the pointer. */
void pan_view(viewer *self, int index, double right, double up) {
    move sliding = begin_move(self, index);
    double pixel = 2 * sliding.fitted.half_height / sliding.window_height;
    camera_slide(sliding.camera, &sliding.fitted, (vec3d){-right * pixel, -up * pixel, 0});
    end_move(self, &sliding);
}

void zoom_view(viewer *self, int index, double factor) {
    move zooming = begin_move(self, index);
    bool is_cube = self->world.viewports[index].view == VIEW_NDC;
    camera_zoom(zooming.camera, &zooming.fitted, factor,
                is_cube ? 1 : stage_radius(viewer_stage(self)));
    end_move(self, &zooming);
}

void walk_camera(viewer *self, double seconds) {
    if (view_is_lab(active_viewport(self)->view)) return;
    enum { FORWARD, LEFT, BACK, RIGHT };
    int held[4];
    for (int key = FORWARD; key <= RIGHT; key++) held[key] = self->motion.walking >> key & 1;
    vec3d way = {held[RIGHT] - held[LEFT], 0, held[BACK] - held[FORWARD]};

    move walking = begin_subject_move(self);
    walking.camera->sway = 0;
    double stride = seconds * walking_speed * stage_radius(viewer_stage(self));
    camera_slide(walking.camera, &walking.fitted, vec3d_scale(vec3d_unit(way), stride));
    end_move(self, &walking);
}

void walk(viewer *self, keystroke stroke) {
    self->motion.walking |= 1U << stroke.which;
    walk_camera(self, first_stride);
}

void stop_walking(viewer *self, keystroke stroke) {
    self->motion.walking &= ~(1U << stroke.which);
}

void move_near(viewer *self, keystroke stroke) {
    move change = begin_subject_move(self);
    const lens *was = &change.fitted;
    double step = depth_step * stage_radius(viewer_stage(self));
    /* It closes in on the eye or on the far plane by halves, and reaches neither. */
    double least = was->orthographic ? -INFINITY : fmax(was->z_near / 2, was->z_far * 1e-6);
    double most = fmax(was->z_near, fmin((was->z_near + was->z_far) / 2, was->z_far - step / 8));
    change.camera->z_near = clamp(was->z_near + (stroke.backwards ? -step : step), least, most);
    notify(self, "Near plane at %.3g", change.camera->z_near);
    end_move(self, &change);
}

void move_far(viewer *self, keystroke stroke) {
    move change = begin_subject_move(self);
    const lens *was = &change.fitted;
    double step = depth_step * stage_radius(viewer_stage(self));
    /* A fitted near plane gives way. */
    double z_near = isnan(change.camera->z_near) && was->z_near > 0 ? 0 : was->z_near;
    double least = fmin(was->z_far, fmax((z_near + was->z_far) / 2, z_near + step / 8));
    change.camera->z_far = fmax(was->z_far + (stroke.backwards ? step : -step), least);
    notify(self, "Far plane at %.3g", change.camera->z_far);
    end_move(self, &change);
}

void change_fov(viewer *self, keystroke stroke) {
    move change = begin_subject_move(self);
    double fov = change.camera->fov;
    change.camera->fov = stroke.backwards ? fmax(fov, fmin(fov + fov_step, widest_fov))
                                          : fmin(fov, fmax(fov - fov_step, narrowest_fov));
    notify(self, "Field of view %.3g°", change.camera->fov);
    end_move(self, &change);
}

void toggle_projection(viewer *self, keystroke stroke) {
    (void)stroke;
    move change = begin_subject_move(self);
    scene_camera *camera = change.camera;
    bool flat = !change.fitted.orthographic;
    camera->projection = flat ? PROJECTION_ORTHOGRAPHIC : PROJECTION_PERSPECTIVE;
    /* Only an orthographic camera can see behind itself. */
    if (!flat && camera->z_near <= 0) camera->z_near = SETTING_AUTO;
    if (!flat && camera->z_far <= 0) camera->z_far = SETTING_AUTO;
    notify(self, flat ? "Orthographic" : "Perspective");
    end_move(self, &change);
}

void shift_window(viewer *self, keystroke stroke) {
    static const int signs[] = {-1, 1, 1, -1};
    const setting *row = setting_find(camera_settings, "shift");
    move change = begin_subject_move(self);
    double *shift = change.camera->shift, *along = &shift[stroke.which / 2];
    /* Whole steps, so that going back ends at 0 exactly. */
    double steps = round(*along / shift_step) + signs[stroke.which];
    *along = clamp(steps * shift_step, row->low, row->high);
    notify(self, "Window shifted by %g, %g", shift[0], shift[1]);
    end_move(self, &change);
}
