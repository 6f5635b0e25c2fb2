/* An image's format and size, from its first bytes and before anything is decoded. */
#ifndef SCENE_IMAGE_HEADER_H
#define SCENE_IMAGE_HEADER_H

#include "scene/io/input.h"

typedef enum image_format { IMAGE_PNG, IMAGE_JPEG, IMAGE_BMP, IMAGE_TGA } image_format;

typedef struct image_header {
    image_format format;
    int64_t width, height;
    bool is_grey;       /* known for PNG and TGA */
    int64_t least_size; /* of a whole file; known for TGA, whose decoder does not check */
} image_header;

/* Two places in a TGA file, and the values of the first. */
enum { TGA_TYPE = 2, TGA_BITS = 16 };
enum { TGA_INDEXED = 1, TGA_COLOR = 2, TGA_GREY = 3, TGA_RUN_LENGTH_CODED = 8 };

/* Fails for another format, and for a size that no texture can have. */
bool image_read_header(const input_file *file, image_header *header, file_error *error);

#endif
