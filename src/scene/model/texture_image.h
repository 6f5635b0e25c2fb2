/* An image file as a texture with mipmaps. */
#ifndef SCENE_MODEL_TEXTURE_IMAGE_H
#define SCENE_MODEL_TEXTURE_IMAGE_H

#include "scene/model/model.h"

enum { TEXTURE_MAX_FILE_MIB = 1536 };

typedef enum texture_use {
    TEXTURE_AS_COLOR,
    TEXTURE_AS_OPACITY, /* white, with the image's alpha, or its brightness if it has none */
    TEXTURE_USE_COUNT
} texture_use;

typedef struct texture_image {
    const char *path;
    texture_use use;
    oc_texture *texture; /* NULL until it is loaded */
    model_opacity opacity;
    struct SDL_Surface *surface; /* owns the pixels */
} texture_image;

/* Loads the image at `path`. Any number of threads may load at once. */
bool texture_image_load(texture_image *image, file_error *error);
void texture_image_free(texture_image *image);

#endif
