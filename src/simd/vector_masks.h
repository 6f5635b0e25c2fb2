/* Masks held in ordinary vectors, for instruction sets that have no mask registers. */

typedef vi vm;

WIDE_INLINE vm vf_less(vf a, vf b) {
    return a < b;
}
WIDE_INLINE vm vf_less_equal(vf a, vf b) {
    return a <= b;
}
WIDE_INLINE vm vf_equal(vf a, vf b) {
    return a == b;
}
WIDE_INLINE vm vi_less(vi a, vi b) {
    return a < b;
}
WIDE_INLINE vm vi_equal(vi a, vi b) {
    return a == b;
}

WIDE_INLINE vi lane_bits(void) {
    static const int32_t bits[8] = {1, 2, 4, 8, 16, 32, 64, 128};
    vi value;
    memcpy(&value, bits, sizeof value);
    return value;
}

WIDE_INLINE vm vm_from_bits(unsigned bits) {
    return (lane_bits() & (int32_t)bits) == lane_bits();
}
