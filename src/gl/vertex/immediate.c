/* Begin, End and what comes between (2.6, 2.7, 2.10). */
#include "gl/context.h"

bool gl_may_split_blocks(const gl_context *gl) {
    const gl_state *state = &gl->state;
    return state->polygon.modes[FRONT] == GL_FILL && state->polygon.modes[BACK] == GL_FILL &&
           !state->polygon.smooth && !state->line.stippled && gl->feedback.mode == GL_RENDER;
}

static void draw_batch(gl_context *gl) {
    oc_geometry geometry;
    if (!gl_prepare_primitives(gl)) return;
    if (!enough_memory(gl, gl_batch_geometry(&gl->batch, gl->backend.attributes, &geometry)))
        return;
    if (geometry.vertex_count == 0 || (geometry.indices && geometry.index_count == 0)) return;
    if (gl->material_run_count > 0)
        gl_draw_material_runs(gl, &geometry);
    else
        gl_draw(gl, NULL, &geometry);
}

void gl_flush_batch(gl_context *gl) {
    if (gl->batch.block_count == 0 || gl->batch.open) return;
    draw_batch(gl);
    gl_batch_empty(&gl->batch);
    gl->material_run_count = 0;
}

bool gl_cut_batch(gl_context *gl) {
    gl_batch *batch = &gl->batch;
    if (gl->material_run_count > 0 || !gl_batch_between_primitives(batch)) return false;
    oc_topology topology = batch->blocks[batch->block_count - 1].topology;
    gl_batch_close(batch);
    gl_flush_batch(gl);
    gl_batch_open(batch, topology);
    return true;
}

void exec_Begin(gl_context *gl, GLenum mode) {
    gl_batch *batch = &gl->batch;
    if (!valid_operation(gl, !batch->open) || !valid_enum(gl, mode <= GL_POLYGON)) return;
    oc_topology topology = gl_topology(mode);
    if (batch->block_count > 0) {
        oc_topology before = batch->blocks[batch->block_count - 1].topology;
        if (!gl_blocks_join(before, topology, gl_may_split_blocks(gl))) gl_flush_batch(gl);
    }
    if (batch->block_count == 0 && !gl_prepare_target(gl)) return;
    gl_batch_open(batch, topology);
}

void exec_End(gl_context *gl) {
    gl_batch *batch = &gl->batch;
    if (!valid_operation(gl, batch->open)) return;
    gl_batch_close(batch);
    if (batch->count >= FULL_BATCH || batch->block_count == MAX_BLOCKS || batch->failed ||
        gl->material_run_count > 0)
        gl_flush_batch(gl);
}

void exec_Vertex(gl_context *gl, oc_vec4 position) {
    gl_batch *batch = &gl->batch;
    if (batch->count >= batch->limit) {
        if (batch->open && batch->count >= FULL_BATCH) gl_cut_batch(gl);
        if (!gl_batch_grow(batch)) return;
    }
    gl_batch_add(batch, gl->state.current, position);
}

void exec_Attribute(gl_context *gl, int attribute, oc_vec4 value) {
    gl_batch_set(&gl->batch, gl->state.current, attribute, value);
}

void exec_Rect(gl_context *gl, float x1, float y1, float x2, float y2) {
    if (!valid_operation(gl, !gl->batch.open)) return;
    exec_Begin(gl, GL_POLYGON);
    exec_Vertex(gl, (oc_vec4){x1, y1, 0, 1});
    exec_Vertex(gl, (oc_vec4){x2, y1, 0, 1});
    exec_Vertex(gl, (oc_vec4){x2, y2, 0, 1});
    exec_Vertex(gl, (oc_vec4){x1, y2, 0, 1});
    exec_End(gl);
}
