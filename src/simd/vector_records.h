/* Records of four floats, moved 128 bits at a time and transposed. On most CPUs this is several
 * times faster than four gather instructions. Each instruction set supplies, for its LANES / 4
 * quads of lanes:
 *
 *   quads_load(addresses, skip)       quad n from addresses[n] + skip
 *   quads_store(to, stride, value)    quad n to `to` + n * stride
 *   quads_transpose(value)            a 4x4 transpose within each quad */

WIDE_INLINE vf4 vf4_load_records(const void *from) {
    vf4 rows;
    memcpy(&rows.x, from, sizeof(vf));
    memcpy(&rows.y, (const char *)from + sizeof(vf), sizeof(vf));
    memcpy(&rows.z, (const char *)from + 2 * sizeof(vf), sizeof(vf));
    memcpy(&rows.w, (const char *)from + 3 * sizeof(vf), sizeof(vf));
    return quads_transpose(rows);
}

WIDE_INLINE void vf4_store_records(void *to, vf4 value) {
    vf4 rows = quads_transpose(value);
    memcpy(to, &rows.x, sizeof(vf));
    memcpy((char *)to + sizeof(vf), &rows.y, sizeof(vf));
    memcpy((char *)to + 2 * sizeof(vf), &rows.z, sizeof(vf));
    memcpy((char *)to + 3 * sizeof(vf), &rows.w, sizeof(vf));
}

WIDE_INLINE void vf4_gather_run(const void *base, const lanes *offsets, int count, vf4 *records) {
    vf rows[4][LONGEST_RUN];
#pragma GCC unroll 4
    for (int row = 0; row < 4; row++) {
        const char *addresses[LANES / 4];
#pragma GCC unroll 4
        for (int quad = 0; quad < LANES / 4; quad++)
            addresses[quad] = (const char *)base + offset_at(offsets->at, 4 * quad + row);
#pragma GCC unroll 4
        for (int n = 0; n < count; n++) rows[row][n] = quads_load(addresses, 16 * n);
    }
#pragma GCC unroll 4
    for (int n = 0; n < count; n++)
        records[n] = quads_transpose((vf4){rows[0][n], rows[1][n], rows[2][n], rows[3][n]});
}

WIDE_INLINE void vf4_store_strided(void *to, ptrdiff_t stride, vf4 value) {
    vf4 rows = quads_transpose(value);
    char *first = to;
    quads_store(first, 4 * stride, rows.x);
    quads_store(first + stride, 4 * stride, rows.y);
    quads_store(first + 2 * stride, 4 * stride, rows.z);
    quads_store(first + 3 * stride, 4 * stride, rows.w);
}

WIDE_INLINE vi vi_load_strided(const void *from, ptrdiff_t stride) {
    const char *addresses[LANES / 4];
#pragma GCC unroll 4
    for (int quad = 0; quad < LANES / 4; quad++)
        addresses[quad] = (const char *)from + quad * stride;
    return (vi)quads_load(addresses, 0);
}
