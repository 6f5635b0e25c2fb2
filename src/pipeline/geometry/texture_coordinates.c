/* Generating and transforming texture coordinates (OpenGL 1.5, section 2.11.4). */
#include "pipeline/geometry/model_view.h"

static vf3 reflection(const eye_vertex *eye) {
    vf3 incident = vf3_normalize(vf4_xyz(eye->position));
    return vf3_subtract(incident, vf3_scale(eye->normal, 2.0f * vf3_dot(eye->normal, incident)));
}

static vf3 sphere_map(const eye_vertex *eye) {
    vf3 ray = reflection(eye);
    vf scale = 0.5f / vf3_length((vf3){ray.x, ray.y, ray.z + 1.0f});
    return (vf3){ray.x * scale + 0.5f, ray.y * scale + 0.5f, ray.z};
}

static vf component(vf3 vector, int axis) {
    return axis == 0 ? vector.x : axis == 1 ? vector.y : vector.z;
}

void WIDE(make_texture_coordinates)(const front_end *front, int unit, const lanes *offsets,
                                    const eye_vertex *eye, vf *varyings) {
    const texture_unit *source = &front->state->units[unit];
    const texcoord_layout *layout = &front->state->varyings.texcoords[unit];
    vf4 given = fetch_attribute(front, OC_TEXCOORD + unit, offsets);
    vf made[4] = {given.x, given.y, given.z, given.w};

    for (int axis = 0; axis < 4; axis++) {
        const float *plane = &source->given.texgen_planes[axis].x;
        switch (source->given.texgen[axis]) {
        case OC_TEXGEN_OFF: break;
        case OC_TEXGEN_OBJECT_PLANE:
            made[axis] = vf4_dot(fetch_attribute(front, OC_POSITION, offsets), plane, 1);
            break;
        case OC_TEXGEN_EYE_PLANE: made[axis] = vf4_dot(eye->position, plane, 1); break;
        case OC_TEXGEN_SPHERE_MAP: made[axis] = component(sphere_map(eye), axis); break;
        case OC_TEXGEN_REFLECTION: made[axis] = component(reflection(eye), axis); break;
        case OC_TEXGEN_NORMAL: made[axis] = component(eye->normal, axis);
        }
    }

    vf4 result = {made[0], made[1], made[2], made[3]};
    if (source->has_matrix) result = vf4_transform(source->matrix.m, result);
    vf *to = varyings + layout->first;
    to[0] = result.x;
    to[1] = result.y;
    if (layout->size == 2) return;
    to[2] = result.z;
    to[3] = result.w;
}
