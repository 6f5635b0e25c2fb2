/* What clipping does to each primitive that a camera is given, found by tracing the pipeline. The
 * observer and NDC views draw from this. */
#ifndef SCENE_DRAW_VERDICTS_H
#define SCENE_DRAW_VERDICTS_H

#include "scene/draw/shot.h"

enum { VERDICT_COUNT = OC_CULLED + 1 };

/* 0xRRGGBBAA, by oc_verdict. They stay apart for colour-blind readers. */
extern const uint32_t verdict_colors[VERDICT_COUNT];
extern const char *const verdict_names[VERDICT_COUNT];

/* All that the verdicts depend on, beside the stage. */
typedef struct verdict_inputs {
    affine to_eye;
    oc_mat4 projection;
    oc_vec4 clip_planes[OC_MAX_CLIP_PLANES];
    unsigned open_planes;
    oc_cull cull;
    oc_line_clipper line_clipper;
} verdict_inputs;

typedef struct verdicts {
    piece_set sets[VERDICT_COUNT];
    uint64_t counts[VERDICT_COUNT];
    /* What is left of the clipped primitives, in the camera's eye space. */
    LIST(oc_vec3) kept_triangles;
    LIST(oc_vec3) kept_lines; /* the segments, and the outlines of the polygons */

    bool valid;
    verdict_inputs inputs;
} verdicts;

oc_stats verdict_stats(const verdicts *found);
void verdicts_free(verdicts *found);

#endif
