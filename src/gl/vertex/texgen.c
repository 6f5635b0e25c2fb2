/* Generating texture coordinates (2.11.4). */
#include "gl/context.h"

static const gl_field fields[] = {
    {GL_TEXTURE_GEN_MODE, AS_ENUM, MEMBER(gl_texgen, mode), .choices = gl_texgen_modes},
    {GL_OBJECT_PLANE, AS_FLOAT, MEMBER(gl_texgen, object_plane)},
    {GL_EYE_PLANE, AS_FLOAT, MEMBER(gl_texgen, eye_plane)},
    {0}};

static gl_texgen *texgen_of(gl_context *gl, GLenum coord) {
    return valid_enum(gl, coord >= GL_S && coord <= GL_Q)
               ? &gl_active_unit(gl)->texgen[coord - GL_S]
               : NULL;
}

static bool mode_suits(GLenum coord, double mode) {
    if (mode == GL_SPHERE_MAP) return coord <= GL_T;
    return coord != GL_Q || (mode != GL_REFLECTION_MAP && mode != GL_NORMAL_MAP);
}

void exec_TexGen(gl_context *gl, GLenum coord, GLenum pname, gl_values values) {
    gl_texgen *texgen = texgen_of(gl, coord);
    if (!texgen || !valid_enum(gl, pname != GL_TEXTURE_GEN_MODE || mode_suits(coord, values.v[0])))
        return;
    if (gl_set_field(gl, gl_find_field(fields, pname), texgen, &values) && pname == GL_EYE_PLANE) {
        oc_vec4 plane = gl_eye_plane(gl, values.v);
        memcpy(texgen->eye_plane, &plane, sizeof plane);
    }
}

gl_answer query_TexGen(gl_context *gl, GLenum coord, GLenum pname) {
    const gl_texgen *texgen = texgen_of(gl, coord);
    return texgen ? gl_get_field(gl, gl_find_field(fields, pname), texgen) : (gl_answer){0};
}
