/* Any pixels to any others, a span at a time (3.6.4, 4.3.2). */
#include "gl/raster/pixels.h"

/* Where one component lies in a pixel. */
typedef struct component {
    int offset, size; /* of the number that holds it */
    int shift, bits;
    gl_number_kind kind;
} component;

static component component_of(const gl_type *type, int index) {
    if (!type->packed_count)
        return (component){index * type->size, type->size, 0, 8 * type->size, type->kind};
    if (type->name == GL_FLOAT_32_UNSIGNED_INT_24_8_REV)
        return (component){4 * index, 4, 0, type->bits[index],
                           index ? UNSIGNED_NUMBER : FLOAT_NUMBER};
    int before = 0;
    for (int i = 0; i < index; i++) before += type->bits[i];
    int shift = type->reversed ? before : 8 * type->size - before - type->bits[index];
    return (component){0, type->size, shift, type->bits[index], UNSIGNED_NUMBER};
}

static uint32_t load_word(const uint8_t *address, int size, bool swap) {
    if (size == 1) return *address;
    if (size == 2) {
        uint16_t word;
        memcpy(&word, address, sizeof word);
        return swap ? __builtin_bswap16(word) : word;
    }
    uint32_t word;
    memcpy(&word, address, sizeof word);
    return swap ? __builtin_bswap32(word) : word;
}

static void store_word(uint8_t *address, int size, bool swap, uint32_t word) {
    if (size == 1) {
        *address = word;
    } else if (size == 2) {
        uint16_t half = swap ? __builtin_bswap16(word) : word;
        memcpy(address, &half, sizeof half);
    } else {
        word = swap ? __builtin_bswap32(word) : word;
        memcpy(address, &word, sizeof word);
    }
}

static double number_in(uint32_t word, const component *part) {
    if (part->kind == FLOAT_NUMBER) {
        float number;
        memcpy(&number, &word, sizeof number);
        return number;
    }
    uint32_t top_aligned = word << (32 - part->bits - part->shift);
    if (part->kind == SIGNED_NUMBER) return (int32_t)top_aligned >> (32 - part->bits);
    return top_aligned >> (32 - part->bits);
}

/* A run of pixels in one row. */
typedef struct run {
    const gl_pixels *pixels;
    uint8_t *row;
    int x;
} run;

static void unpack(run from, int index, bool is_index, gl_span *span, int channel) {
    const gl_pixels *pixels = from.pixels;
    if (pixels->type->name == GL_BITMAP) {
        for (int i = 0; i < span->count; i++)
            span->pixels[i][channel] = get_bit(pixels, from.row, from.x + i);
        return;
    }
    component part = component_of(pixels->type, index);
    ptrdiff_t step = gl_pixel_size(pixels);
    const uint8_t *first = from.row + from.x * step + part.offset;
    for (int i = 0; i < span->count; i++) {
        double number =
            number_in(load_word(first + i * step, part.size, pixels->swap_bytes), &part);
        span->pixels[i][channel] = is_index ? number : normalized(number, part.kind, part.bits);
    }
}

static uint32_t word_of(double value, const component *part, bool is_index) {
    if (part->kind == FLOAT_NUMBER) {
        float number = is_index ? value : clamp(value, 0, 1);
        uint32_t word;
        memcpy(&word, &number, sizeof word);
        return word;
    }
    if (!is_index) return (uint32_t)denormalized(clamp(value, 0, 1), part->kind, part->bits);
    return index_bits(value) & UINT32_MAX >> (32 - part->bits + (part->kind == SIGNED_NUMBER));
}

/* The rest of a packed pixel is left as it is. */
static void pack(run to, int index, bool is_index, const gl_span *span, int channel) {
    const gl_pixels *pixels = to.pixels;
    if (pixels->type->name == GL_BITMAP) {
        for (int i = 0; i < span->count; i++)
            set_bit(pixels, to.row, to.x + i, index_bits(span->pixels[i][channel]) & 1);
        return;
    }
    component part = component_of(pixels->type, index);
    ptrdiff_t step = gl_pixel_size(pixels);
    uint32_t others = ~(UINT32_MAX >> (32 - part.bits) << part.shift);
    for (int i = 0; i < span->count; i++) {
        uint8_t *address = to.row + (to.x + i) * step + part.offset;
        uint32_t word = word_of(span->pixels[i][channel], &part, is_index) << part.shift;
        if (part.bits < 8 * part.size)
            word |= load_word(address, part.size, pixels->swap_bytes) & others;
        store_word(address, part.size, pixels->swap_bytes, word);
    }
}

static void swizzle_span(gl_span *span, const uint8_t *swizzle) {
    for (int i = 0; i < span->count; i++) {
        double *pixel = span->pixels[i];
        const double channels[] = {pixel[RED], pixel[GREEN], pixel[BLUE], pixel[ALPHA], 0, 1};
        for (int c = 0; c < 4; c++) pixel[c] = channels[swizzle[c]];
    }
}

static void unpack_colors(run from, const gl_conversion *how, gl_span *span) {
    const gl_format *format = from.pixels->format;
    if (format->name == GL_COLOR_INDEX) {
        unpack(from, 0, true, span, 0);
        gl_look_up_indices(how->transfer, span);
        return;
    }
    for (int i = 0; i < span->count; i++)
        memcpy(span->pixels[i], (double[]){0, 0, 0, 1}, sizeof span->pixels[i]);
    for (int index = 0; index < format->count; index++) {
        int channel = format->channels[index];
        unpack(from, index, false, span, channel == LUMINANCE ? RED : channel);
        if (channel == LUMINANCE) swizzle_span(span, (uint8_t[]){RED, RED, RED, ALPHA});
    }
    if (how->from_swizzle) swizzle_span(span, how->from_swizzle);
    if (how->transfer) gl_transfer_span(how->transfer, COLOR, span);
}

static void pack_colors(run to, const gl_conversion *how, gl_span *span) {
    const gl_format *format = to.pixels->format;
    if (how->to_swizzle) swizzle_span(span, how->to_swizzle);
    for (int i = 0; how->sum_luminance && format->channels[0] == LUMINANCE && i < span->count;
         i++) {
        double *pixel = span->pixels[i];
        pixel[RED] = clamp(pixel[RED], 0, 1) + clamp(pixel[GREEN], 0, 1) + clamp(pixel[BLUE], 0, 1);
    }
    for (int index = 0; index < format->count; index++) {
        int channel = format->channels[index];
        pack(to, index, false, span, channel == LUMINANCE ? RED : channel);
    }
}

static void convert_span(run from, run to, const gl_conversion *how, gl_span *span) {
    if (how->aspect == COLOR) {
        unpack_colors(from, how, span);
        pack_colors(to, how, span);
        return;
    }
    bool is_stencil = how->aspect == STENCIL; /* which comes last, where there are both */
    unpack(from, is_stencil ? from.pixels->format->count - 1 : 0, is_stencil, span, 0);
    if (how->transfer) gl_transfer_span(how->transfer, how->aspect, span);
    pack(to, is_stencil ? to.pixels->format->count - 1 : 0, is_stencil, span, 0);
}

void gl_convert(const gl_pixels *from, const gl_pixels *to, gl_conversion how) {
    if (!from->data || !to->data || to->width == 0) return;
    bool looks_up = how.aspect == COLOR && from->format->name == GL_COLOR_INDEX;
    if (how.transfer && !looks_up && !gl_transfer_is_active(how.transfer, how.aspect))
        how.transfer = NULL;
    if (!how.transfer && gl_convert_quickly(from, to, &how)) return;
    gl_span span;
    for (int z = 0; z < to->depth; z++)
        for (int y = 0; y < to->height; y++)
            for (int x = 0; x < to->width; x += span.count) {
                span.count = min_int(to->width - x, SPAN_LENGTH);
                convert_span((run){from, pixel_row(from, y, z), x},
                             (run){to, pixel_row(to, y, z), x}, &how, &span);
            }
}
