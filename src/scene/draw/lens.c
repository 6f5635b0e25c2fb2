#include "scene/draw/lens.h"

#include "scene/box3d.h"

/* A fitted window is this much wider than what it frames. */
static const double fit_margin = 1.06;
/* A fitted near plane comes no closer than this share of the far one, to keep depth precise. */
static const double least_near_share = 1.0 / 2000;
/* Two unit vectors with a shorter cross product than this count as parallel. */
static const double parallel = 1e-9;

static double given_or(double value, double fallback) {
    return isnan(value) ? fallback : value;
}

/* Where the front view stands: at +z, or at -y when z is up. */
static vec3d front_of(vec3d pole) {
    vec3d front = vec3d_step((vec3d){0, 0, 1}, pole, -pole.z);
    return vec3d_length(front) > parallel ? vec3d_unit(front) : (vec3d){0, -pole.z, 0};
}

double lens_azimuth(const lens *self) {
    vec3d front = front_of(self->pole), side = vec3d_cross(self->pole, front);
    return degrees_of(atan2(-vec3d_dot(self->frame.x, front), vec3d_dot(self->frame.x, side)));
}

static vec3d centre_of(const framing *wanted) {
    box3d bounds = box3d_empty();
    for (int i = 0; i < wanted->count; i++) box3d_add(&bounds, wanted->points[i]);
    return box3d_centre(bounds);
}

static double reach_from(vec3d centre, const framing *wanted) {
    double reach = 0;
    for (int i = 0; i < wanted->count; i++)
        reach = fmax(reach, vec3d_length(vec3d_sub(wanted->points[i], centre)));
    return reach > 0 ? reach : 1;
}

static void orient(lens *self, const scene_camera *camera, const framing *wanted) {
    double azimuth = given_or(camera->azimuth, wanted->azimuth);
    vec3d level = vec3d_rotate(front_of(self->pole), self->pole, azimuth);
    vec3d right = vec3d_cross(self->pole, level);
    vec3d back = vec3d_rotate(level, right, -given_or(camera->elevation, wanted->elevation));

    vec3d to_eye = vec3d_sub(camera->eye, self->target);
    if (vec3d_length(to_eye) > 0) {
        back = vec3d_unit(to_eye);
        vec3d across = vec3d_cross(self->pole, back);
        /* Straight above or below, the pole gives no right: keep the azimuth's. */
        if (vec3d_length(across) > parallel) right = vec3d_unit(across);
    }
    self->frame = (affine){right, vec3d_cross(back, right), back};
}

/* The least distance from which all the points show. `slope` is the tangent of half the field. */
static double fitted_distance(const lens *self, const framing *wanted, double slope) {
    double distance = reach_from(self->target, wanted) / 100;
    for (int i = 0; i < wanted->count; i++) {
        vec3d offset = vec3d_sub(wanted->points[i], self->target);
        double across = fabs(vec3d_dot(offset, self->frame.x)) / wanted->aspect;
        double spread = fit_margin * fmax(across, fabs(vec3d_dot(offset, self->frame.y)));
        double towards_eye = self->orthographic ? 0 : vec3d_dot(offset, self->frame.z);
        distance = fmax(distance, spread / slope + towards_eye * fit_margin);
    }
    return distance;
}

/* Slides the target along an axis of the picture, until the points reach both sides alike. */
static void balance(lens *self, const framing *wanted, vec3d axis, double slope) {
    double high = -INFINITY, low = INFINITY;
    for (int i = 0; i < wanted->count; i++) {
        vec3d offset = vec3d_sub(wanted->points[i], self->target);
        double swell = self->orthographic ? 0 : slope * vec3d_dot(offset, self->frame.z);
        high = fmax(high, vec3d_dot(offset, axis) + swell);
        low = fmin(low, vec3d_dot(offset, axis) - swell);
    }
    self->target = vec3d_step(self->target, axis, (high + low) / 2);
}

static void fit_depth(lens *self, const scene_camera *camera, const framing *wanted) {
    double nearest = INFINITY, farthest = -INFINITY;
    for (int i = 0; i < wanted->count; i++) {
        double depth = vec3d_dot(vec3d_sub(self->frame.origin, wanted->points[i]), self->frame.z);
        nearest = fmin(nearest, depth);
        farthest = fmax(farthest, depth);
    }
    double padding = reach_from(centre_of(wanted), wanted) / 20 + fabs(farthest) / 1000;
    self->z_far = given_or(camera->z_far, farthest + padding);
    self->z_near = given_or(camera->z_near, fmin(nearest, self->z_far - padding) - padding);

    if (!self->orthographic) {
        if (self->z_far <= 0) self->z_far = padding;
        double least = self->z_far * least_near_share;
        if (!(camera->z_near > 0)) self->z_near = fmax(self->z_near, least);
    }
    if (self->z_far <= self->z_near) self->z_far = self->z_near + padding + fabs(self->z_near);
}

lens lens_fit(const scene_camera *camera, const framing *wanted) {
    bool automatic = camera->projection == PROJECTION_AUTO;
    lens self = {
        .target = isnan(camera->target.x) ? centre_of(wanted) : camera->target,
        .pole = vec3d_length(camera->up) > 0 ? vec3d_unit(camera->up) : wanted->pole,
        .orthographic =
            automatic ? wanted->orthographic : camera->projection == PROJECTION_ORTHOGRAPHIC,
        .shift = {camera->shift[0], camera->shift[1]},
    };
    orient(&self, camera, wanted);

    double slope = tan(radians(camera->fov / 2));
    if (wanted->balanced && isnan(camera->target.x) && isnan(camera->eye.x)) {
        balance(&self, wanted, self.frame.x, slope * wanted->aspect);
        balance(&self, wanted, self.frame.y, slope);
    }
    self.distance = vec3d_length(vec3d_sub(camera->eye, self.target));
    self.frame.origin = camera->eye;
    if (!(self.distance > 0)) {
        self.distance = fitted_distance(&self, wanted, slope);
        if (isnan(camera->eye.x))
            self.frame.origin = vec3d_step(self.target, self.frame.z, self.distance);
        else /* The eye is given, and lies on the target. */
            self.target = vec3d_step(camera->eye, self.frame.z, -self.distance);
    }
    self.half_height = self.distance * slope;
    self.half_width = self.half_height * wanted->aspect;
    fit_depth(&self, camera, wanted);
    return self;
}

vec3d lens_corner(const lens *self, int corner) {
    double depth = corner & 4 ? self->z_far : self->z_near;
    double spread = self->orthographic ? 1 : depth / self->distance;
    return (vec3d){(self->shift[0] + (corner & 1 ? 1 : -1)) * self->half_width * spread,
                   (self->shift[1] + (corner & 2 ? 1 : -1)) * self->half_height * spread, -depth};
}

vec3d lens_body_corner(const lens *self, int corner) {
    double size = fmax(fabs(self->z_far), self->distance) / 60;
    return vec3d_scale(box3d_corner((box3d){{-0.7, -1, 0}, {0.7, 1, 2.6}}, corner), size);
}

oc_mat4 lens_projection(const lens *self) {
    vec3d low = lens_corner(self, 0), high = lens_corner(self, 3);
    if (self->orthographic)
        return oc_ortho(low.x, high.x, low.y, high.y, self->z_near, self->z_far);

    /* Near times far overflows a float in a huge scene, and vanishes in a tiny one. So the frustum
     * is given in a unit of about its own size: a power of two, which changes no digit. */
    enum { DEPTH_OFFSET = 14 }; /* the one entry that is a length */
    double unit = ldexp(1, ilogb(self->z_far));
    oc_mat4 matrix = oc_frustum(low.x / unit, high.x / unit, low.y / unit, high.y / unit,
                                self->z_near / unit, self->z_far / unit);
    matrix.m[DEPTH_OFFSET] *= unit;
    return matrix;
}
