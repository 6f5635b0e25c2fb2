/* The commands that draw from vertex arrays (2.8). In a display list they become meshes. */
#include "gl/vertex/array_reads.h"
#include "gl/vertex/immediate.h"

static bool reads_mapped_buffer(const gl_context *gl, unsigned attributes) {
    FOR_EACH_BIT (attribute, attributes) {
        const gl_buffer *buffer = gl->arrays.of[attribute].buffer;
        if (buffer && buffer->mapped) return true;
    }
    return false;
}

static void put_element(gl_context *gl, int attribute, GLint index) {
    const gl_array *array = &gl->arrays.of[attribute];
    const uint8_t *start = array_start(array, index);
    if (!start) return;
    oc_vec4 value = read_element(array, start + index * array_stride(array));
    if (attribute == OC_POSITION)
        put_vertex(gl, value);
    else
        put_attribute(gl, attribute, value);
}

void exec_ArrayElement(gl_context *gl, GLint i) {
    const unsigned position = 1U << OC_POSITION;
    unsigned enabled = gl->arrays.enabled;
    if (i < 0 || reads_mapped_buffer(gl, enabled)) {
        submit_Error(gl, i < 0 ? GL_INVALID_VALUE : GL_INVALID_OPERATION);
        return;
    }
    /* The position goes last, as it is what makes the vertex. */
    FOR_EACH_BIT (attribute, enabled & ~position) put_element(gl, (int)attribute, i);
    if (enabled & position) put_element(gl, OC_POSITION, i);
}

static GLenum elements_error(const gl_context *gl, const gl_elements *elements, bool indexed) {
    GLenum type = elements->type;
    if (elements->mode > GL_POLYGON) return GL_INVALID_ENUM;
    if (elements->count < 0 || elements->first < 0) return GL_INVALID_VALUE;
    if (!indexed) return GL_NO_ERROR;
    if (type != GL_UNSIGNED_INT && type != GL_UNSIGNED_SHORT && type != GL_UNSIGNED_BYTE)
        return GL_INVALID_ENUM;
    const gl_buffer *buffer = gl->arrays.element_buffer;
    return buffer && buffer->mapped ? GL_INVALID_OPERATION : GL_NO_ERROR;
}

static bool has_vertices(const gl_context *gl, const gl_elements *elements) {
    return elements->count > 0 && gl->arrays.enabled & 1U << OC_POSITION;
}

static void compile_draw(gl_context *gl, const gl_elements *elements) {
    unsigned attributes = gl->arrays.enabled & ~(1U << COLOR_INDEX);
    if (reads_mapped_buffer(gl, attributes)) {
        submit_Error(gl, GL_INVALID_OPERATION);
        return;
    }
    oc_geometry geometry;
    bool gathered = has_vertices(gl, elements) && gl_gather(gl, elements, attributes, &geometry);
    GLenum mode = elements->mode;
    bool has_flagged_edges = mode == GL_TRIANGLES || mode == GL_QUADS || mode == GL_POLYGON;
    submit_DrawMesh(gl, gathered ? gl_list_mesh(gl, &geometry) : NULL,
                    has_flagged_edges && !(attributes & 1U << EDGE_FLAG));
}

void exec_DrawMesh(gl_context *gl, const oc_mesh *mesh, bool takes_edge_flag) {
    if (!gl_prepare_primitives(gl) || !mesh) return;
    if (takes_edge_flag && gl_hides_edges(gl))
        gl_draw_filled_faces(gl, mesh);
    else
        gl_draw(gl, mesh, NULL);
}

static void draw_now(gl_context *gl, const gl_elements *elements) {
    if (!gl_enter(gl, 0) || !gl_prepare_primitives(gl)) return;
    if (gl->dirty & DIRTY_ARRAYS) gl_describe_arrays(gl);
    if (!valid_operation(gl, !gl->meshes.mapped) || !has_vertices(gl, elements)) return;
    const oc_mesh *mesh = gl_cached_mesh_for(gl, elements);
    oc_geometry geometry;
    if (mesh)
        gl_draw(gl, mesh, NULL);
    else if (gl_gather(gl, elements, gl->meshes.attributes, &geometry))
        gl_draw(gl, NULL, &geometry);
}

static void draw(gl_context *gl, const gl_elements *elements, bool indexed) {
    GLenum error = elements_error(gl, elements, indexed);
    if (error)
        submit_Error(gl, error);
    else if (gl->compiling)
        compile_draw(gl, elements);
    else
        draw_now(gl, elements);
}

void exec_DrawArrays(gl_context *gl, GLenum mode, GLint first, GLsizei count) {
    draw(gl, &(gl_elements){.mode = mode, .first = first, .count = count}, false);
}

void exec_DrawElements(gl_context *gl, GLenum mode, GLsizei count, GLenum type,
                       const void *indices) {
    draw(gl, &(gl_elements){.mode = mode, .type = type, .count = count, .indices = indices}, true);
}

/* The range is only a hint, and programs often get it wrong. */
void exec_DrawRangeElements(gl_context *gl, GLenum mode, GLuint start, GLuint end, GLsizei count,
                            GLenum type, const void *indices) {
    if (end < start)
        submit_Error(gl, GL_INVALID_VALUE);
    else
        exec_DrawElements(gl, mode, count, type, indices);
}

/* The least of the numbers, or of 0; negative too if `count` is. */
static int least_of(const GLint *numbers, GLsizei count) {
    int least = min_int(count, 0);
    for (GLsizei i = 0; i < count; i++) least = min_int(least, numbers[i]);
    return least;
}

/* If any of several draws is wrong, none is made. */
static bool valid_draws(gl_context *gl, const gl_elements *worst, bool indexed) {
    GLenum error = elements_error(gl, worst, indexed);
    if (error) submit_Error(gl, error);
    return !error;
}

void exec_MultiDrawArrays(gl_context *gl, GLenum mode, const GLint *first, const GLsizei *count,
                          GLsizei drawcount) {
    gl_elements worst = {mode, .first = least_of(first, drawcount),
                         .count = least_of(count, drawcount)};
    if (!valid_draws(gl, &worst, false)) return;
    for (GLsizei i = 0; i < drawcount; i++) exec_DrawArrays(gl, mode, first[i], count[i]);
}

void exec_MultiDrawElements(gl_context *gl, GLenum mode, const GLsizei *count, GLenum type,
                            const void *const *indices, GLsizei drawcount) {
    gl_elements worst = {mode, type, .count = least_of(count, drawcount)};
    if (!valid_draws(gl, &worst, true)) return;
    for (GLsizei i = 0; i < drawcount; i++) exec_DrawElements(gl, mode, count[i], type, indices[i]);
}
