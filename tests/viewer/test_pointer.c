/* The mouse, what moves by itself, and the panels. */
#include "app/viewer/window.h"
#include "viewer/session.h"

#include <SDL.h>

/* With no overlay, the plane z = 0 has 48 pixels to a unit. */
#define CUBE "cube.obj --eye 0,0,5 --target 0,0,0 --fov 90 --overlay off"

static scene_camera *camera_of(session *self, int index) {
    return &self->content.world.viewports[index].camera;
}

static void dragging_orbits_the_viewport_under_the_pointer(void **state) {
    (void)state;
    session *self = session_open(CUBE " --layout split --viewport 2 --view front");
    drag_pointer(self, SDL_BUTTON_LEFT, 250, 200, 25, 200); /* 90 degrees */
    assert_near(camera_of(self, 0)->eye.x, 5, 1e-9);
    assert_true(isnan(camera_of(self, 1)->eye.x));

    drag_pointer(self, SDL_BUTTON_LEFT, 400, 200, 100, 250);
    assert_near(camera_of(self, 0)->eye.x, 5, 1e-9);
    assert_true(camera_of(self, 1)->eye.y > 0);
    assert_string_equal(setting_text(self, "active"), "2");
    assert_string_equal(setting_text(self, "view"), "camera");
    type_keys(self, "Enter");
    assert_string_equal(setting_text(self, "view"), "front");
    session_close(self);
}

static void panning_keeps_the_target_under_the_pointer(void **state) {
    (void)state;
    session *self = session_open(CUBE);
    drag_pointer(self, SDL_BUTTON_MIDDLE, 300, 200, 348, 200);
    assert_string_equal(setting_text(self, "target"), "-1,0,0");
    hold_key(self, "Shift+Left Shift", true);
    drag_pointer(self, SDL_BUTTON_LEFT, 300, 200, 300, 296);
    assert_string_equal(setting_text(self, "eye"), "-1,2,5");
    session_close(self);
}

static void the_wheel_and_the_right_button_zoom(void **state) {
    (void)state;
    session *self = session_open(CUBE);
    roll_wheel(self, 100, 100, 2);
    assert_true(camera_of(self, 0)->eye.z < 4.5);
    drag_pointer(self, SDL_BUTTON_RIGHT, 300, 200, 300, 240);
    assert_near(camera_of(self, 0)->eye.z, 5, 1e-9);
    session_close(self);
}

static void control_turns_and_moves_the_section_plane(void **state) {
    (void)state;
    session *self = session_open(CUBE " --clip-plane 0,0,-1e300,0");
    ;
    const double *plane = self->content.world.clip_planes[0];
    hold_key(self, "Ctrl+Left Ctrl", true);
    drag_pointer(self, SDL_BUTTON_LEFT, 100, 200, 325, 200);
    assert_near(plane[0], -1, 1e-9);
    roll_wheel(self, 100, 100, 4);
    assert_near(plane[3], -sqrt(3) / 10, 1e-9);
    assert_string_equal(setting_text(self, "eye"), "0,0,5");
    session_close(self);
}

static void dividers_are_dragged(void **state) {
    (void)state;
    session *self = session_open(CUBE " --layout quad");
    drag_pointer(self, SDL_BUTTON_LEFT, 320, 100, 160, 50);
    assert_string_equal(setting_text(self, "dividers"), "0.25,0.5");
    drag_pointer(self, SDL_BUTTON_LEFT, 160, 240, 5000, -70);
    assert_string_equal(setting_text(self, "dividers"), "0.9,0.1");
    session_close(self);
}

static void a_double_click_on_a_title_maximises(void **state) {
    (void)state;
    session *self = session_open("cube.obj --layout quad");
    viewer_handle(&self->content,
                  &(SDL_Event){.button = {SDL_MOUSEBUTTONDOWN, .clicks = 2, .x = 400, .y = 252,
                                          .button = SDL_BUTTON_LEFT}});
    assert_string_equal(setting_text(self, "maximise"), "on");
    assert_string_equal(setting_text(self, "view"), "side");
    session_close(self);
}

static void linked_cameras_move_together(void **state) {
    (void)state;
    session *self = session_open(CUBE " --layout quad --viewport 2 --view camera");
    type_keys(self, "K");
    drag_pointer(self, SDL_BUTTON_MIDDLE, 100, 100, 124, 100);
    assert_true(settings_equal(camera_settings, camera_of(self, 0), camera_of(self, 1)));
    assert_near(camera_of(self, 3)->target.x, -1, 1e-9);
    assert_true(camera_of(self, 3)->eye.x > 1); /* it still looks from the side */
    session_close(self);
}

static void a_labs_figure_is_dragged(void **state) {
    (void)state;
    session *self = session_open("cube.obj --view clip-lab");
    const double *points = self->content.world.viewports[0].lab.clip_points;
    for (int y = 40; y < SESSION_HEIGHT && isnan(points[0]); y += 8) {
        drag_pointer(self, SDL_BUTTON_LEFT, 200, y, 230, y + 30);
    }
    assert_false(isnan(points[0]));
    type_keys(self, "Enter");
    assert_true(isnan(points[0]));
    session_close(self);
}

static void a_walk_lasts_while_the_key_is_held(void **state) {
    (void)state;
    session *self = session_open(CUBE);
    hold_key(self, "W", true);
    wait_seconds(self, 1);
    hold_key(self, "W", false);
    double stopped_at = camera_of(self, 0)->eye.z;
    assert_true(stopped_at < 4);
    wait_seconds(self, 1);
    assert_near(camera_of(self, 0)->eye.z, stopped_at, 0);
    session_close(self);
}

static void the_camera_swings_until_someone_takes_over(void **state) {
    (void)state;
    session *self = session_open(CUBE " --sway 30");
    wait_seconds(self, 1);
    assert_true(fabs(camera_of(self, 0)->eye.x) > 0.5);
    assert_true(viewer_idle_time(&self->content) < 0.02);

    click_at(self, 5, 5);
    wait_seconds(self, 10);
    viewer_advance(&self->content, self->content.now + 1);
    viewer_draw(&self->content, &self->image);
    assert_int_equal(self->content.changed.count, 0);
    assert_true(viewer_idle_time(&self->content) > 0.4);
    session_close(self);
}

static void the_list_hides_and_shows_parts(void **state) {
    (void)state;
    session *self = session_open(CUBE);
    const oc_stats *stats = &self->content.picture.counters[0];
    type_keys(self, "Ctrl+P");
    click_at(self, SESSION_WIDTH - 100, 90);
    assert_int_equal(stats->submitted, 2);
    click_at(self, SESSION_WIDTH - 100, 90);
    assert_int_equal(stats->submitted, 12);
    session_close(self);
}

static void panels_leave_no_trace(void **state) {
    (void)state;
    session *self = session_open("cube.obj --layout quad");
    type_keys(self, "Ctrl+P H M Ctrl+P E E H");
    wait_seconds(self, 20);
    sketch *drawn = sketch_draw("cube.obj --layout quad --overlay full --size 640x480");
    assert_int_equal(count_differences(&self->image, &drawn->image), 0);
    sketch_free(drawn);
    session_close(self);
}

static void slow_frames_go_without_multisampling_until_all_is_still(void **state) {
    (void)state;
    session *self = session_open("cube.obj --overlay off --eye 3,2,6");
    wait_seconds(self, 20);
    sketch *smooth = sketch_draw("cube.obj --size 640x480 --eye 3,2,6");
    sketch *rough = sketch_draw("cube.obj --size 640x480 --eye 3,2,6 --msaa 1");
    type_keys(self, "Ctrl+B");
    viewer_note_time(&self->content, 1);
    type_keys(self, "Ctrl+B");
    viewer_note_time(&self->content, 0);
    wait_seconds(self, 0.1);
    assert_int_equal(count_differences(&self->image, &rough->image), 0);
    assert_true(viewer_idle_time(&self->content) < 0.11);
    wait_seconds(self, 0.2);
    assert_int_equal(count_differences(&self->image, &smooth->image), 0);
    sketch_free(smooth);
    sketch_free(rough);
    session_close(self);
}

static void a_click_on_the_help_only_closes_it(void **state) {
    (void)state;
    session *self = session_open(CUBE);
    type_keys(self, "H");
    click_at(self, SESSION_WIDTH / 2, SESSION_HEIGHT / 2);
    assert_false(self->content.panel.help);
    assert_string_equal(setting_text(self, "selected"), "");
    session_close(self);
}

static void a_hidden_window_sleeps_though_a_frame_is_due(void **state) {
    (void)state;
    session *self = session_open(CUBE);
    window host;
    setenv("SDL_VIDEODRIVER", "dummy", 1);
    assert_true(window_open(&host, &self->content));
    SDL_HideWindow(host.handle);
    window_update(&host);
    self->content.picture.rough = 1;
    assert_near(viewer_idle_time(&self->content), 0, 0);

    Uint64 before = SDL_GetTicks64();
    window_wait(&host);
    assert_true(SDL_GetTicks64() - before > 100);
    window_close(&host);
    session_close(self);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dragging_orbits_the_viewport_under_the_pointer),
        cmocka_unit_test(panning_keeps_the_target_under_the_pointer),
        cmocka_unit_test(the_wheel_and_the_right_button_zoom),
        cmocka_unit_test(control_turns_and_moves_the_section_plane),
        cmocka_unit_test(dividers_are_dragged),
        cmocka_unit_test(a_double_click_on_a_title_maximises),
        cmocka_unit_test(linked_cameras_move_together),
        cmocka_unit_test(a_labs_figure_is_dragged),
        cmocka_unit_test(a_walk_lasts_while_the_key_is_held),
        cmocka_unit_test(the_camera_swings_until_someone_takes_over),
        cmocka_unit_test(the_list_hides_and_shows_parts),
        cmocka_unit_test(panels_leave_no_trace),
        cmocka_unit_test(slow_frames_go_without_multisampling_until_all_is_still),
        cmocka_unit_test(a_click_on_the_help_only_closes_it),
        cmocka_unit_test(a_hidden_window_sleeps_though_a_frame_is_due),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, NULL);
}
