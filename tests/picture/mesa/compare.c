#include "compare.h"
#include "picture/contexts.h"
#include "props.h"

#include <stdio.h>
#include <stdlib.h>

enum { PIXELS = PICTURE_WIDTH * PICTURE_HEIGHT, MAX_COMPARISONS = 64, CLIP_MODES = 3 };

static picture ours, theirs;

static void draw_one(oc_context *context, drawing draw, int way) {
    oc_view view = {&draw.projection, &draw.viewport, &draw.scissor, draw.depth_range,
                    draw.clip_plane_count};
    for (int i = 0; i < draw.clip_plane_count; i++) view.clip_planes[i] = draw.clip_planes[i];
    oc_texture *textures[DRAWING_UNITS] = {0};
    for (int i = 0; i < draw.unit_count; i++) {
        assert_ok(oc_texture_create(&draw.texels[i]->desc, &textures[i]));
        draw.units[i].texture = textures[i];
    }
    draw.state.clip.mode = way % CLIP_MODES;
    draw.state.polygon.rasterizer = way / CLIP_MODES;
    assert_ok(oc_set_view(context, &view));
    assert_ok(oc_set_lighting(context, &draw.lighting));
    assert_ok(oc_set_textures(context, draw.units, draw.unit_count));
    draw_in_state(context, &draw.state,
                  (oc_draw_desc){.geometry = &draw.geometry,
                                 .model_view = &draw.model_view,
                                 .constants[OC_COLOR] = draw.color,
                                 .material = &draw.materials[0],
                                 .back_material = &draw.materials[1]});
    for (int i = 0; i < draw.unit_count; i++) oc_texture_destroy(textures[i]);
}

static void draw_ours(oc_context *context, const scene *made, int way) {
    oc_clear_desc clear = {.color = {BACKGROUND[0], BACKGROUND[1], BACKGROUND[2], BACKGROUND[3]}};
    assert_ok(oc_set_target(context, &(oc_target){.color = {ours, PICTURE_WIDTH, PICTURE_HEIGHT}}));
    assert_ok(oc_clear(context, &clear));
    for (int i = 0; i < made->count; i++) draw_one(context, made->drawings[i], way);
    assert_ok(oc_finish(context));
}

static bool differ(const uint8_t a[4], const uint8_t b[4], int tolerance) {
    bool far_apart = false;
    for (int k = 0; k < 4; k++) far_apart |= abs(a[k] - b[k]) > tolerance;
    return far_apart;
}

static double percent_differing(int tolerance) {
    int count = 0;
    for (int y = 0; y < PICTURE_HEIGHT; y++)
        for (int x = 0; x < PICTURE_WIDTH; x++)
            count += differ(ours[y][x], theirs[y][x], tolerance);
    return 100.0 * count / PIXELS;
}

static bool mesa_drew_something(void) {
    uint8_t blank[4];
    for (int k = 0; k < 4; k++) blank[k] = (uint8_t)(255 * BACKGROUND[k]);
    int count = 0;
    for (int y = 0; y < PICTURE_HEIGHT; y++)
        for (int x = 0; x < PICTURE_WIDTH; x++) count += differ(theirs[y][x], blank, 1);
    return count > PIXELS / 500;
}

static void write_difference(const comparison *test, int seed) {
    char path[128];
    snprintf(path, sizeof path, "%s-%d.ppm", test->name, seed);
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    fprintf(file, "P6\n%d %d\n255\n", 3 * PICTURE_WIDTH, PICTURE_HEIGHT);
    for (int y = PICTURE_HEIGHT - 1; y >= 0; y--) {
        for (int x = 0; x < PICTURE_WIDTH; x++) fwrite(ours[y][x], 1, 3, file);
        for (int x = 0; x < PICTURE_WIDTH; x++) fwrite(theirs[y][x], 1, 3, file);
        for (int x = 0; x < PICTURE_WIDTH; x++)
            fputs(differ(ours[y][x], theirs[y][x], test->tolerance) ? "\xff\xff\xff" : "   ", file);
    }
    assert_int_equal(fclose(file), 0);
    char *full_path = realpath(path, NULL);
    print_error("see %s\n", full_path ? full_path : path);
    free(full_path);
}

static double worst_of_seed(oc_context *context, const comparison *test, int seed) {
    scene made = {.drawings = {plain_drawing()}, .count = 1};
    test->build(&(choices){.random = {seed}}, &made);
    assert_true(mesa_draw(made.drawings, made.count, theirs));
    double worst = 0;
    for (int way = 0; way < (test->every_way ? 2 * CLIP_MODES : 1); way++) {
        draw_ours(context, &made, way);
        double percent = percent_differing(test->tolerance);
        if (percent <= worst) continue;
        worst = percent;
        if (percent <= test->percent) continue;
        print_error("seed %d, clip mode %d, rasterizer %d: %.3f%%; ", seed, way % CLIP_MODES,
                    way / CLIP_MODES, percent);
        write_difference(test, seed);
    }
    for (int i = 0; i < DRAWING_UNITS; i++) texture_data_free(&made.textures[i]);
    return worst;
}

static void agrees_with_mesa(void **state) {
    const comparison *test = *state;
    oc_context *context = create_context(NULL, 0);
    double worst = 0;
    int telling_seeds = 0;
    for (int seed = 0; seed < test->seeds; seed++) {
        double percent = worst_of_seed(context, test, seed);
        if (percent > worst) worst = percent;
        telling_seeds += mesa_drew_something();
    }
    oc_context_destroy(context);
    print_message("%s: at worst %.4f%% of pixels differ by more than %d/255; the limit is %g%%\n",
                  test->name, worst, test->tolerance, test->percent);
    assert_true(worst <= test->percent);
    assert_true(telling_seeds > test->seeds / 2);
}

int run_comparisons(const comparison *list, int count, int argc, char **argv) {
    struct CMUnitTest tests[MAX_COMPARISONS];
    assert_true(count <= MAX_COMPARISONS);
    for (int i = 0; i < count; i++)
        tests[i] =
            (struct CMUnitTest){list[i].name, agrees_with_mesa, .initial_state = (void *)&list[i]};
    if (argc > 1) cmocka_set_test_filter(argv[1]);
    return _cmocka_run_group_tests("comparisons", tests, count, NULL, NULL);
}
