/* Draws the 3D views of a scene through the pipeline. Text and the labs are the program's job. */
#ifndef SCENE_DRAW_RENDERER_H
#define SCENE_DRAW_RENDERER_H

#include "scene/draw/verdicts.h"

typedef struct renderer renderer;

oc_status renderer_create(renderer **created);
void renderer_destroy(renderer *self);

/* Borrows the scene. Call it again when nodes or models change; settings may change freely. */
oc_status renderer_set_scene(renderer *self, const scene *world);
const stage *renderer_stage(const renderer *self);
/* While rough, it takes one sample a pixel whatever the scene asks. */
void renderer_set_rough(renderer *self, bool rough);

/* The notes of the pictures that follow, as in oc_target; or NULL. */
void renderer_set_notes(renderer *self, uint64_t *notes);

/* Pictures are of the scene's size, with premultiplied alpha. */

/* Fills a rectangle with the background. */
oc_status renderer_clear(renderer *self, const oc_image *picture, oc_rect rect);
/* Draws a viewport, over its background if `clear` and otherwise over what is there. Each
 * model is counted once; an outside view gives the counts of the camera that it watches. */
oc_status renderer_draw(renderer *self, const oc_image *picture, int index, bool clear,
                        oc_stats *counters);
/* Whether a viewport may draw outside its own rectangle. */
bool renderer_spills(const scene_viewport *viewport);

/* Fills a tightly packed OC_DEPTH32 image with the distance along the view axis to the nearest
 * surface at each pixel's centre. It is infinite where there is none, or no plain view. */
oc_status renderer_distances(renderer *self, const oc_image *distances);

/* Finds the nearest triangle at a point, in pixels from the bottom left, and its corner nearest to
 * that point. `selected` is as in scene_viewport. */
oc_status renderer_pick(renderer *self, int index, double x, double y,
                        double selected[SELECTED_COUNT]);

enum { INSPECTION_MAX_CORNERS = 16 };

/* A viewport's selected vertex on its way through the pipeline. */
typedef struct inspection {
    const char *part; /* its name; NULL if nothing is selected */
    int node, part_index;
    vec3d object; /* in its file's coordinates */
    oc_traced_vertex vertex;
    oc_verdict verdict; /* of its triangle */
    /* Where they show in the viewport, in pixels from the bottom left. */
    oc_vec3 outline[INSPECTION_MAX_CORNERS];
    int outline_count;
    oc_vec3 spot;
    bool spot_shows;
} inspection;

oc_status renderer_inspect(renderer *self, int index, inspection *result);

#endif
