/* The viewport, matrices and clip planes (2.11, 2.12). */
#include "gl/context.h"

void exec_DepthRange(gl_context *gl, GLclampd near_val, GLclampd far_val) {
    gl->state.depth_range[0] = clamp(near_val, 0, 1);
    gl->state.depth_range[1] = clamp(far_val, 0, 1);
}

void exec_Viewport(gl_context *gl, GLint x, GLint y, GLsizei width, GLsizei height) {
    if (!valid_value(gl, width >= 0 && height >= 0)) return;
    gl->state.viewport =
        (oc_rect){x, y, min_int(width, OC_MAX_IMAGE_SIZE), min_int(height, OC_MAX_IMAGE_SIZE)};
}

void exec_MatrixMode(gl_context *gl, GLenum mode) {
    if (valid_enum(gl, mode >= GL_MODELVIEW && mode <= GL_TEXTURE))
        gl->state.transform.matrix_mode = mode;
}

void exec_ActiveTexture(gl_context *gl, GLenum texture) {
    if (valid_enum(gl, texture - GL_TEXTURE0 < UNIT_COUNT))
        gl->state.active_unit = texture - GL_TEXTURE0;
}

/* The stack that the matrix mode names, which is about to change. The model-view matrix goes with
 * each draw, so it dirties nothing. */
static oc_matrix_stack *changing_stack(gl_context *gl) {
    GLenum mode = gl->state.transform.matrix_mode;
    if (mode == GL_MODELVIEW) return &gl->stacks[MODEL_VIEW_STACK];
    gl->dirty |= mode == GL_PROJECTION ? DIRTY_VIEW : DIRTY_TEXTURES;
    return &gl->stacks[mode == GL_PROJECTION ? PROJECTION_STACK
                                             : TEXTURE_STACK + gl->state.active_unit];
}

void exec_LoadIdentity(gl_context *gl) {
    *oc_stack_top(changing_stack(gl)) = oc_identity();
}

void exec_LoadMatrix(gl_context *gl, oc_mat4 matrix) {
    *oc_stack_top(changing_stack(gl)) = matrix;
}

void exec_MultMatrix(gl_context *gl, oc_mat4 matrix) {
    oc_stack_multiply(changing_stack(gl), matrix);
}

void exec_Rotatef(gl_context *gl, GLfloat angle, GLfloat x, GLfloat y, GLfloat z) {
    exec_MultMatrix(gl, oc_rotation(angle, (oc_vec3){x, y, z}));
}

void exec_Rotated(gl_context *gl, GLdouble angle, GLdouble x, GLdouble y, GLdouble z) {
    exec_Rotatef(gl, angle, x, y, z);
}

void exec_Translatef(gl_context *gl, GLfloat x, GLfloat y, GLfloat z) {
    float *m = oc_stack_top(changing_stack(gl))->m;
    for (int row = 0; row < 4; row++) m[12 + row] += m[row] * x + m[4 + row] * y + m[8 + row] * z;
}

void exec_Translated(gl_context *gl, GLdouble x, GLdouble y, GLdouble z) {
    exec_Translatef(gl, x, y, z);
}

void exec_Scalef(gl_context *gl, GLfloat x, GLfloat y, GLfloat z) {
    float *m = oc_stack_top(changing_stack(gl))->m;
    for (int row = 0; row < 4; row++) {
        m[row] *= x;
        m[4 + row] *= y;
        m[8 + row] *= z;
    }
}

void exec_Scaled(gl_context *gl, GLdouble x, GLdouble y, GLdouble z) {
    exec_Scalef(gl, x, y, z);
}

void exec_Frustum(gl_context *gl, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top,
                  GLdouble near_val, GLdouble far_val) {
    if (valid_value(gl, left != right && bottom != top && near_val != far_val && near_val > 0 &&
                            far_val > 0))
        exec_MultMatrix(gl, oc_frustum(left, right, bottom, top, near_val, far_val));
}

void exec_Ortho(gl_context *gl, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top,
                GLdouble near_val, GLdouble far_val) {
    if (valid_value(gl, left != right && bottom != top && near_val != far_val))
        exec_MultMatrix(gl, oc_ortho(left, right, bottom, top, near_val, far_val));
}

void exec_PushMatrix(gl_context *gl) {
    gl_require(gl, oc_stack_push(changing_stack(gl)) == OC_OK, GL_STACK_OVERFLOW);
}

void exec_PopMatrix(gl_context *gl) {
    gl_require(gl, oc_stack_pop(changing_stack(gl)) == OC_OK, GL_STACK_UNDERFLOW);
}

oc_vec4 gl_eye_plane(gl_context *gl, const double plane[4]) {
    oc_mat4 inverse = oc_identity();
    oc_invert(*gl_matrix(gl, MODEL_VIEW_STACK), &inverse);
    float eye[4];
    for (int column = 0; column < 4; column++) {
        const float *m = &inverse.m[4 * column];
        eye[column] = plane[0] * m[0] + plane[1] * m[1] + plane[2] * m[2] + plane[3] * m[3];
    }
    return load_vec4(eye);
}

void exec_ClipPlane(gl_context *gl, GLenum plane, const GLdouble *equation) {
    gl_values values = {.count = 4};
    memcpy(values.v, equation, sizeof values.v);
    submit_SetClipPlane(gl, plane, values);
}

void exec_SetClipPlane(gl_context *gl, GLenum plane, gl_values equation) {
    if (valid_enum(gl, plane - GL_CLIP_PLANE0 < OC_MAX_CLIP_PLANES))
        gl->state.transform.planes[plane - GL_CLIP_PLANE0] = gl_eye_plane(gl, equation.v);
}

void exec_GetClipPlane(gl_context *gl, GLenum plane, GLdouble *equation) {
    if (!valid_enum(gl, plane - GL_CLIP_PLANE0 < OC_MAX_CLIP_PLANES)) return;
    oc_vec4 eye = gl->state.transform.planes[plane - GL_CLIP_PLANE0];
    memcpy(equation, (double[]){eye.x, eye.y, eye.z, eye.w}, 4 * sizeof *equation);
}
