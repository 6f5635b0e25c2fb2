/* Texture images, their environments, and their life while draws are queued. */
#include "fixture.h"
#include "gl/context.h"

static void give_texel(int level, GLenum format, uint32_t color) {
    glTexImage2D(GL_TEXTURE_2D, level, (GLint)format, 1, 1, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8,
                 &color);
}

static void environments_follow_the_base_format(void **state) {
    (void)state;
    /* The fragment is (1, 0.2, 0, 0.6), the texel (0.4, 0.8, 1, 0.2), the constant (0, 1, 0, 1). */
    static const uint32_t cases[][3] = {
        {GL_REPLACE, GL_ALPHA, 0xFF330033},     {GL_REPLACE, GL_LUMINANCE, 0x66666699},
        {GL_REPLACE, GL_INTENSITY, 0x66666666}, {GL_MODULATE, GL_RGB, 0x66290099},
        {GL_MODULATE, GL_RGBA, 0x6629001F},     {GL_DECAL, GL_RGBA, 0xE0523399},
        {GL_BLEND, GL_INTENSITY, 0x998500C2},   {GL_ADD, GL_LUMINANCE_ALPHA, 0xFF99661F}};
    glEnable(GL_TEXTURE_2D);
    glColor4f(1, 0.2F, 0, 0.6F);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (float[]){0, 1, 0, 1});
    for (int i = 0; i < 8; i++) {
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, (GLint)cases[i][0]);
        give_texel(0, cases[i][1], 0x66CCFF33);
        draw_textured_square();
        assert_color_near(5, 5, cases[i][2]);
    }
}

static void queued_draws_keep_the_texels_they_were_given(void **state) {
    (void)state;
    glEnable(GL_TEXTURE_2D);
    glBindTexture(GL_TEXTURE_2D, 1);
    for (uint32_t x = 0; x < 6; x++) {
        uint32_t color = x << 24 | 0xFF;
        if (x % 3 == 2)
            glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &color);
        else
            give_texel(0, GL_RGBA, color);
        glRectf(x, 0, x + 1, 1);
    }
    glDeleteTextures(1, (GLuint[]){1});
    for (uint32_t x = 0; x < 6; x++) assert_color(x, 0, x << 24 | 0xFF);
}

static void queued_draws_do_not_hoard_replaced_textures(void **state) {
    enum { LARGE = 1024, MEGABYTES_EACH = 4 };
    const gl_context *gl = *state;
    glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    for (int i = 0; i < 40; i++) {
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, LARGE, LARGE, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
        glRecti(0, 0, 1, 1);
        assert_in_range(gl->backend.retired_count * MEGABYTES_EACH, 0, 64);
    }
}

static void an_incomplete_texture_is_as_if_disabled(void **state) {
    (void)state;
    glEnable(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 1, 0, GL_RED, GL_FLOAT, (float[]){1, 1});
    draw_textured_square();
    assert_color(5, 5, 0xFFFFFFFF);
    give_texel(1, GL_RGB, 0);
    draw_textured_square();
    assert_color(5, 5, 0xFF0000FF);
}

static void srgb_texels_are_sampled_as_linear_and_read_as_given(void **state) {
    (void)state;
    uint32_t texel = 0;
    glEnable(GL_TEXTURE_2D);
    give_texel(0, GL_SRGB8_ALPHA8, 0xBC0AFF80);
    draw_textured_square();
    assert_color_near(5, 5, 0x8001FF80);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &texel);
    assert_int_equal(texel, 0xBC0AFF80);

    glTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8, 2, 1, 0, GL_RED, GL_FLOAT, (float[]){0, 1});
    glGenerateMipmap(GL_TEXTURE_2D);
    glGetTexImage(GL_TEXTURE_2D, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &texel);
    assert_int_equal(snap_color(texel, 0xBC0000FF), 0xBC0000FF);
}

static void a_mipmap_of_an_odd_size_samples_at_its_centres(void **state) {
    (void)state;
    uint8_t reds[4] = {0};
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 5, 1, 0, GL_RED, GL_UNSIGNED_BYTE,
                 (uint8_t[]){40, 80, 255, 0, 200});
    glGetTexImage(GL_TEXTURE_2D, 1, GL_RED, GL_UNSIGNED_BYTE, reds);
    assert_true(reds[0] == 70 && reds[1] == 50);
}

static void too_large_a_texture_is_refused(void **state) {
    (void)state;
    int largest = integer_state(GL_MAX_TEXTURE_SIZE);
    for (int extra = 0; extra < 2; extra++) {
        GLint width = -1;
        glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGBA, largest + extra, 1, 0, GL_RGBA, GL_FLOAT,
                     NULL);
        glGetTexLevelParameteriv(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width);
        assert_int_equal(width, extra ? 0 : largest);
    }
    assert_error(glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, largest + 1, 0, GL_RGBA, GL_FLOAT, NULL),
                 GL_INVALID_VALUE);
    assert_error(
        glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 2048, 2048, 2048, 0, GL_RGBA, GL_FLOAT, NULL),
        GL_OUT_OF_MEMORY);
}

/* 3.8.6 samples a face as a 2D texture. llvmpipe clamps to the edge whatever the mode. */
static void a_cube_map_heeds_its_wrap_mode(void **state) {
    (void)state;
    for (int face = 0; face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGB, 2, 2, 0, GL_RED, GL_FLOAT,
                     (float[]){0, 1, 0, 1});
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glEnable(GL_TEXTURE_CUBE_MAP);
    glTexCoord3f(0.9F, 0, 1); /* s is 0.95: 0.4 texels past the centre of the last */
    glRecti(0, 0, 1, 1);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glRecti(1, 0, 2, 1);
    assert_color_near(0, 0, 0x990000FF);
    assert_color(1, 0, 0xFF0000FF);
}

/* Mesa compares t. */
static void a_one_dimensional_shadow_compares_r(void **state) {
    (void)state;
    glTexImage1D(GL_TEXTURE_1D, 0, GL_DEPTH_COMPONENT, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 (float[]){0.5F});
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    glEnable(GL_TEXTURE_1D);
    for (int beyond = 0; beyond < 2; beyond++) {
        glTexCoord3f(0.5F, beyond ? 0.2F : 0.8F, beyond ? 0.8F : 0.2F);
        glRecti(0, 0, 1, 1);
        assert_color(0, 0, beyond ? 0x000000FF : 0xFFFFFFFF);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        window_test(environments_follow_the_base_format),
        window_test(queued_draws_keep_the_texels_they_were_given),
        window_test(queued_draws_do_not_hoard_replaced_textures),
        window_test(an_incomplete_texture_is_as_if_disabled),
        window_test(srgb_texels_are_sampled_as_linear_and_read_as_given),
        window_test(a_mipmap_of_an_odd_size_samples_at_its_centres),
        window_test(too_large_a_texture_is_refused),
        window_test(a_cube_map_heeds_its_wrap_mode),
        window_test(a_one_dimensional_shadow_compares_r),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
