/* A mesh with no gaps or overlaps covers every sample exactly once, however it is clipped. */
#include "contexts.h"
#include "frames/canvas.h"
#include "support/seeded.h"

#include <math.h>
#include <stdlib.h>

enum { WIDTH = 160, HEIGHT = 96, MAX_CELLS = 200, SEEDS = 6, LAYER_VALUE = 51 };

static oc_vec4 positions[(MAX_CELLS + 1) * (MAX_CELLS + 1)];
static uint32_t indices[6 * MAX_CELLS * MAX_CELLS];

/* One way to draw, and the picture so far. */
typedef struct trial {
    oc_context *context;
    oc_pipeline_desc state;
    canvas picture;
    seeded random;
    oc_rect covered;
} trial;

/* Joins a grid of (cells + 1)^2 positions, splitting each cell along either diagonal. */
static oc_geometry join_grid(seeded *random, int cells) {
    uint32_t *next = indices;
    for (int cell = 0; cell < cells * cells; cell++) {
        uint32_t low = cell / cells * (cells + 1) + cell % cells;
        const uint32_t corners[4] = {low, low + 1, low + cells + 2, low + cells + 1};
        static const int order[6] = {0, 1, 2, 0, 2, 3};
        int turn = seeded_int(random, 0, 3);
        for (int k = 0; k < 6; k++) *next++ = corners[(order[k] + turn) % 4];
    }
    return (oc_geometry){.arrays[OC_POSITION] = {&positions->x, 4},
                         .vertex_count = (size_t)(cells + 1) * (cells + 1),
                         .indices = indices,
                         .index_count = next - indices};
}

/* Moving less than a quarter of a cell keeps every cell convex. The rim stays straight. */
static float jittered(seeded *random, int line, int cells) {
    float jitter = line == 0 || line == cells ? 0 : seeded_float(random, -0.23f, 0.23f);
    return 2 * (line + jitter) / cells - 1;
}

/* Spans -extent to extent after the divide. z and w are multiples of 1/256, so z + w is exact. */
static oc_geometry jittered_sheet(seeded *random, int cells, float extent) {
    for (int i = 0; i < (cells + 1) * (cells + 1); i++) {
        float x = extent * jittered(random, i % (cells + 1), cells);
        float y = extent * jittered(random, i / (cells + 1), cells);
        float z = seeded_int(random, -127, 127) / 256.f, w = seeded_int(random, 128, 768) / 256.f;
        positions[i] = (oc_vec4){x * w, y * w, z, w};
    }
    return join_grid(random, cells);
}

static void draw(trial *test, oc_view view, const oc_mat4 *model_view, oc_geometry geometry) {
    const float layer = LAYER_VALUE / 255.f;
    oc_mesh *mesh = NULL;
    if (seeded_one_in(&test->random, 2)) assert_ok(oc_mesh_create(&geometry, &mesh));
    assert_ok(oc_set_view(test->context, &view));
    draw_in_state(test->context, &test->state,
                  (oc_draw_desc){.mesh = mesh,
                                 .geometry = mesh ? NULL : &geometry,
                                 .model_view = model_view,
                                 .constants[OC_COLOR] = (float[]){layer, layer, layer, layer}});
    oc_mesh_destroy(mesh);
}

static bool contains(oc_rect rect, int x, int y) {
    return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

/* Blending adds up the layers. An opaque draw cannot, but its count of fragments shows any overlap
 * once there is known to be no gap. */
static int count_wrong_samples(trial *test) {
    const oc_image *color = &test->picture.target.color;
    int wrong = 0;
    for (int i = 0; i < WIDTH * HEIGHT * color->layers; i++) {
        int x = i % WIDTH, y = i / WIDTH % HEIGHT, sample = i / (WIDTH * HEIGHT);
        int value = *image_pixel(color, x, y, sample);
        if (value == LAYER_VALUE * contains(test->covered, x, y)) continue;
        if (!wrong++) print_error("%d,%d sample %d: %d times\n", x, y, sample, value / LAYER_VALUE);
    }
    long samples = (long)test->covered.width * test->covered.height * color->layers;
    long excess = (long)oc_take_stats(test->context).fragments - samples;
    return wrong ? wrong : (int)labs(excess);
}

/* The bits of `way` choose the clip mode, the rasterizer, the sample count and blending. */
static int run_trial(oc_context *context, void (*scene)(trial *test), int way, int seed) {
    trial test = {context, .random = {64 * seed + way}, .covered = {0, 0, WIDTH, HEIGHT}};
    test.state = (oc_pipeline_desc){.shading.shader = "unlit",
                                    .clip.mode = way & 3,
                                    .polygon.rasterizer = way >> 2 & 1,
                                    .depth.compare = OC_ALWAYS,
                                    .blend.destination = way & 16 ? OC_FACTOR_ONE : 0};
    canvas_desc target = {WIDTH, HEIGHT, way & 8 ? 4 : 1, .holds_samples = true, .color = true};
    assert_true(canvas_create(&target, &test.picture));
    assert_ok(oc_set_target(context, &test.picture.target));
    assert_ok(oc_clear(context, NULL));
    scene(&test);
    assert_ok(oc_finish(context));

    int wrong = count_wrong_samples(&test);
    if (wrong)
        print_error("%d wrong: seed %d, clip mode %d, rasterizer %d, %d samples, %s\n", wrong, seed,
                    test.state.clip.mode, test.state.polygon.rasterizer, target.samples,
                    test.state.blend.destination ? "blended" : "opaque");
    assert_ok(oc_set_target(context, NULL));
    assert_true(canvas_destroy(&test.picture));
    return wrong;
}

static void assert_watertight(void (*scene)(trial *test)) {
    oc_context *context = create_context(NULL, 0);
    int wrong = 0;
    for (int seed = 0; seed < SEEDS; seed++)
        for (int way = 0; way < 32; way++) wrong += run_trial(context, scene, way, seed);
    oc_context_destroy(context);
    assert_int_equal(wrong, 0);
}

static void sheet(trial *test) {
    int cells = seeded_int(&test->random, 1, 40);
    draw(test, (oc_view){0}, NULL, jittered_sheet(&test->random, cells, 1.3f));
}

static void triangles_crossing_the_sides(void **state) {
    (void)state;
    assert_watertight(sheet);
}

static void fine_sheet(trial *test) {
    draw(test, (oc_view){0}, NULL, jittered_sheet(&test->random, MAX_CELLS, 1.02f));
}

static void triangles_smaller_than_a_pixel(void **state) {
    (void)state;
    assert_watertight(fine_sheet);
}

/* The middle vertex is brought into view, so that edges from far away meet in the picture. */
static void huge_sheet(trial *test) {
    enum { CELLS = 4, MIDDLE = 12 };
    float extent = powf(10, seeded_float(&test->random, 1, 7));
    oc_geometry geometry = jittered_sheet(&test->random, CELLS, extent);
    positions[MIDDLE].x = seeded_float(&test->random, -0.5f, 0.5f);
    positions[MIDDLE].y = seeded_float(&test->random, -0.5f, 0.5f);
    draw(test, (oc_view){0}, NULL, geometry);
}

static void triangles_far_beyond_the_guard_band(void **state) {
    (void)state;
    assert_watertight(huge_sheet);
}

/* Pixel centres and samples lie on eighths of a pixel, so the tie rule decides again and again. */
static void aligned_sheet(trial *test) {
    enum { CELLS = 32, VIEWPORT = 256 };
    float steps = seeded_one_in(&test->random, 2) ? VIEWPORT : 4 * VIEWPORT;
    oc_geometry geometry = jittered_sheet(&test->random, CELLS, 1);
    for (size_t i = 0; i < geometry.vertex_count; i++) {
        oc_vec4 p = positions[i];
        positions[i] =
            (oc_vec4){truncf(p.x / p.w * steps) / steps, truncf(p.y / p.w * steps) / steps, 0, 1};
    }
    draw(test, (oc_view){.viewport = &(oc_rect){-8, -8, VIEWPORT, VIEWPORT}}, NULL, geometry);
}

static void edges_through_samples(void **state) {
    (void)state;
    assert_watertight(aligned_sheet);
}

/* Each side of two planes is drawn on its own. */
static void quartered_sheet(trial *test) {
    oc_geometry geometry = jittered_sheet(&test->random, seeded_int(&test->random, 1, 30), 1.3f);
    float planes[2][4];
    for (int k = 0; k < 8; k++) planes[k / 4][k % 4] = seeded_float(&test->random, -1, 1);
    for (int quarter = 0; quarter < 4; quarter++) {
        oc_view view = {.clip_plane_count = 2};
        for (int i = 0; i < 2; i++) {
            float side = quarter >> i & 1 ? -1 : 1, *p = planes[i];
            view.clip_planes[i] = (oc_vec4){side * p[0], side * p[1], side * p[2], side * p[3] / 4};
        }
        draw(test, view, NULL, geometry);
    }
}

static void pieces_cut_by_user_planes(void **state) {
    (void)state;
    assert_watertight(quartered_sheet);
}

/* The plane z = 0 is first the near plane and then the far one. */
static void sliced_sheet(trial *test) {
    oc_geometry geometry = jittered_sheet(&test->random, seeded_int(&test->random, 1, 30), 1.3f);
    for (size_t i = 0; i < geometry.vertex_count; i++) positions[i].z += 1 / 512.f;
    for (int side = -1; side <= 1; side += 2) {
        oc_mat4 projection = oc_translation((oc_vec3){0, 0, side});
        draw(test, (oc_view){.projection = &projection}, NULL, geometry);
    }
}

static void pieces_cut_by_near_and_far(void **state) {
    (void)state;
    assert_watertight(sliced_sheet);
}

static void tiled_viewports(trial *test) {
    int x = seeded_int(&test->random, 10, WIDTH - 20), y = seeded_int(&test->random, 10, 70);
    test->covered = (oc_rect){3, 5, WIDTH - 10, HEIGHT - 12};
    const oc_rect viewports[4] = {
        {3, 5, x, y},
        {3 + x, 5, test->covered.width - x, y},
        {3, 5 + y, x, test->covered.height - y},
        {3 + x, 5 + y, test->covered.width - x, test->covered.height - y}};
    for (int i = 0; i < 4; i++) {
        bool spills = test->state.clip.mode == OC_CLIP_OFF;
        oc_view view = {.viewport = &viewports[i], .scissor = spills ? &viewports[i] : NULL};
        draw(test, view, NULL, jittered_sheet(&test->random, 7, 1.5f));
    }
}

static void neighbouring_viewports(void **state) {
    (void)state;
    assert_watertight(tiled_viewports);
}

/* A box round the eye, so that many triangles have corners with w < 0. */
static void surrounding_box(trial *test) {
    seeded *random = &test->random;
    int cells = seeded_int(random, 1, 6);
    oc_vec3 axis = {seeded_float(random, -1, 1), seeded_float(random, -1, 1), 0.5f};
    oc_mat4 model_view = oc_rotation(seeded_float(random, 0, 360), axis);
    oc_mat4 projection = oc_perspective(seeded_float(random, 30, 150), 1, 0.01f, 10);
    for (int face = 0; face < 6; face++) {
        for (int i = 0; i < (cells + 1) * (cells + 1); i++) {
            int column = i % (cells + 1), row = i / (cells + 1);
            bool shared = column % cells == 0 || row % cells == 0;
            float p[3];
            p[face / 2] = face % 2 ? -1 : 1;
            p[(face / 2 + 1) % 3] =
                shared ? 2.f * column / cells - 1 : jittered(random, column, cells);
            p[(face / 2 + 2) % 3] = shared ? 2.f * row / cells - 1 : jittered(random, row, cells);
            positions[i] = (oc_vec4){p[0], p[1], p[2], 1};
        }
        draw(test, (oc_view){.projection = &projection}, &model_view, join_grid(random, cells));
    }
}

static void triangles_passing_behind_the_eye(void **state) {
    (void)state;
    assert_watertight(surrounding_box);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(triangles_crossing_the_sides),
        cmocka_unit_test(triangles_smaller_than_a_pixel),
        cmocka_unit_test(triangles_far_beyond_the_guard_band),
        cmocka_unit_test(edges_through_samples),
        cmocka_unit_test(pieces_cut_by_user_planes),
        cmocka_unit_test(pieces_cut_by_near_and_far),
        cmocka_unit_test(neighbouring_viewports),
        cmocka_unit_test(triangles_passing_behind_the_eye),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
