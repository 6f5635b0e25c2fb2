/* One draw with all of its state, in outcode's terms, and the same draw on Mesa. */
#ifndef TESTS_PICTURE_MESA_DRAWING_H
#define TESTS_PICTURE_MESA_DRAWING_H

#include "picture/frames/random_texture.h"

#include <outcode/outcode.h>

enum { PICTURE_WIDTH = 400, PICTURE_HEIGHT = 300, DRAWING_UNITS = 3 };

/* Both renderers start from this colour, depth 1 and stencil 0. */
static const float BACKGROUND[4] = {0.2f, 0.4f, 0.6f, 0.8f};

typedef struct drawing {
    oc_pipeline_desc state; /* the shader is "unlit" or "gouraud" */
    oc_mat4 projection, model_view;
    oc_rect viewport, scissor;
    float depth_range[2];
    int clip_plane_count;
    oc_vec4 clip_planes[OC_MAX_CLIP_PLANES];
    oc_lighting lighting;
    oc_material materials[2]; /* front and back */
    int unit_count;
    oc_texture_unit units[DRAWING_UNITS]; /* their textures come from `texels` */
    const texture_data *texels[DRAWING_UNITS];
    oc_geometry geometry;
    float color[4];
} drawing;

/* RGBA, bottom row first. */
typedef uint8_t picture[PICTURE_HEIGHT][PICTURE_WIDTH][4];

/* False if Mesa cannot be started, or reports an error. */
bool mesa_draw(const drawing *drawings, int count, picture pixels);

/* For mesa_draw. */
unsigned mesa_compare(oc_compare compare, oc_compare usual);
void mesa_set_textures(const drawing *draw);

#endif
