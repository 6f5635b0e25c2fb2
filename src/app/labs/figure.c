#include "app/labs/figure.h"

enum { REACH = 11 /* in strokes */ };

lab_figure figure_from(const double list[2 * LAB_MAX_POINTS], const lab_figure *preset) {
    lab_figure figure = {0};
    for (int i = 0; i < LAB_MAX_POINTS && !isnan(list[2 * i]); i++)
        figure.points[figure.count++] = (lab_point){list[2 * i], list[2 * i + 1]};
    return figure.count ? figure : *preset;
}

void figure_save(const lab_figure *figure, double list[2 * LAB_MAX_POINTS]) {
    lab_clear_list(list);
    for (int i = 0; i < figure->count; i++) {
        list[2 * i] = figure->points[i].x;
        list[2 * i + 1] = figure->points[i].y;
    }
}

static double reach_of(const lab_sheet *sheet) {
    return REACH * sheet->stroke / sheet->unit;
}

static canvas_point offset_to(lab_point point, lab_point from) {
    return (canvas_point){point.x - from.x, point.y - from.y};
}

lab_grip figure_grab_point(const lab_figure *figure, const lab_sheet *sheet, canvas_point pointer) {
    lab_point at = sheet_point_at(sheet, pointer);
    lab_grip grip = {GRIP_NOTHING};
    double nearest = reach_of(sheet);
    for (int i = 0; i < figure->count; i++) {
        canvas_point offset = offset_to(figure->points[i], at);
        if (!(hypot(offset.x, offset.y) < nearest)) continue;
        nearest = hypot(offset.x, offset.y);
        grip = (lab_grip){GRIP_POINT, i, offset};
    }
    return grip;
}

static double distance_to_edge(lab_point at, lab_point from, lab_point to) {
    double dx = to.x - from.x, dy = to.y - from.y;
    double t = ((at.x - from.x) * dx + (at.y - from.y) * dy) / fmax(dx * dx + dy * dy, 1e-12);
    lab_point foot = lab_between(from, to, clamp(t, 0, 1));
    return hypot(foot.x - at.x, foot.y - at.y);
}

lab_grip figure_grab_whole(const lab_figure *figure, const lab_sheet *sheet, canvas_point pointer) {
    lab_point at = sheet_point_at(sheet, pointer);
    bool on_outline = false;
    int winding = 0;
    for (int i = 0; i < figure->count; i++) {
        lab_point from = figure->points[i], to = figure->points[(i + 1) % figure->count];
        on_outline |= distance_to_edge(at, from, to) < reach_of(sheet);
        if ((from.y <= at.y) != (to.y <= at.y) &&
            lab_between(from, to, (at.y - from.y) / (to.y - from.y)).x < at.x)
            winding += from.y < to.y ? -1 : 1;
    }
    if (!on_outline && winding == 0) return (lab_grip){GRIP_NOTHING};
    return (lab_grip){GRIP_FIGURE, 0, offset_to(figure->points[0], at)};
}

static double snap(double value, lab_lattice lattice, int size) {
    double snapped =
        lattice.margin + lattice.pitch * round((value - lattice.margin) / lattice.pitch);
    return clamp(snapped, lattice.margin, size - lattice.margin) + 0.0;
}

/* Moves all the points alike, as far as the plot has room. */
static void shift_figure(lab_figure *figure, canvas_point shift, double low, double high) {
    for (int i = 0; i < figure->count; i++) {
        lab_point point = figure->points[i];
        shift.x = clamp(shift.x, fmin(0, low - point.x), fmax(0, high - point.x));
        shift.y = clamp(shift.y, fmin(0, low - point.y), fmax(0, high - point.y));
    }
    for (int i = 0; i < figure->count; i++) {
        figure->points[i].x += shift.x;
        figure->points[i].y += shift.y;
    }
}

void figure_drag(lab_figure *figure, const lab_sheet *sheet, lab_lattice lattice, lab_grip grip,
                 canvas_point pointer) {
    /* A key may have changed the figure since the press. */
    if (grip.index >= figure->count) return;
    lab_point at = sheet_point_at(sheet, pointer);
    lab_point goal = {snap(at.x + grip.offset.x, lattice, sheet->size),
                      snap(at.y + grip.offset.y, lattice, sheet->size)};
    if (grip.part == GRIP_FIGURE)
        shift_figure(figure, offset_to(goal, figure->points[0]), lattice.margin,
                     sheet->size - lattice.margin);
    else
        figure->points[grip.index] = goal;
}
