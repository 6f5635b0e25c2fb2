/* The wide types that every kernel is written over. Meson compiles the kernels once for each
 * instruction set, with WIDE_ISA naming it and WIDE_HEADER its header.
 *
 *   vf  LANES floats      + - * / work, also with a plain float on one side
 *   vi  LANES int32_t     + - * & | ^ ~ >> work; overflow wraps
 *   vm  LANES truths      & | ^ ~ work
 *
 * scalar.h is the reference: it says what each operation means. The others give the same bits in
 * every lane, which is why there is no fused multiply-add and no approximate reciprocal. */
#ifndef OC_SIMD_WIDE_H
#define OC_SIMD_WIDE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Inlining turns constant arguments into loops of their own. With sanitizers, compiling all those
 * would take minutes a file. */
#ifdef WIDE_SANITIZED
#define WIDE_INLINE static inline
#else
#define WIDE_INLINE static inline __attribute__((always_inline))
#endif

/* Gives a function or table a name of its own in each instruction set's build. */
#define WIDE(name) WIDE_JOIN(WIDE_ISA, name)
#define WIDE_JOIN(isa, name) WIDE_PASTE(isa, name)
#define WIDE_PASTE(isa, name) oc_##isa##_##name

enum { LONGEST_RUN = 4 };

#include WIDE_HEADER

#define ALL_LANES ((1u << LANES) - 1)

/* Runs the statement that follows with `bit` set to the index of each one in `bits`. */
#define FOR_EACH_BIT(bit, bits)                                                                    \
    for (unsigned bit##_left = (bits), (bit);                                                      \
         bit##_left && ((bit) = (unsigned)__builtin_ctz(bit##_left), true);                        \
         bit##_left &= bit##_left - 1)

WIDE_INLINE vi vi_load(const void *from) {
    vi value;
    memcpy(&value, from, sizeof value);
    return value;
}

WIDE_INLINE void vi_store(void *to, vi value) {
    memcpy(to, &value, sizeof value);
}

/* 0, 1, 2 and so on. */
WIDE_INLINE vi vi_lane_numbers(void) {
    static const int32_t numbers[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return vi_load(numbers);
}

WIDE_INLINE int32_t vi_lane(const vi *value, unsigned lane) {
    int32_t result;
    memcpy(&result, (const char *)value + lane * sizeof result, sizeof result);
    return result;
}

WIDE_INLINE float vf_lane(const vf *value, unsigned lane) {
    float result;
    memcpy(&result, (const char *)value + lane * sizeof result, sizeof result);
    return result;
}

WIDE_INLINE void vi_set_lane(vi *to, unsigned lane, int32_t value) {
    memcpy((char *)to + lane * sizeof value, &value, sizeof value);
}

WIDE_INLINE void vf_set_lane(vf *to, unsigned lane, float value) {
    memcpy((char *)to + lane * sizeof value, &value, sizeof value);
}

/* Makes the compiler work the address out once. On Intel CPUs, an instruction that adds an index
 * register to it costs double. */
WIDE_INLINE const void *in_register(const void *address) {
    __asm__("" : "+r"(address));
    return address;
}

WIDE_INLINE bool vm_any(vm mask) {
    return vm_bits(mask) != 0;
}

WIDE_INLINE int vm_count(vm mask) {
    return __builtin_popcount(vm_bits(mask));
}

WIDE_INLINE vm vm_splat(bool value) {
    return vm_from_bits(value ? ALL_LANES : 0);
}

/* The first `count` lanes; all of them if there are fewer. */
WIDE_INLINE vm vm_first(int count) {
    return vi_less(vi_lane_numbers(), vi_splat(count));
}

WIDE_INLINE vm vi_is_zero(vi value) {
    return vi_equal(value, vi_splat(0));
}

/* Where `value` has any of `bits` set. */
WIDE_INLINE vm vi_has(vi value, int32_t bits) {
    return ~vi_is_zero(value & bits);
}

/* Bit by bit. */
WIDE_INLINE vi bits_select(vi mask, vi if_set, vi otherwise) {
    return ((if_set ^ otherwise) & mask) ^ otherwise;
}

WIDE_INLINE vi vi_abs(vi value) {
    return vi_max(value, -value);
}

WIDE_INLINE vi vi_clamp(vi value, int32_t low, int32_t high) {
    return vi_min(vi_max(value, vi_splat(low)), vi_splat(high));
}

WIDE_INLINE vf vf_select(vm mask, vf if_set, vf otherwise) {
    return vf_from_bits(vi_select(mask, vf_bits(if_set), vf_bits(otherwise)));
}

WIDE_INLINE vf vf_abs(vf value) {
    return vf_from_bits(vf_bits(value) & INT32_MAX);
}

/* NaN becomes `low`. */
WIDE_INLINE vf vf_clamp(vf value, float low, float high) {
    return vf_min(vf_max(value, vf_splat(low)), vf_splat(high));
}

WIDE_INLINE vf vf_saturate(vf value) {
    return vf_clamp(value, 0, 1);
}

WIDE_INLINE vf4 vf4_gather(const void *base, const lanes *offsets) {
    vf4 value;
    vf4_gather_run(base, offsets, 1, &value);
    return value;
}

#include "simd/fallbacks.h"

#endif
