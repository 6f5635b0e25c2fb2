/* OpenGL's state, translated for the pipeline when it has changed. */
#ifndef GL_BACKEND_H
#define GL_BACKEND_H

#include "gl/fragment/framebuffers.h"
#include "gl/raster/placement.h"

/* What must be translated again before the next draw. */
enum {
    DIRTY_TARGET = 1 << 0,
    DIRTY_PIPELINE = 1 << 1,
    DIRTY_VIEW = 1 << 2,
    DIRTY_LIGHTS = 1 << 3,
    DIRTY_MATERIAL = 1 << 4,
    DIRTY_TEXTURES = 1 << 5,
    DIRTY_BACKEND = (1 << 6) - 1,
    DIRTY_ARRAYS = 1 << 6, /* left to array draws */
    DIRTY_ALL = DIRTY_BACKEND | DIRTY_ARRAYS
};

typedef enum gl_purpose {
    FOR_PRIMITIVES,
    FOR_PIXELS, /* fragments of images and bitmaps, as points in window space */
    FOR_TRACING /* selection, feedback and the raster position */
} gl_purpose;

/* What the pipeline was last told. */
typedef struct gl_backend {
    oc_context *context;
    char renderer[64]; /* for glGetString */
    gl_purpose purpose;
    bool ready;          /* the target can be drawn into */
    bool drawn;          /* it has been since the last gl_finish */
    unsigned attributes; /* those that affect the picture */
    oc_draw_desc draw;
    oc_material materials[SIDE_COUNT];
    oc_pipeline *pipeline;
    oc_pipeline_desc pipeline_desc;
    oc_lighting lighting;
    gl_surfaces target; /* holds references to its images */

    int unit_count;
    unsigned texture_attributes; /* those that the units read */
    gl_texture_view *views[UNIT_COUNT];
    gl_scratch retired; /* references to views that only queued draws still use */
    size_t retired_count;
    size_t new_bytes; /* of the texture images made since the last gl_finish */

    /* Where glDrawPixels lays out its colours or depths as they will lie in the target. */
    gl_image *canvas;
    oc_texture *canvas_texture;

    gl_scratch hidden_edges;
    uint64_t fragments; /* that have passed every test, ever */
} gl_backend;

bool gl_backend_init(gl_backend *backend);
void gl_backend_free(gl_backend *backend);
/* Reports a failure of the pipeline as an OpenGL error. */
bool gl_succeeded(gl_context *gl, oc_status status);

/* State */

/* The slow half of gl_prepare. */
bool gl_translate(gl_context *gl, gl_purpose purpose);
void gl_describe_pipeline(const gl_context *gl, oc_pipeline_desc *desc);
/* Updates the pipeline object, unless it has that state already. */
void gl_use_pipeline(gl_context *gl, const oc_pipeline_desc *desc);
void gl_translate_lights(gl_context *gl);
oc_material gl_translate_material(const gl_material *material);
void gl_translate_textures(gl_context *gl);
void gl_release_retired_views(gl_backend *backend);

/* The target */

/* Brings backend.target up to date. */
void gl_update_target(gl_context *gl);
/* The same. False, with the error reported, if it is not complete. */
bool gl_prepare_target(gl_context *gl);
void gl_queue_clear(gl_context *gl, const oc_clear_desc *clear);
/* Runs the queued draws, after which images may be touched. */
void gl_finish(gl_context *gl);

/* Draws, with the state that gl_prepare has given */

void gl_queue_draw(gl_context *gl, const oc_draw_desc *draw);
/* Draws one of the two, or passes it to selection or feedback. */
void gl_draw(gl_context *gl, const oc_mesh *mesh, const oc_geometry *geometry);
/* Whether the current edge flag hides the outlines of a draw that has no flags of its own. */
bool gl_hides_edges(const gl_context *gl);
/* For a mesh whose edges are hidden, since its flags cannot be changed. */
void gl_draw_filled_faces(gl_context *gl, const oc_mesh *mesh);
/* Reports how points are transformed, lit and clipped, and draws nothing. */
void gl_trace_points(gl_context *gl, const oc_geometry *points, const gl_material *material,
                     oc_trace_function *report, void *user);

/* Fragments with the data of the raster position. These prepare the state themselves. */

/* Takes their colours or depths from `plane`, as it is placed on `area`. */
void gl_draw_fragments(gl_context *gl, gl_aspect aspect, const oc_image *plane,
                       const gl_placement *placement, oc_rect area);
void gl_draw_bits(gl_context *gl, const gl_pixels *bitmap, oc_rect place);

/* The enumerators that commands accept, with the pipeline's name for each. */
extern const gl_choice gl_comparisons[], gl_stencil_ops[], gl_blend_factors[], gl_blend_equations[],
    gl_faces[], gl_polygon_modes[], gl_color_terms[], gl_fog_modes[], gl_min_filters[],
    gl_mag_filters[], gl_wraps[], gl_depth_modes[], gl_texgen_modes[], gl_combine_functions[],
    gl_sources[];

#endif
