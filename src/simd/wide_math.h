/* Vectors and elementary functions over the wide types. libm's results differ between machines,
 * so pow, exp and log are our own, made of exactly rounded operations. */
#ifndef OC_SIMD_WIDE_MATH_H
#define OC_SIMD_WIDE_MATH_H

#include "simd/wide.h"

#include <float.h>

/* A direction, a position, or red, green and blue. */
typedef struct vf3 {
    vf x, y, z;
} vf3;

WIDE_INLINE vf3 vf3_splat(const float value[3]) {
    return (vf3){vf_splat(value[0]), vf_splat(value[1]), vf_splat(value[2])};
}
WIDE_INLINE vf3 vf3_all(vf value) {
    return (vf3){value, value, value};
}
WIDE_INLINE vf3 vf3_add(vf3 a, vf3 b) {
    return (vf3){a.x + b.x, a.y + b.y, a.z + b.z};
}
WIDE_INLINE vf3 vf3_subtract(vf3 a, vf3 b) {
    return (vf3){a.x - b.x, a.y - b.y, a.z - b.z};
}
WIDE_INLINE vf3 vf3_multiply(vf3 a, vf3 b) {
    return (vf3){a.x * b.x, a.y * b.y, a.z * b.z};
}
WIDE_INLINE vf3 vf3_scale(vf3 a, vf factor) {
    return vf3_multiply(a, vf3_all(factor));
}
WIDE_INLINE vf vf3_dot(vf3 a, vf3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}
WIDE_INLINE vf3 vf3_cross(vf3 a, vf3 b) {
    return (vf3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
WIDE_INLINE vf3 vf3_mix(vf3 from, vf3 to, vf share) {
    return vf3_add(from, vf3_scale(vf3_subtract(to, from), share));
}

WIDE_INLINE vf3 vf3_select(vm mask, vf3 if_set, vf3 otherwise) {
    return (vf3){vf_select(mask, if_set.x, otherwise.x), vf_select(mask, if_set.y, otherwise.y),
                 vf_select(mask, if_set.z, otherwise.z)};
}

/* Never zero, so it is safe to divide by. */
WIDE_INLINE vf vf3_length(vf3 a) {
    return vf_sqrt(vf_max(vf3_dot(a, a), vf_splat(FLT_MIN)));
}
/* A zero vector stays zero. */
WIDE_INLINE vf3 vf3_normalize(vf3 a) {
    return vf3_scale(a, 1.0f / vf3_length(a));
}

/* The same four floats in every lane. */
WIDE_INLINE vf4 vf4_splat(const void *floats) {
    const float *value = floats;
    return (vf4){vf_splat(value[0]), vf_splat(value[1]), vf_splat(value[2]), vf_splat(value[3])};
}

WIDE_INLINE vf3 vf4_xyz(vf4 a) {
    return (vf3){a.x, a.y, a.z};
}

/* The dot product with four floats that lie `step` apart. */
WIDE_INLINE vf vf4_dot(vf4 a, const float *b, int step) {
    return (a.x * b[0] + a.y * b[step]) + (a.z * b[2 * step] + a.w * b[3 * step]);
}

/* By a column-major matrix. */
WIDE_INLINE vf4 vf4_transform(const float matrix[16], vf4 a) {
    return (vf4){vf4_dot(a, matrix, 4), vf4_dot(a, matrix + 1, 4), vf4_dot(a, matrix + 2, 4),
                 vf4_dot(a, matrix + 3, 4)};
}

/* For a positive, normal x; off by less than 1e-5. */
WIDE_INLINE vf vf_log2(vf x) {
    /* x = m 2^e with m between sqrt(1/2) and sqrt(2), where the series of atanh converges fast. */
    const int32_t root_half = 0x3f3504f3;
    vi exponent = (vf_bits(x) - root_half) >> 23;
    vf m = vf_from_bits(vf_bits(x) - vi_shift_left(exponent, 23));
    vf t = (m - 1.0f) / (m + 1.0f), t2 = t * t;
    return vi_to_float(exponent) + t * (2.88539008f + t2 * (0.96179669f + t2 * 0.57707802f));
}

/* Off by less than 1 part in 10^4. The exponent is held to +-60, which keeps slow subnormal
 * numbers out of the products that follow. */
WIDE_INLINE vf vf_exp2(vf x) {
    x = vf_clamp(x, -60, 60);
    vi whole = vf_round(x);
    vf f = x - vi_to_float(whole);
    vf power = 1.0f + f * (0.69314718f + f * (0.24022651f + f * (0.05550411f + f * 0.00961813f)));
    return vf_from_bits(vf_bits(power) + vi_shift_left(whole, 23));
}

/* A negative base counts as zero, and 0^0 is 1, as OpenGL's lighting asks. */
WIDE_INLINE vf vf_pow(vf base, vf exponent) {
    return vf_exp2(exponent * vf_log2(vf_max(base, vf_splat(FLT_MIN))));
}

/* The same for a whole exponent from 1 up, by squaring, which is quicker and more exact. The base
 * is held to where the result lies within 2^+-60. */
WIDE_INLINE vf vf_whole_pow(vf base, int exponent) {
    const int32_t one = 127 << 23, reach = (40 << 23) / exponent;
    base = vf_min(vf_max(base, vf_from_bits(vi_splat(one - reach))),
                  vf_from_bits(vi_splat(one + reach)));
    for (; exponent % 2 == 0; exponent >>= 1) base *= base;
    vf power = base;
    while (exponent >>= 1) {
        base *= base;
        if (exponent & 1) power *= base;
    }
    return power;
}

#endif
