/* How points, lines and polygons are rasterized, and fog (3.3 to 3.5, 3.10). */
#include "gl/context.h"

enum { STIPPLE_SIZE = 32, MAX_STIPPLE_REPEAT = 256 };

static const gl_box stipple_box = {.width = STIPPLE_SIZE, .height = STIPPLE_SIZE, .depth = 1};

void exec_PointSize(gl_context *gl, GLfloat size) {
    if (valid_value(gl, size > 0)) CHANGE_STATE(gl, point.size, size, DIRTY_PIPELINE);
}

void exec_PointParameter(gl_context *gl, GLenum pname, gl_values values) {
    gl_set_variable(gl, BY_POINT_PARAMETER, pname, &values);
}

void exec_LineWidth(gl_context *gl, GLfloat width) {
    if (valid_value(gl, width > 0)) CHANGE_STATE(gl, line.width, width, DIRTY_PIPELINE);
}

void exec_LineStipple(gl_context *gl, GLint factor, GLushort pattern) {
    gl->state.line.stipple_repeat = min_int(max_int(factor, 1), MAX_STIPPLE_REPEAT);
    gl->state.line.stipple = pattern;
}

void exec_CullFace(gl_context *gl, GLenum mode) {
    if (valid_choice(gl, gl_faces, mode)) CHANGE_STATE(gl, polygon.cull_face, mode, DIRTY_PIPELINE);
}

void exec_PolygonStipple(gl_context *gl, const GLubyte *mask) {
    submit_SetPolygonStipple(
        gl, gl_unpacked_pixels(gl, 2, stipple_box, GL_COLOR_INDEX, GL_BITMAP, mask));
}

void exec_SetPolygonStipple(gl_context *gl, gl_pixels pattern) {
    if (!valid_pixels(gl, &pattern) || !pattern.data) return;
    for (int y = 0; y < STIPPLE_SIZE; y++) {
        uint32_t bits = 0;
        for (int x = 0; x < STIPPLE_SIZE; x++)
            bits |= (uint32_t)get_bit(&pattern, pixel_row(&pattern, y, 0), x) << x;
        gl->state.polygon.stipple[y] = bits;
    }
}

void exec_GetPolygonStipple(gl_context *gl, GLubyte *mask) {
    gl_pixels to =
        gl_packed_pixels(gl, &gl->state.pack, 2, stipple_box, GL_COLOR_INDEX, GL_BITMAP, mask);
    if (!valid_pixels(gl, &to) || !to.data) return;
    for (int y = 0; y < STIPPLE_SIZE; y++)
        for (int x = 0; x < STIPPLE_SIZE; x++)
            set_bit(&to, pixel_row(&to, y, 0), x, gl->state.polygon.stipple[y] >> x & 1);
}

void exec_PolygonMode(gl_context *gl, GLenum face, GLenum mode) {
    if (!valid_choice(gl, gl_faces, face) || !valid_choice(gl, gl_polygon_modes, mode)) return;
    if (face != GL_BACK) CHANGE_STATE(gl, polygon.modes[FRONT], mode, DIRTY_PIPELINE);
    if (face != GL_FRONT) CHANGE_STATE(gl, polygon.modes[BACK], mode, DIRTY_PIPELINE);
}

void exec_PolygonOffset(gl_context *gl, GLfloat factor, GLfloat units) {
    gl->state.polygon.offset_factor = factor;
    gl->state.polygon.offset_units = units;
}

void exec_Fog(gl_context *gl, GLenum pname, gl_values values) {
    gl_set_variable(gl, BY_FOG, pname, &values);
}
