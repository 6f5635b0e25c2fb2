/* Runs the wide operations of one instruction set on plain arrays. */
#ifndef TESTS_PIPELINE_WIDE_PROBE_H
#define TESTS_PIPELINE_WIDE_PROBE_H

#include <stdint.h>

enum { PROBED = 1 << 16 };

typedef struct probe {
    uint32_t first[PROBED], second[PROBED], share[PROBED];
    float base[PROBED], exponent[PROBED];

    uint32_t product[PROBED], mixed[PROBED], lerped[PROBED], sum[PROBED], packed[PROBED];
    float power[PROBED], whole_power[PROBED], floor[PROBED];
} probe;

/* The same for every lane of a vector. */
static inline int probed_whole_exponent(int index) {
    return 1 + index / 16 % 128;
}

typedef void probe_function(probe *values);

#endif
