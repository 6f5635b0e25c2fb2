/* Opening, stepping through, reloading and saving files in the viewer. */
#include "support/faults.h"
#include "viewer/session.h"

#include <stdio.h>
#include <string.h>

#define TRIANGLE "v 0 0 0\nv 1 0 0\nv 0 1 0\ng first\nf 1 2 3\n"

static void assert_title(session *self, const char *expected) {
    char title[256];
    viewer_title(&self->content, title, sizeof title);
    assert_string_equal(title, expected);
}

static uint64_t triangles_drawn(session *self) {
    return self->content.picture.counters[0].submitted;
}

static void a_dropped_model_keeps_the_modes_and_is_framed(void **state) {
    (void)state;
    session *self = session_open("cube.obj --eye 9,9,9");
    type_keys(self, "M");
    drop_files(self, "square.obj");
    assert_title(self, "square.obj - outcode");
    assert_string_equal(setting_text(self, "mode"), "wire");
    assert_string_equal(setting_text(self, "eye"), "");
    session_close(self);
}

static void a_bad_file_shows_its_error_and_keeps_the_scene(void **state) {
    (void)state;
    scratch_write_text("bad\033[2J.txt", "v 0 0 0\nf 1 2 9\n");
    session *self = session_open("cube.obj");
    drop_files(self, "bad\033[2J.txt");
    wait_seconds(self, 60);
    assert_non_null(strstr(self->content.panel.notice, "bad\\x1b[2J.txt:2"));
    assert_int_equal(triangles_drawn(self), 12);
    assert_false(self->content.done);
    click_at(self, 5, 100);
    assert_string_equal(self->content.panel.notice, "");
    session_close(self);
}

static void stepping_goes_by_number_and_past_a_bad_file(void **state) {
    (void)state;
    scratch_write_text("steps/m9.obj", TRIANGLE);
    scratch_write_text("steps/m10.obj", "f 1 2 3\n");
    scratch_write_text("steps/m11.OBJ", TRIANGLE);
    scratch_write_text("steps/notes.txt", TRIANGLE);
    session *self = session_open("steps");
    assert_title(self, "m9.obj - outcode");
    type_keys(self, "→");
    assert_true(self->content.panel.notice_is_error);
    type_keys(self, "→");
    assert_title(self, "m11.OBJ - outcode");
    type_keys(self, "→");
    assert_title(self, "m9.obj - outcode");
    session_close(self);
}

static void a_changed_model_is_reloaded_under_the_same_camera(void **state) {
    (void)state;
    scratch_write_text("live.txt", TRIANGLE "g second\nf 3 2 1\n");
    session *self = session_open("live.txt --hide second");
    lens before = shot_of(frame_stage(&self->content.picture), 0).camera;

    scratch_write_text("live.txt", "v 0 0 0\nf 1 2 3\n");
    wait_seconds(self, 2);
    assert_true(self->content.panel.notice_is_error);
    assert_int_equal(triangles_drawn(self), 1);

    scratch_write_text("live.txt",
                       "v 0 0 0\nv 90 0 0\nv 0 90 0\ng second\nf 1 2 3\ng new\nf 1 2 3\nf 2 3 1\n");
    wait_seconds(self, 2);
    assert_int_equal(triangles_drawn(self), 2);
    lens after = shot_of(frame_stage(&self->content.picture), 0).camera;
    assert_near(vec3d_length(vec3d_sub(after.frame.origin, before.frame.origin)), 0, 0);
    session_close(self);
}

static void a_changed_material_is_reloaded(void **state) {
    (void)state;
    scratch_write_text("paint.mtl", "newmtl paint\nKd 1 0 0\n");
    scratch_write_text("painted.txt",
                       "mtllib paint.mtl\nusemtl paint\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 1 2 3\n");
    session *self = session_open("painted.txt --shading unlit");
    scratch_write_text("paint.mtl", "newmtl paint\nKd 0 0 1.0\n");
    wait_seconds(self, 2);
    assert_color_near(pixel_at(&self->image, SESSION_WIDTH / 2, SESSION_HEIGHT / 2), 0x0000ffff);
    session_close(self);
}

static void edits_to_a_scene_file_join_those_made_in_the_viewer(void **state) {
    (void)state;
    scratch_write_text("lecture.json", "{\"version\": 1, \"nodes\": [{\"model\": \"cube.obj\"}]}");
    session *self = session_open("lecture.json");
    type_keys(self, "Z");
    scratch_write_text(
        "lecture.json",
        "{\"version\": 1, \"layout\": \"split\", \"nodes\": [{\"model\": \"square.obj\"}]}");
    wait_seconds(self, 2);
    assert_string_equal(setting_text(self, "layout"), "split");
    assert_string_equal(setting_text(self, "fov"), "33");
    assert_int_equal(triangles_drawn(self), 2);
    session_close(self);
}

static void a_saved_scene_gives_the_same_picture_and_replaces_no_file(void **state) {
    (void)state;
    scratch_write_text("outcode-1.json", "precious");
    session *self = session_open("cube.obj");
    type_keys(self, "V V Z N G X P Ctrl+→ Tab 2 Tab 6 N Home → Tab 4 T");
    wait_seconds(self, 1);
    drag_pointer(self, SDL_BUTTON_LEFT, 100, 100, 130, 90);
    drag_pointer(self, SDL_BUTTON_LEFT, 320, 240, 350, 260);
    click_at(self, 175, 110);
    wait_seconds(self, 10);
    type_keys(self, "Ctrl+S");
    wait_seconds(self, 10);

    sketch *drawn = sketch_draw("outcode-2.json");
    assert_int_equal(count_differences(&self->image, &drawn->image), 0);
    sketch_free(drawn);
    session_close(self);
}

static void use_viewer(const scene_options *look, const oc_image *image) {
    static const char *const keys[] = {"V", "2", "H", "Ctrl+P", "F12", "Ctrl+S", "↑", "Esc", "Esc"};
    viewer content;
    viewer_create(&content, look);
    if (!content.done) viewer_set_screen(&content, (screen){image->width, image->height, 1, 1});
    for (size_t i = 0; i <= sizeof keys / sizeof *keys && !content.done; i++) {
        while (content.files.loading) viewer_advance(&content, 0);
        viewer_draw(&content, image);
        SDL_Event event = key_event(i < sizeof keys / sizeof *keys ? keys[i] : "Esc", true);
        viewer_handle(&content, &event);
    }
    assert_true(content.done);
    viewer_destroy(&content);
}

/* Glyphs are most of the allocations, and all alike, so later ones are sampled. */
static void the_viewer_survives_failed_allocations_and_threads(void **state) {
    (void)state;
    command_line command;
    parse_command(&command, "cube.obj --overlay off");
    static uint32_t pixels[64 * 48];
    const oc_image image = {pixels, 64, 48, OC_RGBA8, 64 * 4};
    for (int kind = 0; kind < FAULT_KIND_COUNT; kind++) {
        long nth = 1;
        for (bool failed = true; failed; nth += nth < 100 ? 1 : 17) {
            fault_arm(kind, nth);
            use_viewer(&command.look, &image);
            failed = fault_disarm(kind);
        }
        assert_true(nth > 2);
    }
    scene_options_free(&command.look);
}

static void a_model_can_be_dropped_with_its_materials_and_textures(void **state) {
    (void)state;
    session *self = session_open("cube.obj");
    drop_files(self, "square.mtl square.obj wood.png");
    assert_title(self, "square.obj - outcode");
    session_close(self);
}

static void after_a_scene_file_a_model_has_the_command_lines_settings(void **state) {
    (void)state;
    scratch_write_text("other/wire.json",
                       "{\"version\": 1, \"viewports\": [{\"mode\": \"wire\"}]}");
    session *self = session_open("cube.obj --up-axis z --eye 9,9,9");
    drop_files(self, "other/wire.json");
    assert_string_equal(setting_text(self, "up-axis"), "y");
    drop_files(self, "square.obj");
    assert_string_equal(setting_text(self, "up-axis"), "z");
    assert_string_equal(setting_text(self, "mode"), "fill");
    assert_string_equal(setting_text(self, "eye"), "");
    session_close(self);
}

static void write_nodes(const char *nodes) {
    char text[COMMAND_SIZE];
    snprintf(text, sizeof text, "{'version': 1, 'nodes': [%s]}", nodes);
    for (char *quote = text; (quote = strchr(quote, '\''));) *quote = '"';
    scratch_write_text("nodes.json", text);
}

static uint64_t triangles_with_nodes(session *self, const char *nodes) {
    write_nodes(nodes);
    wait_seconds(self, 2);
    assert_false(self->content.panel.notice_is_error);
    return triangles_drawn(self);
}

/* The cube's first part has 2 of its 12 triangles, and the square has 2. */
#define BOX "{'name': 'box', 'model': 'cube.obj'"
#define SQUARE "{'model': 'square.obj'"

static void what_the_viewer_hid_stays_hidden_when_nodes_are_added(void **state) {
    (void)state;
    write_nodes(BOX "}");
    session *self = session_open("nodes.json --hide box");
    assert_int_equal(triangles_with_nodes(self, SQUARE "}, " BOX "}"), 2);
    assert_int_equal(triangles_with_nodes(self, BOX "}, " SQUARE "}, " SQUARE "}"), 4);
    session_close(self);

    write_nodes(BOX "}");
    self = session_open("nodes.json --hide rest");
    assert_int_equal(triangles_with_nodes(self, "{'model': 'cube.obj'}, " BOX "}"), 14);
    assert_int_equal(self->content.world.nodes[0].hidden_part_count, 0);
    session_close(self);
}

static void what_a_scene_file_hides_can_be_shown_by_an_edit_or_by_the_viewer(void **state) {
    (void)state;
    write_nodes(BOX ", 'hidden-parts': [0]}");
    session *self = session_open("nodes.json");
    assert_int_equal(triangles_drawn(self), 10);
    assert_int_equal(triangles_with_nodes(self, BOX "}"), 12);
    assert_int_equal(
        triangles_with_nodes(self, BOX ", 'hidden-parts': [1]}, " SQUARE ", 'hidden': true}"), 2);
    type_keys(self, "Backspace ↑");
    assert_int_equal(triangles_drawn(self), 14);
    session_close(self);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_dropped_model_keeps_the_modes_and_is_framed),
        cmocka_unit_test(a_bad_file_shows_its_error_and_keeps_the_scene),
        cmocka_unit_test(stepping_goes_by_number_and_past_a_bad_file),
        cmocka_unit_test(a_changed_model_is_reloaded_under_the_same_camera),
        cmocka_unit_test(a_changed_material_is_reloaded),
        cmocka_unit_test(edits_to_a_scene_file_join_those_made_in_the_viewer),
        cmocka_unit_test(a_saved_scene_gives_the_same_picture_and_replaces_no_file),
        cmocka_unit_test(the_viewer_survives_failed_allocations_and_threads),
        cmocka_unit_test(a_model_can_be_dropped_with_its_materials_and_textures),
        cmocka_unit_test(after_a_scene_file_a_model_has_the_command_lines_settings),
        cmocka_unit_test(what_the_viewer_hid_stays_hidden_when_nodes_are_added),
        cmocka_unit_test(what_a_scene_file_hides_can_be_shown_by_an_edit_or_by_the_viewer),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, NULL);
}
