#include "floors.h"
#include "scenes.h"

#include <math.h>

enum { TERRAIN_SIDE = 256, CHORDS = 3000, PARTICLES = 20000, TEXTURES = 8 };

static GLuint list;
static GLuint textures[TEXTURES];
static mesh_vertex terrain[TERRAIN_SIDE][TERRAIN_SIDE];
static GLushort terrain_strips[TERRAIN_SIDE - 1][TERRAIN_SIDE][2];

static void draw_immediate(float degrees) {
    camera(3, 15, degrees);
    draw_mesh_immediately(&bunny);
}

static void draw_immediate_cubes(float degrees) {
    draw_cubes_with(degrees, draw_mesh_immediately);
}

static void compile(const mesh *shape) {
    list = glGenLists(1);
    glNewList(list, GL_COMPILE);
    draw_mesh_immediately(shape);
    glEndList();
}

static void call_list(const mesh *shape) {
    note_mesh(shape);
    glCallList(list);
}

static void compile_bunny(void) {
    compile(&bunny);
}

static void draw_listed_bunnies(float degrees) {
    camera(7, 30, degrees);
    draw_grid(&bunny, (grid){3, 2.2f, 1, 1}, call_list);
}

static void compile_cube(void) {
    compile(&cube);
}

static void draw_listed_cubes(float degrees) {
    draw_cubes_with(degrees, call_list);
}

static void prepare_terrain(void) {
    for (int row = 0; row < TERRAIN_SIDE; row++) {
        for (int column = 0; column < TERRAIN_SIDE; column++) {
            float x = 20.f * column / TERRAIN_SIDE - 10, z = 20.f * row / TERRAIN_SIDE - 10;
            terrain[row][column] = (mesh_vertex){{x, 0.6f * sinf(x) * cosf(z), z},
                                                 {-cosf(x) * cosf(z), 1.67f, sinf(x) * sinf(z)},
                                                 {x / 4, z / 4}};
            if (row == TERRAIN_SIDE - 1) continue;
            terrain_strips[row][column][0] = row * TERRAIN_SIDE + column;
            terrain_strips[row][column][1] = (row + 1) * TERRAIN_SIDE + column;
        }
    }
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0);
    point_arrays(&terrain[0][0]);
}

static void look_at_terrain(float degrees) {
    floors_note(terrain, sizeof terrain);
    camera(12, 30, degrees + 5);
}

/* Strips of 16-bit indices, from arrays in the client's memory. */
static void draw_strips(float degrees) {
    look_at_terrain(degrees);
    glEnable(GL_TEXTURE_2D);
    for (int row = 0; row < TERRAIN_SIDE - 1; row++)
        glDrawElements(GL_TRIANGLE_STRIP, 2 * TERRAIN_SIDE, GL_UNSIGNED_SHORT, terrain_strips[row]);
}

static void draw_lines(float degrees) {
    look_at_terrain(degrees);
    for (int row = 0; row < TERRAIN_SIDE; row++)
        glDrawArrays(GL_LINE_STRIP, row * TERRAIN_SIDE, TERRAIN_SIDE);
}

/* Chords of a sphere, most of them hundreds of pixels long. */
static void draw_long_lines(float degrees) {
    camera(3, 15, degrees);
    glDisable(GL_LIGHTING);
    glBegin(GL_LINES);
    for (int i = 0; i < 2 * CHORDS; i++) {
        const float height = sinf(1.3f * i), radius = cosf(1.3f * i), angle = 2.39996f * i;
        glColor3f(0.5f + 0.5f * height, 0.6f, 0.5f + 0.5f * radius);
        glVertex3f(radius * cosf(angle), height, radius * sinf(angle));
    }
    glEnd();
}

static void draw_points(float degrees) {
    look_at_terrain(degrees);
    glPointSize(3);
    glDrawArrays(GL_POINTS, 0, TERRAIN_SIDE * TERRAIN_SIDE);
}

/* The vertices are uploaded anew for every frame. */
static void draw_streamed(float degrees) {
    glBindBuffer(GL_ARRAY_BUFFER, bunny.vertex_buffer);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)sizeof(mesh_vertex) * bunny.data.vertex_count,
                 bunny.data.vertices, GL_STREAM_DRAW);
    draw_bunny(degrees);
}

static void prepare_particles(void) {
    glDisable(GL_LIGHTING);
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE);
}

/* Small additive quads along a spiral. */
static void draw_particles(float degrees) {
    static const float corners[4][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    const float golden_angle = 2.39996f, size = 0.06f;
    camera(4, 0, degrees);
    glBegin(GL_QUADS);
    for (int i = 0; i < PARTICLES; i++) {
        float radius = 1.6f * i / PARTICLES;
        float x = 1.7f * radius * cosf(i * golden_angle), y = radius * sinf(i * golden_angle);
        glColor4f(1, 0.3f + i % 5 * 0.1f, 0.2f, 0.3f);
        for (int k = 0; k < 4; k++) {
            glTexCoord2f(corners[k][0] / 8, corners[k][1] / 8);
            glVertex2f(x + size * corners[k][0], y + size * corners[k][1]);
        }
    }
    glEnd();
}

static void stripe_texel(int x, int y, GLubyte rgba[4]) {
    rgba[0] = rgba[1] = rgba[2] = 160 + 2 * (x + y) % 64;
    rgba[3] = 255;
}

static void prepare_state_changes(void) {
    glEnable(GL_TEXTURE_2D);
    for (int i = 0; i < TEXTURES; i++) textures[i] = make_texture(32 << i % 3, stripe_texel);
}

static void draw_in_next_state(const mesh *shape) {
    static unsigned count;
    count++;
    glBindTexture(GL_TEXTURE_2D, textures[count % TEXTURES]);
    glMaterialf(GL_FRONT, GL_SHININESS, 8 + count % 4 * 16);
    glShadeModel(count % 5 ? GL_SMOOTH : GL_FLAT);
    draw_mesh(shape);
}

/* 1,600 draws, no two running in one state. */
static void draw_state_changes(float degrees) {
    camera(20, 40, degrees);
    draw_grid(&cube, (grid){40, 0.6f, 0.22f, 0.22f}, draw_in_next_state);
}

const scene submission_scenes[] = {
    {"immediate", draw_immediate},
    {"immediate-cubes", draw_immediate_cubes},
    {"display-lists", draw_listed_bunnies, compile_bunny},
    {"listed-cubes", draw_listed_cubes, compile_cube},
    {"strips", draw_strips, prepare_terrain},
    {"lines", draw_lines, prepare_terrain},
    {"long-lines", draw_long_lines},
    {"points", draw_points, prepare_terrain},
    {"streamed", draw_streamed},
    {"particles", draw_particles, prepare_particles},
    {"state-changes", draw_state_changes, prepare_state_changes},
    {0},
};
