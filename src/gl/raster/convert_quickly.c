/* The conversions that frames spend time in: among bytes and floats, and of depths to integers,
 * with no pixel transfer. */
#include "gl/raster/pixels.h"

/* For each component written: the byte of the source pixel that it takes, or ZERO or ONE. */
typedef struct shuffle {
    int from_size, to_count;
    uint8_t picks[4];
} shuffle;

static const bool is_little_endian = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__;

static bool is_bytes(const gl_pixels *pixels) {
    GLenum in_memory_order =
        is_little_endian ? GL_UNSIGNED_INT_8_8_8_8_REV : GL_UNSIGNED_INT_8_8_8_8;
    return pixels->type->name == GL_UNSIGNED_BYTE ||
           (pixels->type->name == in_memory_order && !pixels->swap_bytes);
}

static bool is_floats(const gl_pixels *pixels) {
    return pixels->type->name == GL_FLOAT && !pixels->swap_bytes;
}

static bool is_wide_unsigned(const gl_pixels *pixels) {
    GLenum type = pixels->type->name;
    return (type == GL_UNSIGNED_INT || type == GL_UNSIGNED_SHORT) && !pixels->swap_bytes;
}

static int through(const uint8_t *swizzle, int channel) {
    return swizzle && channel <= ALPHA ? swizzle[channel] : channel;
}

static shuffle plan_shuffle(const gl_format *from, const gl_format *to, const gl_conversion *how) {
    uint8_t places[] = {ZERO, ZERO, ZERO, ONE, ZERO, ONE};
    for (int i = 0; i < from->count; i++) {
        if (from->channels[i] == LUMINANCE)
            places[RED] = places[GREEN] = places[BLUE] = i;
        else
            places[from->channels[i]] = i;
    }
    shuffle plan = {from->count, to->count};
    for (int i = 0; i < to->count; i++) {
        int channel = to->channels[i] == LUMINANCE ? RED : to->channels[i];
        plan.picks[i] = places[through(how->from_swizzle, through(how->to_swizzle, channel))];
    }
    return plan;
}

static bool starts_with(const shuffle *plan, int first, int second, int third) {
    return plan->to_count >= 3 && plan->picks[0] == first && plan->picks[1] == second &&
           plan->picks[2] == third;
}

/* Between pixels of three and four bytes, a word at a time. A word reaches into the next pixel, so
 * the last one is left. Returns how many were done. */
static inline int shuffle_words(const uint8_t *from, int from_size, uint8_t *to, int to_size,
                                int width, bool exchange, uint32_t opaque) {
    for (int x = 0; x < width - 1; x++) {
        uint32_t word;
        memcpy(&word, from + (ptrdiff_t)x * from_size, sizeof word);
        if (exchange) word = (word & 0xFF00FF00) | (word >> 16 & 0xFF) | (word & 0xFF) << 16;
        word |= opaque;
        memcpy(to + (ptrdiff_t)x * to_size, &word, sizeof word);
    }
    return width - 1;
}

static int shuffle_color_row(const shuffle *plan, const uint8_t *from, uint8_t *to, int width) {
    bool exchange = starts_with(plan, 2, 1, 0);
    if (!is_little_endian || !(exchange || starts_with(plan, 0, 1, 2))) return 0;
    if (plan->to_count == 4 && plan->picks[3] != 3 && plan->picks[3] != ONE) return 0;
    uint32_t opaque = plan->to_count == 4 && plan->picks[3] == ONE ? 0xFF000000 : 0;
    if (plan->from_size == plan->to_count && !exchange && !opaque) {
        memcpy(to, from, (size_t)width * plan->to_count);
        return width;
    }
    /* Constant arguments let the compiler make a tight loop of each. */
    if (plan->from_size == 4 && plan->to_count == 4)
        return shuffle_words(from, 4, to, 4, width, exchange, opaque);
    if (plan->from_size == 4 && !exchange) return shuffle_words(from, 4, to, 3, width, false, 0);
    return shuffle_words(from, plan->from_size, to, plan->to_count, width, exchange, opaque);
}

/* A component at a time, so that each loop is a plain strided copy. */
static void shuffle_row(shuffle plan, const uint8_t *from, uint8_t *to, int width) {
    int done = shuffle_color_row(&plan, from, to, width);
    for (int i = 0; i < plan.to_count; i++) {
        int pick = plan.picks[i];
        if (pick < ZERO)
            for (ptrdiff_t x = done; x < width; x++)
                to[x * plan.to_count + i] = from[x * plan.from_size + pick];
        else
            for (ptrdiff_t x = done; x < width; x++)
                to[x * plan.to_count + i] = pick == ONE ? UINT8_MAX : 0;
    }
}

/* NaN gives 0. */
static float load_fraction(const uint8_t *address) {
    float number;
    memcpy(&number, address, sizeof number);
    number = number > 0 ? number : 0;
    return number < 1 ? number : 1;
}

static void narrow_row(const uint8_t *restrict from, uint8_t *restrict to, ptrdiff_t count) {
    for (ptrdiff_t i = 0; i < count; i++)
        to[i] = (uint8_t)(int)(load_fraction(from + i * sizeof(float)) * UINT8_MAX + 0.5F);
}

static void widen_row(const uint8_t *restrict from, uint8_t *restrict to, ptrdiff_t count) {
    for (ptrdiff_t i = 0; i < count; i++) {
        float number = from[i] / (float)UINT8_MAX;
        memcpy(to + i * sizeof number, &number, sizeof number);
    }
}

static void clamp_row(const uint8_t *restrict from, uint8_t *restrict to, ptrdiff_t count) {
    for (ptrdiff_t i = 0; i < count; i++) {
        float depth = load_fraction(from + i * sizeof depth);
        memcpy(to + i * sizeof depth, &depth, sizeof depth);
    }
}

void gl_depths_to_integers(const void *depths, void *integers, ptrdiff_t count, int bits) {
    const uint8_t *from = depths;
    uint8_t *to = integers;
    double largest = largest_integer(bits);
    for (ptrdiff_t i = 0; i < count; i++) {
        uint32_t word = (uint32_t)(load_fraction(from + i * sizeof(float)) * largest + 0.5);
        uint16_t half = word;
        if (bits > 16)
            memcpy(to + i * sizeof word, &word, sizeof word);
        else
            memcpy(to + i * sizeof half, &half, sizeof half);
    }
}

/* Floats become bytes before the shuffle, or come from bytes after it. */
static void convert_color_row(shuffle plan, const gl_pixels *from, const uint8_t *source,
                              const gl_pixels *to, uint8_t *target) {
    enum { CHUNK = 1024 };
    if (!is_floats(from) && !is_floats(to)) {
        shuffle_row(plan, source, target, to->width);
        return;
    }
    uint8_t bytes[4 * CHUNK];
    for (ptrdiff_t x = 0; x < to->width; x += CHUNK) {
        int count = min_int(to->width - x, CHUNK);
        if (is_floats(from)) {
            narrow_row(source + x * gl_pixel_size(from), bytes, count * plan.from_size);
            shuffle_row(plan, bytes, target + x * plan.to_count, count);
        } else {
            shuffle_row(plan, source + x * plan.from_size, bytes, count);
            widen_row(bytes, target + x * gl_pixel_size(to), count * plan.to_count);
        }
    }
}

static bool is_quick(const gl_pixels *from, const gl_pixels *to, const gl_conversion *how) {
    if (how->aspect == DEPTH) return is_floats(from) && (is_floats(to) || is_wide_unsigned(to));
    if (how->aspect == STENCIL) return is_bytes(from) && is_bytes(to);
    if (how->sum_luminance && to->format->channels[0] == LUMINANCE) return false;
    return is_bytes(from) ? is_bytes(to) || is_floats(to) : is_floats(from) && is_bytes(to);
}

bool gl_convert_quickly(const gl_pixels *from, const gl_pixels *to, const gl_conversion *how) {
    if (!is_quick(from, to, how)) return false;
    shuffle plan = plan_shuffle(from->format, to->format, how);
    for (int z = 0; z < to->depth; z++)
        for (int y = 0; y < to->height; y++) {
            const uint8_t *source = pixel_row(from, y, z);
            uint8_t *target = pixel_row(to, y, z);
            if (how->aspect == DEPTH && is_floats(to))
                clamp_row(source, target, to->width);
            else if (how->aspect == DEPTH)
                gl_depths_to_integers(source, target, to->width, 8 * to->type->size);
            else if (how->aspect == STENCIL)
                memcpy(target, source, to->width);
            else
                convert_color_row(plan, from, source, to, target);
        }
    return true;
}
