/* A program says how one kind of primitive is scanned, and lists the stages that its fragments go
 * through. State is looked at here, once, so that a stage which is off costs nothing. */
#ifndef OC_PIPELINE_PROGRAM_H
#define OC_PIPELINE_PROGRAM_H

#include "pipeline/state/draw_state.h"

/* One less than the number of corners. */
typedef enum shape_kind { POINT_SHAPE, LINE_SHAPE, POLYGON_SHAPE } shape_kind;

typedef enum scan_method {
    SCAN_EDGE_FUNCTIONS,
    SCAN_ACTIVE_EDGES,
    SCAN_DDA,
    SCAN_BRESENHAM
} scan_method;

/* Each names a function of the kernels; fragment_stages.h says what they do. */
// clang-format off
#define FRAGMENT_STAGES(X) \
    X(scissor_to_viewport) X(stipple_polygon) X(stipple_line) X(drop_samples) \
    X(test_depth) X(test_stencil_and_depth) \
    X(locate) X(interpolate_color) X(run_shader) \
    X(sample_plain_texture) X(sample_any_texture) X(modulate) X(combine) \
    X(add_secondary_color) X(apply_fog) \
    X(smooth_edges) X(alpha_to_coverage) X(alpha_to_one) X(test_alpha) \
    X(write_color) X(blend_over) X(blend_by_adding) X(blend) X(apply_logic_op) \
    X(write_interpolated_color)
// clang-format on

#define AS_STAGE_NAME(name) STAGE_##name,
typedef enum stage_name { FRAGMENT_STAGES(AS_STAGE_NAME) } stage_name;

enum { MAX_STAGES = 16 + 2 * OC_MAX_TEXTURES };

/* Values that are linear on the screen, stored after the varyings: the distances from the edges of
 * a smooth shape, then the position along a stippled line. */
enum { SMOOTHING_DISTANCES = 4, MAX_SCREEN_VALUES = SMOOTHING_DISTANCES + 1 };

typedef struct program {
    const draw_state *state;
    int number; /* from 1, in the order of creation */
    shape_kind shape;
    scan_method scan;
    bool multisampled, smooth, stippled;
    /* An opaque program has no stages before shading. Scan conversion tests and writes depth itself
     * and notes which primitive is in front, and the stages run later, on visible pixels only. */
    bool opaque;
    bool steps_along_lines; /* the small ones are scanned by scan_lines.c */
    bool colors;            /* it writes to the colour plane */
    /* Scan conversion removes what is behind the depth plane. If that is the whole test, it also
     * counts what passes and writes depth; if not, it only spares the stages some work. */
    bool scan_removes_hidden, scan_finishes_tests;
    bool only_interpolates_color; /* so a record with a ramp needs no varyings */
    bool has_sloping_ramps;       /* if not, only a shape of one colour gets a ramp */
    bool paints_ramps;            /* scan conversion writes their colour, and no stage runs */
    bool spares_black; /* it adds light, and its textures only modulate: black needs no texels */
    uint32_t written_color_bits;
    unsigned planes_used, planes_written;
    int screen_value_count;
    int record_size; /* in bytes */
    int stage_count;
    struct stage {
        uint8_t name, unit;
    } stages[MAX_STAGES];
} program;

/* In pixels, for a line that is neither smooth nor multisampled. */
static inline int whole_width(const oc_line_state *line) {
    return max_int((int)(line->width + 0.5f), 1);
}

/* The shapes that primitives of that many corners are drawn as, as bits. */
unsigned oc_shapes_drawn(const oc_polygon_state *polygon, int corners);

void oc_program_init(program *made, const draw_state *state, const render_target *target,
                     shape_kind shape, int number);

#endif
