/* glGet (6.1), for the state that is not in the tables of variables.c too. */
#include "gl/context.h"

static gl_answer answer_matrix(gl_context *gl, int stack, bool transposed) {
    const float *m = gl_matrix(gl, stack)->m;
    gl_answer answer = {.count = 16};
    for (int i = 0; i < 16; i++) answer.v[i] = m[transposed ? i % 4 * 4 + i / 4 : i];
    return answer;
}

static gl_answer answer_stack_depth(const gl_context *gl, int stack) {
    return answer_number(max_int(gl->stacks[stack].count, 1));
}

static gl_answer query_vertex_state(gl_context *gl, GLenum pname) {
    const gl_state *state = &gl->state;
    int unit = state->active_unit;
    switch (pname) {
    case GL_MODELVIEW_MATRIX: return answer_matrix(gl, MODEL_VIEW_STACK, false);
    case GL_PROJECTION_MATRIX: return answer_matrix(gl, PROJECTION_STACK, false);
    case GL_TEXTURE_MATRIX: return answer_matrix(gl, TEXTURE_STACK + unit, false);
    case GL_TRANSPOSE_MODELVIEW_MATRIX: return answer_matrix(gl, MODEL_VIEW_STACK, true);
    case GL_TRANSPOSE_PROJECTION_MATRIX: return answer_matrix(gl, PROJECTION_STACK, true);
    case GL_TRANSPOSE_TEXTURE_MATRIX: return answer_matrix(gl, TEXTURE_STACK + unit, true);
    case GL_MODELVIEW_STACK_DEPTH: return answer_stack_depth(gl, MODEL_VIEW_STACK);
    case GL_PROJECTION_STACK_DEPTH: return answer_stack_depth(gl, PROJECTION_STACK);
    case GL_TEXTURE_STACK_DEPTH: return answer_stack_depth(gl, TEXTURE_STACK + unit);
    case GL_CURRENT_TEXTURE_COORDS:
        return gl_answer_floats(&state->current[OC_TEXCOORD + unit].x, 4);
    case GL_CURRENT_RASTER_TEXTURE_COORDS:
        return gl_answer_floats(&state->raster.texcoords[unit].x, 4);
    case GL_EDGE_FLAG: return answer_number(state->current[EDGE_FLAG].x != 0);
    case GL_ACTIVE_TEXTURE: return answer_number(GL_TEXTURE0 + unit);
    case GL_CLIENT_ACTIVE_TEXTURE: return answer_number(GL_TEXTURE0 + gl->arrays.client_unit);
    default: return gl_query_arrays(gl, pname);
    }
}

static gl_answer query_bindings(const gl_context *gl, GLenum pname) {
    gl_texture *const *textures = gl->textures[gl->state.active_unit];
    const struct {
        GLenum name;
        const void *object;
    } bindings[] = {
        {GL_ARRAY_BUFFER_BINDING, gl->arrays.array_buffer},
        {GL_ELEMENT_ARRAY_BUFFER_BINDING, gl->arrays.element_buffer},
        {GL_PIXEL_PACK_BUFFER_BINDING, gl->arrays.pack_buffer},
        {GL_PIXEL_UNPACK_BUFFER_BINDING, gl->arrays.unpack_buffer},
        {GL_TEXTURE_BINDING_1D, textures[OC_TEXTURE_1D]},
        {GL_TEXTURE_BINDING_2D, textures[OC_TEXTURE_2D]},
        {GL_TEXTURE_BINDING_3D, textures[OC_TEXTURE_3D]},
        {GL_TEXTURE_BINDING_CUBE_MAP, textures[OC_TEXTURE_CUBE]},
        {GL_DRAW_FRAMEBUFFER_BINDING, gl->draw_framebuffer},
        {GL_READ_FRAMEBUFFER_BINDING, gl->read_framebuffer},
        {GL_RENDERBUFFER_BINDING, gl->renderbuffer},
        {GL_LIST_INDEX, gl->compiling},
    };
    for (int i = 0; i < LENGTH(bindings); i++)
        if (bindings[i].name == pname) return answer_number(gl_name_of(bindings[i].object));
    return (gl_answer){0};
}

static gl_answer query_framebuffer(const gl_context *gl, GLenum pname) {
    const gl_framebuffer *framebuffer = gl->draw_framebuffer;
    gl_surfaces surfaces = gl_surfaces_of(framebuffer, framebuffer->draw_buffer);
    gl_image *const *images = surfaces.images;
    bool accumulates = framebuffer == gl->window.framebuffer && gl->window.config.accum_bits;
    switch (pname) {
    case GL_DRAW_BUFFER: return answer_number(framebuffer->draw_buffer);
    case GL_READ_BUFFER: return answer_number(gl->read_framebuffer->read_buffer);
    case GL_RED_BITS:
    case GL_GREEN_BITS:
    case GL_BLUE_BITS:
    case GL_ALPHA_BITS: return answer_number(gl_buffer_bits(images[COLOR], pname - GL_RED_BITS));
    case GL_DEPTH_BITS: return answer_number(gl_image_bits(images[DEPTH], GL_DEPTH));
    case GL_STENCIL_BITS: return answer_number(gl_image_bits(images[STENCIL], GL_STENCIL));
    case GL_ACCUM_RED_BITS:
    case GL_ACCUM_GREEN_BITS:
    case GL_ACCUM_BLUE_BITS:
    case GL_ACCUM_ALPHA_BITS: return answer_number(accumulates ? ACCUMULATION_BITS : 0);
    case GL_SAMPLE_BUFFERS: return answer_number(surfaces.samples > 0);
    case GL_SAMPLES: return answer_number(surfaces.samples);
    default: return (gl_answer){0};
    }
}

static gl_answer query_special_state(const gl_context *gl, GLenum pname) {
    switch (pname) {
    case GL_LIST_MODE: return answer_number(gl->compiling ? gl->list_mode : 0);
    case GL_ATTRIB_STACK_DEPTH: return answer_number(gl->server_depth);
    case GL_CLIENT_ATTRIB_STACK_DEPTH: return answer_number(gl->client_depth);
    case GL_NAME_STACK_DEPTH: return answer_number(gl->feedback.name_count);
    case GL_RENDER_MODE: return answer_number(gl->feedback.mode);
    case GL_SELECTION_BUFFER_SIZE: return answer_number(gl->feedback.record_capacity);
    case GL_FEEDBACK_BUFFER_SIZE: return answer_number(gl->feedback.value_capacity);
    case GL_FEEDBACK_BUFFER_TYPE: return answer_number(gl->feedback.type);
    default:
        if (pname - GL_PIXEL_MAP_I_TO_I_SIZE >= PIXEL_MAP_COUNT) return (gl_answer){0};
        return answer_number(gl->pixel_maps[pname - GL_PIXEL_MAP_I_TO_I_SIZE].size);
    }
}

gl_answer query_State(gl_context *gl, GLenum pname) {
    const gl_variable *variable = gl_find_variable(pname);
    if (variable) return gl_get_field(gl, &variable->field, gl_variable_base(&gl->state, variable));
    gl_answer answer = query_vertex_state(gl, pname);
    if (answer.count || gl_query_limit(pname, &answer)) return answer;
    answer = query_bindings(gl, pname);
    if (!answer.count) answer = query_special_state(gl, pname);
    if (!answer.count) answer = query_framebuffer(gl, pname);
    return answer.count ? answer : gl_no_answer(gl);
}
