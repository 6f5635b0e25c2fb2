#include "scene/image/decode.h"

#include "scene/image/header.h"
#include <SDL_image.h>
#include <pthread.h>
#include <stdlib.h>

/* SDL_image would otherwise start each decoder at its first use, which is not thread-safe. */
static void start_decoders(void) {
    IMG_Init(IMG_INIT_PNG | IMG_INIT_JPG);
}

/* Not IMG_Load_RW, which might choose a format other than the one whose size was checked. */
static SDL_Surface *run_decoder(const void *bytes, size_t size, image_format format) {
    static SDL_Surface *(*const decoders[])(SDL_RWops *) = {[IMAGE_PNG] = IMG_LoadPNG_RW,
                                                            [IMAGE_JPEG] = IMG_LoadJPG_RW,
                                                            [IMAGE_BMP] = IMG_LoadBMP_RW,
                                                            [IMAGE_TGA] = IMG_LoadTGA_RW};
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, start_decoders);
    SDL_RWops *stream = SDL_RWFromConstMem(bytes, (int)size);
    if (!stream) return NULL;
    SDL_Surface *decoded = decoders[format](stream);
    SDL_RWclose(stream);
    return decoded;
}

static texel from_grey_and_alpha(const uint8_t *bytes) {
    return (texel){bytes[0], bytes[0], bytes[0], bytes[1]};
}

/* JPEG files hold each ink inverted, as Adobe's programs first wrote them. */
static texel from_inks(const uint8_t *bytes) {
    return (texel){bytes[0] * bytes[3] / UINT8_MAX, bytes[1] * bytes[3] / UINT8_MAX,
                   bytes[2] * bytes[3] / UINT8_MAX, UINT8_MAX};
}

static SDL_Surface *reinterpret(const SDL_Surface *raw, texel (*convert)(const uint8_t *)) {
    SDL_Surface *surface =
        SDL_CreateRGBSurfaceWithFormat(0, raw->w, raw->h, 32, SDL_PIXELFORMAT_RGBA32);
    if (!surface) return NULL;
    texel *out = surface->pixels;
    for (int y = 0; y < raw->h; y++) {
        const uint8_t *in = (const uint8_t *)raw->pixels + (size_t)y * raw->pitch;
        for (int x = 0; x < raw->w; x++, in += raw->format->BytesPerPixel) *out++ = convert(in);
    }
    return surface;
}

/* SDL_image hands over grey with alpha, and CMYK, untouched but labelled as RGB. */
static SDL_Surface *to_texels(SDL_Surface *decoded, const image_header *header) {
    int pixel_size = decoded->format->BytesPerPixel;
    if (header->is_grey && pixel_size == 2) return reinterpret(decoded, from_grey_and_alpha);
    if (header->format == IMAGE_JPEG && pixel_size == 4) return reinterpret(decoded, from_inks);
    if (decoded->format->format == SDL_PIXELFORMAT_RGBA32) return decoded;
    return SDL_ConvertSurfaceFormat(decoded, SDL_PIXELFORMAT_RGBA32, 0);
}

static SDL_Surface *decode(uint8_t *bytes, size_t size, const image_header *header) {
    /* SDL_image refuses a grey TGA file with alpha, but reads it if it passes for colour. */
    if (header->format == IMAGE_TGA && header->is_grey && bytes[TGA_BITS] == 16)
        bytes[TGA_TYPE] += TGA_COLOR - TGA_GREY;
    SDL_Surface *decoded = run_decoder(bytes, size, header->format);
    SDL_Surface *texels = decoded ? to_texels(decoded, header) : NULL;
    if (texels != decoded) SDL_FreeSurface(decoded);
    return texels;
}

SDL_Surface *image_decode(const input_file *file, file_error *error) {
    image_header header;
    if (!image_read_header(file, &header, error)) return NULL;
    SDL_Surface *surface = NULL;
    uint8_t *bytes = malloc(file->size);
    if (!bytes) {
        file_fail_memory(error, file->path);
    } else if (input_read(file, 0, bytes, file->size, error)) {
        surface = decode(bytes, file->size, &header);
        if (!surface) file_fail(error, file->path, 0, "cannot be decoded: %s", IMG_GetError());
    }
    free(bytes);
    return surface;
}
