/* Labels on a plot. Each takes the clearest of the places open to it, and one that would cover an
 * earlier label everywhere is left out, so the most important go first. */
#ifndef APP_LABS_LABELS_H
#define APP_LABS_LABELS_H

#include "app/labs/sheet.h"

enum { LABELS_MAX = 64, LABELS_MAX_LINES = 96 };

typedef struct lab_labels {
    const lab_sheet *sheet;
    canvas_box taken[LABELS_MAX];
    canvas_point lines[LABELS_MAX_LINES][2];
    int taken_count, line_count;
} lab_labels;

/* Later labels keep off this line if they can. It may be a single point. */
void labels_avoid(lab_labels *labels, lab_point from, lab_point to);
void labels_avoid_outline(lab_labels *labels, const lab_point *corners, int count);

void label_beside(lab_labels *labels, lab_point point, canvas_color color, const char *text);
/* As near to the middle of the rectangle from `low` to `high` as is clear, and smaller if
 * need be. */
void label_within(lab_labels *labels, lab_point low, lab_point high, text_style style,
                  const char *text);

#endif
