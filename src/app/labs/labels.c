#include "app/labs/labels.h"

#include <outcode/clip.h>

enum { DIRECTIONS = 16, DISTANCES = 3, SHIFTS = 3, PADDING = 2, SMALLEST_TEXT = 9 };
/* Covering a line costs as much as standing this many points further off. */
enum { LINE_COST = 40 };

typedef struct choice {
    canvas_box box;
    double cost;
} choice;

void labels_avoid(lab_labels *labels, lab_point from, lab_point to) {
    if (labels->line_count == LABELS_MAX_LINES) return;
    canvas_point *line = labels->lines[labels->line_count++];
    line[0] = sheet_place(labels->sheet, from);
    line[1] = sheet_place(labels->sheet, to);
}

void labels_avoid_outline(lab_labels *labels, const lab_point *corners, int count) {
    for (int i = 0; i < count; i++) labels_avoid(labels, corners[i], corners[(i + 1) % count]);
}

/* How near to a label a line counts as covered. */
static double clearance(const lab_labels *labels) {
    return 4.5 * labels->sheet->stroke;
}

static int lines_covered(const lab_labels *labels, canvas_box box) {
    double margin = clearance(labels);
    oc_clip_region window = oc_region_window(
        box.x - margin, box.y - margin, box.x + box.width + margin, box.y + box.height + margin);
    int covered = 0;
    for (int i = 0; i < labels->line_count; i++) {
        const canvas_point *line = labels->lines[i];
        oc_clip_vertex ends[2] = {{.position = {line[0].x, line[0].y, 0, 1}},
                                  {.position = {line[1].x, line[1].y, 0, 1}}};
        covered += oc_clip_line(OC_LIANG_BARSKY, &window, ends, NULL);
    }
    return covered;
}

static void consider(const lab_labels *labels, canvas_box box, double distance, choice *best) {
    if (distance >= best->cost || !canvas_box_encloses(labels->sheet->plot, box)) return;
    for (int i = 0; i < labels->taken_count; i++)
        if (canvas_boxes_overlap(box, labels->taken[i])) return;
    double cost = distance + LINE_COST * lines_covered(labels, box);
    if (cost < best->cost) *best = (choice){box, cost};
}

static canvas_box measure(const lab_labels *labels, text_style style, const char *text) {
    return (canvas_box){0, 0, canvas_text_width(labels->sheet->page, style, text) + 2 * PADDING,
                        canvas_line_height(style)};
}

static void draw_label(lab_labels *labels, choice best, canvas_color backing, text_style style,
                       const char *text) {
    if (isinf(best.cost) || labels->taken_count == LABELS_MAX) return;
    labels->taken[labels->taken_count++] = best.box;
    canvas_rounded(labels->sheet->page, best.box, 3, backing);
    canvas_text(labels->sheet->page, (canvas_point){best.box.x + PADDING, best.box.y}, style, text);
}

void label_beside(lab_labels *labels, lab_point point, canvas_color color, const char *text) {
    const lab_sheet *sheet = labels->sheet;
    text_style style = {sheet->label_size, color};
    canvas_box box = measure(labels, style, text);
    canvas_point at = sheet_place(sheet, point);
    if (!canvas_box_holds(sheet->page->clip, at)) return;

    choice best = {.cost = INFINITY};
    for (int ring = 0; ring < DISTANCES; ring++) {
        double gap = (8 + 6 * ring) * sheet->stroke;
        for (int i = 0; i < DIRECTIONS; i++) {
            double angle = 2 * M_PI * (i + DIRECTIONS / 4.0) / DIRECTIONS;
            double dx = cos(angle), dy = -sin(angle);
            box.x = at.x + gap * dx + (clamp(1.5 * dx, -1, 1) - 1) * box.width / 2;
            box.y = at.y + gap * dy + (clamp(1.5 * dy, -1, 1) - 1) * box.height / 2;
            consider(labels, box, gap, &best);
        }
    }
    draw_label(labels, best, canvas_fade(COLOR_PANEL, 0.8), style, text);
}

static choice place_within(const lab_labels *labels, lab_point low, lab_point high,
                           canvas_box box) {
    const lab_sheet *sheet = labels->sheet;
    canvas_point middle = sheet_place(sheet, lab_between(low, high, 0.5));
    double inset = clearance(labels) + 0.5;
    double play_x = ((high.x - low.x) * sheet->unit - box.width) / 2 - inset;
    double play_y = ((high.y - low.y) * sheet->unit - box.height) / 2 - inset;

    choice best = {.cost = INFINITY};
    for (int row = -SHIFTS; row <= SHIFTS && play_x >= 0 && play_y >= 0; row++) {
        for (int column = -SHIFTS; column <= SHIFTS; column++) {
            box.x = middle.x + play_x * column / SHIFTS - box.width / 2;
            box.y = middle.y + play_y * row / SHIFTS - box.height / 2;
            consider(labels, box, hypot(2 * column, row), &best);
        }
    }
    return best;
}

void label_within(lab_labels *labels, lab_point low, lab_point high, text_style style,
                  const char *text) {
    choice best = place_within(labels, low, high, measure(labels, style, text));
    if (best.cost >= LINE_COST) {
        style.size = fmax(SMALLEST_TEXT, floor(0.75 * style.size));
        best = place_within(labels, low, high, measure(labels, style, text));
    }
    draw_label(labels, best, best.cost < LINE_COST ? 0 : canvas_fade(COLOR_PAPER, 0.8), style,
               text);
}
