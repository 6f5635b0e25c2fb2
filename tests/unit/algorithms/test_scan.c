/* Lines and polygon fill, against a test of each pixel by itself in whole numbers. */
#include "exact.h"
#include "support/faults.h"
#include "support/seeded.h"
#include "support/unit.h"

#include <outcode/scan.h>
#include <stdlib.h>

enum { SIZE = 24, MAX_POINTS = 30, MAX_STEPS = 64 };

/* Lines */

typedef struct line_check {
    oc_scan_point from, to;
    int64_t plotted;
} line_check;

static int64_t floor_divide(int64_t numerator, int64_t denominator) {
    return numerator / denominator - (numerator % denominator < 0);
}

static int64_t steps_of(const line_check *line) {
    int64_t dx = llabs((int64_t)line->to.x - line->from.x);
    int64_t dy = llabs((int64_t)line->to.y - line->from.y);
    return dx > dy ? dx : dy;
}

/* Each coordinate is that of the true line, rounded with halves going up. */
static void check_pixel(void *user, int x, int y) {
    line_check *line = user;
    int64_t steps = steps_of(line) ? steps_of(line) : 1, step = line->plotted++;
    int64_t dx = (int64_t)line->to.x - line->from.x, dy = (int64_t)line->to.y - line->from.y;
    assert_int_equal(x, line->from.x + floor_divide(2 * dx * step + steps, 2 * steps));
    assert_int_equal(y, line->from.y + floor_divide(2 * dy * step + steps, 2 * steps));
}

static void check_line(oc_scan_point from, oc_scan_point to) {
    line_check dda = {from, to}, bresenham = {from, to};
    oc_scan_dda(from, to, check_pixel, &dda, NULL);
    oc_scan_bresenham(from, to, check_pixel, &bresenham, NULL);
    assert_int_equal(dda.plotted, steps_of(&dda) + 1);
    assert_int_equal(bresenham.plotted, steps_of(&dda) + 1);
}

static void lines_take_the_nearest_pixels_in_every_octant(void **state) {
    (void)state;
    for (int y = -30; y <= 30; y++)
        for (int x = -30; x <= 30; x++) check_line((oc_scan_point){3, -2}, (oc_scan_point){x, y});
}

static void long_and_distant_lines_do_not_drift(void **state) {
    (void)state;
    seeded random = {11};
    for (int round = 0; round < 40; round++) {
        oc_scan_point to = {seeded_int(&random, -32768, 32768)};
        to.y = seeded_int(&random, -32768, 32768);
        check_line((oc_scan_point){0, 0}, to);
    }
    check_line((oc_scan_point){INT32_MAX - 9, INT32_MIN + 4},
               (oc_scan_point){INT32_MAX, INT32_MIN});
}

typedef struct history {
    oc_scan_step steps[MAX_STEPS];
    int count;
} history;

static void remember(void *user, const oc_scan_step *step) {
    history *past = user;
    assert_true(past->count < MAX_STEPS);
    past->steps[past->count++] = *step;
}

static void count_pixel(void *user, int x, int y) {
    (void)x, (void)y;
    ++*(int *)user;
}

static void bresenham_reports_its_decisions(void **state) {
    (void)state;
    const int64_t decisions[] = {-1, 3, -3, 1, -5}; /* from 2 dy - dx, by 2 dy or 2 dy - 2 dx */
    history past = {0};
    int plotted = 0;
    oc_scan_bresenham((oc_scan_point){0, 0}, (oc_scan_point){5, 2}, count_pixel, &plotted,
                      &(oc_scan_log){remember, &past});
    assert_int_equal(past.count, 6);
    for (int i = 0; i < 5; i++) assert_int_equal(past.steps[i].decision, decisions[i]);
}

static void a_steep_line_stepped_along_x_has_gaps(void **state) {
    (void)state;
    history past = {0};
    int plotted = 0;
    oc_scan_dda_along_x((oc_scan_point){1, 1}, (oc_scan_point){4, 10}, count_pixel, &plotted,
                        &(oc_scan_log){remember, &past});
    assert_int_equal(plotted, 4);
    for (int i = 0; i < 4; i++) {
        assert_int_equal(past.steps[i].x, 1 + i);
        assert_int_equal(past.steps[i].y, 1 + 3 * i);
        assert_true(past.steps[i].exact == 1 + 3 * i);
    }
}

/* Polygons */

typedef struct coverage {
    int counts[SIZE][SIZE];
} coverage;

static void add_span(void *user, int y, int x_begin, int x_end) {
    coverage *covered = user;
    assert_in_range(y, 0, SIZE - 1);
    assert_true(x_begin < x_end);
    for (int x = x_begin < 0 ? 0 : x_begin; x < x_end && x < SIZE; x++) covered->counts[y][x]++;
}

static void check_fill(const oc_scan_polygon *polygon, int y_begin, int y_end) {
    coverage covered = {0};
    assert_int_equal(oc_scan_fill(polygon, y_begin, y_end, add_span, &covered, NULL), OC_OK);
    for (int y = 0; y < SIZE; y++) {
        for (int x = 0; x < SIZE; x++) {
            int winding = y >= y_begin && y < y_end ? winding_at(polygon, x, y) : 0;
            assert_int_equal(covered.counts[y][x],
                             polygon->rule == OC_NON_ZERO ? winding != 0 : winding & 1);
        }
    }
}

/* Coordinates are multiples of `unit`, from `low` to `high` units. */
static void check_random_fills(int unit, int low, int high) {
    seeded random = {12};
    for (int round = 0; round < 600; round++) {
        oc_scan_point points[MAX_POINTS];
        int sizes[3];
        for (int i = 0; i < 3; i++) sizes[i] = seeded_int(&random, 0, MAX_POINTS / 3);
        for (int i = 0; i < MAX_POINTS; i++) {
            points[i].x = unit * seeded_int(&random, low, high);
            points[i].y = unit * seeded_int(&random, low, high);
        }
        oc_scan_polygon polygon = {points, sizes, 1 + round % 3, round % 2};
        check_fill(&polygon, round % 5, SIZE - round % 7);
    }
}

static void crossing_and_nested_contours_by_both_rules(void **state) {
    (void)state;
    check_random_fills(1, -1000, 7000);
}

static void centres_on_edges_follow_the_tie_rule(void **state) {
    (void)state;
    check_random_fills(OC_SUBPIXELS / 2, -4, 2 * SIZE);

    const oc_scan_point square[] = {{128, 128}, {640, 128}, {640, 640}, {128, 640}};
    coverage covered = {0}, expected = {{{1, 1}, {1, 1}}};
    oc_scan_fill(&(oc_scan_polygon){square, (int[]){4}, 1}, 0, SIZE, add_span, &covered, NULL);
    assert_memory_equal(&covered, &expected, sizeof covered);
}

static void exact_up_to_the_largest_coordinates(void **state) {
    (void)state;
    check_random_fills(OC_MAX_SCAN_COORDINATE, -1, 1);

    seeded random = {13};
    for (int round = 0; round < 500; round++) { /* a long edge through one pixel's centre */
        int reach = (round % 2 ? 1 << 23 : OC_MAX_SCAN_COORDINATE) - 4096;
        int x = seeded_int(&random, -reach, reach), y = seeded_int(&random, -reach, reach);
        int centre = 10 * OC_SUBPIXELS + OC_SUBPIXELS / 2 + round % 3 - 1;
        oc_scan_point points[] = {{centre + x, centre + y}, {centre - x, centre - y}, {-y, x}};
        check_fill(&(oc_scan_polygon){points, (int[]){3}, 1}, 0, SIZE);
    }
}

static void a_row_reports_its_edges_in_order(void **state) {
    (void)state;
    const oc_scan_point triangle[] = {{0, 0}, {1024, 0}, {0, 256}};
    history past = {0};
    coverage covered = {0};
    oc_scan_fill(&(oc_scan_polygon){triangle, (int[]){3}, 1}, 0, SIZE, add_span, &covered,
                 &(oc_scan_log){remember, &past});

    const oc_scan_event events[] = {OC_SCAN_ROW,      OC_SCAN_EDGE_ADDED,   OC_SCAN_EDGE_ADDED,
                                    OC_SCAN_CROSSING, OC_SCAN_CROSSING,     OC_SCAN_SPAN,
                                    OC_SCAN_ROW,      OC_SCAN_EDGE_DROPPED, OC_SCAN_EDGE_DROPPED};
    assert_int_equal(past.count, 9);
    for (int i = 0; i < 9; i++) assert_int_equal(past.steps[i].event, events[i]);
    assert_true(past.steps[3].edge == 2 && past.steps[3].exact == 0 && past.steps[3].winding == 1);
    assert_true(past.steps[4].edge == 1 && past.steps[4].exact == 2 && past.steps[4].winding == 0);
    assert_true(past.steps[5].x == 0 && past.steps[5].x_end == 2);
}

static oc_status fill_one_contour(const oc_scan_point *points, int size, oc_fill_rule rule) {
    coverage covered = {0};
    return oc_scan_fill(&(oc_scan_polygon){points, &size, 1, rule}, 0, SIZE, add_span, &covered,
                        NULL);
}

static void bad_polygons_and_no_memory_are_errors(void **state) {
    (void)state;
    oc_scan_point points[17] = {{0, 0}};
    assert_int_equal(fill_one_contour(NULL, 3, OC_EVEN_ODD), OC_ERROR_ARGUMENT);
    assert_int_equal(fill_one_contour(points, -1, OC_EVEN_ODD), OC_ERROR_ARGUMENT);
    assert_int_equal(fill_one_contour(points, 3, (oc_fill_rule)2), OC_ERROR_ARGUMENT);

    fault_arm_from(FAULT_ALLOCATION, 1);
    oc_status small = fill_one_contour(points, 16, OC_EVEN_ODD);
    oc_status large = fill_one_contour(points, 17, OC_EVEN_ODD);
    fault_disarm(FAULT_ALLOCATION);
    assert_int_equal(small, OC_OK);
    assert_int_equal(large, OC_ERROR_MEMORY);

    points[2].y = INT32_MIN;
    assert_int_equal(fill_one_contour(points, 3, OC_EVEN_ODD), OC_ERROR_LIMIT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_take_the_nearest_pixels_in_every_octant),
        cmocka_unit_test(long_and_distant_lines_do_not_drift),
        cmocka_unit_test(bresenham_reports_its_decisions),
        cmocka_unit_test(a_steep_line_stepped_along_x_has_gaps),
        cmocka_unit_test(crossing_and_nested_contours_by_both_rules),
        cmocka_unit_test(centres_on_edges_follow_the_tie_rule),
        cmocka_unit_test(exact_up_to_the_largest_coordinates),
        cmocka_unit_test(a_row_reports_its_edges_in_order),
        cmocka_unit_test(bad_polygons_and_no_memory_are_errors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
