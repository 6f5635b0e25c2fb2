/* Frames too large for the queue or for the bins are drawn in several rounds. Order must hold
 * across them, and what the target cannot store must last. */
#include "easel.h"

#include <string.h>

static const oc_pipeline_desc in_window = {.shading.shader = "unlit", .clip.window_space = true};

static void color_of_number(int number, float color[4]) {
    for (int k = 0; k < 3; k++) color[k] = (float)(number >> 8 * k & 255) / 255;
    color[3] = 1;
}

static int number_of_color(const uint8_t color[4]) {
    return color[0] | color[1] << 8 | color[2] << 16;
}

/* Point n goes to pixel n modulo their number. All are at one depth, so the first or last stays. */
static void check_points(int samples, oc_compare compare, int points_a_draw) {
    enum { PIXELS = SIDE * SIDE, LAYERS = 12, POINTS = LAYERS * PIXELS };
    static float positions[POINTS][2], colors[POINTS][4];
    static uint8_t picture[PIXELS][4];
    for (int n = 0; n < POINTS; n++) {
        int x = n % SIDE, y = n / SIDE % SIDE;
        memcpy(positions[n], (float[]){(float)x + 0.5f, (float)y + 0.5f}, sizeof *positions);
        color_of_number(n, colors[n]);
    }
    oc_context *context;
    oc_pipeline *pipeline;
    oc_pipeline_desc desc = in_window;
    desc.depth.compare = compare;
    assert_ok(oc_context_create(&(oc_context_desc){.threads = 3}, &context));
    assert_ok(oc_pipeline_create(&desc, &pipeline));
    assert_ok(oc_set_target(context, &(oc_target){{picture, SIDE, SIDE}, .samples = samples}));
    for (int first = 0; first < POINTS; first += points_a_draw) {
        oc_geometry points = geometry_of(OC_POINTS, positions[first], 2, (size_t)points_a_draw);
        points.arrays[OC_COLOR] = (oc_array){colors[first], 4};
        assert_ok(oc_pipeline_update(pipeline, &desc));
        assert_ok(oc_draw(context, &(oc_draw_desc){pipeline, .geometry = &points}));
    }
    assert_ok(oc_finish(context));

    oc_stats counts = oc_take_stats(context);
    assert_int_equal(counts.accepted, POINTS);
    assert_int_equal(counts.fragments, samples * (compare == OC_LESS ? PIXELS : POINTS));
    for (int n = 0; n < PIXELS; n++)
        assert_int_equal(number_of_color(picture[n]), compare == OC_LESS ? n : POINTS - PIXELS + n);
    oc_pipeline_destroy(pipeline);
    oc_context_destroy(context);
}

static void depth_lasts_without_a_depth_image(void **state) {
    (void)state;
    check_points(1, OC_LESS, SIDE * SIDE);
    check_points(4, OC_LESS, SIDE * SIDE);
}

static void order_holds_through_thousands_of_states(void **state) {
    (void)state;
    check_points(1, OC_LESS_EQUAL, 32);
    check_points(4, OC_ALWAYS, 32);
}

/* Each is binned to every tile of a large target: more entries than there is memory for. */
static void bins_can_overflow(void **state) {
    (void)state;
    enum { SIZE = OC_MAX_IMAGE_SIZE, CLEARS = 140 };
    oc_context *context;
    uint8_t *stencil = malloc((size_t)SIZE * SIZE);
    assert_non_null(stencil);
    assert_ok(oc_context_create(&(oc_context_desc){.threads = 2}, &context));
    assert_ok(oc_set_target(context, &(oc_target){.stencil = {stencil, SIZE, SIZE, OC_STENCIL8}}));
    for (int n = 1; n <= CLEARS; n++)
        assert_ok(oc_clear(context, &(oc_clear_desc){OC_CLEAR_STENCIL, .stencil = (uint8_t)n}));
    assert_ok(oc_finish(context));
    for (size_t i = 0; i < (size_t)SIZE * SIZE; i += 4099) assert_int_equal(stencil[i], CLEARS);
    oc_context_destroy(context);
    free(stencil);
}

/* The more tiles and threads, the shorter the chunks that bins are made of. Point n goes to pixel n
 * modulo SIDE of the first row, so each bin is thousands long. */
static void order_holds_in_chunks_of_every_size(void **state) {
    (void)state;
    enum { POINTS = 40 * SIDE, HEIGHT = 2048, WIDEST = 4096 };
    static float positions[POINTS][2], colors[POINTS][4];
    for (int n = 0; n < POINTS; n++) {
        memcpy(positions[n], (float[]){(float)(n % SIDE) + 0.5f, 0.5f}, sizeof *positions);
        color_of_number(n, colors[n]);
    }
    oc_geometry points = geometry_of(OC_POINTS, positions[0], 2, POINTS);
    points.arrays[OC_COLOR] = (oc_array){colors[0], 4};
    oc_pipeline_desc desc = in_window;
    desc.depth.compare = OC_ALWAYS;
    uint8_t(*picture)[4] = calloc((size_t)WIDEST * HEIGHT, sizeof *picture);
    assert_non_null(picture);
    oc_context *context;
    assert_ok(oc_context_create(&(oc_context_desc){.threads = OC_MAX_THREADS}, &context));

    const int widths[] = {WIDEST, WIDEST / 8, WIDEST / 2};
    for (int i = 0; i < 3; i++) {
        memset(picture, 0, SIDE * sizeof *picture);
        assert_ok(oc_set_target(context, &(oc_target){{picture, widths[i], HEIGHT}}));
        queue_with(context, &desc, (oc_draw_desc){.geometry = &points});
        assert_ok(oc_finish(context));
        assert_int_equal(oc_take_stats(context).fragments, POINTS);
        for (int x = 0; x < SIDE; x++)
            assert_int_equal(number_of_color(picture[x]), POINTS - SIDE + x);
    }
    oc_context_destroy(context);
    free(picture);
}

static void noted_tiles_are_not_cleared_again(void **state) {
    (void)state;
    static float depth[SIDE][SIDE];
    static const float corner[] = {3.5f, 3.5f, 0.25f};
    uint64_t *notes = calloc(oc_note_count(SIDE, SIDE), sizeof *notes);
    oc_geometry point = geometry_of(OC_POINTS, corner, 3, 1);
    oc_context *context;
    assert_ok(oc_context_create(NULL, &context));
    assert_ok(oc_set_target(
        context, &(oc_target){.depth = {depth, SIDE, SIDE, OC_DEPTH32}, .notes = {NULL, notes}}));
    const float cleared_to[] = {1, 1, 1, 0.5f, 0.5f};
    for (int frame = 0; frame < 5; frame++) {
        /* Changed behind the context's back, this shows whether its tile is written. */
        depth[SIDE - 1][SIDE - 1] = -1;
        assert_ok(oc_clear(context, &(oc_clear_desc){.depth = &cleared_to[frame]}));
        assert_ok(oc_finish(context));
        assert_true(depth[3][3] == cleared_to[frame]);
        assert_true(depth[SIDE - 1][SIDE - 1] ==
                    (frame == 0 || frame == 3 ? cleared_to[frame] : -1));
        if (frame == 1) continue;
        queue_with(context, &in_window, (oc_draw_desc){.geometry = &point});
        assert_ok(oc_finish(context));
        assert_true(depth[3][3] == 0.25f && depth[3][4] == cleared_to[frame]);
    }
    oc_context_destroy(context);
    free(notes);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(depth_lasts_without_a_depth_image),
        cmocka_unit_test(order_holds_through_thousands_of_states),
        cmocka_unit_test(bins_can_overflow),
        cmocka_unit_test(order_holds_in_chunks_of_every_size),
        cmocka_unit_test(noted_tiles_are_not_cleared_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
