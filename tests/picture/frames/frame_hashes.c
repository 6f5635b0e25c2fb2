/* usage: frame_hashes COUNT [FIRST]
 *
 * Prints a line for each of COUNT seeded frames, and names the kernels on stderr. Every build, on
 * every processor, must print the same lines. */
#include "random_frame.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    if (argc < 2) {
        fputs("usage: frame_hashes COUNT [FIRST]\n", stderr);
        return 2;
    }
    oc_context *context;
    oc_status status = oc_context_create(NULL, &context);
    if (status != OC_OK) {
        fprintf(stderr, "frame_hashes: %s\n", oc_status_text(status));
        return 1;
    }
    fprintf(stderr, "kernels: %s\n", oc_context_describe(context).isa);

    int count = atoi(argv[1]), first = argc > 2 ? atoi(argv[2]) : 0;
    for (int seed = first; seed < first + count; seed++) {
        frame_result frame = draw_seeded_frame(context, seed);
        const oc_stats *stats = &frame.stats;
        printf("%d %016" PRIx64 " accepted %" PRIu64 " clipped %" PRIu64 " rejected %" PRIu64
               " culled %" PRIu64 " fragments %" PRIu64 " scissored %" PRIu64 "\n",
               seed, frame.hash, stats->accepted, stats->clipped, stats->rejected, stats->culled,
               stats->fragments, stats->scissored);
    }
    oc_context_destroy(context);
    return 0;
}
