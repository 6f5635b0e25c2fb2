/* What is written over and around a viewport. */
#ifndef APP_FRAME_OVERLAY_H
#define APP_FRAME_OVERLAY_H

#include "app/frame/frame.h"

/* overlay.c: all of the below, as the scene's settings ask. */
oc_status overlay_draw(const frame *picture, const canvas *page, int index);

/* bars.c: the title, the modes and the counters. */
void draw_bars(const frame *picture, const canvas *page, int index, pane place);

/* inspector.c: the selected triangle, and a table of its vertex. */
void draw_inspection(const scene *world, const canvas *page, pane place,
                     const inspection *selected);

#endif
