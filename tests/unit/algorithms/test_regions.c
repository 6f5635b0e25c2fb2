/* Regions, outcodes, points and bounding boxes. */
#include "figures.h"

static void the_nine_regions_have_the_textbook_outcodes(void **state) {
    (void)state;
    const unsigned expected[3][3] = {{0x5, 0x4, 0x6}, {0x1, 0x0, 0x2}, {0x9, 0x8, 0xa}};
    oc_clip_region window = oc_region_window(2, 2, 4, 4);
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 3; column++) {
            oc_clip_vertex point = vertex_2d(1 + 2 * column, 1 + 2 * row);
            assert_int_equal(oc_outcode(&window, point.position), expected[row][column]);
            assert_int_equal(oc_clip_point(&window, point.position), row == 1 && column == 1);
        }
    }
}

static void the_boundary_is_inside(void **state) {
    (void)state;
    oc_clip_region window = oc_region_window(0.1, 0.2, 0.3, 0.7);
    assert_true(oc_clip_point(&window, (double[]){0.1, 0.7, 0, 1}));
    assert_true(oc_clip_point(&window, (double[]){0.3, 0.2, 0, 1}));
    assert_int_equal(oc_outcode(&window, (double[]){nextafter(0.1, 0), nextafter(0.7, 1), 0, 1}),
                     OC_OUT_LEFT | OC_OUT_TOP);
}

static void six_bit_outcodes_compare_with_w(void **state) {
    (void)state;
    oc_clip_region frustum = oc_region_frustum();
    assert_int_equal(oc_outcode(&frustum, (double[]){2, -2, 2, 2}), 0);
    assert_int_equal(oc_outcode(&frustum, (double[]){0, 0, -3, 2}), 0x10);
    assert_int_equal(oc_outcode(&frustum, (double[]){3, 0, 3, 2}), 0x22);
    assert_int_equal(oc_outcode(&frustum, (double[]){0, 0, 0, -1}), 0x3f);
    assert_int_equal(oc_outcode(&frustum, (double[]){0, NAN, 0, 1}), 0x3f);

    oc_clip_region box = oc_region_box((double[]){0, 1, 2}, (double[]){3, 4, 5});
    assert_int_equal(oc_outcode(&box, (double[]){1, 0, 6, 1}), OC_OUT_BOTTOM | OC_OUT_FAR);
}

static void a_convex_window_may_run_either_way(void **state) {
    (void)state;
    oc_clip_region left, right;
    assert_int_equal(oc_region_convex((double[]){0, 0, 4, 0, 0, 4}, 3, &left), OC_OK);
    assert_int_equal(oc_region_convex((double[]){0, 0, 0, 4, 4, 0}, 3, &right), OC_OK);
    for (int y = -1; y <= 5; y++) {
        for (int x = -1; x <= 5; x++) {
            unsigned below = y<0, beyond = x + y> 4, before = x < 0;
            oc_clip_vertex point = vertex_2d(x, y);
            assert_int_equal(oc_outcode(&left, point.position), below | beyond << 1 | before << 2);
            assert_int_equal(oc_outcode(&right, point.position), before | beyond << 1 | below << 2);
        }
    }
    const double in_a_row[] = {0.1, 0.1, 0.2, 0.4, 0.3, 0.7, 0, 1};
    assert_int_equal(oc_region_convex(in_a_row, 4, &left), OC_OK);
}

static void other_windows_are_refused(void **state) {
    (void)state;
    const double windows[][8] = {
        {0, 0, 4, 0, 1, 1, 0, 4},   /* concave */
        {0, 0, 4, 4, 4, 0, 0, 4},   /* crossed */
        {0, 0, 1, 1, 2, 2, 3, 3},   /* flat */
        {0, 0, 4, 0, 4, 0, 0, 4},   /* a repeated corner */
        {0, 0, 4, 0, 0, 0, 0, 4},   /* there and back, twice */
        {0, 0, 4, 0, 4, NAN, 0, 4}, /* not a number */
    };
    oc_clip_region region = {0};
    for (size_t i = 0; i < sizeof windows / sizeof *windows; i++)
        assert_int_equal(oc_region_convex(windows[i], 4, &region), OC_ERROR_ARGUMENT);
    const double twice_round[] = {0, 0, 4, 0, 0, 4, 0, 0, 4, 0, 0, 4};
    assert_int_equal(oc_region_convex(twice_round, 6, &region), OC_ERROR_ARGUMENT);
    assert_int_equal(oc_region_convex((double[66]){0}, 33, &region), OC_ERROR_LIMIT);
    assert_int_equal(region.count, 0);
}

static void a_box_has_the_outcodes_of_its_corners(void **state) {
    (void)state;
    seeded random = {1};
    for (int round = 0; round < 20000; round++) {
        oc_clip_region region = frustum_with_planes(&random, 6);
        double low[3], high[3];
        for (int axis = 0; axis < 3; axis++) {
            low[axis] = seeded_int(&random, -6, 6) / 4.0;
            high[axis] = low[axis] + seeded_int(&random, 0, 4) / 4.0;
        }
        unsigned any = 0, all = ~0u;
        for (int corner = 0; corner < 8; corner++) {
            double position[4] = {0, 0, 0, 1};
            for (int axis = 0; axis < 3; axis++)
                position[axis] = corner >> axis & 1 ? high[axis] : low[axis];
            any |= oc_outcode(&region, position);
            all &= oc_outcode(&region, position);
        }
        oc_box_outcodes outcodes = oc_clip_box(&region, low, high);
        assert_int_equal(outcodes.any, any);
        assert_int_equal(outcodes.all, all);
    }
}

static void an_unbounded_box_is_neither_accepted_nor_rejected(void **state) {
    (void)state;
    oc_clip_region frustum = oc_region_frustum();
    const double reaches[] = {INFINITY, NAN};
    for (int i = 0; i < 2; i++) {
        oc_box_outcodes outcodes =
            oc_clip_box(&frustum, (double[]){0, 0, 0}, (double[]){reaches[i], 0, 0});
        assert_int_not_equal(outcodes.any, 0);
        assert_int_equal(outcodes.all, 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_nine_regions_have_the_textbook_outcodes),
        cmocka_unit_test(the_boundary_is_inside),
        cmocka_unit_test(six_bit_outcodes_compare_with_w),
        cmocka_unit_test(a_convex_window_may_run_either_way),
        cmocka_unit_test(other_windows_are_refused),
        cmocka_unit_test(a_box_has_the_outcodes_of_its_corners),
        cmocka_unit_test(an_unbounded_box_is_neither_accepted_nor_rejected),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
