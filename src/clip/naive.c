/* Line clipping by brute force: the method that the others improve on.
 *
 * J. D. Foley, A. van Dam, S. K. Feiner and J. F. Hughes, Computer Graphics: Principles and
 * Practice, 2nd edition, 1990, "Clipping lines by solving simultaneous equations".
 *
 * Intersect the line with every plane, needed or not. An intersection is a hit if it is on the
 * segment and inside all the other planes. An end that is outside moves to the hit on its side. */
#include "clip/line.h"

typedef struct intersection {
    oc_crossing crossing;
    double t;
    oc_clip_vertex point;
} intersection;

/* Whether intersection `cut` is inside another plane. Comparing values of t puts all the
 * intersections in one order. Testing the rounded points would not: of the two at a corner, each
 * could seem just outside the other's plane, and the segment would slip through. */
static bool is_inside(const intersection *cut, const intersection *other) {
    bool starts_outside = oc_is_outside(other->crossing.start);
    bool ends_outside = oc_is_outside(other->crossing.end);
    if (starts_outside && ends_outside) return false;
    if (starts_outside) return cut->t >= other->t;
    if (ends_outside) return cut->t <= other->t;
    return true;
}

static oc_clip_event judge(const intersection *cut, const intersection *all, int count) {
    if (cut->t < 0 || cut->t > 1) return OC_STEP_BEYOND_ENDS;
    for (int n = 0; n < count; n++)
        if (!is_inside(cut, &all[n])) return OC_STEP_MISS;
    return OC_STEP_HIT;
}

static bool is_parallel(const intersection *cut) {
    return cut->crossing.start == cut->crossing.end;
}

static intersection intersect(const double plane[4], const oc_clip_vertex ends[2],
                              oc_clip_log *log) {
    intersection cut = {.crossing = oc_cross(plane, &ends[0], &ends[1])};
    if (is_parallel(&cut)) return cut;
    cut.t = oc_crossing_t(cut.crossing);
    cut.point = oc_crossing_point(cut.crossing, &ends[0], &ends[1]);
    oc_count_division(log);
    oc_count_intersection(log);
    return cut;
}

bool oc_clip_naive(const oc_clip_region *region, oc_clip_vertex ends[2], oc_clip_log *log) {
    intersection cuts[OC_MAX_REGION_PLANES];
    for (int n = 0; n < region->count; n++) cuts[n] = intersect(region->planes[n], ends, log);

    const intersection *hits[2] = {NULL, NULL}; /* where the segment enters and leaves */
    for (int n = 0; n < region->count; n++) {
        const intersection *cut = &cuts[n];
        if (is_parallel(cut)) {
            OC_LOG_STEP(log, .event = OC_STEP_PARALLEL, .plane = n);
            continue;
        }
        oc_clip_event verdict = judge(cut, cuts, region->count);
        OC_LOG_STEP(log, .event = verdict, .plane = n, .t = cut->t, .point = &cut->point);
        if (verdict != OC_STEP_HIT) continue;
        if (oc_is_outside(cut->crossing.start)) hits[0] = cut;
        if (oc_is_outside(cut->crossing.end)) hits[1] = cut;
    }

    for (int end = 0; end < 2; end++) {
        if (hits[end] || oc_clip_point(region, ends[end].position)) continue;
        OC_LOG_STEP(log, .event = OC_STEP_REJECT_NO_HIT);
        return false;
    }
    for (int end = 0; end < 2; end++)
        if (hits[end]) oc_replace_end(region, &ends[end], &hits[end]->point);
    OC_LOG_STEP(log, .event = OC_STEP_ACCEPT, .ends = {&ends[0], &ends[1]},
                .range = {hits[0] ? hits[0]->t : 0, hits[1] ? hits[1]->t : 1});
    return true;
}
