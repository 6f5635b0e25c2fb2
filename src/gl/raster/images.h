/* The storage of texture levels, renderbuffers and the window. */
#ifndef GL_IMAGES_H
#define GL_IMAGES_H

#include "gl/raster/internal_formats.h"

enum { SAMPLE_COUNT = 4 };

typedef struct gl_image_shape {
    const gl_internal_format *format;
    int size[3];   /* with the border */
    int border[3]; /* along each axis */
    int samples;   /* 0 or SAMPLE_COUNT */
} gl_image_shape;

/* An image never changes its shape, and lasts as long as queued draws use it. */
typedef struct gl_image {
    gl_object object;
    gl_image_shape shape;
    const gl_base_format *base;
    oc_image planes[ASPECT_COUNT]; /* with the border; layers are slices or samples */
    void *memory[ASPECT_COUNT];
    uint64_t *notes[ASPECT_COUNT]; /* see oc_target; made when the plane is first drawn into */
} gl_image;

static inline bool same_shape(const gl_image_shape *a, const gl_image_shape *b) {
    return a->format == b->format && a->samples == b->samples &&
           same_bytes(a->size, b->size, sizeof a->size) &&
           same_bytes(a->border, b->border, sizeof a->border);
}

static inline bool is_empty_shape(const gl_image_shape *shape) {
    for (int axis = 0; axis < 3; axis++)
        if (shape->size[axis] <= 2 * shape->border[axis]) return true;
    return false;
}

/* Whether an image of that shape is within the limit on memory. */
bool gl_image_fits(const gl_image_shape *shape);
/* An image with no pixels: a proxy, or a frame for the client's memory. NULL if memory runs out. */
gl_image *gl_image_describe(const gl_image_shape *shape);
/* An image of zeros, but for an alpha of 1 where the format has none. NULL if memory runs out. */
gl_image *gl_image_create(const gl_image_shape *shape);
/* The same for a caller that is about to write every texel, if `overwritten`. */
gl_image *gl_image_allocate(const gl_image_shape *shape, bool overwritten);
/* The notes for a target of `plane`. NULL, with any that there are zeroed, unless that is the whole
 * of one of the library's own planes. */
uint64_t *gl_image_notes(gl_image *image, gl_aspect aspect, const oc_image *plane);
/* To be called when anything but the pipeline writes to a plane. */
void gl_image_touch(const gl_image *image, gl_aspect aspect);
/* Converts the colours of an sRGB image to linear ones in another of its shape, or back. */
void gl_recode_srgb(const gl_image *from, const gl_image *to, bool to_linear);
/* One plane, without the border. */
oc_image gl_image_interior(const gl_image *image, gl_aspect aspect);
/* gl_format_bits of an image, which may be NULL. */
int gl_image_bits(const gl_image *image, GLenum component);
/* The same by place in the order red, green, blue, alpha, depth, stencil. */
int gl_buffer_bits(const gl_image *image, int index);

static inline oc_format plane_format(gl_aspect aspect) {
    return aspect == COLOR ? OC_RGBA8 : aspect == DEPTH ? OC_DEPTH32 : OC_STENCIL8;
}

static inline int texel_size(const oc_image *plane) {
    return plane->format == OC_STENCIL8 ? 1 : 4;
}

static inline uint8_t *texel_address(const oc_image *plane, int x, int y, int layer) {
    return (uint8_t *)plane->pixels + layer * plane->layer_stride + y * plane->stride +
           (ptrdiff_t)x * texel_size(plane);
}

/* A part of a plane, with all its layers. */
oc_image gl_plane_part(const oc_image *plane, oc_rect rect);

#endif
