/* The OSMesa interface: formats, buffers, contexts, threads and fork. */
#include "fixture.h"

#include <pthread.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static OSMesaContext open_buffer(GLenum format, void *buffer, GLenum type, int width, int height) {
    OSMesaContext context = OSMesaCreateContext(format, NULL);
    assert_non_null(context);
    assert_true(OSMesaMakeCurrent(context, buffer, type, width, height));
    return context;
}

static void fill_with_bytes(int red, int green, int blue, int alpha) {
    glColor4ub(red, green, blue, alpha);
    glRecti(-1, -1, 1, 1);
    glFinish();
}

static void each_format_orders_its_channels(void **state) {
    (void)state;
    static const struct {
        GLenum format;
        int count;
        uint8_t bytes[4];
    } cases[] = {{OSMESA_RGBA, 4, {51, 102, 153, 204}},
                 {OSMESA_BGRA, 4, {153, 102, 51, 204}},
                 {OSMESA_ARGB, 4, {204, 51, 102, 153}},
                 {OSMESA_RGB, 3, {51, 102, 153}},
                 {OSMESA_BGR, 3, {153, 102, 51}}};
    static const GLenum types[] = {GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_FLOAT};
    for (int n = 0; n < 5 * 3; n++) {
        enum { PIXELS = 3 * 2 };
        union {
            uint8_t bytes[4 * PIXELS + 1];
            uint16_t shorts[4 * PIXELS + 1];
            float floats[4 * PIXELS + 1];
        } buffer = {.floats = {0}};
        GLenum type = types[n % 3];
        int count = cases[n / 3].count;
        OSMesaContext context = open_buffer(cases[n / 3].format, &buffer, type, 3, 2);
        fill_with_bytes(51, 102, 153, 204);
        for (int i = 0; i <= count * PIXELS; i++) {
            int byte = i < count * PIXELS ? cases[n / 3].bytes[i % count] : 0;
            if (type == GL_UNSIGNED_BYTE) assert_int_equal(buffer.bytes[i], byte);
            if (type == GL_UNSIGNED_SHORT) assert_int_equal(buffer.shorts[i], 257 * byte);
            if (type == GL_FLOAT) assert_float_equal(buffer.floats[i], byte / 255.0F, 1e-6F);
        }
        assert_color(2, 1, count == 4 ? 0x336699CC : 0x336699FF);
        assert_int_equal(integer_state(GL_ALPHA_BITS), count == 4 ? 8 : 0);
        OSMesaDestroyContext(context);
    }
}

static void rgb_565_takes_only_its_own_type(void **state) {
    (void)state;
    uint16_t pixels[3] = {0};
    OSMesaContext context = open_buffer(OSMESA_RGB_565, pixels, GL_UNSIGNED_SHORT_5_6_5, 3, 1);
    fill_with_bytes(255, 130, 0, 0);
    assert_int_equal(pixels[2], 31 << 11 | 32 << 5);
    assert_false(OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 1, 1));
    OSMesaDestroyContext(context);
}

/* The unaligned buffer cannot be drawn into directly. */
static void pixel_store_sets_row_length_and_order(void **state) {
    (void)state;
    for (int offset = 0; offset < 2; offset++) {
        _Alignas(uint32_t) uint8_t memory[2 * 5 * 4 + 1] = {0};
        uint8_t *buffer = memory + offset;
        OSMesaContext context = open_buffer(OSMESA_RGBA, buffer, GL_UNSIGNED_BYTE, 2, 2);
        OSMesaPixelStore(OSMESA_ROW_LENGTH, 5);
        OSMesaPixelStore(OSMESA_Y_UP, 0);
        glRecti(-1, -1, 0, 0);
        glFinish();
        for (int i = 0; i < 10; i++) assert_int_equal(buffer[4 * i], i == 5 ? 255 : 0);

        static const GLint expected[][2] = {
            {OSMESA_WIDTH, 2}, {OSMESA_HEIGHT, 2},           {OSMESA_ROW_LENGTH, 5},
            {OSMESA_Y_UP, 0},  {OSMESA_FORMAT, OSMESA_RGBA}, {OSMESA_TYPE, GL_UNSIGNED_BYTE}};
        for (int i = 0; i < 6; i++) {
            GLint value = -1;
            OSMesaGetIntegerv(expected[i][0], &value);
            assert_int_equal(value, expected[i][1]);
        }
        assert_error(OSMesaPixelStore(OSMESA_ROW_LENGTH, -1), GL_INVALID_VALUE);
        assert_error(OSMesaPixelStore(OSMESA_WIDTH, 1), GL_INVALID_ENUM);
        OSMesaDestroyContext(context);
    }
}

static void what_cannot_be_given_is_refused(void **state) {
    (void)state;
    static const int refused[][5] = {
        {OSMESA_PROFILE, OSMESA_CORE_PROFILE},
        {OSMESA_CONTEXT_MAJOR_VERSION, 2},
        {OSMESA_CONTEXT_MAJOR_VERSION, 1, OSMESA_CONTEXT_MINOR_VERSION, 6},
        {OSMESA_FORMAT, OSMESA_COLOR_INDEX},
        {OSMESA_DEPTH_BITS, -1},
        {OSMESA_WIDTH, 1}};
    for (int i = 0; i < 6; i++) assert_null(OSMesaCreateContextAttribs(refused[i], NULL));

    const int newest[] = {OSMESA_CONTEXT_MINOR_VERSION, 5, OSMESA_DEPTH_BITS, 16, 0};
    OSMesaContext context = OSMesaCreateContextAttribs(newest, NULL);
    uint32_t pixel;
    assert_false(OSMesaMakeCurrent(context, NULL, GL_UNSIGNED_BYTE, 1, 1));
    assert_false(OSMesaMakeCurrent(context, &pixel, GL_INT, 1, 1));
    assert_false(OSMesaMakeCurrent(context, &pixel, GL_UNSIGNED_BYTE, 0, 1));
    assert_false(OSMesaMakeCurrent(context, &pixel, GL_UNSIGNED_BYTE, 1, 16385));
    assert_null(OSMesaGetCurrentContext());
    assert_null(glGetString(GL_VERSION));
    assert_true(OSMesaMakeCurrent(context, &pixel, GL_UNSIGNED_BYTE, 1, 1));
    assert_memory_equal(glGetString(GL_VERSION), "1.5 ", 4);
    assert_memory_equal(glGetString(GL_RENDERER), "outcode", 7);
    assert_int_equal(integer_state(GL_DEPTH_BITS), 16);
    assert_int_equal(integer_state(GL_STENCIL_BITS), 0);
    assert_error(OSMesaColorClamp(GL_TRUE), GL_NO_ERROR);
    assert_error(OSMesaColorClamp(GL_FALSE), GL_INVALID_OPERATION);
    assert_error(OSMesaPostprocess(context, "pp_jimenezmlaa", 1), GL_INVALID_VALUE);
    OSMesaDestroyContext(context);
    assert_null(OSMesaGetCurrentContext());
}

static void entry_points_are_found_by_name(void **state) {
    (void)state;
    assert_true(OSMesaGetProcAddress("glVertex3fv") == (OSMESAproc)glVertex3fv);
    assert_true(OSMesaGetProcAddress("glBindBufferARB") == (OSMESAproc)glBindBufferARB);
    assert_true(OSMesaGetProcAddress("OSMesaPixelStore") == (OSMESAproc)OSMesaPixelStore);
    assert_true(OSMesaGetProcAddress("glCreateShader") == NULL);
}

static void the_depth_buffer_follows_later_frames(void **state) {
    GLint width;
    GLint height;
    GLint size;
    void *buffer;
    assert_true(OSMesaGetDepthBuffer(*state, &width, &height, &size, &buffer));
    assert_true(width == SIDE && height == SIDE && size == 4);
    const uint32_t *depths = buffer;
    assert_int_equal(depths[SIDE * SIDE - 1], 0xFFFFFF);
    glClearDepth(0.25);
    clear_all();
    glFinish();
    assert_int_equal(depths[0], 0x400000);
}

static void changing_buffers_finishes_the_old_one(void **state) {
    (void)state;
    uint32_t first[4] = {0};
    uint32_t second[16] = {0};
    OSMesaContext context = open_buffer(OSMESA_RGBA, first, GL_UNSIGNED_BYTE, 2, 2);
    glRecti(-1, -1, 1, 1);
    assert_true(OSMesaMakeCurrent(context, second, GL_UNSIGNED_BYTE, 4, 4));
    assert_int_equal(first[3], 0xFFFFFFFF);
    glRecti(-1, -1, 1, 1);
    GLint width;
    GLint height;
    GLint format;
    void *buffer;
    assert_true(OSMesaGetColorBuffer(context, &width, &height, &format, &buffer));
    assert_true(width == 4 && height == 4 && format == OSMESA_RGBA && buffer == second);
    /* Only the first buffer sets the viewport. */
    assert_true(second[4 + 1] == 0xFFFFFFFF && second[4 + 2] == 0);
    assert_true(OSMesaMakeCurrent(NULL, NULL, 0, 0, 0));
    assert_null(OSMesaGetCurrentContext());
    OSMesaDestroyContext(context);
}

static void destroying_a_context_leaves_its_buffer_alone(void **state) {
    (void)state;
    uint32_t pixel = 7;
    OSMesaContext context = open_buffer(OSMESA_RGBA, &pixel, GL_UNSIGNED_BYTE, 1, 1);
    clear_all();
    OSMesaDestroyContext(context);
    assert_int_equal(pixel, 7);
}

enum { SHARED_NAME = 5 };

static void make_shared_objects(void) {
    glBindTexture(GL_TEXTURE_2D, SHARED_NAME);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 (uint8_t[]){255, 0, 255, 255});
    glBindBuffer(GL_ARRAY_BUFFER, SHARED_NAME);
    static const float corners[] = {-1, -1, 3, -1, -1, 3};
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glNewList(SHARED_NAME, GL_COMPILE);
    glEnable(GL_TEXTURE_2D);
    glBindTexture(GL_TEXTURE_2D, SHARED_NAME);
    glEndList();
    glFinish();
}

static uint32_t draw_shared_objects(int red) {
    glCallList(SHARED_NAME);
    glBindBuffer(GL_ARRAY_BUFFER, SHARED_NAME);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glColor3ub(red, 255, 255);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    return color_at(0, 0);
}

static void shared_objects_outlive_their_maker(void **state) {
    (void)state;
    uint32_t pixels[2];
    OSMesaContext maker = open_buffer(OSMESA_RGBA, pixels, GL_UNSIGNED_BYTE, 1, 1);
    OSMesaContext sharer = OSMesaCreateContext(OSMESA_BGRA, maker);
    make_shared_objects();
    OSMesaContext stranger = open_buffer(OSMESA_RGBA, pixels, GL_UNSIGNED_BYTE, 1, 1);
    assert_false(glIsTexture(SHARED_NAME) || glIsList(SHARED_NAME) || glIsBuffer(SHARED_NAME));
    assert_true(OSMesaMakeCurrent(sharer, pixels + 1, GL_UNSIGNED_BYTE, 1, 1));
    assert_int_equal(draw_shared_objects(255), 0xFF00FFFF);

    assert_true(OSMesaMakeCurrent(maker, pixels, GL_UNSIGNED_BYTE, 1, 1));
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE,
                 (uint8_t[]){0, 255, 0});
    OSMesaDestroyContext(maker);
    assert_true(OSMesaMakeCurrent(sharer, pixels + 1, GL_UNSIGNED_BYTE, 1, 1));
    assert_int_equal(draw_shared_objects(255), 0x00FF00FF);
    OSMesaDestroyContext(sharer);
    OSMesaDestroyContext(stranger);
}

typedef struct painter {
    pthread_t thread;
    OSMesaContext sharing;
    uint32_t red;
    int good_frames;
} painter;

enum { FRAMES = 40 };

static void *paint(void *user) {
    painter *self = user;
    _Alignas(uint32_t) picture window;
    if (OSMesaGetCurrentContext()) return NULL;
    OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, self->sharing);
    OSMesaMakeCurrent(context, &window, GL_UNSIGNED_BYTE, SIDE, SIDE);
    for (int frame = 0; frame < FRAMES; frame++) {
        GLuint own;
        glGenTextures(1, &own);
        glBindTexture(GL_TEXTURE_2D, own);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, NULL);
        clear_all();
        self->good_frames += draw_shared_objects((int)self->red) == (self->red << 24 | 0xFFFF);
        glDeleteTextures(1, &own);
        glFinish();
    }
    OSMesaDestroyContext(context);
    return NULL;
}

static void each_thread_has_its_own_context(void **state) {
    make_shared_objects();
    painter painters[4];
    for (int i = 0; i < 4; i++) {
        painters[i] = (painter){.sharing = *state, .red = 60 * i};
        assert_int_equal(pthread_create(&painters[i].thread, NULL, paint, &painters[i]), 0);
    }
    for (int i = 0; i < 4; i++) pthread_join(painters[i].thread, NULL);
    for (int i = 0; i < 4; i++) assert_int_equal(painters[i].good_frames, FRAMES);
    assert_ptr_equal(OSMesaGetCurrentContext(), *state);
}

static void a_context_works_on_both_sides_of_a_fork(void **state) {
    (void)state;
    enum { LARGE = 512 }; /* enough tiles to wake the workers */
    uint32_t *pixels = calloc(LARGE * LARGE, sizeof *pixels);
#ifdef __SANITIZE_THREAD__
    /* ThreadSanitizer cannot follow threads that start in the child of a threaded process. */
    setenv("OUTCODE_THREADS", "1", 1);
#endif
    OSMesaContext context = open_buffer(OSMESA_RGBA, pixels, GL_UNSIGNED_BYTE, LARGE, LARGE);
#ifdef __SANITIZE_THREAD__
    unsetenv("OUTCODE_THREADS");
#endif
    fill_with_bytes(1, 1, 1, 1);
    glColor4ub(2, 2, 2, 2);
    glRecti(-1, -1, 1, 0);
    pid_t child = fork();
    glColor4ub(3, 3, 3, 3);
    glRecti(-1, 0, 1, 1);
    glFinish();
    bool drawn = pixels[0] == 0x02020202 && pixels[LARGE * LARGE - 1] == 0x03030303;
    OSMesaDestroyContext(context);
    free(pixels);
    if (child == 0) _exit(!drawn);
    int status = -1;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(drawn && status == 0);
}

/* ThreadSanitizer would otherwise stop a child that starts threads. */
const char *__tsan_default_options(void); // NOLINT(bugprone-reserved-identifier)
const char *__tsan_default_options(void) {
    return "die_after_fork=0";
}

static void destroying_a_context_finishes_what_others_can_see(void **state) {
    (void)state;
    uint32_t pixels[2];
    OSMesaContext maker = open_buffer(OSMESA_RGBA, pixels, GL_UNSIGNED_BYTE, 1, 1);
    OSMesaContext sharer = OSMesaCreateContext(OSMESA_RGBA, maker);
    make_shared_objects();
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, SHARED_NAME, 0);
    glColor3f(0, 1, 0);
    glRecti(-1, -1, 1, 1);
    OSMesaDestroyContext(maker);
    assert_true(OSMesaMakeCurrent(sharer, pixels + 1, GL_UNSIGNED_BYTE, 1, 1));
    assert_int_equal(draw_shared_objects(255), 0x00FF00FF);
    OSMesaDestroyContext(sharer);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_format_orders_its_channels),
        cmocka_unit_test(rgb_565_takes_only_its_own_type),
        cmocka_unit_test(pixel_store_sets_row_length_and_order),
        cmocka_unit_test(what_cannot_be_given_is_refused),
        cmocka_unit_test(entry_points_are_found_by_name),
        window_test(the_depth_buffer_follows_later_frames),
        cmocka_unit_test(changing_buffers_finishes_the_old_one),
        cmocka_unit_test(destroying_a_context_leaves_its_buffer_alone),
        cmocka_unit_test(shared_objects_outlive_their_maker),
        window_test(each_thread_has_its_own_context),
        cmocka_unit_test(a_context_works_on_both_sides_of_a_fork),
        cmocka_unit_test(destroying_a_context_finishes_what_others_can_see),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
