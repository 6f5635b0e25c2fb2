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

static void draw_element_by_element(GLenum mode) {
    for (int i = 0; i < VERTEX_COUNT; i++) {
        if (i % BLOCK_LENGTH == 0) glBegin(mode);
        glArrayElement(i);
        if (i % BLOCK_LENGTH == BLOCK_LENGTH - 1) glEnd();
    }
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
        draw_element_by_element(mode);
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

static void arrays_of_each_type_are_scaled_as_the_table_says(void **state) {
    (void)state;
    /* 0.2, 0.6 and 1. A signed c stands for (2c + 1) / (2^bits - 1). */
    const struct {
        GLenum type;
        const void *color;
    } cases[] = {{GL_BYTE, (GLbyte[]){25, 76, 127}},
                 {GL_UNSIGNED_BYTE, (GLubyte[]){0x33, 0x99, 0xFF}},
                 {GL_SHORT, (GLshort[]){0x1999, 0x4CCC, 0x7FFF}},
                 {GL_UNSIGNED_SHORT, (GLushort[]){0x3333, 0x9999, 0xFFFF}},
                 {GL_INT, (GLint[]){0x19999999, 0x4CCCCCCC, 0x7FFFFFFF}},
                 {GL_UNSIGNED_INT, (GLuint[]){0x33333333, 0x99999999, 0xFFFFFFFF}},
                 {GL_DOUBLE, (GLdouble[]){0.2, 0.6, 1}}};
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    glTranslatef(0.5F, 0.5F, 0);
    for (GLshort i = 0; i < 7; i++) {
        const GLshort position[] = {i, 3};
        glVertexPointer(2, GL_SHORT, 0, position);
        glColorPointer(3, cases[i].type, 0, cases[i].color);
        glDrawArrays(GL_POINTS, 0, 1);
        assert_color(i, 3, 0x3399FFFF);
    }
}

/* Each of these leaves the batch waiting if it changes nothing. */
static void repeat_or_change_state(seeded *random) {
    bool on = seeded_one_in(random, 2);
    switch (seeded_int(random, 0, 14)) {
    case 0: (on ? glEnable : glDisable)(GL_BLEND); break;
    case 1: (on ? glEnable : glDisable)(GL_CULL_FACE); break;
    case 2: glBindTexture(GL_TEXTURE_2D, 1 + on); break;
    case 3:
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, on ? GL_NEAREST : GL_LINEAR);
        break;
    case 4: glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, on ? GL_ADD : GL_MODULATE); break;
    case 5: glShadeModel(on ? GL_FLAT : GL_SMOOTH); break;
    case 6: glFrontFace(on ? GL_CW : GL_CCW); break;
    case 7: glCullFace(on ? GL_FRONT : GL_BACK); break;
    case 8: glPolygonMode(on ? GL_FRONT : GL_BACK, GL_POINT + seeded_int(random, 0, 2)); break;
    case 9: glPointSize(on ? 3 : 6); break;
    case 10: glLineWidth(on ? 1 : 4); break;
    case 11: glAlphaFunc(GL_GREATER, on ? 0 : 0.5F); break;
    case 12: glDepthFunc(on ? GL_LESS : GL_ALWAYS); break;
    case 13: glDepthMask(on); break;
    default: glBlendFunc(on ? GL_SRC_ALPHA : GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    }
}

static picture draw_among_state_changes(uint64_t seed, bool apart) {
    seeded random = {seed};
    scatter_vertices(&random);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    for (GLuint name = 1; name <= 2; name++) {
        glBindTexture(GL_TEXTURE_2D, name);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    }
    for (const vertex *v = vertices; v < vertices + VERTEX_COUNT; v += 3) {
        for (int i = 0; i < 2; i++) repeat_or_change_state(&random);
        glBegin(GL_TRIANGLES);
        for (int i = 0; i < 3; i++) {
            glColor4ubv(v[i].color);
            glTexCoord2fv(v[i].normal);
            glVertex3f(v[i].position[0], v[i].position[1], v[i].normal[2]);
        }
        glEnd();
        if (apart) glFinish();
    }
    glPopAttrib();
    return take_picture();
}

static void blocks_keep_the_state_that_they_were_given_in(void **state) {
    (void)state;
    int lit = 0;
    for (GLuint name = 1; name <= 2; name++) {
        glBindTexture(GL_TEXTURE_2D, name);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 0);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 2, 1, 0, GL_LUMINANCE, GL_FLOAT,
                     (float[]){0.3F * name, 1});
    }
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_ALPHA_TEST);
    glEnable(GL_DEPTH_TEST);
    for (uint64_t seed = 0; seed < 400; seed++) {
        picture expected = draw_among_state_changes(seed, true);
        picture shown = draw_among_state_changes(seed, false);
        assert_memory_equal(&shown, &expected, sizeof shown);
        lit += lit_pixel_count(&expected);
    }
    assert_true(lit > 400 * 100);
}

static void listed_arrays_take_the_current_edge_flag(void **state) {
    (void)state;
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_INT, 0, (GLint[]){5, 5, 50, 5, 5, 50});
    glPolygonMode(GL_FRONT, GL_LINE);
    for (int round = 0; round < 8; round++) {
        bool flag = round & 1;
        bool is_strip = round & 2; /* whose edges always show */
        bool is_filled = round & 4;
        glNewList(1, GL_COMPILE);
        glDrawArrays(is_strip ? GL_TRIANGLE_STRIP : GL_TRIANGLES, 0, 3);
        glEndList();
        glEdgeFlag(flag);
        glFrontFace(is_filled ? GL_CW : GL_CCW);
        glCallList(1);
        picture shown = take_picture();
        assert_int_equal(lit_pixel_count(&shown) > 0, flag || is_strip || is_filled);
    }
}

static void one_wrong_draw_of_several_stops_them_all(void **state) {
    (void)state;
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, (float[]){0.5F, 0.5F});
    assert_error(glMultiDrawArrays(GL_POINTS, (GLint[]){0, -1}, (GLsizei[]){1, 1}, 2),
                 GL_INVALID_VALUE);
    assert_error(glMultiDrawArrays(GL_POINTS, (GLint[]){0, 0}, (GLsizei[]){1, -1}, 2),
                 GL_INVALID_VALUE);
    assert_color(0, 0, 0);
}

static void a_viewport_far_away_shows_nothing(void **state) {
    (void)state;
    static const GLint corners[][2] = {{INT32_MAX, 0}, {0, INT32_MIN}, {-5000000, 5000000}};
    for (int i = 0; i < 3; i++) {
        glViewport(corners[i][0], corners[i][1], SIDE, SIDE);
        glRecti(0, 0, SIDE, SIDE);
        picture shown = take_picture();
        assert_int_equal(lit_pixel_count(&shown), 0);
        assert_int_equal(integer_state(GL_VIEWPORT), corners[i][0]);
    }
}

static void a_point_is_attenuated_before_its_size_is_limited(void **state) {
    (void)state;
    glPointSize(1000);
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, (float[]){100 * 100, 0, 0});
    glBegin(GL_POINTS);
    glVertex2i(32, 32);
    glEnd();
    picture shown = take_picture();
    assert_int_equal(lit_pixel_count(&shown), 10 * 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        window_test(all_ways_of_giving_vertices_agree),
        window_test(long_blocks_lose_and_repeat_nothing),
        window_test(a_rewritten_buffer_is_drawn_as_it_now_is),
        window_test(a_draw_past_the_end_of_a_buffer_draws_nothing),
        window_test(each_vertex_may_have_its_own_material),
        window_test(the_raster_position_is_transformed_lit_and_clipped),
        window_test(arrays_of_each_type_are_scaled_as_the_table_says),
        window_test(blocks_keep_the_state_that_they_were_given_in),
        window_test(listed_arrays_take_the_current_edge_flag),
        window_test(one_wrong_draw_of_several_stops_them_all),
        window_test(a_viewport_far_away_shows_nothing),
        window_test(a_point_is_attenuated_before_its_size_is_limited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
