/* The Clip lab and the Pixel lab: viewports that run one algorithm on a figure that can be dragged,
 * and show its log step by step. All that they remember is in the viewport's lab_state.
 *
 * Every function takes a viewport whose view is VIEW_CLIP_LAB or VIEW_PIXEL_LAB. */
#ifndef APP_LABS_LAB_H
#define APP_LABS_LAB_H

#include "app/canvas/canvas.h"
#include "scene/scene.h"

/* Paints the whole box. False without memory. */
bool lab_draw(const scene_viewport *viewport, const canvas *page, canvas_box box);

/* One step on or back. After the last comes the first. */
void lab_step(scene_viewport *viewport, bool backwards);
void lab_rewind(scene_viewport *viewport);
void lab_finish(scene_viewport *viewport);

void lab_next_preset(scene_viewport *viewport, bool backwards);
/* Puts back what was dragged. */
void lab_reset(scene_viewport *viewport);

/* What the pointer has hold of, from a press until the release. */
typedef struct lab_grip {
    enum { GRIP_NOTHING, GRIP_POINT, GRIP_FIGURE, GRIP_WINDOW_CORNER } part;
    int index;
    canvas_point offset; /* from the pointer to the point, in the lab's own units */
} lab_grip;

/* `box` is the one that the lab was drawn in. */
lab_grip lab_grab(const scene_viewport *viewport, canvas_box box, canvas_point pointer);
void lab_drag(scene_viewport *viewport, canvas_box box, lab_grip grip, canvas_point pointer);

#endif
