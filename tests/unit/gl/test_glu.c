/* The system's GLU on top of our shared library. */
#include "fixture.h"

#include <GL/glu.h>
#include <math.h>

static int covered_pixels(void) {
    picture shown = take_picture();
    return lit_pixel_count(&shown);
}

/* From twice its radius, a sphere fills a cone of 60 degrees. */
static void a_sphere_in_perspective_fills_the_inscribed_circle(void **state) {
    (void)state;
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(60, 1, 0.5, 10);
    glMatrixMode(GL_MODELVIEW);
    gluLookAt(0, 2, 0, 0, 0, 0, 0, 0, 1);
    GLUquadric *quadric = gluNewQuadric();
    gluSphere(quadric, 1, 96, 96);
    gluDeleteQuadric(quadric);
    assert_float_equal(covered_pixels(), M_PI * SIDE * SIDE / 4, 20);
}

static void mipmaps_are_built_from_any_size(void **state) {
    (void)state;
    uint8_t texels[5 * 12];
    memset(texels, 0x66, sizeof texels);
    assert_int_equal(
        gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGB, 12, 5, GL_LUMINANCE, GL_UNSIGNED_BYTE, texels), 0);
    glEnable(GL_TEXTURE_2D);
    draw_textured_square();
    assert_color_near(9, 9, 0x666666FF);
}

static void a_concave_polygon_is_tessellated(void **state) {
    (void)state;
    static double corners[][3] = {{0, 0}, {30, 0}, {30, 10}, {10, 10}, {10, 30}, {0, 30}};
    GLUtesselator *tessellator = gluNewTess();
    gluTessCallback(tessellator, GLU_TESS_BEGIN, (_GLUfuncptr)glBegin);
    gluTessCallback(tessellator, GLU_TESS_VERTEX, (_GLUfuncptr)glVertex3dv);
    gluTessCallback(tessellator, GLU_TESS_END, glEnd);
    gluTessBeginPolygon(tessellator, NULL);
    gluTessBeginContour(tessellator);
    for (int i = 0; i < 6; i++) gluTessVertex(tessellator, corners[i], corners[i]);
    gluTessEndContour(tessellator);
    gluTessEndPolygon(tessellator);
    gluDeleteTess(tessellator);
    assert_int_equal(covered_pixels(), 500);
}

static void a_nurbs_surface_is_drawn_by_the_evaluators(void **state) {
    (void)state;
    float knots[] = {0, 0, 0, 1, 1, 1};
    float points[3][3][3] = {0};
    for (int u = 0; u < 3; u++)
        for (int v = 0; v < 3; v++) {
            points[u][v][0] = 4 + 20 * u;
            points[u][v][1] = 4 + 10 * v;
        }
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    gluBeginSurface(nurbs);
    gluNurbsSurface(nurbs, 6, knots, 6, knots, 9, 3, &points[0][0][0], 3, 3, GL_MAP2_VERTEX_3);
    gluEndSurface(nurbs);
    gluDeleteNurbsRenderer(nurbs);
    assert_int_equal(covered_pixels(), 40 * 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        window_test(a_sphere_in_perspective_fills_the_inscribed_circle),
        window_test(mipmaps_are_built_from_any_size),
        window_test(a_concave_polygon_is_tessellated),
        window_test(a_nurbs_surface_is_drawn_by_the_evaluators),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
