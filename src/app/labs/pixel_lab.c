/* The Pixel lab's examples, and dragging them. */
#include "app/labs/pixel_lab.h"

static const struct preset {
    const char *title;
    lab_figure figure;
    int hole; /* how many of the last points make a contour of their own */
} presets[PIXEL_PRESET_COUNT] = {
    [PIXEL_PRESET_SHALLOW] = {"A shallow line", {2, {{1.5, 4.5}, {14.5, 9.5}}}},
    [PIXEL_PRESET_STEEP] = {"A steep line", {2, {{5.5, 1.5}, {10.5, 14.5}}}},
    [PIXEL_PRESET_GAPS] = {"The wrong axis", {2, {{5.5, 1.5}, {10.5, 14.5}}}},
    [PIXEL_PRESET_TRIANGLE] = {"A triangle", {3, {{2, 2}, {14.25, 5.75}, {6.25, 14}}}},
    [PIXEL_PRESET_CONCAVE] = {"A concave polygon",
                              {6, {{2, 4}, {7, 1}, {14, 5}, {14, 14}, {8, 7}, {2.25, 12}}}},
    [PIXEL_PRESET_HOLE] = {"A polygon with a hole",
                           {7, {{1, 3}, {13, 1}, {15, 13}, {3, 15}, {5, 5}, {7, 12}, {12, 6}}},
                           3},
    [PIXEL_PRESET_STAR] = {"It crosses itself",
                           {5, {{3.25, 1}, {15.25, 10}, {0.75, 10}, {12.75, 1}, {8, 15}}}},
};

static line_method method_of(const scene_viewport *viewport) {
    if (viewport->lab.pixel_preset == PIXEL_PRESET_GAPS) return LINE_ALONG_X;
    if (viewport->line_raster == OC_LINE_OPENGL) return LINE_BY_OPENGL;
    return viewport->line_raster == OC_LINE_DDA ? LINE_BY_DDA : LINE_BY_BRESENHAM;
}

static pixel_lesson lesson_of(const scene_viewport *viewport) {
    const lab_state *state = &viewport->lab;
    const struct preset *preset = &presets[state->pixel_preset];
    pixel_lesson lesson = {state, figure_from(state->pixel_points, &preset->figure),
                           method_of(viewport)};
    int hole = lesson.figure.count == preset->figure.count ? preset->hole : 0;
    lesson.contour_sizes[0] = lesson.figure.count - hole;
    lesson.contour_sizes[1] = hole;

    for (int end = 0; end < 2 && joins_pixels(&lesson); end++) {
        lab_point *point = &lesson.figure.points[end];
        *point = centre_of((int)fmin(point->x, PIXEL_LAB_SIZE - 1),
                           (int)fmin(point->y, PIXEL_LAB_SIZE - 1));
    }
    return lesson;
}

static bool run(const scene_viewport *viewport, lab_notes *notes, const lab_sheet *sheet) {
    pixel_lesson lesson = lesson_of(viewport);
    bool is_preset = isnan(lesson.state->pixel_points[0]);
    notes->example = is_preset ? presets[lesson.state->pixel_preset].title : "Your own figure";
    return lesson.figure.count == 2 ? run_line_lesson(&lesson, notes, sheet)
                                    : run_fill_lesson(&lesson, notes, sheet);
}

static lab_grip grab(const scene_viewport *viewport, const lab_sheet *sheet, canvas_point pointer) {
    pixel_lesson lesson = lesson_of(viewport);
    lab_grip grip = figure_grab_point(&lesson.figure, sheet, pointer);
    lesson.figure.count = lesson.contour_sizes[0];
    return grip.part != GRIP_NOTHING ? grip : figure_grab_whole(&lesson.figure, sheet, pointer);
}

static void drag(scene_viewport *viewport, const lab_sheet *sheet, lab_grip grip,
                 canvas_point pointer) {
    pixel_lesson lesson = lesson_of(viewport);
    lab_lattice lattice = joins_pixels(&lesson) ? (lab_lattice){1, 0.5} : (lab_lattice){0.25, 0};
    figure_drag(&lesson.figure, sheet, lattice, grip, pointer);
    figure_save(&lesson.figure, viewport->lab.pixel_points);
}

const lab_kind pixel_lab = {PIXEL_LAB_SIZE, run, grab, drag};
