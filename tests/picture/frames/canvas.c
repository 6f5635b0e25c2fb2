#include "canvas.h"

#include <stdlib.h>
#include <string.h>

/* The margin is no multiple of a vector's size, so that rows start unaligned. */
enum { GUARD = 0xa5, MARGIN = 1028 };

static int pixel_size(const oc_image *image) {
    return image->format == OC_STENCIL8 ? 1 : 4;
}

static size_t block_size(const oc_image *image) {
    return (size_t)image->layers * image->layer_stride + 2 * (size_t)MARGIN;
}

uint8_t *image_pixel(const oc_image *image, int x, int y, int layer) {
    return (uint8_t *)image->pixels + layer * image->layer_stride + y * image->stride +
           (ptrdiff_t)x * pixel_size(image);
}

static void fill_pattern(const oc_image *image) {
    bool bgra = image->format == OC_BGRA8;
    for (int row = 0; row < image->layers * image->height; row++) {
        int y = row % image->height, layer = row / image->height;
        for (int x = 0; x < image->width; x++) {
            uint8_t color[4] = {bgra ? x + y : 3 * x, 5 * y, bgra ? 3 * x : x + y, 7 * x + layer};
            float depth = 1 - (x + y) % 64 / 512.f;
            const void *value = image->format == OC_DEPTH32 ? (void *)&depth : color;
            memcpy(image_pixel(image, x, y, layer), value, pixel_size(image));
        }
    }
}

static bool create_image(const canvas_desc *desc, oc_format format, oc_image *image, void **block) {
    *image = (oc_image){.width = desc->width, .height = desc->height, .format = format};
    image->layers = desc->holds_samples && desc->samples ? desc->samples : 1;
    image->stride = (ptrdiff_t)(desc->width + desc->layout.padding) * pixel_size(image);
    image->layer_stride = image->stride * (desc->height + (desc->layout.padding > 0));
    *block = malloc(block_size(image));
    if (!*block) return false;
    memset(*block, GUARD, block_size(image));
    image->pixels = (uint8_t *)*block + MARGIN;
    if (desc->layout.top_down) {
        image->pixels = image_pixel(image, 0, desc->height - 1, 0);
        image->stride = -image->stride;
    }
    fill_pattern(image);
    return true;
}

bool canvas_create(const canvas_desc *desc, canvas *made) {
    *made = (canvas){.target.samples = desc->samples};
    oc_target *target = &made->target;
    oc_format color = desc->layout.bgra ? OC_BGRA8 : OC_RGBA8;
    if ((!desc->color || create_image(desc, color, &target->color, &made->blocks[0])) &&
        (!desc->depth || create_image(desc, OC_DEPTH32, &target->depth, &made->blocks[1])) &&
        (!desc->stencil || create_image(desc, OC_STENCIL8, &target->stencil, &made->blocks[2])))
        return true;
    canvas_destroy(made);
    return false;
}

/* Paints the pixels over with guard bytes, after which the whole block must consist of them. */
static bool destroy_image(const oc_image *image, uint8_t *block) {
    if (!block) return true;
    for (int row = 0; row < image->layers * image->height; row++)
        memset(image_pixel(image, 0, row % image->height, row / image->height), GUARD,
               (size_t)image->width * pixel_size(image));
    bool intact = block[0] == GUARD && memcmp(block, block + 1, block_size(image) - 1) == 0;
    free(block);
    return intact;
}

bool canvas_destroy(canvas *drawn) {
    bool intact = destroy_image(&drawn->target.color, drawn->blocks[0]);
    intact &= destroy_image(&drawn->target.depth, drawn->blocks[1]);
    intact &= destroy_image(&drawn->target.stencil, drawn->blocks[2]);
    return intact;
}

uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) hash = (hash ^ ((const uint8_t *)bytes)[i]) * 0x100000001b3u;
    return hash;
}

static uint64_t hash_image(uint64_t hash, const oc_image *image) {
    for (int row = 0; image->pixels && row < image->layers * image->height; row++) {
        const uint8_t *pixel = image_pixel(image, 0, row % image->height, row / image->height);
        if (image->format != OC_BGRA8) {
            hash = hash_bytes(hash, pixel, (size_t)image->width * pixel_size(image));
            continue;
        }
        for (int x = 0; x < image->width; x++, pixel += 4)
            hash = hash_bytes(hash, (uint8_t[]){pixel[2], pixel[1], pixel[0], pixel[3]}, 4);
    }
    return hash;
}

uint64_t canvas_hash(const canvas *drawn) {
    uint64_t hash = hash_image(0xcbf29ce484222325u, &drawn->target.color);
    hash = hash_image(hash, &drawn->target.depth);
    return hash_image(hash, &drawn->target.stencil);
}
