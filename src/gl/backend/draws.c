/* Passing clears and primitives to the pipeline, to be drawn or traced. */
#include "gl/context.h"

void gl_queue_clear(gl_context *gl, const oc_clear_desc *clear) {
    gl->backend.drawn = true;
    gl_succeeded(gl, oc_clear(gl->backend.context, clear));
}

void gl_queue_draw(gl_context *gl, const oc_draw_desc *draw) {
    gl->backend.drawn = true;
    oc_status status = oc_draw(gl->backend.context, draw);
    if (status != OC_OK) gl_succeeded(gl, status);
}

static oc_draw_desc *describe_draw(gl_context *gl, const oc_mesh *mesh,
                                   const oc_geometry *geometry) {
    oc_draw_desc *draw = &gl->backend.draw;
    draw->mesh = mesh;
    draw->geometry = geometry;
    draw->model_view = gl_matrix(gl, MODEL_VIEW_STACK);
    return draw;
}

void gl_trace_points(gl_context *gl, const oc_geometry *points, const gl_material *material,
                     oc_trace_function *report, void *user) {
    oc_material translated = gl_translate_material(material);
    oc_draw_desc draw = *describe_draw(gl, NULL, points);
    draw.material = &translated;
    gl_succeeded(gl, oc_trace(gl->backend.context, &draw, report, user));
}

static void submit(gl_context *gl, const oc_mesh *mesh, const oc_geometry *geometry) {
    const oc_draw_desc *draw = describe_draw(gl, mesh, geometry);
    if (gl->backend.purpose == FOR_TRACING)
        gl_succeeded(gl, oc_trace(gl->backend.context, draw, gl_report_primitive, gl));
    else
        gl_queue_draw(gl, draw);
}

bool gl_hides_edges(const gl_context *gl) {
    return gl->backend.attributes & 1U << EDGE_FLAG && gl->state.current[EDGE_FLAG].x == 0;
}

void gl_draw(gl_context *gl, const oc_mesh *mesh, const oc_geometry *geometry) {
    if (!geometry || geometry->edge_flags || !gl_hides_edges(gl)) {
        submit(gl, mesh, geometry);
        return;
    }
    uint8_t *flags = gl_reserve(&gl->backend.hidden_edges, geometry->vertex_count);
    if (!enough_memory(gl, flags)) return;
    oc_geometry hidden = *geometry;
    hidden.edge_flags = memset(flags, 0, geometry->vertex_count);
    submit(gl, NULL, &hidden);
}

void gl_draw_filled_faces(gl_context *gl, const oc_mesh *mesh) {
    const oc_pipeline_desc original = gl->backend.pipeline_desc;
    oc_pipeline_desc desc = original;
    if (desc.polygon.front_mode != OC_FILL) desc.polygon.cull |= OC_CULL_FRONT;
    if (desc.polygon.back_mode != OC_FILL) desc.polygon.cull |= OC_CULL_BACK;
    gl_use_pipeline(gl, &desc);
    submit(gl, mesh, NULL);
    gl_use_pipeline(gl, &original);
}
