/* Numbers, as pixels, vertex arrays and lists of names hold them. */
#ifndef GL_NUMBERS_H
#define GL_NUMBERS_H

#include "gl/common.h"

typedef enum gl_number_kind { UNSIGNED_NUMBER, SIGNED_NUMBER, FLOAT_NUMBER } gl_number_kind;

typedef struct gl_type {
    GLenum name;
    int size; /* bytes of a number, or of a packed pixel; 0 for GL_BITMAP */
    gl_number_kind kind;
    int packed_count; /* components in a packed pixel */
    uint8_t bits[4];  /* of each of them */
    bool reversed;    /* the first has the lowest bits */
} gl_type;

/* NULL if there is no such type. */
const gl_type *gl_find_type(GLenum name);

#define RETURN_AS(type)                                                                            \
    do {                                                                                           \
        type number;                                                                               \
        memcpy(&number, (const uint8_t *)numbers + index * sizeof number, sizeof number);          \
        return number;                                                                             \
    } while (0)

/* One of an array of numbers, which need not be aligned. */
static inline double read_number(GLenum type, const void *numbers, size_t index) {
    switch (type) {
    case GL_BYTE: RETURN_AS(int8_t);
    case GL_UNSIGNED_BYTE: RETURN_AS(uint8_t);
    case GL_SHORT: RETURN_AS(int16_t);
    case GL_UNSIGNED_SHORT: RETURN_AS(uint16_t);
    case GL_INT: RETURN_AS(int32_t);
    case GL_UNSIGNED_INT: RETURN_AS(uint32_t);
    case GL_FLOAT: RETURN_AS(float);
    default: RETURN_AS(double);
    }
}

#undef RETURN_AS

static inline double largest_integer(int bits) {
    return UINT32_MAX >> (32 - min_int(bits, 32));
}

/* Table 2.9: an integer's whole range stands for 0 to 1, or for -1 to 1 if it is signed. */
static inline double normalized(double value, gl_number_kind kind, int bits) {
    double largest = largest_integer(bits);
    if (kind == FLOAT_NUMBER) return value;
    return (kind == SIGNED_NUMBER ? 2 * value + 1 : value) / largest;
}

/* The inverse, to the nearest integer. */
static inline double denormalized(double value, gl_number_kind kind, int bits) {
    double largest = largest_integer(bits);
    if (kind == FLOAT_NUMBER) return value;
    return floor(kind == SIGNED_NUMBER ? value * largest / 2 : value * largest + 0.5);
}

/* The integer part of an index, modulo 2^32. */
static inline uint32_t index_bits(double index) {
    return (uint32_t)(int64_t)floor(clamp(index, -0x1p62, 0x1p62));
}

#endif
