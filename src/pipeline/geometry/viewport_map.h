/* From normalised device coordinates to the window, and onto its grid of subpixels. */
#ifndef OC_PIPELINE_VIEWPORT_MAP_H
#define OC_PIPELINE_VIEWPORT_MAP_H

#include "pipeline/state/draw_state.h"
#include "simd/wide.h"

#include <outcode/scan.h>

WIDE_INLINE vf4 viewport_map(const view_state *view, vf4 ndc) {
    return (vf4){ndc.x * view->scale[0] + view->offset[0], ndc.y * view->scale[1] + view->offset[1],
                 ndc.z * view->scale[2] + view->offset[2], ndc.w};
}

WIDE_INLINE vf within_guard_band(vf coordinate, int margin) {
    return vf_clamp(coordinate, (float)(GUARD_LOW - margin), (float)(GUARD_HIGH + margin));
}

/* The one rounding that coverage depends on. All that follows is exact. */
WIDE_INLINE vi snap(vf coordinate) {
    return vf_round(coordinate * (float)OC_SUBPIXELS);
}

#endif
