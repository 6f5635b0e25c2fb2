/* Loads of 128 bits that SSE2, AVX2 and AVX-512 build their gathers from. */

WIDE_INLINE __m128 quad_at(const char *address) {
    return _mm_loadu_ps((const float *)address);
}

WIDE_INLINE __m128i four_words(const void *base, const int32_t *offsets) {
    return _mm_setr_epi32(
        word_at(base, offset_at(offsets, 0)), word_at(base, offset_at(offsets, 1)),
        word_at(base, offset_at(offsets, 2)), word_at(base, offset_at(offsets, 3)));
}

WIDE_INLINE double pair_at(const char *base, const int32_t *offsets, int lane) {
    double pair;
    memcpy(&pair, base + offset_at(offsets, lane), sizeof pair);
    return pair;
}
