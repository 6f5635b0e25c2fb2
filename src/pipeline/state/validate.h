/* Checks and conversions for the values in descriptors. */
#ifndef OC_PIPELINE_VALIDATE_H
#define OC_PIPELINE_VALIDATE_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

/* For enumerators, counts and masks: is it from 0 to `last`? */
static inline bool up_to(int64_t value, int64_t last) {
    return value >= 0 && value <= last;
}

/* NaN is in no range. */
static inline bool in_range(float value, float low, float high) {
    return value >= low && value <= high;
}

/* Rounds half up, whatever the rounding mode. NaN becomes 0. */
static inline uint32_t channel_byte(float value) {
    return value >= 1 ? 255 : value > 0 ? (uint32_t)((double)value * 255 + 0.5) : 0;
}

/* Red goes in the low byte. */
static inline uint32_t color_word(const float *channels, int count) {
    uint32_t word = 0;
    for (int i = 0; i < count; i++) word |= channel_byte(channels[i]) << 8 * i;
    return word;
}

/* The bits of a colour word that OC_RED and its like stand for. */
static inline uint32_t channel_bits(unsigned channels) {
    uint32_t bits = 0;
    for (int i = 0; i < 4; i++)
        if (channels >> i & 1) bits |= 255u << 8 * i;
    return bits;
}

#endif
