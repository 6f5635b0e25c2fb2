/* What depends only on the implementation: its limits, and its strings (6.1.11). */
#include "gl/context.h"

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

bool gl_query_limit(GLenum name, gl_answer *answer) {
    for (int i = 0; i < LENGTH(limits); i++) {
        if (limits[i].name != name) continue;
        *answer = gl_answer_floats(limits[i].values, limits[i].count);
        return true;
    }
    return false;
}

static const char extensions[] =
    "GL_ARB_depth_texture GL_ARB_framebuffer_object GL_ARB_multisample GL_ARB_multitexture "
    "GL_ARB_occlusion_query GL_ARB_pixel_buffer_object GL_ARB_point_parameters GL_ARB_shadow "
    "GL_ARB_texture_border_clamp GL_ARB_texture_cube_map GL_ARB_texture_env_add "
    "GL_ARB_texture_env_combine GL_ARB_texture_env_crossbar GL_ARB_texture_env_dot3 "
    "GL_ARB_texture_mirrored_repeat "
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
    case GL_RENDERER: return (const GLubyte *)gl->backend.renderer;
    case GL_VERSION: return (const GLubyte *)"1.5 outcode " OUTCODE_VERSION;
    case GL_EXTENSIONS: return (const GLubyte *)extensions;
    default: gl_error(gl, GL_INVALID_ENUM); return NULL;
    }
}
