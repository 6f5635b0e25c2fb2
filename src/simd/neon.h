/* NEON on 64-bit Arm: four lanes. scalar.h explains the operations. */
#include <arm_neon.h>

#define LANES 4

#include "vector_types.h"

#include "vector_masks.h"

WIDE_INLINE unsigned vm_bits(vm mask) {
    return vaddvq_u32((uint32x4_t)(mask & lane_bits()));
}
WIDE_INLINE vi vi_select(vm mask, vi if_set, vi otherwise) {
    return (vi)vbslq_s32((uint32x4_t)mask, (int32x4_t)if_set, (int32x4_t)otherwise);
}
WIDE_INLINE vi vf_round(vf value) {
    return (vi)vcvtnq_s32_f32((float32x4_t)value);
}
WIDE_INLINE vf vf_floor(vf value) {
    return (vf)vrndmq_f32((float32x4_t)value);
}
WIDE_INLINE vf vf_sqrt(vf value) {
    return (vf)vsqrtq_f32((float32x4_t)value);
}
/* NEON's own minimum and maximum treat NaN differently. */
WIDE_INLINE vf vf_min(vf a, vf b) {
    return (vf)vi_select(a < b, (vi)a, (vi)b);
}
WIDE_INLINE vf vf_max(vf a, vf b) {
    return (vf)vi_select(a > b, (vi)a, (vi)b);
}
WIDE_INLINE vi vi_min(vi a, vi b) {
    return (vi)vminq_s32((int32x4_t)a, (int32x4_t)b);
}
WIDE_INLINE vi vi_max(vi a, vi b) {
    return (vi)vmaxq_s32((int32x4_t)a, (int32x4_t)b);
}

WIDE_INLINE vi halves_multiply_high(vi a, vi b) {
    uint32x4_t low = vmull_u16(vget_low_u16((uint16x8_t)a), vget_low_u16((uint16x8_t)b));
    uint32x4_t high = vmull_high_u16((uint16x8_t)a, (uint16x8_t)b);
    return (vi)vuzp2q_u16((uint16x8_t)low, (uint16x8_t)high);
}

WIDE_INLINE vi halves_scale(vi value, vi fraction) {
    return (vi)vqrdmulhq_s16((int16x8_t)value, (int16x8_t)fraction);
}

WIDE_INLINE vi halves_dot(vi a, vi b) {
    int32x4_t low = vmull_s16(vget_low_s16((int16x8_t)a), vget_low_s16((int16x8_t)b));
    return (vi)vpaddq_s32(low, vmull_high_s16((int16x8_t)a, (int16x8_t)b));
}

WIDE_INLINE vi bytes_add(vi a, vi b) {
    return (vi)vqaddq_u8((uint8x16_t)a, (uint8x16_t)b);
}
WIDE_INLINE vi bytes_subtract(vi a, vi b) {
    return (vi)vqsubq_u8((uint8x16_t)a, (uint8x16_t)b);
}

WIDE_INLINE vi vi_gather(const void *base, const lanes *offsets) {
    const int32_t *at = offsets->at;
    return (vi){word_at(base, at[0]), word_at(base, at[1]), word_at(base, at[2]),
                word_at(base, at[3])};
}

WIDE_INLINE void vi_gather_pairs(const void *base, const lanes *offsets, vi *first, vi *second) {
    const uint8_t *bytes = base;
    const int32_t *at = offsets->at;
    int32x4_t low = (int32x4_t)vcombine_u8(vld1_u8(bytes + at[0]), vld1_u8(bytes + at[1]));
    int32x4_t high = (int32x4_t)vcombine_u8(vld1_u8(bytes + at[2]), vld1_u8(bytes + at[3]));
    *first = (vi)vuzp1q_s32(low, high);
    *second = (vi)vuzp2q_s32(low, high);
}

WIDE_INLINE vf quads_load(const char *const *addresses, int skip) {
    return (vf)vld1q_u8((const uint8_t *)addresses[0] + skip);
}

WIDE_INLINE void vi_stream(void *to, vi value) {
    memcpy(to, &value, sizeof value);
}

#define HAS_BYTES_PICK
WIDE_INLINE vi bytes_pick(vi value, int first, int second, int third, int fourth) {
    return (vi)vqtbl1q_u8((uint8x16_t)value,
                          (uint8x16_t)byte_choices(first, second, third, fourth));
}

WIDE_INLINE vi bytes_pack(vf4 values) {
    uint16x8_t red_green =
        vqmovun_high_s32(vqmovun_s32((int32x4_t)vf_round(values.x)), (int32x4_t)vf_round(values.y));
    uint16x8_t blue_alpha =
        vqmovun_high_s32(vqmovun_s32((int32x4_t)vf_round(values.z)), (int32x4_t)vf_round(values.w));
    return (vi)vqtbl1q_u8(vqmovn_high_u16(vqmovn_u16(red_green), blue_alpha),
                          (uint8x16_t)interleaving());
}

WIDE_INLINE void quads_store(char *to, ptrdiff_t stride, vf value) {
    (void)stride;
    memcpy(to, &value, sizeof value);
}

WIDE_INLINE vf4 quads_transpose(vf4 rows) {
    float32x4x2_t low = vzipq_f32((float32x4_t)rows.x, (float32x4_t)rows.z);
    float32x4x2_t high = vzipq_f32((float32x4_t)rows.y, (float32x4_t)rows.w);
    float32x4x2_t xy = vzipq_f32(low.val[0], high.val[0]), zw = vzipq_f32(low.val[1], high.val[1]);
    return (vf4){(vf)xy.val[0], (vf)xy.val[1], (vf)zw.val[0], (vf)zw.val[1]};
}

#include "vector_records.h"
