/* The section plane: the last of the scene's clip planes, which can be moved and turned. */
#include "app/viewer/inside.h"

static const double slide_step = 1 / 40.0; /* in radii of the scene */
static const double tilt_step = 5;         /* in degrees */

static void set_plane(double plane[4], vec3d normal, vec3d point) {
    plane[0] = normal.x;
    plane[1] = normal.y;
    plane[2] = normal.z;
    plane[3] = -vec3d_dot(normal, point);
}

static double *find_section(viewer *self) {
    scene *world = &self->world;
    if (world->clip_plane_count) return world->clip_planes[world->clip_plane_count - 1];
    notify(self, "There is no section plane: press P");
    return NULL;
}

static void announce_plane(viewer *self, const double plane[4]) {
    double tidy[4]; /* with no -0, and no trace of rounding */
    for (int i = 0; i < 4; i++)
        tidy[i] = i < 3 ? round(plane[i] * 100) / 100 + 0.0 : plane[i] + 0.0;
    notify(self, "Keeping %g x %+g y %+g z %+.4g ≥ 0", tidy[0], tidy[1], tidy[2], tidy[3]);
}

static vec3d nearest_axis(vec3d v) {
    if (fabs(v.x) > fmax(fabs(v.y), fabs(v.z))) return (vec3d){copysign(1, v.x), 0, 0};
    return fabs(v.y) > fabs(v.z) ? (vec3d){0, copysign(1, v.y), 0}
                                 : (vec3d){0, 0, copysign(1, v.z)};
}

/* A new plane cuts away the near half of the scene. */
void toggle_section(viewer *self, keystroke stroke) {
    (void)stroke;
    scene *world = &self->world;
    if (world->clip_plane_count) {
        world->clip_plane_count--;
        notify(self, "Section plane removed");
        return;
    }
    const stage *set = viewer_stage(self);
    vec3d back = shot_of_camera(set, subject_index(self)).camera.frame.z;
    set_plane(world->clip_planes[world->clip_plane_count++], nearest_axis(vec3d_scale(back, -1)),
              stage_centre(set));
    notify(self, "Section plane: Ctrl+wheel moves it, and Ctrl+drag turns it");
}

/* It stays within reach of the scene. */
void slide_section(viewer *self, double steps) {
    double *plane = find_section(self);
    if (!plane) return;
    const stage *set = viewer_stage(self);
    vec3d normal = plane_normalised(plane).normal, centre = stage_centre(set);
    double radius = stage_radius(set);
    double offset = vec3d_dot(vec3d_sub(stage_pivot(set, plane), centre), normal);
    offset = clamp(offset + steps * slide_step * radius, -radius, radius);
    set_plane(plane, normal, vec3d_step(centre, normal, offset));
    announce_plane(self, plane);
}

/* By degrees, about the axes of a viewport's picture. */
void turn_section(viewer *self, int index, double right, double up) {
    double *plane = find_section(self);
    if (!plane) return;
    const stage *set = viewer_stage(self);
    bool is_cube = self->world.viewports[index].view == VIEW_NDC;
    lens camera =
        (is_cube ? shot_of_camera(set, shot_subject(&self->world, index)) : shot_of(set, index))
            .camera;
    vec3d normal = vec3d_rotate(plane_normalised(plane).normal, camera.frame.x, -up);
    set_plane(plane, vec3d_rotate(normal, camera.frame.y, right), stage_pivot(set, plane));
    announce_plane(self, plane);
}

void move_section(viewer *self, keystroke stroke) {
    slide_section(self, stroke.which ? 1 : -1);
}

void tilt_section(viewer *self, keystroke stroke) {
    static const int ways[][2] = {{-1, 0}, {1, 0}, {0, 1}, {0, -1}};
    const int *way = ways[stroke.which];
    turn_section(self, active_index(self), way[0] * tilt_step, way[1] * tilt_step);
}
