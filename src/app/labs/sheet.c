#include "app/labs/sheet.h"

#include "app/labs/words.h"

/* The shares of the box that the notes get at the least, beside the plot and below it. */
static const double panel_beside = 0.39, panel_below = 0.36;

lab_sheet sheet_in(const canvas *page, canvas_box box, int size) {
    double beside = fmin(box.height, box.width * (1 - panel_beside));
    double below = fmin(box.width, box.height * (1 - panel_below));
    double side = floor(fmax(beside, below));

    lab_sheet sheet = {.page = page, .panel = box, .size = size};
    canvas_box square = {box.x, box.y, side, side};
    if (beside >= below) {
        square.y += floor((box.height - side) / 2);
        sheet.panel.x += side;
        sheet.panel.width -= side;
    } else {
        square.x += floor((box.width - side) / 2);
        sheet.panel.y += side;
        sheet.panel.height -= side;
    }
    sheet.text_size = floor(fmax(10, sqrt(sheet.panel.width * sheet.panel.height) / 40 + 4));
    sheet.label_size = floor(fmax(10, side / 60 + 6));
    sheet.stroke = fmax(1, side / 480);

    /* The numbers of the axes go to the left of the plot and below it. */
    double near = floor(1.9 * sheet.label_size), far = floor(0.8 * sheet.label_size);
    double inner = fmax(1, side - near - far);
    sheet.plot = (canvas_box){square.x + near, square.y + far, inner, inner};
    sheet.unit = inner / size;
    return sheet;
}

canvas_point sheet_place(const lab_sheet *sheet, lab_point point) {
    return (canvas_point){sheet->plot.x + point.x * sheet->unit,
                          sheet->plot.y + (sheet->size - point.y) * sheet->unit};
}

lab_point sheet_point_at(const lab_sheet *sheet, canvas_point place) {
    return (lab_point){(place.x - sheet->plot.x) / sheet->unit,
                       sheet->size - (place.y - sheet->plot.y) / sheet->unit};
}

static void number_axes(const lab_sheet *sheet, double offset) {
    text_style style = {fmax(9, floor(0.8 * sheet->label_size)), COLOR_DIM};
    int stride = (int)ceil(1.7 * style.size / sheet->unit);
    for (int i = 0; i + offset <= sheet->size; i += stride) {
        words number = say("%d", i);
        canvas_point at = sheet_place(sheet, (lab_point){i + offset, i + offset});
        style.align = ALIGN_CENTRE;
        canvas_text(sheet->page, (canvas_point){at.x, sheet->plot.y + sheet->plot.height + 3},
                    style, number.text);
        style.align = ALIGN_RIGHT;
        canvas_text(sheet->page,
                    (canvas_point){sheet->plot.x - 5, at.y - canvas_line_height(style) / 2}, style,
                    number.text);
    }
}

void sheet_grid(const lab_sheet *sheet, double offset, canvas_color color) {
    canvas_box plot = sheet->plot;
    for (int i = 0; i <= sheet->size; i++) {
        double along = i * sheet->unit - 0.5;
        canvas_fill(sheet->page, (canvas_box){plot.x + along, plot.y, 1, plot.height}, color);
        canvas_fill(sheet->page, (canvas_box){plot.x, plot.y + along, plot.width, 1}, color);
    }
    number_axes(sheet, offset);
}

void sheet_line(const lab_sheet *sheet, lab_point from, lab_point to, double width,
                canvas_color color) {
    canvas_line(sheet->page, sheet_place(sheet, from), sheet_place(sheet, to),
                width * sheet->stroke, color);
}

void sheet_dashes(const lab_sheet *sheet, lab_point from, lab_point to, double width,
                  canvas_color color) {
    canvas_dashed_line(sheet->page, sheet_place(sheet, from), sheet_place(sheet, to),
                       width * sheet->stroke, color);
}

void sheet_arrowhead(const lab_sheet *sheet, lab_point from, lab_point to, canvas_color color) {
    canvas_point start = sheet_place(sheet, from), end = sheet_place(sheet, to);
    double length = hypot(end.x - start.x, end.y - start.y), reach = 7 * sheet->stroke;
    if (length < 3 * reach) return;
    double dx = (end.x - start.x) * reach / length, dy = (end.y - start.y) * reach / length;
    canvas_point middle = {(start.x + end.x) / 2, (start.y + end.y) / 2};
    const canvas_point head[] = {{middle.x + dx, middle.y + dy},
                                 {middle.x - dx - 0.85 * dy, middle.y - dy + 0.85 * dx},
                                 {middle.x - dx + 0.85 * dy, middle.y - dy - 0.85 * dx}};
    canvas_polygon(sheet->page, head, 3, color);
}

void sheet_dot(const lab_sheet *sheet, lab_point centre, double radius, canvas_color color) {
    canvas_point at = sheet_place(sheet, centre);
    canvas_disc(sheet->page, at, (radius + 1) * sheet->stroke, COLOR_PAPER);
    canvas_disc(sheet->page, at, radius * sheet->stroke, color);
}

void sheet_handle(const lab_sheet *sheet, lab_point centre) {
    canvas_ring(sheet->page, sheet_place(sheet, centre), 6 * sheet->stroke, 1.4 * sheet->stroke,
                COLOR_TEXT);
}

void sheet_polygon(const lab_sheet *sheet, const lab_point *corners, int count,
                   canvas_color color) {
    canvas_point places[CANVAS_MAX_CORNERS];
    for (int i = 0; i < count && i < CANVAS_MAX_CORNERS; i++)
        places[i] = sheet_place(sheet, corners[i]);
    canvas_polygon(sheet->page, places, count, color);
}

void sheet_outline(const lab_sheet *sheet, const lab_point *corners, int count, double width,
                   canvas_color color) {
    for (int i = 0; i < count; i++)
        sheet_line(sheet, corners[i], corners[(i + 1) % count], width, color);
}
