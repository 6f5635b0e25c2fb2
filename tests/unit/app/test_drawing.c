/* Modes, transparency, depth and clipping, on scenes whose pictures can be worked out by hand. */
#include "unit/app/sketch.h"

/* Ten pixels to a unit, with the origin at pixel 50, 50. */
#define HEAD_ON " --size 100x100 --eye 0,0,5 --target 0,0,0 --fov 90"
#define CLEAR " --msaa 1 --background transparent"

static const oc_rect whole = {0, 0, 100, 100};

static int covered(const sketch *drawn, oc_rect rect) {
    return rect.width * rect.height - count_pixels(&drawn->image, rect, 0);
}

static int coverage_of(const char *flags) {
    sketch *drawn = sketch_draw("%s" HEAD_ON CLEAR, flags);
    int count = covered(drawn, whole);
    sketch_free(drawn);
    return count;
}

/* Half-clear red at z = 1 and blue at z = 0, listed nearest first, and solid green at z = -1. */
static void write_panes(void) {
    scratch_write_text("panes.mtl", "newmtl red\nKd 1 0 0\nd 0.5\nnewmtl blue\nKd 0 0 1\nd 0.5\n"
                                    "newmtl green\nKd 0 1 0\n");
    scratch_write_text("panes.obj",
                       "mtllib panes.mtl\n"
                       "v -2 -2 1\nv 2 -2 1\nv 0 2 1\nusemtl red\nf 1 2 3\n"
                       "v -2 -2 0\nv 2 -2 0\nv 0 2 0\nusemtl blue\nf 4 5 6\n"
                       "v -2 -2 -1\nv 2 -2 -1\nv 0 2 -1\ng wall\nusemtl green\nf 7 8 9\n");
}

static void assert_centre(const char *flags, uint32_t expected) {
    sketch *drawn = sketch_draw("panes.obj --shading unlit" HEAD_ON " %s", flags);
    assert_color_near(pixel_at(&drawn->image, 50, 50), expected);
    sketch_free(drawn);
}

static void transparent_faces_are_sorted_and_drawn_last(void **state) {
    (void)state;
    write_panes();
    assert_centre("--background black", 0x804040ff);
    assert_centre("--background black --eye 0,0,-5", 0x00ff00ff);
    assert_centre("--background black --eye 0,0,-5 --hide wall", 0x400080ff);
    /* The picture's alpha is premultiplied until it is saved. */
    assert_centre("--background transparent --hide wall", 0x800040bf);
}

static void a_cube_has_the_edges_that_each_mode_promises(void **state) {
    (void)state;
    /* The front face is 25 pixels across, and the back one 17. No face shows its diagonal. */
    assert_near(coverage_of("cube.obj"), 25 * 25, 51);
    assert_near(coverage_of("cube.obj --mode hidden-line"), 4 * 25, 4);
    assert_near(coverage_of("cube.obj --mode wire --cull back"), 4 * 25, 4);
    assert_near(coverage_of("cube.obj --mode wire"), 4 * 25 + 4 * 17 + 4 * 3, 8);
    assert_int_equal(coverage_of("cube.obj --mode points --point-size 2"), 8 * 4);
    assert_int_equal(coverage_of("square.obj --cull front"), 0);
    assert_int_equal(coverage_of("square.obj --cull back"), 400);
}

static void edges_lie_over_the_fill(void **state) {
    (void)state;
    sketch *plain = sketch_draw("cube.obj" HEAD_ON CLEAR);
    sketch *edged = sketch_draw("cube.obj --mode edges" HEAD_ON CLEAR);
    assert_near(count_differences(&plain->image, &edged->image), 4 * 25, 4);
    assert_int_equal(edged->picture.counters[0].submitted, 12);
    sketch_free(plain);
    sketch_free(edged);
}

/* A roof whose ridge runs up the middle of the picture, and turns by 2 atan(1/2) = 53 degrees. */
static void gooch_inks_silhouettes_and_sharp_creases(void **state) {
    (void)state;
    scratch_write_text("roof.obj", "v -2 -2 -1\nv 0 -2 0\nv 2 -2 -1\nv -2 2 -1\nv 0 2 0\nv 2 2 -1\n"
                                   "f 1 2 5 4\nf 2 3 6 5\n");
    const uint32_t ink = 0x000000ff;
    for (int crease = 50; crease <= 56; crease += 6) {
        sketch *drawn = sketch_draw("roof.obj --shading gooch --crease %d" HEAD_ON CLEAR, crease);
        assert_int_equal(count_pixels(&drawn->image, (oc_rect){45, 50, 10, 1}, ink),
                         crease == 50 ? 2 : 0);
        assert_int_equal(count_pixels(&drawn->image, (oc_rect){0, 50, 45, 1}, ink), 2);
        sketch_free(drawn);
    }
}

static void clip_planes_are_in_the_files_coordinates(void **state) {
    (void)state;
    assert_int_equal(coverage_of("square.obj --clip-plane 1,0,0,-0.5"), 5 * 20);
    assert_int_equal(coverage_of("square.obj --clip-plane 2,0,0,-1 --clip-plane 0,-1,0,0"), 5 * 10);

    scratch_write_text("far.obj",
                       "v 4999999 -1 0\nv 5000001 -1 0\nv 5000001 1 0\nv 4999999 1 0\nf 1 2 3 4\n");
    sketch *drawn = sketch_draw("far.obj" HEAD_ON CLEAR " --eye 5e6,0,5 --target 5e6,0,0 "
                                "--clip-plane 1,0,0,-5000000.3");
    assert_int_equal(covered(drawn, (oc_rect){53, 40, 7, 20}), 7 * 20);
    assert_int_equal(covered(drawn, whole), 7 * 20);
    sketch_free(drawn);
}

static void near_and_far_cut_unless_switched_off(void **state) {
    (void)state;
    assert_int_equal(coverage_of("square.obj --near 6 --far 9"), 0);
    assert_int_equal(coverage_of("square.obj --near 6 --far 9 --planes-off near"), 400);
    assert_int_equal(coverage_of("square.obj --near 1 --far 4"), 0);
    assert_int_equal(coverage_of("square.obj --near 1 --far 4 --planes-off far"), 400);
}

/* The square spans x from 40 to 60, and the left viewport ends at 50. The right one looks away. */
static void only_unclipped_geometry_spills(void **state) {
    (void)state;
    static const char *const flags[] = {"--clip exact",   "--clip guard-band",
                                        "--clip scissor", "--planes-off left",
                                        "--clip off",     "--planes-off right"};
    for (int i = 0; i < 6; i++) {
        sketch *drawn = sketch_draw("square.obj --layout split --overlay off" HEAD_ON CLEAR
                                    " --eye -2.5,0,5 --target -2.5,0,0 --viewport 1 %s"
                                    " --viewport 2 --eye 0,0,5 --target 0,0,9 --near 1",
                                    flags[i]);
        assert_int_equal(covered(drawn, (oc_rect){0, 0, 50, 100}), 200);
        assert_int_equal(covered(drawn, (oc_rect){50, 0, 50, 100}), i < 4 ? 0 : 200);
        assert_int_equal(drawn->picture.counters[0].scissored, i == 2 ? 200 : 0);
        sketch_free(drawn);
    }
}

static void depth_is_the_distance_along_the_view_axis(void **state) {
    (void)state;
    scratch_write_text("ramp.obj",
                       "v -2 -2 -1\nv 2 -2 1\nv 2 2 1\nv -2 2 -1\nf 1 2 3 4\n"); /* z = x / 2 */
    for (int flat = 0; flat < 2; flat++) {
        sketch *drawn = sketch_draw("ramp.obj" HEAD_ON "%s", flat ? " --ortho" : "");
        oc_image distances = drawn->image;
        distances.format = OC_DEPTH32;
        assert_int_equal(renderer_distances(drawn->picture.painter, &distances), OC_OK);
        const float *row = (const float *)distances.pixels + 50 * 100;
        for (int x = 36; x < 68; x++) {
            double across = (x + 0.5 - 50) / 10;
            assert_near(row[x], flat ? 5 - across / 2 : 5 / (1 + across / 10), 1e-3);
        }
        assert_true(isinf(row[0]));
        sketch_free(drawn);
    }
}

static void a_mirrored_instance_keeps_its_front(void **state) {
    (void)state;
    scratch_write_text(
        "mirror.json",
        "{\"version\": 1, \"nodes\": [{\"model\": \"square.obj\", \"scale\": [-1, 1, 1]}]}");
    assert_int_equal(coverage_of("mirror.json --cull back"), 400);
}

static void transforms_nest(void **state) {
    (void)state;
    scratch_write_text("nest.json",
                       "{\"version\": 1, \"nodes\": [{\"rotate\": [0, 0, 90], \"children\": ["
                       "{\"model\": \"square.obj\", \"translate\": [3, 0, 0],"
                       " \"scale\": [1, 2, 1]}]}]}");
    sketch *drawn = sketch_draw("nest.json" HEAD_ON CLEAR);
    assert_int_equal(covered(drawn, (oc_rect){30, 70, 40, 20}), 800);
    assert_int_equal(covered(drawn, whole), 800);
    sketch_free(drawn);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(transparent_faces_are_sorted_and_drawn_last),
        cmocka_unit_test(a_cube_has_the_edges_that_each_mode_promises),
        cmocka_unit_test(edges_lie_over_the_fill),
        cmocka_unit_test(gooch_inks_silhouettes_and_sharp_creases),
        cmocka_unit_test(clip_planes_are_in_the_files_coordinates),
        cmocka_unit_test(near_and_far_cut_unless_switched_off),
        cmocka_unit_test(only_unclipped_geometry_spills),
        cmocka_unit_test(depth_is_the_distance_along_the_view_axis),
        cmocka_unit_test(a_mirrored_instance_keeps_its_front),
        cmocka_unit_test(transforms_nest),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, NULL);
}
