/* Small shapes take shortcuts: ramps of colour, and steps along thin lines. */
#include "easel.h"
#include "support/seeded.h"

#include <string.h>

/* Rounding, and the two eighths of a step that a ramp may be off by. */
static const double tolerance = 0.5 + 0.25;

typedef struct vertex {
    float clip[4], color[4];
    double x, y; /* in pixels */
} vertex;

/* The floats are near enough to the subpixel that snapping finds it again. */
static vertex vertex_at(int x, int y, float w) {
    vertex made = {.x = (double)x / OC_SUBPIXELS, .y = (double)y / OC_SUBPIXELS};
    made.clip[0] = (float)((made.x * 2 / SIDE - 1) * w);
    made.clip[1] = (float)((made.y * 2 / SIDE - 1) * w);
    made.clip[3] = w;
    return made;
}

/* Black and full channels are common, as those are where a sum could wrap around. */
static void random_shape(seeded *random, int count, vertex *corners) {
    const int reach = 1 << seeded_int(random, 8, 13);
    const int x = seeded_int(random, 0, SIDE * OC_SUBPIXELS);
    const int y = seeded_int(random, 0, SIDE * OC_SUBPIXELS);
    const float depth_spread = ldexpf(1, -seeded_int(random, 0, 14));
    const float contrast = ldexpf(2, -seeded_int(random, 0, 5));
    const float middle[3] = {0, seeded_float(random, 0, 1), 1};
    for (int k = 0; k < count; k++) {
        corners[k] =
            vertex_at(x + seeded_int(random, -reach, reach), y + seeded_int(random, -reach, reach),
                      1 + seeded_float(random, 0, depth_spread));
        for (int n = 0; n < 3; n++) {
            float value = middle[count == 3 ? n : 1] + seeded_float(random, -contrast, contrast);
            corners[k].color[n] = fminf(fmaxf(value, 0), 1);
        }
        corners[k].color[3] = 1;
    }
}

static oc_geometry geometry_with(const vertex *corners, int count) {
    return (oc_geometry){count == 3 ? OC_TRIANGLES : OC_LINES,
                         .arrays = {[OC_POSITION] = {corners->clip, 4, sizeof *corners},
                                    [OC_COLOR] = {corners->color, 4, sizeof *corners}},
                         .vertex_count = (size_t)count};
}

/* On the screen. A line's are those of its nearest point, and it counts as at least a pixel long.
 */
static void find_shares(const vertex *at, int count, double x, double y, double shares[3]) {
    const double x1 = at[1].x - at[0].x, y1 = at[1].y - at[0].y;
    x -= at[0].x;
    y -= at[0].y;
    if (count == 2) {
        shares[1] = (x * x1 + y * y1) / fmax(x1 * x1 + y1 * y1, 1);
        shares[2] = 0;
    } else {
        const double x2 = at[2].x - at[0].x, y2 = at[2].y - at[0].y, area = x1 * y2 - x2 * y1;
        shares[1] = (x * y2 - x2 * y) / area;
        shares[2] = (x1 * y - x * y1) / area;
    }
    shares[0] = 1 - shares[1] - shares[2];
}

static double exact_channel(const vertex *at, int count, int x, int y, int channel) {
    double shares[3], sum = 0, weight = 0;
    find_shares(at, count, x + 0.5, y + 0.5, shares);
    for (int k = 0; k < count; k++) {
        sum += shares[k] / at[k].clip[3] * at[k].color[channel];
        weight += shares[k] / at[k].clip[3];
    }
    return 255 * fmin(fmax(sum / weight, 0), 1);
}

/* Returns how many pixels were drawn. */
static int check_colors(const easel *on, const vertex *corners, int count) {
    int drawn = 0;
    for (int n = 0; n < SIDE * SIDE; n++) {
        const uint8_t *pixel = on->color[0][n / SIDE][n % SIDE];
        if (on->depth[0][n / SIDE][n % SIDE] == 1) continue;
        drawn++;
        assert_int_equal(pixel[3], 255);
        for (int channel = 0; channel < 3; channel++)
            assert_near(pixel[channel], exact_channel(corners, count, n % SIDE, n / SIDE, channel),
                        tolerance);
    }
    return drawn;
}

/* OpenGL asks that tests and masks do not change a fragment's colour. */
static void check_shapes(int count) {
    static uint8_t opaque[SIDE][SIDE][4];
    easel *on = open_easel(1);
    seeded random = {(uint64_t)count};
    int drawn = 0;
    for (int i = 0; i < 2000; i++) {
        vertex corners[3];
        random_shape(&random, count, corners);
        const oc_geometry shape = geometry_with(corners, count);
        oc_pipeline_desc pipeline = {.shading.shader = "unlit", .line.width = i % 4 ? 1 : 3};
        paint(on, &pipeline, (oc_draw_desc){.geometry = &shape});
        drawn += check_colors(on, corners, count);

        memcpy(opaque, on->color[0], sizeof opaque);
        pipeline.depth.compare = OC_ALWAYS;
        paint(on, &pipeline, (oc_draw_desc){.geometry = &shape});
        assert_int_equal(memcmp(opaque, on->color[0], sizeof opaque), 0);
    }
    assert_true(drawn > 10000);
    close_easel(on);
}

static void triangles_are_within_a_quarter_step_of_their_exact_colours(void **state) {
    (void)state;
    check_shapes(3);
}

static void lines_are_too(void **state) {
    (void)state;
    check_shapes(2);
}

enum { LINES = 3000 };

/* Many ends are on centres and corners of pixels, and many depths are equal. */
static void random_lines(seeded *random, float positions[2 * LINES][3],
                         float colors[2 * LINES][3]) {
    for (int v = 0; v < 2 * LINES; v += 2) {
        const int reach = 1 << seeded_int(random, 8, 14), grid = 1 << seeded_int(random, 5, 8);
        const float depth = (float)seeded_int(random, 0, 3) / 4;
        for (int axis = 0; axis < 3; axis++) {
            const int start = seeded_int(random, 0, SIDE * OC_SUBPIXELS) & -grid;
            const int end = start + seeded_int(random, -reach, reach);
            positions[v][axis] = (float)start / OC_SUBPIXELS;
            positions[v + 1][axis] = (float)(v % 4 ? end & -grid : end) / OC_SUBPIXELS;
            colors[v][axis] = seeded_float(random, 0, 1);
            colors[v + 1][axis] = v % 3 ? colors[v][axis] : seeded_float(random, 0, 1);
        }
        positions[v][2] = depth;
        positions[v + 1][2] = v % 5 ? depth : seeded_float(random, 0, 1);
    }
}

/* An alpha test that passes everything sends lines block by block through the stages. */
static void stepping_gives_the_pixels_order_and_counts_of_the_edge_functions(void **state) {
    (void)state;
    static float positions[2 * LINES][3], colors[2 * LINES][3];
    easel *stepped = open_easel(1), *staged = open_easel(1);
    seeded random = {7};
    oc_geometry lines = geometry_of(OC_LINES, positions, 3, (size_t)2 * LINES);
    lines.arrays[OC_COLOR] = (oc_array){colors[0], 3};
    for (int i = 0; i < 16; i++) {
        random_lines(&random, positions, colors);
        const oc_view view = {.scissor = i & 1 ? &(oc_rect){13, 30, 101, 67} : NULL};
        assert_ok(oc_set_view(stepped->context, &view));
        assert_ok(oc_set_view(staged->context, &view));
        oc_pipeline_desc pipeline = {.shading.shader = "unlit",
                                     .clip.window_space = true,
                                     .depth.compare = i & 2 ? OC_LESS : OC_LESS_EQUAL,
                                     .fog = {i & 4 ? OC_FOG_LINEAR : OC_FOG_OFF, .end = 2}};
        const oc_stats counts = paint(stepped, &pipeline, (oc_draw_desc){.geometry = &lines});
        pipeline.alpha = (oc_alpha_state){OC_GREATER, 0.5f};
        assert_int_equal(paint(staged, &pipeline, (oc_draw_desc){.geometry = &lines}).fragments,
                         counts.fragments);
        assert_true(counts.fragments > LINES);
        assert_memory_equal(stepped->color[0], staged->color[0], sizeof staged->color[0]);
        assert_memory_equal(stepped->depth[0], staged->depth[0], sizeof staged->depth[0]);
    }
    close_easel(stepped);
    close_easel(staged);
}

static void a_line_at_zero_equals_a_depth_cleared_to_minus_zero(void **state) {
    (void)state;
    easel *on = open_easel(1);
    const oc_geometry line = geometry_of(OC_LINES, (float[]){2.5f, 2.5f, 12.5f, 2.5f}, 2, 2);
    const oc_pipeline_desc pipeline = {.clip.window_space = true, .depth.compare = OC_LESS_EQUAL};
    assert_ok(oc_clear(on->context, &(oc_clear_desc){.depth = &(float){-0.0f}}));
    queue_with(on->context, &pipeline, (oc_draw_desc){.geometry = &line});
    assert_ok(oc_finish(on->context));
    assert_int_equal(oc_take_stats(on->context).fragments, 10);
    close_easel(on);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(triangles_are_within_a_quarter_step_of_their_exact_colours),
        cmocka_unit_test(lines_are_too),
        cmocka_unit_test(stepping_gives_the_pixels_order_and_counts_of_the_edge_functions),
        cmocka_unit_test(a_line_at_zero_equals_a_depth_cleared_to_minus_zero)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
