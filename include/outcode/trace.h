/* Watching the pipeline at work: what becomes of each primitive, up to scan conversion. */
#ifndef OUTCODE_TRACE_H
#define OUTCODE_TRACE_H

#include <outcode/draw.h>

/* The counters of oc_stats explain these. */
typedef enum oc_verdict { OC_ACCEPTED, OC_CLIPPED, OC_REJECTED, OC_CULLED } oc_verdict;

typedef struct oc_traced_vertex {
    oc_vec4 object, eye, clip;
    oc_vec3 ndc, window; /* before snapping; they mean nothing unless clip.w > 0 */
    unsigned outcode;    /* OC_OUT_ bits of the frustum; bit 6 + n for user plane n */
    float color[4], secondary_color[3]; /* as shaded; for a per-pixel shader, before shading */
    oc_vec4 texcoords[OC_MAX_TEXTURES]; /* for each unit that was set, even with no texture */
} oc_traced_vertex;

typedef struct oc_traced_primitive {
    size_t index; /* among the points, segments or triangles of the draw */
    oc_verdict verdict;
    bool back_facing;
    bool continues;   /* it carries on the line strip, quad or polygon of the one before */
    int corner_count; /* 1, 2 or 3 */
    const oc_traced_vertex *corners;
    int kept_count; /* what clipping left: a point, a segment or a convex polygon; or 0 */
    const oc_traced_vertex *kept;
    unsigned kept_edges; /* bit n: the edge from kept[n] to the next is flagged, or made by a cut */
} oc_traced_primitive;

/* The primitive lasts for the call. The function must not use the context being traced. */
typedef void oc_trace_function(void *user, const oc_traced_primitive *primitive);

/* Runs a draw through the stages that oc_draw would, at once and on this thread, and reports each
 * primitive in order instead of scan converting it. Nothing is drawn or counted. It needs no target
 * if the view has a viewport. */
OC_API oc_status oc_trace(oc_context *context, const oc_draw_desc *desc, oc_trace_function *report,
                          void *user);

#endif
