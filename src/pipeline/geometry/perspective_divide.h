/* From clip coordinates to normalised device coordinates. */
#ifndef OC_PIPELINE_PERSPECTIVE_DIVIDE_H
#define OC_PIPELINE_PERSPECTIVE_DIVIDE_H

#include "simd/wide.h"

/* The result keeps 1/w in place of w: unlike w, it is linear on the screen. */
WIDE_INLINE vf4 perspective_divide(vf4 clip) {
    vf inverse_w = 1.0f / clip.w;
    return (vf4){clip.x * inverse_w, clip.y * inverse_w, clip.z * inverse_w, inverse_w};
}

#endif
