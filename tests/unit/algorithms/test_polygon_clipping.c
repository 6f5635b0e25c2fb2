/* Sutherland-Hodgman, and concave polygons that fall into pieces. */
#include "figures.h"
#include "support/faults.h"

enum { ROOM = 3 + OC_MAX_REGION_PLANES, ROUNDS = 20000 };

typedef struct polygon {
    oc_clip_vertex vertices[ROOM];
    int count;
} polygon;

static polygon clipped(const oc_clip_region *region, oc_clip_vertex a, oc_clip_vertex b,
                       oc_clip_vertex c) {
    polygon result = {{a, b, c}};
    oc_clip_vertex scratch[ROOM];
    result.count = oc_clip_polygon(region, result.vertices, 3, scratch, NULL);
    return result;
}

static double area_of(const oc_clip_vertex *vertices, int count) {
    double twice = 0;
    for (int i = 0; i < count; i++) {
        const double *from = vertices[i].position, *to = vertices[(i + 1) % count].position;
        twice += from[0] * to[1] - from[1] * to[0];
    }
    return twice / 2;
}

static double distance_to(const double plane[4], const double position[4]) {
    double sum = 0;
    for (int i = 0; i < 4; i++) sum += plane[i] * position[i];
    return sum;
}

static oc_clip_vertex random_vertex(seeded *random) {
    oc_clip_vertex vertex = {0};
    for (int i = 0; i < 3; i++) vertex.position[i] = seeded_double(random, -2, 2);
    vertex.position[3] = seeded_double(random, -1, 3);
    return vertex;
}

static void a_triangle_can_become_a_heptagon(void **state) {
    (void)state;
    oc_clip_region window = oc_region_window(0, 0, 8, 8);
    polygon result = clipped(&window, vertex_2d(1, 1), vertex_2d(13, 1), vertex_2d(1, 13));
    assert_int_equal(result.count, 5);
    assert_near(area_of(result.vertices, 5), 49 - 2, 0);

    result = clipped(&window, vertex_2d(-2, -2), vertex_2d(12, 2), vertex_2d(2, 12));
    assert_int_equal(result.count, 7);
    /* The square, less two corners of 3 by 6/7 and one of 2 by 2. */
    assert_near(area_of(result.vertices, 7), 64 - 18.0 / 7 - 2, 1e-13);
}

static void the_boundary_keeps_vertices_once_and_no_slivers(void **state) {
    (void)state;
    oc_clip_region window = oc_region_window(0, 0, 4, 4);
    assert_int_equal(clipped(&window, vertex_2d(0, 0), vertex_2d(4, 0), vertex_2d(4, 4)).count, 3);
    assert_int_equal(clipped(&window, vertex_2d(4, 1), vertex_2d(6, 3), vertex_2d(2, 3)).count, 3);
    assert_int_equal(clipped(&window, vertex_2d(4, 1), vertex_2d(6, 2), vertex_2d(4, 3)).count, 0);

    polygon around = clipped(&window, vertex_2d(0, 0), vertex_2d(8, 0), vertex_2d(0, 8));
    assert_int_equal(around.count, 4);
    assert_near(area_of(around.vertices, 4), 16, 0);
}

static void what_is_inside_comes_through_unchanged(void **state) {
    (void)state;
    oc_clip_region frustum = oc_region_frustum();
    oc_clip_vertex corners[3] = {{{0.1, -0.0, 0.3, 1}, {0.7}}, {{1, 1, -1, 1}}, {{0, 2, 0, 3}}};
    polygon result = clipped(&frustum, corners[0], corners[1], corners[2]);
    assert_int_equal(result.count, 3);
    assert_memory_equal(result.vertices, corners, sizeof corners);

    corners[1].position[2] = NAN;
    assert_int_equal(clipped(&frustum, corners[0], corners[1], corners[2]).count, 0);
}

/* Attributes 0 to 2 are a point's weights in its triangle. This is the signed area, in weights 1
 * and 2, between an edge and a point: positive if the point is on the inner side. */
static double weight_side(const double *from, const double *to, const double *weights) {
    return (to[1] - from[1]) * (weights[2] - from[2]) - (to[2] - from[2]) * (weights[1] - from[1]);
}

static void mix(const oc_clip_vertex corners[3], const double *weights, double position[4]) {
    for (int i = 0; i < 4; i++) {
        position[i] = 0;
        for (int corner = 0; corner < 3; corner++)
            position[i] += weights[corner] * corners[corner].position[i];
    }
}

/* A point of the triangle is in the result if, and only if, it is in the region. */
static bool check_sample(const oc_clip_region *region, const oc_clip_vertex corners[3],
                         const polygon *result, seeded *random) {
    double weights[3], position[4];
    weights[1] = seeded_double(random, 0, 1);
    weights[2] = seeded_double(random, 0, 1 - weights[1]);
    weights[0] = 1 - weights[1] - weights[2];
    mix(corners, weights, position);

    bool kept = result->count > 0;
    for (int i = 0; i < result->count; i++)
        kept &= weight_side(result->vertices[i].attributes,
                            result->vertices[(i + 1) % result->count].attributes, weights) > -1e-12;
    assert_int_equal(kept, oc_clip_point(region, position));
    return kept;
}

static void the_result_is_the_part_inside_for_any_w(void **state) {
    (void)state;
    seeded random = {5};
    int kept_with_negative_w = 0;
    for (int round = 0; round < ROUNDS; round++) {
        oc_clip_region region = frustum_with_planes(&random, round % 7);
        oc_clip_vertex corners[3];
        for (int i = 0; i < 3; i++) {
            corners[i] = random_vertex(&random);
            corners[i].attributes[i] = 1;
        }
        polygon result = clipped(&region, corners[0], corners[1], corners[2]);
        for (int i = 0; i < result.count; i++) {
            const oc_clip_vertex *vertex = &result.vertices[i];
            double expected[4];
            mix(corners, vertex->attributes, expected);
            for (int k = 0; k < 4; k++) assert_near(vertex->position[k], expected[k], 1e-12);
            for (int n = 0; n < region.count; n++)
                assert_true(distance_to(region.planes[n], vertex->position) > -1e-12);
        }
        for (int sample = 0; sample < 10; sample++)
            if (check_sample(&region, corners, &result, &random) && corners[0].position[3] < 0)
                kept_with_negative_w++;
    }
    assert_true(kept_with_negative_w > 1000);
}

/* Attribute 0 is exactly zero on the shared edge, and nowhere else. */
static int count_matches_on_edge(const polygon *first, const polygon *second) {
    int count = 0;
    for (int i = 0; i < first->count; i++) {
        if (first->vertices[i].attributes[0] != 0) continue;
        bool found = false;
        for (int j = 0; j < second->count; j++) {
            const double *a = first->vertices[i].position, *b = second->vertices[j].position;
            found |= a[0] == b[0] && a[1] == b[1] && a[2] == b[2] && a[3] == b[3];
        }
        assert_true(found);
        count++;
    }
    return count;
}

static void a_shared_edge_is_cut_at_the_same_points(void **state) {
    (void)state;
    seeded random = {6};
    int matches = 0;
    for (int round = 0; round < ROUNDS; round++) {
        oc_clip_region region = frustum_with_planes(&random, round % 7);
        oc_clip_vertex corners[4];
        for (int i = 0; i < 4; i++) corners[i] = random_vertex(&random);
        corners[2].attributes[0] = corners[3].attributes[0] = 1;
        polygon first = clipped(&region, corners[0], corners[1], corners[2]);
        polygon second = clipped(&region, corners[3], corners[1], corners[0]);
        matches += count_matches_on_edge(&first, &second) + count_matches_on_edge(&second, &first);
    }
    assert_true(matches > ROUNDS / 2);
}

static void a_zigzag_stays_within_its_room(void **state) {
    (void)state;
    enum { CORNERS = 12 };
    oc_clip_region region = {1, {{0, 1, 0, 0}}};
    oc_clip_vertex vertices[CORNERS + 2] = {0}, scratch[CORNERS + 2] = {0};
    for (int i = 0; i < CORNERS; i++) vertices[i] = vertex_2d(i, i % 2 ? 1e-17 : -1e-17);
    assert_in_range(oc_clip_polygon(&region, vertices, CORNERS, scratch, NULL), 3, CORNERS + 1);
    assert_near(vertices[CORNERS + 1].position[3], 0, 0);
    assert_near(scratch[CORNERS + 1].position[3], 0, 0);
}

/* Concave polygons */

static oc_status clip_outline(const oc_clip_region *region, const double *corners, int count,
                              oc_clip_pieces *pieces) {
    oc_clip_vertex vertices[MAX_OUTLINE];
    for (int i = 0; i < count; i++) vertices[i] = vertex_2d(corners[2 * i], corners[2 * i + 1]);
    return oc_clip_concave(region, vertices, count, pieces, NULL);
}

static const double letter_u[] = {0, 0, 5, 0, 5, 4, 4, 4, 4, 1, 1, 1, 1, 4, 0, 4};

static void assert_pieces(oc_clip_region window, const double *corners, int count, int piece_count,
                          int size, double area) {
    oc_clip_pieces pieces;
    assert_int_equal(clip_outline(&window, corners, count, &pieces), OC_OK);
    assert_int_equal(pieces.count, piece_count);
    for (int i = 0; i < piece_count; i++) {
        assert_int_equal(pieces.sizes[i], size);
        assert_near(area_of(pieces.vertices + i * size, size), area, 1e-13);
    }
    oc_clip_pieces_free(&pieces);
}

static void a_concave_polygon_falls_into_pieces(void **state) {
    (void)state;
    assert_pieces(oc_region_window(-1, 2, 6, 5), letter_u, 8, 2, 4, 2);
    assert_pieces(oc_region_window(-1, 1, 6, 5), letter_u, 8, 2, 4, 3);
    assert_pieces(oc_region_window(-1, 0.5, 6, 5), letter_u, 8, 1, 8, 8.5);
    assert_pieces(oc_region_window(-1, -1, 6, 5), letter_u, 8, 1, 8, 11);
    assert_pieces(oc_region_window(2, 2, 3, 3), letter_u, 8, 0, 0, 0);

    const double clockwise_arrow[] = {0, 0, -2, 4, 0, 2, 2, 4}; /* its notch is on the boundary */
    assert_pieces(oc_region_window(-3, 2, 3, 5), clockwise_arrow, 4, 2, 3, -1);
}

static int winding_number(const oc_clip_pieces *pieces, double x, double y) {
    int winding = 0;
    const oc_clip_vertex *outline = pieces->vertices;
    for (int piece = 0; piece < pieces->count; outline += pieces->sizes[piece++]) {
        for (int i = 0; i < pieces->sizes[piece]; i++) {
            const double *a = outline[i].position;
            const double *b = outline[(i + 1) % pieces->sizes[piece]].position;
            if ((a[1] <= y) == (b[1] <= y)) continue;
            if (a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1]) > x)
                winding += b[1] > a[1] ? 1 : -1;
        }
    }
    return winding;
}

/* A bridge would have nothing on its left. */
static void assert_no_bridges(const oc_clip_pieces *pieces) {
    const oc_clip_vertex *outline = pieces->vertices;
    for (int piece = 0; piece < pieces->count; outline += pieces->sizes[piece++]) {
        for (int i = 0; i < pieces->sizes[piece]; i++) {
            const double *a = outline[i].position;
            const double *b = outline[(i + 1) % pieces->sizes[piece]].position;
            double dx = b[0] - a[0], dy = b[1] - a[1], aside = 1e-6 / hypot(dx, dy);
            for (int part = 0; part < 5; part++) {
                double t = 0.0917 + part * 0.2013;
                assert_int_equal(
                    winding_number(pieces, a[0] + t * dx - aside * dy, a[1] + t * dy + aside * dx),
                    1);
            }
        }
    }
}

static void pieces_cover_what_is_inside_and_no_more(void **state) {
    (void)state;
    seeded random = {7};
    int split = 0;
    for (int round = 0; round < 1500; round++) {
        polyomino shape = random_polyomino(&random);
        double x = seeded_int(&random, 0, 14) / 2.0, y = seeded_int(&random, 0, 14) / 2.0;
        oc_clip_region window = oc_region_window(x, y, x + 5, y + 4);
        const double kite[] = {x, y, x + 6, y + 1, x + 5, y + 5, x - 1, y + 3};
        if (round % 2) assert_int_equal(oc_region_convex(kite, 4, &window), OC_OK);

        oc_clip_pieces pieces;
        assert_int_equal(clip_outline(&window, *shape.outline, shape.corner_count, &pieces), OC_OK);
        for (int sample = 0; sample < 100; sample++) {
            double at[4] = {0, 0, 0, 1};
            for (int i = 0; i < 2; i++) at[i] = seeded_double(&random, 0, GRID);
            bool inside = shape.filled[(int)at[1]][(int)at[0]] && oc_clip_point(&window, at);
            assert_int_equal(winding_number(&pieces, at[0], at[1]), inside);
        }
        assert_no_bridges(&pieces);
        split += pieces.count > 1;
        oc_clip_pieces_free(&pieces);
    }
    assert_true(split > 100);
}

static void each_failed_allocation_is_an_error(void **state) {
    (void)state;
    const oc_clip_region windows[] = {oc_region_window(-1, 2, 6, 5), oc_region_window(0, 0, 5, 4)};
    for (int i = 0; i < 2; i++) {
        long nth = 0;
        for (bool failed = true; failed;) {
            oc_clip_pieces pieces = {0};
            fault_arm(FAULT_ALLOCATION, ++nth);
            oc_status status = clip_outline(&windows[i], letter_u, 8, &pieces);
            failed = fault_disarm(FAULT_ALLOCATION);
            assert_int_equal(status, failed ? OC_ERROR_MEMORY : OC_OK);
            assert_int_equal(pieces.count == 0, failed);
            oc_clip_pieces_free(&pieces);
        }
        assert_true(nth > 3);
    }
}

static void a_region_with_too_many_planes_is_refused(void **state) {
    (void)state;
    oc_clip_region region = {OC_MAX_REGION_PLANES + 1};
    oc_clip_pieces pieces;
    assert_int_equal(clip_outline(&region, letter_u, 8, &pieces), OC_ERROR_ARGUMENT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_triangle_can_become_a_heptagon),
        cmocka_unit_test(the_boundary_keeps_vertices_once_and_no_slivers),
        cmocka_unit_test(what_is_inside_comes_through_unchanged),
        cmocka_unit_test(the_result_is_the_part_inside_for_any_w),
        cmocka_unit_test(a_shared_edge_is_cut_at_the_same_points),
        cmocka_unit_test(a_zigzag_stays_within_its_room),
        cmocka_unit_test(a_concave_polygon_falls_into_pieces),
        cmocka_unit_test(pieces_cover_what_is_inside_and_no_more),
        cmocka_unit_test(each_failed_allocation_is_an_error),
        cmocka_unit_test(a_region_with_too_many_planes_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
