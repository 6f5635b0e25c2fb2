/* SSE2: four lanes, on every x86-64 CPU. scalar.h explains the operations. */
#include <emmintrin.h>

#define LANES 4

#include "vector_types.h"

#include "vector_masks.h"
#include "x86_loads.h"

WIDE_INLINE unsigned vm_bits(vm mask) {
    return (unsigned)_mm_movemask_ps((vf)mask);
}
WIDE_INLINE vi vi_select(vm mask, vi if_set, vi otherwise) {
    return (mask & if_set) | (~mask & otherwise);
}
WIDE_INLINE vi vf_round(vf value) {
    return (vi)_mm_cvtps_epi32(value);
}
WIDE_INLINE vf vf_sqrt(vf value) {
    return _mm_sqrt_ps(value);
}
WIDE_INLINE vf vf_min(vf a, vf b) {
    return _mm_min_ps(a, b);
}
WIDE_INLINE vf vf_max(vf a, vf b) {
    return _mm_max_ps(a, b);
}
WIDE_INLINE vi vi_min(vi a, vi b) {
    return vi_select(a < b, a, b);
}
WIDE_INLINE vi vi_max(vi a, vi b) {
    return vi_select(a > b, a, b);
}

WIDE_INLINE vf vf_floor(vf value) {
    vi nearest = vf_round(value);
    vf below = vi_to_float(nearest + (vi_to_float(nearest) > value));
    /* From 2^23 up, every float is whole. */
    return (vf)vi_select((vf)((vi)value & INT32_MAX) < 0x1p23f, (vi)below, (vi)value);
}

WIDE_INLINE vi halves_multiply_high(vi a, vi b) {
    return (vi)_mm_mulhi_epu16((__m128i)a, (__m128i)b);
}

WIDE_INLINE vi halves_scale(vi value, vi fraction) {
    __m128i twice = _mm_mulhi_epi16(_mm_slli_epi16((__m128i)value, 2), (__m128i)fraction);
    return (vi)_mm_srai_epi16(_mm_add_epi16(twice, _mm_set1_epi16(1)), 1);
}

WIDE_INLINE vi halves_dot(vi a, vi b) {
    return (vi)_mm_madd_epi16((__m128i)a, (__m128i)b);
}
WIDE_INLINE vi bytes_add(vi a, vi b) {
    return (vi)_mm_adds_epu8((__m128i)a, (__m128i)b);
}
WIDE_INLINE vi bytes_subtract(vi a, vi b) {
    return (vi)_mm_subs_epu8((__m128i)a, (__m128i)b);
}

WIDE_INLINE vi vi_gather(const void *base, const lanes *offsets) {
    return (vi)four_words(base, offsets->at);
}

WIDE_INLINE void vi_gather_pairs(const void *base, const lanes *offsets, vi *first, vi *second) {
    const int32_t *at = offsets->at;
    vf low = (vf)_mm_setr_pd(pair_at(base, at, 0), pair_at(base, at, 1));
    vf high = (vf)_mm_setr_pd(pair_at(base, at, 2), pair_at(base, at, 3));
    *first = (vi)_mm_shuffle_ps(low, high, 0x88);
    *second = (vi)_mm_shuffle_ps(low, high, 0xdd);
}

WIDE_INLINE vf quads_load(const char *const *addresses, int skip) {
    return quad_at(addresses[0] + skip);
}

WIDE_INLINE void vi_stream(void *to, vi value) {
    _mm_stream_si128(to, (__m128i)value);
}

WIDE_INLINE vi bytes_pack(vf4 values) {
    __m128i red_blue = _mm_packs_epi32(_mm_cvtps_epi32(values.x), _mm_cvtps_epi32(values.z));
    __m128i green_alpha = _mm_packs_epi32(_mm_cvtps_epi32(values.y), _mm_cvtps_epi32(values.w));
    __m128i bytes = _mm_packus_epi16(red_blue, green_alpha);
    __m128i halves = _mm_unpacklo_epi8(bytes, _mm_srli_si128(bytes, 8));
    return (vi)_mm_unpacklo_epi16(halves, _mm_srli_si128(halves, 8));
}

WIDE_INLINE void quads_store(char *to, ptrdiff_t stride, vf value) {
    (void)stride;
    _mm_storeu_ps((float *)to, value);
}

WIDE_INLINE vf4 quads_transpose(vf4 rows) {
    _MM_TRANSPOSE4_PS(rows.x, rows.y, rows.z, rows.w);
    return rows;
}

#include "vector_records.h"
