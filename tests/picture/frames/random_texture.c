#include "random_texture.h"

#include <stdlib.h>

static int random_size(choices *from, int max_power) {
    if (from->small) max_power -= 2;
    return sometimes(from, 2) ? 1 + choose(from, 1 << max_power) : 1 << choose(from, max_power + 1);
}

texture_shape random_texture_shape(choices *from) {
    texture_shape shape = {.kind = sometimes(from, 2) ? choose(from, 4) : OC_TEXTURE_2D};
    bool flat = shape.kind == OC_TEXTURE_1D || shape.kind == OC_TEXTURE_2D;
    shape.format = flat && sometimes(from, 5) ? OC_DEPTH32 : OC_RGBA8;
    shape.width = random_size(from, flat ? 6 : 4);
    shape.height = shape.kind == OC_TEXTURE_1D ? 1 : random_size(from, flat ? 6 : 4);
    if (shape.kind == OC_TEXTURE_CUBE) shape.height = shape.width;
    shape.layers = shape.kind == OC_TEXTURE_3D ? random_size(from, 3) : 1;
    shape.all_levels = sometimes(from, 2);
    shape.noisy = true;
    return shape;
}

/* Rises from 0 to 1 and falls again as `position` goes from 0 to 1, and so on. */
static float zigzag(float position) {
    float fraction = position - (int)position;
    return fraction < 0.5f ? 2 * fraction : 2 - 2 * fraction;
}

static void fill_image(choices *from, const oc_image *image, bool noisy) {
    float phases[4];
    for (int k = 0; k < 4; k++) phases[k] = seeded_float(&from->random, 0, 1);
    for (int i = 0; i < image->width * image->height * image->layers; i++) {
        int x = i % image->width, y = i / image->width % image->height;
        int z = i / (image->width * image->height);
        float s = (float)x / image->width, t = (float)y / image->height;
        float along[4] = {s, t, s + t + (float)z / image->layers, 1 + s - t};
        if (image->format == OC_DEPTH32) {
            ((float *)image->pixels)[i] = noisy ? choose_float(from, 0, 1) : zigzag(along[2]);
            continue;
        }
        for (int k = 0; k < 4; k++)
            ((uint8_t *)image->pixels)[4 * i + k] =
                noisy ? choose(from, 256) : (int)(255 * zigzag(along[k] + phases[k]));
    }
}

static int halved(int size, int times) {
    return size >> times ? size >> times : 1;
}

bool texture_data_fill(choices *from, const texture_shape *shape, texture_data *data) {
    int levels = 1;
    while (shape->all_levels && (shape->width | shape->height | shape->layers) >> levels) levels++;
    *data = (texture_data){.desc = {shape->kind, data->images, levels}};

    choices texels = choose_source(from);
    int faces = shape->kind == OC_TEXTURE_CUBE ? CUBE_FACES : 1;
    while (data->image_count < faces * levels) {
        int level = data->image_count % levels;
        oc_image *image = &data->images[data->image_count++];
        *image = (oc_image){NULL, halved(shape->width, level), halved(shape->height, level),
                            shape->format, .layers = halved(shape->layers, level)};
        image->pixels = malloc((size_t)image->width * image->height * image->layers * 4);
        if (!image->pixels) return false;
        fill_image(&texels, image, shape->noisy);
    }
    return true;
}

void texture_data_free(texture_data *data) {
    while (data->image_count) free(data->images[--data->image_count].pixels);
}
