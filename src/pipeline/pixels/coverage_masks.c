/* Stages that change which samples a fragment covers, or trade coverage for alpha. */
#include "pipeline/pixels/fragment_stages.h"

/* Image-space clipping: the fragments were made, and are now thrown away. */
STAGE(scissor_to_viewport) {
    const box shown = blocks->drawn->state->view.shown;
    for (int i = 0; i < blocks->count; i++) {
        vi x = block_pixels(blocks, i) & 0xffff, y = block_pixels(blocks, i) >> 16;
        vm outside =
            vi_less((x - shown.left) | (shown.right - x) | (y - shown.bottom) | (shown.top - y),
                    vi_splat(0));
        for (int sample = 0; sample < blocks->into->samples; sample++)
            blocks->into->counts->scissored +=
                (uint64_t)vm_count(blocks->covered[i][sample] & outside);
        keep_pixels(blocks, i, ~outside);
    }
}

/* Tiles start at multiples of 32, so the pattern can go by the place in the tile. */
STAGE(stipple_polygon) {
    const uint32_t *pattern = pipeline_of(blocks)->polygon.stipple;
    for (int i = 0; i < blocks->count; i++) {
        int32_t corner = corner_at(blocks->into, blocks->places[i])->pair;
        int x = corner % 32, y = (corner >> 16) % 32;
        unsigned bits = 0;
        for (int row = 0; row < BLOCK_HEIGHT; row++)
            bits |= (pattern[y + row] >> x & ((1u << BLOCK_WIDTH) - 1)) << row * BLOCK_WIDTH;
        keep_pixels(blocks, i, vm_from_bits(bits));
    }
}

WIDE_INLINE vf screen_value(const batch *blocks, int i, int number) {
    const record *shape = block_record(blocks, i);
    const plane_equation *plane = &shape->varyings[blocks->drawn->state->varyings.count + number];
    position at = block_position(blocks, i);
    return plane->value +
           ((at.x - shape->origin_x) * plane->dx + (at.y - shape->origin_y) * plane->dy);
}

STAGE(stipple_line) {
    const oc_line_state *line = &pipeline_of(blocks)->line;
    for (int i = 0; i < blocks->count; i++) {
        vf counter = screen_value(blocks, i, blocks->drawn->screen_value_count - 1);
        vi bit = vf_round(vf_floor((counter + 0.5f) / (float)line->stipple_repeat)) & 15;
        /* Not every instruction set shifts each lane by its own count; all can make 2^n. */
        vi mask = vf_round(vf_from_bits(vi_shift_left(bit + 127, 23)));
        keep_pixels(blocks, i, vi_has(mask, line->stipple));
    }
}

STAGE(drop_samples) {
    for (int i = 0; i < blocks->count; i++)
        FOR_EACH_BIT (sample, pipeline_of(blocks)->multisample.dropped_samples)
            blocks->covered[i][sample] = vm_splat(false);
}

/* How much of each pixel a smooth shape covers, roughly. The setup_*.c say what the values are. */
WIDE_INLINE vf smooth_coverage(shape_kind shape, const vf values[SMOOTHING_DISTANCES]) {
    if (shape == POINT_SHAPE) {
        vf radius = values[2], distance = vf_sqrt(values[0] * values[0] + values[1] * values[1]);
        return vf_saturate(radius + 0.5f - distance) * vf_saturate(2.0f * radius);
    }
    vf inside[SMOOTHING_DISTANCES];
    for (int n = 0; n < SMOOTHING_DISTANCES; n++) inside[n] = vf_saturate(values[n]);
    if (shape == POLYGON_SHAPE) return inside[0] * inside[1] * inside[2];
    return vf_saturate(inside[0] + inside[1] - 1.0f) * vf_saturate(inside[2] + inside[3] - 1.0f);
}

STAGE(smooth_edges) {
    for (int i = 0; i < blocks->count; i++) {
        vf values[SMOOTHING_DISTANCES];
        for (int n = 0; n < SMOOTHING_DISTANCES; n++) values[n] = screen_value(blocks, i, n);
        vi coverage = channel_pack(smooth_coverage(blocks->drawn->shape, values));
        blocks->color[i] = color_multiply(blocks->color[i], vi_shift_left(coverage, 24) | RGB_BITS);
        keep_pixels(blocks, i, ~vi_is_zero(coverage));
    }
}

STAGE(alpha_to_coverage) {
    for (int i = 0; i < blocks->count; i++)
        for (int sample = 0; sample < MAX_SAMPLES; sample++)
            blocks->covered[i][sample] &=
                vi_less(vi_splat(64 * sample + 31), color_alpha(blocks->color[i]));
}

STAGE(alpha_to_one) {
    for (int i = 0; i < blocks->count; i++) blocks->color[i] |= ALPHA_BITS;
}
