#include "scene/obj/number.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    KEPT_DIGITS = 60,     /* far more than decide a double */
    WORD_DIGITS = 19,     /* fit in 64 bits */
    MAX_EXACT_POWER = 27, /* of ten, in a significand of 64 bits */
    HUGE_EXPONENT = 100000000
};

static bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

static const char *read_sign(const char *at, bool *negative) {
    static const char unicode_minus[] = "\xe2\x88\x92";
    if (at[0] == unicode_minus[0] && strncmp(at, unicode_minus, strlen(unicode_minus)) == 0) {
        *negative = true;
        return at + strlen(unicode_minus);
    }
    *negative = *at == '-';
    return at + (*at == '-' || *at == '+');
}

/* Fortran writes D for E. */
static const char *read_exponent(const char *at, long *value) {
    if (*at != 'e' && *at != 'E' && *at != 'd' && *at != 'D') return at;
    bool negative = false;
    const char *end = read_sign(at + 1, &negative);
    if (!is_digit(*end)) return at;
    long exponent = 0;
    for (; is_digit(*end); end++)
        if (exponent < HUGE_EXPONENT) exponent = exponent * 10 + (*end - '0');
    *value = negative ? -exponent : exponent;
    return end;
}

/* Clinger's shortcut again, in long double, which takes the 17 digits that many exporters write.
 * Rounding twice can only go wrong if the first result lies halfway between two doubles. */
static bool convert_quickly(uint64_t digits, long exponent, double *value) {
    static const long double powers_of_ten[MAX_EXACT_POWER + 1] = {
        1e0L,  1e1L,  1e2L,  1e3L,  1e4L,  1e5L,  1e6L,  1e7L,  1e8L,  1e9L,
        1e10L, 1e11L, 1e12L, 1e13L, 1e14L, 1e15L, 1e16L, 1e17L, 1e18L, 1e19L,
        1e20L, 1e21L, 1e22L, 1e23L, 1e24L, 1e25L, 1e26L, 1e27L};
    long power = labs(exponent);
    if (LDBL_MANT_DIG < 64 || power > MAX_EXACT_POWER) return false;
    long double wide = exponent < 0 ? (long double)digits / powers_of_ten[power]
                                    : (long double)digits * powers_of_ten[power];
    *value = (double)wide;
    long double mirrored = wide + (wide - *value);
    return mirrored == wide || mirrored != (double)mirrored;
}

/* The digits from `at` to `end`, as one whole number, times 10^exponent. */
static double convert_slowly(const char *at, const char *end, long exponent) {
    char text[2 * KEPT_DIGITS] = "0"; /* with no decimal point, the locale does not matter */
    int count = 1;
    for (; at < end; at++) {
        if (!is_digit(*at) || (count == 1 && *at == '0')) continue;
        if (count > KEPT_DIGITS)
            exponent++;
        else
            text[count++] = *at;
    }
    snprintf(text + count, sizeof text - count, "e%ld", exponent);
    return strtod(text, NULL);
}

/* nan, inf and infinity, and Windows' nan(ind), 1.#IND00, 1.#QNAN and 1.#INF. */
static bool names_no_number(const char *word, size_t length) {
    static const char *const whole[] = {"nan", "nanq", "qnan", "inf", "infinity"};
    static const char *const starts[] = {"nan(", "1.#", "1,#"};
    for (size_t i = 0; i < sizeof whole / sizeof *whole; i++)
        if (length == strlen(whole[i]) && strncasecmp(word, whole[i], length) == 0) return true;
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++)
        if (strncasecmp(word, starts[i], strlen(starts[i])) == 0) return true;
    return false;
}

const char *read_unusual_number(const char *at, double *value) {
    bool negative = false;
    const char *start = read_sign(at, &negative);
    uint64_t digits = 0;
    const char *point = read_digits(start, &digits);
    const char *fraction = point + (*point == '.' || *point == ',');
    const char *end = read_digits(fraction, &digits);
    long count = (point - start) + (end - fraction), exponent = 0;
    at = read_exponent(end, &exponent);
    exponent -= end - fraction;
    at += *at == ','; /* as in "v 1.0, 2.0, 3.0" */

    if (count > 0 && ends_word(*at)) {
        for (const char *zero = start; count > WORD_DIGITS && (*zero == '0' || zero == point);
             zero++)
            count -= *zero == '0';
        if (count > WORD_DIGITS || !convert_quickly(digits, exponent, value))
            *value = convert_slowly(start, end, exponent);
        if (negative) *value = -*value;
        return at;
    }

    while (!ends_word(*at)) at++;
    *value = NAN;
    return names_no_number(start, (size_t)(at - start)) ? at : NULL;
}
