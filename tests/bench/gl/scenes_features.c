#include "scenes.h"

#include <math.h>

static const grid HERD = {3, 2.2f, 1, 1};

static void draw_herd(float degrees) {
    camera(7, 30, degrees);
    draw_grid(&bunny, HERD, draw_mesh);
}

static void draw_spheres(float degrees) {
    camera(8, 30, degrees);
    draw_grid(&sphere, (grid){10, 0.9f, 0.4f, 0.4f}, draw_mesh);
}

static void draw_clip_planes(float degrees) {
    static const GLdouble planes[6][4] = {{1, 0.2, 0, 2.4},  {-1, 0, 0.3, 2.4}, {0.1, 1, 0, 0.7},
                                          {0, -1, 0.1, 0.5}, {0.2, 0, 1, 2.3},  {0, 0.3, -1, 2.3}};
    glDisable(GL_CULL_FACE);
    camera(7, 30, degrees);
    for (int i = 0; i < 6; i++) {
        glClipPlane(GL_CLIP_PLANE0 + i, planes[i]);
        glEnable(GL_CLIP_PLANE0 + i);
    }
    draw_grid(&bunny, HERD, draw_mesh);
}

static void prepare_two_sided(void) {
    glDisable(GL_CULL_FACE);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    glColorMaterial(GL_FRONT, GL_AMBIENT_AND_DIFFUSE);
    glMaterialfv(GL_BACK, GL_AMBIENT_AND_DIFFUSE, (float[]){0.2f, 0.4f, 0.9f, 1});
}

/* So close that the near plane opens the bunny. */
static void draw_two_sided(float degrees) {
    camera(0.8f, 15, degrees);
    draw_grid(&bunny, HERD, draw_mesh);
}

/* Beside the usual light, three point lights and four spots. */
static void prepare_many_lights(void) {
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, GL_TRUE);
    for (int i = 1; i < 8; i++) {
        GLenum light = GL_LIGHT0 + i;
        float x = 3 * cosf(i), y = 3 * sinf(i);
        float color[4] = {i & 1 ? 0.4f : 0.1f, i & 2 ? 0.4f : 0.1f, i & 4 ? 0.4f : 0.1f, 1};
        glEnable(light);
        glLightfv(light, GL_POSITION, (float[]){x, y, -3, 1});
        glLightfv(light, GL_DIFFUSE, color);
        glLightfv(light, GL_SPECULAR, color);
        glLightf(light, GL_QUADRATIC_ATTENUATION, 0.02f);
        if (i % 2 == 0) continue;
        glLightfv(light, GL_SPOT_DIRECTION, (float[]){-x, -y, -4});
        glLightf(light, GL_SPOT_CUTOFF, 30);
        glLightf(light, GL_SPOT_EXPONENT, 12);
    }
}

static void prepare_fog(void) {
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_EXP2);
    glFogf(GL_FOG_DENSITY, 0.08f);
    glFogfv(GL_FOG_COLOR, (float[]){0.6f, 0.65f, 0.7f, 1});
}

static void leaf_texel(int x, int y, GLubyte rgba[4]) {
    const float step = 2 * (float)M_PI / 128;
    rgba[0] = 90;
    rgba[1] = 160 + y % 64;
    rgba[2] = 70;
    rgba[3] = (GLubyte)(127.5f + 127 * sinf(x * step) * sinf(y * step));
}

static void prepare_alpha_test(void) {
    make_texture(256, leaf_texel);
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_GREATER, 0.45f);
}

static void glow_texel(int x, int y, GLubyte rgba[4]) {
    float distance = hypotf(x - 31.5f, y - 31.5f) / 32;
    rgba[0] = rgba[1] = rgba[2] = (GLubyte)(255 - 110 * distance);
    rgba[3] = 255;
}

/* A light map on the second unit. */
static void prepare_multitexture(void) {
    glActiveTexture(GL_TEXTURE1);
    make_texture(64, glow_texel);
    glEnable(GL_TEXTURE_2D);
    glActiveTexture(GL_TEXTURE0);
    glClientActiveTexture(GL_TEXTURE1);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    bind_mesh(&cube);
    glClientActiveTexture(GL_TEXTURE0);
}

static void prepare_flat(void) {
    glShadeModel(GL_FLAT);
}

static void prepare_sphere_map(void) {
    make_texture(64, glow_texel);
    glEnable(GL_TEXTURE_2D);
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_TEXTURE_GEN_T);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
}

static void draw_floor(void) {
    glPushMatrix();
    glTranslatef(0, -1.01f, 0);
    glScalef(2.5f, 0.01f, 2.5f);
    bind_mesh(&cube);
    draw_mesh(&cube);
    glPopMatrix();
}

/* A reflection, kept inside the floor by the stencil test and seen through it. */
static void draw_mirror(float degrees) {
    glClear(GL_STENCIL_BUFFER_BIT);
    glColor4f(0.8f, 0.6f, 0.4f, 0.5f);
    camera(5, 20, degrees);
    glTranslatef(0, 0.8f, 0);
    bind_mesh(&bunny);
    draw_mesh(&bunny);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_ALWAYS, 1, 1);
    glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glDepthMask(GL_FALSE);
    draw_floor();
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glDepthMask(GL_TRUE);

    glStencilFunc(GL_EQUAL, 1, 1);
    glFrontFace(GL_CW);
    glPushMatrix();
    glTranslatef(0, -2, 0);
    glScalef(1, -1, 1);
    bind_mesh(&bunny);
    draw_mesh(&bunny);
    glPopMatrix();
    glFrontFace(GL_CCW);
    glDisable(GL_STENCIL_TEST);

    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    draw_floor();
    glDisable(GL_BLEND);
}

/* A second pass adds to the pixels that the first one won. */
static void draw_multipass(float degrees) {
    draw_herd(degrees);
    glEnable(GL_BLEND);
    glBlendFunc(GL_DST_COLOR, GL_ONE);
    glDepthFunc(GL_EQUAL);
    draw_herd(degrees);
    glDepthFunc(GL_LESS);
    glDisable(GL_BLEND);
}

/* Wide outlines over offset faces. */
static void draw_outlined(float degrees) {
    const grid blocks = {20, 1, 0.35f, 0.35f};
    camera(18, 40, degrees + 10);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(2, 2);
    draw_grid(&cube, blocks, draw_mesh);
    glDisable(GL_LIGHTING);
    glLineWidth(2);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    draw_grid(&cube, blocks, draw_mesh);
    glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
    glEnable(GL_LIGHTING);
}

const scene feature_scenes[] = {
    {"clip-planes", draw_clip_planes},
    {"two-sided", draw_two_sided, prepare_two_sided},
    {"many-lights", draw_herd, prepare_many_lights},
    {"two-sided-spheres", draw_spheres, prepare_two_sided},
    {"many-lights-spheres", draw_spheres, prepare_many_lights},
    {"fog", draw_hall, prepare_fog},
    {"alpha-test", draw_hall, prepare_alpha_test},
    {"multitexture", draw_hall, prepare_multitexture},
    {"flat", draw_herd, prepare_flat},
    {"sphere-map", draw_bunny, prepare_sphere_map},
    {"mirror", draw_mirror, .stencil_bits = 8},
    {"multipass", draw_multipass},
    {"outlined", draw_outlined},
    {0},
};
