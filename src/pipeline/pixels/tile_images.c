/* Copying between a tile's blocks and the rows of an image. */
#include "pipeline/pixels/tile.h"
#include "pipeline/state/image.h"
#include "simd/wide_color.h"

WIDE_INLINE vi in_format(vi words, oc_format format) {
    return format == OC_BGRA8 ? color_swap_red_blue(words) : words;
}

/* The CPU does not foresee the jump from one row to the next, and a plain store too must first read
 * its cache line. */
enum { ROWS_AHEAD = 8 };

/* For blocks that hang over the edge of the image. */
static vi read_part_of_block(const oc_image *image, int x, int y, int layer) {
    int32_t words[LANES] = {0};
    for (int lane = 0; lane < LANES; lane++) {
        int column = x + lane % BLOCK_WIDTH, row = y + lane / BLOCK_WIDTH;
        if (column < image->width && row < image->height)
            memcpy(&words[lane], image_pixel(image, column, row, layer),
                   (size_t)pixel_size(image->format));
    }
    return vi_load(words);
}

WIDE_INLINE vi read_block(const char *corner, ptrdiff_t stride, oc_format format) {
    if (format != OC_STENCIL8) return vi_load_strided(corner, stride);
    uint8_t bytes[BLOCK_HEIGHT][BLOCK_WIDTH];
#pragma GCC unroll 4
    for (int row = 0; row < BLOCK_HEIGHT; row++)
        memcpy(bytes[row], corner + row * stride, BLOCK_WIDTH);
    return vi_load_bytes((const uint8_t *)bytes);
}

void WIDE(read_image)(const tile *into, const oc_image *given, int layer, int32_t *words) {
    const oc_image image = *given;
    const box area = into->area;
    for (int y = area.bottom; y <= area.top; y += BLOCK_HEIGHT) {
        for (int row = y + ROWS_AHEAD; row < y + ROWS_AHEAD + BLOCK_HEIGHT && row <= area.top;
             row++)
            prefetch_to_read(image_pixel(&image, area.left, row, layer),
                             (size_t)tile_width(into) * pixel_size(image.format));
        for (int x = area.left; x <= area.right; x += BLOCK_WIDTH) {
            bool whole = x + BLOCK_WIDTH <= image.width && y + BLOCK_HEIGHT <= image.height;
            vi block =
                whole ? read_block(image_pixel(&image, x, y, layer), image.stride, image.format)
                      : read_part_of_block(&image, x, y, layer);
            vi_store(words + place_of(x - area.left, y - area.bottom),
                     in_format(block, image.format));
        }
    }
}

/* LANES pixels of a row. */
WIDE_INLINE vi row_pixels(tile_words plane, oc_format format, int x, int y) {
    int offset = place_of(x, y & -BLOCK_HEIGHT) + (y & (BLOCK_HEIGHT - 1)) * BLOCK_WIDTH;
    vi words = plane.words ? vi_load_strided(plane.words + offset, sizeof(vi))
                           : vi_splat((int32_t)plane.constant);
    return in_format(words, format);
}

WIDE_INLINE void store_pixels(void *to, oc_format format, vi pixels) {
    if (format == OC_STENCIL8)
        vi_store_bytes(to, pixels);
    else
        vi_store(to, pixels);
}

/* A picture that is larger than the caches would only push out what is still needed, and a store
 * that goes past them need not read the line first. */
static bool can_stream(const tile *from, const oc_image *image) {
    enum { LEAST_PIXELS = 1 << 20 };
    uintptr_t low_bits =
        (uintptr_t)image->pixels | (uintptr_t)image->stride | (uintptr_t)image->layer_stride;
    return from->pass->finishing && tile_width(from) == TILE_SIZE &&
           image->width * image->height >= LEAST_PIXELS && low_bits % CACHE_LINE == 0;
}

WIDE_INLINE void write_rows(const tile *from, const oc_image *image, int layer, oc_format format,
                            tile_words plane) {
    const int width = tile_width(from), height = tile_height(from), size = pixel_size(format);
    const ptrdiff_t stride = image->stride;
    char *row = image_pixel(image, from->area.left, from->area.bottom, layer);
    if (format != OC_STENCIL8 && can_stream(from, image)) {
        for (int y = 0; y < height; y++, row += stride) {
#pragma GCC unroll 4
            for (int x = 0; x < TILE_SIZE; x += LANES)
                vi_stream(row + x * size, row_pixels(plane, format, x, y));
        }
        return;
    }
    for (int y = 0; y < height; y++, row += stride) {
        if (y + ROWS_AHEAD < height)
            prefetch_to_write(row + ROWS_AHEAD * stride, (size_t)width * size);
        int x = 0;
        for (; x + LANES <= width; x += LANES)
            store_pixels(row + x * size, format, row_pixels(plane, format, x, y));
        if (x == width) continue;
        char last[sizeof(vi)];
        store_pixels(last, format, row_pixels(plane, format, x, y));
        memcpy(row + x * size, last, (size_t)(width - x) * size);
    }
}

void WIDE(write_image)(const tile *from, const oc_image *image, int layer, tile_words plane) {
    switch (image->format) {
    case OC_BGRA8: write_rows(from, image, layer, OC_BGRA8, plane); break;
    case OC_STENCIL8: write_rows(from, image, layer, OC_STENCIL8, plane); break;
    default: write_rows(from, image, layer, OC_RGBA8, plane);
    }
}
