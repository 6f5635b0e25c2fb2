#include "scene/image/header.h"

#include <inttypes.h>
#include <outcode/image.h>
#include <stdlib.h>
#include <string.h>

enum { HEAD_SIZE = 32 };

static uint32_t big_endian(const uint8_t *bytes, int size) {
    uint32_t value = 0;
    for (int i = 0; i < size; i++) value = value << 8 | bytes[i];
    return value;
}

static uint32_t little_endian(const uint8_t *bytes, int size) {
    uint32_t value = 0;
    for (int i = size - 1; i >= 0; i--) value = value << 8 | bytes[i];
    return value;
}

static bool read_png(const uint8_t head[HEAD_SIZE], image_header *header) {
    enum { FIRST_CHUNK = 12, WIDTH = 16, HEIGHT = 20, COLOR_TYPE = 25, HAS_COLOR = 2 };
    if (memcmp(head, "\x89PNG", 4) != 0 || memcmp(head + FIRST_CHUNK, "IHDR", 4) != 0) return false;
    *header = (image_header){IMAGE_PNG, big_endian(head + WIDTH, 4), big_endian(head + HEIGHT, 4),
                             .is_grey = !(head[COLOR_TYPE] & HAS_COLOR)};
    return true;
}

static bool read_bmp(const uint8_t head[HEAD_SIZE], image_header *header) {
    enum { INFO_SIZE = 14, WIDTH = 18, OS2_INFO_SIZE = 12 };
    if (memcmp(head, "BM", 2) != 0) return false;
    int field = little_endian(head + INFO_SIZE, 4) == OS2_INFO_SIZE ? 2 : 4;
    int32_t height = (int32_t)little_endian(head + WIDTH + field, field); /* negative: top-down */
    *header = (image_header){IMAGE_BMP, little_endian(head + WIDTH, field), llabs(height)};
    return true;
}

/* TGA has no signature, so its header must merely make sense. */
static bool read_tga(const uint8_t head[HEAD_SIZE], image_header *header) {
    enum { HAS_PALETTE = 1, WIDTH = 12, HEIGHT = 14, HEADER_SIZE = 18, LONGEST_RUN = 128 };
    int type = head[TGA_TYPE] & ~TGA_RUN_LENGTH_CODED, bits = head[TGA_BITS];
    if (head[HAS_PALETTE] > 1 || type < TGA_INDEXED || type > TGA_GREY) return false;
    if (bits != 8 && bits != 15 && bits != 16 && bits != 24 && bits != 32) return false;
    *header = (image_header){IMAGE_TGA, little_endian(head + WIDTH, 2),
                             little_endian(head + HEIGHT, 2), .is_grey = type == TGA_GREY};
    int64_t pixels_size = header->width * header->height * ((bits + 7) / 8);
    header->least_size =
        HEADER_SIZE + pixels_size / (head[TGA_TYPE] & TGA_RUN_LENGTH_CODED ? LONGEST_RUN : 1);
    return true;
}

static bool starts_frame(int marker) {
    enum { FIRST = 0xc0, LAST = 0xcf, HUFFMAN = 0xc4, RESERVED = 0xc8, ARITHMETIC = 0xcc };
    return marker >= FIRST && marker <= LAST && marker != HUFFMAN && marker != RESERVED &&
           marker != ARITHMETIC;
}

/* Steps over the segments before the frame header. Leaves the size 0 if it finds none. */
static bool read_jpeg(const input_file *file, const uint8_t head[HEAD_SIZE], image_header *header) {
    enum { MARK = 0xff, LENGTH = 2, HEIGHT = 5, WIDTH = 7, MAX_STEPS = 1 << 16 };
    enum { FIRST_BARE = 0xd0, LAST_BARE = 0xd9, TEMPORARY = 0x01 }; /* these have no length */
    if (memcmp(head, "\xff\xd8\xff", 3) != 0) return false;
    *header = (image_header){IMAGE_JPEG};

    uint8_t segment[WIDTH + 2];
    file_error ignored;
    uint64_t offset = 2;
    for (int step = 0; step < MAX_STEPS; step++) {
        if (!input_read(file, offset, segment, sizeof segment, &ignored)) break;
        int marker = segment[1];
        bool is_bare = (marker >= FIRST_BARE && marker <= LAST_BARE) || marker <= TEMPORARY;
        if (segment[0] != MARK || marker == MARK || is_bare) {
            offset++;
        } else if (starts_frame(marker)) {
            header->width = big_endian(segment + WIDTH, 2);
            header->height = big_endian(segment + HEIGHT, 2);
            break;
        } else {
            offset += LENGTH + big_endian(segment + LENGTH, 2);
        }
    }
    return true;
}

bool image_read_header(const input_file *file, image_header *header, file_error *error) {
    uint8_t head[HEAD_SIZE] = {0};
    if (!input_read(file, 0, head, file->size < HEAD_SIZE ? file->size : HEAD_SIZE, error))
        return false;
    if (!read_png(head, header) && !read_jpeg(file, head, header) && !read_bmp(head, header) &&
        !read_tga(head, header))
        return file_fail(error, file->path, 0, "is not a PNG, JPEG, TGA or BMP image");

    if (header->width == 0 || header->height == 0)
        return file_fail(error, file->path, 0, "is damaged: it gives no size");
    if (header->width > OC_MAX_IMAGE_SIZE || header->height > OC_MAX_IMAGE_SIZE)
        return file_fail(error, file->path, 0,
                         "is %" PRId64 "x%" PRId64 " pixels, and the limit is %d a side",
                         header->width, header->height, OC_MAX_IMAGE_SIZE);
    if ((int64_t)file->size < header->least_size)
        return file_fail(error, file->path, 0, "is damaged: it ends before its last pixel");
    return true;
}
