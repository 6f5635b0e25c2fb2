/* Pixel rectangles, bitmaps and the accumulation buffer. */
#include "fixture.h"
#include "support/seeded.h"

static void packed_types_put_components_where_the_tables_say(void **state) {
    (void)state;
    static const struct {
        GLenum format, type;
        uint32_t magenta; /* with no alpha */
        int size;
    } cases[] = {{GL_RGB, GL_UNSIGNED_BYTE_3_3_2, 0xE3, 1},
                 {GL_RGB, GL_UNSIGNED_BYTE_2_3_3_REV, 0xC7, 1},
                 {GL_RGB, GL_UNSIGNED_SHORT_5_6_5, 0xF81F, 2},
                 {GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4_REV, 0x0F0F, 2},
                 {GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1, 0xF83E, 2},
                 {GL_BGRA, GL_UNSIGNED_SHORT_1_5_5_5_REV, 0x7C1F, 2},
                 {GL_ABGR_EXT, GL_UNSIGNED_INT_8_8_8_8, 0x00FF00FF, 4},
                 {GL_RGBA, GL_UNSIGNED_INT_10_10_10_2, 0xFFC00FFC, 4}};
    glClearColor(1, 0, 1, 0);
    clear_all();
    for (int i = 0; i < 8; i++) {
        union {
            uint8_t byte;
            uint16_t half;
            uint32_t word;
        } pixel;
        glReadPixels(0, 0, 1, 1, cases[i].format, cases[i].type, &pixel);
        int size = cases[i].size;
        assert_int_equal(size == 1   ? pixel.byte
                         : size == 2 ? pixel.half
                                     : pixel.word,
                         cases[i].magenta);
        glWindowPos2i(1 + i, 0);
        glDrawPixels(1, 1, cases[i].format, cases[i].type, &pixel);
        assert_color(1 + i, 0, cases[i].format == GL_RGB ? 0xFF00FFFF : 0xFF00FF00);
    }
}

static void choose_layout(seeded *random) {
    static const GLenum names[][2] = {{GL_PACK_ROW_LENGTH, GL_UNPACK_ROW_LENGTH},
                                      {GL_PACK_SKIP_PIXELS, GL_UNPACK_SKIP_PIXELS},
                                      {GL_PACK_SKIP_ROWS, GL_UNPACK_SKIP_ROWS},
                                      {GL_PACK_SWAP_BYTES, GL_UNPACK_SWAP_BYTES},
                                      {GL_PACK_ALIGNMENT, GL_UNPACK_ALIGNMENT}};
    for (int i = 0; i < 5; i++) {
        int value = seeded_int(random, 0, 3);
        value = i == 0 ? SIDE + 3 + value : i == 4 ? 1 << value : value;
        glPixelStorei(names[i][0], value);
        glPixelStorei(names[i][1], value);
    }
}

static void pixels_come_back_as_they_were_in_any_layout(void **state) {
    (void)state;
    static const GLenum formats[] = {GL_RGBA, GL_BGRA, GL_RGB, GL_BGR, GL_ABGR_EXT};
    static const GLenum types[] = {GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_INT, GL_FLOAT};
    static float memory[(SIDE + 8) * (SIDE + 8) * 4];
    seeded random = {3};
    picture original;
    uint8_t *bytes = &original.pixels[0][0][0];
    for (size_t i = 0; i < sizeof original; i++)
        ((uint8_t *)&original)[i] = i % 4 == 3 ? 255 : seeded_bits(&random);
    for (int round = 0; round < 40; round++) {
        glDrawPixels(SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
        glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
        choose_layout(&random);
        glReadPixels(0, 0, SIDE, SIDE, formats[round % 5], types[round % 4], memory);
        clear_all();
        glNewList(1, GL_COMPILE);
        glDrawPixels(SIDE, SIDE, formats[round % 5], types[round % 4], memory);
        glEndList();
        glPopClientAttrib();
        memset(memory, 0, sizeof memory);
        glCallList(1);
        picture shown = take_picture();
        assert_memory_equal(&shown, &original, sizeof shown);
    }
}

static void pixel_buffers_take_offsets_and_check_their_bounds(void **state) {
    (void)state;
    void *const second_word = (void *)sizeof(uint32_t); // NOLINT(performance-no-int-to-ptr)
    glRecti(0, 0, 1, 1);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 1);
    glBufferData(GL_PIXEL_PACK_BUFFER, 3 * sizeof(uint32_t), NULL, GL_STREAM_COPY);
    assert_error(glReadPixels(0, 0, 3, 1, GL_RGBA, GL_UNSIGNED_BYTE, second_word),
                 GL_INVALID_OPERATION);
    glReadPixels(0, 0, 2, 1, GL_RGBA, GL_UNSIGNED_BYTE, second_word);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1);
    glDrawPixels(3, 1, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glPopClientAttrib();
    for (int x = 0; x < 3; x++) assert_color(x, 0, x == 1 ? 0xFFFFFFFF : 0);
    assert_int_equal(integer_state(GL_PIXEL_UNPACK_BUFFER_BINDING), 0);
}

static void transfer_scales_biases_and_maps(void **state) {
    (void)state;
    glPixelTransferf(GL_RED_SCALE, 0.5F);
    glPixelTransferf(GL_GREEN_BIAS, 0.2F);
    glDrawPixels(1, 1, GL_LUMINANCE, GL_FLOAT, (float[]){0.4F});
    glPixelTransferf(GL_RED_SCALE, 1);
    glPixelTransferf(GL_GREEN_BIAS, 0);
    assert_color(0, 0, 0x339966FF);

    glPixelMapuiv(GL_PIXEL_MAP_S_TO_S, 4, (GLuint[]){10, 11, 12, 13});
    glPixelTransferi(GL_INDEX_SHIFT, 1);
    glPixelTransferi(GL_INDEX_OFFSET, 1);
    glPixelTransferi(GL_MAP_STENCIL, GL_TRUE);
    glPushAttrib(GL_PIXEL_MODE_BIT);
    glDrawPixels(1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, (uint8_t[]){3});
    glPixelTransferi(GL_INDEX_SHIFT, 0);
    glPixelTransferi(GL_MAP_STENCIL, GL_FALSE);
    assert_int_equal(stencil_at(0, 0), 13 + 1);
    glPopAttrib();
}

static void zoom_repeats_and_mirrors(void **state) {
    (void)state;
    static const uint32_t colors[] = {0xFF0000FF, 0x00FF00FF, 0x0000FFFF, 0xFFFFFFFF};
    for (int zoom = 2; zoom <= 30; zoom += 28) {
        glWindowPos2i(1, 2 * zoom);
        glPixelZoom(zoom, -zoom);
        glDrawPixels(2, 2, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, colors);
        assert_color(zoom, zoom, colors[0]);
        assert_color(zoom + 1, zoom, colors[1]);
        assert_color(zoom, zoom - 1, colors[2]);
        assert_color(2 * zoom, 0, colors[3]);
        picture shown = take_picture();
        assert_int_equal(lit_pixel_count(&shown), 4 * zoom * zoom);
    }
}

static void overlapping_copies_read_before_they_write(void **state) {
    (void)state;
    glDrawPixels(3, 1, GL_RED, GL_UNSIGNED_BYTE, (uint8_t[]){1, 2, 3});
    glWindowPos2i(1, 0);
    glCopyPixels(0, 0, 3, 1, GL_COLOR);
    for (int x = 1; x <= 3; x++) assert_color(x, 0, (uint32_t)x << 24 | 0xFF);
}

static void a_bitmap_takes_the_raster_color_and_moves_on(void **state) {
    (void)state;
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 2);
    glColor3f(1, 0, 0);
    glRasterPos2i(10, 10);
    glColor3f(0, 1, 0);
    for (int i = 0; i < 2; i++) glBitmap(3, 2, 1, 0, 20, 0, (uint8_t[]){0x04, 0x10});
    assert_color(9, 10, 0xFF0000FF);
    assert_color(31, 11, 0xFF0000FF);
    picture shown = take_picture();
    assert_int_equal(lit_pixel_count(&shown), 4);
}

static void accumulation_sums_pictures_within_the_scissor(void **state) {
    (void)state;
    glClearColor(1, 0, 0.2F, 1);
    clear_all();
    glAccum(GL_LOAD, 0.5F);
    glClearColor(0, 1, 0.2F, 1);
    clear_all();
    glAccum(GL_ACCUM, 0.25F);
    glAccum(GL_MULT, 0.8F);
    glAccum(GL_ADD, 0.1F);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 1, 1);
    glColorMask(GL_TRUE, GL_TRUE, GL_FALSE, GL_TRUE);
    glAccum(GL_RETURN, 1.2F);
    assert_color_near(0, 0, 0x995C33D6);
    assert_color(1, 0, 0x00FF33FF);
}

static void depths_are_read_as_the_nearest_integers(void **state) {
    (void)state;
    GLushort shorts[4];
    GLuint ints[4];
    glEnable(GL_DEPTH_TEST);
    glDrawPixels(3, 1, GL_DEPTH_COMPONENT, GL_FLOAT, (float[]){0, 0.25F, 0.75F});
    glReadPixels(0, 0, 4, 1, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, shorts);
    glReadPixels(0, 0, 4, 1, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, ints);
    assert_memory_equal(shorts, ((GLushort[]){0, 0x4000, 0xBFFF, 0xFFFF}), sizeof shorts);
    assert_memory_equal(ints, ((GLuint[]){0, 0x40000000, 0xBFFFFFFF, 0xFFFFFFFF}), sizeof ints);
}

/* 3.7 gives a bitmap's fragments all the data of the raster position. Mesa does not. */
static void a_bitmap_is_textured_and_fogged_as_the_raster_position(void **state) {
    (void)state;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 1, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8,
                 (uint32_t[]){0xFF0000FF, 0x00FF00FF});
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glMatrixMode(GL_TEXTURE);
    glTranslatef(0.75F, 0, 0);
    glRasterPos3f(0, 0, -0.4F);
    glTranslatef(0.5F, 0, 0);
    glBitmap(1, 1, 0, 0, 0, 0, (uint8_t[]){0x80});
    assert_color_near(0, 0, 0x009900FF);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        window_test(packed_types_put_components_where_the_tables_say),
        window_test(pixels_come_back_as_they_were_in_any_layout),
        window_test(pixel_buffers_take_offsets_and_check_their_bounds),
        window_test(transfer_scales_biases_and_maps),
        window_test(zoom_repeats_and_mirrors),
        window_test(overlapping_copies_read_before_they_write),
        window_test(a_bitmap_takes_the_raster_color_and_moves_on),
        window_test(accumulation_sums_pictures_within_the_scissor),
        window_test(depths_are_read_as_the_nearest_integers),
        window_test(a_bitmap_is_textured_and_fogged_as_the_raster_position),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
