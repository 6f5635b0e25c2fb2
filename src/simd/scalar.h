/* One lane in plain C: the fallback for any CPU, and the definition of each wide operation. */
#include <math.h>

#define LANES 1

typedef float vf;
typedef int32_t vi;
typedef int32_t vm; /* 0 or -1 */

typedef struct vf4 {
    vf x, y, z, w;
} vf4;

/* A vi put in memory, for use as addresses. */
typedef struct lanes {
    int32_t at[LANES];
} lanes;

WIDE_INLINE lanes vi_spill(vi value) {
    return (lanes){{value}};
}

WIDE_INLINE vf vf_splat(float value) {
    return value;
}
WIDE_INLINE vi vi_splat(int32_t value) {
    return value;
}

WIDE_INLINE vi vf_bits(vf value) {
    vi bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

WIDE_INLINE vf vf_from_bits(vi bits) {
    vf value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

WIDE_INLINE vf vi_to_float(vi value) {
    return (float)value;
}
/* To the nearest integer, ties to even. Instruction sets disagree out of range: clamp first. */
WIDE_INLINE vi vf_round(vf value) {
    return (int32_t)lrintf(value);
}
WIDE_INLINE vf vf_floor(vf value) {
    return floorf(value);
}
WIDE_INLINE vf vf_sqrt(vf value) {
    return sqrtf(value);
}
/* If either is NaN, these give b. */
WIDE_INLINE vf vf_min(vf a, vf b) {
    return a < b ? a : b;
}
WIDE_INLINE vf vf_max(vf a, vf b) {
    return a > b ? a : b;
}
WIDE_INLINE vi vi_min(vi a, vi b) {
    return a < b ? a : b;
}
WIDE_INLINE vi vi_max(vi a, vi b) {
    return a > b ? a : b;
}
/* Both shift zeros in. */
WIDE_INLINE vi vi_shift_left(vi value, int count) {
    return (vi)((uint32_t)value << count);
}
WIDE_INLINE vi vi_shift_right(vi value, int count) {
    return (vi)((uint32_t)value >> count);
}

WIDE_INLINE vm vf_less(vf a, vf b) {
    return -(a < b);
}
WIDE_INLINE vm vf_less_equal(vf a, vf b) {
    return -(a <= b);
}
WIDE_INLINE vm vf_equal(vf a, vf b) {
    return -(a == b);
}
WIDE_INLINE vm vi_less(vi a, vi b) {
    return -(a < b);
}
WIDE_INLINE vm vi_equal(vi a, vi b) {
    return -(a == b);
}
WIDE_INLINE vi vi_select(vm mask, vi if_set, vi otherwise) {
    return mask ? if_set : otherwise;
}
/* Bit n stands for lane n. */
WIDE_INLINE unsigned vm_bits(vm mask) {
    return (unsigned)mask & 1;
}
WIDE_INLINE vm vm_from_bits(unsigned bits) {
    return -(vm)(bits & 1);
}

/* Operations on the two 16-bit halves of each lane. */

WIDE_INLINE vi join_halves(uint32_t low, uint32_t high) {
    return (vi)((low & 0xffff) | (high & 0xffff) << 16);
}
WIDE_INLINE uint32_t low_half(vi value) {
    return (uint32_t)value & 0xffff;
}
WIDE_INLINE uint32_t high_half(vi value) {
    return (uint32_t)value >> 16;
}
WIDE_INLINE int32_t signed_low_half(vi value) {
    return (int16_t)value;
}

WIDE_INLINE vi halves_add(vi a, vi b) {
    return join_halves(low_half(a) + low_half(b), high_half(a) + high_half(b));
}
WIDE_INLINE vi halves_subtract(vi a, vi b) {
    return join_halves(low_half(a) - low_half(b), high_half(a) - high_half(b));
}
WIDE_INLINE vi halves_multiply(vi a, vi b) {
    return join_halves(low_half(a) * low_half(b), high_half(a) * high_half(b));
}
WIDE_INLINE vi halves_high_bytes(vi value) {
    return (value >> 8) & 0x00ff00ff;
}

/* The top 16 bits of the unsigned products. */
WIDE_INLINE vi halves_multiply_high(vi a, vi b) {
    return join_halves(low_half(a) * low_half(b) >> 16, high_half(a) * high_half(b) >> 16);
}

/* value * fraction / 2^15, rounded, for |value| < 2^13 and 0 <= fraction < 2^15. */
WIDE_INLINE vi halves_scale(vi value, vi fraction) {
    return join_halves(
        (uint32_t)((signed_low_half(value) * signed_low_half(fraction) + 0x4000) >> 15),
        (uint32_t)(((value >> 16) * (fraction >> 16) + 0x4000) >> 15));
}

/* The sum of the two signed products, in 32 bits. */
WIDE_INLINE vi halves_dot(vi a, vi b) {
    return signed_low_half(a) * signed_low_half(b) + (a >> 16) * (b >> 16);
}

/* Operations on the four bytes of each lane. Both saturate. */

WIDE_INLINE vi bytes_subtract(vi a, vi b) {
    vi result = 0;
    for (int shift = 0; shift < 32; shift += 8)
        result |= vi_shift_left(vi_max((a >> shift & 255) - (b >> shift & 255), 0), shift);
    return result;
}

WIDE_INLINE vi bytes_add(vi a, vi b) {
    return ~bytes_subtract(~a, b);
}

/* Rounds four values of at most 255 into the bytes, lowest first. Below zero or NaN gives 0. */
WIDE_INLINE vi bytes_pack(vf4 values) {
    return vf_round(vf_max(values.x, 0)) | vf_round(vf_max(values.y, 0)) << 8 |
           vf_round(vf_max(values.z, 0)) << 16 | vi_shift_left(vf_round(vf_max(values.w, 0)), 24);
}

/* Memory. A record is four floats; offsets and strides count bytes. */

WIDE_INLINE vi vi_gather(const void *base, const lanes *offsets) {
    vi value;
    memcpy(&value, (const char *)base + offsets->at[0], sizeof value);
    return value;
}

/* The word at each offset, and the word after it. */
WIDE_INLINE void vi_gather_pairs(const void *base, const lanes *offsets, vi *first, vi *second) {
    *first = vi_gather(base, offsets);
    *second = vi_gather((const char *)base + 4, offsets);
}

/* LANES consecutive records, in any order of lanes that vf4_store_records undoes. */
WIDE_INLINE vf4 vf4_load_records(const void *from) {
    vf4 value;
    memcpy(&value, from, sizeof value);
    return value;
}

WIDE_INLINE void vf4_store_records(void *to, vf4 value) {
    memcpy(to, &value, sizeof value);
}

/* The `count` records that follow one another at each offset; up to LONGEST_RUN. */
WIDE_INLINE void vf4_gather_run(const void *base, const lanes *offsets, int count, vf4 *records) {
    memcpy(records, (const char *)base + offsets->at[0], (size_t)count * sizeof *records);
}

/* Lane n goes to the record at to + n * stride. */
WIDE_INLINE void vf4_store_strided(void *to, ptrdiff_t stride, vf4 value) {
    (void)stride;
    vf4_store_records(to, value);
}

/* Each run of four lanes comes from `stride` bytes after the run before it. */
WIDE_INLINE vi vi_load_strided(const void *from, ptrdiff_t stride) {
    (void)stride;
    return vi_gather(from, &(lanes){{0}});
}

/* LANES bytes, one for each lane. */
WIDE_INLINE vi vi_load_bytes(const uint8_t *from) {
    return *from;
}
WIDE_INLINE void vi_store_bytes(uint8_t *to, vi value) {
    *to = (uint8_t)value;
}

/* A store to an aligned address that goes past the caches. oc_cpu_end_streaming makes such stores
 * visible to other threads. */
WIDE_INLINE void vi_stream(void *to, vi value) {
    memcpy(to, &value, sizeof value);
}
