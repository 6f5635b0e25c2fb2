/* AVX-512 (F, BW, DQ and VL): sixteen lanes. scalar.h explains the operations. */
#include <immintrin.h>

#define LANES 16

#include "vector_types.h"
#include "x86_loads.h"

typedef __mmask16 vm;

WIDE_INLINE unsigned vm_bits(vm mask) {
    return mask;
}
WIDE_INLINE vm vm_from_bits(unsigned bits) {
    return (vm)bits;
}
WIDE_INLINE vm vf_less(vf a, vf b) {
    return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ);
}
WIDE_INLINE vm vf_less_equal(vf a, vf b) {
    return _mm512_cmp_ps_mask(a, b, _CMP_LE_OQ);
}
WIDE_INLINE vm vf_equal(vf a, vf b) {
    return _mm512_cmp_ps_mask(a, b, _CMP_EQ_OQ);
}
WIDE_INLINE vm vi_less(vi a, vi b) {
    return _mm512_cmplt_epi32_mask((__m512i)a, (__m512i)b);
}
WIDE_INLINE vm vi_equal(vi a, vi b) {
    return _mm512_cmpeq_epi32_mask((__m512i)a, (__m512i)b);
}
WIDE_INLINE vi vi_select(vm mask, vi if_set, vi otherwise) {
    return (vi)_mm512_mask_mov_epi32((__m512i)otherwise, mask, (__m512i)if_set);
}
WIDE_INLINE vi vf_round(vf value) {
    return (vi)_mm512_cvtps_epi32(value);
}
WIDE_INLINE vf vf_floor(vf value) {
    return _mm512_floor_ps(value);
}
WIDE_INLINE vf vf_sqrt(vf value) {
    return _mm512_sqrt_ps(value);
}
WIDE_INLINE vf vf_min(vf a, vf b) {
    return _mm512_min_ps(a, b);
}
WIDE_INLINE vf vf_max(vf a, vf b) {
    return _mm512_max_ps(a, b);
}
WIDE_INLINE vi vi_min(vi a, vi b) {
    return (vi)_mm512_min_epi32((__m512i)a, (__m512i)b);
}
WIDE_INLINE vi vi_max(vi a, vi b) {
    return (vi)_mm512_max_epi32((__m512i)a, (__m512i)b);
}
WIDE_INLINE vi halves_multiply_high(vi a, vi b) {
    return (vi)_mm512_mulhi_epu16((__m512i)a, (__m512i)b);
}
WIDE_INLINE vi halves_scale(vi value, vi fraction) {
    return (vi)_mm512_mulhrs_epi16((__m512i)value, (__m512i)fraction);
}
WIDE_INLINE vi halves_dot(vi a, vi b) {
    return (vi)_mm512_madd_epi16((__m512i)a, (__m512i)b);
}
WIDE_INLINE vi bytes_add(vi a, vi b) {
    return (vi)_mm512_adds_epu8((__m512i)a, (__m512i)b);
}
WIDE_INLINE vi bytes_subtract(vi a, vi b) {
    return (vi)_mm512_subs_epu8((__m512i)a, (__m512i)b);
}

#define HAS_COMPRESS
WIDE_INLINE int vi_compress(int32_t *to, vm mask, vi value) {
    /* On Zen, compressing straight into memory is microcoded, and the form that zeroes the other
     * lanes waits for the register's old value. */
    _mm512_storeu_si512(to, _mm512_mask_compress_epi32((__m512i)value, mask, (__m512i)value));
    return __builtin_popcount(mask);
}

WIDE_INLINE vi vi_expand(const int32_t *from, vm mask) {
    return (vi)_mm512_maskz_expand_epi32(mask, _mm512_loadu_si512(from));
}

WIDE_INLINE vi vi_gather(const void *base, const lanes *offsets) {
    const int32_t *at = offsets->at;
    __m256i low = _mm256_setr_m128i(four_words(base, at), four_words(base, at + 4));
    __m256i high = _mm256_setr_m128i(four_words(base, at + 8), four_words(base, at + 12));
    return (vi)_mm512_inserti64x4(_mm512_castsi256_si512(low), high, 1);
}

/* The pairs of the first two lanes in each quad. */
WIDE_INLINE vf eight_pairs(const void *base, const int32_t *at) {
    __m128d quads[4];
#pragma GCC unroll 4
    for (int n = 0; n < 4; n++)
        quads[n] =
            (__m128d)_mm_loadh_pi((__m128)_mm_set_sd(pair_at(base, at, 4 * n)),
                                  (const __m64 *)((const char *)base + offset_at(at, 4 * n + 1)));
    __m512d low = _mm512_castpd256_pd512(_mm256_setr_m128d(quads[0], quads[1]));
    return (vf)_mm512_insertf64x4(low, _mm256_setr_m128d(quads[2], quads[3]), 1);
}

WIDE_INLINE void vi_gather_pairs(const void *base, const lanes *offsets, vi *first, vi *second) {
    vf low = eight_pairs(base, offsets->at), high = eight_pairs(base, offsets->at + 2);
    *first = (vi)_mm512_shuffle_ps(low, high, 0x88);
    *second = (vi)_mm512_shuffle_ps(low, high, 0xdd);
}

WIDE_INLINE vf quads_load(const char *const *addresses, int skip) {
    vf value = _mm512_castps128_ps512(quad_at(addresses[0] + skip));
    value = _mm512_insertf32x4(value, quad_at(addresses[1] + skip), 1);
    value = _mm512_insertf32x4(value, quad_at(addresses[2] + skip), 2);
    return _mm512_insertf32x4(value, quad_at(addresses[3] + skip), 3);
}

WIDE_INLINE void vi_stream(void *to, vi value) {
    _mm512_stream_si512(to, (__m512i)value);
}

#define HAS_BYTES_PICK
WIDE_INLINE vi bytes_pick(vi value, int first, int second, int third, int fourth) {
    return (vi)_mm512_shuffle_epi8((__m512i)value,
                                   (__m512i)byte_choices(first, second, third, fourth));
}

WIDE_INLINE vi bytes_pack(vf4 values) {
    __m512i red_green =
        _mm512_packs_epi32(_mm512_cvtps_epi32(values.x), _mm512_cvtps_epi32(values.y));
    __m512i blue_alpha =
        _mm512_packs_epi32(_mm512_cvtps_epi32(values.z), _mm512_cvtps_epi32(values.w));
    return (vi)_mm512_shuffle_epi8(_mm512_packus_epi16(red_green, blue_alpha),
                                   (__m512i)interleaving());
}

#define HAS_MASK_REGISTERS
WIDE_INLINE void vi_store_where(void *to, vm where, vi value) {
    _mm512_mask_storeu_epi32(to, where, (__m512i)value);
}

WIDE_INLINE vi vi_increment_where(vi value, vm where) {
    return vi_select(where, value + 1, value);
}

#define WINDOW_SIDE 8
WIDE_INLINE __m512i two_rows(__m256i first, __m256i second) {
    return _mm512_inserti64x4(_mm512_castsi256_si512(first), second, 1);
}

WIDE_INLINE void pick_squares(const __m512i rows[4], bool half, vi numbers, vi squares[4]) {
    const vi steps[4] = {vi_splat(0), vi_splat(1), vi_splat(WINDOW_SIDE),
                         vi_splat(WINDOW_SIDE + 1)};
#pragma GCC unroll 4
    for (int n = 0; n < 4; n++) {
        squares[n] = (vi)_mm512_permutex2var_epi32(rows[0], (__m512i)(numbers + steps[n]), rows[1]);
        if (half) continue;
        vm upper = vi_less(vi_splat(31), numbers + steps[n & 2]);
        squares[n] = vi_select(
            upper, (vi)_mm512_permutex2var_epi32(rows[2], (__m512i)(numbers + steps[n]), rows[3]),
            squares[n]);
    }
}

WIDE_INLINE void vi_gather_window(const char *corner, ptrdiff_t stride, bool half, vi numbers,
                                  vi squares[4]) {
    __m512i rows[4];
#pragma GCC unroll 4
    for (int n = 0; n < 4; n++, corner += 2 * stride)
        if (n < 2 || !half)
            rows[n] = two_rows(_mm256_loadu_si256((const __m256i *)corner),
                               _mm256_loadu_si256((const __m256i *)(corner + stride)));
    pick_squares(rows, half, numbers, squares);
}

/* Masked loads touch nothing beyond either end of the row. */
WIDE_INLINE __m256i wrapped_row(const char *row, int left, int width) {
    __mmask8 before_end = (__mmask8)_bzhi_u32(
        UINT8_MAX, (unsigned)(width - left < WINDOW_SIDE ? width - left : WINDOW_SIDE));
    const int32_t *first = (const int32_t *)row + left;
    return _mm256_mask_loadu_epi32(_mm256_maskz_loadu_epi32(before_end, first),
                                   (__mmask8)~before_end, first - width);
}

WIDE_INLINE void vi_gather_wrapped_window(const char *const *starts, int left, int width,
                                          vi numbers, vi squares[4]) {
    __m512i rows[4];
#pragma GCC unroll 4
    for (int n = 0; n < 4; n++)
        rows[n] = two_rows(wrapped_row(starts[2 * n], left, width),
                           wrapped_row(starts[2 * n + 1], left, width));
    pick_squares(rows, false, numbers, squares);
}

WIDE_INLINE void quads_store(char *to, ptrdiff_t stride, vf value) {
    _mm_storeu_ps((float *)to, _mm512_castps512_ps128(value));
    _mm_storeu_ps((float *)(to + stride), _mm512_extractf32x4_ps(value, 1));
    _mm_storeu_ps((float *)(to + 2 * stride), _mm512_extractf32x4_ps(value, 2));
    _mm_storeu_ps((float *)(to + 3 * stride), _mm512_extractf32x4_ps(value, 3));
}

WIDE_INLINE vf4 quads_transpose(vf4 rows) {
    vf a = _mm512_unpacklo_ps(rows.x, rows.y), b = _mm512_unpacklo_ps(rows.z, rows.w);
    vf c = _mm512_unpackhi_ps(rows.x, rows.y), d = _mm512_unpackhi_ps(rows.z, rows.w);
    return (vf4){_mm512_shuffle_ps(a, b, 0x44), _mm512_shuffle_ps(a, b, 0xee),
                 _mm512_shuffle_ps(c, d, 0x44), _mm512_shuffle_ps(c, d, 0xee)};
}

#include "vector_records.h"
