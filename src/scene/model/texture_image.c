#include "scene/model/texture_image.h"

#include "scene/image/decode.h"

/* An alpha this close to solid or clear is taken for it, as it is not worth sorting for. */
enum { ALPHA_NOISE = 3 };

typedef struct alpha_survey {
    uint8_t solid, clear, partial; /* whether any texel is */
} alpha_survey;

static alpha_survey survey_alpha(const texel *texels, size_t count) {
    alpha_survey found = {0};
    for (size_t i = 0; i < count; i++) {
        bool solid = texels[i].alpha >= UINT8_MAX - ALPHA_NOISE;
        bool clear = texels[i].alpha <= ALPHA_NOISE;
        found.solid |= solid;
        found.clear |= clear;
        found.partial |= !solid & !clear;
    }
    return found;
}

static void keep_opacity_alone(texel *texels, size_t count, bool has_alpha) {
    for (size_t i = 0; i < count; i++) {
        texel old = texels[i];
        uint8_t brightness = (77 * old.red + 150 * old.green + 29 * old.blue) >> 8; /* BT.601 */
        texels[i] = (texel){UINT8_MAX, UINT8_MAX, UINT8_MAX, has_alpha ? old.alpha : brightness};
    }
}

static model_opacity settle_alpha(SDL_Surface *surface, texture_use use) {
    texel *texels = surface->pixels;
    size_t count = (size_t)surface->w * surface->h;
    alpha_survey found = survey_alpha(texels, count);
    bool has_alpha = found.partial || (found.solid && found.clear);
    if (use == TEXTURE_AS_OPACITY) {
        keep_opacity_alone(texels, count, has_alpha);
        found = survey_alpha(texels, count);
    } else if (!has_alpha && found.clear) {
        /* Some programs leave an unused fourth channel at zero. */
        for (size_t i = 0; i < count; i++) texels[i].alpha = UINT8_MAX;
        return MODEL_OPAQUE;
    }
    return found.partial ? MODEL_BLENDED : found.clear ? MODEL_CUT_OUT : MODEL_OPAQUE;
}

bool texture_image_load(texture_image *image, file_error *error) {
    input_file file;
    if (!input_open(&file, image->path, (uint64_t)TEXTURE_MAX_FILE_MIB << 20, error)) return false;
    SDL_Surface *surface = image->surface = image_decode(&file, error);
    input_close(&file);
    if (!surface) return false;
    image->opacity = settle_alpha(surface, image->use);

    oc_image level = {.pixels = (char *)surface->pixels + (size_t)surface->pitch * (surface->h - 1),
                      .width = surface->w,
                      .height = surface->h,
                      .format = OC_RGBA8,
                      .stride = -surface->pitch};
    oc_texture_desc desc = {.images = &level, .make_mipmaps = true};
    oc_status status = oc_texture_create(&desc, &image->texture);
    return status == OC_OK || file_fail(error, image->path, 0, "%s", oc_status_text(status));
}

void texture_image_free(texture_image *image) {
    oc_texture_destroy(image->texture);
    SDL_FreeSurface(image->surface);
}
