/* Views and draws. */
#ifndef OUTCODE_DRAW_H
#define OUTCODE_DRAW_H

#include <outcode/context.h>
#include <outcode/lighting.h>
#include <outcode/mesh.h>
#include <outcode/pipeline.h>

enum { OC_MAX_CLIP_PLANES = 6 };

typedef struct oc_view {
    const oc_mat4 *projection; /* NULL: the identity */
    const oc_rect *viewport;   /* NULL: the whole target */
    const oc_rect *scissor;    /* NULL: none */
    const float *depth_range;  /* window depth at near and far, from 0 to 1; NULL: 0, 1 */
    int clip_plane_count;
    oc_vec4 clip_planes[OC_MAX_CLIP_PLANES]; /* keep plane . (eye position) >= 0 */
} oc_view;

/* Copies the view for the draws that follow. NULL, as in a new context, gives the defaults. */
OC_API oc_status oc_set_view(oc_context *context, const oc_view *view);

typedef struct oc_draw_desc {
    const oc_pipeline *pipeline; /* NULL: the default state */
    /* One of these two. A mesh is the faster for what is drawn more than once. */
    const oc_mesh *mesh;
    const oc_geometry *geometry;
    const oc_mat4 *model_view; /* NULL: the identity */
    /* Four floats for each attribute that has no array. NULL: white for OC_COLOR, +z for OC_NORMAL,
     * and (0, 0, 0, 1) for the rest. */
    const float *constants[OC_ATTRIBUTE_COUNT];
    const oc_material *material;      /* NULL: OpenGL's default, a matt grey */
    const oc_material *back_material; /* NULL: the same as the front */
} oc_draw_desc;

/* Queues a draw. All that `desc` points to may be changed or freed as soon as this returns.
 * Primitives with a position that is not finite are rejected. */
OC_API oc_status oc_draw(oc_context *context, const oc_draw_desc *desc);

#endif
