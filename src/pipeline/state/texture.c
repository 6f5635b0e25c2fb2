/* Texture objects. */
#include "pipeline/state/texture.h"

#include "base/pages.h"
#include "pipeline/state/box.h"
#include "pipeline/state/image.h"
#include "pipeline/state/validate.h"

#include <stdlib.h>

static int face_count(oc_texture_kind kind) {
    return kind == OC_TEXTURE_CUBE ? CUBE_FACES : 1;
}

static int full_level_count(const oc_image *base) {
    int levels = 1;
    for (int size = max_int(max_int(base->width, base->height), base->layers); size > 1; size /= 2)
        levels++;
    return levels;
}

/* The size and format of a level, tightly packed, with no pixels yet. */
static oc_image level_shape(const oc_image *base, int level) {
    oc_image shape = {.width = max_int(base->width >> level, 1),
                      .height = max_int(base->height >> level, 1),
                      .layers = max_int(base->layers >> level, 1),
                      .format = base->format};
    shape.stride = (ptrdiff_t)shape.width * pixel_size(shape.format);
    shape.layer_stride = shape.stride * shape.height;
    return shape;
}

static bool suits_kind(const oc_image *base, oc_texture_kind kind) {
    return (base->format == OC_RGBA8 || (base->format == OC_DEPTH32 && kind != OC_TEXTURE_3D)) &&
           (kind == OC_TEXTURE_3D || base->layers == 1) &&
           (kind != OC_TEXTURE_1D || base->height == 1) &&
           (kind != OC_TEXTURE_CUBE || base->width == base->height);
}

/* No texel is further than this many bytes from `pixels`. */
static double reach_of(const oc_image *image) {
    return fabs((double)image->layer_stride) * (image->layers - 1) +
           fabs((double)image->stride) * image->height;
}

static oc_status adopt_level(const oc_image *given, const oc_image *base, int level, oc_image *to) {
    oc_status status = oc_image_resolve(given, to);
    if (status != OC_OK) return status;
    oc_image shape = level_shape(base, level);
    if (to->width != shape.width || to->height != shape.height || to->layers != shape.layers ||
        to->format != shape.format)
        return OC_ERROR_IMAGE;
    return reach_of(to) <= INT32_MAX ? OC_OK : OC_ERROR_LIMIT;
}

static oc_status make_mipmaps(oc_texture *texture, int first_level) {
    size_t size = 0;
    for (int level = first_level; level < texture->levels; level++) {
        oc_image shape = level_shape(texture->images, level);
        size += (size_t)shape.layer_stride * shape.layers;
    }
    if (size == 0) return OC_OK;
    char *next = texture->mipmap_memory = oc_allocate_pages(size * face_count(texture->kind));
    if (!next) return OC_ERROR_MEMORY;

    oc_status status = OC_OK;
    for (int face = 0; face < face_count(texture->kind); face++) {
        oc_image *images = texture->images + face * texture->levels;
        for (int level = first_level; level < texture->levels && status == OC_OK; level++) {
            images[level] = level_shape(images, level);
            images[level].pixels = next;
            next += images[level].layer_stride * images[level].layers;
            status = oc_image_halve(&images[level - 1], &images[level]);
        }
    }
    return status;
}

static image_layout layout_of(const oc_image *images, int number) {
    const oc_image *image = &images[number];
    for (int anchor = 0;; anchor++) {
        int64_t start = (int64_t)(intptr_t)image->pixels - (intptr_t)images[anchor].pixels;
        if (fabs((double)start) + reach_of(image) > INT32_MAX) continue;
        return (image_layout){anchor,
                              (int32_t)start,
                              (int32_t)image->stride,
                              image->width | image->height << 16,
                              image->layers,
                              (int32_t)image->layer_stride};
    }
}

static void destroy(void *object) {
    oc_texture *texture = object;
    free(texture->mipmap_memory);
    free(texture);
}

oc_status oc_texture_create(const oc_texture_desc *desc, oc_texture **texture) {
    if (!desc || !texture || !desc->images || !up_to(desc->kind, OC_TEXTURE_CUBE) ||
        desc->levels < 0 || (desc->notes && desc->kind != OC_TEXTURE_2D))
        return OC_ERROR_ARGUMENT;
    oc_image base;
    oc_status status = oc_image_resolve(desc->images, &base);
    if (status != OC_OK) return status;
    int given = max_int(desc->levels, 1), faces = face_count(desc->kind);
    if (!suits_kind(&base, desc->kind) || given > full_level_count(&base)) return OC_ERROR_IMAGE;

    int levels = desc->make_mipmaps ? full_level_count(&base) : given;
    int count = faces * levels;
    oc_texture *made = calloc(1, sizeof *made + count * (sizeof(image_layout) + sizeof(oc_image)));
    if (!made) return OC_ERROR_MEMORY;
    made->images = (oc_image *)(made->layouts + count);
    shared_init(&made->counted, destroy);
    made->kind = desc->kind;
    made->levels = levels;
    made->notes = desc->notes;
    for (int face = 0; face < faces; face++)
        for (int level = 0; level < given && status == OC_OK; level++)
            status = adopt_level(&desc->images[face * given + level], &base, level,
                                 &made->images[face * levels + level]);
    if (status == OC_OK) status = make_mipmaps(made, given);
    for (int i = 0; i < count && status == OC_OK; i++)
        made->layouts[i] = layout_of(made->images, i);

    if (status == OC_OK)
        *texture = made;
    else
        destroy(made);
    return status;
}

void oc_texture_destroy(oc_texture *texture) {
    shared_release(texture);
}
