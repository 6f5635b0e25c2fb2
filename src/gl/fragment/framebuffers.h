/* Framebuffers, and the images of them that drawing and reading reach (4.2 to 4.4). */
#ifndef GL_FRAMEBUFFERS_H
#define GL_FRAMEBUFFERS_H

#include "gl/raster/textures.h"

enum { COLOR_POINTS = 8, DEPTH_POINT = COLOR_POINTS, STENCIL_POINT, POINT_COUNT };

typedef struct gl_renderbuffer {
    gl_object object;
    gl_image *image;
} gl_renderbuffer;

/* At most one of the two objects is there. */
typedef struct gl_attachment {
    gl_renderbuffer *renderbuffer;
    gl_texture *texture;
    int face, level, layer;
} gl_attachment;

/* The window is the framebuffer named 0. */
typedef struct gl_framebuffer {
    gl_object object;
    gl_attachment attachments[POINT_COUNT];
    GLenum draw_buffer, read_buffer;
} gl_framebuffer;

extern const gl_class gl_renderbuffer_class, gl_framebuffer_class;

/* NULL if there is none. */
gl_image *gl_attached_image(const gl_attachment *attachment);
/* NULL, with the error reported, unless `target` is one of the three of glBindFramebuffer. */
gl_framebuffer *gl_target_framebuffer(gl_context *gl, GLenum target);
bool gl_is_attached(const gl_framebuffer *framebuffer, const void *object);
/* Takes a texture or renderbuffer off the bound framebuffers. */
void gl_detach(gl_context *gl, void *object);
/* The error that glDrawBuffer or glReadBuffer gives for `buffer`. */
GLenum gl_buffer_error(const gl_framebuffer *framebuffer, GLenum buffer);

/* The images that drawing or reading reaches, cut to the size that they have in common. */
typedef struct gl_surfaces {
    GLenum status; /* unless it is GL_FRAMEBUFFER_COMPLETE, the rest is zero */
    oc_rect bounds;
    int samples;
    bool color_is_texture;
    gl_image *images[ASPECT_COUNT];
    oc_image planes[ASPECT_COUNT];
} gl_surfaces;

/* `buffer` chooses the colour image. */
gl_surfaces gl_surfaces_of(const gl_framebuffer *framebuffer, GLenum buffer);
/* Readies the read framebuffer for direct reading, or reports why not. With `aspects`, it must have
 * those, and one sample a pixel. */
bool gl_begin_reading(gl_context *gl, unsigned aspects, gl_surfaces *surfaces);
/* Readies a plane that the prepared target has for direct writing. */
const oc_image *gl_begin_writing(gl_context *gl, gl_aspect aspect);
/* The part of the draw framebuffer that the scissor test leaves. */
oc_rect gl_writable_area(const gl_context *gl);
/* The colour channels, as OC_RED and so on, that the colour mask protects. */
unsigned gl_masked_channels(const gl_context *gl);
/* The channels that the format of the colour image being drawn into does not have. */
unsigned gl_absent_channels(const gl_context *gl);
/* The bits of a texel of the draw framebuffer that may be written. */
uint32_t gl_writable_bits(const gl_context *gl, gl_aspect aspect, bool heed_mask);

enum { ACCUMULATION_BITS = 24 }; /* the precision of a float */

void gl_clear_accumulation(gl_context *gl);

#endif
