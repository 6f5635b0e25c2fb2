/* Sutherland-Hodgman polygon clipping.
 *
 * I. E. Sutherland and G. W. Hodgman, "Reentrant polygon clipping", Communications of the ACM
 * 17(1), 1974.
 *
 * Clip the whole polygon against one plane, and hand the result to the next. Against one plane,
 * walk round the edges. There are four cases:
 *
 *     from      to        output
 *     inside    inside    to
 *     inside    outside   the crossing
 *     outside   outside   nothing
 *     outside   inside    the crossing, then to */
#include "clip/crossing.h"
#include "clip/log.h"

#include <string.h>

typedef struct polygon {
    oc_clip_vertex *vertices;
    int count, capacity;
} polygon;

/* A plane adds at most one vertex to a convex polygon. It could add more to one that lies in the
 * plane, where rounding alone decides the sides. */
static void output(polygon *out, const oc_clip_vertex *vertex) {
    if (out->count < out->capacity) out->vertices[out->count++] = *vertex;
}

static oc_clip_event edge_case(oc_crossing edge) {
    if (oc_is_outside(edge.start))
        return oc_is_outside(edge.end) ? OC_STEP_EDGE_OUTSIDE : OC_STEP_EDGE_ENTERS;
    return oc_is_outside(edge.end) ? OC_STEP_EDGE_LEAVES : OC_STEP_EDGE_INSIDE;
}

static void clip_to_plane(const oc_clip_region *region, int plane, const polygon *in, polygon *out,
                          oc_clip_log *log) {
    out->count = 0;
    const oc_clip_vertex *from = &in->vertices[in->count - 1];
    for (int i = 0; i < in->count; i++) {
        const oc_clip_vertex *to = &in->vertices[i];
        oc_crossing edge = oc_cross(region->planes[plane], from, to);

        /* A vertex on the plane is its own crossing, and is output only once. */
        bool crosses = (edge.start < 0 && edge.end > 0) || (edge.start > 0 && edge.end < 0);
        oc_clip_vertex point;
        if (crosses) {
            point = oc_crossing_point(edge, from, to);
            output(out, &point);
            oc_count_division(log);
            oc_count_intersection(log);
        }
        if (!oc_is_outside(edge.end)) output(out, to);

        OC_LOG_STEP(log, .event = edge_case(edge), .plane = plane, .ends = {from, to},
                    .t = crosses ? oc_crossing_t(edge) : 0, .point = crosses ? &point : NULL,
                    .input = in->vertices, .input_count = in->count, .output = out->vertices,
                    .output_count = out->count);
        from = to;
    }
    if (out->count < 3) out->count = 0; /* it only touches the plane */
}

static bool is_wholly_inside(const double plane[4], const polygon *in) {
    for (int i = 0; i < in->count; i++)
        if (oc_is_outside(oc_plane_distance(plane, in->vertices[i].position))) return false;
    return true;
}

static void log_plane(oc_clip_log *log, oc_clip_event event, int plane, const polygon *in,
                      const polygon *out) {
    OC_LOG_STEP(log, .event = event, .plane = plane, .input = in->vertices,
                .input_count = in->count, .output = out->vertices, .output_count = out->count);
}

int oc_clip_polygon(const oc_clip_region *region, oc_clip_vertex *vertices, int count,
                    oc_clip_vertex *scratch, oc_clip_log *log) {
    if (count < 3) return 0;
    for (int i = 0; i < count; i++)
        if (!oc_is_in_range(&vertices[i])) return 0;

    polygon in = {vertices, count, count + region->count};
    polygon out = {scratch, 0, count + region->count};
    for (int plane = 0; plane < region->count && in.count > 0; plane++) {
        if (is_wholly_inside(region->planes[plane], &in)) {
            log_plane(log, OC_STEP_PLANE_KEEPS_ALL, plane, &in, &in);
            continue;
        }
        clip_to_plane(region, plane, &in, &out, log);
        log_plane(log, OC_STEP_PLANE_DONE, plane, &in, &out);

        polygon spare = in;
        in = out;
        out = spare;
    }
    if (in.vertices != vertices) memcpy(vertices, in.vertices, (size_t)in.count * sizeof *vertices);
    return in.count;
}
