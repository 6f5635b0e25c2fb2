/* The panel beside a lab's plot: the steps so far in words, and the algorithm's variables. */
#ifndef APP_LABS_NOTES_H
#define APP_LABS_NOTES_H

#include "app/labs/sheet.h"
#include "app/labs/words.h"

enum { NOTES_KEPT = 12, NOTES_ROWS = 14, NOTES_COLUMNS = 5, NOTES_CELL_SIZE = 20 };

typedef struct notes_row {
    char cells[NOTES_COLUMNS][NOTES_CELL_SIZE];
    canvas_color color;
} notes_row;

typedef struct lab_notes {
    const char *method, *example;
    int wanted;             /* the step to show, from 1; past the end, or LAB_FINISHED: the last */
    int count;              /* of all steps */
    words told[NOTES_KEPT]; /* the last that are shown: step n is at n % NOTES_KEPT */
    notes_row rows[NOTES_ROWS]; /* a table; the first row is its heading */
    int row_count;
    bool has_range; /* the values of t that are kept, drawn as a number line */
    double range[2];
    words tally; /* the work done so far */
} lab_notes;

/* Counts a step. True if it is the one to show or comes before it, and then it must be told. */
bool notes_next_step(lab_notes *notes);
void notes_tell(lab_notes *notes, words said);
/* The number of the step that is shown. */
int notes_shown(const lab_notes *notes);

/* Tabs part the cells. Rows past NOTES_ROWS push the oldest out. */
void notes_add_row(lab_notes *notes, canvas_color color, words cells);

/* notes_panel.c */
void notes_draw(const lab_notes *notes, const lab_sheet *sheet);

#endif
