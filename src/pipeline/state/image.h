/* Images whose defaults are filled in. */
#ifndef OC_PIPELINE_IMAGE_H
#define OC_PIPELINE_IMAGE_H

#include <outcode/image.h>

/* Validates an image that has pixels, and copies it with its strides and layers made explicit. */
oc_status oc_image_resolve(const oc_image *given, oc_image *resolved);

static inline int pixel_size(oc_format format) {
    return format == OC_STENCIL8 ? 1 : 4;
}

static inline int halved_size(int size) {
    return size > 1 ? size / 2 : 1;
}

static inline char *image_pixel(const oc_image *image, int x, int y, int layer) {
    return (char *)image->pixels + layer * image->layer_stride + y * image->stride +
           x * pixel_size(image->format);
}

#endif
