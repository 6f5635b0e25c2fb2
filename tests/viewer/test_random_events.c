/* usage: test_random_events [SEED]
 * 100,000 random keys, drags and resizes, through SDL's queue and a window of its dummy driver. */
#include "app/viewer/window.h"
#include "support/seeded.h"
#include "viewer/session.h"

#include <SDL.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>

enum { EVENTS = 100000, ROUNDS = 10, EVENTS_A_FRAME = 30 };
/* A leak shows in every round. A new record, of bins or glyphs, may come in any one. In bytes. */
enum { FLAT_ROUND = 32 << 10, ALL_RECORDS = 32 << 20 };

static uint64_t seed = 1;

/* A sanitizer has an allocator of its own. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier) */
size_t __sanitizer_get_current_allocated_bytes(void) __attribute__((weak));

static size_t bytes_in_use(void) {
    if (__sanitizer_get_current_allocated_bytes) return __sanitizer_get_current_allocated_bytes();
    struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

static SDL_Event random_key(seeded *random) {
    int rows = 1;
    while (bindings[rows].help) rows++;
    for (;;) {
        const binding *row = &bindings[seeded_int(random, 0, rows - 1)];
        char name[KEY_NAME_SIZE];
        if (!name_key(row, seeded_int(random, 0, 3), name)) continue;
        SDL_Event event = key_event(name, !row->release || seeded_one_in(random, 3));
        SDL_Keycode code = event.key.keysym.sym;
        bool is_slow = code == SDLK_F11 || code == SDLK_F12 || code == SDLK_h;
        if (code == SDLK_ESCAPE || (is_slow && !seeded_one_in(random, 10))) continue;
        if (seeded_one_in(random, 4)) event.key.keysym.mod |= KMOD_LSHIFT;
        return event;
    }
}

static SDL_Event random_pointer_event(seeded *random, const screen *display) {
    int beyond = seeded_one_in(random, 20) ? 30000 : 5;
    int x = seeded_int(random, -beyond, display->width + beyond);
    int y = seeded_int(random, -beyond, display->height + beyond);
    int kind = seeded_int(random, 0, 5), notches = seeded_int(random, -beyond, beyond);
    Uint8 button = seeded_one_in(random, 2) ? SDL_BUTTON_LEFT : seeded_int(random, 1, 4);
    Uint8 clicks = seeded_int(random, 1, 2);
    if (kind == 0) return (SDL_Event){.wheel = {SDL_MOUSEWHEEL, .y = notches, .preciseY = notches}};
    if (kind <= 2) return (SDL_Event){.motion = {SDL_MOUSEMOTION, .x = x, .y = y}};
    Uint32 type = kind == 3 ? SDL_MOUSEBUTTONDOWN : SDL_MOUSEBUTTONUP;
    return (SDL_Event){.button = {type, .button = button, .clicks = clicks, .x = x, .y = y}};
}

static void resize_at_random(window *host, seeded *random) {
    int largest = seeded_one_in(random, 4) ? 3 : seeded_one_in(random, 10) ? 700 : 200;
    int width = seeded_int(random, 1, largest);
    SDL_SetWindowSize(host->handle, width, seeded_int(random, 1, largest));
}

static void assert_sound(const viewer *content) {
    assert_false(content->done);
    if (content->panel.notice_is_error) fail_msg("%s", content->panel.notice);
    for (int index = 0; index < SCENE_VIEWPORTS; index++) {
        if (view_is_lab(content->world.viewports[index].view)) continue;
        shot seen = shot_of(frame_stage(&content->picture), index);
        for (int i = 0; i < 16; i++) assert_true(isfinite(seen.projection.m[i]));
        assert_true(isfinite(vec3d_length(seen.to_eye.origin)));
    }
}

static void run_round(window *host, seeded *random) {
    for (int sent = 0; sent < EVENTS / ROUNDS; sent++) {
        if (seeded_one_in(random, 50)) {
            resize_at_random(host, random);
        } else {
            SDL_Event event = seeded_one_in(random, 2)
                                  ? random_key(random)
                                  : random_pointer_event(random, &host->content->display);
            assert_int_equal(SDL_PushEvent(&event), 1);
        }
        if (!seeded_one_in(random, EVENTS_A_FRAME)) continue;
        window_update(host);
        assert_sound(host->content);
    }
    /* Each round ends at one size, with no load under way, so that memory can be compared. */
    window_update(host);
    host->content->fullscreen = false;
    window_update(host);
    SDL_SetWindowSize(host->handle, 200, 200);
    do window_update(host);
    while (host->content->files.loading);
}

static void random_events_leave_no_fault_and_flat_memory(void **state) {
    (void)state;
    scratch_write_text("shown/a.json",
                       "{\"version\": 1, \"layout\": \"quad\", \"nodes\": ["
                       "{\"model\": \"../cube.obj\"}, {\"model\": \"b.obj\"},"
                       "{\"model\": \"../square.obj\", \"scale\": 3, \"color\": \"#ff000080\"}]}");
    scratch_write_text("shown/b.obj",
                       "v 0 0 0\nv 3 0 0\nv 0 3 1\nv 0 -2 2\nf 1 2 3\nl 2 4 3\np 4\n");
    setenv("SDL_VIDEODRIVER", "dummy", 1);
    command_line command;
    parse_command(&command, "shown/a.json --size 200x200");
    viewer content;
    window host;
    viewer_create(&content, &command.look);
    assert_true(window_open(&host, &content));

    seeded random = {seed};
    size_t used[ROUNDS];
    int flat_rounds = 0;
    for (int i = 0; i < ROUNDS; i++) {
        run_round(&host, &random);
        used[i] = bytes_in_use();
        flat_rounds += i > 0 && used[i] < used[i - 1] + FLAT_ROUND;
        print_message("after %d events: %zu bytes\n", (i + 1) * EVENTS / ROUNDS, used[i]);
    }
    assert_true(flat_rounds >= ROUNDS / 2 - 1);
    assert_true(used[ROUNDS - 1] < used[0] + ALL_RECORDS);
    viewer_destroy(&content);
    window_close(&host);
    scene_options_free(&command.look);
}

int main(int argc, char **argv) {
    if (argc > 1) seed = strtoull(argv[1], NULL, 10);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_events_leave_no_fault_and_flat_memory),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, NULL);
}
