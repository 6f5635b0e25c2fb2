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

/* digits * 10^exponent */
typedef struct decimal {
    char digits[KEPT_DIGITS + 1];
    int count;
    long exponent;
} decimal;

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

static const char *gather_digits(const char *at, decimal *number, bool after_point) {
    for (; is_digit(*at); at++) {
        number->exponent -= after_point;
        if (number->count == KEPT_DIGITS)
            number->exponent++;
        else if (number->count > 0 || *at != '0')
            number->digits[number->count++] = *at;
    }
    return at;
}

/* Fortran writes D for E. */
static const char *gather_exponent(const char *at, decimal *number) {
    if (*at != 'e' && *at != 'E' && *at != 'd' && *at != 'D') return at;
    bool negative = false;
    const char *end = read_sign(at + 1, &negative);
    if (!is_digit(*end)) return at;
    long exponent = 0;
    for (; is_digit(*end); end++)
        if (exponent < HUGE_EXPONENT) exponent = exponent * 10 + (*end - '0');
    number->exponent += negative ? -exponent : exponent;
    return end;
}

/* Clinger's shortcut again, in long double, which takes the 17 digits that many exporters write.
 * Rounding twice can only go wrong if the first result lies halfway between two doubles. */
static bool convert_quickly(const decimal *number, double *value) {
    static const long double powers_of_ten[MAX_EXACT_POWER + 1] = {
        1e0L,  1e1L,  1e2L,  1e3L,  1e4L,  1e5L,  1e6L,  1e7L,  1e8L,  1e9L,
        1e10L, 1e11L, 1e12L, 1e13L, 1e14L, 1e15L, 1e16L, 1e17L, 1e18L, 1e19L,
        1e20L, 1e21L, 1e22L, 1e23L, 1e24L, 1e25L, 1e26L, 1e27L};
    long power = labs(number->exponent);
    if (LDBL_MANT_DIG < 64 || number->count > WORD_DIGITS || power > MAX_EXACT_POWER) return false;

    uint64_t digits = 0;
    read_digits(number->digits, &digits);
    long double wide = number->exponent < 0 ? (long double)digits / powers_of_ten[power]
                                            : (long double)digits * powers_of_ten[power];
    *value = (double)wide;
    long double mirrored = wide + (wide - *value);
    return mirrored == wide || mirrored != (double)mirrored;
}

static double convert(const decimal *number) {
    double value = 0;
    if (number->count == 0 || convert_quickly(number, &value)) return value;
    char text[2 * KEPT_DIGITS]; /* with no decimal point, the locale does not matter */
    snprintf(text, sizeof text, "%se%ld", number->digits, number->exponent);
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
    decimal number = {0};
    at = gather_digits(start, &number, false);
    bool has_digits = at > start;
    if (*at == '.' || (*at == ',' && is_digit(at[1]))) {
        has_digits |= is_digit(at[1]);
        at = gather_digits(at + 1, &number, true);
    }
    at = gather_exponent(at, &number);
    at += *at == ','; /* as in "v 1.0, 2.0, 3.0" */
    if (has_digits && ends_word(*at)) {
        *value = negative ? -convert(&number) : convert(&number);
        return at;
    }

    while (!ends_word(*at)) at++;
    *value = NAN;
    return names_no_number(start, (size_t)(at - start)) ? at : NULL;
}
