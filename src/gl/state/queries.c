/* glEnable, glGet and their relatives (6.1). */
#include "gl/context.h"

static bool *find_switch(gl_context *gl, GLenum name, unsigned *dirty) {
    const gl_variable *variable = gl_find_variable(name);
    if (variable && variable->setter == BY_ENABLE) {
        *dirty = variable->dirty;
        return (bool *)(gl_variable_base(&gl->state, variable) + variable->field.offset);
    }
    *dirty = DIRTY_ARRAYS;
    bool *enabled = gl_array_switch(gl, name);
    valid_enum(gl, enabled);
    return enabled;
}

static void set_switch(gl_context *gl, GLenum name, bool value) {
    unsigned dirty;
    bool *enabled = find_switch(gl, name, &dirty);
    if (!enabled || *enabled == value) return;
    if (name == GL_COLOR_MATERIAL) gl_track_color(gl);
    *enabled = value;
    gl->dirty |= dirty;
}

void exec_Enable(gl_context *gl, GLenum cap) {
    set_switch(gl, cap, true);
}

void exec_Disable(gl_context *gl, GLenum cap) {
    set_switch(gl, cap, false);
}

GLboolean exec_IsEnabled(gl_context *gl, GLenum cap) {
    unsigned dirty;
    const bool *enabled = find_switch(gl, cap, &dirty);
    return enabled && *enabled;
}

void exec_Hint(gl_context *gl, GLenum target, GLenum mode) {
    gl_set_variable(gl, BY_HINT, target, &(gl_values){{mode}, 1});
}

/* The values that depend only on the implementation. */
static const struct {
    GLenum name;
    int count;
    float values[2];
} limits[] = {
    {GL_MAX_LIGHTS, 1, {OC_MAX_LIGHTS}},
    {GL_MAX_CLIP_PLANES, 1, {OC_MAX_CLIP_PLANES}},
    {GL_MAX_MODELVIEW_STACK_DEPTH, 1, {OC_MAX_STACK_DEPTH}},
    {GL_MAX_PROJECTION_STACK_DEPTH, 1, {OC_MAX_STACK_DEPTH}},
    {GL_MAX_TEXTURE_STACK_DEPTH, 1, {OC_MAX_STACK_DEPTH}},
    {GL_SUBPIXEL_BITS, 1, {8}},
    {GL_MAX_TEXTURE_SIZE, 1, {OC_MAX_IMAGE_SIZE}},
    {GL_MAX_3D_TEXTURE_SIZE, 1, {OC_MAX_IMAGE_LAYERS}},
    {GL_MAX_CUBE_MAP_TEXTURE_SIZE, 1, {OC_MAX_IMAGE_SIZE}},
    {GL_MAX_TEXTURE_LOD_BIAS, 1, {MAX_LOD_BIAS}},
    {GL_MAX_TEXTURE_UNITS, 1, {UNIT_COUNT}},
    {GL_MAX_PIXEL_MAP_TABLE, 1, {MAX_PIXEL_MAP}},
    {GL_MAX_NAME_STACK_DEPTH, 1, {MAX_NAME_DEPTH}},
    {GL_MAX_LIST_NESTING, 1, {MAX_LIST_NESTING}},
    {GL_MAX_EVAL_ORDER, 1, {MAX_EVAL_ORDER}},
    {GL_MAX_VIEWPORT_DIMS, 2, {OC_MAX_IMAGE_SIZE, OC_MAX_IMAGE_SIZE}},
    {GL_MAX_ATTRIB_STACK_DEPTH, 1, {MAX_ATTRIB_DEPTH}},
    {GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, 1, {MAX_ATTRIB_DEPTH}},
    {GL_MAX_ELEMENTS_INDICES, 1, {1 << 20}},
    {GL_MAX_ELEMENTS_VERTICES, 1, {1 << 20}},
    {GL_MAX_COLOR_ATTACHMENTS, 1, {COLOR_POINTS}},
    {GL_MAX_RENDERBUFFER_SIZE, 1, {OC_MAX_IMAGE_SIZE}},
    {GL_MAX_SAMPLES, 1, {SAMPLE_COUNT}},
    {GL_ALIASED_POINT_SIZE_RANGE, 2, {1, OC_MAX_WIDTH}},
    {GL_SMOOTH_POINT_SIZE_RANGE, 2, {1, OC_MAX_WIDTH}},
    {GL_SMOOTH_POINT_SIZE_GRANULARITY, 1, {0.125F}},
    {GL_ALIASED_LINE_WIDTH_RANGE, 2, {1, OC_MAX_WIDTH}},
    {GL_SMOOTH_LINE_WIDTH_RANGE, 2, {1, OC_MAX_WIDTH}},
    {GL_SMOOTH_LINE_WIDTH_GRANULARITY, 1, {0.125F}},
    {GL_NUM_COMPRESSED_TEXTURE_FORMATS, 1, {0}},
    {GL_COMPRESSED_TEXTURE_FORMATS, 0},
    {GL_AUX_BUFFERS, 1, {0}},
    {GL_RGBA_MODE, 1, {true}},
    {GL_INDEX_MODE, 1, {false}},
    {GL_INDEX_BITS, 1, {0}},
    {GL_DOUBLEBUFFER, 1, {false}},
    {GL_STEREO, 1, {false}},
};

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
    case GL_ALPHA_BITS:
        return answer_number(gl_image_bits(images[COLOR], GL_RED + (pname - GL_RED_BITS)));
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
    for (int i = 0; i < LENGTH(limits); i++)
        if (limits[i].name == pname) return gl_answer_floats(limits[i].values, limits[i].count);
    gl_answer answer = query_vertex_state(gl, pname);
    if (!answer.count) answer = query_bindings(gl, pname);
    if (!answer.count) answer = query_special_state(gl, pname);
    if (!answer.count) answer = query_framebuffer(gl, pname);
    return answer.count ? answer : gl_no_answer(gl);
}

static const char extensions[] =
    "GL_ARB_depth_texture GL_ARB_framebuffer_object GL_ARB_multisample GL_ARB_multitexture "
    "GL_ARB_occlusion_query GL_ARB_pixel_buffer_object GL_ARB_point_parameters GL_ARB_shadow "
    "GL_ARB_texture_border_clamp "
    "GL_ARB_texture_cube_map GL_ARB_texture_env_add GL_ARB_texture_env_combine "
    "GL_ARB_texture_env_crossbar GL_ARB_texture_env_dot3 GL_ARB_texture_mirrored_repeat "
    "GL_ARB_texture_non_power_of_two GL_ARB_transpose_matrix GL_ARB_vertex_buffer_object "
    "GL_ARB_window_pos GL_EXT_abgr GL_EXT_bgra GL_EXT_blend_color GL_EXT_blend_func_separate "
    "GL_EXT_blend_minmax GL_EXT_blend_subtract GL_EXT_draw_range_elements GL_EXT_fog_coord "
    "GL_EXT_framebuffer_blit GL_EXT_framebuffer_multisample GL_EXT_framebuffer_object "
    "GL_EXT_multi_draw_arrays GL_EXT_packed_depth_stencil GL_EXT_packed_pixels "
    "GL_EXT_point_parameters GL_EXT_rescale_normal GL_EXT_secondary_color "
    "GL_EXT_separate_specular_color GL_EXT_shadow_funcs GL_EXT_stencil_wrap "
    "GL_EXT_texture_env_add GL_EXT_texture_env_combine GL_EXT_texture_lod_bias "
    "GL_NV_blend_square GL_NV_texgen_reflection GL_SGIS_generate_mipmap "
    "GL_SGIS_texture_edge_clamp GL_SGIS_texture_lod";

const GLubyte *exec_GetString(gl_context *gl, GLenum name) {
    switch (name) {
    case GL_VENDOR: return (const GLubyte *)"outcode";
    case GL_RENDERER: return (const GLubyte *)gl->backend.name;
    case GL_VERSION: return (const GLubyte *)"1.5 outcode " OUTCODE_VERSION;
    case GL_EXTENSIONS: return (const GLubyte *)extensions;
    default: gl_error(gl, GL_INVALID_ENUM); return NULL;
    }
}
