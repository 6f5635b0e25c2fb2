/* Of a PNG file, ISA-L does the work: the compression and the checksums. */
#include "scene/image/picture.h"

#include "scene/io/output.h"
#include "scene/support/list.h"
#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    PIXEL_SIZE = 4,
    FILTER_UP = 2, /* each byte less the one above it */
    COLOR_TYPE_RGB = 2,
    COLOR_TYPE_RGBA = 6,
    MAX_ROW_SIZE = PIXEL_SIZE * OC_MAX_IMAGE_SIZE + 1,
    STRIP_SIZE = 256 << 10, /* stays in the cache from being filtered to being compressed */
    CHUNK_HEAD = 8,         /* length and type */
    FRAMING_SIZE = 128      /* room for what a file has before its pixels, or after them */
};

typedef LIST(uint8_t) file_bytes;

typedef struct png_encoder {
    struct isal_zstream stream;
    uint8_t workspace[ISAL_DEF_LVL1_DEFAULT];
    uint8_t rows[2][MAX_ROW_SIZE]; /* the one at hand and the one above, by turns */
    uint8_t strip[STRIP_SIZE + MAX_ROW_SIZE];
} png_encoder;

static const uint8_t *row_of(const oc_image *image, int y) {
    ptrdiff_t stride = image->stride ? image->stride : (ptrdiff_t)image->width * PIXEL_SIZE;
    return (const uint8_t *)image->pixels + y * stride;
}

static int channel_count(picture_alpha alpha) {
    return alpha == PICTURE_OPAQUE ? 3 : 4;
}

static void divide_by_alpha(uint8_t pixel[4]) {
    unsigned alpha = pixel[3];
    if (alpha == UINT8_MAX) return;
    for (int c = 0; c < 3; c++) {
        unsigned value = alpha ? (pixel[c] * UINT8_MAX + alpha / 2) / alpha : 0;
        pixel[c] = value < UINT8_MAX ? value : UINT8_MAX;
    }
}

/* Writes whole pixels even if it keeps three channels, so `out` needs a byte to spare. */
static void convert_row(uint8_t *out, const oc_image *image, int y, picture_alpha alpha) {
    const uint8_t *in = row_of(image, y);
    size_t width = (size_t)image->width, channels = (size_t)channel_count(alpha);
    for (size_t x = 0; x < width; x++) memcpy(out + x * channels, in + x * PIXEL_SIZE, PIXEL_SIZE);
    if (image->format == OC_BGRA8) {
        for (size_t x = 0; x < width; x++) {
            out[x * channels] = in[x * PIXEL_SIZE + 2];
            out[x * channels + 2] = in[x * PIXEL_SIZE];
        }
    }
    if (alpha == PICTURE_PREMULTIPLIED)
        for (size_t x = 0; x < width; x++) divide_by_alpha(out + x * channels);
}

/* Fills the strip from row `*next` down, each after a byte that names its filter. */
static size_t filter_strip(png_encoder *encoder, const oc_image *image, picture_alpha alpha,
                           int *next) {
    size_t row_size = (size_t)image->width * channel_count(alpha);
    uint8_t *restrict out = encoder->strip;
    for (; *next < image->height && out < encoder->strip + STRIP_SIZE; ++*next) {
        uint8_t *row = encoder->rows[*next % 2], *above = encoder->rows[1 - *next % 2];
        convert_row(row, image, image->height - 1 - *next, alpha);
        *out++ = FILTER_UP;
        for (size_t x = 0; x < row_size; x++) out[x] = row[x] - above[x];
        out += row_size;
    }
    return (size_t)(out - encoder->strip);
}

/* Appends what the stream makes of its input. */
static bool drain(struct isal_zstream *stream, file_bytes *file) {
    do {
        if (!LIST_RESERVE(*file, STRIP_SIZE)) return false;
        stream->next_out = file->items + file->count;
        stream->avail_out = STRIP_SIZE;
        if (isal_deflate(stream) != COMP_OK) return false;
        file->count += STRIP_SIZE - stream->avail_out;
    } while (stream->avail_out == 0 && stream->internal_state.state != ZSTATE_END);
    return true;
}

static bool append_pixels(file_bytes *file, const oc_image *image, picture_alpha alpha) {
    png_encoder *encoder = calloc(1, sizeof *encoder);
    if (!encoder) return false;
    struct isal_zstream *stream = &encoder->stream;
    isal_deflate_init(stream);
    stream->gzip_flag = IGZIP_ZLIB;
    stream->level = 1;
    stream->level_buf = encoder->workspace;
    stream->level_buf_size = sizeof encoder->workspace;

    bool ok = true;
    for (int next = 0; ok && next < image->height;) {
        stream->next_in = encoder->strip;
        stream->avail_in = (uint32_t)filter_strip(encoder, image, alpha, &next);
        stream->end_of_stream = next == image->height;
        ok = drain(stream, file);
    }
    free(encoder);
    return ok;
}

static void put_big_endian(uint8_t *out, uint32_t value) {
    for (int i = 0; i < 4; i++) out[i] = (uint8_t)(value >> (24 - 8 * i));
}

/* Frames the `size` bytes that stand at chunk + CHUNK_HEAD, and returns the chunk's end. */
static uint8_t *finish_chunk(uint8_t *chunk, const char type[4], size_t size) {
    put_big_endian(chunk, (uint32_t)size);
    memcpy(chunk + 4, type, 4);
    put_big_endian(chunk + CHUNK_HEAD + size, crc32_gzip_refl(0, chunk + 4, 4 + size));
    return chunk + CHUNK_HEAD + size + 4;
}

static uint8_t *put_header(uint8_t *out, const oc_image *image, picture_alpha alpha) {
    static const uint8_t signature[] = {0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    memcpy(out, signature, sizeof signature);
    out += sizeof signature;

    enum { WIDTH = 0, HEIGHT = 4, BIT_DEPTH = 8, COLOR_TYPE = 9, HEADER_SIZE = 13 };
    uint8_t *header = memset(out + CHUNK_HEAD, 0, HEADER_SIZE);
    put_big_endian(header + WIDTH, (uint32_t)image->width);
    put_big_endian(header + HEIGHT, (uint32_t)image->height);
    header[BIT_DEPTH] = 8;
    header[COLOR_TYPE] = alpha == PICTURE_OPAQUE ? COLOR_TYPE_RGB : COLOR_TYPE_RGBA;
    return finish_chunk(out, "IHDR", HEADER_SIZE);
}

static bool encode_png(file_bytes *file, const oc_image *image, picture_alpha alpha) {
    if (!LIST_RESERVE(*file, FRAMING_SIZE)) return false;
    size_t chunk = (size_t)(put_header(file->items, image, alpha) - file->items);
    file->count = chunk + CHUNK_HEAD;
    if (!append_pixels(file, image, alpha) || !LIST_RESERVE(*file, FRAMING_SIZE)) return false;
    uint8_t *end = finish_chunk(file->items + chunk, "IDAT", file->count - chunk - CHUNK_HEAD);
    file->count = (size_t)(finish_chunk(end, "IEND", 0) - file->items);
    return true;
}

/* Rows go from the bottom up, and the minus sign stands for little-endian floats. */
static bool encode_pfm(file_bytes *file, const oc_image *image) {
    size_t row_size = (size_t)image->width * sizeof(float);
    if (!(file->items = malloc(FRAMING_SIZE + row_size * image->height))) return false;
    file->count = snprintf((char *)file->items, FRAMING_SIZE, "Pf\n%d %d\n-1.0\n", image->width,
                           image->height);
    for (int y = 0; y < image->height; y++, file->count += row_size)
        memcpy(file->items + file->count, row_of(image, y), row_size);
    return true;
}

static bool save(const char *path, file_bytes *file, bool encoded, file_error *error) {
    bool ok = encoded ? output_write(path, file->items, file->count, error)
                      : file_fail_memory(error, path);
    free(file->items);
    return ok;
}

bool picture_write_png(const char *path, const oc_image *image, picture_alpha alpha,
                       file_error *error) {
    file_bytes file = {0};
    return save(path, &file, encode_png(&file, image, alpha), error);
}

bool picture_write_pfm(const char *path, const oc_image *image, file_error *error) {
    file_bytes file = {0};
    return save(path, &file, encode_pfm(&file, image), error);
}
