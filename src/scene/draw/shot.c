#include "scene/draw/shot.h"

#include "scene/draw/layout.h"

static const struct {
    double azimuth, elevation;
    bool orthographic;
} stances[] = {
    [VIEW_CAMERA] = {30, 20, false},
    [VIEW_TOP] = {0, 90, true},
    [VIEW_FRONT] = {0, 0, true},
    [VIEW_SIDE] = {90, 0, true},
    [VIEW_ISO] = {45, 35.264389682754654, true}, /* along the diagonal of a cube */
    [VIEW_OBSERVER] = {62, 36, false},           /* round from the watched camera */
    [VIEW_NDC] = {28, 18, false},
};

int shot_watched(const scene *world, int index) {
    const scene_viewport *viewport = &world->viewports[index];
    int watched = viewport->watch - 1;
    if (view_is_outside(viewport->view)) return watched;
    if (view_is_lab(viewport->view) || !viewport->frustum || watched == index) return SCENE_NONE;
    /* Two cameras cannot each be fitted to the other's frustum. */
    const scene_viewport *other = &world->viewports[watched];
    return other->frustum && other->watch - 1 != watched ? SCENE_NONE : watched;
}

int shot_subject(const scene *world, int index) {
    return view_is_outside(world->viewports[index].view) ? shot_watched(world, index) : index;
}

/* A stretched or letterboxed camera has a square window, whatever the viewport's shape. */
static shot begin_shot(const stage *set, int index, view_kind view, framing *wanted) {
    const scene *world = set->world;
    shot seen = {&world->viewports[index], view, layout_pane_if_shown(world, index).body};
    if (rect_is_empty(seen.rect)) seen.rect = (oc_rect){0, 0, 1, 1};
    aspect_mode aspect = view_is_outside(view) ? ASPECT_FIT : seen.viewport->aspect;
    if (aspect == ASPECT_LETTERBOX) {
        int side = (int)fmin(seen.rect.width, seen.rect.height);
        seen.rect = (oc_rect){seen.rect.x + (seen.rect.width - side) / 2,
                              seen.rect.y + (seen.rect.height - side) / 2, side, side};
    }
    bool fits = aspect == ASPECT_FIT;
    *wanted = (framing){.aspect = fits ? (double)seen.rect.width / seen.rect.height : 1,
                        .pole = {0, world->up_axis == UP_Y, world->up_axis == UP_Z},
                        .azimuth = stances[view].azimuth,
                        .elevation = stances[view].elevation,
                        .orthographic = stances[view].orthographic};
    return seen;
}

static void frame_box(framing *wanted, box3d box) {
    for (int corner = 0; corner < 8; corner++)
        wanted->points[wanted->count++] = box3d_corner(box, corner);
}

static void frame_frustum(framing *wanted, const lens *watched) {
    for (int corner = 0; corner < 8; corner++) {
        const affine *frame = &watched->frame;
        wanted->points[wanted->count++] = affine_point(frame, lens_corner(watched, corner));
        wanted->points[wanted->count++] = affine_point(frame, lens_body_corner(watched, corner));
    }
    wanted->balanced = true;
}

static void finish_shot(shot *seen, const scene_camera *camera, const framing *wanted) {
    seen->camera = lens_fit(camera, wanted);
    seen->to_eye = affine_rigid_inverse(&seen->camera.frame);
    seen->projection = lens_projection(&seen->camera);
}

shot shot_of_camera(const stage *set, int index) {
    view_kind view = set->world->viewports[index].view;
    bool plain = view_is_plain(view);
    framing wanted;
    shot seen = begin_shot(set, index, plain ? view : VIEW_CAMERA, &wanted);
    frame_box(&wanted, set->bounds);
    int watched = plain ? shot_watched(set->world, index) : SCENE_NONE;
    if (watched != SCENE_NONE) {
        shot other = shot_of_camera(set, watched);
        frame_frustum(&wanted, &other.camera);
    }
    finish_shot(&seen, &seen.viewport->camera, &wanted);
    return seen;
}

static shot observer_shot(const stage *set, int index, const shot *watched) {
    framing wanted;
    shot seen = begin_shot(set, index, VIEW_OBSERVER, &wanted);
    frame_box(&wanted, set->bounds);
    frame_frustum(&wanted, &watched->camera);
    wanted.pole = watched->camera.pole;
    wanted.azimuth += lens_azimuth(&watched->camera);
    finish_shot(&seen, &seen.viewport->observer, &wanted);
    return seen;
}

/* From the watched camera's eye space to the space in which the cube is shown. At 0 it only shrinks
 * the frustum to the cube's size; at 1 it is the projection. A blend of two matrices is again a
 * projective map, so at every stage lines stay straight and the pipeline does the divide. */
static oc_mat4 morph_matrix(const shot *watched, double morph) {
    const lens *camera = &watched->camera;
    box3d box = box3d_empty();
    for (int corner = 0; corner < 8; corner++) box3d_add(&box, lens_corner(camera, corner));
    const double frustum_size = 2.6; /* it fills its box less than the cube does */
    float shrink = frustum_size / vec3d_largest(box3d_size(box));
    oc_mat4 to_middle = oc_translation(vec3d_narrow(vec3d_scale(box3d_centre(box), -1)));
    oc_mat4 frustum = oc_multiply(oc_scaling((oc_vec3){shrink, shrink, shrink}), to_middle);

    /* NDC is left-handed, so z is turned to keep the far plane behind. Scaling w to about 1 changes
     * no point, but evens out the pace. */
    oc_mat4 cube = oc_multiply(oc_scaling((oc_vec3){1, 1, -1}), watched->projection);
    double typical_w = camera->orthographic ? 1 : sqrt(camera->z_near * camera->z_far);
    oc_mat4 blend;
    for (int i = 0; i < 16; i++)
        blend.m[i] = (1 - morph) * frustum.m[i] + morph * cube.m[i] / typical_w;
    return blend;
}

static shot ndc_shot(const stage *set, int index, const shot *watched) {
    framing wanted;
    shot seen = begin_shot(set, index, VIEW_NDC, &wanted);
    frame_box(&wanted, (box3d){{-1, -1, -1}, {1, 1, 1}});
    wanted.pole = (vec3d){0, 1, 0};
    wanted.balanced = true;
    /* A frustum shows its shape from the side, and the cube its contents from the front. */
    double as_frustum = 1 - seen.viewport->morph;
    wanted.azimuth += as_frustum * (stances[VIEW_OBSERVER].azimuth - wanted.azimuth);
    wanted.elevation += as_frustum * (stances[VIEW_OBSERVER].elevation - wanted.elevation);
    /* With planes switched off, things lie well outside the cube. */
    const double reach = 8;
    scene_camera camera = seen.viewport->ndc;
    double distance = lens_fit(&camera, &wanted).distance;
    if (isnan(camera.z_near)) camera.z_near = fmax(distance - reach, distance / 50);
    if (isnan(camera.z_far)) camera.z_far = distance + 2 * reach;
    finish_shot(&seen, &camera, &wanted);

    const affine unmoved = affine_identity();
    oc_mat4 outside = oc_multiply(seen.projection, affine_matrix(&seen.to_eye, &unmoved));
    seen.projection = oc_multiply(outside, morph_matrix(watched, seen.viewport->morph));
    seen.to_eye = watched->to_eye;
    return seen;
}

shot shot_of(const stage *set, int index) {
    view_kind view = set->world->viewports[index].view;
    shot subject = shot_of_camera(set, shot_subject(set->world, index));
    if (view == VIEW_OBSERVER) return observer_shot(set, index, &subject);
    return view == VIEW_NDC ? ndc_shot(set, index, &subject) : subject;
}

unsigned shot_open_planes(const scene_viewport *viewport) {
    return viewport->planes_off | (viewport->clip == OC_CLIP_OFF ? SIDE_PLANES : 0);
}

static oc_vec4 plane_in_eye_space(const shot *seen, const double plane[4]) {
    unit_plane unit = plane_normalised(plane);
    oc_vec3 turned = vec3d_narrow(affine_direction(&seen->to_eye, unit.normal));
    double at_eye = vec3d_dot(unit.normal, seen->camera.frame.origin) + unit.offset;
    const double beyond_everything = 1e30;
    return (oc_vec4){turned.x, turned.y, turned.z,
                     clamp(at_eye, -beyond_everything, beyond_everything)};
}

oc_view shot_view(const scene *world, const shot *seen) {
    oc_view view = {.projection = &seen->projection, .viewport = &seen->rect};
    /* The outside views show what the planes did to the watched camera's primitives instead. */
    if (!view_is_outside(seen->view)) view.clip_plane_count = world->clip_plane_count;
    for (int i = 0; i < view.clip_plane_count; i++)
        view.clip_planes[i] = plane_in_eye_space(seen, world->clip_planes[i]);
    return view;
}

bool shot_project(const shot *seen, vec3d point, double pixel[2]) {
    oc_vec3 eye = vec3d_narrow(affine_point(&seen->to_eye, point));
    oc_vec4 clip = oc_transform(seen->projection, (oc_vec4){eye.x, eye.y, eye.z, 1});
    if (!(fabsf(clip.x) < clip.w && fabsf(clip.y) < clip.w)) return false;
    pixel[0] = seen->rect.x + (clip.x / clip.w + 1) / 2 * seen->rect.width;
    pixel[1] = seen->rect.y + (clip.y / clip.w + 1) / 2 * seen->rect.height;
    return true;
}

/* A plane is a row vector, so it goes back through a matrix by multiplying on the left. */
static void add_plane(oc_clip_region *region, oc_vec4 plane, const oc_mat4 *matrix) {
    double *result = region->planes[region->count++];
    for (int column = 0; column < 4; column++) {
        const float *m = &matrix->m[4 * column];
        result[column] = (double)plane.x * m[0] + (double)plane.y * m[1] + (double)plane.z * m[2] +
                         (double)plane.w * m[3];
    }
}

oc_box_outcodes shot_outcodes(const shot *seen, const oc_view *view, const piece *item) {
    static const oc_vec4 frustum[] = {{1, 0, 0, 1},  {-1, 0, 0, 1}, {0, 1, 0, 1},
                                      {0, -1, 0, 1}, {0, 0, 1, 1},  {0, 0, -1, 1}};
    oc_mat4 model_view = affine_matrix(&seen->to_eye, &item->owner->to_world);
    oc_mat4 to_clip = oc_multiply(*view->projection, model_view);
    oc_clip_region region;
    region.count = 0;
    for (int i = 0; i < 6; i++) add_plane(&region, frustum[i], &to_clip);
    for (int i = 0; i < view->clip_plane_count; i++)
        add_plane(&region, view->clip_planes[i], &model_view);
    const float *low = item->batch->low, *high = item->batch->high;
    return oc_clip_box(&region, (double[]){low[0], low[1], low[2]},
                       (double[]){high[0], high[1], high[2]});
}
