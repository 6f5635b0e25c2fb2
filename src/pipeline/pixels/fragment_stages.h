/* The stages that a program lists, and what they share.
 *
 *   coverage_masks.c        scissor_to_viewport, stipple_polygon, stipple_line, drop_samples,
 *                           smooth_edges, alpha_to_coverage, alpha_to_one
 *   shading.c               locate, interpolate_color, run_shader, add_secondary_color, apply_fog,
 *                           write_interpolated_color
 *   texturing.c             sample_plain_texture, sample_any_texture
 *   combiners.c             modulate, combine
 *   fragment_operations.c   test_alpha, preview_depth, test_depth, test_stencil_and_depth
 *   blending.c              write_color, blend_over, blend, apply_logic_op */
#ifndef OC_PIPELINE_FRAGMENT_STAGES_H
#define OC_PIPELINE_FRAGMENT_STAGES_H

#include "pipeline/pixels/tile.h"
#include "simd/wide_color.h"
#include "simd/wide_math.h"

typedef void stage_function(batch *blocks, int unit);

#define DECLARE_STAGE(name) stage_function WIDE(name);
FRAGMENT_STAGES(DECLARE_STAGE)

/* Begins the definition of a stage. `unit` means something to those that concern a texture. */
#define STAGE(name) void WIDE(name)(batch * blocks, __attribute__((unused)) int unit)

WIDE_INLINE const oc_pipeline_desc *pipeline_of(const batch *blocks) {
    return &blocks->drawn->state->pipeline;
}

WIDE_INLINE vi block_pixels(const batch *blocks, int i) {
    return blocks->into->pixels + blocks->places[i];
}

/* For a batch that is not mixed. Those of programs that are not opaque never are. */
WIDE_INLINE const record *block_record(const batch *blocks, int i) {
    return entry_record(blocks->into->records, blocks->entries[i]);
}

/* Four floats from each lane's record. */
WIDE_INLINE vf4 record_floats(const batch *blocks, int i, size_t offset) {
    if (blocks->mixed) return vf4_gather(blocks->into->records + offset, &blocks->records[i]);
    return vf4_splat((const char *)block_record(blocks, i) + offset);
}

WIDE_INLINE size_t varying_offset(int number) {
    return offsetof(record, varyings) + number * sizeof(plane_equation);
}

/* These two need the stage `locate` to have run. */

WIDE_INLINE vf varying(const batch *blocks, int i, int number) {
    vf4 plane = record_floats(blocks, i, varying_offset(number));
    return plane.x + (plane.y * blocks->dx[i] + plane.z * blocks->dy[i]);
}

WIDE_INLINE vf3 varying3(const batch *blocks, int i, int first) {
    return (vf3){varying(blocks, i, first), varying(blocks, i, first + 1),
                 varying(blocks, i, first + 2)};
}

/* The pixels that have any sample left. */
WIDE_INLINE vm live_pixels(const batch *blocks, int i) {
    const vm *covered = blocks->covered[i];
    return blocks->into->samples == 1 ? covered[0]
                                      : covered[0] | covered[1] | covered[2] | covered[3];
}

WIDE_INLINE void keep_pixels(batch *blocks, int i, vm kept) {
    for (int sample = 0; sample < blocks->into->samples; sample++)
        blocks->covered[i][sample] &= kept;
}

/* An oc_compare, less OC_NEVER, has a bit each for less, equal and greater. */
typedef struct comparison {
    vm if_less, if_equal, if_greater;
} comparison;

WIDE_INLINE comparison comparison_for(oc_compare compare) {
    unsigned bits = compare - OC_NEVER;
    return (comparison){vm_splat(bits & 1), vm_splat(bits & 2), vm_splat(bits & 4)};
}

WIDE_INLINE vm passes(comparison test, vm less, vm equal) {
    return (less & test.if_less) | (equal & test.if_equal) | (~(less | equal) & test.if_greater);
}
WIDE_INLINE vm floats_pass(comparison test, vf a, vf b) {
    return passes(test, vf_less(a, b), vf_equal(a, b));
}
WIDE_INLINE vm integers_pass(comparison test, vi a, vi b) {
    return passes(test, vi_less(a, b), vi_equal(a, b));
}

WIDE_INLINE void store_where(int32_t *words, vm where, vi value) {
    vi_store(words, vi_select(where, value, vi_load(words)));
}

/* Only the bits in `written` change. */
WIDE_INLINE void store_color(int32_t *words, vm where, vi color, int32_t written) {
    vi stored = vi_load(words);
    vi_store(words, vi_select(where, (color & written) | (stored & ~written), stored));
}

#endif
