#include "scene/draw/moves.h"

#include "scene/draw/layout.h"

static const double highest_elevation = 89.5;
/* A camera comes no nearer and goes no farther than this many times the scene's radius. */
static const double least_distance = 1e-4, greatest_distance = 1e4;

void camera_pin(scene_camera *camera, const lens *fitted) {
    if (isnan(camera->eye.x)) camera->azimuth = lens_azimuth(fitted);
    camera->eye = fitted->frame.origin;
    camera->target = fitted->target;
}

static void stand(scene_camera *camera, vec3d target, vec3d back, double distance) {
    camera->target = target;
    camera->eye = vec3d_step(target, back, distance);
}

void camera_orbit(scene_camera *camera, const lens *fitted, double right, double up) {
    double elevation = degrees_of(asin(clamp(vec3d_dot(fitted->frame.z, fitted->pole), -1, 1)));
    double rise = clamp(elevation + up, -highest_elevation, highest_elevation) - elevation;
    vec3d back = vec3d_rotate(fitted->frame.z, fitted->frame.x, -rise);
    stand(camera, fitted->target, vec3d_rotate(back, fitted->pole, right), fitted->distance);
}

void camera_slide(scene_camera *camera, const lens *fitted, vec3d offset) {
    camera_pin(camera, fitted);
    vec3d in_world = affine_direction(&fitted->frame, offset);
    camera->eye = vec3d_add(camera->eye, in_world);
    camera->target = vec3d_add(camera->target, in_world);
}

void camera_zoom(scene_camera *camera, const lens *fitted, double factor, double radius) {
    double least = fmin(fitted->distance, least_distance * radius);
    double greatest = fmax(fitted->distance, greatest_distance * radius);
    camera_pin(camera, fitted);
    stand(camera, fitted->target, fitted->frame.z,
          clamp(fitted->distance * factor, least, greatest));
}

unsigned cameras_pin_watchers(scene *world, const stage *set, int watched) {
    unsigned pinned = 0;
    for (int index = 0; index < SCENE_VIEWPORTS; index++) {
        scene_viewport *viewport = &world->viewports[index];
        scene_camera *camera = viewport_camera(viewport);
        if (shot_watched(world, index) != watched || viewport->view == VIEW_NDC) continue;
        if (!isnan(camera->eye.x) || rect_is_empty(layout_pane(world, index).whole)) continue;
        shot seen = shot_of(set, index);
        camera_pin(camera, &seen.camera);
        pinned |= 1U << index;
    }
    return pinned;
}

/* Backs a pinned camera off until all that it is fitted to shows. */
static void back_off(scene *world, const stage *set, int index) {
    scene_camera *camera = viewport_camera(&world->viewports[index]);
    lens pinned = shot_of(set, index).camera;
    camera->eye.x = SETTING_AUTO;
    double needed = shot_of(set, index).camera.distance;
    stand(camera, pinned.target, pinned.frame.z, fmax(pinned.distance, needed));
}

unsigned cameras_pin_for_swing(scene *world, const stage *set, int watched) {
    unsigned pinned = cameras_pin_watchers(world, set, watched);
    scene_camera *camera = &world->viewports[watched].camera, middle = *camera;
    lens fitted = shot_of_camera(set, watched).camera;
    for (int halves = -2; pinned && halves <= 2; halves++) {
        camera_orbit(camera, &fitted, middle.sway * halves / 2, 0);
        for (int index = 0; index < SCENE_VIEWPORTS; index++)
            if (pinned >> index & 1) back_off(world, set, index);
    }
    *camera = middle;
    return pinned;
}

void cameras_link(scene *world, const stage *set, int leader) {
    shot led = shot_of_camera(set, leader);
    camera_pin(&world->viewports[leader].camera, &led.camera);
    for (int index = 0; index < SCENE_VIEWPORTS; index++) {
        scene_viewport *viewport = &world->viewports[index];
        if (index == leader || !view_is_plain(viewport->view)) continue;
        if (viewport->view == VIEW_CAMERA && led.view == VIEW_CAMERA) {
            viewport->camera = world->viewports[leader].camera;
            viewport->camera.sway = 0;
            continue;
        }
        lens own = shot_of_camera(set, index).camera;
        double distance = own.distance * led.camera.half_height / own.half_height;
        camera_pin(&viewport->camera, &own);
        stand(&viewport->camera, led.camera.target, own.frame.z, distance);
    }
}

void camera_turntable(scene *world, const stage *set, int index, double degrees) {
    enum { TRIAL_STEP = 5 };
    scene_camera *camera = viewport_camera(&world->viewports[index]);
    lens start = shot_of(set, index).camera;
    double distance = start.distance, azimuth = lens_azimuth(&start);
    for (int trial = 0; isnan(camera->eye.x) && trial < 360; trial += TRIAL_STEP) {
        camera->azimuth = trial;
        distance = fmax(distance, shot_of(set, index).camera.distance);
    }
    camera->azimuth = azimuth + degrees;
    stand(camera, start.target, vec3d_rotate(start.frame.z, start.pole, degrees), distance);
}
