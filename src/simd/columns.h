/* A column of a matrix as four floats, for work that is done once a draw. */
#ifndef OC_SIMD_COLUMNS_H
#define OC_SIMD_COLUMNS_H

#include <stdint.h>
#include <string.h>

typedef float column __attribute__((vector_size(4 * sizeof(float))));

static inline column column_of(const float matrix[16], int number) {
    column value;
    memcpy(&value, matrix + 4 * number, sizeof value);
    return value;
}

static inline column column_abs(column value) {
    typedef int32_t bits __attribute__((vector_size(sizeof value)));
    return (column)((bits)value & INT32_MAX);
}

#endif
