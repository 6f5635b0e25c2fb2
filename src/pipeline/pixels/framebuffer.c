/* Moving a tile's planes to and from the target. A plane is loaded only when a shape needs it, and
 * a clear of the whole tile is only noted until then. */
#include "pipeline/pixels/tile.h"
#include "pipeline/state/image.h"
#include "simd/wide_color.h"

enum { FLOAT_ONE = 0x3f800000, STREAMED_PIXELS = 1 << 19 };

static int tile_width(const tile *into) {
    return into->area.right - into->area.left + 1;
}
static int tile_height(const tile *into) {
    return into->area.top - into->area.bottom + 1;
}

WIDE_INLINE int pixel_offset(int x, int y) {
    return place_of(x & -BLOCK_WIDTH, y & -BLOCK_HEIGHT) + y % BLOCK_HEIGHT * BLOCK_WIDTH +
           x % BLOCK_WIDTH;
}

static uint32_t *spilled_words(const tile *into, int plane, int sample) {
    return into->pass->target->memory.spills[plane] +
           ((size_t)into->index * into->samples + sample) * TILE_PIXELS;
}

static void fill(const tile *into, int32_t *words, uint32_t value) {
    int count = (tile_height(into) + BLOCK_HEIGHT - 1) / BLOCK_HEIGHT * BLOCK_HEIGHT * TILE_SIZE;
#pragma GCC unroll 4
    for (int i = 0; i < count; i += LANES) vi_store(words + i, vi_splat((int32_t)value));
}

WIDE_INLINE vi in_format(vi words, oc_format format) {
    return format == OC_BGRA8 ? color_swap_red_blue(words) : words;
}

/* For blocks that hang over the edge of the image. */
static vi read_block_slowly(const oc_image *image, int x, int y, int layer) {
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

static void read_image(const tile *into, const oc_image *given, int layer, int32_t *words) {
    const oc_image image = *given;
    const box area = into->area;
    for (int y = area.bottom; y <= area.top; y += BLOCK_HEIGHT) {
        for (int x = area.left; x <= area.right; x += BLOCK_WIDTH) {
            bool whole = x + BLOCK_WIDTH <= image.width && y + BLOCK_HEIGHT <= image.height;
            vi block =
                whole ? read_block(image_pixel(&image, x, y, layer), image.stride, image.format)
                      : read_block_slowly(&image, x, y, layer);
            vi_store(words + place_of(x - area.left, y - area.bottom),
                     in_format(block, image.format));
        }
    }
}

/* With no words, it writes the constant. */
WIDE_INLINE void write_rows(const tile *into, const oc_image *image, int layer, oc_format format,
                            const int32_t *words, uint32_t constant) {
    const int width = tile_width(into), height = tile_height(into), size = pixel_size(format);
    const ptrdiff_t stride = image->stride;
    char *row = image_pixel(image, into->area.left, into->area.bottom, layer);
    for (int y = 0; y < height; y++, row += stride) {
        const int32_t *from = words ? words + pixel_offset(0, y) : NULL;
        for (int x = 0; x < width; x += LANES) {
            vi pixels = in_format(from ? vi_load_strided(from + x * BLOCK_HEIGHT, sizeof(vi))
                                       : vi_splat((int32_t)constant),
                                  format);
            uint8_t tail[sizeof(vi)];
            uint8_t *to = x + LANES <= width ? (uint8_t *)row + x * size : tail;
            if (format == OC_STENCIL8)
                vi_store_bytes(to, pixels);
            else
                vi_store(to, pixels);
            if (to == tail) memcpy(row + x * size, tail, (size_t)(width - x) * size);
        }
    }
}

/* A picture that is larger than the caches would only push out what is still needed, and a store
 * that goes past them need not read the line first. */
static bool can_stream(const tile *into, const oc_image *image) {
    return into->pass->finishing && image->format != OC_STENCIL8 && tile_width(into) == TILE_SIZE &&
           (size_t)image->width * image->height >= STREAMED_PIXELS &&
           ((uintptr_t)image->pixels | (uintptr_t)image->stride | (uintptr_t)image->layer_stride) %
                   CACHE_LINE ==
               0;
}

WIDE_INLINE void stream_rows(const tile *into, const oc_image *image, int layer, oc_format format,
                             const int32_t *words, uint32_t constant) {
    const ptrdiff_t stride = image->stride;
    char *row = image_pixel(image, into->area.left, into->area.bottom, layer);
    for (int y = 0, height = tile_height(into); y < height; y++, row += stride) {
#pragma GCC unroll 4
        for (int x = 0; x < TILE_SIZE; x += LANES)
            vi_stream(row + x * sizeof *words,
                      in_format(words
                                    ? vi_load_strided(words + pixel_offset(0, y) + x * BLOCK_HEIGHT,
                                                      sizeof(vi))
                                    : vi_splat((int32_t)constant),
                                format));
    }
    end_streaming();
}

static void write_image(const tile *into, const oc_image *image, int layer, const int32_t *words,
                        uint32_t constant) {
    if (can_stream(into, image)) {
        if (image->format == OC_BGRA8)
            stream_rows(into, image, layer, OC_BGRA8, words, constant);
        else
            stream_rows(into, image, layer, OC_RGBA8, words, constant);
        return;
    }
    switch (image->format) {
    case OC_BGRA8: write_rows(into, image, layer, OC_BGRA8, words, constant); break;
    case OC_STENCIL8: write_rows(into, image, layer, OC_STENCIL8, words, constant); break;
    default: write_rows(into, image, layer, OC_RGBA8, words, constant);
    }
}

static uint64_t *note_of(const tile *into, int plane) {
    uint64_t *notes = into->pass->target->notes[plane];
    return notes ? notes + into->index : NULL;
}

static void load_plane(tile *into, int plane) {
    const oc_image *image = &into->pass->target->images[plane];
    plane_place place = into->status->places[plane];
    const uint64_t *note = note_of(into, plane);
    for (int sample = 0; sample < into->samples; sample++) {
        int32_t *words = into->planes[plane][sample];
        if (place == CONSTANT)
            fill(into, words, into->status->constants[plane]);
        else if (place == SPILLED)
            memcpy(words, spilled_words(into, plane, sample), TILE_PIXELS * sizeof *words);
        else if (note && *note)
            fill(into, words, (uint32_t)*note);
        else if (image->pixels)
            read_image(into, image, min_int(sample, image->layers - 1), words);
        else
            fill(into, words, plane == DEPTH_PLANE ? FLOAT_ONE : 0);
    }
}

void WIDE(load_planes)(tile *into, unsigned planes) {
    FOR_EACH_BIT (plane, planes & ~into->loaded) load_plane(into, (int)plane);
    into->loaded |= planes;
}

static void clear_part(tile *into, int plane, const clear_command *clear) {
    box area =
        box_move(box_intersect(clear->area, into->area), -into->area.left, -into->area.bottom);
    for (int y = area.bottom & -BLOCK_HEIGHT; y <= area.top; y += BLOCK_HEIGHT) {
        for (int x = area.left & -BLOCK_WIDTH; x <= area.right; x += BLOCK_WIDTH) {
            vi column = lane_x() + x, row = lane_y() + y;
            vi outside = ((column - area.left) | (area.right - column) | (row - area.bottom) |
                          (area.top - row)) >>
                         31;
            vi written = ~outside & (int32_t)clear->written_bits[plane];
            for (int sample = 0; sample < into->samples; sample++) {
                int32_t *words = block_words(into, plane, sample, place_of(x, y));
                vi_store(words,
                         (vi_load(words) & ~written) | (written & (int32_t)clear->values[plane]));
            }
        }
    }
}

void WIDE(clear_tile)(tile *into, const clear_command *clear) {
    if (clear->written_bits[COLOR_PLANE]) WIDE(shade_visible)(into);
    for (int plane = 0; plane < PLANE_COUNT; plane++) {
        unsigned bit = 1u << plane;
        if (clear->written_bits[plane] == UINT32_MAX && box_contains(clear->area, into->area)) {
            into->status->places[plane] = CONSTANT;
            into->status->constants[plane] = clear->values[plane];
            into->loaded &= ~bit;
            into->changed &= ~bit;
        } else if (clear->written_bits[plane]) {
            WIDE(load_planes)(into, bit);
            clear_part(into, plane, clear);
            into->changed |= bit;
        }
    }
}

/* Leaves in the first sample the mean colour, the nearest depth, or the first stencil value. */
static void resolve_samples(tile *into, int plane) {
    int32_t(*samples)[PLANE_WORDS] = into->planes[plane];
    for (int i = 0; i < TILE_PIXELS && plane != STENCIL_PLANE; i += LANES) {
        spread_color sum = {vi_splat(0x00020002), vi_splat(0x00020002)};
        vf nearest = vf_from_bits(vi_load(&samples[0][i]));
#pragma GCC unroll 4
        for (int sample = 0; sample < MAX_SAMPLES; sample++) {
            vi words = vi_load(&samples[sample][i]);
            spread_color color = color_spread(words);
            if (plane == COLOR_PLANE)
                sum = (spread_color){sum.red_blue + color.red_blue,
                                     sum.green_alpha + color.green_alpha};
            else
                nearest = vf_min(vf_from_bits(words), nearest);
        }
        vi mean = color_join(
            (spread_color){sum.red_blue >> 2 & RED_AND_BLUE, sum.green_alpha >> 2 & RED_AND_BLUE});
        vi_store(&samples[0][i], plane == COLOR_PLANE ? mean : vf_bits(nearest));
    }
}

static void put_to_rest(tile *into, int plane) {
    const oc_image *image = &into->pass->target->images[plane];
    bool constant = !(into->changed >> plane & 1) && into->status->places[plane] == CONSTANT;
    uint64_t *note = note_of(into, plane),
             contents = constant ? NOTED_CONSTANT | into->status->constants[plane] : 0;
    bool written = image->pixels && !(constant && note && *note == contents);
    if (written && !constant) {
        WIDE(load_planes)(into, 1u << plane);
        if (image->layers < into->samples) resolve_samples(into, plane);
    }
    if (note) *note = contents;
    for (int layer = 0; written && layer < image->layers; layer++)
        write_image(into, image, layer, constant ? NULL : into->planes[plane][layer],
                    into->status->constants[plane]);
    into->status->places[plane] = AT_REST;
}

void WIDE(store_planes)(tile *into) {
    for (int plane = 0; plane < PLANE_COUNT; plane++) {
        bool changed = into->changed >> plane & 1;
        if (into->pass->finishing ? changed || into->status->places[plane] != AT_REST
                                  : changed && image_holds_plane(into->pass->target, plane)) {
            put_to_rest(into, plane);
        } else if (changed) {
            for (int sample = 0; sample < into->samples; sample++)
                memcpy(spilled_words(into, plane, sample), into->planes[plane][sample],
                       TILE_PIXELS * sizeof(uint32_t));
            into->status->places[plane] = SPILLED;
        }
    }
}
