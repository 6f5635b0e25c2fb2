/* What each lab provides to lab.c. */
#ifndef APP_LABS_LAB_KIND_H
#define APP_LABS_LAB_KIND_H

#include "app/labs/figure.h"
#include "app/labs/notes.h"

typedef struct lab_kind {
    int size; /* of its plot */
    /* Runs the algorithm and fills in the notes. Unless `sheet` is NULL, draws the plot as it is at
     * the step that they want. False without memory. */
    bool (*run)(const scene_viewport *viewport, lab_notes *notes, const lab_sheet *sheet);
    lab_grip (*grab)(const scene_viewport *viewport, const lab_sheet *sheet, canvas_point pointer);
    void (*drag)(scene_viewport *viewport, const lab_sheet *sheet, lab_grip grip,
                 canvas_point pointer);
} lab_kind;

extern const lab_kind clip_lab, pixel_lab;

/* The steps of the viewport's lab in words, without drawing it. False without memory. */
bool lab_take_notes(const scene_viewport *viewport, lab_notes *notes);

#endif
