/* Clearing (4.2.3). */
#include "gl/context.h"

void exec_ClearColor(gl_context *gl, GLclampf red, GLclampf green, GLclampf blue, GLclampf alpha) {
    store_clamped((oc_vec4){red, green, blue, alpha}, 0, gl->state.color.clear);
}

void exec_ClearIndex(gl_context *gl, GLfloat c) {
    gl->state.color.clear_index = c;
}

void exec_ClearDepth(gl_context *gl, GLclampd depth) {
    gl->state.depth.clear = clamp(depth, 0, 1);
}

void exec_ClearStencil(gl_context *gl, GLint s) {
    gl->state.stencil.clear = s;
}

void exec_ClearAccum(gl_context *gl, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha) {
    store_clamped((oc_vec4){red, green, blue, alpha}, -1, gl->state.color.clear_accum);
}

/* Channels that the format lacks get the values that they always have, rather than a mask. */
static void describe_color(const gl_context *gl, const gl_image *image, oc_clear_desc *clear) {
    gl_stored_color(image->base, gl->state.color.clear, clear->color);
    clear->kept_channels = gl_masked_channels(gl);
    clear->buffers |= OC_CLEAR_COLOR;
}

void exec_Clear(gl_context *gl, GLbitfield mask) {
    const GLbitfield all =
        GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT;
    if (!valid_value(gl, !(mask & ~all)) || !gl_prepare_target(gl) ||
        gl->feedback.mode != GL_RENDER)
        return;
    if (mask & GL_ACCUM_BUFFER_BIT) gl_clear_accumulation(gl);

    const gl_state *state = &gl->state;
    gl_image *const *images = gl->backend.target.images;
    oc_rect area = gl_writable_area(gl);
    oc_clear_desc clear = {.depth = &state->depth.clear,
                           .stencil = state->stencil.clear,
                           .rect = state->scissor.test ? &area : NULL,
                           .kept_stencil_bits = ~state->stencil.write_mask};
    if (mask & GL_COLOR_BUFFER_BIT && images[COLOR]) describe_color(gl, images[COLOR], &clear);
    if (mask & GL_DEPTH_BUFFER_BIT && images[DEPTH] && state->depth.write)
        clear.buffers |= OC_CLEAR_DEPTH;
    if (mask & GL_STENCIL_BUFFER_BIT && images[STENCIL]) clear.buffers |= OC_CLEAR_STENCIL;
    if (!clear.buffers || area.width == 0 || !gl->backend.ready) return;
    gl_queue_clear(gl, &clear);
}
