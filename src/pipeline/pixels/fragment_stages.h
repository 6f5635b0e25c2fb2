/* The stages that a program lists, and what they share.
 *
 *   coverage_masks.c        scissor_to_viewport, stipple_polygon, stipple_line, drop_samples,
 *                           smooth_edges, alpha_to_coverage, alpha_to_one
 *   shading.c               locate, interpolate_color, run_shader, add_secondary_color, apply_fog,
 *                           write_interpolated_color
 *   texturing_by_blocks.c   sample_plain_texture
 *   texturing.c             sample_any_texture
 *   combiners.c             modulate, combine
 *   fragment_operations.c   test_alpha, test_depth, test_stencil_and_depth
 *   blending.c              write_color, blend_over, blend_by_adding, blend, apply_logic_op */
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

WIDE_INLINE vi block_pixels(const batch *blocks, ptrdiff_t i) {
    return blocks->into->pixels + corner_at(blocks->into, blocks->places[i])->pair;
}

WIDE_INLINE position block_position(const batch *blocks, ptrdiff_t i) {
    return position_at(blocks->into->first_block, corner_at(blocks->into, blocks->places[i]));
}

/* For a batch that is not mixed. Those of programs that are not opaque never are. */
WIDE_INLINE const record *block_record(const batch *blocks, ptrdiff_t i) {
    return entry_record(blocks->into->records, blocks->entries[i]);
}

/* A stage's way to the records. With `mixed` a constant, a loop is compiled for that case alone. */
typedef struct record_reader {
    batch *blocks;
    const char *records;
    bool mixed;
} record_reader;

#define WITH_READER(blocks, function, ...)                                                         \
    ((blocks)->mixed                                                                               \
         ? function((record_reader){blocks, (blocks)->into->records, true}, __VA_ARGS__)           \
         : function((record_reader){blocks, (blocks)->into->records, false}, __VA_ARGS__))

WIDE_INLINE record_reader any_reader(batch *blocks) {
    return (record_reader){blocks, blocks->into->records, blocks->mixed};
}

/* `count` fours of floats from each lane's record. */
WIDE_INLINE void read_record(record_reader from, ptrdiff_t i, size_t offset, int count,
                             vf4 *floats) {
    if (from.mixed) {
        vf4_gather_run(from.records + offset, &from.blocks->records[i], count, floats);
        return;
    }
    const char *start =
        in_register((const char *)entry_record(from.records, from.blocks->entries[i]) + offset);
#pragma GCC unroll 4
    for (int n = 0; n < count; n++) floats[n] = vf4_splat(start + n * sizeof(oc_vec4));
}

WIDE_INLINE size_t varying_offset(int number) {
    return offsetof(record, varyings) + number * sizeof(plane_equation);
}

/* The planes of up to four varyings in a row: x is the value, y and z the gradient. */
WIDE_INLINE void unpack_planes(const vf4 *floats, int count, vf3 *planes) {
    planes[0] = vf4_xyz(floats[0]);
    if (count > 1) planes[1] = (vf3){floats[0].w, floats[1].x, floats[1].y};
    if (count > 2) planes[2] = (vf3){floats[1].z, floats[1].w, floats[2].x};
    if (count > 3) planes[3] = (vf3){floats[2].y, floats[2].z, floats[2].w};
}

WIDE_INLINE void read_planes(record_reader from, ptrdiff_t i, int first, int count, vf3 *planes) {
    vf4 floats[3];
    read_record(from, i, varying_offset(first), (3 * count + 3) / 4, floats);
    unpack_planes(floats, count, planes);
}

/* `origin` is the four floats of a record from origin_x on. */
WIDE_INLINE located locate_position(vf4 origin, position at) {
    /* Lanes outside the shape may be past its horizon. This keeps them finite. */
    const vf least_weight = vf_splat(1e-12f);
    vf dx = at.x - origin.x, dy = at.y - origin.y;
    vf inverse_weight = 1.0f / vf_max(1.0f + (origin.z * dx + origin.w * dy), least_weight);
    return (located){dx * inverse_weight, dy * inverse_weight, inverse_weight};
}

WIDE_INLINE vf change_from_origin(vf3 plane, located at) {
    return plane.y * at.dx + plane.z * at.dy;
}

WIDE_INLINE vf value_at(vf3 plane, located at) {
    return plane.x + change_from_origin(plane, at);
}

WIDE_INLINE vi color_at(const vf3 planes[4], located at) {
    return color_pack(value_at(planes[0], at), value_at(planes[1], at), value_at(planes[2], at),
                      value_at(planes[3], at));
}

/* The stage `locate` must have run. */
WIDE_INLINE void interpolate(record_reader from, ptrdiff_t i, int first, int count, vf *values) {
    vf3 planes[4];
    read_planes(from, i, first, count, planes);
#pragma GCC unroll 4
    for (int n = 0; n < count; n++) values[n] = value_at(planes[n], from.blocks->at[i]);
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
WIDE_INLINE vm passes(oc_compare compare, vm less, vm equal) {
    unsigned bits = compare - OC_NEVER;
    return (less & vm_splat(bits & 1)) | (equal & vm_splat(bits & 2)) |
           (~(less | equal) & vm_splat(bits & 4));
}

/* The commonest comparisons are worth a branch each. */

WIDE_INLINE vm floats_pass(oc_compare compare, vf a, vf b) {
    if (compare == OC_LESS_EQUAL) return vf_less_equal(a, b);
    return compare == OC_LESS ? vf_less(a, b) : passes(compare, vf_less(a, b), vf_equal(a, b));
}

WIDE_INLINE vm integers_pass(oc_compare compare, vi a, vi b) {
    if (compare == OC_ALWAYS) return vm_splat(true);
    return compare == OC_GREATER ? vi_less(b, a) : passes(compare, vi_less(a, b), vi_equal(a, b));
}

#endif
