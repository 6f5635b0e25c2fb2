/* Cohen-Sutherland line clipping.
 *
 * D. Cohen and I. E. Sutherland, 1967, as given in W. M. Newman and R. F. Sproull, Principles of
 * Interactive Computer Graphics, 1973.
 *
 * The outcodes of the ends settle most segments with no arithmetic beyond them. If both are zero,
 * the segment is inside. If they share a bit, it is outside that plane. Otherwise an end that is
 * outside moves onto the plane of its highest bit, and the tests are made again. */
#include "clip/line.h"

static int highest_bit(unsigned outcode) {
    int bit = 0;
    while (outcode >>= 1) bit++;
    return bit;
}

/* The outcode of the point where the segment crosses plane `cut`. It lies between the ends, so it
 * can be outside only the planes that one of them is outside: the `suspects`. */
static unsigned outcode_of_cut(const oc_crossing *crossings, int cut, unsigned suspects) {
    unsigned outcode = 0;
    for (int n = highest_bit(suspects); n >= 0; n--) {
        bool suspect = n != cut && (suspects >> n & 1);
        if (suspect && oc_crossing_is_outside(crossings[cut], crossings[n])) outcode |= 1u << n;
    }
    return outcode;
}

bool oc_cohen_sutherland(const oc_clip_region *region, oc_clip_vertex ends[2], oc_clip_log *log) {
    oc_crossing crossings[OC_MAX_REGION_PLANES];
    unsigned codes[2] = {0, 0};
    for (int n = 0; n < region->count; n++) {
        crossings[n] = oc_cross(region->planes[n], &ends[0], &ends[1]);
        codes[0] |= (unsigned)oc_is_outside(crossings[n].start) << n;
        codes[1] |= (unsigned)oc_is_outside(crossings[n].end) << n;
    }
    OC_LOG_STEP(log, .event = OC_STEP_OUTCODES, .ends = {&ends[0], &ends[1]},
                .outcodes = {codes[0], codes[1]});

    /* Every cut is made on the segment as it was given, so that rounding errors do not add up. */
    oc_clip_vertex cuts[2];
    const oc_clip_vertex *current[2] = {&ends[0], &ends[1]};
    oc_crossing places[2] = {OC_SEGMENT_START, OC_SEGMENT_END};

    /* Each round clears a bit of codes[0] | codes[1] for good, so the loop ends. */
    while (codes[0] | codes[1]) {
        if (codes[0] & codes[1]) {
            OC_LOG_STEP(log, .event = OC_STEP_REJECT_OUTSIDE,
                        .plane = highest_bit(codes[0] & codes[1]),
                        .outcodes = {codes[0], codes[1]});
            return false;
        }
        int end = codes[0] ? 0 : 1;
        int plane = highest_bit(codes[end]);
        places[end] = crossings[plane];
        cuts[end] = oc_crossing_point(places[end], &ends[0], &ends[1]);
        current[end] = &cuts[end];
        codes[end] = outcode_of_cut(crossings, plane, codes[0] | codes[1]);

        oc_count_division(log);
        oc_count_intersection(log);
        OC_LOG_STEP(log, .event = OC_STEP_MOVE_END, .end = end, .plane = plane,
                    .t = oc_crossing_t(places[end]), .point = current[end],
                    .ends = {current[0], current[1]}, .outcodes = {codes[0], codes[1]});
    }

    for (int end = 0; end < 2; end++)
        if (places[end].plane) oc_replace_end(region, &ends[end], current[end]);
    OC_LOG_STEP(log, .event = OC_STEP_ACCEPT, .ends = {&ends[0], &ends[1]},
                .range = {oc_crossing_t(places[0]), oc_crossing_t(places[1])});
    return true;
}
