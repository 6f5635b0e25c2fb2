/* NaN, infinite, huge and degenerate input never crashes, hangs or writes outside the target. */
#include "contexts.h"
#include "frames/random_frame.h"

#include <float.h>
#include <math.h>

enum { WIDTH = 70, HEIGHT = 67, WILD_FRAMES = 150, FIRST_WILD_SEED = 1000 };

static const float GOOD[3][4] = {{-0.8f, -0.7f, 0, 1}, {0.9f, -0.5f, 0.2f, 1}, {0, 0.8f, -0.3f, 1}};

typedef struct fixture {
    oc_context *context;
    canvas picture;
    uint64_t blank;
} fixture;

static int set_up(void **state) {
    static fixture test;
    test.context = create_context(NULL, 2);
    canvas_desc target = {WIDTH, HEIGHT, 1, .color = true, .depth = true, .layout.padding = 5};
    assert_true(canvas_create(&target, &test.picture));
    assert_ok(oc_set_target(test.context, &test.picture.target));
    test.blank = canvas_hash(&test.picture);
    *state = &test;
    return 0;
}

static int tear_down(void **state) {
    fixture *test = *state;
    oc_context_destroy(test->context);
    return canvas_destroy(&test->picture) ? 0 : -1;
}

static void assert_counters_add_up(oc_stats stats) {
    assert_int_equal(stats.submitted,
                     stats.accepted + stats.clipped + stats.rejected + stats.culled);
}

static oc_stats draw(fixture *test, oc_pipeline_desc state, oc_topology topology,
                     const float *corners, int count) {
    oc_geometry geometry = {topology, .arrays[OC_POSITION] = {corners, 4}, .vertex_count = count};
    state.depth.compare = OC_ALWAYS;
    draw_in_state(test->context, &state, (oc_draw_desc){.geometry = &geometry});
    assert_ok(oc_finish(test->context));
    oc_stats stats = oc_take_stats(test->context);
    assert_counters_add_up(stats);
    return stats;
}

/* Draws the good point, segment and triangle with each coordinate in turn replaced by `value`, in
 * every clip mode and with every algorithm. Returns the counters' sums. */
static oc_stats draw_each_with(fixture *test, float value, unsigned disabled_planes) {
    static const oc_topology topologies[] = {OC_POINTS, OC_LINES, OC_TRIANGLES};
    oc_stats sums = {0};
    for (int way = 0; way < 24; way++) {
        oc_pipeline_desc state = {.clip = {way % 4, way / 4 % 4, disabled_planes},
                                  .polygon.rasterizer = way / 4 % 2,
                                  .line.raster = way / 8};
        for (int count = 1; count <= 3; count++) {
            for (int coordinate = 0; coordinate < 4 * count; coordinate++) {
                float corners[12];
                for (int i = 0; i < 12; i++)
                    corners[i] = i == coordinate ? value : GOOD[i / 4][i % 4];
                oc_stats stats = draw(test, state, topologies[count - 1], corners, count);
                assert_true(stats.fragments <= (uint64_t)WIDTH * HEIGHT);
                sums.submitted += stats.submitted;
                sums.rejected += stats.rejected;
                sums.fragments += stats.fragments;
            }
        }
    }
    return sums;
}

static void positions_that_are_not_finite_are_rejected(void **state) {
    fixture *test = *state;
    const float values[] = {NAN, -NAN, INFINITY, -INFINITY};
    for (int i = 0; i < 8; i++) {
        oc_stats sums = draw_each_with(test, values[i / 2], i % 2 ? 2 * OC_OUT_FAR - 1 : 0);
        assert_int_equal(sums.rejected, sums.submitted);
        assert_int_equal(sums.fragments, 0);
    }
    assert_int_equal(canvas_hash(&test->picture), test->blank);
}

static void extreme_positions_stay_inside_the_target(void **state) {
    const float values[] = {FLT_MAX, 1e30f, 0x1p31f, 1e7f, 1e-7f, FLT_MIN, FLT_TRUE_MIN, 0};
    for (size_t i = 0; i < sizeof values / sizeof *values; i++) {
        assert_true(draw_each_with(*state, values[i], 0).fragments > 0);
        assert_true(draw_each_with(*state, -values[i], 0).fragments > 0);
        assert_true(draw_each_with(*state, values[i], 2 * OC_OUT_FAR - 1).fragments > 0);
    }
}

static void a_huge_triangle_covers_the_target(void **state) {
    for (int exponent = 1; exponent < 38; exponent++) {
        float size = powf(10, exponent);
        const float corners[] = {-size, -size, 0, 1, size, -size, 0, 1, 0, size, 0, 1};
        for (oc_clip_mode mode = 0; mode <= OC_CLIP_OFF; mode++) {
            oc_stats stats =
                draw(*state, (oc_pipeline_desc){.clip.mode = mode}, OC_TRIANGLES, corners, 3);
            if (stats.fragments != (uint64_t)WIDTH * HEIGHT)
                fail_msg("size %g, clip mode %d: %d pixels", size, mode, (int)stats.fragments);
        }
    }
}

static void triangles_with_no_area_draw_nothing(void **state) {
    fixture *test = *state;
    static const float corners[][12] = {
        {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1},                     /* one point */
        {-0.5f, -0.5f, 0, 1, 0.7f, 0.2f, 0, 1, 0.7f, 0.2f, 0, 1}, /* two points */
        {-9, 0, 0, 1, 0, 0, 0, 1, 9, 0, 0, 1},                    /* along a row of pixel centres */
        {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0},                     /* nowhere */
        {1, 0, 0, 0, 0, 1, 0, 0, -1, -1, 0, 0},                   /* at infinity */
        {1, 1, 0, -2, -1, 1, 0, -2, 0, -1, 0, -2},                /* behind the eye */
    };
    for (size_t i = 0; i < sizeof corners / sizeof *corners; i++) {
        for (int way = 0; way < 8; way++) {
            oc_pipeline_desc desc = {.clip.mode = way % 4, .polygon.rasterizer = way / 4};
            assert_int_equal(draw(test, desc, OC_TRIANGLES, corners[i], 3).fragments, 0);
        }
    }
    assert_int_equal(canvas_hash(&test->picture), test->blank);
}

static void an_index_out_of_range_is_refused(void **state) {
    fixture *test = *state;
    const uint32_t bad[] = {3, 1u << 30, 1u << 31, UINT32_MAX};
    for (int i = 0; i < 4 * 99; i++) {
        uint32_t indices[99];
        for (int k = 0; k < 99; k++) indices[k] = k % 3;
        indices[i / 4] = bad[i % 4];
        oc_geometry geometry = {.arrays[OC_POSITION] = {GOOD[0], 4},
                                .vertex_count = 3,
                                .indices = indices,
                                .index_count = 99};
        oc_mesh *mesh = NULL;
        assert_int_equal(oc_mesh_create(&geometry, &mesh), OC_ERROR_INDEX);
        assert_int_equal(oc_draw(test->context, &(oc_draw_desc){.geometry = &geometry}),
                         OC_ERROR_INDEX);
    }
    assert_ok(oc_finish(test->context));
    assert_int_equal(canvas_hash(&test->picture), test->blank);
}

static void wild_frames_stay_inside_the_target(void **state) {
    (void)state;
    for (int isa = 0; oc_isa_name(isa); isa++) {
        oc_context *context = create_context(oc_isa_name(isa), 2);
        for (int i = 0; i < WILD_FRAMES; i++) {
            choices from = {.random = {FIRST_WILD_SEED * (isa + 1) + i}, .wild = true};
            frame_manner manner = {.layout = {i & 1, i & 2, i % 3}};
            frame_result frame = draw_random_frame(context, &from, &manner);
            assert_true(frame.guards_intact);
            assert_counters_add_up(frame.stats);
        }
        oc_context_destroy(context);
    }
}

#define WITH_TARGET(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        WITH_TARGET(positions_that_are_not_finite_are_rejected),
        WITH_TARGET(extreme_positions_stay_inside_the_target),
        WITH_TARGET(a_huge_triangle_covers_the_target),
        WITH_TARGET(triangles_with_no_area_draw_nothing),
        WITH_TARGET(an_index_out_of_range_is_refused),
        cmocka_unit_test(wild_frames_stay_inside_the_target),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
