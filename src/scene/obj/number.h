/* Reads the numbers that make up nearly all of an OBJ file, correctly rounded and whatever the
 * locale. */
#ifndef SCENE_OBJ_NUMBER_H
#define SCENE_OBJ_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

static inline bool is_blank(char byte) {
    return byte == ' ' || byte == '\t';
}

static inline bool ends_word(char byte) {
    return (unsigned char)byte <= ' ';
}

static inline const char *skip_blanks(const char *at) {
    while (is_blank(*at)) at++;
    return at;
}

/* Appends the digits at `at` to `value`, which may wrap around, and returns their end. The
 * inner loop is unrolled, so that a number takes one jump and not one a digit. */
static inline const char *read_digits(const char *at, uint64_t *value) {
    enum { STRIDE = 8 };
    uint64_t sum = *value;
    for (;; at += STRIDE) {
#pragma GCC unroll 8
        for (int i = 0; i < STRIDE; i++) {
            uint64_t digit = (unsigned char)at[i] - (uint64_t)'0';
            if (digit > 9) {
                *value = sum;
                return at + i;
            }
            sum = sum * 10 + digit;
        }
    }
}

/* Any spelling: exponents, many digits, and the names of NaN and infinity. */
const char *read_unusual_number(const char *at, double *value);

/* Up to this many digits and their power of ten are both exact as doubles, so one division rounds
 * correctly (Clinger, "How to read floating point numbers accurately"). */
enum { EXACT_DIGITS = 15 };

/* Returns the end of the word at `at`, or NULL if it is not a number. */
static inline const char *read_number(const char *at, double *value) {
    static const double powers_of_ten[EXACT_DIGITS + 1] = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    static const double signs[] = {1, -1}; /* a branch on the sign would often be mispredicted */
    bool negative = *at == '-';
    uint64_t digits = 0;
    const char *point = read_digits(at + negative, &digits);
    const char *fraction = point + (*point == '.' || *point == ',');
    const char *end = read_digits(fraction, &digits);

    long count = (point - at - negative) + (end - fraction);
    if (count == 0 || count > EXACT_DIGITS || !ends_word(*end))
        return read_unusual_number(at, value);
    *value = signs[negative] * (double)(int64_t)digits / powers_of_ten[end - fraction];
    return end;
}

#endif
