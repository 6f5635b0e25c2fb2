/* glMaterial between Begin and End. The pipeline takes one material a draw, so a change between two
 * primitives starts a new draw. When the vertices of one primitive differ, the pipeline lights them
 * as points, a run at a time, and then draws the primitives unlit in those colours. */
#include "gl/context.h"

typedef struct lit_vertex {
    float color[4], secondary_color[3];
    float normal[3];
} lit_vertex;

static bool add_run(gl_context *gl) {
    gl_material_run *runs =
        gl_reserve(&gl->material_runs, (gl->material_run_count + 1) * sizeof *runs);
    if (!enough_memory(gl, runs)) return false;
    size_t count = gl->material_run_count;
    if (count > 0 && runs[count - 1].end >= gl->batch.count) return true;
    runs[count].end = gl->batch.count;
    memcpy(runs[count].materials, gl->state.lighting.materials, sizeof runs->materials);
    gl->material_run_count++;
    return true;
}

bool gl_end_material_run(gl_context *gl) {
    gl_batch *batch = &gl->batch;
    if (batch->block_count == 0 || !gl->state.lighting.enabled) return true;
    if (batch->open) return gl_cut_batch(gl) || add_run(gl);
    gl_flush_batch(gl);
    return true;
}

static void keep_colors(void *user, const oc_traced_primitive *point) {
    lit_vertex *vertex = (lit_vertex *)user + point->index;
    memcpy(vertex->color, point->corners->color, sizeof vertex->color);
    memcpy(vertex->secondary_color, point->corners->secondary_color,
           sizeof vertex->secondary_color);
}

static void light_run(gl_context *gl, const oc_geometry *geometry, size_t first, size_t end,
                      const gl_material *material, lit_vertex *vertices) {
    oc_geometry points = {.topology = OC_POINTS, .vertex_count = end - first};
    for (int attribute = 0; attribute < OC_ATTRIBUTE_COUNT; attribute++) {
        oc_array *array = &points.arrays[attribute];
        *array = geometry->arrays[attribute];
        if (array->data) array->data += first * array->stride / sizeof(float);
    }
    points.arrays[OC_NORMAL] = (oc_array){vertices[first].normal, 3, sizeof *vertices};
    gl_trace_points(gl, &points, material, keep_colors, vertices + first);
}

/* Points are always lit as front faces, so the back is lit by turning the normals round. */
static void light_side(gl_context *gl, const oc_geometry *geometry, int side,
                       lit_vertex *vertices) {
    const oc_vec4 *normals = (const oc_vec4 *)geometry->arrays[OC_NORMAL].data;
    float sign = side == FRONT ? 1 : -1;
    for (size_t v = 0; v < geometry->vertex_count; v++) {
        oc_vec4 normal = normals ? normals[v] : gl->state.current[OC_NORMAL];
        vertices[v] = (lit_vertex){.normal = {sign * normal.x, sign * normal.y, sign * normal.z}};
    }
    const gl_material_run *runs = gl->material_runs.data;
    size_t first = 0;
    for (size_t i = 0; i < gl->material_run_count; i++) {
        size_t end = runs[i].end < geometry->vertex_count ? runs[i].end : geometry->vertex_count;
        if (first < end) light_run(gl, geometry, first, end, &runs[i].materials[side], vertices);
        first = end;
    }
}

void gl_draw_material_runs(gl_context *gl, const oc_geometry *geometry) {
    lit_vertex *vertices =
        gl_reserve(&gl->vertex_scratch, geometry->vertex_count * sizeof *vertices);
    if (!enough_memory(gl, vertices) || !add_run(gl)) return;
    oc_geometry colored = *geometry;
    colored.arrays[OC_COLOR] = (oc_array){vertices->color, 4, sizeof *vertices};
    colored.arrays[OC_SECONDARY_COLOR] = (oc_array){vertices->secondary_color, 3, sizeof *vertices};

    const oc_pipeline_desc original = gl->backend.pipeline_desc;
    bool two_sided = original.shading.two_sided && geometry->topology <= OC_POLYGON;
    for (int side = FRONT; side <= (two_sided ? BACK : FRONT); side++) {
        oc_pipeline_desc desc = original;
        if (side == BACK) desc.shading.front_color = desc.shading.back_color;
        gl_use_pipeline(gl, &desc);
        light_side(gl, geometry, side, vertices);

        desc.shading.shader = "unlit";
        if (two_sided) desc.polygon.cull |= side == FRONT ? OC_CULL_BACK : OC_CULL_FRONT;
        gl_use_pipeline(gl, &desc);
        gl_draw(gl, NULL, &colored);
    }
    gl_use_pipeline(gl, &original);
}
