/* Rectangles of pixels in any of OpenGL's formats, and conversion between them (3.6, 4.3). */
#ifndef GL_PIXELS_H
#define GL_PIXELS_H

#include "gl/numbers.h"
#include "gl/state/state.h"

/* Formats */

typedef enum gl_aspect { COLOR, DEPTH, STENCIL, ASPECT_COUNT } gl_aspect;
enum { HAS_COLOR = 1 << COLOR, HAS_DEPTH = 1 << DEPTH, HAS_STENCIL = 1 << STENCIL };

typedef enum gl_channel { RED, GREEN, BLUE, ALPHA, ZERO, ONE, LUMINANCE } gl_channel;

typedef struct gl_format {
    GLenum name;
    unsigned aspects;
    int count;
    uint8_t channels[4]; /* what each component of a colour is */
} gl_format;

static inline bool holds_indices(const gl_format *format) {
    return format->name == GL_COLOR_INDEX || format->name == GL_STENCIL_INDEX;
}

typedef struct gl_pixels {
    const gl_format *format;
    const gl_type *type;
    int width, height, depth;
    uint8_t *data; /* the first pixel; NULL: there are none to read or write */
    ptrdiff_t row_stride, image_stride;
    int first_bit; /* for GL_BITMAP, the place of the first pixel in its byte */
    bool lsb_first, swap_bytes;
    GLenum error; /* why the client's description is wrong, for the command to report */
} gl_pixels;

typedef struct gl_buffer gl_buffer;

typedef struct gl_box {
    int x, y, z, width, height, depth;
} gl_box;

static inline gl_box box_of(oc_rect rect) {
    return (gl_box){rect.x, rect.y, 0, rect.width, rect.height, 1};
}

/* Client memory, laid out as `store` says. Only 3 `dimensions` heed its image height and skip. */
gl_pixels gl_client_pixels(const gl_pixel_store *store, int dimensions, gl_box size, GLenum format,
                           GLenum type, const void *data);
/* The same, but if there is a `buffer`, `data` is an offset into it. */
gl_pixels gl_located_pixels(const gl_buffer *buffer, const gl_pixel_store *store, int dimensions,
                            gl_box size, GLenum format, GLenum type, const void *data);
/* Where a command is to pack pixels. */
gl_pixels gl_packed_pixels(gl_context *gl, const gl_pixel_store *store, int dimensions, gl_box size,
                           GLenum format, GLenum type, void *data);
/* What a command is to unpack. A display list being compiled gets its own copy. */
gl_pixels gl_unpacked_pixels(gl_context *gl, int dimensions, gl_box size, GLenum format,
                             GLenum type, const void *data);
gl_pixels gl_plane_pixels(const oc_image *plane);
gl_pixels gl_crop(gl_pixels pixels, gl_box box);
int gl_pixel_size(const gl_pixels *pixels);

static inline uint8_t *pixel_row(const gl_pixels *pixels, int y, int z) {
    return pixels->data + z * pixels->image_stride + y * pixels->row_stride;
}

/* Bit `x` of a row of GL_BITMAP pixels. */
static inline uint8_t bit_mask(const gl_pixels *bitmap, int x) {
    unsigned place = ((unsigned)bitmap->first_bit + x) % 8;
    return 1U << (bitmap->lsb_first ? place : 7 - place);
}

static inline bool get_bit(const gl_pixels *bitmap, const uint8_t *row, int x) {
    return row[((unsigned)bitmap->first_bit + x) / 8] & bit_mask(bitmap, x);
}

static inline void set_bit(const gl_pixels *bitmap, uint8_t *row, int x, bool value) {
    uint8_t *byte = &row[((unsigned)bitmap->first_bit + x) / 8];
    *byte = value ? *byte | bit_mask(bitmap, x) : *byte & ~bit_mask(bitmap, x);
}

/* Pixel transfer */

enum { MAX_PIXEL_MAP = 256, PIXEL_MAP_COUNT = GL_PIXEL_MAP_A_TO_A - GL_PIXEL_MAP_I_TO_I + 1 };

typedef struct gl_pixel_map {
    int size;
    float values[MAX_PIXEL_MAP];
} gl_pixel_map;

/* A run of pixels on their way. A depth or an index is in the first of the four. */
enum { SPAN_LENGTH = 128 };
typedef struct gl_span {
    int count;
    double pixels[SPAN_LENGTH][4];
} gl_span;

/* Whether the pixel transfer state changes values of that aspect. */
bool gl_transfer_is_active(const gl_context *gl, gl_aspect aspect);
void gl_transfer_span(const gl_context *gl, gl_aspect aspect, gl_span *span);
/* Turns colour indices into colours. */
void gl_look_up_indices(const gl_context *gl, gl_span *span);

/* Conversion */

typedef struct gl_conversion {
    gl_aspect aspect;
    const gl_context *transfer; /* whose pixel transfer state applies; NULL: none */
    /* The channel that each of R, G, B and A is taken from, before and after the transfer; NULL:
     * its own. */
    const uint8_t *from_swizzle, *to_swizzle;
    bool sum_luminance; /* luminance is R + G + B rather than R */
} gl_conversion;

/* Converts one aspect of `from` into `to`, which is of the same size. */
void gl_convert(const gl_pixels *from, const gl_pixels *to, gl_conversion how);
/* The common cases, done directly. False if this is not one of them. */
bool gl_convert_quickly(const gl_pixels *from, const gl_pixels *to, const gl_conversion *how);
/* Floats to unsigned integers of so many bits: shorts for up to 16, otherwise ints. */
void gl_depths_to_integers(const void *depths, void *integers, ptrdiff_t count, int bits);

#endif
