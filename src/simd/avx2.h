/* AVX2: eight lanes. scalar.h explains the operations. */
#include <immintrin.h>

#define LANES 8

#include "vector_types.h"

#include "vector_masks.h"
#include "x86_loads.h"

WIDE_INLINE unsigned vm_bits(vm mask) {
    return (unsigned)_mm256_movemask_ps((vf)mask);
}
WIDE_INLINE vi vi_select(vm mask, vi if_set, vi otherwise) {
    return (vi)_mm256_blendv_ps((vf)otherwise, (vf)if_set, (vf)mask);
}
WIDE_INLINE vi vf_round(vf value) {
    return (vi)_mm256_cvtps_epi32(value);
}
WIDE_INLINE vf vf_floor(vf value) {
    return _mm256_floor_ps(value);
}
WIDE_INLINE vf vf_sqrt(vf value) {
    return _mm256_sqrt_ps(value);
}
WIDE_INLINE vf vf_min(vf a, vf b) {
    return _mm256_min_ps(a, b);
}
WIDE_INLINE vf vf_max(vf a, vf b) {
    return _mm256_max_ps(a, b);
}
WIDE_INLINE vi vi_min(vi a, vi b) {
    return (vi)_mm256_min_epi32((__m256i)a, (__m256i)b);
}
WIDE_INLINE vi vi_max(vi a, vi b) {
    return (vi)_mm256_max_epi32((__m256i)a, (__m256i)b);
}
WIDE_INLINE vi halves_multiply_high(vi a, vi b) {
    return (vi)_mm256_mulhi_epu16((__m256i)a, (__m256i)b);
}
WIDE_INLINE vi halves_scale(vi value, vi fraction) {
    return (vi)_mm256_mulhrs_epi16((__m256i)value, (__m256i)fraction);
}
WIDE_INLINE vi halves_dot(vi a, vi b) {
    return (vi)_mm256_madd_epi16((__m256i)a, (__m256i)b);
}
WIDE_INLINE vi bytes_add(vi a, vi b) {
    return (vi)_mm256_adds_epu8((__m256i)a, (__m256i)b);
}
WIDE_INLINE vi bytes_subtract(vi a, vi b) {
    return (vi)_mm256_subs_epu8((__m256i)a, (__m256i)b);
}

WIDE_INLINE vi vi_gather(const void *base, const lanes *offsets) {
    return (vi)_mm256_setr_m128i(four_words(base, offsets->at), four_words(base, offsets->at + 4));
}

/* The pairs of lanes 0, 1, 4 and 5. A broadcast from memory needs no shuffle unit. */
WIDE_INLINE vf four_pairs(const void *base, const int32_t *at) {
    __m256d pairs = _mm256_set1_pd(pair_at(base, at, 0));
    pairs = _mm256_blend_pd(pairs, _mm256_set1_pd(pair_at(base, at, 1)), 2);
    pairs = _mm256_blend_pd(pairs, _mm256_set1_pd(pair_at(base, at, 4)), 4);
    return (vf)_mm256_blend_pd(pairs, _mm256_set1_pd(pair_at(base, at, 5)), 8);
}

WIDE_INLINE void vi_gather_pairs(const void *base, const lanes *offsets, vi *first, vi *second) {
    vf low = four_pairs(base, offsets->at), high = four_pairs(base, offsets->at + 2);
    *first = (vi)_mm256_shuffle_ps(low, high, 0x88);
    *second = (vi)_mm256_shuffle_ps(low, high, 0xdd);
}

WIDE_INLINE vf quads_load(const char *const *addresses, int skip) {
    return _mm256_setr_m128(quad_at(addresses[0] + skip), quad_at(addresses[1] + skip));
}

WIDE_INLINE void vi_stream(void *to, vi value) {
    _mm256_stream_si256(to, (__m256i)value);
}

#define HAS_BYTES_PICK
WIDE_INLINE vi bytes_pick(vi value, int first, int second, int third, int fourth) {
    return (vi)_mm256_shuffle_epi8((__m256i)value,
                                   (__m256i)byte_choices(first, second, third, fourth));
}

WIDE_INLINE vi bytes_pack(vf4 values) {
    __m256i red_green =
        _mm256_packs_epi32(_mm256_cvtps_epi32(values.x), _mm256_cvtps_epi32(values.y));
    __m256i blue_alpha =
        _mm256_packs_epi32(_mm256_cvtps_epi32(values.z), _mm256_cvtps_epi32(values.w));
    return (vi)_mm256_shuffle_epi8(_mm256_packus_epi16(red_green, blue_alpha),
                                   (__m256i)interleaving());
}

#define WINDOW_SIDE 4
WIDE_INLINE void pick_squares(const __m128 rows[4], bool half, vi numbers, vi squares[4]) {
    const vi steps[4] = {vi_splat(0), vi_splat(1), vi_splat(WINDOW_SIDE),
                         vi_splat(WINDOW_SIDE + 1)};
#pragma GCC unroll 4
    for (int n = 0; n < 4; n++) {
        __m256i chosen = (__m256i)(numbers + steps[n]);
        squares[n] = (vi)_mm256_permutevar8x32_ps(_mm256_setr_m128(rows[0], rows[1]), chosen);
        if (half) continue;
        vf upper = _mm256_permutevar8x32_ps(_mm256_setr_m128(rows[2], rows[3]), chosen);
        squares[n] = vi_select(vi_less(vi_splat(7), numbers + steps[n & 2]), (vi)upper, squares[n]);
    }
}

WIDE_INLINE void vi_gather_window(const char *corner, ptrdiff_t stride, bool half, vi numbers,
                                  vi squares[4]) {
    __m128 rows[4];
#pragma GCC unroll 4
    for (int n = 0; n < 4; n++) rows[n] = quad_at(corner + (half ? n % 2 : n) * stride);
    pick_squares(rows, half, numbers, squares);
}

WIDE_INLINE void vi_gather_wrapped_window(const char *const *starts, int left, int width,
                                          vi numbers, vi squares[4]) {
    const int first = left < width - 4 ? left : width - 4;
    const __m128i columns = _mm_add_epi32(_mm_setr_epi32(0, 1, 2, 3), _mm_set1_epi32(left - first));
    const __m128 wrapped = (__m128)_mm_cmpgt_epi32(columns, _mm_set1_epi32(3));
    __m128 rows[4];
#pragma GCC unroll 4
    for (int n = 0; n < 4; n++)
        rows[n] =
            _mm_blendv_ps(_mm_permutevar_ps(quad_at(starts[n] + first * sizeof(int32_t)), columns),
                          _mm_permutevar_ps(quad_at(starts[n]), columns), wrapped);
    pick_squares(rows, false, numbers, squares);
}

#define HAS_COMPRESS
WIDE_INLINE int vi_compress(int32_t *to, vm mask, vi value) {
    /* The lanes to keep of each half come from a table; BMI2's pext is slow on early Zen. */
    static const uint32_t kept_lanes[16] = {0,      0,        0x01,     0x0100,    0x02,   0x0200,
                                            0x0201, 0x020100, 0x03,     0x0300,    0x0301, 0x030100,
                                            0x0302, 0x030200, 0x030201, 0x03020100};
    unsigned bits = vm_bits(mask);
    uint64_t order = kept_lanes[bits & 15] | (uint64_t)(kept_lanes[bits >> 4] + 0x04040404)
                                                 << 8 * __builtin_popcount(bits & 15);
    _mm256_storeu_si256(
        (__m256i *)to,
        _mm256_permutevar8x32_epi32((__m256i)value,
                                    _mm256_cvtepu8_epi32(_mm_cvtsi64_si128((int64_t)order))));
    return __builtin_popcount(bits);
}

WIDE_INLINE vi vi_expand(const int32_t *from, vm mask) {
    /* A byte for each lane, 1 if it is chosen. The product sums the bytes below each. */
    uint64_t spread = vm_bits(mask) * UINT64_C(0x0101010101010101) & UINT64_C(0x8040201008040201);
    uint64_t chosen = (spread + UINT64_C(0x7f7f7f7f7f7f7f7f)) >> 7 & UINT64_C(0x0101010101010101);
    __m128i order = _mm_cvtsi64_si128((int64_t)(chosen * UINT64_C(0x0101010101010100)));
    return mask & (vi)_mm256_permutevar8x32_epi32(_mm256_loadu_si256((const __m256i *)from),
                                                  _mm256_cvtepu8_epi32(order));
}

WIDE_INLINE void quads_store(char *to, ptrdiff_t stride, vf value) {
    _mm256_storeu2_m128((float *)(to + stride), (float *)to, value);
}

WIDE_INLINE vf4 quads_transpose(vf4 rows) {
    vf a = _mm256_unpacklo_ps(rows.x, rows.y), b = _mm256_unpacklo_ps(rows.z, rows.w);
    vf c = _mm256_unpackhi_ps(rows.x, rows.y), d = _mm256_unpackhi_ps(rows.z, rows.w);
    return (vf4){_mm256_shuffle_ps(a, b, 0x44), _mm256_shuffle_ps(a, b, 0xee),
                 _mm256_shuffle_ps(c, d, 0x44), _mm256_shuffle_ps(c, d, 0xee)};
}

#include "vector_records.h"
