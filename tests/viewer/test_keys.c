/* Every key does what the table says, and the manual has the same table. */
#include "viewer/session.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The cube's radius is the square root of 3. */
#define CUBE "cube.obj --eye 0,0,8 --target 0,0,0 --near 4 --far 12 --fov 40 --msaa 1"

static const char *describe_window(session *self) {
    const viewer *content = &self->content;
    return content->done          ? "closed"
           : content->fullscreen  ? "full"
           : content->panel.help  ? "help"
           : content->panel.parts ? "parts"
                                  : "plain";
}

static const char *describe_title(session *self) {
    static char title[256];
    viewer_title(&self->content, title, sizeof title);
    return title;
}

static const char *describe_notice(session *self) {
    return self->content.panel.notice;
}

static const char *describe_triangles(session *self) {
    static char text[32];
    snprintf(text, sizeof text, "%d", (int)self->content.picture.counters[0].submitted);
    return text;
}

static const char *describe_saved(session *self) {
    (void)self;
    return unlink("outcode-1.json") == 0 ? "scene" : unlink("outcode-1.png") == 0 ? "picture" : "";
}

/* After some keys and a while, a setting or a description has a value. The last key is on trial. */
static const struct trial {
    const char *keys, *setting, *value;
    const char *(*describe)(session *self);
    double seconds;
    bool click_first;
} trials[] = {
    {"1 0", "view", "camera"},
    {"1", "view", "front"},
    {"3", "view", "side"},
    {"7", "view", "top"},
    {"9", "view", "iso"},
    {"2", "view", "observer"},
    {"4", "view", "ndc"},
    {"6", "view", "clip-lab"},
    {"8", "view", "pixel-lab"},
    {"4 T", "morph", "0.6", .seconds = 1},
    {"4 T", "morph", "0", .seconds = 3},
    {"J", "watch", "2"},
    {"W Z Enter", "eye", "0,0,8"},
    {"V", "layout", "split"},
    {"Shift+V", "layout", "inset"},
    {"V Tab", "active", "2"},
    {"V V Shift+Tab", "active", "4"},
    {"Ctrl+M", "maximise", "on"},
    {"K", "link", "on"},
    {"Ctrl+A", "aspect", "stretch"},
    {"W", "eye", "0,0,7.94804"},
    {"A", "eye", "-0.0519615,0,8"},
    {"S", "eye", "0,0,8.05196"},
    {"D", "eye", "0.0519615,0,8"},
    {"N", "near", "4.06928"},
    {"Shift+N", "near", "3.93072"},
    {"F", "far", "11.9307"},
    {"Z", "fov", "38"},
    {"5", "projection", "orthographic"},
    {"7 5", "projection", "perspective"},
    {"Shift+←", "shift", "-0.05,0"},
    {"Shift+→", "shift", "0.05,0"},
    {"Shift+↑", "shift", "0,0.05"},
    {"Shift+↓", "shift", "0,-0.05"},
    {"Space", "eye", "-4.58861,0,6.55322", .seconds = 3.5}, /* a quarter of a swing: 35 degrees */
    {"Ctrl+Z", "up-axis", "z"},
    {"Ctrl+Z Ctrl+Y", "up-axis", "y"},
    {"C", "clip", "exact"},
    {"F1", "planes-off", "left"},
    {"F1 F2", "planes-off", "left,right"},
    {"F3", "planes-off", "bottom"},
    {"F3 F4 F4", "planes-off", "bottom"},
    {"F5", "planes-off", "near"},
    {"F6", "planes-off", "far"},
    {"L", "line-clipper", "liang-barsky"},
    {"U", "cull", "back"},
    {"P P", NULL, "Section plane removed", describe_notice},
    {"P ,", NULL, "Keeping 0 x +0 y -1 z +0.0433 ≥ 0", describe_notice},
    {"P .", NULL, "Keeping 0 x +0 y -1 z -0.0433 ≥ 0", describe_notice},
    {"P Ctrl+←", NULL, "Keeping 0.09 x +0 y -1 z +0 ≥ 0", describe_notice},
    {"P Ctrl+→", NULL, "Keeping -0.09 x +0 y -1 z +0 ≥ 0", describe_notice},
    {"P Ctrl+↑", NULL, "Keeping 0 x -0.09 y -1 z +0 ≥ 0", describe_notice},
    {"P Ctrl+↓", NULL, "Keeping 0 x +0.09 y -1 z +0 ≥ 0", describe_notice},
    {"I", "shading", "phong"},
    {"M", "mode", "wire"},
    {"E", "mode", "edges"},
    {"B", "line-raster", "dda"},
    {"R", "rasterizer", "scanline"},
    {"Q", "msaa", "4"},
    {"G", "grid", "on"},
    {"X", "axes", "on"},
    {"Y", "frustum", "on"},
    {"Ctrl+F", "fog", "on"},
    {"Ctrl+B", "background", "1,1,1,1"},
    {"6 Home →", "step", "2"},
    {"6 Home → → ←", "step", "2"},
    {"8 Home", "step", "1"},
    {"8 Home End", "step", "0"},
    {"6 N", "clip-preset", "trivial-accept"},
    {"8 P", "pixels", "points"},
    {"8 F", "fill-rule", "non-zero"},
    {"8 S", "step-by", "pixel"},
    {"→", NULL, "square.obj - outcode", describe_title},
    {"← ←", NULL, "cube.obj - outcode", describe_title},
    {"↑", NULL, "Reloaded cube.obj", describe_notice},
    {"Ctrl+P", NULL, "parts", describe_window},
    {"Del", NULL, "10", describe_triangles, .click_first = true},
    {"Del Backspace", NULL, "12", describe_triangles, .click_first = true},
    {"Ctrl+S", NULL, "scene", describe_saved},
    {"F12", NULL, "picture", describe_saved},
    {"O", "overlay", "off"},
    {"F11", NULL, "full", describe_window},
    {"H", NULL, "help", describe_window},
    {"Ctrl+P H Esc", NULL, "parts", describe_window},
    {"Ctrl+P Esc", NULL, "plain", describe_window},
    {"Esc", NULL, "closed", describe_window},
};

enum { TRIAL_COUNT = sizeof trials / sizeof *trials };

static void each_key_does_its_job(void **state) {
    (void)state;
    for (const struct trial *trial = trials; trial < trials + TRIAL_COUNT; trial++) {
        session *self = session_open(CUBE);
        if (trial->click_first) click_at(self, SESSION_WIDTH / 2, SESSION_HEIGHT / 2);
        type_keys(self, trial->keys);
        wait_seconds(self, trial->seconds);
        const char *found =
            trial->setting ? setting_text(self, trial->setting) : trial->describe(self);
        if (strcmp(found, trial->value) != 0)
            fail_msg("after %s: '%s', not '%s'", trial->keys, found, trial->value);
        session_close(self);
    }
}

static bool is_on_trial(const binding *row, const char *name) {
    for (const struct trial *trial = trials; trial < trials + TRIAL_COUNT; trial++) {
        const char *space = strrchr(trial->keys, ' ');
        bool in_lab = strpbrk(trial->keys, "68") == trial->keys && space;
        bool suits = row->scope == ANYWHERE || in_lab == (row->scope != IN_SCENE);
        if (suits && strcmp(space ? space + 1 : trial->keys, name) == 0) return true;
    }
    return false;
}

static void no_key_goes_untried(void **state) {
    (void)state;
    char name[KEY_NAME_SIZE];
    for (const binding *row = bindings; row->help; row++)
        for (int which = 0; name_key(row, which, name); which++)
            if (!is_on_trial(row, name)) fail_msg("no trial of %s (%s)", name, row->help);
}

static void keys_reach_through_the_observer_to_the_camera(void **state) {
    (void)state;
    session *self = session_open(CUBE " --layout split --viewport 2 --view observer");
    type_keys(self, "Tab C Z M Tab");
    assert_string_equal(setting_text(self, "clip"), "exact");
    assert_string_equal(setting_text(self, "fov"), "38");
    assert_string_equal(setting_text(self, "mode"), "fill");
    session_close(self);
}

static void other_keyboards_work(void **state) {
    (void)state;
    session *self = session_open(CUBE);
    const SDL_Keysym french_7 = {SDL_SCANCODE_7, 0xe8}, russian_v = {SDL_SCANCODE_V, 0x43c},
                     keypad_5 = {SDL_SCANCODE_KP_5, SDLK_KP_5}, dvorak_g = {SDL_SCANCODE_U, SDLK_g};
    const SDL_Keysym keys[] = {french_7, russian_v, keypad_5, dvorak_g};
    for (int i = 0; i < 4; i++)
        viewer_handle(&self->content, &(SDL_Event){.key = {SDL_KEYDOWN, .keysym = keys[i]}});
    assert_string_equal(setting_text(self, "view"), "top");
    assert_string_equal(setting_text(self, "layout"), "split");
    assert_string_equal(setting_text(self, "projection"), "perspective");
    assert_string_equal(setting_text(self, "grid"), "on");
    session_close(self);
}

static void the_manual_lists_the_keys(void **state) {
    (void)state;
    char *table = NULL, *manual = NULL;
    size_t size = 0, capacity = 0;
    FILE *out = open_memstream(&table, &size);
    fputs("| Key | Action |\n|---|---|\n", out);
    for (const binding *row = bindings; row->help; row++)
        fprintf(out, row->keys ? "| `%s` | %s |\n" : "| %s**%s** | |\n", row->keys ? row->keys : "",
                row->help);
    fputs("\n", out);
    fclose(out);

    FILE *in = fopen(MANUAL, "r");
    assert_non_null(in);
    assert_true(getdelim(&manual, &capacity, '\0', in) > 0);
    fclose(in);
    bool listed = strstr(manual, table);
    if (!listed) printf("%s should have this table:\n\n%s", MANUAL, table);
    free(table);
    free(manual);
    assert_true(listed);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_key_does_its_job),
        cmocka_unit_test(no_key_goes_untried),
        cmocka_unit_test(keys_reach_through_the_observer_to_the_camera),
        cmocka_unit_test(other_keyboards_work),
        cmocka_unit_test(the_manual_lists_the_keys),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, NULL);
}
