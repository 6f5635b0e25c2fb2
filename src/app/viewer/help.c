/* The help overlay: the table of keys, in as many columns and as large a text as fit. */
#include "app/viewer/inside.h"

enum { MARGIN = 8, PADDING = 14, LARGEST_TEXT = 15, SMALLEST_TEXT = 7 };
static const double line_spacing = 1.3;
static const char introduction[] =
    "Keys act on the marked viewport, and go the other way with Shift.";

typedef struct help_layout {
    double size, line;
    int lines; /* in a column */
    double key_width, help_width;
    canvas_box box;
} help_layout;

static text_style key_style(double size) {
    return (text_style){size, COLOR_YELLOW, FACE_SANS, ALIGN_RIGHT};
}

static int group_length(const binding *heading) {
    int length = 1;
    while (heading[length].keys) length++;
    return length;
}

static void draw_row(const canvas *page, const help_layout *layout, const binding *row,
                     canvas_point at) {
    canvas_point text_at = {at.x + layout->key_width + layout->size, at.y};
    if (!row->keys) {
        canvas_text(page, text_at, (text_style){layout->size, COLOR_SKY, FACE_BOLD}, row->help);
        return;
    }
    canvas_text(page, (canvas_point){at.x + layout->key_width, at.y}, key_style(layout->size),
                row->keys);
    canvas_text(page, text_at, (text_style){layout->size}, row->help);
}

/* Fills columns with whole groups, and returns their size. With no page, it only measures. */
static canvas_point flow_groups(const canvas *page, const help_layout *layout,
                                canvas_point origin) {
    double column_width = layout->key_width + layout->help_width + 2 * layout->size;
    double column = 0, line = 0, longest = 0;
    for (const binding *row = bindings; row->help; row++, line++) {
        if (!row->keys && line > 0) {
            bool fits = line + 0.5 + group_length(row) <= layout->lines;
            line = fits ? line + 0.5 : 0;
            column += !fits;
        }
        longest = fmax(longest, line + 1);
        if (page)
            draw_row(
                page, layout, row,
                (canvas_point){origin.x + column * column_width, origin.y + line * layout->line});
    }
    return (canvas_point){(column + 1) * column_width - layout->size, longest * layout->line};
}

static help_layout measure(const canvas *page, double size) {
    help_layout layout = {size, round(size * line_spacing)};
    for (const binding *row = bindings; row->help; row++) {
        if (!row->keys) continue;
        layout.key_width =
            fmax(layout.key_width, canvas_text_width(page, key_style(size), row->keys));
        layout.help_width =
            fmax(layout.help_width, canvas_text_width(page, (text_style){size}, row->help));
    }
    /* The shortest columns that are not too many for the width. */
    canvas_box room = page->clip;
    canvas_point extent = {0};
    int most_lines = (int)((room.height - 2 * (MARGIN + PADDING)) / layout.line);
    do {
        layout.lines++;
        extent = flow_groups(NULL, &layout, (canvas_point){0});
    } while (extent.x > room.width - 2 * (MARGIN + PADDING) && layout.lines < most_lines);

    double width = extent.x + 2 * PADDING, height = extent.y + 1.5 * layout.line + 2 * PADDING;
    layout.box = (canvas_box){(room.width - width) / 2, (room.height - height) / 2, width, height};
    return layout;
}

void draw_help(viewer *self, const canvas *page) {
    help_layout layout = measure(page, LARGEST_TEXT);
    while (fmin(layout.box.x, layout.box.y) < MARGIN && layout.size > SMALLEST_TEXT)
        layout = measure(page, layout.size - 1);
    canvas_box box = layout.box;
    box.x = fmax(box.x, 0);
    box.y = fmax(box.y, 0);

    if (backup_add(&self->panel.covered, page))
        canvas_fill(page, page->clip, canvas_fade(COLOR_PANEL, 0.85));
    canvas inside = begin_panel(self, page, box);
    canvas_text(&inside, (canvas_point){box.x + box.width / 2, box.y + PADDING},
                (text_style){layout.size, COLOR_DIM, FACE_SANS, ALIGN_CENTRE}, introduction);
    flow_groups(&inside, &layout,
                (canvas_point){box.x + PADDING, box.y + PADDING + 1.5 * layout.line});
}

void toggle_help(viewer *self, keystroke stroke) {
    (void)stroke;
    self->panel.help = !self->panel.help;
    self->panel.changed = true;
}
