/* Operations that only some instruction sets have a faster way for. */

#ifndef HAS_COMPRESS
/* Writes the chosen lanes one after another and returns their number. May write all LANES. */
WIDE_INLINE int vi_compress(int32_t *to, vm mask, vi value) {
    lanes values = vi_spill(value);
    int count = 0;
#pragma GCC unroll 4
    for (int lane = 0; lane < LANES; lane++) {
        to[count] = values.at[lane];
        count += (int)(vm_bits(mask) >> lane & 1);
    }
    return count;
}
#endif

#ifndef HAS_STORE_WHERE
/* May write the other lanes back as they were. */
WIDE_INLINE void vi_store_where(void *to, vm where, vi value) {
    vi_store(to, vi_select(where, value, vi_load(to)));
}
#endif

#ifndef HAS_IS_BELOW
/* 0 <= value < limit, for a limit that is not negative. */
WIDE_INLINE vm vi_is_below(vi value, int32_t limit) {
    return vi_less(value ^ INT32_MIN, vi_splat(limit ^ INT32_MIN));
}
#endif

#ifndef HAS_ROUND_OR_FAR
/* vf_round, but NaN and what is beyond 2^30 either way give some integer at least that far from 0.
 */
WIDE_INLINE vi vf_round_or_far(vf value) {
    return vf_round(vf_clamp(value, -0x1p30f, 0x1p30f));
}
#endif

enum { ZERO_BYTE = 0x80 };

#ifndef HAS_BYTES_PICK
WIDE_INLINE vi byte_moved(vi value, int from, int to) {
    if (from == ZERO_BYTE) return vi_splat(0);
    return vi_shift_left(vi_shift_right(value, 8 * from) & 255, 8 * to);
}

/* Each lane's bytes, lowest first, become those with these numbers, which are constants. */
WIDE_INLINE vi bytes_pick(vi value, int first, int second, int third, int fourth) {
    vi low = byte_moved(value, first, 0) | byte_moved(value, second, 1);
    if (first == third && second == fourth) return low | vi_shift_left(low, 16);
    return low | byte_moved(value, third, 2) | byte_moved(value, fourth, 3);
}
#endif

/* Where registers can hold a square window of words, picking from them beats loading each lane's.
 * Gives the word with each number, counted along rows, the word right of it, and the two above. */
#ifndef WINDOW_SIDE
#define WINDOW_SIDE 0
WIDE_INLINE void vi_gather_window(const char *corner, ptrdiff_t stride, vi numbers, vi squares[4]) {
    (void)corner, (void)stride;
    squares[0] = squares[1] = squares[2] = squares[3] = numbers;
}
#endif
