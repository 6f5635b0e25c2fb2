/* Buffer objects (2.9). Draws copy what they read, so a buffer may be changed at any time. */
#include "gl/context.h"

/* A buffer that is rewritten after being drawn will probably be so again. No mesh is made of it
 * until it has been left alone for this many frames. */
enum { SETTLING_FRAMES = 8 };

static void initialize_buffer(void *object) {
    gl_buffer *buffer = object;
    buffer->usage = GL_STATIC_DRAW;
    buffer->access = GL_READ_WRITE;
}

static void finalize_buffer(void *object) {
    free(((gl_buffer *)object)->data);
}

const gl_class gl_buffer_class = {sizeof(gl_buffer), initialize_buffer, finalize_buffer};

static const gl_choice targets[] = {{GL_ARRAY_BUFFER, 0},
                                    {GL_ELEMENT_ARRAY_BUFFER, 1},
                                    {GL_PIXEL_PACK_BUFFER, 2},
                                    {GL_PIXEL_UNPACK_BUFFER, 3},
                                    {0, NO_CHOICE}};

static gl_buffer **binding(gl_context *gl, GLenum target) {
    int index = gl_choose(targets, target);
    return valid_enum(gl, index != NO_CHOICE) ? &gl->arrays.bindings[index] : NULL;
}

static gl_buffer *bound_buffer(gl_context *gl, GLenum target) {
    gl_buffer **bound = binding(gl, target);
    return bound && valid_operation(gl, *bound) ? *bound : NULL;
}

/* Whether meshes may have been made of the contents that are now going. */
static bool retire(gl_context *gl, gl_buffer *buffer) {
    bool drawn = atomic_exchange(&buffer->drawn, false);
    if (drawn) atomic_fetch_add(&gl->shared->retirements, 1);
    return drawn;
}

void gl_note_rewritten(gl_context *gl, gl_buffer *buffer) {
    if (retire(gl, buffer) || buffer->usage == GL_STREAM_DRAW)
        buffer->steady_from = atomic_load(&gl->shared->frames) + SETTLING_FRAMES;
    buffer->version = gl_shared_changed(gl, DIRTY_ARRAYS);
}

void exec_GenBuffers(gl_context *gl, GLsizei n, GLuint *buffers) {
    gl_generate_objects(gl, &gl->shared->buffers, n, buffers);
}

static void unbind_buffer(gl_context *gl, void *object) {
    gl_buffer *buffer = object;
    gl_arrays *arrays = &gl->arrays;
    buffer->mapped = false;
    retire(gl, buffer);
    for (int i = 0; i < BINDING_COUNT; i++)
        if (arrays->bindings[i] == buffer) REPLACE_REFERENCE(arrays->bindings[i], NULL);
    for (gl_array *array = arrays->of; array < arrays->of + ATTRIBUTE_COUNT; array++) {
        if (array->buffer != buffer) continue;
        REPLACE_REFERENCE(array->buffer, NULL);
        array->pointer = NULL; /* an offset must not be taken for an address */
    }
}

void exec_DeleteBuffers(gl_context *gl, GLsizei n, const GLuint *buffers) {
    gl_delete_objects(gl, &gl->shared->buffers, n, buffers, unbind_buffer);
}

GLboolean exec_IsBuffer(gl_context *gl, GLuint buffer) {
    return gl_is_object(&gl->shared->buffers, buffer);
}

void exec_BindBuffer(gl_context *gl, GLenum target, GLuint buffer) {
    gl_buffer **bound = binding(gl, target);
    if (!bound) return;
    gl_buffer *object = buffer ? gl_names_obtain(&gl->shared->buffers, buffer) : NULL;
    if (enough_memory(gl, object || !buffer)) REPLACE_REFERENCE(*bound, object);
}

static const gl_choice usages[] = {
    {GL_STREAM_DRAW}, {GL_STREAM_READ},  {GL_STREAM_COPY},  {GL_STATIC_DRAW},  {GL_STATIC_READ},
    {GL_STATIC_COPY}, {GL_DYNAMIC_DRAW}, {GL_DYNAMIC_READ}, {GL_DYNAMIC_COPY}, {0, NO_CHOICE}};

void exec_BufferData(gl_context *gl, GLenum target, GLsizeiptr size, const void *data,
                     GLenum usage) {
    gl_buffer *buffer = bound_buffer(gl, target);
    if (!buffer || !valid_value(gl, size >= 0) || !valid_choice(gl, usages, usage)) return;
    if (!buffer->data || buffer->size != (size_t)size) {
        uint8_t *memory = calloc(size ? size : 1, 1);
        if (!enough_memory(gl, memory)) return;
        free(buffer->data);
        buffer->data = memory;
        buffer->size = size;
    }
    if (data) memmove(buffer->data, data, size);
    buffer->usage = usage;
    buffer->access = GL_READ_WRITE;
    buffer->mapped = false;
    gl_note_rewritten(gl, buffer);
}

static gl_buffer *buffer_with_range(gl_context *gl, GLenum target, GLintptr offset,
                                    GLsizeiptr size) {
    gl_buffer *buffer = bound_buffer(gl, target);
    bool valid =
        buffer &&
        valid_value(gl, offset >= 0 && size >= 0 && (size_t)offset + size <= buffer->size) &&
        valid_operation(gl, !buffer->mapped);
    return valid ? buffer : NULL;
}

void exec_BufferSubData(gl_context *gl, GLenum target, GLintptr offset, GLsizeiptr size,
                        const void *data) {
    gl_buffer *buffer = buffer_with_range(gl, target, offset, size);
    if (!buffer || size == 0 || !data) return;
    memcpy(buffer->data + offset, data, size);
    gl_note_rewritten(gl, buffer);
}

void exec_GetBufferSubData(gl_context *gl, GLenum target, GLintptr offset, GLsizeiptr size,
                           void *data) {
    const gl_buffer *buffer = buffer_with_range(gl, target, offset, size);
    if (buffer && size > 0 && data) memcpy(data, buffer->data + offset, size);
}

void *exec_MapBuffer(gl_context *gl, GLenum target, GLenum access) {
    if (!valid_enum(gl, access >= GL_READ_ONLY && access <= GL_READ_WRITE)) return NULL;
    gl_buffer *buffer = bound_buffer(gl, target);
    if (!buffer || !valid_operation(gl, !buffer->mapped) || !enough_memory(gl, buffer->data))
        return NULL;
    buffer->mapped = true;
    buffer->access = access;
    gl_shared_changed(gl, DIRTY_ARRAYS);
    return buffer->data;
}

GLboolean exec_UnmapBuffer(gl_context *gl, GLenum target) {
    gl_buffer *buffer = bound_buffer(gl, target);
    if (!buffer || !valid_operation(gl, buffer->mapped)) return GL_FALSE;
    buffer->mapped = false;
    if (buffer->access == GL_READ_ONLY)
        gl_shared_changed(gl, DIRTY_ARRAYS);
    else
        gl_note_rewritten(gl, buffer);
    return GL_TRUE;
}

void exec_GetBufferPointerv(gl_context *gl, GLenum target, GLenum pname, void **params) {
    if (!valid_enum(gl, pname == GL_BUFFER_MAP_POINTER)) return;
    const gl_buffer *buffer = bound_buffer(gl, target);
    if (buffer) *params = buffer->mapped ? buffer->data : NULL;
}

gl_answer query_BufferParameter(gl_context *gl, GLenum target, GLenum pname) {
    const gl_buffer *buffer = bound_buffer(gl, target);
    if (!buffer) return (gl_answer){0};
    switch (pname) {
    case GL_BUFFER_SIZE: return answer_number((double)buffer->size);
    case GL_BUFFER_USAGE: return answer_number(buffer->usage);
    case GL_BUFFER_ACCESS: return answer_number(buffer->access);
    case GL_BUFFER_MAPPED: return answer_number(buffer->mapped);
    default: return gl_no_answer(gl);
    }
}
