/* Evaluating maps on a regular grid (5.1). */
#include "gl/context.h"

void exec_MapGrid1f(gl_context *gl, GLint un, GLfloat u1, GLfloat u2) {
    if (!valid_value(gl, un > 0)) return;
    gl->state.evaluator.grid1_segments = un;
    memcpy(gl->state.evaluator.grid1_domain, (float[]){u1, u2}, 2 * sizeof(float));
}

void exec_MapGrid1d(gl_context *gl, GLint un, GLdouble u1, GLdouble u2) {
    exec_MapGrid1f(gl, un, u1, u2);
}

void exec_MapGrid2f(gl_context *gl, GLint un, GLfloat u1, GLfloat u2, GLint vn, GLfloat v1,
                    GLfloat v2) {
    if (!valid_value(gl, un > 0 && vn > 0)) return;
    memcpy(gl->state.evaluator.grid2_segments, (int[]){un, vn}, 2 * sizeof(int));
    memcpy(gl->state.evaluator.grid2_domain, (float[]){u1, u2, v1, v2}, 4 * sizeof(float));
}

void exec_MapGrid2d(gl_context *gl, GLint un, GLdouble u1, GLdouble u2, GLint vn, GLdouble v1,
                    GLdouble v2) {
    exec_MapGrid2f(gl, un, u1, u2, vn, v1, v2);
}

static float grid_value(const float domain[2], int segments, int step) {
    if (step == segments) return domain[1];
    return domain[0] + step * ((double)domain[1] - domain[0]) / segments;
}

void exec_EvalPoint1(gl_context *gl, GLint i) {
    const float *domain = gl->state.evaluator.grid1_domain;
    exec_EvalCoord(gl, 1, grid_value(domain, gl->state.evaluator.grid1_segments, i), 0);
}

void exec_EvalPoint2(gl_context *gl, GLint i, GLint j) {
    const float *domain = gl->state.evaluator.grid2_domain;
    const int *segments = gl->state.evaluator.grid2_segments;
    exec_EvalCoord(gl, 2, grid_value(domain, segments[0], i),
                   grid_value(domain + 2, segments[1], j));
}

void exec_EvalMesh1(gl_context *gl, GLenum mode, GLint i1, GLint i2) {
    if (!valid_enum(gl, mode == GL_POINT || mode == GL_LINE)) return;
    exec_Begin(gl, mode == GL_POINT ? GL_POINTS : GL_LINE_STRIP);
    for (int64_t i = i1; i <= i2; i++) exec_EvalPoint1(gl, (GLint)i);
    exec_End(gl);
}

void exec_EvalMesh2(gl_context *gl, GLenum mode, GLint i1, GLint i2, GLint j1, GLint j2) {
    if (!valid_choice(gl, gl_polygon_modes, mode)) return;
    bool fills = mode == GL_FILL;
    for (int64_t j = j1; j + fills <= j2; j++) {
        exec_Begin(gl, fills ? GL_QUAD_STRIP : mode == GL_LINE ? GL_LINE_STRIP : GL_POINTS);
        for (int64_t i = i1; i <= i2; i++) {
            exec_EvalPoint2(gl, (GLint)i, (GLint)j);
            if (fills) exec_EvalPoint2(gl, (GLint)i, (GLint)j + 1);
        }
        exec_End(gl);
    }
    for (int64_t i = i1; mode == GL_LINE && i <= i2; i++) {
        exec_Begin(gl, GL_LINE_STRIP);
        for (int64_t j = j1; j <= j2; j++) exec_EvalPoint2(gl, (GLint)i, (GLint)j);
        exec_End(gl);
    }
}
