/* The Clip lab's examples, and dragging them. */
#include "app/labs/clip_lab.h"

enum { DIGITS = 4 };
static const lab_lattice lattice = {.pitch = 0.25};

static const lab_figure square = {2, {{4, 4}, {8, 8}}};
static const lab_figure pentagon = {5, {{4, 3}, {8, 3}, {9.5, 6.5}, {6, 9.5}, {2.5, 6.5}}};

static const struct preset {
    const char *title;
    const lab_figure *window;
    lab_figure figure;
} presets[CLIP_PRESET_COUNT] = {
    [CLIP_PRESET_FOUR_CLIPS] = {"From 1001 to 0110", &square, {2, {{1, 9}, {11, 3}}}},
    [CLIP_PRESET_TRIVIAL_ACCEPT] = {"Trivial accept", &square, {2, {{5, 5}, {7, 7.5}}}},
    [CLIP_PRESET_TRIVIAL_REJECT] = {"Trivial reject", &square, {2, {{9, 10}, {11, 5}}}},
    [CLIP_PRESET_LATE_REJECT] = {"A late reject", &square, {2, {{1, 6}, {6, 11}}}},
    [CLIP_PRESET_CONVEX_WINDOW] = {"A convex window", &pentagon, {2, {{1, 8.5}, {11, 5}}}},
    [CLIP_PRESET_HEPTAGON] = {"Triangle to 7-gon", &square, {3, {{6, 3}, {11, 10}, {2.5, 6.5}}}},
    [CLIP_PRESET_CONCAVE] = {"A polygon that splits",
                             &square,
                             {5, {{4.5, 5}, {10, 2.5}, {10.5, 9.5}, {4.5, 7.5}, {9, 6}}}},
};

static lab_figure figure_of(const lab_state *state) {
    return figure_from(state->clip_points, &presets[state->clip_preset].figure);
}

static lab_figure window_of(const lab_state *state) {
    return figure_from(state->clip_window, presets[state->clip_preset].window);
}

static lab_figure corners_of(const lab_figure *window) {
    if (window->count != 2) return *window;
    lab_point a = window->points[0], b = window->points[1];
    lab_point low = {fmin(a.x, b.x), fmin(a.y, b.y)}, high = {fmax(a.x, b.x), fmax(a.y, b.y)};
    return (lab_figure){4, {low, {high.x, low.y}, high, {low.x, high.y}}};
}

/* False if the window is not convex. */
static bool find_region(const lab_figure *window, oc_clip_region *region) {
    if (window->count == 2) {
        lab_figure corners = corners_of(window);
        lab_point low = corners.points[0], high = corners.points[2];
        *region = oc_region_window(low.x, low.y, high.x, high.y);
        return true;
    }
    double list[2 * LAB_MAX_POINTS];
    figure_save(window, list);
    return oc_region_convex(list, window->count, region) == OC_OK;
}

static void refuse_window(const clip_lesson *lesson, lab_notes *notes, const lab_sheet *sheet) {
    notes_next_step(notes);
    notes_tell(notes, say("This window is not convex, and the clippers need one that is."));
    if (!sheet) return;
    sheet_grid(sheet, 0, COLOR_RULE);
    sheet_outline(sheet, lesson->corners.points, lesson->corners.count, 2, INK_REJECTED);
    for (int i = 0; i < lesson->corners.count; i++) sheet_handle(sheet, lesson->corners.points[i]);
}

static bool run(const scene_viewport *viewport, lab_notes *notes, const lab_sheet *sheet) {
    const lab_state *state = &viewport->lab;
    lab_figure window = window_of(state);
    clip_lesson lesson = {figure_of(state), corners_of(&window)};
    oc_clip_vertex vertices[LAB_MAX_POINTS];
    for (int i = 0; i < lesson.figure.count; i++) vertices[i] = vertex_of(lesson.figure.points[i]);
    lesson.exercise = (clip_exercise){.shape = window.count == 2 ? REGION_RECTANGLE : REGION_CONVEX,
                                      .points = vertices,
                                      .count = lesson.figure.count,
                                      .clipper = viewport->line_clipper,
                                      .digits = DIGITS};

    bool is_preset = isnan(state->clip_points[0]) && isnan(state->clip_window[0]);
    notes->method = clip_method_name(&lesson.exercise);
    notes->example = is_preset ? presets[state->clip_preset].title : "Your own figure";
    if (!find_region(&window, &lesson.exercise.region)) {
        refuse_window(&lesson, notes, sheet);
        return true;
    }
    return lesson.figure.count == 2 ? run_segment_lesson(&lesson, notes, sheet)
                                    : run_polygon_lesson(&lesson, notes, sheet);
}

static lab_grip grab(const scene_viewport *viewport, const lab_sheet *sheet, canvas_point pointer) {
    lab_figure figure = figure_of(&viewport->lab), window = window_of(&viewport->lab);
    lab_figure corners = corners_of(&window);
    lab_grip grip = figure_grab_point(&figure, sheet, pointer);
    if (grip.part != GRIP_NOTHING) return grip;

    grip = figure_grab_point(&corners, sheet, pointer);
    if (grip.part == GRIP_NOTHING) return figure_grab_whole(&figure, sheet, pointer);
    grip.part = GRIP_WINDOW_CORNER;
    return grip;
}

/* A corner takes its two sides along, but stops short of the opposite ones. */
static lab_figure resize_rectangle(lab_figure corners, int moved) {
    lab_point corner = corners.points[moved], fixed = corners.points[(moved + 2) % 4];
    double gap = lattice.pitch;
    corner.x = moved == 1 || moved == 2 ? clamp(corner.x, fixed.x + gap, INFINITY)
                                        : clamp(corner.x, -INFINITY, fixed.x - gap);
    corner.y = moved >= 2 ? clamp(corner.y, fixed.y + gap, INFINITY)
                          : clamp(corner.y, -INFINITY, fixed.y - gap);
    corner = (lab_point){clamp(corner.x, 0, CLIP_LAB_SIZE), clamp(corner.y, 0, CLIP_LAB_SIZE)};
    return (lab_figure){2,
                        {{fmin(corner.x, fixed.x), fmin(corner.y, fixed.y)},
                         {fmax(corner.x, fixed.x), fmax(corner.y, fixed.y)}}};
}

static void drag_window(lab_state *state, const lab_sheet *sheet, lab_grip grip,
                        canvas_point pointer) {
    lab_figure window = window_of(state), moved = corners_of(&window);
    if (grip.index >= moved.count) return;
    figure_drag(&moved, sheet, lattice, grip, pointer);
    if (window.count == 2) moved = resize_rectangle(moved, grip.index);

    /* A convex window stays convex; one that is not can be mended. */
    oc_clip_region region;
    if (find_region(&moved, &region) || !find_region(&window, &region))
        figure_save(&moved, state->clip_window);
}

static void drag(scene_viewport *viewport, const lab_sheet *sheet, lab_grip grip,
                 canvas_point pointer) {
    if (grip.part == GRIP_WINDOW_CORNER) {
        drag_window(&viewport->lab, sheet, grip, pointer);
        return;
    }
    lab_figure figure = figure_of(&viewport->lab);
    figure_drag(&figure, sheet, lattice, grip, pointer);
    figure_save(&figure, viewport->lab.clip_points);
}

const lab_kind clip_lab = {CLIP_LAB_SIZE, run, grab, drag};
