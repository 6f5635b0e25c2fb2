/* The points that a lab works on, and moving them with the pointer. */
#ifndef APP_LABS_FIGURE_H
#define APP_LABS_FIGURE_H

#include "app/labs/lab.h"
#include "app/labs/sheet.h"

typedef struct lab_figure {
    int count;
    lab_point points[LAB_MAX_POINTS];
} lab_figure;

/* The figure in one of lab_state's lists, or `preset` if the list is empty. */
lab_figure figure_from(const double list[2 * LAB_MAX_POINTS], const lab_figure *preset);
void figure_save(const lab_figure *figure, double list[2 * LAB_MAX_POINTS]);

/* Takes the nearest point within reach of the pointer, as a GRIP_POINT. */
lab_grip figure_grab_point(const lab_figure *figure, const lab_sheet *sheet, canvas_point pointer);
/* Takes the whole figure if the pointer is on its outline or inside it. */
lab_grip figure_grab_whole(const lab_figure *figure, const lab_sheet *sheet, canvas_point pointer);

/* Points are dragged to multiples of `pitch` past `margin`, and stay that far inside the plot. */
typedef struct lab_lattice {
    double pitch, margin;
} lab_lattice;

void figure_drag(lab_figure *figure, const lab_sheet *sheet, lab_lattice lattice, lab_grip grip,
                 canvas_point pointer);

#endif
