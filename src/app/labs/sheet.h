/* A lab's page: a square plot with y up, and a panel of notes beside or below it. */
#ifndef APP_LABS_SHEET_H
#define APP_LABS_SHEET_H

#include "app/canvas/canvas.h"
#include "scene/vec3d.h"

/* What the colours mean, in both labs. */
#define INK_KEPT COLOR_SKY
#define INK_CURRENT COLOR_YELLOW
#define INK_REJECTED COLOR_VERMILION
#define INK_GHOST COLOR_DIM

/* In the lab's own units, not the canvas's. */
typedef struct lab_point {
    double x, y;
} lab_point;

typedef struct lab_sheet {
    const canvas *page; /* NULL if the sheet is only measured */
    canvas_box plot, panel;
    int size;         /* of the plot, in units */
    double unit;      /* in points */
    double text_size; /* of the notes */
    double label_size;
    double stroke; /* the width of a thin line */
} lab_sheet;

lab_sheet sheet_in(const canvas *page, canvas_box box, int size);
canvas_point sheet_place(const lab_sheet *sheet, lab_point point);
lab_point sheet_point_at(const lab_sheet *sheet, canvas_point place);

/* Draws a line at every unit, and numbers the axes `offset` units past each line. */
void sheet_grid(const lab_sheet *sheet, double offset, canvas_color color);

/* Widths and radii are in strokes. */
void sheet_line(const lab_sheet *sheet, lab_point from, lab_point to, double width,
                canvas_color color);
void sheet_dashes(const lab_sheet *sheet, lab_point from, lab_point to, double width,
                  canvas_color color);
/* The head of an arrow, half way along a line. */
void sheet_arrowhead(const lab_sheet *sheet, lab_point from, lab_point to, canvas_color color);
void sheet_dot(const lab_sheet *sheet, lab_point centre, double radius, canvas_color color);
/* Marks a point that can be dragged. */
void sheet_handle(const lab_sheet *sheet, lab_point centre);
void sheet_polygon(const lab_sheet *sheet, const lab_point *corners, int count, canvas_color color);
void sheet_outline(const lab_sheet *sheet, const lab_point *corners, int count, double width,
                   canvas_color color);

static inline lab_point lab_between(lab_point from, lab_point to, double t) {
    return (lab_point){from.x + t * (to.x - from.x), from.y + t * (to.y - from.y)};
}

#endif
