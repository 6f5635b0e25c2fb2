/* Pixels in memory that the caller owns: render targets and texture levels. */
#ifndef OUTCODE_IMAGE_H
#define OUTCODE_IMAGE_H

#include <outcode/status.h>
#include <stddef.h>

enum {
    OC_MAX_IMAGE_SIZE = 16384, /* width and height */
    OC_MAX_IMAGE_LAYERS = 2048
};

typedef enum oc_format {
    OC_RGBA8,   /* four bytes, in this order in memory */
    OC_BGRA8,   /* the same with red and blue exchanged; for targets, not textures */
    OC_DEPTH32, /* one float from 0 to 1 */
    OC_STENCIL8 /* one byte; for targets, not textures */
} oc_format;

typedef struct oc_image {
    void *pixels; /* the bottom row. For top-down memory give the last row and a negative stride. */
    int width, height;
    oc_format format;
    ptrdiff_t stride;       /* bytes from a row to the one above; 0: tightly packed */
    int layers;             /* slices of a 3D texture, or samples of a target; 0: one */
    ptrdiff_t layer_stride; /* bytes from a layer to the next; 0: height * |stride| */
} oc_image;

typedef struct oc_rect {
    int x, y, width, height;
} oc_rect;

/* Fills `smaller`, the next mipmap level of `image`, with a box filter. Both have one format, and
 * each of its dimensions is half that of `image`, rounded down, but at least 1. */
OC_API oc_status oc_image_halve(const oc_image *image, const oc_image *smaller);

#endif
