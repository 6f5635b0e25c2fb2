/* Draw calls: any state and geometry stays inside the target, and gives the same picture on the
 * widest kernels as on the scalar ones. */
#include "fuzz.h"
#include "picture/frames/random_frame.h"

static frame_result draw(oc_context **context, oc_context_desc desc, fuzz_input input) {
    if (!*context) FUZZ_CHECK(oc_context_create(&desc, context) == OC_OK);
    uint8_t flags = fuzz_byte(&input);
    choices from = {.bytes = input.data, .byte_count = input.size, .wild = flags & 1};
    frame_manner manner = {.layout = {flags & 2, flags & 4, flags >> 5}};
    frame_result frame = draw_random_frame(*context, &from, &manner);

    const oc_stats *stats = &frame.stats;
    FUZZ_CHECK(frame.guards_intact);
    FUZZ_CHECK(from.wild || frame.first_error == OC_OK);
    FUZZ_CHECK(stats->submitted ==
               stats->accepted + stats->clipped + stats->rejected + stats->culled);
    return frame;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static oc_context *widest, *scalar;
    frame_result wide = draw(&widest, (oc_context_desc){NULL, 2}, (fuzz_input){data, size});
    frame_result plain = draw(&scalar, (oc_context_desc){"scalar", 1}, (fuzz_input){data, size});
    FUZZ_CHECK(same_frames(&wide, &plain));
    return 0;
}
