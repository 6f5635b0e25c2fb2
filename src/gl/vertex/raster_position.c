/* The current raster position (2.13). */
#include "gl/context.h"

static float raster_distance(const gl_state *state, float eye_distance) {
    return state->fog.source == GL_FOG_COORD ? state->current[OC_FOG_COORDINATE].x : eye_distance;
}

static void keep_raster_position(void *user, const oc_traced_primitive *point) {
    gl_context *gl = user;
    gl_raster_position *raster = &gl->state.raster;
    if (point->kept_count == 0) return;
    const oc_traced_vertex *vertex = point->corners;
    oc_vec4 eye = vertex->eye;
    raster->valid = true;
    memcpy(raster->window, &vertex->window, sizeof vertex->window);
    raster->window[3] = vertex->clip.w;
    raster->distance =
        raster_distance(&gl->state, sqrtf(eye.x * eye.x + eye.y * eye.y + eye.z * eye.z));
    memcpy(raster->color, vertex->color, sizeof vertex->color);
    memcpy(raster->secondary_color, vertex->secondary_color, sizeof vertex->secondary_color);
    memcpy(raster->texcoords, vertex->texcoords, sizeof vertex->texcoords);
    gl_report_hit(gl, vertex->window.z);
}

void exec_RasterPos(gl_context *gl, oc_vec4 position) {
    gl_prepare(gl, FOR_TRACING);
    oc_geometry point = {.topology = OC_POINTS, .arrays = {{&position.x, 4}}, .vertex_count = 1};
    gl->state.raster.valid = false;
    gl_trace_points(gl, &point, &gl->state.lighting.materials[FRONT], keep_raster_position, gl);
}

void exec_WindowPos(gl_context *gl, oc_vec4 position) {
    const gl_state *state = &gl->state;
    gl_raster_position *raster = &gl->state.raster;
    const float *range = state->depth_range;
    position.z = range[0] + clamp(position.z, 0, 1) * (range[1] - range[0]);
    memcpy(raster->window, &position, sizeof position);
    raster->valid = true;
    raster->distance = raster_distance(state, 0);
    store_clamped(state->current[OC_COLOR], 0, raster->color);
    store_clamped(state->current[OC_SECONDARY_COLOR], 0, raster->secondary_color);
    memcpy(raster->texcoords, &state->current[OC_TEXCOORD], sizeof raster->texcoords);
    gl_report_hit(gl, position.z);
}
