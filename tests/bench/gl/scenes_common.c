#include "scenes.h"

static void draw_nothing(float degrees) {
    (void)degrees;
}

void draw_bunny(float degrees) {
    camera(3, 15, degrees);
    bind_mesh(&bunny);
    draw_mesh(&bunny);
}

/* 4.5 million triangles, most of them smaller than a pixel. */
static void draw_crowd(float degrees) {
    camera(20, 35, degrees);
    draw_grid(&bunny, (grid){8, 2.4f, 1, 1}, draw_mesh);
}

/* The first view is close enough for the near plane to cut. */
static void draw_four_views(float degrees) {
    int width = stage_width / 2, height = stage_height / 2;
    bind_mesh(&bunny);
    for (int i = 0; i < 4; i++) {
        glViewport(i % 2 * width, i / 2 * height, width, height);
        camera(i ? 3 : 1.2f, 15, degrees + 90 * i);
        draw_mesh(&bunny);
    }
}

static void draw_wire(float degrees) {
    glDisable(GL_CULL_FACE);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    draw_bunny(degrees);
}

void draw_cubes_with(float degrees, void (*draw)(const mesh *shape)) {
    camera(45, 40, degrees);
    draw_grid(&cube, (grid){100, 0.5f, 0.18f, 0.18f}, draw);
}

/* 10,000 draws. */
static void draw_cubes(float degrees) {
    draw_cubes_with(degrees, draw_mesh);
}

/* Large textured triangles, seen from among them. */
void draw_hall(float degrees) {
    glEnable(GL_TEXTURE_2D);
    camera(0, 8, degrees + 20);
    draw_grid(&cube, (grid){24, 3, 0.6f, 4}, draw_mesh);
    glTranslatef(0, -3, 0);
    glScalef(40, 1, 40);
    draw_mesh(&cube);
}

/* Eight translucent, textured layers over the whole frame. */
static void draw_blend(float degrees) {
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glDepthMask(GL_FALSE);
    bind_mesh(&cube);
    for (int layer = 0; layer < 8; layer++) {
        camera(3, 10, 0);
        glRotatef(degrees + 11 * layer, 0, 0, 1);
        glScalef(3, 3, 0.1f);
        draw_mesh(&cube);
    }
    glDepthMask(GL_TRUE);
}

const scene common_scenes[] = {
    {"clear", draw_nothing},
    {"bunny", draw_bunny},
    {"crowd", draw_crowd},
    {"four-views", draw_four_views},
    {"wire", draw_wire},
    {"cubes", draw_cubes},
    {"hall", draw_hall},
    {"blend", draw_blend},
    {0},
};
