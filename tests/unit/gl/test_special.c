/* Evaluators, selection, feedback and display lists (chapter 5). */
#include "fixture.h"

static float fed_back[256];

static void start_feedback(GLenum type) {
    glFeedbackBuffer(256, type, fed_back);
    glRenderMode(GL_FEEDBACK);
}

static void check_feedback(const float *expected, int count) {
    assert_int_equal(glRenderMode(GL_RENDER), count);
    for (int i = 0; i < count; i++) assert_float_equal(fed_back[i], expected[i], 0.005F);
}

#define assert_feedback(...)                                                                       \
    check_feedback((float[]){__VA_ARGS__}, sizeof((float[]){__VA_ARGS__}) / sizeof(float))

static void feedback_reports_what_clipping_leaves(void **state) {
    (void)state;
    start_feedback(GL_2D);
    glPassThrough(7);
    glBegin(GL_LINE_STRIP);
    glVertex2i(-8, 8);
    glVertex2i(8, 8);
    glVertex2i(8, 16);
    glEnd();
    glBegin(GL_POINTS);
    glVertex2i(-1, 1);
    glVertex2i(1, 2);
    glEnd();
    glRasterPos2i(3, 4);
    glBitmap(1, 1, 0, 0, 0, 0, (uint8_t[]){0x80});
    assert_feedback(GL_PASS_THROUGH_TOKEN, 7, GL_LINE_RESET_TOKEN, 0, 8, 8, 8, GL_LINE_TOKEN, 8, 8,
                    8, 16, GL_POINT_TOKEN, 1, 2, GL_BITMAP_TOKEN, 3, 4);
    picture shown = take_picture();
    assert_int_equal(lit_pixel_count(&shown), 0);
}

static void feedback_leaves_out_culled_polygons_and_reports_overflow(void **state) {
    (void)state;
    glEnable(GL_CULL_FACE);
    start_feedback(GL_2D);
    glBegin(GL_TRIANGLES);
    static const int corners[][2] = {{1, 1}, {1, 9}, {9, 1}, {2, 2}, {9, 2}, {2, 9}};
    for (int i = 0; i < 6; i++) glVertex2iv(corners[i]);
    glEnd();
    assert_feedback(GL_POLYGON_TOKEN, 3, 2, 2, 9, 2, 2, 9);
    start_feedback(GL_4D_COLOR_TEXTURE);
    for (int i = 0; i < 9; i++) glRecti(1, 1, 2, 2);
    assert_int_equal(glRenderMode(GL_RENDER), -1);
}

static void selection_records_names_and_depths(void **state) {
    (void)state;
    GLuint records[16] = {0};
    glSelectBuffer(16, records);
    glRenderMode(GL_SELECT);
    glPushName(1);
    glRecti(-9, -9, -1, -1);
    glLoadName(2);
    glPushName(3);
    glBegin(GL_LINES);
    glVertex3i(1, 1, -3);
    glVertex3i(1, 1, 0);
    glEnd();
    assert_int_equal(glRenderMode(GL_RENDER), 1);
    assert_true(records[0] == 2 && records[3] == 2 && records[4] == 3);
    assert_in_range(records[1], 0, 1024);
    assert_in_range(records[2], 0x80000000 - 1024, 0x80000000 + 1024);
}

static void a_curve_is_evaluated_without_changing_the_current_color(void **state) {
    (void)state;
    static const float points[] = {0, 0, 0, 0, 32, 0, 32, 32, 0, 32, 0, 0};
    glMap1f(GL_MAP1_VERTEX_3, 2, 4, 3, 4, points);
    glMap1f(GL_MAP1_COLOR_4, 2, 4, 4, 2, (float[]){1, 0, 0, 1, 0, 1, 0, 1});
    glEnable(GL_MAP1_VERTEX_3);
    glEnable(GL_MAP1_COLOR_4);
    glMapGrid1f(4, 2, 4);
    start_feedback(GL_3D_COLOR);
    glEvalMesh1(GL_POINT, 1, 2);
    glBegin(GL_POINTS);
    glVertex2i(1, 1);
    glEnd();
    assert_feedback(GL_POINT_TOKEN, 5, 18, 0.5F, 0.75F, 0.25F, 0, 1, GL_POINT_TOKEN, 16, 24, 0.5F,
                    0.5F, 0.5F, 0, 1, GL_POINT_TOKEN, 1, 1, 0.5F, 1, 1, 1, 1);
    GLint kept[12];
    glGetMapiv(GL_MAP1_VERTEX_3, GL_COEFF, kept);
    for (int i = 0; i < 12; i++) assert_int_equal(kept[i], (int)points[i]);
}

/* The plane z = 3/4 x has the normal (-3/5, 0, 4/5). */
static void a_surface_gets_its_normals(void **state) {
    (void)state;
    static const double points[] = {0, 0, 0, 0, 1, 0, 1, 0, 0.75, 1, 1, 0.75};
    glMap2d(GL_MAP2_VERTEX_3, 0, 1, 6, 2, 0, 1, 3, 2, points);
    glEnable(GL_MAP2_VERTEX_3);
    glEnable(GL_AUTO_NORMAL);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glMatrixMode(GL_PROJECTION);
    glScalef(10, 10, 1);
    glMapGrid2f(3, 0, 1, 2, 0, 1);
    glEvalMesh2(GL_FILL, 0, 3, 0, 2);
    assert_color_near(5, 5, 0xADADADFF); /* 0.04 + 0.8 * 4/5 */
    picture shown = take_picture();
    assert_int_equal(lit_pixel_count(&shown), 100);
}

static void a_list_uses_and_leaves_the_current_values(void **state) {
    (void)state;
    glNewList(1, GL_COMPILE);
    glBegin(GL_POINTS);
    glVertex2f(0.5F, 0.5F);
    glEnd();
    glBegin(GL_POINTS);
    glVertex2f(1.5F, 0.5F);
    glColor3f(0, 1, 0);
    glVertex2f(2.5F, 0.5F);
    glEnd();
    glColor3f(0, 1, 1);
    glBegin(GL_POINTS);
    glVertex2f(3.5F, 0.5F);
    glColor3f(0, 0, 1);
    glEnd();
    glEndList();
    glColor3f(1, 0, 0);
    glCallList(1);
    glRecti(4, 0, 5, 1);
    static const uint32_t expected[] = {0xFF0000FF, 0xFF0000FF, 0x00FF00FF, 0x00FFFFFF, 0x0000FFFF};
    for (int x = 0; x < 5; x++) assert_color(x, 0, expected[x]);
}

static void lists_report_errors_when_called_and_nest_to_a_limit(void **state) {
    (void)state;
    glNewList(0x0102, GL_COMPILE);
    glTranslatef(1, 0, 0);
    glLineWidth(0);
    glCallList(0x0102);
    glEndList();
    assert_int_equal(glGetError(), GL_NO_ERROR);
    glListBase(1);
    assert_error(glCallLists(1, GL_2_BYTES, (uint8_t[]){1, 1}), GL_INVALID_VALUE);
    GLint matrix[16];
    glGetIntegerv(GL_MODELVIEW_MATRIX, matrix);
    assert_int_equal(matrix[12], integer_state(GL_MAX_LIST_NESTING));

    GLuint first = glGenLists(1000);
    glDeleteLists(first + 1, 998);
    for (GLuint i = 0; i < 1000; i++) assert_int_equal(glIsList(first + i), i == 0 || i == 999);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        window_test(feedback_reports_what_clipping_leaves),
        window_test(feedback_leaves_out_culled_polygons_and_reports_overflow),
        window_test(selection_records_names_and_depths),
        window_test(a_curve_is_evaluated_without_changing_the_current_color),
        window_test(a_surface_gets_its_normals),
        window_test(a_list_uses_and_leaves_the_current_values),
        window_test(lists_report_errors_when_called_and_nest_to_a_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
