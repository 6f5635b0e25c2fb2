/* The parts of the Clip lab. */
#ifndef APP_LABS_CLIP_LAB_H
#define APP_LABS_CLIP_LAB_H

#include "app/labs/clip_exercise.h"
#include "app/labs/lab_kind.h"
#include "app/labs/labels.h"

enum { NO_PLANE = -1 };

typedef struct clip_lesson {
    lab_figure figure;
    lab_figure corners; /* of the window; a rectangle has four, from the bottom left */
    clip_exercise exercise;
} clip_lesson;

/* Each is a lab_kind's run, for its kind of figure. */
bool run_segment_lesson(const clip_lesson *lesson, lab_notes *notes, const lab_sheet *sheet);
bool run_polygon_lesson(const clip_lesson *lesson, lab_notes *notes, const lab_sheet *sheet);

/* Draws what lies under the figure, with the outside of `plane` shaded unless it is NO_PLANE. */
void draw_clip_window(const clip_lesson *lesson, const lab_sheet *sheet, int plane);
/* Writes the outcodes of the nine regions, or the numbers of a convex window's edges. */
void label_clip_window(const clip_lesson *lesson, lab_labels *labels);

static inline lab_point point_of(const oc_clip_vertex *vertex) {
    return (lab_point){vertex->position[0], vertex->position[1]};
}

static inline oc_clip_vertex vertex_of(lab_point point) {
    return (oc_clip_vertex){.position = {point.x, point.y, 0, 1}};
}

#endif
