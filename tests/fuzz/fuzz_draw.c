/* Draw calls: any state and geometry stays inside the target, and gives the same picture on the
 * wide kernels as on the scalar ones. */
#include "fuzz.h"
#include "picture/frames/random_frame.h"

enum { CONTEXTS = 4 };

static frame_result draw(oc_context *context, choices from, const frame_manner *manner) {
    frame_result frame = draw_random_frame(context, &from, manner);
    const oc_stats *stats = &frame.stats;
    FUZZ_CHECK(frame.guards_intact);
    FUZZ_CHECK(from.wild || frame.first_error == OC_OK);
    FUZZ_CHECK(stats->submitted ==
               stats->accepted + stats->clipped + stats->rejected + stats->culled);
    return frame;
}

static oc_context *create_context(const char *isa, int threads) {
    oc_context *context;
    FUZZ_CHECK(oc_context_create(&(oc_context_desc){isa, threads}, &context) == OC_OK);
    return context;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static oc_context *scalar, *wide[CONTEXTS];
    if (!scalar) {
        scalar = create_context("scalar", 1);
        wide[0] = create_context(NULL, 2);
        for (int i = 1; i < CONTEXTS; i++) wide[i] = create_context(oc_isa_name(i), 1);
    }
    fuzz_input input = {data, size};
    uint8_t flags = fuzz_byte(&input);
    choices from = {.bytes = input.data, .byte_count = input.size, .wild = flags & 1};
    from.small = !fuzz_seldom(data, size, 32);
    frame_manner manner = {.layout = {flags & 2, flags & 4, flags >> 5}};

    frame_result expected = draw(scalar, from, &manner);
    frame_result drawn = draw(wide[(flags >> 3) % CONTEXTS], from, &manner);
    FUZZ_CHECK(same_frames(&drawn, &expected));
    return 0;
}
