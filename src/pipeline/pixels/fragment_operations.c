/* The alpha, stencil and depth tests (OpenGL 1.5, sections 4.1.4 to 4.1.6). */
#include "pipeline/pixels/fragment_stages.h"
#include "pipeline/state/validate.h"

STAGE(test_alpha) {
    const oc_alpha_state *alpha = &pipeline_of(blocks)->alpha;
    const oc_compare test = alpha->compare;
    const vi reference = vi_splat((int32_t)channel_byte(alpha->reference));
    for (int sample = 0, samples = blocks->into->samples; sample < samples; sample++)
        for (ptrdiff_t i = 0, count = blocks->count; i < count; i++)
            blocks->covered[i][sample] &=
                integers_pass(test, color_alpha(blocks->color[i]), reference);
}

WIDE_INLINE vi stencil_result(oc_stencil_op op, vi stored, int32_t reference) {
    if (op == OC_STENCIL_KEEP) return stored;
    if (op == OC_STENCIL_REPLACE) return vi_splat(reference);
    switch (op) {
    case OC_STENCIL_INCREMENT: return vi_min(stored + 1, vi_splat(UINT8_MAX));
    case OC_STENCIL_DECREMENT: return vi_max(stored - 1, vi_splat(0));
    case OC_STENCIL_INVERT: return ~stored;
    case OC_STENCIL_INCREMENT_WRAP: return stored + 1;
    case OC_STENCIL_DECREMENT_WRAP: return stored - 1;
    default: return vi_splat(0);
    }
}

/* Returns the samples that pass both tests. */
WIDE_INLINE vm apply_stencil(const oc_stencil_state *stencil, int32_t *words, vm covered,
                             vm depth_passes) {
    int32_t compared = (uint8_t)~stencil->ignored_bits, written = (uint8_t)~stencil->kept_bits;
    vi stored = vi_load(words);
    vm stencil_passes =
        integers_pass(stencil->compare, vi_splat(stencil->reference & compared), stored & compared);
    vi if_passed =
        vi_select(depth_passes, stencil_result(stencil->pass, stored, stencil->reference),
                  stencil_result(stencil->depth_fail, stored, stencil->reference));
    vi result = vi_select(stencil_passes, if_passed,
                          stencil_result(stencil->fail, stored, stencil->reference));
    vi_store_where(words, covered, bits_select(vi_splat(written), result, stored));
    return covered & stencil_passes & depth_passes;
}

/* Blocks with nothing left are dropped from the batch. */
WIDE_INLINE void test_blocks(batch *blocks, oc_compare test, bool stencils, int samples) {
    const program *drawn = blocks->drawn;
    const oc_pipeline_desc *pipeline = pipeline_of(blocks);

    const bool has_depth = test != OC_ALWAYS, writes = !pipeline->depth.read_only;
    const bool multisampled = samples > 1 && drawn->multisampled;
    const float limits[2] = {drawn->state->view.depth_limits[0],
                             drawn->state->view.depth_limits[1]};
    const oc_stencil_state stencil = pipeline->stencil;
    tile *into = blocks->into;
    const char *records = into->records;
    const position first_block = into->first_block;
    ptrdiff_t kept = 0, passed = 0;

    for (ptrdiff_t i = 0, count = blocks->count; i < count; i++) {
        int32_t place = blocks->places[i], entry = blocks->entries[i];
        const record *shape = in_register(entry_record(records, entry));
        vf centre = centre_depth(shape, position_at(first_block, corner_at(into, place)));
        vm any = vm_splat(false);
#pragma GCC unroll 4
        for (int sample = 0; sample < samples; sample++) {
            int32_t *depths = block_words(into, DEPTH_PLANE, sample, place);
            vf depth = sample_depth(shape, centre, multisampled, sample, limits);
            vm left = has_depth ? floats_pass(test, depth, vf_from_bits(vi_load(depths)))
                                : vm_splat(true);
            if (stencils)
                left = apply_stencil(&stencil, block_words(into, STENCIL_PLANE, sample, place),
                                     blocks->covered[i][sample], left);
            left &= blocks->covered[i][sample];
            if (writes) vi_store_where(depths, left, vf_bits(depth));
            blocks->covered[kept][sample] = left;
            passed += vm_count(left);
            any |= left;
        }
        blocks->places[kept] = place;
        blocks->entries[kept] = entry;
        blocks->color[kept] = blocks->color[i];
        kept += vm_any(any);
    }
    blocks->count = (int)kept;
    into->counts->fragments += (uint64_t)passed;
}

WIDE_INLINE void test_samples(batch *blocks, bool stencils) {
    const oc_compare test = pipeline_of(blocks)->depth.compare;
    if (blocks->into->samples > 1)
        test_blocks(blocks, test, stencils, MAX_SAMPLES);
    else if (test == OC_LESS)
        test_blocks(blocks, OC_LESS, stencils, 1);
    else if (test == OC_LESS_EQUAL)
        test_blocks(blocks, OC_LESS_EQUAL, stencils, 1);
    else
        test_blocks(blocks, test, stencils, 1);
}

STAGE(test_depth) {
    test_samples(blocks, false);
}

STAGE(test_stencil_and_depth) {
    test_samples(blocks, true);
}
