/* Of a PNG file, libdeflate does the work: the compression and the checksums. */
#include "scene/image/picture.h"

#include "scene/io/output.h"
#include "scene/support/pool.h"
#include <libdeflate.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum {
    PIXEL_SIZE = 4,
    COMPRESSION_LEVEL = 2, /* on rendered pictures, both faster and smaller than level 1 */
    FILTER_UP = 2,         /* each byte less the one above it */
    COLOR_TYPE_RGB = 2,
    COLOR_TYPE_RGBA = 6,
    CHUNK_HEAD = 8,    /* length and type */
    FRAMING_SIZE = 128 /* room for all of a file but its pixels */
};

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

/* The rows from the top down, each after a byte that names its filter. */
static uint8_t *filter_rows(pool *memory, const oc_image *image, picture_alpha alpha,
                            size_t *size) {
    size_t row_size = (size_t)image->width * channel_count(alpha);
    *size = (row_size + 1) * image->height;
    uint8_t *filtered = pool_take(memory, *size);
    uint8_t *rows[2] = {pool_take(memory, row_size + 1), pool_take_zeroed(memory, row_size + 1)};
    if (!filtered || !rows[0] || !rows[1]) return NULL;

    uint8_t *out = filtered;
    for (int i = 0; i < image->height; i++) {
        uint8_t *row = rows[i % 2], *above = rows[1 - i % 2];
        convert_row(row, image, image->height - 1 - i, alpha);
        *out++ = FILTER_UP;
        for (size_t x = 0; x < row_size; x++) out[x] = row[x] - above[x];
        out += row_size;
    }
    return filtered;
}

static void put_big_endian(uint8_t *out, uint32_t value) {
    for (int i = 0; i < 4; i++) out[i] = (uint8_t)(value >> (24 - 8 * i));
}

/* Frames the `size` bytes that stand at chunk + CHUNK_HEAD, and returns the chunk's end. */
static uint8_t *finish_chunk(uint8_t *chunk, const char type[4], size_t size) {
    put_big_endian(chunk, (uint32_t)size);
    memcpy(chunk + 4, type, 4);
    put_big_endian(chunk + CHUNK_HEAD + size, libdeflate_crc32(0, chunk + 4, 4 + size));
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

static uint8_t *encode_png(pool *memory, const oc_image *image, picture_alpha alpha, size_t *size) {
    size_t filtered_size = 0;
    const uint8_t *filtered = filter_rows(memory, image, alpha, &filtered_size);
    size_t room = libdeflate_zlib_compress_bound(NULL, filtered_size);
    uint8_t *file = pool_take(memory, room + FRAMING_SIZE);
    if (!filtered || !file) return NULL;
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(COMPRESSION_LEVEL);
    if (!compressor) return NULL;

    uint8_t *at = put_header(file, image, alpha);
    size_t packed_size =
        libdeflate_zlib_compress(compressor, filtered, filtered_size, at + CHUNK_HEAD, room);
    libdeflate_free_compressor(compressor);
    at = finish_chunk(at, "IDAT", packed_size);
    *size = (size_t)(finish_chunk(at, "IEND", 0) - file);
    return file;
}

/* Rows go from the bottom up, and the sign of the scale gives the byte order. */
static uint8_t *encode_pfm(pool *memory, const oc_image *image, size_t *size) {
    size_t row_size = (size_t)image->width * sizeof(float);
    uint8_t *file = pool_take(memory, FRAMING_SIZE + row_size * image->height);
    if (!file) return NULL;
    const char *scale = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? "-1.0" : "1.0";
    *size =
        snprintf((char *)file, FRAMING_SIZE, "Pf\n%d %d\n%s\n", image->width, image->height, scale);
    for (int y = 0; y < image->height; y++, *size += row_size)
        memcpy(file + *size, row_of(image, y), row_size);
    return file;
}

/* `file` is NULL if encoding ran out of memory. */
static bool save(const char *path, pool *memory, const uint8_t *file, size_t size,
                 file_error *error) {
    bool ok = file ? output_write(path, file, size, error) : file_fail_memory(error, path);
    pool_destroy(memory);
    return ok;
}

bool picture_write_png(const char *path, const oc_image *image, picture_alpha alpha,
                       file_error *error) {
    size_t size = 0;
    pool *memory = pool_create();
    const uint8_t *file = memory ? encode_png(memory, image, alpha, &size) : NULL;
    return save(path, memory, file, size, error);
}

bool picture_write_pfm(const char *path, const oc_image *image, file_error *error) {
    size_t size = 0;
    pool *memory = pool_create();
    const uint8_t *file = memory ? encode_pfm(memory, image, &size) : NULL;
    return save(path, memory, file, size, error);
}
