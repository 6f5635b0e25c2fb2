/* The four line clippers, against worked examples and against clipping done in whole numbers. */
#include "exact.h"
#include "figures.h"

enum { CLIPPERS = 4, ROUNDS = 60000, MAX_STEPS = 16 };

/* How often the hard cases came up. */
typedef struct census {
    int rejected, cut, touching;
} census;

static void check_exactly(const oc_clip_region *region, oc_clip_vertex given[2], census *seen) {
    given[1].attributes[OC_CLIP_ATTRIBUTES - 1] = 1;
    ratio t[2];
    bool visible = clip_exactly(region, given, t);
    seen->rejected += !visible;
    seen->cut += visible && (t[0].over > 0 || t[1].over < t[1].under);
    seen->touching += visible && !is_less(t[0], t[1]);

    for (int clipper = 0; clipper < CLIPPERS; clipper++) {
        oc_clip_vertex ends[2] = {given[0], given[1]};
        assert_int_equal(oc_clip_line(clipper, region, ends, NULL), visible);
        for (int end = 0; visible && end < 2; end++) {
            for (int i = 0; i < 4; i++)
                assert_near(ends[end].position[i],
                            value_at(t[end], given[0].position[i], given[1].position[i]), 0);
            assert_near(ends[end].attributes[0], 0, 0);
            assert_near(ends[end].attributes[OC_CLIP_ATTRIBUTES - 1], value_at(t[end], 0, 1), 0);
        }
    }
}

static void assert_all_kinds_seen(census seen) {
    assert_true(seen.rejected > 500 && seen.cut > 500 && seen.touching > 50);
}

/* On so small a grid, many ends lie on the boundary and many segments graze a corner. */
static void check_on_grid(const oc_clip_region *region, int dimensions) {
    seeded random = {2};
    census seen = {0};
    for (int round = 0; round < ROUNDS; round++) {
        oc_clip_vertex ends[2] = {vertex_2d(0, 0), vertex_2d(0, 0)};
        for (int i = 0; i < 2 * dimensions; i++)
            ends[i % 2].position[i / 2] = seeded_int(&random, -7, 7);
        if (seeded_one_in(&random, 20)) ends[1] = ends[0];
        check_exactly(region, ends, &seen);
    }
    assert_all_kinds_seen(seen);
}

static void exact_on_a_window(void **state) {
    (void)state;
    oc_clip_region window = oc_region_window(-2, -1, 3, 4), sliver = oc_region_window(1, -3, 1, 3);
    check_on_grid(&window, 2);
    check_on_grid(&sliver, 2);
}

static void exact_on_a_convex_window(void **state) {
    (void)state;
    oc_clip_region window;
    assert_int_equal(oc_region_convex((double[]){-4, -1, 1, -4, 5, 0, 2, 3, -3, 4}, 5, &window),
                     OC_OK);
    check_on_grid(&window, 2);
}

static void exact_on_a_box(void **state) {
    (void)state;
    oc_clip_region box = oc_region_box((double[]){-2, -1, -4}, (double[]){3, 4, 1});
    check_on_grid(&box, 3);
}

/* Half of the ends have w < 0. */
static void exact_in_clip_coordinates(void **state) {
    (void)state;
    seeded random = {3};
    census seen = {0};
    for (int round = 0; round < 2 * ROUNDS; round++) {
        oc_clip_region region = frustum_with_planes(&random, round % 7);
        int reach = round % 3 ? 4 : 10000;
        oc_clip_vertex ends[2];
        for (int end = 0; end < 2; end++) ends[end] = grid_vertex_4d(&random, reach);
        check_exactly(&region, ends, &seen);
    }
    assert_all_kinds_seen(seen);
}

/* Worked examples */

static void assert_clips_to(const oc_clip_region *region, const double given[4],
                            const double expected[4]) {
    for (int clipper = 0; clipper < CLIPPERS; clipper++) {
        oc_clip_vertex ends[2] = {vertex_2d(given[0], given[1]), vertex_2d(given[2], given[3])};
        assert_int_equal(oc_clip_line(clipper, region, ends, NULL), expected != NULL);
        if (!expected) continue;
        assert_at(&ends[0], expected[0], expected[1]);
        assert_at(&ends[1], expected[2], expected[3]);
    }
}

static void the_lecture_examples(void **state) {
    (void)state;
    oc_clip_region window = oc_region_window(2, 2, 4, 4);
    assert_clips_to(&window, (double[]){5, 3, 6, 2}, NULL);
    assert_clips_to(&window, (double[]){3, 3, 5, 2}, (double[]){3, 3, 4, 2.5});
    assert_clips_to(&window, (double[]){1, 3, 5, 2}, (double[]){2, 2.75, 4, 2.25});
    assert_clips_to(&window, (double[]){5, 2, 1, 3}, (double[]){4, 2.25, 2, 2.75});
}

static void far_ends_are_cut_on_the_boundary(void **state) {
    (void)state;
    oc_clip_region window = oc_region_window(2, 2, 4, 4);
    assert_clips_to(&window, (double[]){-1e30, 3, 1e30, 3}, (double[]){2, 3, 4, 3});
    assert_clips_to(&window, (double[]){-1e30, 3, 5, 3}, (double[]){2, 3, 4, 3});
    assert_clips_to(&window, (double[]){-1e30, 3, 1, 3}, NULL);
    assert_clips_to(&window, (double[]){3, 3, INFINITY, 3}, NULL);
    assert_clips_to(&window, (double[]){NAN, 3, 3, 3}, NULL);
}

/* Tenths are not exact as doubles, so rounding decides which side of a corner these pass. */
static void a_diagonal_does_not_slip_through_the_corners(void **state) {
    (void)state;
    seeded random = {4};
    for (int round = 0; round < ROUNDS; round++) {
        int x = seeded_int(&random, -50, 50), y = seeded_int(&random, -50, 50);
        int width = seeded_int(&random, 1, 9), height = seeded_int(&random, 1, 9);
        int before = seeded_int(&random, 1, 9), after = seeded_int(&random, 2, 9);
        double corners[2][2] = {{x / 10.0, y / 10.0}, {(x + width) / 10.0, (y + height) / 10.0}};
        oc_clip_region window =
            oc_region_window(corners[0][0], corners[0][1], corners[1][0], corners[1][1]);
        oc_clip_vertex ends[2] = {
            vertex_2d((x - before * width) / 10.0, (y - before * height) / 10.0),
            vertex_2d((x + after * width) / 10.0, (y + after * height) / 10.0)};

        assert_true(oc_clip_line(round % CLIPPERS, &window, ends, NULL));
        for (int end = 0; end < 2; end++) {
            assert_true(oc_clip_point(&window, ends[end].position));
            assert_near(ends[end].position[0], corners[end][0], 1e-12);
            assert_near(ends[end].position[1], corners[end][1], 1e-12);
        }
    }
}

/* Logs */

typedef struct history {
    oc_clip_log log;
    oc_clip_step steps[MAX_STEPS];
    int count;
} history;

static void remember(void *user, const oc_clip_step *step) {
    history *past = user;
    assert_true(past->count < MAX_STEPS);
    past->steps[past->count++] = *step;
}

static history watch(oc_line_clipper clipper, double x0, double y0, double x1, double y1) {
    history past = {0};
    oc_clip_log log = {remember, &past};
    oc_clip_region window = oc_region_window(2, 2, 4, 4);
    oc_clip_line(clipper, &window, (oc_clip_vertex[]){vertex_2d(x0, y0), vertex_2d(x1, y1)}, &log);
    past.log = (oc_clip_log){.intersections = log.intersections, .divisions = log.divisions};
    return past;
}

static void a_trivial_reject_shows_both_codes(void **state) {
    (void)state;
    history past = watch(OC_COHEN_SUTHERLAND, 5, 3, 6, 2);
    assert_int_equal(past.count, 2);
    assert_int_equal(past.steps[0].outcodes[0], 0x2);
    assert_int_equal(past.steps[0].outcodes[1], 0x2);
    assert_int_equal(past.steps[1].event, OC_STEP_REJECT_OUTSIDE);
    assert_int_equal(past.log.intersections, 0);
}

static void cohen_sutherland_takes_edges_from_the_highest_bit(void **state) {
    (void)state;
    history past = watch(OC_COHEN_SUTHERLAND, -1, 5, 7, 1);
    const int planes[] = {3, 0, 2, 1};
    const unsigned codes[][2] = {{0x1, 0x6}, {0, 0x6}, {0, 0x2}, {0, 0}};
    const double t[] = {0.25, 0.375, 0.75, 0.625};
    assert_int_equal(past.count, 6);
    for (int i = 0; i < 4; i++) {
        assert_int_equal(past.steps[i + 1].plane, planes[i]);
        assert_memory_equal(past.steps[i + 1].outcodes, codes[i], sizeof codes[i]);
        assert_near(past.steps[i + 1].t, t[i], 0);
    }
}

static void each_clipper_does_its_own_amount_of_work(void **state) {
    (void)state;
    const struct {
        oc_line_clipper clipper;
        double segment[4];
        long intersections, divisions;
    } cases[] = {
        {OC_COHEN_SUTHERLAND, {-1, 5, 7, 1}, 4, 4}, {OC_COHEN_SUTHERLAND, {3, 3, 4, 2}, 0, 0},
        {OC_LIANG_BARSKY, {-1, 5, 7, 1}, 2, 2},     {OC_LIANG_BARSKY, {0, 3, 3, 6}, 0, 0},
        {OC_CYRUS_BECK, {-1, 5, 7, 1}, 2, 4},       {OC_CYRUS_BECK, {0, 3, 3, 6}, 0, 4},
        {OC_NAIVE_CLIPPER, {3, 3, 4, 2}, 4, 4},     {OC_NAIVE_CLIPPER, {0, 3, 9, 3}, 2, 2},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const double *at = cases[i].segment;
        history past = watch(cases[i].clipper, at[0], at[1], at[2], at[3]);
        assert_int_equal(past.log.intersections, cases[i].intersections);
        assert_int_equal(past.log.divisions, cases[i].divisions);
    }
}

static void liang_barsky_stops_at_the_first_plane_that_rejects(void **state) {
    (void)state;
    history past = watch(OC_LIANG_BARSKY, 0, 0, 1, 9);
    assert_int_equal(past.count, 1);
    assert_int_equal(past.steps[0].event, OC_STEP_REJECT_OUTSIDE);

    past = watch(OC_LIANG_BARSKY, 3, 0, 7, 4); /* leaves at x = 4 before it enters at y = 2 */
    assert_int_equal(past.count, 4);
    assert_int_equal(past.steps[3].event, OC_STEP_REJECT_EMPTY);
    assert_near(past.steps[3].range[0], 0.5, 0);
    assert_near(past.steps[3].range[1], 0.25, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exact_on_a_window),
        cmocka_unit_test(exact_on_a_convex_window),
        cmocka_unit_test(exact_on_a_box),
        cmocka_unit_test(exact_in_clip_coordinates),
        cmocka_unit_test(the_lecture_examples),
        cmocka_unit_test(far_ends_are_cut_on_the_boundary),
        cmocka_unit_test(a_diagonal_does_not_slip_through_the_corners),
        cmocka_unit_test(a_trivial_reject_shows_both_codes),
        cmocka_unit_test(cohen_sutherland_takes_edges_from_the_highest_bit),
        cmocka_unit_test(each_clipper_does_its_own_amount_of_work),
        cmocka_unit_test(liang_barsky_stops_at_the_first_plane_that_rejects),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
