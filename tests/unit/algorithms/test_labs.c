/* The Clip lab and the Pixel lab: what they say and draw, stepping and dragging. */
#include "app/commands/clip_output.h"
#include "app/labs/pixel_lab.h"
#include "exact.h"
#include "lab_page.h"
#include "support/faults.h"
#include "support/seeded.h"

#include <cJSON.h>
#include <stdlib.h>

static const canvas_box box = {10, 20, 640, 336};

static void set(scene_viewport *viewport, const char *name, const char *value) {
    setting_error error;
    assert_true(setting_parse(setting_find(lab_settings, name), &viewport->lab, value, &error));
}

static void assert_setting(const scene_viewport *viewport, const char *name, const char *value) {
    char text[SETTING_TEXT_SIZE];
    setting_format(setting_find(lab_settings, name), &viewport->lab, text);
    assert_string_equal(text, value);
}

static void assert_says(scene_viewport viewport, int step, const char *expected) {
    viewport.lab.step = step;
    lab_notes notes = notes_of(&viewport);
    const char *said = notes.told[notes_shown(&notes) % NOTES_KEPT].text;
    if (!strstr(said, expected)) fail_msg("'%s' lacks '%s'", said, expected);
}

static canvas_point place_of(const scene_viewport *viewport, double x, double y) {
    int size = viewport->view == VIEW_CLIP_LAB ? CLIP_LAB_SIZE : PIXEL_LAB_SIZE;
    lab_sheet sheet = sheet_in(NULL, box, size);
    return sheet_place(&sheet, (lab_point){x, y});
}

static bool is_painted(const scene_viewport *viewport, double x, double y, canvas_color color) {
    canvas_point at = place_of(viewport, x, y);
    const uint8_t *pixel = (const uint8_t *)&page_pixels[(int)at.y][(int)at.x];
    return (canvas_color)(pixel[0] << 16 | pixel[1] << 8 | pixel[2]) == color >> 8;
}

/* What they say */

static void each_clip_preset_shows_what_it_is_for(void **state) {
    (void)state;
    scene_viewport four = clip_lab_at(CLIP_PRESET_FOUR_CLIPS, OC_COHEN_SUTHERLAND);
    assert_says(four, 2, "P0 has outcode 1001 and P1 has 0110");
    assert_says(four, 4, "(4, 7.2) at t = 0.3");
    assert_string_equal(notes_of(&four).tally.text, "4 intersections, 4 divisions");

    const char *const endings[] = {[CLIP_PRESET_FOUR_CLIPS] = ": accept (4, 7.2) to (8, 4.8)",
                                   [CLIP_PRESET_TRIVIAL_ACCEPT] = ": trivially accept",
                                   [CLIP_PRESET_TRIVIAL_REJECT] = ": trivially reject",
                                   [CLIP_PRESET_LATE_REJECT] = "top edge (y = 8): reject",
                                   [CLIP_PRESET_CONVEX_WINDOW] = "00000: accept",
                                   [CLIP_PRESET_HEPTAGON] = "7 vertices",
                                   [CLIP_PRESET_CONCAVE] = "2 pieces"};
    for (int preset = 0; preset < CLIP_PRESET_COUNT; preset++)
        assert_says(clip_lab_at(preset, OC_COHEN_SUTHERLAND), LAB_FINISHED, endings[preset]);
}

static void an_exercise_can_be_typed_in(void **state) {
    (void)state;
    for (int clipper = 0; clipper < 4; clipper++) {
        scene_viewport viewport = clip_lab_at(CLIP_PRESET_HEPTAGON, clipper);
        set(&viewport, "clip-window", "4,4,2,2");
        set(&viewport, "clip-points", "1,3,5,2");
        assert_says(viewport, LAB_FINISHED, "accept (2, 2.75) to (4, 2.25)");
        set(&viewport, "clip-window", "1,1,9,9,9,1,1,9");
        assert_says(viewport, LAB_FINISHED, "not convex");
    }
}

static void lines_are_worked_by_the_chosen_algorithm(void **state) {
    (void)state;
    /* From (1, 4) to (14, 9): d starts at 2 * 5 - 13, and the slope is 5 / 13. */
    scene_viewport bresenham = pixel_lab_at(PIXEL_PRESET_SHALLOW, OC_LINE_BRESENHAM);
    assert_says(bresenham, 2, "Plot (1, 4). d = -3");
    assert_says(bresenham, 3, "d = 7, so the line is past the midpoint: go diagonally");
    assert_says(bresenham, LAB_FINISHED, "14 pixels");
    assert_says(pixel_lab_at(PIXEL_PRESET_SHALLOW, OC_LINE_DDA), 4, "y = 4.769, which rounds to 5");
    assert_says(pixel_lab_at(PIXEL_PRESET_SHALLOW, OC_LINE_OPENGL), LAB_FINISHED, "13 pixels");
    assert_says(pixel_lab_at(PIXEL_PRESET_STEEP, OC_LINE_DDA), LAB_FINISHED, "14 pixels");
    assert_says(pixel_lab_at(PIXEL_PRESET_GAPS, OC_LINE_DDA), LAB_FINISHED,
                "6 pixels, and 8 rows with none");
}

static void a_fill_goes_by_scanline_or_by_pixel(void **state) {
    (void)state;
    scene_viewport viewport = pixel_lab_at(PIXEL_PRESET_TRIANGLE, OC_LINE_DDA);
    set(&viewport, "pixel-points", "2,1,5,1,5,3,2,3");
    assert_says(viewport, 2, "Row 1 (y = 1.5). Add edges b and d. Fill pixels 2 to 4.");
    assert_says(viewport, 4, "Drop edges b and d");
    int by_scanline = notes_of(&viewport).count;
    set(&viewport, "step-by", "pixel");
    assert_says(viewport, 4, "Fill (3, 1)");
    assert_int_equal(notes_of(&viewport).count, by_scanline + 6);
}

/* What they draw */

static void the_kept_part_of_a_segment_is_drawn_as_kept(void **state) {
    (void)state;
    for (int clipper = 0; clipper < 4; clipper++) {
        scene_viewport viewport = clip_lab_at(CLIP_PRESET_FOUR_CLIPS, clipper);
        assert_true(lab_draw(&viewport, &page, box));
        for (int x = 1; x < 11; x++)
            assert_int_equal(is_painted(&viewport, x + 0.5, 9 - 0.6 * (x - 0.5), INK_KEPT),
                             x >= 4 && x < 8);
    }
}

/* The outline and its letters may hide part of a pixel, but not all four of these places. */
static bool is_lit(const scene_viewport *viewport, int x, int y) {
    bool lit = false;
    for (int i = 0; i < 4; i++)
        lit |=
            is_painted(viewport, x + (i % 2 ? 0.12 : 0.88), y + (i < 2 ? 0.12 : 0.88), COLOR_BLUE);
    return lit;
}

static void the_lit_pixels_are_those_inside(void **state) {
    (void)state;
    enum { Q = OC_SUBPIXELS / 4 };
    const oc_scan_point star[] = {
        {13 * Q, 4 * Q}, {61 * Q, 40 * Q}, {3 * Q, 40 * Q}, {51 * Q, 4 * Q}, {32 * Q, 60 * Q}};
    oc_scan_polygon polygon = {star, (const int[]){5}, 1};
    scene_viewport viewport = pixel_lab_at(PIXEL_PRESET_STAR, OC_LINE_DDA);
    for (int rule = OC_EVEN_ODD; rule <= OC_NON_ZERO; rule++) {
        viewport.lab.fill_rule = rule;
        assert_true(lab_draw(&viewport, &page, box));
        for (int y = 0; y < PIXEL_LAB_SIZE; y++)
            for (int x = 0; x < PIXEL_LAB_SIZE; x++) {
                int winding = winding_at(&polygon, x, y);
                assert_int_equal(is_lit(&viewport, x, y),
                                 rule == OC_NON_ZERO ? winding != 0 : winding & 1);
            }
    }
    set(&viewport, "pixels", "points");
    assert_true(lab_draw(&viewport, &page, box));
    assert_true(is_painted(&viewport, 7.7, 7.5, COLOR_BLUE) && !is_lit(&viewport, 7, 7));
}

/* The least of |x| + |y| on a segment: at an end, or where it crosses an axis. */
static double nearest_approach(lab_point from, lab_point to) {
    const double places[] = {0, 1, from.x / (from.x - to.x), from.y / (from.y - to.y)};
    double nearest = INFINITY;
    for (int i = 0; i < 4; i++) {
        lab_point at = lab_between(from, to, clamp(places[i], 0, 1));
        nearest = fmin(nearest, fabs(at.x) + fabs(at.y));
    }
    return nearest;
}

/* The lab says so of whatever the pipeline lights. Near ties are left to the pipeline's tests. */
static void an_opengl_line_lights_the_diamonds_that_it_leaves(void **state) {
    (void)state;
    seeded random = {6};
    for (int round = 0; round < 300; round++) {
        double ends[4];
        for (int i = 0; i < 4; i++) ends[i] = seeded_int(&random, 0, 4 * PIXEL_LAB_SIZE) / 4.0;
        bool lit[PIXEL_LAB_SIZE][PIXEL_LAB_SIZE];
        assert_int_equal(
            draw_opengl_line((lab_point){ends[0], ends[1]}, (lab_point){ends[2], ends[3]}, lit),
            OC_OK);
        for (int i = 0; i < PIXEL_LAB_SIZE * PIXEL_LAB_SIZE; i++) {
            int x = i % PIXEL_LAB_SIZE, y = i / PIXEL_LAB_SIZE;
            lab_point centre = centre_of(x, y), from = {ends[0] - centre.x, ends[1] - centre.y};
            lab_point to = {ends[2] - centre.x, ends[3] - centre.y};
            double nearest = nearest_approach(from, to), last = fabs(to.x) + fabs(to.y);
            if (fabs(nearest - 0.5) < 0.01 || fabs(last - 0.5) < 0.01) continue;
            if (lit[y][x] != (nearest < 0.5 && last > 0.5))
                fail_msg("%g,%g to %g,%g: pixel %d,%d", ends[0], ends[1], ends[2], ends[3], x, y);
        }
    }
}

static void paints_its_box_alone(const scene_viewport *viewport, canvas_box area) {
    enum { AROUND = 8 };
    int bottom = (int)(area.y + area.height) + AROUND, right = (int)(area.x + area.width) + AROUND;
    for (int y = 0; y < bottom; y++) memset(page_pixels[y], 0, right * sizeof **page_pixels);
    assert_true(lab_draw(viewport, &page, area));
    for (int y = 0; y < bottom; y++)
        for (int x = 0; x < right; x++)
            if ((page_pixels[y][x] != 0) != canvas_box_holds(area, (canvas_point){x, y}))
                fail_msg("pixel %d, %d is wrong in a box of %gx%g", x, y, area.width, area.height);
}

/* Stepping */

static void check_step_back(const scene_viewport *viewport) {
    scene_viewport moved = *viewport;
    lab_step(&moved, false);
    lab_notes before = notes_of(viewport), after = notes_of(&moved);
    assert_int_equal(notes_shown(&after), notes_shown(&before) % before.count + 1);
    lab_step(&moved, true);
    assert_int_equal(moved.lab.step, viewport->lab.step);
}

static void steps_go_round_in_both_directions(void **state) {
    (void)state;
    for_every_step(check_step_back);

    scene_viewport viewport = clip_lab_at(CLIP_PRESET_FOUR_CLIPS, OC_COHEN_SUTHERLAND);
    set(&viewport, "step", "1000");
    lab_step(&viewport, true);
    assert_int_equal(viewport.lab.step, 6);
    lab_rewind(&viewport);
    assert_int_equal(viewport.lab.step, 1);
}

/* Dragging */

static void drag(scene_viewport *viewport, double from_x, double from_y, double to_x, double to_y) {
    lab_grip grip = lab_grab(viewport, box, place_of(viewport, from_x, from_y));
    lab_drag(viewport, box, grip, place_of(viewport, to_x, to_y));
}

static void ends_figures_and_corners_can_be_dragged(void **state) {
    (void)state;
    scene_viewport viewport = clip_lab_at(CLIP_PRESET_FOUR_CLIPS, OC_COHEN_SUTHERLAND);
    drag(&viewport, 11, 11, 2, 2);
    assert_setting(&viewport, "clip-points", "");
    drag(&viewport, 11.1, 3, 9.13, 4.52);
    assert_setting(&viewport, "clip-points", "1,9,9,4.5");
    drag(&viewport, 3, 7.875, 99, 6.875);
    assert_setting(&viewport, "clip-points", "4,8,12,3.5");
    drag(&viewport, 8, 4, 10, -7);
    assert_setting(&viewport, "clip-window", "4,0,10,8");
    drag(&viewport, 10, 8, 0, 9);
    assert_setting(&viewport, "clip-window", "4,0,4.25,9");

    lab_next_preset(&viewport, true);
    assert_setting(&viewport, "clip-preset", "concave");
    assert_setting(&viewport, "clip-window", "");
    drag(&viewport, 9.6, 5, 8.6, 5);
    assert_setting(&viewport, "clip-points", "3.5,5,9,2.5,9.5,9.5,3.5,7.5,8,6");
    lab_reset(&viewport);
    assert_setting(&viewport, "clip-points", "");
}

static void a_convex_window_stays_convex(void **state) {
    (void)state;
    scene_viewport viewport = clip_lab_at(CLIP_PRESET_CONVEX_WINDOW, OC_CYRUS_BECK);
    drag(&viewport, 6, 9.5, 6, 11);
    drag(&viewport, 6, 11, 6, 5);
    assert_setting(&viewport, "clip-window", "4,3,8,3,9.5,6.5,6,11,2.5,6.5");
}

static void the_end_of_a_line_snaps_to_a_centre_unless_opengl_draws_it(void **state) {
    (void)state;
    scene_viewport viewport = pixel_lab_at(PIXEL_PRESET_SHALLOW, OC_LINE_BRESENHAM);
    drag(&viewport, 14.5, 9.5, 99, 2.2);
    assert_setting(&viewport, "pixel-points", "1.5,4.5,15.5,2.5");
    viewport.line_raster = OC_LINE_OPENGL;
    drag(&viewport, 15.5, 2.5, 12.8, 2.2);
    assert_setting(&viewport, "pixel-points", "1.5,4.5,12.75,2.25");
}

static void type_points(scene_viewport *viewport, const char *name, int most, seeded *random) {
    const setting *row = setting_find(lab_settings, name);
    double numbers[2 * LAB_MAX_POINTS], fineness = seeded_one_in(random, 2) ? 0.5 : 10;
    int count = 2 * (seeded_one_in(random, 2) ? 2 : seeded_int(random, 3, most));
    for (int i = 0; i < count; i++)
        numbers[i] = seeded_int(random, 0, (int)(row->high * fineness)) / fineness;
    setting_error error;
    assert_true(setting_set(row, &viewport->lab, numbers, count, &error));
}

static canvas_point anywhere_near(canvas_box area, seeded *random) {
    double x = seeded_double(random, -0.1, 0.7), y = seeded_double(random, -0.1, 1.1);
    return (canvas_point){area.x + x * area.width, area.y + y * area.height};
}

static void assert_could_be_saved(const lab_state *lab) {
    for (const setting *row = lab_settings; row->name; row++) {
        double numbers[SETTING_MAX_NUMBERS];
        setting_get(row, lab, numbers);
        lab_state copy = *lab;
        setting_error error;
        int length = setting_length(row, lab);
        if (length && !setting_set(row, &copy, numbers, length, &error))
            fail_msg("%s: %s", row->name, error.text);
    }
}

static void any_figure_at_any_size(void **state) {
    (void)state;
    seeded random = {5};
    for (int round = 0; round < 1500; round++) {
        scene_viewport viewport =
            round % 2 ? clip_lab_at(0, seeded_int(&random, 0, 3))
                      : pixel_lab_at(round / 2 % PIXEL_PRESET_COUNT, seeded_int(&random, 0, 2));
        type_points(&viewport, "clip-points", LAB_MAX_POINTS, &random);
        type_points(&viewport, "clip-window", 4, &random);
        type_points(&viewport, "pixel-points", LAB_MAX_POINTS, &random);
        viewport.lab.step_by = seeded_int(&random, 0, 1);
        viewport.lab.fill_rule = seeded_int(&random, 0, 1);
        viewport.lab.step = seeded_int(&random, 0, notes_of(&viewport).count);

        canvas_box area = {3, 5};
        area.width = seeded_int(&random, 0, seeded_one_in(&random, 5) ? 3 : 400);
        area.height = seeded_int(&random, 0, seeded_one_in(&random, 5) ? 3 : 300);
        for (int tries = 0; tries < 8; tries++) {
            lab_grip grip = lab_grab(&viewport, area, anywhere_near(area, &random));
            if (seeded_one_in(&random, 40)) lab_next_preset(&viewport, false);
            lab_drag(&viewport, area, grip, anywhere_near(area, &random));
        }
        assert_could_be_saved(&viewport.lab);
        paints_its_box_alone(&viewport, area);
    }
}

/* Without memory */

static void a_failed_allocation_is_reported(void **state) {
    (void)state;
    const scene_viewport viewports[] = {clip_lab_at(CLIP_PRESET_CONCAVE, 0),
                                        pixel_lab_at(PIXEL_PRESET_SHALLOW, OC_LINE_OPENGL)};
    for (int i = 0; i < 2; i++) {
        int steps = notes_of(&viewports[i]).count, failures = 0;
        for (long nth = 1;; nth++) {
            lab_notes notes;
            fault_arm(FAULT_ALLOCATION, nth);
            bool worked = lab_take_notes(&viewports[i], &notes);
            if (!fault_disarm(FAULT_ALLOCATION)) break;
            assert_true(!worked || notes.count == steps);
            failures += !worked;
        }
        assert_true(failures > 0);
    }
}

static void json_is_not_printed_in_part(void **state) {
    (void)state;
    const oc_clip_vertex triangle[] = {{{3, 3, 0, 1}}, {{5, 3, 0, 1}}, {{3, 3.5, 0, 1}}};
    clip_exercise exercise = {oc_region_window(2, 2, 4, 4), .points = triangle, 3, .digits = 4};
    cJSON_InitHooks(&(cJSON_Hooks){malloc, free});
    for (long nth = 1;; nth++) {
        fault_arm(FAULT_ALLOCATION, nth);
        bool printed = print_exercise_json(&exercise);
        assert_int_equal(printed, !fault_disarm(FAULT_ALLOCATION));
        if (printed) break;
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_clip_preset_shows_what_it_is_for),
        cmocka_unit_test(an_exercise_can_be_typed_in),
        cmocka_unit_test(lines_are_worked_by_the_chosen_algorithm),
        cmocka_unit_test(a_fill_goes_by_scanline_or_by_pixel),
        cmocka_unit_test(the_kept_part_of_a_segment_is_drawn_as_kept),
        cmocka_unit_test(the_lit_pixels_are_those_inside),
        cmocka_unit_test(an_opengl_line_lights_the_diamonds_that_it_leaves),
        cmocka_unit_test(steps_go_round_in_both_directions),
        cmocka_unit_test(ends_figures_and_corners_can_be_dragged),
        cmocka_unit_test(a_convex_window_stays_convex),
        cmocka_unit_test(the_end_of_a_line_snaps_to_a_centre_unless_opengl_draws_it),
        cmocka_unit_test(any_figure_at_any_size),
        cmocka_unit_test(a_failed_allocation_is_reported),
        cmocka_unit_test(json_is_not_printed_in_part),
    };
    return cmocka_run_group_tests(tests, open_page, close_page);
}
