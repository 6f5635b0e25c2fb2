/* Running out of memory or threads, and not needing memory at all. */
#include "fixture.h"
#include "support/faults.h"

enum { NAME = 1 };

static void make_objects(void) {
    static const float corners[] = {0, 0, 30, 0, 0, 30};
    static const uint8_t texels[4 * 4 * 3] = {255, 128, 64};
    glBindBuffer(GL_ARRAY_BUFFER, NAME);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glBindTexture(GL_TEXTURE_2D, NAME);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
    glBindRenderbuffer(GL_RENDERBUFFER, NAME);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, GL_RGBA8, SIDE, SIDE);
    glBindFramebuffer(GL_FRAMEBUFFER, NAME);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, NAME);
    glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 2, (float[]){1, 60, 0, 60, 50, 0});
    glEnable(GL_MAP1_VERTEX_3);
    glNewList(NAME, GL_COMPILE);
    draw_textured_square();
    glDrawArrays(GL_LINE_LOOP, 0, 3);
    glBitmap(8, 1, 0, 0, 0, 0, (uint8_t[]){0xAA});
    glEndList();
}

static void draw_frame(void) {
    static const picture image = {{{{1, 2, 3, 4}}}};
    glBindFramebuffer(GL_FRAMEBUFFER, NAME);
    clear_all();
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glEnable(GL_TEXTURE_2D);
    glCallList(NAME);
    glPopAttrib();
    glBeginQuery(GL_SAMPLES_PASSED, NAME);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glEndQuery(GL_SAMPLES_PASSED);
    glEvalMesh1(GL_LINE, 0, 1);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, SIDE, SIDE, 0, 0, SIDE, SIDE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glDrawPixels(SIDE, SIDE / 2, GL_RGBA, GL_UNSIGNED_BYTE, &image);
    glAccum(GL_LOAD, 0.5F);
    glAccum(GL_RETURN, 1);
    glFinish();
}

/* False if a failure was reported. */
static bool run_program(picture *window) {
    memset(window, 0, sizeof *window);
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_ARGB, 24, 8, 16, NULL);
    bool worked = context && OSMesaMakeCurrent(context, window, GL_UNSIGNED_BYTE, SIDE, SIDE);
    if (worked) {
        use_pixel_coordinates();
        make_objects();
        draw_frame();
        GLenum error = glGetError();
        worked = error == GL_NO_ERROR;
        assert_true(worked || error == GL_OUT_OF_MEMORY);
    }
    OSMesaDestroyContext(context);
    return worked;
}

static void fail_each(fault_kind kind, void (*arm)(fault_kind kind, long nth)) {
    picture expected;
    picture shown;
    assert_true(run_program(&expected));
    assert_true(lit_pixel_count(&expected) > 0);
    for (long nth = 1;; nth++) {
        arm(kind, nth);
        bool worked = run_program(&shown);
        bool failed_one = fault_disarm(kind);
        assert_true(worked || (failed_one && kind == FAULT_ALLOCATION));
        if (worked) assert_memory_equal(&shown, &expected, sizeof shown);
        if (!failed_one) break;
    }
}

static void a_failed_allocation_is_reported_or_harmless(void **state) {
    (void)state;
    fail_each(FAULT_ALLOCATION, fault_arm);
    fail_each(FAULT_ALLOCATION, fault_arm_from);
}

static void drawing_goes_on_without_threads(void **state) {
    (void)state;
    fail_each(FAULT_THREAD, fault_arm_from);
}

static void a_steady_frame_allocates_nothing(void **state) {
    (void)state;
    make_objects();
    for (int frame = 0; frame < 3; frame++) draw_frame();
    long before = fault_calls(FAULT_ALLOCATION);
    for (int frame = 0; frame < 40; frame++) draw_frame();
    assert_int_equal(fault_calls(FAULT_ALLOCATION), before);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failed_allocation_is_reported_or_harmless),
        cmocka_unit_test(drawing_goes_on_without_threads),
        window_test(a_steady_frame_allocates_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
