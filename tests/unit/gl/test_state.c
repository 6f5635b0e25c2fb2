/* Errors, queries and the attribute stacks, against chapter 6 of the specification. */
#include "fixture.h"

#include <limits.h>

static void the_first_error_is_kept_and_the_command_is_ignored(void **state) {
    (void)state;
    glLineWidth(-1);
    glDepthFunc(GL_RED);
    assert_int_equal(glGetError(), GL_INVALID_VALUE);
    assert_int_equal(glGetError(), GL_NO_ERROR);
    assert_int_equal(integer_state(GL_LINE_WIDTH), 1);
    assert_int_equal(integer_state(GL_DEPTH_FUNC), GL_LESS);

    glBegin(GL_POINTS);
    glEnable(GL_BLEND);
    glEnd();
    assert_int_equal(glGetError(), GL_INVALID_OPERATION);
    assert_false(glIsEnabled(GL_BLEND));
}

static void bad_arguments_give_the_specified_errors(void **state) {
    (void)state;
    uint8_t bytes[16] = {0};
    assert_error(glEnd(), GL_INVALID_OPERATION);
    assert_error(glPopMatrix(), GL_STACK_UNDERFLOW);
    assert_error(glFrustum(-1, 1, -1, 1, 0, 1), GL_INVALID_VALUE);
    assert_error(glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 91), GL_INVALID_VALUE);
    assert_error(glLightf(GL_LIGHT0, GL_POSITION, 1), GL_INVALID_ENUM);
    assert_error(glMaterialf(GL_FRONT, GL_SHININESS, 129), GL_INVALID_VALUE);
    assert_error(glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP), GL_INVALID_ENUM);
    assert_error(glTexEnvf(GL_TEXTURE_ENV, GL_RGB_SCALE, 3), GL_INVALID_VALUE);
    assert_error(glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, GL_DOT3_RGBA), GL_INVALID_ENUM);
    assert_error(glEnable(GL_DEPTH_FUNC), GL_INVALID_ENUM);
    assert_error(glPixelStorei(GL_PACK_ALIGNMENT, 3), GL_INVALID_VALUE);
    assert_error(glPixelMapusv(GL_PIXEL_MAP_I_TO_R, 3, (GLushort[3]){0}), GL_INVALID_VALUE);
    assert_error(glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5, bytes), GL_INVALID_OPERATION);
    assert_error(glDrawPixels(1, 1, GL_RGBA, GL_BITMAP, bytes), GL_INVALID_ENUM);
    assert_error(glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGB, GL_FLOAT, bytes),
                 GL_INVALID_OPERATION);
    assert_error(glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB, 4, 4, 0, 8, bytes),
                 GL_INVALID_ENUM);
    assert_error(glDrawBuffer(GL_RIGHT), GL_INVALID_OPERATION);
    assert_error(glClear(1), GL_INVALID_VALUE);
    assert_error(glRenderMode(GL_SELECT), GL_INVALID_OPERATION);
    assert_error(glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY), GL_INVALID_OPERATION);
    assert_error(glEndQuery(GL_SAMPLES_PASSED), GL_INVALID_OPERATION);
}

static void queries_convert_between_types(void **state) {
    (void)state;
    GLint integers[4];
    GLfloat floats[4];
    GLboolean flags[4];
    glFogfv(GL_FOG_COLOR, (float[]){1, 0, 0.5F, 1});
    glGetIntegerv(GL_FOG_COLOR, integers);
    assert_true(integers[0] == INT_MAX && integers[1] == 0);
    assert_in_range(integers[2], INT_MAX / 2 - 1, INT_MAX / 2 + 1);
    glGetBooleanv(GL_FOG_COLOR, flags);
    assert_memory_equal(flags, ((GLboolean[]){1, 0, 1, 1}), 4);
    glPointSize(2.6F);
    assert_int_equal(integer_state(GL_POINT_SIZE), 3);
    glLightiv(GL_LIGHT1, GL_DIFFUSE, (GLint[]){INT_MAX, INT_MIN, 0, 0});
    glGetLightfv(GL_LIGHT1, GL_DIFFUSE, floats);
    assert_true(floats[0] == 1 && floats[1] == -1);
}

static void positions_and_planes_are_kept_in_eye_space(void **state) {
    (void)state;
    GLfloat position[4];
    GLdouble plane[4];
    glTranslatef(1, 2, 3);
    glLightfv(GL_LIGHT0, GL_POSITION, (float[]){1, 1, 1, 1});
    glClipPlane(GL_CLIP_PLANE2, (double[]){0, 1, 0, 0});
    glLoadIdentity();
    glGetLightfv(GL_LIGHT0, GL_POSITION, position);
    glGetClipPlane(GL_CLIP_PLANE2, plane);
    assert_true(position[0] == 2 && position[1] == 3 && position[2] == 4);
    assert_true(plane[1] == 1 && plane[3] == -2);
}

static void change_one_of_each_group(void) {
    glPointSize(3);
    glLineWidth(3);
    glCullFace(GL_FRONT);
    glShadeModel(GL_FLAT);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glDepthFunc(GL_GREATER);
    glClearStencil(3);
    glViewport(3, 0, 1, 1);
    glMatrixMode(GL_TEXTURE);
    glEnable(GL_DITHER);
    glLogicOp(GL_XOR);
    glHint(GL_FOG_HINT, GL_NICEST);
    glMapGrid1f(3, 0, 1);
    glListBase(3);
    glBindTexture(GL_TEXTURE_2D, 3);
    glScissor(3, 0, 1, 1);
    glPixelZoom(3, 1);
    glEdgeFlag(GL_FALSE);
}

static void popping_restores_only_the_groups_pushed(void **state) {
    (void)state;
    static const GLenum members[][2] = {{GL_POINT_BIT, GL_POINT_SIZE},
                                        {GL_LINE_BIT, GL_LINE_WIDTH},
                                        {GL_POLYGON_BIT, GL_CULL_FACE_MODE},
                                        {GL_LIGHTING_BIT, GL_SHADE_MODEL},
                                        {GL_FOG_BIT, GL_FOG_MODE},
                                        {GL_DEPTH_BUFFER_BIT, GL_DEPTH_FUNC},
                                        {GL_STENCIL_BUFFER_BIT, GL_STENCIL_CLEAR_VALUE},
                                        {GL_VIEWPORT_BIT, GL_VIEWPORT},
                                        {GL_TRANSFORM_BIT, GL_MATRIX_MODE},
                                        {GL_COLOR_BUFFER_BIT, GL_LOGIC_OP_MODE},
                                        {GL_HINT_BIT, GL_FOG_HINT},
                                        {GL_EVAL_BIT, GL_MAP1_GRID_SEGMENTS},
                                        {GL_LIST_BIT, GL_LIST_BASE},
                                        {GL_TEXTURE_BIT, GL_TEXTURE_BINDING_2D},
                                        {GL_SCISSOR_BIT, GL_SCISSOR_BOX},
                                        {GL_PIXEL_MODE_BIT, GL_ZOOM_X},
                                        {GL_CURRENT_BIT, GL_EDGE_FLAG}};
    enum { COUNT = sizeof members / sizeof *members };
    int initial[COUNT];
    for (int i = 0; i < COUNT; i++) initial[i] = integer_state(members[i][1]);
    for (int pushed = 0; pushed < COUNT; pushed++) {
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        glPushAttrib(members[pushed][0]);
        change_one_of_each_group();
        glPopAttrib();
        for (int i = 0; i < COUNT; i++)
            assert_int_equal(integer_state(members[i][1]) == initial[i], i == pushed);
        glPopAttrib();
    }
}

static void stacks_overflow_at_their_stated_depth(void **state) {
    (void)state;
    for (int i = integer_state(GL_MAX_ATTRIB_STACK_DEPTH); i > 0; i--) glPushAttrib(GL_TEXTURE_BIT);
    for (int i = integer_state(GL_MAX_CLIENT_ATTRIB_STACK_DEPTH); i > 0; i--)
        glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    for (int i = integer_state(GL_MAX_MODELVIEW_STACK_DEPTH); i > 1; i--) glPushMatrix();
    assert_int_equal(glGetError(), GL_NO_ERROR);
    assert_error(glPushAttrib(0), GL_STACK_OVERFLOW);
    assert_error(glPushClientAttrib(0), GL_STACK_OVERFLOW);
    assert_error(glPushMatrix(), GL_STACK_OVERFLOW);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        window_test(the_first_error_is_kept_and_the_command_is_ignored),
        window_test(bad_arguments_give_the_specified_errors),
        window_test(queries_convert_between_types),
        window_test(positions_and_planes_are_kept_in_eye_space),
        window_test(popping_restores_only_the_groups_pushed),
        window_test(stacks_overflow_at_their_stated_depth),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
