/* The clipping algorithms, as pure functions.
 *
 * Points are homogeneous and a region is an intersection of half-spaces, so one implementation
 * serves a 2D window (z = 0, w = 1), a 3D box (w = 1) and the frustum. The boundary is inside. */
#ifndef OUTCODE_CLIP_H
#define OUTCODE_CLIP_H

#include <outcode/status.h>
#include <stdbool.h>

/* Bit n of an outcode is set when the point is outside plane n of the region. Windows, boxes and
 * the frustum number their planes like this. */
enum {
    OC_OUT_LEFT = 1,
    OC_OUT_RIGHT = 2,
    OC_OUT_BOTTOM = 4,
    OC_OUT_TOP = 8,
    OC_OUT_NEAR = 16,
    OC_OUT_FAR = 32
};

enum { OC_MAX_REGION_PLANES = 32, OC_CLIP_ATTRIBUTES = 8 };

/* Keeps the points p with planes[n] . p >= 0 for every n. */
typedef struct oc_clip_region {
    int count;
    double planes[OC_MAX_REGION_PLANES][4];
} oc_clip_region;

/* Attributes are interpolated along with the position. */
typedef struct oc_clip_vertex {
    double position[4];
    double attributes[OC_CLIP_ATTRIBUTES];
} oc_clip_vertex;

typedef enum oc_line_clipper {
    OC_COHEN_SUTHERLAND,
    OC_LIANG_BARSKY,
    OC_CYRUS_BECK,
    OC_NAIVE_CLIPPER
} oc_line_clipper;

/* Records an algorithm's steps. Every function takes NULL for none. */
typedef struct oc_clip_log oc_clip_log;

OC_API unsigned oc_outcode(const oc_clip_region *region, const double position[4]);

/* Cuts a segment in place, keeping its direction. False if nothing is left. */
OC_API bool oc_clip_line(oc_line_clipper clipper, const oc_clip_region *region,
                         oc_clip_vertex ends[2], oc_clip_log *log);

/* Sutherland-Hodgman. Cuts a convex polygon in place and returns its new vertex count, 0 if nothing
 * is left. `vertices` and `scratch` each have room for count + region->count vertices. Polygons
 * that share an edge cut it at the same point, to the bit. */
OC_API int oc_clip_polygon(const oc_clip_region *region, oc_clip_vertex *vertices, int count,
                           oc_clip_vertex *scratch, oc_clip_log *log);

/* The planes that a box lies outside. Nothing in it is visible if `all` is not zero, and nothing in
 * it needs clipping if `any` is zero. */
typedef struct oc_box_outcodes {
    unsigned any, all;
} oc_box_outcodes;

/* Classifies the box from `low` to `high`, with w = 1. */
OC_API oc_box_outcodes oc_clip_box(const oc_clip_region *region, const double low[3],
                                   const double high[3]);

#endif
