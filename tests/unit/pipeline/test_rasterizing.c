/* Coverage and interpolation against exact arithmetic. */
#include "easel.h"
#include "support/seeded.h"

#include <string.h>

static const oc_pipeline_desc in_window = {.shading.shader = "unlit", .clip.window_space = true};

static int64_t cross(oc_scan_point from, oc_scan_point to, oc_scan_point at) {
    return (int64_t)(to.x - from.x) * (at.y - from.y) - (int64_t)(to.y - from.y) * (at.x - from.x);
}

/* A sample on an edge is inside if a step to the right, or else upwards, would take it inside. */
static bool is_inside(const oc_scan_point corners[3], oc_scan_point at) {
    int64_t area = cross(corners[0], corners[1], corners[2]), sign = (area > 0) - (area < 0);
    for (int k = 0; k < 3; k++) {
        oc_scan_point from = corners[k], to = corners[(k + 1) % 3];
        int64_t side = cross(from, to, at);
        if (side == 0) side = cross(from, to, (oc_scan_point){at.x + 1, at.y});
        if (side == 0) side = cross(from, to, (oc_scan_point){at.x, at.y + 1});
        if (side * sign <= 0) return false;
    }
    return true;
}

/* Of every size from a fraction of a pixel to the guard band; half have corners on samples. */
static void random_triangle(seeded *random, oc_scan_point corners[3], float positions[3][2]) {
    int reach = 1 << seeded_int(random, 7, 20),
        grid = seeded_one_in(random, 2) ? 32 << seeded_int(random, 0, 2) : 1;
    int x = seeded_int(random, 0, SIDE * OC_SUBPIXELS),
        y = seeded_int(random, 0, SIDE * OC_SUBPIXELS);
    for (int k = 0; k < 3; k++) {
        corners[k].x = (x + seeded_int(random, -reach, reach)) & -grid;
        corners[k].y = (y + seeded_int(random, -reach, reach)) & -grid;
        positions[k][0] = (float)corners[k].x / OC_SUBPIXELS;
        positions[k][1] = (float)corners[k].y / OC_SUBPIXELS;
    }
}

static void check_triangles(int samples, const oc_scan_point *offsets, int count) {
    easel *on = open_easel(samples);
    seeded random = {(uint64_t)samples};
    for (int i = 0; i < count; i++) {
        oc_scan_point corners[3];
        float positions[3][2];
        random_triangle(&random, corners, positions);
        oc_geometry triangle = geometry_of(OC_TRIANGLES, positions, 2, 3);
        oc_pipeline_desc pipeline = in_window;
        pipeline.polygon.rasterizer = i % 3 ? OC_RASTERIZER_TILED : OC_RASTERIZER_SCANLINE;
        pipeline.depth.read_only = i % 2;
        uint64_t fragments = paint(on, &pipeline, (oc_draw_desc){.geometry = &triangle}).fragments;
        for (int n = 0; n < samples * SIDE * SIDE; n++) {
            int x = n % SIDE, y = n / SIDE % SIDE, sample = n / (SIDE * SIDE);
            bool inside = is_inside(corners, (oc_scan_point){x * OC_SUBPIXELS + offsets[sample].x,
                                                             y * OC_SUBPIXELS + offsets[sample].y});
            if (inside != (on->color[sample][y][x][0] == 255))
                fail_msg("triangle %d, pixel %d, %d", i, x, y);
            fragments -= inside;
        }
        assert_int_equal(fragments, 0);
    }
    close_easel(on);
}

static void triangles_cover_exactly_the_centres_inside(void **state) {
    (void)state;
    check_triangles(1, &(oc_scan_point){128, 128}, 600);
}

static void triangles_cover_exactly_the_samples_inside(void **state) {
    (void)state;
    check_triangles(4, (oc_scan_point[]){{96, 32}, {224, 96}, {32, 160}, {160, 224}}, 200);
}

static void colour_is_perspective_correct_and_depth_is_linear(void **state) {
    (void)state;
    /* It fills the target, with w = 1 at the left and 8 at the right. */
    static const float positions[] = {-1, -1, -1, 1, 8, -8, 8, 8, 8, 8, 8, 8, -1, 1, -1, 1};
    static const float reds[] = {0, 1, 1, 0};
    easel *on = open_easel(1);
    oc_geometry wall = geometry_of(OC_QUADS, positions, 4, 4);
    wall.arrays[OC_COLOR] = (oc_array){reds, 1};
    paint(on, &(oc_pipeline_desc){.shading.shader = "unlit"}, (oc_draw_desc){.geometry = &wall});
    for (int n = 0; n < SIDE * SIDE; n++) {
        int x = n % SIDE, y = n / SIDE;
        double share = (x + 0.5) / SIDE;
        assert_near(on->color[0][y][x][0], 255 * (share / 8) / (1 - share + share / 8), 0.51);
        assert_near(on->depth[0][y][x], share, 3e-7);
    }
    close_easel(on);
}

static void a_constant_colour_is_rounded_to_the_nearest_byte(void **state) {
    (void)state;
    easel *on = open_easel(1);
    oc_geometry point = geometry_of(OC_POINTS, (float[]){0.5f, 0.5f}, 2, 1);
    for (int n = 0; n < 255; n++) {
        float tie = (float)((n + 0.5) / 255);
        const float color[4] = {nextafterf(tie, 0), tie, nextafterf(tie, 1), (float)n / 250};
        paint(on, &in_window, (oc_draw_desc){.geometry = &point, .constants[OC_COLOR] = color});
        for (int k = 0; k < 4; k++)
            assert_int_equal(on->color[0][0][0][k], lround(255 * fmin(color[k], 1)));
    }
    close_easel(on);
}

static void expect_pixel(void *expected, int x, int y) {
    if (x >= 0 && x < SIDE && y >= 0 && y < SIDE) ((bool *)expected)[y * SIDE + x] = true;
}

static void classic_lines_are_those_of_the_public_functions(void **state) {
    (void)state;
    easel *on = open_easel(1);
    seeded random = {7};
    for (int i = 0; i < 200; i++) {
        float ends[4];
        for (int k = 0; k < 4; k++)
            ends[k] = (float)seeded_int(&random, -40 * 8, (SIDE + 40) * 8) / 8;
        static bool expected[SIDE * SIDE];
        memset(expected, 0, sizeof expected);
        (i % 2 ? oc_scan_dda
               : oc_scan_bresenham)((oc_scan_point){(int)floorf(ends[0]), (int)floorf(ends[1])},
                                    (oc_scan_point){(int)floorf(ends[2]), (int)floorf(ends[3])},
                                    expect_pixel, expected, NULL);
        oc_pipeline_desc pipeline = in_window;
        pipeline.line.raster = i % 2 ? OC_LINE_DDA : OC_LINE_BRESENHAM;
        oc_geometry line = geometry_of(OC_LINES, ends, 2, 2);
        paint(on, &pipeline, (oc_draw_desc){.geometry = &line});
        for (int n = 0; n < SIDE * SIDE; n++)
            assert_int_equal(on->color[0][n / SIDE][n % SIDE][0] != 0, expected[n]);
    }
    close_easel(on);
}

static void stipple_runs_on_through_a_strip_of_many_clusters(void **state) {
    (void)state;
    enum { STEPS_A_PIXEL = 16, VERTICES = SIDE * STEPS_A_PIXEL + 1, PATTERN = 0x1c47, REPEAT = 3 };
    static float positions[VERTICES][2];
    for (int i = 0; i < VERTICES; i++)
        memcpy(positions[i], (float[]){(float)i / STEPS_A_PIXEL, 9.25f}, sizeof *positions);
    easel *on = open_easel(1);
    oc_pipeline_desc pipeline = in_window;
    pipeline.line = (oc_line_state){.stipple = PATTERN, .stipple_repeat = REPEAT};
    oc_geometry strip = geometry_of(OC_LINE_STRIP, positions, 2, VERTICES);
    paint(on, &pipeline, (oc_draw_desc){.geometry = &strip});
    for (int x = 0; x < SIDE; x++)
        assert_int_equal(on->color[0][9][x][0] != 0, PATTERN >> x / REPEAT % 16 & 1);
    close_easel(on);
}

static double painted_area(const easel *on, int samples) {
    double area = 0;
    for (int sample = 0; sample < samples; sample++)
        for (int y = 0; y < SIDE; y++)
            for (int x = 0; x < SIDE; x++) area += on->color[sample][y][x][3] / 255.0;
    return area / samples;
}

static void antialiased_shapes_have_their_true_area(void **state) {
    (void)state;
    static const float corners[] = {20.3f, 30.6f, 140.3f, 80.6f, 50.3f, 130.6f};
    const double triangle = (120.0 * 100 - 50.0 * 30) / 2, line = 130 * 3, disc = M_PI * 10 * 10;
    oc_pipeline_desc pipeline = in_window;
    pipeline.polygon.smooth = true;
    pipeline.line = (oc_line_state){3, .smooth = true};
    pipeline.point = (oc_point_state){20, .smooth = true};
    for (int samples = 1; samples <= 4; samples += 3) {
        easel *on = open_easel(samples);
        for (int count = 1; count <= 3; count++) {
            oc_geometry shape = geometry_of(count == 1   ? OC_POINTS
                                            : count == 2 ? OC_LINES
                                                         : OC_TRIANGLES,
                                            corners, 2, (size_t)count);
            paint(on, &pipeline, (oc_draw_desc){.geometry = &shape});
            double expected = count == 1 ? disc : count == 2 ? line : triangle;
            assert_near(painted_area(on, samples), expected, expected / 100);
        }
        close_easel(on);
    }
}

/* At the centres of the pixels that it touches, red would be far above 1 or below 0. */
static void a_multisampled_sliver_is_shaded_inside_itself(void **state) {
    (void)state;
    static const float corners[] = {0, 10.1f, 40, 10.1f, 0, 10.15f}, reds[] = {0.4f, 0.4f, 0.6f};
    easel *on = open_easel(4);
    oc_geometry sliver = geometry_of(OC_TRIANGLES, corners, 2, 3);
    sliver.arrays[OC_COLOR] = (oc_array){reds, 1};
    paint(on, &in_window, (oc_draw_desc){.geometry = &sliver});
    assert_in_range(on->color[0][10][5][0], 0.4 * 255, 0.6 * 255);
    close_easel(on);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(triangles_cover_exactly_the_centres_inside),
        cmocka_unit_test(triangles_cover_exactly_the_samples_inside),
        cmocka_unit_test(colour_is_perspective_correct_and_depth_is_linear),
        cmocka_unit_test(a_constant_colour_is_rounded_to_the_nearest_byte),
        cmocka_unit_test(classic_lines_are_those_of_the_public_functions),
        cmocka_unit_test(stipple_runs_on_through_a_strip_of_many_clusters),
        cmocka_unit_test(antialiased_shapes_have_their_true_area),
        cmocka_unit_test(a_multisampled_sliver_is_shaded_inside_itself),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
