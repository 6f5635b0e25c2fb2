/* An image's format and size, from its first bytes and before anything is decoded. */
#ifndef SCENE_IMAGE_HEADER_H
#define SCENE_IMAGE_HEADER_H

#include "scene/io/input.h"

typedef struct image_header {
    const char *format; /* "PNG", "JPG", "BMP" or "TGA", as SDL_image names them */
    int64_t width, height;
} image_header;

/* Fails for another format, and for a size that no texture can have. */
bool image_read_header(const input_file *file, image_header *header, file_error *error);

#endif
