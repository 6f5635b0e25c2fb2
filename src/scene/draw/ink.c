/* Silhouettes and creases, as in Gooch and others, "A Non-Photorealistic Lighting Model for
 * Automatic Technical Illustration" (1998). */
#include "scene/draw/painting.h"
#include "scene/model/edges.h"

#include <string.h>

static const color black = {{0, 0, 0, 1}};
static const double ink_width = 2; /* in widths of a line */

static float dot(const float a[3], const float b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* The eye is a homogeneous point in the model's space: a direction if the view is orthographic. */
static bool is_inked(const model_edge *edge, oc_vec4 eye, float crease_cosine) {
    const float *point = edge->ends[0];
    float to_eye[3] = {eye.x - eye.w * point[0], eye.y - eye.w * point[1],
                       eye.z - eye.w * point[2]};
    bool silhouette = (dot(edge->normals[0], to_eye) > 0) != (dot(edge->normals[1], to_eye) > 0);
    return silhouette || dot(edge->normals[0], edge->normals[1]) < crease_cosine;
}

static bool list_ink(renderer *self, const instance *placed, oc_vec4 eye, float crease_cosine) {
    const model_edges *all = model_find_edges(placed->source);
    if (!all) return false;
    for (size_t part = 0; part < placed->source->part_count; part++) {
        if (scene_part_is_hidden(placed->node, (int)part)) continue;
        for (size_t i = all->part_starts[part]; i < all->part_starts[part + 1]; i++) {
            const model_edge *edge = &all->edges[i];
            if (!is_inked(edge, eye, crease_cosine)) continue;
            if (!LIST_RESERVE(self->points, 2)) return false;
            memcpy(&self->points.items[self->points.count], edge->ends, sizeof edge->ends);
            self->points.count += 2;
        }
    }
    return true;
}

bool is_gooch(const scene_viewport *viewport) {
    return strcmp(oc_shader_name(viewport->shading), "gooch") == 0;
}

void draw_ink(renderer *self, const shot *seen) {
    const scene_viewport *viewport = seen->viewport;
    bool filled = viewport->mode == MODE_FILL || viewport->mode == MODE_EDGES;
    if (!filled || !is_gooch(viewport)) return;
    oc_pipeline_desc state = annotation_state(self, seen, ink_width * viewport->line_width);
    use_state(self, &state);

    oc_vec4 eye = seen->camera.orthographic ? (oc_vec4){0, 0, 1, 0} : (oc_vec4){0, 0, 0, 1};
    float crease_cosine = cos(radians(viewport->crease));
    for (size_t i = 0; i < self->set.instances.count; i++) {
        const instance *placed = &self->set.instances.items[i];
        oc_mat4 model_view = affine_matrix(&seen->to_eye, &placed->to_world), to_model;
        if (placed->hidden || !placed->source || !oc_invert(model_view, &to_model)) continue;
        self->points.count = 0;
        if (!list_ink(self, placed, oc_transform(to_model, eye), crease_cosine))
            note_status(self, OC_ERROR_MEMORY);
        draw_vertices(self, OC_LINES, self->points.items, self->points.count, &model_view, black);
    }
}
