/* What the files that draw a scene share. */
#ifndef SCENE_DRAW_PAINTING_H
#define SCENE_DRAW_PAINTING_H

#include "scene/draw/renderer.h"

typedef struct color {
    float rgba[4];
} color;

/* A transparent triangle, to be sorted. */
typedef struct sorted_triangle {
    uint32_t key; /* rises towards the eye */
    uint32_t piece, first_index;
} sorted_triangle;

struct renderer {
    oc_context *context;
    oc_pipeline *pipeline; /* updated whenever the state changes */
    oc_status status;      /* the first failure of the call in progress */
    bool rough;
    uint64_t *notes;
    stage set;
    verdicts found;

    /* Scratch space, kept so that a steady frame allocates nothing. */
    LIST(oc_vec3) points;
    LIST(sorted_triangle) triangles;
    LIST(float) vertices;
};

/* painting.c */

void note_status(renderer *self, oc_status status);
/* Returns the first failure since the last call, and forgets it. */
oc_status take_status(renderer *self);
void use_state(renderer *self, const oc_pipeline_desc *state);
/* The state that a viewport's modes ask for. */
oc_pipeline_desc viewport_state(const renderer *self, const shot *seen);
/* The same for annotations: unlit, blended, and not culled, fogged or counted. */
oc_pipeline_desc annotation_state(const renderer *self, const shot *seen, double line_width);
void blend_over(oc_pipeline_desc *state);
/* Draws loose vertices in one colour with the current state. */
void draw_vertices(renderer *self, oc_topology topology, const oc_vec3 *points, size_t count,
                   const oc_mat4 *model_view, color tint);
/* Traces geometry with a shot's modes, cutting at the sides of the frustum. Set the view first. */
void trace_geometry(renderer *self, const shot *seen, const instance *owner,
                    const oc_geometry *geometry, oc_trace_function *report, void *user);
color color_from(uint32_t rrggbbaa, double opacity);
/* Light on a dark background, and dark on a light one. */
color contrasting_ink(const renderer *self, double opacity);

/* lights.c */

void use_lights(renderer *self, const shot *seen);

/* surfaces.c */

/* One pass over some surfaces. */
typedef struct coat {
    const shot *seen;
    oc_pipeline_desc state;
    const color *tint; /* if not NULL, it replaces materials, textures and vertex colours */

    /* What was last given to the pipeline. */
    const model_material *material;
    unsigned variant;
} coat;

/* Kinds of piece, as bits. The strokes are lines and points, which are not sorted. */
enum { OPAQUE = 1, HOLED = 2, BLENDED = 4, BLENDED_STROKES = 8, ANY_OPACITY = 15 };
unsigned opacity_of(const piece *item);
/* Offsets filled polygons away from the eye, so that lines on them show. */
void push_back(oc_pipeline_desc *state, float steps);

/* Draws a piece's mesh, or else `geometry`, with the piece's place and material. */
void paint_piece(renderer *self, coat *layer, const piece *item, const oc_geometry *geometry);
void paint_pieces(renderer *self, coat layer, const piece_set *set, unsigned opacities);
/* Between them, these draw a set in the viewport's mode. */
void draw_solid(renderer *self, const shot *seen, const piece_set *set, const color *tint);
void draw_see_through(renderer *self, const shot *seen, const piece_set *set);

/* transparency.c: paints the blended pieces from back to front. */
void paint_sorted(renderer *self, coat layer, const piece_set *set);

/* ink.c: the silhouettes and creases that go with Gooch shading. */

bool is_gooch(const scene_viewport *viewport);
void draw_ink(renderer *self, const shot *seen);

/* guides.c */

void draw_grid(renderer *self, const shot *seen);
void draw_section_plane(renderer *self, const shot *seen);
void draw_frustum(renderer *self, const shot *seen, const lens *watched);

/* verdicts.c: fills the renderer's verdicts, unless they are already those of this shot. */
void verdicts_find(renderer *self, const shot *watched);

/* outside.c */

void draw_observer(renderer *self, const shot *seen, const shot *watched);
void draw_ndc(renderer *self, const shot *seen, const shot *watched);

#endif
