/* Choosing a line clipper, and the last step that they share. */
#include "clip/line.h"

bool oc_clip_line(oc_line_clipper clipper, const oc_clip_region *region, oc_clip_vertex ends[2],
                  oc_clip_log *log) {
    if (!oc_is_in_range(&ends[0]) || !oc_is_in_range(&ends[1])) return false;
    switch (clipper) {
    case OC_COHEN_SUTHERLAND: return oc_cohen_sutherland(region, ends, log);
    case OC_LIANG_BARSKY: return oc_liang_barsky(region, ends, log);
    case OC_CYRUS_BECK: return oc_cyrus_beck(region, ends, log);
    case OC_NAIVE_CLIPPER: return oc_clip_naive(region, ends, log);
    }
    return false;
}

/* A cut near a corner can round to just outside the other side that meets there. */
void oc_replace_end(const oc_clip_region *region, oc_clip_vertex *end,
                    const oc_clip_vertex *point) {
    *end = *point;
    for (int n = 0; n < region->count; n++)
        if (oc_plane_distance(region->planes[n], end->position) < 0)
            oc_snap_to_plane(region->planes[n], end->position);
}

void oc_trim_segment(const oc_clip_region *region, oc_clip_vertex ends[2], oc_crossing enter,
                     oc_crossing leave, oc_clip_log *log) {
    const oc_crossing cuts[2] = {enter, leave};
    oc_clip_vertex points[2];
    for (int end = 0; end < 2; end++) {
        if (!cuts[end].plane) continue;
        points[end] = oc_crossing_point(cuts[end], &ends[0], &ends[1]);
        oc_count_intersection(log);
    }
    for (int end = 0; end < 2; end++)
        if (cuts[end].plane) oc_replace_end(region, &ends[end], &points[end]);
}
