/* The whole picture of a scene: its viewports, labs and overlay. The viewer and `outcode render`
 * both draw through this, which is why they give the same pixels. */
#ifndef APP_FRAME_FRAME_H
#define APP_FRAME_FRAME_H

#include "app/canvas/canvas.h"
#include "scene/draw/layout.h"
#include "scene/draw/renderer.h"

typedef struct frame {
    renderer *painter;
    fonts *typefaces;
    const scene *world;
    oc_stats counters[SCENE_VIEWPORTS];

    uint64_t *notes; /* NULL, or the picture's notes as in oc_target */

    scene drawn;    /* the settings that the picture shows; its pointers are not used */
    bool is_drawn;  /* clear it when the picture's pixels are lost */
    bool hurried;   /* set it to go without multisampling for now */
    unsigned rough; /* a bit for each viewport that was drawn so */
} frame;

/* After a failure there is nothing to destroy. */
oc_status frame_create(frame *self);
/* Warns if text was left out for want of a font. */
void frame_destroy(frame *self);

/* Borrows the scene. Call it again when nodes, models or lights change. */
oc_status frame_set_scene(frame *self, const scene *world);
const stage *frame_stage(const frame *self);

/* A bit for each viewport that no longer looks as it was drawn. */
unsigned frame_stale_viewports(const frame *self);
/* Draws those viewports. The picture has the scene's size and an explicit stride. */
oc_status frame_draw(frame *self, const oc_image *picture);

/* From pixels, counted from the picture's bottom left, to the canvas's coordinates. */
canvas_point frame_point(const scene *world, double x, double y);
canvas_box frame_box(const scene *world, oc_rect rect);

/* The bars above and below a pane's body. */
static inline oc_rect title_of(pane place) {
    int bottom = place.body.y + place.body.height;
    return (oc_rect){place.whole.x, bottom, place.whole.width,
                     place.whole.y + place.whole.height - bottom};
}

static inline oc_rect footer_of(pane place) {
    return (oc_rect){place.whole.x, place.whole.y, place.whole.width, place.body.y - place.whole.y};
}

#endif
