/* Framebuffer objects as renderers such as MuJoCo's use them, and occlusion queries. */
#include "fixture.h"

static void attach_storage(GLenum attachment, GLenum format, int samples) {
    GLuint name;
    glGenRenderbuffers(1, &name);
    glBindRenderbuffer(GL_RENDERBUFFER, name);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, SIDE, SIDE);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, name);
}

static void bind_new_framebuffer(GLuint name, GLenum color_format, int samples) {
    glBindFramebuffer(GL_FRAMEBUFFER, name);
    attach_storage(GL_COLOR_ATTACHMENT0, color_format, samples);
    attach_storage(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH32F_STENCIL8, samples);
    assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
    clear_all();
}

static void float_depth_keeps_small_values(void **state) {
    (void)state;
    bind_new_framebuffer(1, GL_RGBA8, 0);
    glClearDepth(0x1p-40);
    glClearStencil(0xA5);
    clear_all();
    struct {
        float depth;
        uint32_t stencil;
    } pixel = {0};
    glReadPixels(0, 0, 1, 1, GL_DEPTH_STENCIL, GL_FLOAT_32_UNSIGNED_INT_24_8_REV, &pixel);
    assert_true(pixel.depth == 0x1p-40F && (pixel.stencil & 0xFF) == 0xA5);
    assert_int_equal(integer_state(GL_DEPTH_BITS), 32);
}

static void a_blit_resolves_four_samples(void **state) {
    (void)state;
    bind_new_framebuffer(1, GL_RGBA8, 0);
    bind_new_framebuffer(2, GL_RGBA8, 2);
    assert_int_equal(integer_state(GL_SAMPLES), 4);
    glEnable(GL_DEPTH_TEST);
    glRectf(0, 0, 8.5F, SIDE);
    assert_error(color_at(0, 0), GL_INVALID_OPERATION);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 1);
    assert_error(glBlitFramebuffer(0, 0, 1, 1, 0, 0, 2, 2, GL_COLOR_BUFFER_BIT, GL_NEAREST),
                 GL_INVALID_OPERATION);
    glBlitFramebuffer(0, 0, SIDE, SIDE, 0, 0, SIDE, SIDE, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT,
                      GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    assert_color(7, 3, 0xFFFFFFFF);
    assert_color_near(8, 3, 0x80808080);
    assert_color(9, 3, 0);
    assert_true(depth_at(7, 3) == 0.5F && depth_at(9, 3) == 1);
}

static void a_target_without_alpha_blends_and_samples_as_opaque(void **state) {
    (void)state;
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, SIDE, SIDE, 0, GL_RGB, GL_FLOAT, NULL);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    glColor4f(1, 0, 0, 0);
    draw_textured_square();
    glEnable(GL_BLEND);
    glBlendFunc(GL_DST_ALPHA, GL_DST_ALPHA);
    glColor4f(0, 1, 0, 0);
    draw_textured_square();
    assert_color(5, 5, 0xFFFF00FF);

    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glDisable(GL_BLEND);
    glEnable(GL_TEXTURE_2D);
    glColor4f(1, 1, 1, 1);
    draw_textured_square();
    assert_color(5, 5, 0xFFFF00FF);
}

static void an_incomplete_framebuffer_refuses_to_be_used(void **state) {
    (void)state;
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER),
                     GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
    attach_storage(GL_COLOR_ATTACHMENT0, GL_RGB8, 4);
    attach_storage(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16, 0);
    assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER),
                     GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE);
    assert_error(clear_all(), GL_INVALID_FRAMEBUFFER_OPERATION);
    assert_error(glRecti(0, 0, 1, 1), GL_INVALID_FRAMEBUFFER_OPERATION);
    assert_error(color_at(0, 0), GL_INVALID_FRAMEBUFFER_OPERATION);
}

static void write_directly(int way) {
    static const uint32_t white = UINT32_MAX;
    if (way == 0) glTexSubImage2D(GL_TEXTURE_2D, 1, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &white);
    if (way == 1) glGenerateMipmap(GL_TEXTURE_2D);
    if (way == 2) {
        glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
        glBlitFramebuffer(0, 0, 1, 1, 0, 0, 1, 1, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, 1);
    }
}

/* The pipeline skips the parts that it has noted as still clear. */
static void a_clear_undoes_what_was_written_past_the_pipeline(void **state) {
    (void)state;
    static uint8_t white[2 * SIDE][2 * SIDE];
    memset(white, UINT8_MAX, sizeof white);
    draw_textured_square();
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2 * SIDE, 2 * SIDE, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE,
                 white);
    glGenerateMipmap(GL_TEXTURE_2D);
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 1);
    attach_storage(GL_STENCIL_ATTACHMENT, GL_STENCIL_INDEX8, 0);
    for (int way = 0; way <= 3; way++) {
        clear_all();
        assert_color(0, 0, 0);
        assert_int_equal(stencil_at(0, 0), 0);
        write_directly(way);
        glDrawPixels(1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, white);
        assert_color(0, 0, way < 3 ? 0xFFFFFFFF : 0);
    }
}

static void a_query_counts_the_samples_that_pass(void **state) {
    (void)state;
    GLuint count = 0;
    glEnable(GL_DEPTH_TEST);
    glRecti(0, 0, 10, 4);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glRecti(0, 0, 10, 10);
    glEndQuery(GL_SAMPLES_PASSED);
    glRecti(0, 0, SIDE, SIDE);
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &count);
    assert_int_equal(count, 60);
}

static void the_back_buffer_is_the_window_too(void **state) {
    (void)state;
    glDrawBuffer(GL_BACK);
    glRecti(0, 0, 1, 1);
    assert_color(0, 0, 0xFFFFFFFF);
    glReadBuffer(GL_BACK_LEFT);
    assert_color(0, 0, 0xFFFFFFFF);
    assert_int_equal(integer_state(GL_DRAW_BUFFER), GL_BACK);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        window_test(the_back_buffer_is_the_window_too),
        window_test(float_depth_keeps_small_values),
        window_test(a_blit_resolves_four_samples),
        window_test(a_target_without_alpha_blends_and_samples_as_opaque),
        window_test(an_incomplete_framebuffer_refuses_to_be_used),
        window_test(a_clear_undoes_what_was_written_past_the_pipeline),
        window_test(a_query_counts_the_samples_that_pass),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
