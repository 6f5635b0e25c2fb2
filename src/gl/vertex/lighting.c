/* Lights, materials and the shading model (2.14). */
#include "gl/context.h"

enum { MAX_EXPONENT = 128, WIDEST_SPOT = 90 };

static const gl_field light_fields[] = {
    {GL_AMBIENT, AS_COLOR, MEMBER(gl_light, ambient)},
    {GL_DIFFUSE, AS_COLOR, MEMBER(gl_light, diffuse)},
    {GL_SPECULAR, AS_COLOR, MEMBER(gl_light, specular)},
    {GL_POSITION, AS_FLOAT, MEMBER(gl_light, position)},
    {GL_SPOT_DIRECTION, AS_FLOAT, MEMBER(gl_light, spot_direction)},
    {GL_SPOT_EXPONENT, AS_FLOAT, MEMBER(gl_light, spot_exponent), .high = MAX_EXPONENT},
    {GL_SPOT_CUTOFF, AS_FLOAT, MEMBER(gl_light, spot_cutoff), .high = NO_SPOT},
    {GL_CONSTANT_ATTENUATION, AS_FLOAT, MEMBER(gl_light, attenuation[0]), NOT_NEGATIVE},
    {GL_LINEAR_ATTENUATION, AS_FLOAT, MEMBER(gl_light, attenuation[1]), NOT_NEGATIVE},
    {GL_QUADRATIC_ATTENUATION, AS_FLOAT, MEMBER(gl_light, attenuation[2]), NOT_NEGATIVE},
    {0}};

static const gl_field material_fields[] = {
    {GL_AMBIENT, AS_COLOR, MEMBER(gl_material, ambient)},
    {GL_DIFFUSE, AS_COLOR, MEMBER(gl_material, diffuse)},
    {GL_SPECULAR, AS_COLOR, MEMBER(gl_material, specular)},
    {GL_EMISSION, AS_COLOR, MEMBER(gl_material, emission)},
    {GL_SHININESS, AS_FLOAT, MEMBER(gl_material, shininess), .high = MAX_EXPONENT},
    {GL_COLOR_INDEXES, AS_FLOAT, MEMBER(gl_material, color_indexes)},
    {0}};

void exec_FrontFace(gl_context *gl, GLenum mode) {
    if (valid_enum(gl, mode == GL_CW || mode == GL_CCW))
        CHANGE_STATE(gl, polygon.front_face, mode, DIRTY_PIPELINE);
}

void exec_ShadeModel(gl_context *gl, GLenum mode) {
    if (valid_enum(gl, mode == GL_FLAT || mode == GL_SMOOTH))
        CHANGE_STATE(gl, lighting.shade_model, mode, DIRTY_PIPELINE);
}

void exec_LightModel(gl_context *gl, GLenum pname, gl_values values) {
    gl_set_variable(gl, BY_LIGHT_MODEL, pname, &values);
}

static gl_light *light_named(gl_context *gl, GLenum name) {
    bool exists = valid_enum(gl, name - GL_LIGHT0 < OC_MAX_LIGHTS);
    return exists ? &gl->state.lighting.lights[name - GL_LIGHT0] : NULL;
}

void exec_Light(gl_context *gl, GLenum light, GLenum pname, gl_values values) {
    gl_light *target = light_named(gl, light);
    double *v = values.v;
    if (!target || !valid_value(gl, pname != GL_SPOT_CUTOFF || *v <= WIDEST_SPOT || *v == NO_SPOT))
        return;
    if (pname == GL_POSITION || pname == GL_SPOT_DIRECTION) {
        oc_vec4 given = {v[0], v[1], v[2], pname == GL_POSITION ? v[3] : 0};
        oc_vec4 eye = oc_transform(*gl_matrix(gl, MODEL_VIEW_STACK), given);
        values = (gl_values){{eye.x, eye.y, eye.z, eye.w}, values.count};
    }
    gl_set_field(gl, gl_find_field(light_fields, pname), target, &values);
}

gl_answer query_Light(gl_context *gl, GLenum light, GLenum pname) {
    const gl_light *target = light_named(gl, light);
    return target ? gl_get_field(gl, gl_find_field(light_fields, pname), target) : (gl_answer){0};
}

static bool set_term(gl_context *gl, gl_material *material, GLenum term, const gl_values *values) {
    bool both = term == GL_AMBIENT_AND_DIFFUSE;
    if (!gl_set_field(gl, gl_find_field(material_fields, both ? GL_AMBIENT : term), material,
                      values))
        return false;
    if (both) memcpy(material->diffuse, material->ambient, sizeof material->diffuse);
    return true;
}

static bool set_materials(gl_context *gl, gl_material materials[SIDE_COUNT], GLenum face,
                          GLenum term, const gl_values *values) {
    return (face == GL_BACK || set_term(gl, &materials[FRONT], term, values)) &&
           (face == GL_FRONT || set_term(gl, &materials[BACK], term, values));
}

void exec_Material(gl_context *gl, GLenum face, GLenum pname, gl_values values) {
    gl_material materials[SIDE_COUNT];
    memcpy(materials, gl->state.lighting.materials, sizeof materials);
    if (!valid_choice(gl, gl_faces, face) || !set_materials(gl, materials, face, pname, &values) ||
        same_bytes(materials, gl->state.lighting.materials, sizeof materials) ||
        !gl_end_material_run(gl))
        return;
    memcpy(gl->state.lighting.materials, materials, sizeof materials);
    gl->dirty |= DIRTY_MATERIAL;
}

gl_answer query_Material(gl_context *gl, GLenum face, GLenum pname) {
    if (face != GL_FRONT && face != GL_BACK) return gl_no_answer(gl);
    gl_track_color(gl);
    const gl_material *material = &gl->state.lighting.materials[face == GL_FRONT ? FRONT : BACK];
    return gl_get_field(gl, gl_find_field(material_fields, pname), material);
}

void gl_track_color(gl_context *gl) {
    if (!gl->state.lighting.color_material) return;
    oc_vec4 color = gl->state.current[OC_COLOR];
    set_materials(gl, gl->state.lighting.materials, gl->state.lighting.color_face,
                  gl->state.lighting.color_term,
                  &(gl_values){{color.x, color.y, color.z, color.w}, 4});
    gl->dirty |= DIRTY_MATERIAL;
}

void exec_ColorMaterial(gl_context *gl, GLenum face, GLenum mode) {
    if (!valid_choice(gl, gl_faces, face) || !valid_choice(gl, gl_color_terms, mode)) return;
    gl_track_color(gl);
    gl->state.lighting.color_face = face;
    gl->state.lighting.color_term = mode;
}
