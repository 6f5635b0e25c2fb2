/* The pipeline at work: the observer and NDC views, and the inspected vertex. */
#include "unit/app/sketch.h"

#define CAMERA " --eye 0,0,5 --target 0,0,0 --fov 90 --near 1 --far 9"

/* In the plane z = 0, a square picture shows x and y from -5 to 5. */
static void write_triangles(void) {
    scratch_write_text("five.obj", "v -1 -1 0\nv 1 -1 0\nv 0 1 0\ng inside\nf 1 2 3\n"
                                   "v 3 2 0\nv 8 2 0\nv 3 4 0\ng across\nf 4 5 6\n"
                                   "v 6 -4 0\nv 8 -4 0\nv 7 -2 0\ng outside\nf 7 8 9\n"
                                   "v -1 -1 6\nv 1 -1 6\nv 0 1 6\ng behind\nf 10 11 12\n"
                                   "v -4 -4 0\nv -3 -2 0\nv -2 -4 0\ng backwards\nf 13 14 15\n");
}

static void assert_verdicts(const char *flags, int accepted, int clipped, int rejected,
                            int culled) {
    sketch *drawn =
        sketch_draw("five.obj --size 200x200 --overlay off --view observer" CAMERA " %s", flags);
    const oc_stats *counts = drawn->picture.counters;
    assert_int_equal(counts->accepted, accepted);
    assert_int_equal(counts->clipped, clipped);
    assert_int_equal(counts->rejected, rejected);
    assert_int_equal(counts->culled, culled);
    sketch_free(drawn);
}

static void the_observer_counts_what_clipping_does(void **state) {
    (void)state;
    write_triangles();
    assert_verdicts("", 2, 1, 2, 0);
    assert_verdicts("--cull back", 1, 1, 2, 1);
    assert_verdicts("--planes-off right", 4, 0, 1, 0);
    assert_verdicts("--clip-plane 1,0,0,0", 0, 2, 3, 0);
}

static uint32_t color_at(const sketch *drawn, vec3d point) {
    shot seen = shot_of(frame_stage(&drawn->picture), 0);
    double pixel[2];
    assert_true(shot_project(&seen, point, pixel));
    return pixel_at(&drawn->image, (int)pixel[0], (int)pixel[1]);
}

static int blue_over_red(uint32_t color) {
    return (int)(color >> 8 & 0xffU) - (int)(color >> 24);
}

static void the_observer_colours_by_verdict_and_ghosts_what_was_cut(void **state) {
    (void)state;
    write_triangles();
    sketch *drawn =
        sketch_draw("five.obj --size 400x400 --overlay off --view observer --hide behind "
                    "--background transparent --observer-eye 0,0,-40" CAMERA);
    uint32_t accepted = color_at(drawn, (vec3d){0, -0.6, 0}),
             kept = color_at(drawn, (vec3d){3.6, 2.5, 0});
    uint32_t cut = color_at(drawn, (vec3d){6, 2.3, 0}),
             rejected = color_at(drawn, (vec3d){7, -3.5, 0});
    assert_true((accepted & 0xffU) == 0xff && blue_over_red(accepted) > 40);
    assert_true((kept & 0xffU) == 0xff && blue_over_red(kept) < -40);
    assert_true((cut & 0xffU) < 0x80 && blue_over_red(cut) < -20);
    assert_in_range(rejected & 0xffU, 1, 0x80);
    sketch_free(drawn);
}

/* Seen head on and without perspective, the cube holds the camera's own picture. */
static void the_ndc_view_holds_the_clipped_scene(void **state) {
    (void)state;
    write_triangles();
    sketch *drawn = sketch_draw("five.obj --size 200x200 --overlay off --msaa 1 --view ndc" CAMERA
                                " --background transparent --ndc-projection orthographic"
                                " --ndc-fov 90 --ndc-eye 0,0,2 --ndc-target 0,0,0");
    /* Ten pixels to a unit of the plane z = 0. */
    assert_int_equal(pixel_at(&drawn->image, 100, 100) & 0xffU, 0xff);
    assert_int_equal(pixel_at(&drawn->image, 140, 124) & 0xffU, 0xff);
    assert_int_equal(count_pixels(&drawn->image, (oc_rect){153, 0, 47, 200}, 0), 47 * 200);
    sketch_free(drawn);
}

static inspection inspect_at(sketch *drawn, double x, double y) {
    renderer *painter = drawn->picture.painter;
    inspection found;
    assert_int_equal(renderer_pick(painter, 0, x, y, drawn->world.viewports[0].selected), OC_OK);
    assert_int_equal(renderer_inspect(painter, 0, &found), OC_OK);
    return found;
}

static void a_clicked_vertex_is_followed_through_the_pipeline(void **state) {
    (void)state;
    write_triangles();
    sketch *drawn = sketch_draw("five.obj --size 100x100" CAMERA " --eye 1,0,5 --target 1,0,0");
    assert_null(inspect_at(drawn, 5.5, 95.5).part);

    inspection found = inspect_at(drawn, 98.5, 71.5);
    assert_string_equal(found.part, "across");
    assert_int_equal(found.verdict, OC_CLIPPED);
    assert_int_equal(found.vertex.outcode, OC_OUT_RIGHT);
    assert_near(found.object.x, 8, 0);
    assert_near(found.vertex.eye.x, 7, 1e-5);
    assert_near(found.vertex.eye.z, -5, 1e-5);
    assert_near(found.vertex.clip.z, (5 * 10 - 2 * 9) / 8.0, 1e-5);
    assert_near(found.vertex.clip.w, 5, 1e-5);
    assert_near(found.vertex.ndc.x, 1.4, 1e-5);
    assert_near(found.vertex.window.x, 120, 1e-3);
    assert_near(found.vertex.window.y, 70, 1e-3);
    assert_near(found.vertex.window.z, 0.9, 1e-5);
    sketch_free(drawn);
}

static void the_nearest_triangle_is_picked(void **state) {
    (void)state;
    sketch *drawn = sketch_draw("cube.obj --size 100x100" CAMERA);
    assert_string_equal(inspect_at(drawn, 52.5, 50.5).part, "front");
    drawn->world.viewports[0].cull = OC_CULL_FRONT;
    assert_string_equal(inspect_at(drawn, 52.5, 50.5).part, "rest");
    sketch_free(drawn);
}

/* A colour as a dichromat sees it, scaled so that its shades are all alike. */
static vec3d hue_for(const vec3d matrix[3], uint32_t color) {
    const double gamma = 2.2;
    vec3d linear = {pow((color >> 24) / 255.0, gamma), pow((color >> 16 & 0xffU) / 255.0, gamma),
                    pow((color >> 8 & 0xffU) / 255.0, gamma)};
    double seen[3];
    for (int i = 0; i < 3; i++) seen[i] = pow(fmax(0, vec3d_dot(matrix[i], linear)), 1 / gamma);
    return vec3d_scale(vec3d_from(seen), 1 / (seen[0] + seen[1] + seen[2]));
}

/* Lighting makes shades of each colour, so brightness alone tells nothing. The matrices are
 * Machado, Oliveira and Fernandes's, for protanopia and deuteranopia. */
static void the_colour_blind_see_a_hue_for_each_verdict(void **state) {
    (void)state;
    static const vec3d matrices[2][3] = {
        {{0.152, 1.053, -0.205}, {0.115, 0.786, 0.099}, {-0.004, -0.048, 1.052}},
        {{0.367, 0.861, -0.228}, {0.280, 0.673, 0.047}, {-0.012, 0.043, 0.969}}};
    for (int kind = 0; kind < 2; kind++) {
        for (int a = 0; a < VERDICT_COUNT; a++) {
            for (int b = 0; b < a; b++) {
                vec3d apart = vec3d_sub(hue_for(matrices[kind], verdict_colors[a]),
                                        hue_for(matrices[kind], verdict_colors[b]));
                if (vec3d_length(apart) < 0.07)
                    fail_msg("%s looks like %s", verdict_names[a], verdict_names[b]);
            }
        }
    }
}

static void the_table_leaves_its_vertex_clear_in_a_small_viewport(void **state) {
    (void)state;
    sketch *drawn = sketch_draw("square.obj --size 800x600 --layout quad --overlay full" CAMERA);
    for (int step = -4; step <= 4; step++) {
        scene_camera *camera = &drawn->world.viewports[0].camera;
        camera->eye.x = camera->target.x = 1;
        camera->eye.y = camera->target.y = 1 + step * 0.5;
        shot seen = shot_of(frame_stage(&drawn->picture), 0);
        double near_corner[2];
        assert_true(shot_project(&seen, (vec3d){0.8, 0.7, 0}, near_corner));
        inspection found = inspect_at(drawn, near_corner[0], near_corner[1]);
        assert_true(found.part && found.spot_shows);
        assert_int_equal(frame_draw(&drawn->picture, &drawn->image), OC_OK);
        assert_int_equal(pixel_at(&drawn->image, (int)found.spot.x, (int)found.spot.y),
                         COLOR_YELLOW);
    }
    sketch_free(drawn);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_observer_counts_what_clipping_does),
        cmocka_unit_test(the_observer_colours_by_verdict_and_ghosts_what_was_cut),
        cmocka_unit_test(the_ndc_view_holds_the_clipped_scene),
        cmocka_unit_test(a_clicked_vertex_is_followed_through_the_pipeline),
        cmocka_unit_test(the_nearest_triangle_is_picked),
        cmocka_unit_test(the_colour_blind_see_a_hue_for_each_verdict),
        cmocka_unit_test(the_table_leaves_its_vertex_clear_in_a_small_viewport),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, NULL);
}
