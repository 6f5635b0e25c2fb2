/* The commands that draw from vertex arrays (2.8). In a display list they become meshes. */
#include "gl/context.h"

static bool reads_mapped_buffer(const gl_context *gl, unsigned attributes) {
    FOR_EACH_BIT (attribute, attributes) {
        const gl_buffer *buffer = gl->arrays.of[attribute].buffer;
        if (buffer && buffer->mapped) return true;
    }
    return false;
}

void exec_ArrayElement(gl_context *gl, GLint i) {
    unsigned enabled = gl_enabled_arrays(&gl->arrays);
    if (i < 0 || reads_mapped_buffer(gl, enabled)) {
        submit_Error(gl, i < 0 ? GL_INVALID_VALUE : GL_INVALID_OPERATION);
        return;
    }
    /* The position goes last, as it is what makes the vertex. */
    for (int attribute = ATTRIBUTE_COUNT - 1; attribute >= OC_POSITION; attribute--) {
        const gl_array *array = &gl->arrays.of[attribute];
        const uint8_t *start = array->enabled ? gl_array_start(array, i) : NULL;
        if (!start) continue;
        oc_vec4 value = gl_read_element(array, start + i * array_stride(array));
        if (attribute == OC_POSITION)
            submit_Vertex(gl, value);
        else
            submit_Attribute(gl, attribute, value);
    }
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
    return elements->count > 0 && gl->arrays.of[OC_POSITION].enabled;
}

static void compile_draw(gl_context *gl, const gl_elements *elements) {
    unsigned attributes = gl_enabled_arrays(&gl->arrays) & ~(1U << COLOR_INDEX);
    if (reads_mapped_buffer(gl, attributes)) {
        submit_Error(gl, GL_INVALID_OPERATION);
        return;
    }
    oc_geometry geometry;
    bool gathered = has_vertices(gl, elements) && gl_gather(gl, elements, attributes, &geometry);
    submit_DrawMesh(gl, gathered ? gl_list_mesh(gl, &geometry) : NULL);
}

void exec_DrawMesh(gl_context *gl, const oc_mesh *mesh) {
    if (gl_prepare_primitives(gl) && mesh) gl_draw(gl, mesh, NULL);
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

/* If any of several draws is wrong, none is made. */
static bool valid_draws(gl_context *gl, gl_elements elements, bool indexed, const GLsizei *counts,
                        GLsizei draw_count) {
    elements.count = min_int(draw_count, 0);
    for (GLsizei i = 0; i < draw_count; i++) elements.count = min_int(elements.count, counts[i]);
    GLenum error = elements_error(gl, &elements, indexed);
    if (error) submit_Error(gl, error);
    return !error;
}

void exec_MultiDrawArrays(gl_context *gl, GLenum mode, const GLint *first, const GLsizei *count,
                          GLsizei drawcount) {
    if (!valid_draws(gl, (gl_elements){.mode = mode}, false, count, drawcount)) return;
    for (GLsizei i = 0; i < drawcount; i++) exec_DrawArrays(gl, mode, first[i], count[i]);
}

void exec_MultiDrawElements(gl_context *gl, GLenum mode, const GLsizei *count, GLenum type,
                            const void *const *indices, GLsizei drawcount) {
    if (!valid_draws(gl, (gl_elements){.mode = mode, .type = type}, true, count, drawcount)) return;
    for (GLsizei i = 0; i < drawcount; i++) exec_DrawElements(gl, mode, count[i], type, indices[i]);
}
