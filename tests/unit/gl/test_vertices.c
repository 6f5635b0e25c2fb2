/* Every way of giving vertices draws the same, however they are batched and cached. */
#include "fixture.h"
#include "support/seeded.h"

enum { BLOCKS = 3, BLOCK_LENGTH = 7, VERTEX_COUNT = BLOCKS * BLOCK_LENGTH };

typedef struct vertex {
    float position[2], normal[3];
    uint8_t color[4];
    GLboolean edge;
} vertex;

static vertex vertices[VERTEX_COUNT];

static void scatter_vertices(seeded *random) {
    for (vertex *v = vertices; v < vertices + VERTEX_COUNT; v++) {
        for (int i = 0; i < 2; i++) v->position[i] = seeded_float(random, 0, SIDE);
        for (int i = 0; i < 3; i++) v->normal[i] = seeded_float(random, -1, 1);
        for (int i = 0; i < 4; i++) v->color[i] = seeded_int(random, 1, 255);
        v->edge = !seeded_one_in(random, 4);
    }
}

static void choose_state(seeded *random) {
    static const GLenum switches[] = {GL_LIGHTING, GL_CULL_FACE, GL_LINE_STIPPLE, GL_BLEND};
    for (int i = 0; i < 4; i++) (seeded_one_in(random, 3) ? glEnable : glDisable)(switches[i]);
    glShadeModel(seeded_one_in(random, 2) ? GL_FLAT : GL_SMOOTH);
    glPolygonMode(GL_FRONT_AND_BACK, seeded_one_in(random, 3) ? GL_LINE : GL_FILL);
}

static void draw_blocks(GLenum mode, bool apart) {
    for (int i = 0; i < VERTEX_COUNT; i++) {
        if (i % BLOCK_LENGTH == 0) glBegin(mode);
        glColor4ubv(vertices[i].color);
        glNormal3fv(vertices[i].normal);
        glEdgeFlag(vertices[i].edge);
        glVertex2fv(vertices[i].position);
        if (i % BLOCK_LENGTH < BLOCK_LENGTH - 1) continue;
        glEnd();
        if (apart) glFinish();
    }
}

static const void *field(const void *base, size_t offset) {
    return (const void *)((uintptr_t)base + offset); // NOLINT(performance-no-int-to-ptr)
}

static void point_arrays(GLuint buffer) {
    static const GLenum arrays[] = {GL_VERTEX_ARRAY, GL_NORMAL_ARRAY, GL_COLOR_ARRAY,
                                    GL_EDGE_FLAG_ARRAY};
    const void *base = buffer ? NULL : vertices;
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    if (buffer) glBufferData(GL_ARRAY_BUFFER, sizeof vertices, vertices, GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, sizeof(vertex), base);
    glNormalPointer(GL_FLOAT, sizeof(vertex), field(base, offsetof(vertex, normal)));
    glColorPointer(4, GL_UNSIGNED_BYTE, sizeof(vertex), field(base, offsetof(vertex, color)));
    glEdgeFlagPointer(sizeof(vertex), field(base, offsetof(vertex, edge)));
    for (int i = 0; i < 4; i++) glEnableClientState(arrays[i]);
}

static void draw_arrays(GLenum mode) {
    for (int i = 0; i < BLOCKS; i++) glDrawArrays(mode, i * BLOCK_LENGTH, BLOCK_LENGTH);
}

static void draw_elements(GLenum mode) {
    GLushort indices[VERTEX_COUNT];
    for (int i = 0; i < VERTEX_COUNT; i++) indices[i] = i;
    for (int i = 0; i < BLOCKS; i++)
        glDrawElements(mode, BLOCK_LENGTH, GL_UNSIGNED_SHORT, indices + i * BLOCK_LENGTH);
}

static void assert_shows(const picture *expected) {
    picture shown = take_picture();
    assert_memory_equal(&shown, expected, sizeof shown);
}

static void all_ways_of_giving_vertices_agree(void **state) {
    (void)state;
    seeded random = {15};
    int lit = 0;
    glEnable(GL_LIGHT0);
    glEnable(GL_COLOR_MATERIAL);
    glLineStipple(1, 0x3F1F);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    for (GLuint round = 1; round <= 200; round++) {
        GLenum mode = round % (GL_POLYGON + 1);
        scatter_vertices(&random);
        point_arrays(0);
        glNewList(1, GL_COMPILE);
        draw_blocks(mode, false);
        glEndList();
        glNewList(2, GL_COMPILE);
        draw_arrays(mode);
        glEndList();
        choose_state(&random);

        draw_blocks(mode, true);
        picture expected = take_picture();
        lit += lit_pixel_count(&expected);
        draw_blocks(mode, false);
        assert_shows(&expected);
        for (GLuint list = 1; list <= 2; list++) {
            glCallList(list);
            assert_shows(&expected);
        }
        draw_elements(mode);
        assert_shows(&expected);
        point_arrays(round);
        draw_arrays(mode);
        assert_shows(&expected);
    }
    assert_true(lit > 200 * 100);
}

/* Each primitive adds 1 to the red of a pixel of its own. */
static void long_blocks_lose_and_repeat_nothing(void **state) {
    (void)state;
    static const float corners[4][2] = {{0.1F, 0.1F}, {1, 0.2F}, {0.4F, 1}, {0, 0.5F}};
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    for (int count = 3; count <= 4; count++) {
        glRecti(-2, -2, -1, -1);
        glBegin(count == 3 ? GL_TRIANGLES : GL_QUADS);
        for (int i = 0; i < SIDE * SIDE * count; i++) {
            int x = i / count % SIDE;
            int y = i / count / SIDE;
            glColor4ub(1, x, y, 0);
            glVertex2f(x + corners[i % count][0], y + corners[i % count][1]);
        }
        glEnd();
        picture shown = take_picture();
        for (int y = 0; y < SIDE; y++)
            for (int x = 0; x < SIDE; x++)
                assert_memory_equal(shown.pixels[y][x], ((uint8_t[]){1, x, y, 0}), 4);
    }
}

static void a_rewritten_buffer_is_drawn_as_it_now_is(void **state) {
    (void)state;
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, 2 * sizeof(float), NULL, GL_STATIC_DRAW);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    for (int x = 0; x < 6; x++) {
        const float point[] = {x + 0.5F, 0.5F};
        if (x % 3 == 0) glBufferData(GL_ARRAY_BUFFER, sizeof point, point, GL_STATIC_DRAW);
        if (x % 3 == 1) glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof point, point);
        if (x % 3 == 2) {
            memcpy(glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY), point, sizeof point);
            assert_error(glDrawArrays(GL_POINTS, 0, 1), GL_INVALID_OPERATION);
            glUnmapBuffer(GL_ARRAY_BUFFER);
        }
        /* Long enough for a mesh to be made, and for the old one to be swept away. */
        for (int frame = 0; frame < 40; frame++) {
            glDrawArrays(GL_POINTS, 0, 1);
            glFinish();
            picture shown = take_picture();
            assert_true(lit_pixel_count(&shown) == 1 && shown.pixels[0][x][0] == 255);
        }
    }
}

static void a_draw_past_the_end_of_a_buffer_draws_nothing(void **state) {
    (void)state;
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, 4 * sizeof(float), (float[]){1, 1, 9, 9}, GL_STATIC_DRAW);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glDrawArrays(GL_POINTS, 1, 2);
    glDrawElements(GL_POINTS, 2, GL_UNSIGNED_INT, (GLuint[]){0, 0xFFFFFFFF});
    picture shown = take_picture();
    assert_int_equal(lit_pixel_count(&shown), 0);
}

static void each_vertex_may_have_its_own_material(void **state) {
    (void)state;
    glEnable(GL_LIGHTING);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (float[]){0, 0, 0, 1});
    glBegin(GL_QUAD_STRIP);
    for (int side = 0; side < 2; side++) {
        glMaterialfv(GL_FRONT, GL_EMISSION, (float[]){1 - side, side, 0, 1});
        glVertex2f(0.5F + 51 * side, SIDE);
        glVertex2f(0.5F + 51 * side, 0);
    }
    glEnd();
    assert_color_near(17, 9, 0xAA5500FF);
}

static void the_raster_position_is_transformed_lit_and_clipped(void **state) {
    (void)state;
    float values[4];
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glTranslatef(8, 0, 0);
    glRasterPos3f(8, 32, 0.5F);
    glGetFloatv(GL_CURRENT_RASTER_POSITION, values);
    assert_true(values[0] == 16 && values[1] == 32 && values[2] == 0.75F && values[3] == 1);
    glGetFloatv(GL_CURRENT_RASTER_COLOR, values);
    assert_float_equal(values[0], 0.2F * 0.2F + 0.8F, 0.004F);
    glRasterPos2f(SIDE, 0);
    assert_false(integer_state(GL_CURRENT_RASTER_POSITION_VALID));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        window_test(all_ways_of_giving_vertices_agree),
        window_test(long_blocks_lose_and_repeat_nothing),
        window_test(a_rewritten_buffer_is_drawn_as_it_now_is),
        window_test(a_draw_past_the_end_of_a_buffer_draws_nothing),
        window_test(each_vertex_may_have_its_own_material),
        window_test(the_raster_position_is_transformed_lit_and_clipped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
