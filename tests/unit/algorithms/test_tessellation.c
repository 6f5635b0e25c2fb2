/* Tessellation. The triangles of any ear clipper add up to the polygon if areas are signed, so they
 * tile it exactly if none is wound the wrong way. */
#include "figures.h"
#include "support/faults.h"

enum { MANY = 10000 };

static double points[MANY][2];
static int triangles[MANY][3];

static double turn(const double *a, const double *b, const double *c) {
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

static double twice_area(int count) {
    double sum = 0;
    for (int i = 2; i < count; i++) sum += turn(points[0], points[i - 1], points[i]);
    return sum;
}

/* Returns how many triangles have no area. */
static int assert_triangles_tile(int count) {
    double whole = twice_area(count), sum = 0;
    int empty = 0;
    for (int i = 0; i < count - 2; i++) {
        const int *corners = triangles[i];
        for (int k = 0; k < 3; k++) assert_in_range(corners[k], 0, count - 1);
        double part = turn(points[corners[0]], points[corners[1]], points[corners[2]]);
        assert_true(part * whole >= 0);
        empty += part == 0;
        sum += part;
    }
    assert_near(sum, whole, 1e-9 * fabs(whole));
    return empty;
}

static int assert_tiles(int count) {
    assert_int_equal(oc_tessellate(*points, 2, count, *triangles), OC_OK);
    return assert_triangles_tile(count);
}

static void set_point(int index, double x, double y) {
    points[index][0] = x;
    points[index][1] = y;
}

static void a_convex_polygon_becomes_a_fan(void **state) {
    (void)state;
    const int fan[] = {0, 1, 2, 0, 2, 3, 0, 3, 4};
    assert_int_equal(oc_tessellate((double[]){0, 0, 0, 2, 1, 3, 2, 2, 2, 0}, 2, 5, *triangles),
                     OC_OK);
    assert_memory_equal(triangles, fan, sizeof fan);
}

static void corners_on_a_straight_side_give_no_empty_triangle(void **state) {
    (void)state;
    const double square[] = {0, 0, 1, 0, 2, 0, 2, 1, 2, 2, 1, 2, 0, 2, 0, 1};
    memcpy(points, square, sizeof square);
    assert_int_equal(assert_tiles(8), 0);
}

static void a_keyhole_leaves_its_hole_open(void **state) {
    (void)state;
    const double keyhole[] = {0, 0, 4, 0, 4, 4, 0, 4, 0, 0, 1, 1, 1, 3, 3, 3, 3, 1, 1, 1};
    for (int first = 0; first < 10; first++) {
        for (int i = 0; i < 10; i++)
            set_point((first + i) % 10, keyhole[2 * i], keyhole[2 * i + 1]);
        assert_near(twice_area(10), 24, 0);
        assert_tiles(10);
    }
}

static void slits_and_touching_corners_in_either_direction(void **state) {
    (void)state;
    seeded random = {8};
    for (int round = 0; round < 4000; round++) {
        polyomino shape = random_polyomino(&random);
        int count = 0;
        for (int i = 0; i < shape.corner_count; i++) {
            const double *corner = shape.outline[i];
            for (int copy = seeded_one_in(&random, 30) ? 2 : 1; copy > 0; copy--)
                set_point(count++, round % 2 ? corner[0] : -corner[0], corner[1]);
        }
        assert_near(fabs(twice_area(count)), 2 * shape.area, 0);
        assert_tiles(count);
    }
}

static bool edges_cross(int first, int second, int count) {
    const double *a = points[first], *b = points[first + 1];
    const double *c = points[second], *d = points[(second + 1) % count];
    return turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
}

/* Reversing the stretch between two edges that cross shortens the outline, so this ends. */
static void untangle(int count) {
    for (bool tangled = true; tangled;) {
        tangled = false;
        for (int first = 0; first < count; first++) {
            for (int second = first + 2; second < count; second++) {
                if (!edges_cross(first, second, count)) continue;
                tangled = true;
                for (int low = first + 1, high = second; low < high; low++, high--) {
                    double x = points[low][0], y = points[low][1];
                    set_point(low, points[high][0], points[high][1]);
                    set_point(high, x, y);
                }
            }
        }
    }
}

static void simple_polygons_in_any_plane(void **state) {
    (void)state;
    enum { MOST = 80 };
    seeded random = {9};
    for (int round = 0; round < 600; round++) {
        int count = seeded_int(&random, 4, MOST);
        for (int i = 0; i < 2 * count; i++) points[i / 2][i % 2] = seeded_double(&random, -1, 1);
        untangle(count);

        int dimensions = 2 + round % 3;
        double placed[4 * MOST];
        for (int axis = 0; axis < dimensions; axis++) {
            double along_x = seeded_double(&random, -1, 1), along_y = seeded_double(&random, -1, 1);
            for (int i = 0; i < count; i++)
                placed[i * dimensions + axis] = along_x * points[i][0] + along_y * points[i][1] + 7;
        }
        assert_int_equal(oc_tessellate(placed, dimensions, count, *triangles), OC_OK);
        assert_int_equal(assert_triangles_tile(count), 0);
    }
}

static void ten_thousand_corners(void **state) {
    (void)state;
    for (int i = 0; i < MANY; i++) { /* a star */
        double angle = 2 * M_PI * i / MANY, radius = i % 2 ? 1 : 100;
        set_point(i, radius * cos(angle), radius * sin(angle));
    }
    assert_tiles(MANY);

    for (int i = 0; i < MANY - 2; i++) set_point(i, i, i % 2 ? 1 : 500); /* a comb */
    set_point(MANY - 2, MANY, 0);
    set_point(MANY - 1, 0, 0);
    assert_tiles(MANY);

    for (int i = 0; i < MANY / 2; i++) { /* a spiral band */
        double angle = i * 0.05, radius = 10 + angle;
        set_point(i, radius * cos(angle), radius * sin(angle));
        set_point(MANY - 1 - i, (radius - 3) * cos(angle), (radius - 3) * sin(angle));
    }
    assert_tiles(MANY);
}

static void tangles_and_nan_still_use_every_corner(void **state) {
    (void)state;
    seeded random = {10};
    for (int round = 0; round < 300; round++) {
        int count = round ? seeded_int(&random, 3, 100) : MANY;
        for (int i = 0; i < 2 * count; i++) points[i / 2][i % 2] = seeded_int(&random, 0, 4);
        if (round % 10 == 9) points[1][1] = NAN;
        assert_int_equal(oc_tessellate(*points, 2, count, *triangles), OC_OK);

        bool used[MANY] = {false};
        for (int i = 0; i < 3 * (count - 2); i++) {
            assert_in_range(triangles[i / 3][i % 3], 0, count - 1);
            used[triangles[i / 3][i % 3]] = true;
        }
        for (int i = 0; i < count; i++) assert_true(used[i]);
    }
}

static void only_large_polygons_need_memory(void **state) {
    (void)state;
    for (int i = 0; i < 65; i++) set_point(i, i, i % 2);
    fault_arm_from(FAULT_ALLOCATION, 1);
    oc_status small = oc_tessellate(*points, 2, 64, *triangles);
    oc_status large = oc_tessellate(*points, 2, 65, *triangles);
    fault_disarm(FAULT_ALLOCATION);
    assert_int_equal(small, OC_OK);
    assert_int_equal(large, OC_ERROR_MEMORY);
    assert_int_equal(oc_tessellate(*points, 2, 2, *triangles), OC_ERROR_ARGUMENT);
    assert_int_equal(oc_tessellate(*points, 5, 3, *triangles), OC_ERROR_ARGUMENT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_convex_polygon_becomes_a_fan),
        cmocka_unit_test(corners_on_a_straight_side_give_no_empty_triangle),
        cmocka_unit_test(a_keyhole_leaves_its_hole_open),
        cmocka_unit_test(slits_and_touching_corners_in_either_direction),
        cmocka_unit_test(simple_polygons_in_any_plane),
        cmocka_unit_test(ten_thousand_corners),
        cmocka_unit_test(tangles_and_nan_still_use_every_corner),
        cmocka_unit_test(only_large_polygons_need_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
