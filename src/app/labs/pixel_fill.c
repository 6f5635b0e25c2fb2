/* The Pixel lab on a polygon: a step for each scanline, or for each pixel. Edges are lettered. */
#include "app/labs/pixel_lab.h"

enum { NO_ROW = -1 };

/* What the fill logged for one scanline. */
typedef struct scanline {
    bool visited;
    unsigned added, dropped; /* a bit an edge */
    oc_scan_step crossings[LAB_MAX_POINTS], spans[LAB_MAX_POINTS];
    int crossing_count, span_count;
} scanline;

typedef struct fill {
    const pixel_lesson *lesson;
    scanline rows[PIXEL_LAB_SIZE];
    bool lit[PIXEL_LAB_SIZE][PIXEL_LAB_SIZE]; /* up to the step that is shown */
    int lit_count;
    int row, column; /* of that step */
} fill;

static void record(void *user, const oc_scan_step *step) {
    scanline *row = &((fill *)user)->rows[step->y];
    switch (step->event) {
    case OC_SCAN_EDGE_ADDED: row->added |= 1U << step->edge; break;
    case OC_SCAN_EDGE_DROPPED: row->dropped |= 1U << step->edge; break;
    case OC_SCAN_CROSSING: row->crossings[row->crossing_count++] = *step; break;
    case OC_SCAN_SPAN: row->spans[row->span_count++] = *step; break;
    default: row->visited = true;
    }
}

static void ignore_span(void *user, int y, int x_begin, int x_end) {
    (void)user, (void)y, (void)x_begin, (void)x_end;
}

static bool run_fill(fill *self) {
    const pixel_lesson *lesson = self->lesson;
    oc_scan_point points[LAB_MAX_POINTS];
    for (int i = 0; i < lesson->figure.count; i++)
        points[i] = (oc_scan_point){(int32_t)lrint(lesson->figure.points[i].x * OC_SUBPIXELS),
                                    (int32_t)lrint(lesson->figure.points[i].y * OC_SUBPIXELS)};
    oc_scan_polygon polygon = {points, lesson->contour_sizes, 2, lesson->state->fill_rule};
    return oc_scan_fill(&polygon, 0, PIXEL_LAB_SIZE, ignore_span, NULL,
                        &(oc_scan_log){record, self}) == OC_OK;
}

/* In words */

static char letter_of(int edge) {
    return (char)('a' + edge);
}

static words say_edges(const char *verb, unsigned edges) {
    words said = {""};
    for (int edge = 0; edge < LAB_MAX_POINTS; edge++) {
        if (!(edges >> edge & 1)) continue;
        bool is_last = edges >> edge == 1;
        say_more(&said, said.text[0]
                            ? say("%s%c", is_last ? " and " : ", ", letter_of(edge))
                            : say(" %s %s %c", verb, is_last ? "edge" : "edges", letter_of(edge)));
        if (is_last) say_more(&said, say("."));
    }
    return said;
}

static words say_row(const scanline *row, int y) {
    words said = say("Row %d (y = %d.5).%s%s", y, y, say_edges("Drop", row->dropped).text,
                     say_edges("Add", row->added).text);
    if (row->span_count == 0)
        say_more(&said, say(row->crossing_count ? " No centre is inside." : " No edge is active."));
    for (int i = 0; i < row->span_count; i++) {
        const oc_scan_step *span = &row->spans[i];
        say_more(&said, say("%s%d", i == 0 ? " Fill pixels " : " and ", span->x));
        if (span->x_end - span->x > 1) say_more(&said, say(" to %d", span->x_end - 1));
        if (i == row->span_count - 1) say_more(&said, say("."));
    }
    return said;
}

static words say_pixel(const fill *self, int x, int y) {
    const scanline *row = &self->rows[y];
    int crossed = 0;
    while (crossed < row->crossing_count && row->crossings[crossed].x <= x) crossed++;
    if (self->lesson->state->fill_rule == OC_EVEN_ODD)
        return say("Fill (%d, %d): its centre has %s to its left, an odd number.", x, y,
                   say_count(crossed, "crossing", "crossings").text);
    return say("Fill (%d, %d): the winding number at its centre is %d, not zero.", x, y,
               row->crossings[crossed - 1].winding);
}

static void step_through_row(fill *self, int y, lab_notes *notes) {
    const scanline *row = &self->rows[y];
    bool by_pixel = self->lesson->state->step_by == STEP_BY_PIXEL;
    bool shown = notes_next_step(notes);
    if (shown) {
        notes_tell(notes, say_row(row, y));
        self->row = y;
        self->column = -1;
    }
    for (int i = 0; i < row->span_count; i++) {
        for (int x = row->spans[i].x; x < row->spans[i].x_end; x++) {
            if (by_pixel) shown = notes_next_step(notes);
            if (!shown) continue;
            if (by_pixel) notes_tell(notes, say_pixel(self, x, y));
            self->lit[y][x] = true;
            self->lit_count++;
            self->column = x;
        }
    }
}

static void tabulate(const scanline *row, lab_notes *notes) {
    notes_add_row(notes, COLOR_DIM, say("active\tx\twinding"));
    for (int i = 0; i < row->crossing_count; i++) {
        const oc_scan_step *crossing = &row->crossings[i];
        notes_add_row(
            notes, row->added >> crossing->edge & 1 ? INK_CURRENT : COLOR_TEXT,
            say("%c\t%.4g\t%d", letter_of(crossing->edge), crossing->exact, crossing->winding));
    }
}

/* Drawing */

static lab_point end_of_edge(const pixel_lesson *lesson, int edge) {
    int outer = lesson->contour_sizes[0], next = edge + 1;
    if (next == outer) return lesson->figure.points[0];
    return lesson->figure.points[next == lesson->figure.count ? outer : next];
}

static unsigned active_edges(const fill *self) {
    unsigned active = 0;
    for (int i = 0; self->row != NO_ROW && i < self->rows[self->row].crossing_count; i++)
        active |= 1U << self->rows[self->row].crossings[i].edge;
    return active;
}

static void draw_edges(const fill *self, const lab_sheet *sheet) {
    const pixel_lesson *lesson = self->lesson;
    const lab_point *points = lesson->figure.points;
    unsigned active = active_edges(self);
    lab_labels labels = {sheet};
    for (int i = 0; i < lesson->figure.count; i++) {
        canvas_color color = active >> i & 1 ? COLOR_ORANGE : COLOR_TEXT;
        lab_point end = end_of_edge(lesson, i);
        sheet_line(sheet, points[i], end, active >> i & 1 ? 2.6 : 1.5, color);
        if (lesson->state->fill_rule == OC_NON_ZERO) sheet_arrowhead(sheet, points[i], end, color);
        sheet_handle(sheet, points[i]);
        labels_avoid(&labels, points[i], end);
    }
    if (self->row != NO_ROW)
        labels_avoid(&labels, centre_of(0, self->row), centre_of(PIXEL_LAB_SIZE, self->row));
    for (int i = 0; i < lesson->figure.count; i++)
        label_beside(&labels, lab_between(points[i], end_of_edge(lesson, i), 0.22),
                     active >> i & 1 ? COLOR_ORANGE : COLOR_TEXT, say("%c", letter_of(i)).text);
}

static void draw(const fill *self, const lab_sheet *sheet) {
    const pixel_lesson *lesson = self->lesson;
    bool by_pixel = lesson->state->step_by == STEP_BY_PIXEL;
    draw_pixel_grid(lesson, sheet);
    for (int y = 0; y < PIXEL_LAB_SIZE; y++)
        for (int x = 0; x < PIXEL_LAB_SIZE; x++)
            if (self->lit[y][x])
                draw_pixel(lesson, sheet, x, y, y == self->row && (!by_pixel || x == self->column));
    draw_edges(self, sheet);
    if (self->row == NO_ROW) return;

    const scanline *row = &self->rows[self->row];
    double y = self->row + 0.5;
    sheet_line(sheet, (lab_point){0, y}, (lab_point){PIXEL_LAB_SIZE, y}, 1, INK_CURRENT);
    for (int i = 0; i < row->crossing_count; i++)
        sheet_dot(sheet, (lab_point){row->crossings[i].exact, y}, 3.5, COLOR_ORANGE);
}

bool run_fill_lesson(const pixel_lesson *lesson, lab_notes *notes, const lab_sheet *sheet) {
    fill self = {lesson, .row = NO_ROW};
    if (!run_fill(&self)) return false;
    bool even_odd = lesson->state->fill_rule == OC_EVEN_ODD;
    notes->method = even_odd ? "Scanline fill, even-odd" : "Scanline fill, non-zero";
    notes_next_step(notes);
    notes_tell(notes, say("Go up row by row, with the edges that cross the row sorted by x. %s",
                          even_odd ? "Fill from each odd crossing to the next."
                                   : "Count 1 for an edge that runs down and -1 for one that runs "
                                     "up. Fill where the sum is not zero."));
    for (int y = 0; y < PIXEL_LAB_SIZE; y++)
        if (self.rows[y].visited) step_through_row(&self, y, notes);

    notes->tally = say_count(self.lit_count, "pixel", "pixels");
    if (notes_next_step(notes)) {
        notes_tell(notes, say("Done: %s. A centre on an edge goes to the area right of it or "
                              "above it, so neighbours never share a pixel.",
                              notes->tally.text));
        self.row = NO_ROW;
    }
    if (self.row != NO_ROW) tabulate(&self.rows[self.row], notes);
    if (sheet) draw(&self, sheet);
    return true;
}
