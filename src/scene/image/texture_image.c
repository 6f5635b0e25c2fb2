#include "scene/image/texture_image.h"

#include "scene/image/header.h"
#include <SDL_image.h>
#include <pthread.h>
#include <stdlib.h>

/* SDL_image would otherwise start each decoder at its first use, which is not thread-safe. */
static void start_decoders(void) {
    IMG_Init(IMG_INIT_PNG | IMG_INIT_JPG);
}

static SDL_Surface *decode(const void *bytes, size_t size, const char *format) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, start_decoders);
    SDL_RWops *stream = SDL_RWFromConstMem(bytes, (int)size);
    SDL_Surface *decoded = stream ? IMG_LoadTyped_RW(stream, SDL_TRUE, format) : NULL;
    if (!decoded || (decoded->format->format == SDL_PIXELFORMAT_RGBA32)) return decoded;

    SDL_Surface *converted = SDL_ConvertSurfaceFormat(decoded, SDL_PIXELFORMAT_RGBA32, 0);
    SDL_FreeSurface(decoded);
    return converted;
}

static SDL_Surface *read_surface(const input_file *file, file_error *error) {
    image_header header;
    if (!image_read_header(file, &header, error)) return NULL;
    SDL_Surface *surface = NULL;
    void *bytes = malloc(file->size);
    if (!bytes) {
        file_fail_memory(error, file->path);
    } else if (input_read(file, 0, bytes, file->size, error)) {
        surface = decode(bytes, file->size, header.format);
        if (!surface) file_fail(error, file->path, 0, "cannot be decoded: %s", IMG_GetError());
    }
    free(bytes);
    return surface;
}

typedef struct texel {
    uint8_t red, green, blue, alpha;
} texel;

typedef struct alpha_survey {
    uint8_t solid, clear, partial; /* whether any texel is */
} alpha_survey;

static alpha_survey survey_alpha(const texel *texels, size_t count) {
    alpha_survey found = {0};
    for (size_t i = 0; i < count; i++) {
        uint8_t alpha = texels[i].alpha;
        found.solid |= alpha == UINT8_MAX;
        found.clear |= alpha == 0;
        found.partial |= alpha != 0 && alpha != UINT8_MAX;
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
    texel *texels = surface->pixels; /* rows of 4-byte pixels have no padding */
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
    SDL_Surface *surface = image->surface = read_surface(&file, error);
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
    if (image->texture) oc_texture_destroy(image->texture);
    SDL_FreeSurface(image->surface);
}
