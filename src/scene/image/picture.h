/* Saves rendered pictures, through output_write. Images may have any stride. */
#ifndef SCENE_IMAGE_PICTURE_H
#define SCENE_IMAGE_PICTURE_H

#include "scene/io/error.h"
#include <outcode/image.h>

typedef enum picture_alpha {
    PICTURE_OPAQUE,       /* alpha is left out */
    PICTURE_STRAIGHT,     /* alpha is saved as it is */
    PICTURE_PREMULTIPLIED /* colours are divided by alpha, since PNG's alpha is straight */
} picture_alpha;

/* `image` is OC_RGBA8 or OC_BGRA8, of up to OC_MAX_IMAGE_SIZE a side. */
bool picture_write_png(const char *path, const oc_image *image, picture_alpha alpha,
                       file_error *error);

/* Saves the floats of an OC_DEPTH32 image, whatever their range, as a greyscale PFM. */
bool picture_write_pfm(const char *path, const oc_image *image, file_error *error);

#endif
