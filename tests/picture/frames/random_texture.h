/* Made-up textures. */
#ifndef TESTS_PICTURE_FRAMES_RANDOM_TEXTURE_H
#define TESTS_PICTURE_FRAMES_RANDOM_TEXTURE_H

#include "choices.h"

#include <outcode/texture.h>

enum { CUBE_FACES = 6 };

typedef struct texture_data {
    oc_texture_desc desc; /* points at `images` */
    oc_image images[CUBE_FACES * OC_MAX_LEVELS];
    int image_count;
} texture_data;

typedef struct texture_shape {
    oc_texture_kind kind;
    oc_format format;
    int width, height, layers;
    bool all_levels; /* each in colours of its own; otherwise only the largest */
    bool noisy;      /* otherwise neighbouring texels are alike */
} texture_shape;

texture_shape random_texture_shape(choices *from);

/* Each image is a block of its exact size, so that ASan sees any texel read outside it. False if
 * out of memory. Free it either way. */
bool texture_data_fill(choices *from, const texture_shape *shape, texture_data *data);
void texture_data_free(texture_data *data);

#endif
