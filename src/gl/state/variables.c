/* The state tables of 6.2: each variable's name, type, place and attribute group. They serve glGet,
 * glEnable, glPushAttrib and the commands that set a variable by name. */
#include "gl/context.h"

// clang-format off
#define VALUE(name, type, member, group) {group, BY_OWN_COMMAND, 0, {name, type, MEMBER(gl_state, member)}}
#define SETTABLE(setter, name, type, member, group, ...) \
    {group, setter, 0, {name, type, MEMBER(gl_state, member), __VA_ARGS__}}
#define SWITCH(name, member, group, dirty) \
    {(group) | GL_ENABLE_BIT, BY_ENABLE, dirty, {name, AS_BOOL, MEMBER(gl_state, member)}}
/* State that is pushed and popped, but has queries of its own. */
#define BLOCK(member, group) {group, BY_OWN_COMMAND, 0, {0, AS_BOOL, MEMBER(gl_state, member)}}
/* The first `count` floats of a member. */
#define VECTOR(name, type, member, count, group) \
    {group, BY_OWN_COMMAND, 0, {name, type, offsetof(gl_state, member), (count) * sizeof(float)}}

#define CLIP_PLANE(n) SWITCH(GL_CLIP_PLANE##n, transform.plane_enabled[n], GL_TRANSFORM_BIT, DIRTY_VIEW)
#define LIGHT(n) SWITCH(GL_LIGHT##n, lighting.light_enabled[n], GL_LIGHTING_BIT, DIRTY_LIGHTS)
#define MAPS(kind) \
    SWITCH(GL_MAP1_##kind, evaluator.enabled[0][GL_MAP1_##kind - GL_MAP1_COLOR_4], GL_EVAL_BIT, 0), \
    SWITCH(GL_MAP2_##kind, evaluator.enabled[1][GL_MAP2_##kind - GL_MAP2_COLOR_4], GL_EVAL_BIT, 0)
#define STORE(name, type, member, ...) \
    SETTABLE(BY_PIXEL_STORE, GL_PACK_##name, type, pack.member, 0, __VA_ARGS__), \
    SETTABLE(BY_PIXEL_STORE, GL_UNPACK_##name, type, unpack.member, 0, __VA_ARGS__)
#define TRANSFER(name, type, member) SETTABLE(BY_PIXEL_TRANSFER, name, type, transfer.member, GL_PIXEL_MODE_BIT, )
#define HINT(name, member) SETTABLE(BY_HINT, name, AS_ENUM, hint.member, GL_HINT_BIT, .choices = hints)

static const gl_choice color_controls[] = {{GL_SINGLE_COLOR}, {GL_SEPARATE_SPECULAR_COLOR}, {0, NO_CHOICE}};
static const gl_choice fog_sources[] = {{GL_FRAGMENT_DEPTH}, {GL_FOG_COORD}, {0, NO_CHOICE}};
static const gl_choice hints[] = {{GL_DONT_CARE}, {GL_FASTEST}, {GL_NICEST}, {0, NO_CHOICE}};

const gl_variable gl_variables[] = {
    BLOCK(current, GL_CURRENT_BIT),
    VECTOR(GL_CURRENT_COLOR, AS_COLOR, current[OC_COLOR], 4, 0),
    VECTOR(GL_CURRENT_SECONDARY_COLOR, AS_COLOR, current[OC_SECONDARY_COLOR], 4, 0),
    VECTOR(GL_CURRENT_NORMAL, AS_COLOR, current[OC_NORMAL], 3, 0),
    VECTOR(GL_CURRENT_FOG_COORD, AS_FLOAT, current[OC_FOG_COORDINATE], 1, 0),
    VECTOR(GL_CURRENT_INDEX, AS_FLOAT, current[COLOR_INDEX], 1, 0),
    BLOCK(raster, GL_CURRENT_BIT),
    VALUE(GL_CURRENT_RASTER_POSITION, AS_FLOAT, raster.window, 0),
    VALUE(GL_CURRENT_RASTER_DISTANCE, AS_FLOAT, raster.distance, 0),
    VALUE(GL_CURRENT_RASTER_COLOR, AS_COLOR, raster.color, 0),
    VALUE(GL_CURRENT_RASTER_SECONDARY_COLOR, AS_COLOR, raster.secondary_color, 0),
    VALUE(GL_CURRENT_RASTER_INDEX, AS_FLOAT, raster.index, 0),
    VALUE(GL_CURRENT_RASTER_POSITION_VALID, AS_BOOL, raster.valid, 0),

    VALUE(GL_VIEWPORT, AS_INT, viewport, GL_VIEWPORT_BIT),
    VALUE(GL_DEPTH_RANGE, AS_CLAMPED, depth_range, GL_VIEWPORT_BIT),
    VALUE(GL_MATRIX_MODE, AS_ENUM, transform.matrix_mode, GL_TRANSFORM_BIT),
    SWITCH(GL_NORMALIZE, transform.normalize, GL_TRANSFORM_BIT, DIRTY_PIPELINE),
    SWITCH(GL_RESCALE_NORMAL, transform.rescale_normal, GL_TRANSFORM_BIT, DIRTY_PIPELINE),
    BLOCK(transform.planes, GL_TRANSFORM_BIT),
    CLIP_PLANE(0), CLIP_PLANE(1), CLIP_PLANE(2), CLIP_PLANE(3), CLIP_PLANE(4), CLIP_PLANE(5),

    SWITCH(GL_FOG, fog.enabled, GL_FOG_BIT, DIRTY_PIPELINE),
    SWITCH(GL_COLOR_SUM, fog.color_sum, GL_FOG_BIT, DIRTY_PIPELINE),
    SETTABLE(BY_FOG, GL_FOG_COLOR, AS_CLAMPED, fog.color, GL_FOG_BIT, ),
    SETTABLE(BY_FOG, GL_FOG_INDEX, AS_FLOAT, fog.index, GL_FOG_BIT, ),
    SETTABLE(BY_FOG, GL_FOG_DENSITY, AS_FLOAT, fog.density, GL_FOG_BIT, NOT_NEGATIVE),
    SETTABLE(BY_FOG, GL_FOG_START, AS_FLOAT, fog.start, GL_FOG_BIT, ),
    SETTABLE(BY_FOG, GL_FOG_END, AS_FLOAT, fog.end, GL_FOG_BIT, ),
    SETTABLE(BY_FOG, GL_FOG_MODE, AS_ENUM, fog.mode, GL_FOG_BIT, .choices = gl_fog_modes),
    SETTABLE(BY_FOG, GL_FOG_COORD_SRC, AS_ENUM, fog.source, GL_FOG_BIT, .choices = fog_sources),

    VALUE(GL_SHADE_MODEL, AS_ENUM, lighting.shade_model, GL_LIGHTING_BIT),
    SWITCH(GL_LIGHTING, lighting.enabled, GL_LIGHTING_BIT, DIRTY_PIPELINE),
    SWITCH(GL_COLOR_MATERIAL, lighting.color_material, GL_LIGHTING_BIT, DIRTY_PIPELINE),
    VALUE(GL_COLOR_MATERIAL_PARAMETER, AS_ENUM, lighting.color_term, GL_LIGHTING_BIT),
    VALUE(GL_COLOR_MATERIAL_FACE, AS_ENUM, lighting.color_face, GL_LIGHTING_BIT),
    SETTABLE(BY_LIGHT_MODEL, GL_LIGHT_MODEL_AMBIENT, AS_COLOR, lighting.ambient, GL_LIGHTING_BIT, ),
    SETTABLE(BY_LIGHT_MODEL, GL_LIGHT_MODEL_LOCAL_VIEWER, AS_BOOL, lighting.local_viewer, GL_LIGHTING_BIT, ),
    SETTABLE(BY_LIGHT_MODEL, GL_LIGHT_MODEL_TWO_SIDE, AS_BOOL, lighting.two_sided, GL_LIGHTING_BIT, ),
    SETTABLE(BY_LIGHT_MODEL, GL_LIGHT_MODEL_COLOR_CONTROL, AS_ENUM, lighting.color_control,
             GL_LIGHTING_BIT, .choices = color_controls),
    BLOCK(lighting.materials, GL_LIGHTING_BIT),
    BLOCK(lighting.lights, GL_LIGHTING_BIT),
    LIGHT(0), LIGHT(1), LIGHT(2), LIGHT(3), LIGHT(4), LIGHT(5), LIGHT(6), LIGHT(7),

    VALUE(GL_POINT_SIZE, AS_FLOAT, point.size, GL_POINT_BIT),
    SWITCH(GL_POINT_SMOOTH, point.smooth, GL_POINT_BIT, DIRTY_PIPELINE),
    SETTABLE(BY_POINT_PARAMETER, GL_POINT_SIZE_MIN, AS_FLOAT, point.min_size, GL_POINT_BIT, NOT_NEGATIVE),
    SETTABLE(BY_POINT_PARAMETER, GL_POINT_SIZE_MAX, AS_FLOAT, point.max_size, GL_POINT_BIT, NOT_NEGATIVE),
    SETTABLE(BY_POINT_PARAMETER, GL_POINT_FADE_THRESHOLD_SIZE, AS_FLOAT, point.fade_size,
             GL_POINT_BIT, NOT_NEGATIVE),
    SETTABLE(BY_POINT_PARAMETER, GL_POINT_DISTANCE_ATTENUATION, AS_FLOAT, point.attenuation, GL_POINT_BIT, ),

    VALUE(GL_LINE_WIDTH, AS_FLOAT, line.width, GL_LINE_BIT),
    SWITCH(GL_LINE_SMOOTH, line.smooth, GL_LINE_BIT, DIRTY_PIPELINE),
    SWITCH(GL_LINE_STIPPLE, line.stippled, GL_LINE_BIT, DIRTY_PIPELINE),
    VALUE(GL_LINE_STIPPLE_PATTERN, AS_INT, line.stipple, GL_LINE_BIT),
    VALUE(GL_LINE_STIPPLE_REPEAT, AS_INT, line.stipple_repeat, GL_LINE_BIT),

    SWITCH(GL_CULL_FACE, polygon.cull, GL_POLYGON_BIT, DIRTY_PIPELINE),
    VALUE(GL_CULL_FACE_MODE, AS_ENUM, polygon.cull_face, GL_POLYGON_BIT),
    VALUE(GL_FRONT_FACE, AS_ENUM, polygon.front_face, GL_POLYGON_BIT),
    SWITCH(GL_POLYGON_SMOOTH, polygon.smooth, GL_POLYGON_BIT, DIRTY_PIPELINE),
    VALUE(GL_POLYGON_MODE, AS_ENUM, polygon.modes, GL_POLYGON_BIT),
    VALUE(GL_POLYGON_OFFSET_FACTOR, AS_FLOAT, polygon.offset_factor, GL_POLYGON_BIT),
    VALUE(GL_POLYGON_OFFSET_UNITS, AS_FLOAT, polygon.offset_units, GL_POLYGON_BIT),
    SWITCH(GL_POLYGON_OFFSET_POINT, polygon.offset[OC_CORNERS], GL_POLYGON_BIT, DIRTY_PIPELINE),
    SWITCH(GL_POLYGON_OFFSET_LINE, polygon.offset[OC_OUTLINE], GL_POLYGON_BIT, DIRTY_PIPELINE),
    SWITCH(GL_POLYGON_OFFSET_FILL, polygon.offset[OC_FILL], GL_POLYGON_BIT, DIRTY_PIPELINE),
    SWITCH(GL_POLYGON_STIPPLE, polygon.stippled, GL_POLYGON_BIT, DIRTY_PIPELINE),
    BLOCK(polygon.stipple, GL_POLYGON_STIPPLE_BIT),

    SWITCH(GL_MULTISAMPLE, multisample.enabled, GL_MULTISAMPLE_BIT, DIRTY_PIPELINE),
    SWITCH(GL_SAMPLE_ALPHA_TO_COVERAGE, multisample.alpha_to_coverage, GL_MULTISAMPLE_BIT, DIRTY_PIPELINE),
    SWITCH(GL_SAMPLE_ALPHA_TO_ONE, multisample.alpha_to_one, GL_MULTISAMPLE_BIT, DIRTY_PIPELINE),
    SWITCH(GL_SAMPLE_COVERAGE, multisample.coverage, GL_MULTISAMPLE_BIT, DIRTY_PIPELINE),
    VALUE(GL_SAMPLE_COVERAGE_VALUE, AS_FLOAT, multisample.value, GL_MULTISAMPLE_BIT),
    VALUE(GL_SAMPLE_COVERAGE_INVERT, AS_BOOL, multisample.invert, GL_MULTISAMPLE_BIT),

    BLOCK(active_unit, GL_TEXTURE_BIT),
    SWITCH(GL_TEXTURE_1D, units[0].enabled[OC_TEXTURE_1D], GL_TEXTURE_BIT, DIRTY_TEXTURES),
    SWITCH(GL_TEXTURE_2D, units[0].enabled[OC_TEXTURE_2D], GL_TEXTURE_BIT, DIRTY_TEXTURES),
    SWITCH(GL_TEXTURE_3D, units[0].enabled[OC_TEXTURE_3D], GL_TEXTURE_BIT, DIRTY_TEXTURES),
    SWITCH(GL_TEXTURE_CUBE_MAP, units[0].enabled[OC_TEXTURE_CUBE], GL_TEXTURE_BIT, DIRTY_TEXTURES),
    SWITCH(GL_TEXTURE_GEN_S, units[0].generated[0], GL_TEXTURE_BIT, DIRTY_TEXTURES),
    SWITCH(GL_TEXTURE_GEN_T, units[0].generated[1], GL_TEXTURE_BIT, DIRTY_TEXTURES),
    SWITCH(GL_TEXTURE_GEN_R, units[0].generated[2], GL_TEXTURE_BIT, DIRTY_TEXTURES),
    SWITCH(GL_TEXTURE_GEN_Q, units[0].generated[3], GL_TEXTURE_BIT, DIRTY_TEXTURES),
    BLOCK(units[0].texgen, GL_TEXTURE_BIT),
    BLOCK(units[0].environment, GL_TEXTURE_BIT),

    SWITCH(GL_SCISSOR_TEST, scissor.test, GL_SCISSOR_BIT, DIRTY_VIEW),
    VALUE(GL_SCISSOR_BOX, AS_INT, scissor.box, GL_SCISSOR_BIT),
    SWITCH(GL_ALPHA_TEST, alpha.test, GL_COLOR_BUFFER_BIT, DIRTY_PIPELINE),
    VALUE(GL_ALPHA_TEST_FUNC, AS_ENUM, alpha.function, GL_COLOR_BUFFER_BIT),
    VALUE(GL_ALPHA_TEST_REF, AS_CLAMPED, alpha.reference, GL_COLOR_BUFFER_BIT),
    SWITCH(GL_STENCIL_TEST, stencil.test, GL_STENCIL_BUFFER_BIT, DIRTY_PIPELINE),
    VALUE(GL_STENCIL_FUNC, AS_ENUM, stencil.function, GL_STENCIL_BUFFER_BIT),
    VALUE(GL_STENCIL_VALUE_MASK, AS_INT, stencil.value_mask, GL_STENCIL_BUFFER_BIT),
    VALUE(GL_STENCIL_REF, AS_INT, stencil.reference, GL_STENCIL_BUFFER_BIT),
    VALUE(GL_STENCIL_FAIL, AS_ENUM, stencil.fail, GL_STENCIL_BUFFER_BIT),
    VALUE(GL_STENCIL_PASS_DEPTH_FAIL, AS_ENUM, stencil.depth_fail, GL_STENCIL_BUFFER_BIT),
    VALUE(GL_STENCIL_PASS_DEPTH_PASS, AS_ENUM, stencil.pass, GL_STENCIL_BUFFER_BIT),
    SWITCH(GL_DEPTH_TEST, depth.test, GL_DEPTH_BUFFER_BIT, DIRTY_PIPELINE),
    VALUE(GL_DEPTH_FUNC, AS_ENUM, depth.function, GL_DEPTH_BUFFER_BIT),
    SWITCH(GL_BLEND, blend.enabled, GL_COLOR_BUFFER_BIT, DIRTY_PIPELINE),
    VALUE(GL_BLEND_SRC, AS_ENUM, blend.source, 0),
    VALUE(GL_BLEND_DST, AS_ENUM, blend.destination, 0),
    VALUE(GL_BLEND_SRC_RGB, AS_ENUM, blend.source, GL_COLOR_BUFFER_BIT),
    VALUE(GL_BLEND_DST_RGB, AS_ENUM, blend.destination, GL_COLOR_BUFFER_BIT),
    VALUE(GL_BLEND_SRC_ALPHA, AS_ENUM, blend.source_alpha, GL_COLOR_BUFFER_BIT),
    VALUE(GL_BLEND_DST_ALPHA, AS_ENUM, blend.destination_alpha, GL_COLOR_BUFFER_BIT),
    VALUE(GL_BLEND_EQUATION, AS_ENUM, blend.equation, GL_COLOR_BUFFER_BIT),
    VALUE(GL_BLEND_COLOR, AS_CLAMPED, blend.color, GL_COLOR_BUFFER_BIT),
    SWITCH(GL_DITHER, color.dither, GL_COLOR_BUFFER_BIT, 0),
    SWITCH(GL_INDEX_LOGIC_OP, color.index_logic, GL_COLOR_BUFFER_BIT, 0),
    SWITCH(GL_COLOR_LOGIC_OP, color.logic, GL_COLOR_BUFFER_BIT, DIRTY_PIPELINE),
    VALUE(GL_LOGIC_OP_MODE, AS_ENUM, color.logic_op, GL_COLOR_BUFFER_BIT),

    VALUE(GL_INDEX_WRITEMASK, AS_INT, color.index_mask, GL_COLOR_BUFFER_BIT),
    VALUE(GL_COLOR_WRITEMASK, AS_BOOL, color.write, GL_COLOR_BUFFER_BIT),
    VALUE(GL_DEPTH_WRITEMASK, AS_BOOL, depth.write, GL_DEPTH_BUFFER_BIT),
    VALUE(GL_STENCIL_WRITEMASK, AS_INT, stencil.write_mask, GL_STENCIL_BUFFER_BIT),
    VALUE(GL_COLOR_CLEAR_VALUE, AS_CLAMPED, color.clear, GL_COLOR_BUFFER_BIT),
    VALUE(GL_INDEX_CLEAR_VALUE, AS_FLOAT, color.clear_index, GL_COLOR_BUFFER_BIT),
    VALUE(GL_DEPTH_CLEAR_VALUE, AS_CLAMPED, depth.clear, GL_DEPTH_BUFFER_BIT),
    VALUE(GL_STENCIL_CLEAR_VALUE, AS_INT, stencil.clear, GL_STENCIL_BUFFER_BIT),
    VALUE(GL_ACCUM_CLEAR_VALUE, AS_COLOR, color.clear_accum, GL_ACCUM_BUFFER_BIT),

    STORE(SWAP_BYTES, AS_BOOL, swap_bytes, ),
    STORE(LSB_FIRST, AS_BOOL, lsb_first, ),
    STORE(ROW_LENGTH, AS_INT, row_length, NOT_NEGATIVE),
    STORE(IMAGE_HEIGHT, AS_INT, image_height, NOT_NEGATIVE),
    STORE(SKIP_PIXELS, AS_INT, skip_pixels, NOT_NEGATIVE),
    STORE(SKIP_ROWS, AS_INT, skip_rows, NOT_NEGATIVE),
    STORE(SKIP_IMAGES, AS_INT, skip_images, NOT_NEGATIVE),
    STORE(ALIGNMENT, AS_INT, alignment, ),
    TRANSFER(GL_MAP_COLOR, AS_BOOL, map_color),
    TRANSFER(GL_MAP_STENCIL, AS_BOOL, map_stencil),
    TRANSFER(GL_INDEX_SHIFT, AS_INT, index_shift),
    TRANSFER(GL_INDEX_OFFSET, AS_INT, index_offset),
    TRANSFER(GL_RED_SCALE, AS_FLOAT, scale[RED]),     TRANSFER(GL_RED_BIAS, AS_FLOAT, bias[RED]),
    TRANSFER(GL_GREEN_SCALE, AS_FLOAT, scale[GREEN]), TRANSFER(GL_GREEN_BIAS, AS_FLOAT, bias[GREEN]),
    TRANSFER(GL_BLUE_SCALE, AS_FLOAT, scale[BLUE]),   TRANSFER(GL_BLUE_BIAS, AS_FLOAT, bias[BLUE]),
    TRANSFER(GL_ALPHA_SCALE, AS_FLOAT, scale[ALPHA]), TRANSFER(GL_ALPHA_BIAS, AS_FLOAT, bias[ALPHA]),
    TRANSFER(GL_DEPTH_SCALE, AS_FLOAT, depth_scale),  TRANSFER(GL_DEPTH_BIAS, AS_FLOAT, depth_bias),
    VALUE(GL_ZOOM_X, AS_FLOAT, zoom[0], GL_PIXEL_MODE_BIT),
    VALUE(GL_ZOOM_Y, AS_FLOAT, zoom[1], GL_PIXEL_MODE_BIT),

    MAPS(COLOR_4), MAPS(INDEX), MAPS(NORMAL), MAPS(TEXTURE_COORD_1), MAPS(TEXTURE_COORD_2),
    MAPS(TEXTURE_COORD_3), MAPS(TEXTURE_COORD_4), MAPS(VERTEX_3), MAPS(VERTEX_4),
    SWITCH(GL_AUTO_NORMAL, evaluator.auto_normal, GL_EVAL_BIT, 0),
    VALUE(GL_MAP1_GRID_DOMAIN, AS_FLOAT, evaluator.grid1_domain, GL_EVAL_BIT),
    VALUE(GL_MAP2_GRID_DOMAIN, AS_FLOAT, evaluator.grid2_domain, GL_EVAL_BIT),
    VALUE(GL_MAP1_GRID_SEGMENTS, AS_INT, evaluator.grid1_segments, GL_EVAL_BIT),
    VALUE(GL_MAP2_GRID_SEGMENTS, AS_INT, evaluator.grid2_segments, GL_EVAL_BIT),

    HINT(GL_PERSPECTIVE_CORRECTION_HINT, perspective),
    HINT(GL_POINT_SMOOTH_HINT, point),
    HINT(GL_LINE_SMOOTH_HINT, line),
    HINT(GL_POLYGON_SMOOTH_HINT, polygon),
    HINT(GL_FOG_HINT, fog),
    HINT(GL_GENERATE_MIPMAP_HINT, mipmap),
    HINT(GL_TEXTURE_COMPRESSION_HINT, compression),

    VALUE(GL_LIST_BASE, AS_INT, list_base, GL_LIST_BIT),
};
// clang-format on

const int gl_variable_count = LENGTH(gl_variables);
