/* Settings as they are typed, and the names of output files. */
#include "app/render/output_name.h"
#include "unit/app/sketch.h"

static scene scene_for(const char *text) {
    command_line command;
    parse_command(&command, text);
    scene world = scene_default();
    file_error error;
    assert_true(scene_options_apply(&command.look, &world, &error));
    scene_options_free(&command.look);
    return world;
}

static void colours_have_several_spellings(void **state) {
    (void)state;
    static const struct {
        const char *text;
        double rgba[4];
    } cases[] = {
        {"--background #ff0033", {1, 0, 0.2, 1}}, {"--background=F03", {1, 0, 0.2, 1}},
        {"--background 1,0,0.2", {1, 0, 0.2, 1}}, {"--background 00ff0033", {0, 1, 0, 0.2}},
        {"--background White", {1, 1, 1, 1}},     {"--background transparent", {0}}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        scene world = scene_for(cases[i].text);
        for (int k = 0; k < 4; k++) assert_near(world.background[k], cases[i].rgba[k], 1e-12);
    }
}

static void a_refused_value_changes_nothing(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"eye", "1,2"}, {"eye", "1,2,3,4"}, {"eye", "1,2,x"},          {"eye", "nan,0,0"},
        {"fov", "180"}, {"fov", ""},        {"projection", "fish-eye"}};
    const scene_camera usual = scene_default_camera();
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        scene_camera camera = usual;
        setting_error error;
        assert_false(setting_parse(setting_find(camera_settings, cases[i][0]), &camera, cases[i][1],
                                   &error));
        assert_true(settings_equal(camera_settings, &camera, &usual));
    }
}

static void the_camera_is_the_first_viewports_and_modes_are_everyones(void **state) {
    (void)state;
    scene world =
        scene_for("--eye -1,2,3 --mode=wire --shading blinn-phong --planes-off near,left");
    assert_near(world.viewports[0].camera.eye.x, -1, 0);
    assert_true(isnan(world.viewports[1].camera.eye.x));
    assert_int_equal(world.viewports[3].mode, MODE_WIRE);
    assert_string_equal(oc_shader_name(world.viewports[3].shading), "phong");
    assert_int_equal(world.viewports[3].planes_off, OC_OUT_NEAR | OC_OUT_LEFT);
}

static void options_can_name_a_viewport(void **state) {
    (void)state;
    scene world = scene_for("--grid --viewport 2 --grid=off --view ndc --ndc-azimuth 10");
    assert_true(world.viewports[0].grid && !world.viewports[1].grid && world.viewports[2].grid);
    assert_int_equal(world.viewports[0].view, VIEW_CAMERA);
    assert_int_equal(world.viewports[1].view, VIEW_NDC);
    assert_near(world.viewports[1].ndc.azimuth, 10, 0);
}

static void only_edited_settings_are_followed(void **state) {
    (void)state;
    scene_camera before = scene_default_camera(), after = before, current = before;
    after.fov = 50;
    current.fov = 20;
    current.z_near = 3;
    settings_follow(camera_settings, &current, &before, &after);
    assert_near(current.fov, 50, 0);
    assert_near(current.z_near, 3, 0);
}

static void output_names_take_the_model_and_the_frame(void **state) {
    (void)state;
    static const struct {
        const char *pattern, *model;
        int frame;
        const char *name;
    } cases[] = {{"a.png", NULL, NO_FRAME, "a.png"},
                 {"100%d.png", NULL, NO_FRAME, "100%d.png"},
                 {"a.png", NULL, 7, "a-0007.png"},
                 {"v1.0/a", NULL, 7, "v1.0/a-0007"},
                 {"a%03d.png", NULL, 7, "a007.png"},
                 {"%n%x%d.png", NULL, 7, "%n%x7.png"},
                 {"out", "in/b.c.obj", NO_FRAME, "out/b.c.png"},
                 {"out/", "b.obj", 2, "out/b-0002.png"},
                 {"%s/%d.png", "in/%d.obj", 2, "%d/2.png"},
                 {"-", "b.obj", 2, "-"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char name[PATH_MAX];
        assert_true(output_name(name, cases[i].pattern, cases[i].model, cases[i].frame, ".png"));
        assert_string_equal(name, cases[i].name);
    }
}

static void a_switch_takes_on_or_off_as_the_next_word(void **state) {
    (void)state;
    scene world = scene_for("--grid --axes --fog on --grid off");
    const scene_viewport *first = &world.viewports[0];
    assert_true(!first->grid && first->axes && first->fog);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(colours_have_several_spellings),
        cmocka_unit_test(a_refused_value_changes_nothing),
        cmocka_unit_test(the_camera_is_the_first_viewports_and_modes_are_everyones),
        cmocka_unit_test(options_can_name_a_viewport),
        cmocka_unit_test(only_edited_settings_are_followed),
        cmocka_unit_test(output_names_take_the_model_and_the_frame),
        cmocka_unit_test(a_switch_takes_on_or_off_as_the_next_word),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
