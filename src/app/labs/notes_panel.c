/* Draws the notes. Each part takes its room from the top or the bottom of what is still free. */
#include "app/labs/notes.h"

enum { SMALLEST_TEXT = 7 };

typedef struct panel {
    const canvas *page;
    canvas_box free;
    double size; /* of text */
} panel;

static canvas_box take_top(panel *self, double height) {
    canvas_box taken = {self->free.x, self->free.y, self->free.width, height};
    self->free.y += height;
    self->free.height -= height;
    return taken;
}

static canvas_box take_bottom(panel *self, double height) {
    self->free.height -= height;
    return (canvas_box){self->free.x, self->free.y + self->free.height, self->free.width, height};
}

static canvas_point corner_of(canvas_box box) {
    return (canvas_point){box.x, box.y};
}

/* One line, in smaller text if it is too wide. */
static void draw_fitted(const panel *self, canvas_box box, text_style style, const char *text) {
    while (style.size > SMALLEST_TEXT && canvas_text_width(self->page, style, text) > box.width)
        style.size--;
    canvas_text_within(self->page, corner_of(box), box.width, style, text);
}

static void draw_heading(panel *self, const lab_notes *notes) {
    text_style title = {round(1.2 * self->size), COLOR_TEXT, FACE_BOLD};
    text_style plain = {self->size, COLOR_DIM};
    draw_fitted(self, take_top(self, canvas_line_height(title)), title, notes->method);

    canvas_box line = take_top(self, canvas_line_height(plain));
    words progress = say("%d/%d", notes_shown(notes), notes->count);
    line.width -= canvas_text(self->page, (canvas_point){line.x + line.width, line.y},
                              (text_style){self->size, .align = ALIGN_RIGHT}, progress.text);
    line.width -= self->size / 2;
    draw_fitted(self, line, plain, notes->example);

    canvas_box bar = take_top(self, self->size);
    bar.y += 0.3 * self->size;
    bar.height = fmax(2, self->size / 6);
    canvas_fill(self->page, bar, COLOR_RULE);
    bar.width *= (double)notes_shown(notes) / notes->count;
    canvas_fill(self->page, bar, INK_KEPT);
}

/* Finds the width of each column, with a share of what is spare. Returns the table's width, or 0 if
 * it does not fit. */
static double measure_columns(const panel *self, const lab_notes *notes,
                              double widths[NOTES_COLUMNS]) {
    double total = 0;
    int used = 0;
    for (int column = 0; column < NOTES_COLUMNS; column++) {
        widths[column] = 0;
        for (int i = 0; i < notes->row_count; i++)
            widths[column] =
                fmax(widths[column], canvas_text_width(self->page, (text_style){self->size},
                                                       notes->rows[i].cells[column]));
        total += widths[column];
        used += widths[column] > 0;
    }
    double gap = fmin(3 * self->size, (self->free.width - total) / fmax(1, used - 1));
    for (int column = 1; column < used; column++) widths[column] += gap;
    return gap < self->size / 3 ? 0 : total + (used - 1) * gap;
}

/* Shows the heading and the last of the other rows, as far as `room` allows. */
static void draw_table(panel *self, const lab_notes *notes, double room) {
    double line = canvas_line_height((text_style){self->size}), gap = self->size / 2;
    double widths[NOTES_COLUMNS], width = measure_columns(self, notes, widths);
    int rows = (int)fmin(notes->row_count, floor((room - gap) / line));
    if (width == 0 || rows < 2 || (rows < notes->row_count && rows < 4)) return;
    canvas_box box = take_bottom(self, rows * line + gap);
    box.y += gap;

    canvas_fill(self->page, (canvas_box){box.x, box.y + line - 1, width, 1}, COLOR_RULE);
    for (int i = 0; i < rows; i++) {
        const notes_row *row = &notes->rows[i == 0 ? 0 : notes->row_count - rows + i];
        text_style style = {self->size, row->color, .align = ALIGN_RIGHT};
        canvas_point pen = {box.x, box.y + i * line};
        for (int column = 0; column < NOTES_COLUMNS; column++) {
            pen.x += widths[column];
            canvas_text(self->page, pen, style, row->cells[column]);
        }
    }
}

/* The entry is written above the line and the exit below, so that they never collide. */
static void draw_range(panel *self, const double range[2], double room) {
    text_style style = {self->size, .align = ALIGN_CENTRE};
    double line = canvas_line_height(style), tick = self->size;
    if (room < 2.5 * line + tick || self->free.width < 10 * self->size) return;
    canvas_box box = take_bottom(self, 2.5 * line + tick);
    double y = box.y + 1.25 * line + tick / 2, margin = 1.4 * self->size;
    double left = box.x + margin, length = box.width - 2 * margin;

    canvas_fill(self->page, (canvas_box){left, y - 1, length, 2}, COLOR_DIM);
    canvas_color color = range[0] <= range[1] ? INK_KEPT : INK_REJECTED;
    if (range[0] <= range[1])
        canvas_fill(self->page,
                    (canvas_box){left + range[0] * length, y - tick / 5,
                                 (range[1] - range[0]) * length, 2 * tick / 5},
                    color);
    for (int end = 0; end < 2; end++) {
        style.color = COLOR_DIM;
        canvas_text(
            self->page,
            (canvas_point){box.x + (end ? box.width - margin / 3 : margin / 3), y - line / 2},
            style, end ? "1" : "0");

        double x = left + clamp(range[end], 0, 1) * length;
        canvas_fill(self->page, (canvas_box){x - 1, y - tick / 2, 2, tick}, color);
        words value = say("%s, t = %.4g", end ? "out" : "in", range[end] + 0.0);
        double half = canvas_text_width(self->page, style, value.text) / 2;
        style.color = color;
        canvas_text(self->page,
                    (canvas_point){clamp(x, box.x + half, box.x + box.width - half),
                                   end ? y + tick / 2 : y - tick / 2 - line},
                    style, value.text);
    }
}

static double step_indent(const panel *self) {
    return round(0.7 * self->size);
}

/* A step's text, in which no line can break inside brackets or next to "=". */
static words step_text(const lab_notes *notes, int step) {
    const char *text = notes->told[step % NOTES_KEPT].text;
    words joined = {""};
    size_t length = 0;
    bool in_brackets = false;
    for (const char *at = text; *at && length + 2 < sizeof joined.text; at++) {
        if (*at == '(' || *at == ')') in_brackets = *at == '(';
        bool binds = *at == ' ' && (in_brackets || at[1] == '=' || (at > text && at[-1] == '='));
        if (binds) joined.text[length++] = '\xc2'; /* U+00A0 */
        joined.text[length++] = (char)(binds ? '\xa0' : *at);
    }
    return joined;
}

static double step_height(const panel *self, const lab_notes *notes, int step) {
    return canvas_paragraph_height(self->page, self->free.width - step_indent(self),
                                   (text_style){self->size}, step_text(notes, step).text);
}

/* The step that is shown, under as many of those before it as there is room for. */
static void draw_steps(panel *self, const lab_notes *notes) {
    int last = notes_shown(notes), first = last;
    while (self->size > SMALLEST_TEXT && step_height(self, notes, last) > self->free.height)
        self->size--;

    double gap = round(self->size / 2), room = self->free.height - step_height(self, notes, last);
    if (room < 0) return;
    while (first > 1 && last - first < NOTES_KEPT - 1) {
        room -= step_height(self, notes, first - 1) + gap;
        if (room < 0) break;
        first--;
    }
    for (int step = first; step <= last; step++) {
        canvas_box box = take_top(self, step_height(self, notes, step));
        take_top(self, gap);
        double indent = step_indent(self);
        canvas_fill(self->page, (canvas_box){box.x, box.y + 1, indent / 3.5, box.height - 2},
                    step == last ? INK_CURRENT : COLOR_RULE);
        canvas_paragraph(self->page, (canvas_point){box.x + indent, box.y}, box.width - indent,
                         (text_style){self->size, step == last ? COLOR_TEXT : COLOR_DIM},
                         step_text(notes, step).text);
    }
}

void notes_draw(const lab_notes *notes, const lab_sheet *sheet) {
    canvas page = canvas_clipped(sheet->page, sheet->panel);
    canvas_box whole = sheet->panel;
    canvas_fill(&page, whole, COLOR_PANEL);
    double size = sheet->text_size, margin = round(1.5 * size - 9);
    panel self = {&page,
                  {whole.x + margin, whole.y + 0.7 * margin, whole.width - 2 * margin,
                   whole.height - 1.4 * margin},
                  size};
    if (self.free.width < 6 * size || self.free.height < 4.5 * size) return;
    draw_heading(&self, notes);

    /* The step that is shown comes before all the rest. */
    double needed = step_height(&self, notes, notes_shown(notes));
    text_style tally = {size, COLOR_DIM};
    double line = canvas_line_height(tally) + size / 2;
    if (notes->tally.text[0] && self.free.height - needed >= line) {
        canvas_box box = take_bottom(&self, line);
        box.y += size / 2;
        draw_fitted(&self, box, tally, notes->tally.text);
    }
    if (notes->has_range) draw_range(&self, notes->range, self.free.height - needed);
    draw_table(&self, notes, self.free.height - needed);
    draw_steps(&self, notes);
}
