/* Where the viewports lie in the picture. Rectangles are in pixels from the bottom left. */
#ifndef SCENE_DRAW_LAYOUT_H
#define SCENE_DRAW_LAYOUT_H

#include "scene/scene.h"

/* The overlay's bars, in points. */
enum { TITLE_HEIGHT = 24, FOOTER_LINE_HEIGHT = 15, FOOTER_PADDING = 4 };

typedef struct pane {
    oc_rect whole; /* empty if the viewport is not shown */
    oc_rect body;  /* what the title above and the footer below leave */
    bool titled;
    int footer_lines;
    bool on_top; /* it covers part of another */
} pane;

/* OVERLAY_AUTO is off for one plain viewport, and labels otherwise. */
overlay_mode layout_overlay(const scene *world);
int layout_count(layout_kind layout);
pane layout_pane(const scene *world, int index);
/* The same, but a viewport that is not shown gets the pane that it would have if it were. */
pane layout_pane_if_shown(const scene *world, int index);

/* The viewport that shows at a pixel, or SCENE_NONE. */
int layout_viewport_at(const scene *world, int x, int y);
/* The dividers near a pixel: bit 0 for the upright one and bit 1 for the level one. */
unsigned layout_dividers_at(const scene *world, int x, int y);
void layout_move_dividers(scene *world, unsigned dividers, int x, int y);

static inline bool rect_is_empty(oc_rect rect) {
    return rect.width <= 0 || rect.height <= 0;
}

static inline bool rect_holds(oc_rect rect, int x, int y) {
    return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

#endif
