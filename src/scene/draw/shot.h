/* How a viewport sees the world: its camera, fitted, and the matrices to draw with. */
#ifndef SCENE_DRAW_SHOT_H
#define SCENE_DRAW_SHOT_H

#include "scene/draw/lens.h"
#include "scene/draw/stage.h"

typedef struct shot {
    const scene_viewport *viewport;
    view_kind view;
    oc_rect rect; /* where the camera's window lands; never empty */
    lens camera;  /* in the NDC view, it stands in the cube's space */
    /* In the NDC view, eye space is the watched camera's, and the projection goes by the cube. */
    affine to_eye;
    oc_mat4 projection;
} shot;

/* What viewport `index` shows. */
shot shot_of(const stage *set, int index);
/* The same through the viewport's own camera, even while it shows an outside view or a lab. */
shot shot_of_camera(const stage *set, int index);

/* The viewport whose camera this one shows from outside or as a frustum, or else SCENE_NONE. */
int shot_watched(const scene *world, int index);
/* The viewport whose pipeline this one shows at work: the watched one, or else itself. */
int shot_subject(const scene *world, int index);

enum { SIDE_PLANES = OC_OUT_LEFT | OC_OUT_RIGHT | OC_OUT_BOTTOM | OC_OUT_TOP };

/* The frustum planes that cut nothing, as OC_OUT_ bits. */
unsigned shot_open_planes(const scene_viewport *viewport);
/* The view to draw a shot with: its projection, its rectangle and the scene's clip planes. It
 * points into the shot. */
oc_view shot_view(const scene *world, const shot *seen);
/* Where a point of the world lands, in pixels from the bottom left. False if it is out of sight. */
bool shot_project(const shot *seen, vec3d point, double pixel[2]);
/* The planes of the shot's view that a piece's bounding box lies outside. */
oc_box_outcodes shot_outcodes(const shot *seen, const oc_view *view, const piece *item);

#endif
