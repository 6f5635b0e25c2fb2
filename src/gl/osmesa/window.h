/* The client's buffer, as the framebuffer named 0. Aligned RGBA and BGRA bytes are drawn into
 * directly; anything else gets a shadow image, which is converted when a frame ends. */
#ifndef GL_WINDOW_H
#define GL_WINDOW_H

#include "gl/fragment/framebuffers.h"

typedef struct gl_window_format {
    gl_format layout; /* under its OSMesa name */
    GLenum only_type; /* 0: bytes, shorts or floats */
} gl_window_format;

typedef struct gl_window_config {
    const gl_window_format *format;
    int depth_bits, stencil_bits, accum_bits;
} gl_window_config;

typedef struct gl_client_buffer {
    void *memory;
    GLenum type;
    int width, height;
    int row_length; /* 0: the width */
    bool top_down;
} gl_client_buffer;

typedef struct gl_window {
    gl_window_config config;
    gl_client_buffer buffer;
    gl_framebuffer *framebuffer;
    enum { SHADOW_SAME, SHADOW_OLDER, SHADOW_NEWER } shadow; /* than the client's buffer */
    float (*accumulation)[4];                                /* made when first used */
    gl_scratch depth_copy;                                   /* for OSMesaGetDepthBuffer */
    bool depth_is_watched;                                   /* so each frame updates that copy */
} gl_window;

/* NULL if OSMesa has no such format in RGBA mode. */
const gl_window_format *gl_find_window_format(GLenum name);
bool gl_window_init(gl_window *window, const gl_window_config *config);
void gl_window_free(gl_window *window);
/* False, with nothing changed, if the buffer does not suit or memory runs out. */
bool gl_window_attach(gl_context *gl, const gl_client_buffer *buffer);
gl_image *gl_window_image(const gl_window *window, gl_aspect aspect);
/* Bring the shadow image, or the client's buffer, up to date with the other. */
void gl_window_load(gl_window *window);
void gl_window_store(gl_window *window);
/* Fills depth_copy with integers. Returns the size of one; 0 if there is no depth, or no memory. */
int gl_window_copy_depth(gl_window *window);

#endif
