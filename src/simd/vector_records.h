/* Records of four floats, moved 128 bits at a time and transposed. On most CPUs this is several
 * times faster than four gather instructions. Each instruction set supplies, for its LANES / 4
 * quads of lanes:
 *
 *   quads_load(base, offsets, step)   quad n from base + offsets[n * step]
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

WIDE_INLINE vf4 vf4_gather(const void *base, const lanes *offsets) {
    const int32_t *at = offsets->at;
    return quads_transpose((vf4){quads_load(base, at, 4), quads_load(base, at + 1, 4),
                                 quads_load(base, at + 2, 4), quads_load(base, at + 3, 4)});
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
    const int32_t offsets[4] = {0, (int32_t)stride, (int32_t)(2 * stride), (int32_t)(3 * stride)};
    return (vi)quads_load(from, offsets, 1);
}
