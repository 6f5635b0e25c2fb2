/* The state of the per-fragment operations, and the write masks (4.1, 4.2.2). */
#include "gl/context.h"

void exec_Scissor(gl_context *gl, GLint x, GLint y, GLsizei width, GLsizei height) {
    if (valid_value(gl, width >= 0 && height >= 0))
        gl->state.scissor.box = (oc_rect){x, y, width, height};
}

void exec_SampleCoverage(gl_context *gl, GLclampf value, GLboolean invert) {
    gl->state.multisample.value = clamp(value, 0, 1);
    gl->state.multisample.invert = invert;
}

void exec_AlphaFunc(gl_context *gl, GLenum func, GLclampf ref) {
    if (!valid_choice(gl, gl_comparisons, func)) return;
    CHANGE_STATE(gl, alpha.function, func, DIRTY_PIPELINE);
    CHANGE_STATE(gl, alpha.reference, (float)clamp(ref, 0, 1), DIRTY_PIPELINE);
}

void exec_StencilFunc(gl_context *gl, GLenum func, GLint ref, GLuint mask) {
    if (!valid_choice(gl, gl_comparisons, func)) return;
    gl->state.stencil.function = func;
    gl->state.stencil.reference = min_int(max_int(ref, 0), UINT8_MAX);
    gl->state.stencil.value_mask = (int)mask;
}

void exec_StencilOp(gl_context *gl, GLenum fail, GLenum zfail, GLenum zpass) {
    if (!valid_choice(gl, gl_stencil_ops, fail) || !valid_choice(gl, gl_stencil_ops, zfail) ||
        !valid_choice(gl, gl_stencil_ops, zpass))
        return;
    gl->state.stencil.fail = fail;
    gl->state.stencil.depth_fail = zfail;
    gl->state.stencil.pass = zpass;
}

void exec_DepthFunc(gl_context *gl, GLenum func) {
    if (valid_choice(gl, gl_comparisons, func))
        CHANGE_STATE(gl, depth.function, func, DIRTY_PIPELINE);
}

void exec_BlendEquation(gl_context *gl, GLenum mode) {
    if (valid_choice(gl, gl_blend_equations, mode)) gl->state.blend.equation = mode;
}

void exec_BlendFunc(gl_context *gl, GLenum sfactor, GLenum dfactor) {
    exec_BlendFuncSeparate(gl, sfactor, dfactor, sfactor, dfactor);
}

static bool valid_factors(gl_context *gl, GLenum source, GLenum destination) {
    return valid_choice(gl, gl_blend_factors, source) &&
           valid_choice(gl, gl_blend_factors, destination) &&
           valid_enum(gl, destination != GL_SRC_ALPHA_SATURATE);
}

void exec_BlendFuncSeparate(gl_context *gl, GLenum sfactorRGB, GLenum dfactorRGB,
                            GLenum sfactorAlpha, GLenum dfactorAlpha) {
    if (!valid_factors(gl, sfactorRGB, dfactorRGB) ||
        !valid_factors(gl, sfactorAlpha, dfactorAlpha))
        return;
    CHANGE_STATE(gl, blend.source, sfactorRGB, DIRTY_PIPELINE);
    CHANGE_STATE(gl, blend.destination, dfactorRGB, DIRTY_PIPELINE);
    CHANGE_STATE(gl, blend.source_alpha, sfactorAlpha, DIRTY_PIPELINE);
    CHANGE_STATE(gl, blend.destination_alpha, dfactorAlpha, DIRTY_PIPELINE);
}

void exec_BlendColor(gl_context *gl, GLclampf red, GLclampf green, GLclampf blue, GLclampf alpha) {
    store_clamped((oc_vec4){red, green, blue, alpha}, 0, gl->state.blend.color);
}

void exec_LogicOp(gl_context *gl, GLenum opcode) {
    if (valid_enum(gl, opcode >= GL_CLEAR && opcode <= GL_SET)) gl->state.color.logic_op = opcode;
}

void exec_IndexMask(gl_context *gl, GLuint mask) {
    gl->state.color.index_mask = (int)mask;
}

void exec_ColorMask(gl_context *gl, GLboolean red, GLboolean green, GLboolean blue,
                    GLboolean alpha) {
    memcpy(gl->state.color.write, (bool[]){red, green, blue, alpha}, sizeof gl->state.color.write);
}

void exec_DepthMask(gl_context *gl, GLboolean flag) {
    CHANGE_STATE(gl, depth.write, flag != GL_FALSE, DIRTY_PIPELINE);
}

void exec_StencilMask(gl_context *gl, GLuint mask) {
    gl->state.stencil.write_mask = (int)mask;
}
