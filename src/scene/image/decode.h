/* Decodes an image file with SDL_image. */
#ifndef SCENE_IMAGE_DECODE_H
#define SCENE_IMAGE_DECODE_H

#include "scene/io/input.h"
#include <SDL_surface.h>

typedef struct texel {
    uint8_t red, green, blue, alpha;
} texel;

/* A surface of packed texels, top row first, or NULL. Any number of threads may decode at once. */
SDL_Surface *image_decode(const input_file *file, file_error *error);

#endif
