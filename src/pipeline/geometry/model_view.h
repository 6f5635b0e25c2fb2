/* From object space to eye space. */
#ifndef OC_PIPELINE_MODEL_VIEW_H
#define OC_PIPELINE_MODEL_VIEW_H

#include "pipeline/geometry/front_end.h"

/* What lighting and texture coordinates start from. Only what the state needs is filled in. */
typedef struct eye_vertex {
    vf4 position;
    vf3 normal;
} eye_vertex;

WIDE_INLINE vf3 normal_to_eye(const front_end *front, vf3 normal) {
    const float(*rows)[3] = front->normal_matrix;
    vf3 turned = {vf3_dot(vf3_splat(rows[0]), normal), vf3_dot(vf3_splat(rows[1]), normal),
                  vf3_dot(vf3_splat(rows[2]), normal)};
    return front->state->pipeline.shading.normals == OC_NORMALS_NORMALIZE ? vf3_normalize(turned)
                                                                          : turned;
}

WIDE_INLINE void vertex_to_eye(const front_end *front, const lanes *offsets, eye_vertex *eye) {
    eye->position = (vf4){vf_splat(0), vf_splat(0), vf_splat(0), vf_splat(1)};
    eye->normal = vf3_all(vf_splat(0));
    if (front->state->needs_eye)
        eye->position =
            vf4_transform(front->call->model_view.m, fetch_attribute(front, OC_POSITION, offsets));
    if (front->state->needs_normal)
        eye->normal = normal_to_eye(front, vf4_xyz(fetch_attribute(front, OC_NORMAL, offsets)));
}

/* texture_coordinates.c */
void WIDE(make_texture_coordinates)(const front_end *front, int unit, const lanes *offsets,
                                    const eye_vertex *eye, vf *varyings);

#endif
