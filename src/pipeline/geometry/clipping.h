/* Homogeneous clipping, by the algorithms of src/clip/. It takes one primitive at a time, in double
 * precision: with a guard band, few come here. */
#ifndef OC_PIPELINE_CLIPPING_H
#define OC_PIPELINE_CLIPPING_H

#include "pipeline/geometry/front_end.h"

enum { MAX_CUT_VERTICES = 3 + FRUSTUM_PLANES + OC_MAX_CLIP_PLANES };

/* A segment or a convex polygon, in clip coordinates. The first three attributes of a vertex say
 * how much it has of each of the primitive's corners; the varyings are mixed by these afterwards.
 */
typedef struct cut_shape {
    int count; /* 0: nothing is left */
    oc_clip_vertex vertices[MAX_CUT_VERTICES];
} cut_shape;

/* 1 if a triangle is counter-clockwise in the window, -1 if clockwise, 0 if it is seen edge on. */
int WIDE(winding)(const front_end *front, int32_t primitive);
/* The most that its depth changes for a pixel along x or y. */
float WIDE(depth_slope)(const front_end *front, int32_t primitive);

/* Starts from a primitive of the cluster. */
void WIDE(cut_by_user_planes)(const front_end *front, int32_t primitive, cut_shape *shape);
/* The near and far planes, and the sides of the frustum or of the guard band. */
void WIDE(cut_by_frustum)(const front_end *front, cut_shape *shape);

/* Bit n: the edge from vertex n to the next is flagged, or was made by a cut. */
unsigned WIDE(cut_edge_flags)(const cut_shape *shape, int32_t primitive);

#endif
