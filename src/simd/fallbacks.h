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

/* The reverse; the lanes that are not chosen are zero. May read all LANES. */
WIDE_INLINE vi vi_expand(const int32_t *from, vm mask) {
    int32_t values[LANES];
#pragma GCC unroll 4
    for (int lane = 0; lane < LANES; lane++) {
        values[lane] = *from;
        from += vm_bits(mask) >> lane & 1;
    }
    return vi_select(mask, vi_load(values), vi_splat(0));
}
#endif

#ifndef HAS_MASK_REGISTERS
/* May write the other lanes back as they were. */
WIDE_INLINE void vi_store_where(void *to, vm where, vi value) {
    vi_store(to, vi_select(where, value, vi_load(to)));
}

WIDE_INLINE vi vi_increment_where(vi value, vm where) {
    return value - where;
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

/* Where registers can hold many words, picking from them beats loading each lane's. The side is 0
 * where they cannot, and the functions are then never called. */
#ifndef WINDOW_SIDE
#define WINDOW_SIDE 0

/* From a square window, or if `half` its lower half: the word with each number, counted along rows,
 * the word right of it, and the two above. */
WIDE_INLINE void vi_gather_window(const char *corner, ptrdiff_t stride, bool half, vi numbers,
                                  vi squares[4]) {
    (void)corner, (void)stride, (void)half;
    squares[0] = squares[1] = squares[2] = squares[3] = numbers;
}

/* The same from rows anywhere in memory, each read from word `left` on and then from its start. */
WIDE_INLINE void vi_gather_wrapped_window(const char *const *starts, int left, int width,
                                          vi numbers, vi squares[4]) {
    vi_gather_window(starts[0] + left, width, false, numbers, squares);
}
#endif
