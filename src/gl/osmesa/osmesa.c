/* The OSMesa entry points: contexts, and the client's buffer. */
#include "gl/context.h"

enum { DEFAULT_DEPTH_BITS = 24, DEFAULT_STENCIL_BITS = 8 };

OSMesaContext OSMesaCreateContextExt(GLenum format, GLint depth_bits, GLint stencil_bits,
                                     GLint accum_bits, OSMesaContext sharing) {
    gl_window_config config = {gl_find_window_format(format), depth_bits, stencil_bits, accum_bits};
    if (!config.format || depth_bits < 0 || stencil_bits < 0 || accum_bits < 0) return NULL;
    return gl_context_create(&config, sharing);
}

OSMesaContext OSMesaCreateContext(GLenum format, OSMesaContext sharing) {
    return OSMesaCreateContextExt(format, DEFAULT_DEPTH_BITS, DEFAULT_STENCIL_BITS, 0, sharing);
}

OSMesaContext OSMesaCreateContextAttribs(const int *attributes, OSMesaContext sharing) {
    int format = OSMESA_RGBA;
    int depth_bits = 0;
    int stencil_bits = 0;
    int accum_bits = 0;
    int profile = OSMESA_COMPAT_PROFILE;
    int major = 1;
    int minor = 0;
    for (const int *pair = attributes; pair && pair[0]; pair += 2) {
        switch (pair[0]) {
        case OSMESA_FORMAT: format = pair[1]; break;
        case OSMESA_DEPTH_BITS: depth_bits = pair[1]; break;
        case OSMESA_STENCIL_BITS: stencil_bits = pair[1]; break;
        case OSMESA_ACCUM_BITS: accum_bits = pair[1]; break;
        case OSMESA_PROFILE: profile = pair[1]; break;
        case OSMESA_CONTEXT_MAJOR_VERSION: major = pair[1]; break;
        case OSMESA_CONTEXT_MINOR_VERSION: minor = pair[1]; break;
        default: return NULL;
        }
    }
    if (profile != OSMESA_COMPAT_PROFILE || major != 1 || minor < 0 || minor > 5) return NULL;
    return OSMesaCreateContextExt(format, depth_bits, stencil_bits, accum_bits, sharing);
}

/* What is queued for the window is dropped, since the client may have freed its buffer already. */
void OSMesaDestroyContext(OSMesaContext gl) {
    if (!gl) return;
    if (gl->backend.target.images[COLOR] != gl_window_image(&gl->window, COLOR)) {
        gl_flush_batch(gl);
        gl_finish(gl);
    }
    if (gl_current == gl) gl_current = NULL;
    gl_context_destroy(gl);
}

GLboolean OSMesaMakeCurrent(OSMesaContext gl, void *buffer, GLenum type, GLsizei width,
                            GLsizei height) {
    if (!gl && buffer) return GL_FALSE;
    if (gl) {
        const gl_client_buffer *old = &gl->window.buffer;
        bool is_first = !old->memory;
        gl_client_buffer given = {buffer, type, width, height, old->row_length, old->top_down};
        if (!gl_window_attach(gl, &given)) return GL_FALSE;
        if (is_first) gl->state.viewport = gl->state.scissor.box = (oc_rect){0, 0, width, height};
    }
    if (gl_current && gl_current != gl) gl_end_frame(gl_current);
    gl_current = gl;
    return GL_TRUE;
}

OSMesaContext OSMesaGetCurrentContext(void) {
    return gl_current;
}

void OSMesaPixelStore(GLint name, GLint value) {
    gl_context *gl = gl_current;
    if (!gl || !valid_enum(gl, name == OSMESA_ROW_LENGTH || name == OSMESA_Y_UP) ||
        !valid_value(gl, name == OSMESA_Y_UP || value >= 0))
        return;
    gl_client_buffer buffer = gl->window.buffer;
    if (name == OSMESA_Y_UP)
        buffer.top_down = !value;
    else
        buffer.row_length = value;
    enough_memory(gl, gl_window_attach(gl, &buffer));
}

void OSMesaGetIntegerv(GLint name, GLint *value) {
    gl_context *gl = gl_current;
    if (value && (name == OSMESA_MAX_WIDTH || name == OSMESA_MAX_HEIGHT)) {
        *value = OC_MAX_IMAGE_SIZE;
        return;
    }
    if (!gl || !value) return;
    const gl_client_buffer *buffer = &gl->window.buffer;
    switch (name) {
    case OSMESA_WIDTH: *value = buffer->width; break;
    case OSMESA_HEIGHT: *value = buffer->height; break;
    case OSMESA_FORMAT: *value = (GLint)gl->window.config.format->layout.name; break;
    case OSMESA_TYPE: *value = (GLint)buffer->type; break;
    case OSMESA_ROW_LENGTH: *value = buffer->row_length; break;
    case OSMESA_Y_UP: *value = !buffer->top_down; break;
    default: gl_error(gl, GL_INVALID_ENUM);
    }
}

/* Gives zeros, and GL_FALSE, if there is no `memory`. */
static GLboolean describe_buffer(const gl_context *gl, void *memory, GLint layout, GLint *width,
                                 GLint *height, GLint *given_layout, void **buffer) {
    if (width) *width = memory ? gl->window.buffer.width : 0;
    if (height) *height = memory ? gl->window.buffer.height : 0;
    if (given_layout) *given_layout = memory ? layout : 0;
    if (buffer) *buffer = memory;
    return memory != NULL;
}

GLboolean OSMesaGetDepthBuffer(OSMesaContext gl, GLint *width, GLint *height, GLint *value_size,
                               void **buffer) {
    if (gl) gl_end_frame(gl);
    int size = gl ? gl_window_copy_depth(&gl->window) : 0;
    return describe_buffer(gl, size ? gl->window.depth_copy.data : NULL, size, width, height,
                           value_size, buffer);
}

GLboolean OSMesaGetColorBuffer(OSMesaContext gl, GLint *width, GLint *height, GLint *format,
                               void **buffer) {
    if (!gl) return describe_buffer(NULL, NULL, 0, width, height, format, buffer);
    gl_end_frame(gl);
    return describe_buffer(gl, gl->window.buffer.memory,
                           (GLint)gl->window.config.format->layout.name, width, height, format,
                           buffer);
}

/* Colours are always clamped. */
void OSMesaColorClamp(GLboolean enable) {
    if (gl_current) valid_operation(gl_current, enable);
}

/* There are no filters to switch on. */
void OSMesaPostprocess(OSMesaContext gl, const char *filter, unsigned enable) {
    if (gl) valid_value(gl, !filter || !enable);
}
