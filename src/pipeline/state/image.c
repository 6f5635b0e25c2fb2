/* Validating images, and making mipmap levels. */
#include "pipeline/state/image.h"

#include "pipeline/state/validate.h"

#include <stdlib.h>
#include <string.h>

/* Far above any real stride, and sums of strides cannot overflow. */
static const ptrdiff_t max_stride = 1 << 28;

oc_status oc_image_resolve(const oc_image *given, oc_image *resolved) {
    oc_image image = *given;
    if (!image.pixels || !up_to(image.format, OC_STENCIL8) || image.width < 1 || image.height < 1 ||
        image.layers < 0)
        return OC_ERROR_IMAGE;
    if (image.width > OC_MAX_IMAGE_SIZE || image.height > OC_MAX_IMAGE_SIZE ||
        image.layers > OC_MAX_IMAGE_LAYERS || image.stride > max_stride ||
        image.stride < -max_stride)
        return OC_ERROR_LIMIT;

    ptrdiff_t row = (ptrdiff_t)image.width * pixel_size(image.format);
    if (image.stride == 0) image.stride = row;
    if (image.layers == 0) image.layers = 1;
    if (image.layer_stride == 0 || image.layers == 1)
        image.layer_stride = image.height * labs(image.stride);
    if (labs(image.stride) < row || (image.layer_stride < row && image.layer_stride > -row))
        return OC_ERROR_IMAGE;
    *resolved = image;
    return OC_OK;
}

/* The texels along one axis that a texel of the next level covers, and how much of each. */
typedef struct footprint {
    int first, count;
    float weights[3];
} footprint;

static footprint footprint_of(int texel, int size) {
    if (size == 1) return (footprint){0, 1, {1}};
    if (size % 2 == 0) return (footprint){2 * texel, 2, {0.5f, 0.5f}};
    int half = size / 2;
    return (footprint){
        2 * texel,
        3,
        {(float)(half - texel) / size, (float)half / size, (float)(texel + 1) / size}};
}

static void accumulate(const char *texel, oc_format format, float weight, float sums[4]) {
    if (format == OC_DEPTH32) {
        float depth;
        memcpy(&depth, texel, sizeof depth);
        sums[0] += weight * depth;
    } else {
        for (int i = 0; i < 4; i++) sums[i] += weight * (uint8_t)texel[i];
    }
}

static void filter_texel(const oc_image *image, footprint x, footprint y, footprint z, char *to) {
    float sums[4] = {0};
    for (int k = 0; k < z.count; k++)
        for (int j = 0; j < y.count; j++)
            for (int i = 0; i < x.count; i++)
                accumulate(image_pixel(image, x.first + i, y.first + j, z.first + k), image->format,
                           x.weights[i] * y.weights[j] * z.weights[k], sums);
    if (image->format == OC_DEPTH32)
        memcpy(to, sums, sizeof(float));
    else
        for (int i = 0; i < 4; i++) ((uint8_t *)to)[i] = (uint8_t)(sums[i] + 0.5f);
}

/* The usual case, 2x2 colours, with all four channels summed at once in 16-bit fields. */
static void halve_even_row(const char *lower, const char *upper, char *to, int width) {
    const uint64_t even_bytes = 0x00ff00ff00ff00ff;
    for (int x = 0; x < width; x++) {
        uint64_t a, b;
        memcpy(&a, lower + 8 * x, sizeof a);
        memcpy(&b, upper + 8 * x, sizeof b);
        uint64_t even = (a & even_bytes) + (b & even_bytes);
        uint64_t odd = (a >> 8 & even_bytes) + (b >> 8 & even_bytes);
        even = (even + (even >> 32) + 0x00020002) >> 2 & 0x00ff00ff;
        odd = (odd + (odd >> 32) + 0x00020002) >> 2 & 0x00ff00ff;
        uint32_t mean = (uint32_t)(even | odd << 8);
        memcpy(to + 4 * x, &mean, sizeof mean);
    }
}

static void halve_row(const oc_image *from, const oc_image *to, int y, int layer) {
    if (from->format != OC_DEPTH32 && from->layers == 1 && from->width % 2 == 0 &&
        from->height % 2 == 0) {
        halve_even_row(image_pixel(from, 0, 2 * y, 0), image_pixel(from, 0, 2 * y + 1, 0),
                       image_pixel(to, 0, y, 0), to->width);
        return;
    }
    footprint rows = footprint_of(y, from->height), layers = footprint_of(layer, from->layers);
    for (int x = 0; x < to->width; x++)
        filter_texel(from, footprint_of(x, from->width), rows, layers,
                     image_pixel(to, x, y, layer));
}

oc_status oc_image_halve(const oc_image *image, const oc_image *smaller) {
    if (!image || !smaller) return OC_ERROR_ARGUMENT;
    oc_image from, to;
    oc_status status = oc_image_resolve(image, &from);
    if (status == OC_OK) status = oc_image_resolve(smaller, &to);
    if (status != OC_OK) return status;
    if (from.format != to.format || from.format == OC_STENCIL8 ||
        to.width != halved_size(from.width) || to.height != halved_size(from.height) ||
        to.layers != halved_size(from.layers))
        return OC_ERROR_IMAGE;

    for (int layer = 0; layer < to.layers; layer++)
        for (int y = 0; y < to.height; y++) halve_row(&from, &to, y, layer);
    return OC_OK;
}
