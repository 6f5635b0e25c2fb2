/* From one frame to the next: what is drawn again, what is allocated, and failed allocations. */
#include "app/commands/commands.h"
#include "support/faults.h"
#include "unit/app/sketch.h"

#include <stdlib.h>
#include <unistd.h>

#define FOUR_VIEWS                                                                                 \
    "cube.obj --size 160x120 --layout quad --overlay off --near 5 --viewport 2 --view observer"

static void only_changed_viewports_are_drawn_again(void **state) {
    (void)state;
    sketch *drawn = sketch_draw(FOUR_VIEWS);
    scene_viewport *viewports = drawn->world.viewports;
    assert_int_equal(frame_stale_viewports(&drawn->picture), 0);

    const uint32_t mark = 0x12345678;
    uint32_t *bottom_left = drawn->image.pixels;
    *bottom_left = mark;
    viewports[3].mode = MODE_WIRE;
    assert_int_equal(frame_stale_viewports(&drawn->picture), 1 << 3);
    viewports[0].camera.fov = 20;
    assert_int_equal(frame_stale_viewports(&drawn->picture), 1 << 3 | 1 << 1 | 1 << 0);
    assert_int_equal(frame_draw(&drawn->picture, &drawn->image), OC_OK);

    sketch *afresh = sketch_draw(FOUR_VIEWS " --viewport 1 --fov 20 --viewport 4 --mode wire");
    assert_int_equal(*bottom_left, mark);
    assert_int_equal(count_differences(&drawn->image, &afresh->image), 1);
    sketch_free(drawn);
    sketch_free(afresh);
}

static void a_steady_frame_allocates_nothing(void **state) {
    (void)state;
    sketch *drawn = sketch_draw(FOUR_VIEWS " --size 800x600 --overlay full --viewport 3 --view ndc"
                                           " --viewport 4 --shading gooch --mode edges --grid");
    long before = 0;
    for (int frame_number = 0; frame_number < 10; frame_number++) {
        if (frame_number == 4) before = fault_calls(FAULT_ALLOCATION);
        drawn->world.viewports[0].camera.azimuth = 20 + frame_number % 2 * 30;
        drawn->picture.is_drawn = false;
        assert_int_equal(frame_draw(&drawn->picture, &drawn->image), OC_OK);
    }
    assert_int_equal(fault_calls(FAULT_ALLOCATION), before);
    sketch_free(drawn);
}

static void render_survives_each_failed_allocation(void **state) {
    (void)state;
    scratch_write_text("glass.json", "{\"version\": 1, \"nodes\": [{\"model\": \"cube.obj\"},"
                                     " {\"model\": \"square.obj\", \"color\": \"#ff000080\"}]}");
    command_line command;
    split_command(&command, "glass.json -o out.png --depth out.pfm --size 64x48 --layout quad"
                            " --overlay off --shading gooch --mode edges --near 6 --hide front"
                            " --viewport 2 --view observer --viewport 3 --view ndc");
    for (long nth = 1;; nth++) {
        unlink("out.pfm");
        fault_arm(FAULT_ALLOCATION, nth);
        int status = command_render(command.count, command.words);
        bool failed = fault_disarm(FAULT_ALLOCATION);
        assert_int_equal(access("out.pfm", F_OK) == 0, status == EXIT_SUCCESS);
        if (failed) continue;
        assert_int_equal(status, EXIT_SUCCESS);
        assert_true(nth > 20);
        break;
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_changed_viewports_are_drawn_again),
        cmocka_unit_test(a_steady_frame_allocates_nothing),
        cmocka_unit_test(render_survives_each_failed_allocation),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, NULL);
}
