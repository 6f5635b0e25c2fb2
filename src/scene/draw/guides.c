/* What is drawn in a scene but is no part of it: the grid, the section plane and a camera. */
#include "scene/draw/layout.h"
#include "scene/draw/painting.h"

enum { GRID_CELLS = 10 /* on each side of the centre */ };
static const uint32_t section_color = 0x009e73ffU;

/* Near and far planes that were fitted to the models would cut the guides short. */
static oc_pipeline_desc use_guide_state(renderer *self, const shot *seen, double line_width) {
    oc_pipeline_desc state = annotation_state(self, seen, line_width);
    const scene_camera *camera = &seen->viewport->camera;
    bool outside = view_is_outside(seen->view);
    if (outside || isnan(camera->z_near)) state.clip.disabled_planes |= OC_OUT_NEAR;
    if (outside || isnan(camera->z_far)) state.clip.disabled_planes |= OC_OUT_FAR;
    use_state(self, &state);
    return state;
}

/* The largest of 1, 2 and 5 times a power of ten that is no more than `limit`. */
static double round_step(double limit) {
    double power = pow(10, floor(log10(limit)));
    return power * (limit >= 5 * power ? 5 : limit >= 2 * power ? 2 : 1);
}

/* From the grid's cells to the world. It lies just under the scene, square to the axis that is most
 * nearly up, with its lines at round coordinates. */
static affine place_grid(const stage *set, vec3d pole) {
    vec3d up = {0, copysign(1, pole.y), 0}, across = {1, 0, 0};
    if (fabs(pole.z) > fabs(pole.y)) up = (vec3d){0, 0, copysign(1, pole.z)};
    if (fabs(pole.x) > fmax(fabs(pole.y), fabs(pole.z))) {
        up = (vec3d){copysign(1, pole.x), 0, 0};
        across = (vec3d){0, 1, 0};
    }
    vec3d along = vec3d_cross(up, across), centre = stage_centre(set);
    double radius = stage_radius(set), step = round_step(2.5 * radius / GRID_CELLS);
    affine grid = {vec3d_scale(across, step), vec3d_scale(along, step), up};
    vec3d place = {round(vec3d_dot(centre, across) / step), round(vec3d_dot(centre, along) / step),
                   fmin(vec3d_dot(set->bounds.low, up), vec3d_dot(set->bounds.high, up)) -
                       radius / 500};
    grid.origin = affine_direction(&grid, place);
    return grid;
}

void draw_grid(renderer *self, const shot *seen) {
    if (!seen->viewport->grid) return;
    oc_vec3 ends[4 * (2 * GRID_CELLS + 1)];
    size_t count = 0;
    for (int line = -GRID_CELLS; line <= GRID_CELLS; line++) {
        ends[count++] = (oc_vec3){line, -GRID_CELLS, 0};
        ends[count++] = (oc_vec3){line, GRID_CELLS, 0};
        ends[count++] = (oc_vec3){-GRID_CELLS, line, 0};
        ends[count++] = (oc_vec3){GRID_CELLS, line, 0};
    }
    affine grid = place_grid(&self->set, seen->camera.pole);
    oc_mat4 model_view = affine_matrix(&seen->to_eye, &grid);
    use_guide_state(self, seen, 1);
    draw_vertices(self, OC_LINES, ends, count, &model_view, contrasting_ink(self, 0.22));
}

void draw_section_plane(renderer *self, const shot *seen) {
    const scene *world = self->set.world;
    if (!world->clip_plane_count || layout_overlay(world) != OVERLAY_FULL) return;
    const double *plane = world->clip_planes[world->clip_plane_count - 1];
    vec3d normal = plane_normalised(plane).normal;
    vec3d across = vec3d_cross(seen->camera.pole, normal);
    if (vec3d_length(across) < 1e-6) across = seen->camera.frame.x;
    across = vec3d_scale(vec3d_unit(across), 0.75 * stage_radius(&self->set));
    affine square = {across, vec3d_cross(normal, across), normal, stage_pivot(&self->set, plane)};

    static const oc_vec3 corners[] = {{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}};
    oc_mat4 model_view = affine_matrix(&seen->to_eye, &square);
    use_guide_state(self, seen, 2);
    draw_vertices(self, OC_LINE_LOOP, corners, 4, &model_view, color_from(section_color, 1));
}

/* Corners are numbered as for box3d_corner. */
static void draw_box_edges(renderer *self, const oc_vec3 corners[8], const oc_mat4 *model_view,
                           color ink) {
    oc_vec3 ends[24];
    size_t count = 0;
    for (int corner = 0; corner < 8; corner++) {
        for (int axis = 1; axis < 8; axis <<= 1) {
            if (corner & axis) continue;
            ends[count++] = corners[corner];
            ends[count++] = corners[corner | axis];
        }
    }
    draw_vertices(self, OC_LINES, ends, count, model_view, ink);
}

/* A body behind the eye, and lines from the eye to the near plane. */
static void draw_camera(renderer *self, const lens *watched, const oc_vec3 frustum[8],
                        const oc_mat4 *model_view) {
    oc_vec3 body[8], rays[8];
    for (int corner = 0; corner < 8; corner++) {
        body[corner] = vec3d_narrow(lens_body_corner(watched, corner));
        rays[corner] = frustum[corner / 2];
        if (corner % 2) rays[corner] = (oc_vec3){0, 0, 0};
    }
    draw_box_edges(self, body, model_view, contrasting_ink(self, 1));
    draw_vertices(self, OC_LINES, rays, 8, model_view, contrasting_ink(self, 0.4));
}

void draw_frustum(renderer *self, const shot *seen, const lens *watched) {
    oc_vec3 corners[8];
    for (int corner = 0; corner < 8; corner++)
        corners[corner] = vec3d_narrow(lens_corner(watched, corner));
    oc_mat4 model_view = affine_matrix(&seen->to_eye, &watched->frame);
    /* A rim of the background keeps it clear of surfaces as light or as dark as it is. */
    const double *paper = self->set.world->background;
    color rim = {{paper[0], paper[1], paper[2], 0.5 * paper[3]}};
    use_guide_state(self, seen, 3.5);
    if (seen->view != VIEW_NDC) draw_box_edges(self, corners, &model_view, rim);
    oc_pipeline_desc state = use_guide_state(self, seen, 1.5);
    draw_box_edges(self, corners, &model_view, contrasting_ink(self, 0.95));
    if (seen->view == VIEW_NDC) return;

    draw_camera(self, watched, corners, &model_view);
    draw_vertices(self, OC_TRIANGLE_STRIP, corners, 4, &model_view, contrasting_ink(self, 0.15));

    /* Its hidden edges show faintly, so that its shape can be read through the scene. */
    state.depth.compare = OC_GREATER;
    use_state(self, &state);
    draw_box_edges(self, corners, &model_view, contrasting_ink(self, 0.45));
}
