/* Seeded random numbers, the same on every machine (SplitMix64).
 *
 *     seeded random = {42};
 *     float x = seeded_float(&random, -1, 1);
 *
 * C leaves the order of a call's arguments and an initializer's members open: where compilers must
 * agree, draw one number a statement. */
#ifndef TESTS_SUPPORT_SEEDED_H
#define TESTS_SUPPORT_SEEDED_H

#include <stdbool.h>
#include <stdint.h>

typedef struct seeded {
    uint64_t state;
} seeded;

static inline uint64_t seeded_bits(seeded *random) {
    uint64_t bits = random->state += 0x9e3779b97f4a7c15u;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9u;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111ebu;
    return bits ^ bits >> 31;
}

/* From `low` to `high`, both included. */
static inline int seeded_int(seeded *random, int low, int high) {
    uint64_t count = (uint64_t)((int64_t)high - low + 1);
    return (int)(low + (int64_t)(seeded_bits(random) % count));
}

static inline double seeded_double(seeded *random, double low, double high) {
    return low + (high - low) * ((double)(seeded_bits(random) >> 11) * 0x1p-53);
}

static inline float seeded_float(seeded *random, float low, float high) {
    return (float)seeded_double(random, low, high);
}

static inline bool seeded_one_in(seeded *random, int count) {
    return seeded_int(random, 1, count) == 1;
}

#endif
