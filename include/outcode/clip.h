/* The clipping algorithms, as pure functions.
 *
 * Points are homogeneous and a region is an intersection of half-spaces, so one implementation
 * serves a 2D window (z = 0, w = 1), a 3D box (w = 1) and the frustum. The boundary is inside.
 *
 * Coordinates that are small integers, or halves, quarters and so on, are decided exactly, and cut
 * at the nearest double to the true point. On a plane such as x = 3w, x follows the rounded w. */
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

/* Nothing is left of a segment or polygon with a coordinate that is larger, or is NaN. */
#define OC_MAX_CLIP_COORDINATE 1e60

/* Regions */

/* Keeps the points p with planes[n] . p >= 0 for every n. */
typedef struct oc_clip_region {
    int count; /* from 0 to OC_MAX_REGION_PLANES */
    double planes[OC_MAX_REGION_PLANES][4];
} oc_clip_region;

OC_API oc_clip_region oc_region_window(double x_min, double y_min, double x_max, double y_max);
/* Near is the side of low z. */
OC_API oc_clip_region oc_region_box(const double low[3], const double high[3]);
/* -w <= x, y, z <= w */
OC_API oc_clip_region oc_region_frustum(void);
/* A window of `count` corners, as x, y pairs in either direction. Plane n is the edge from corner n
 * to the next. OC_ERROR_ARGUMENT unless it is convex, has an area and repeats no corner. */
OC_API oc_status oc_region_convex(const double *corners, int count, oc_clip_region *region);

/* Points, segments and polygons */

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
/* True if the point is inside. */
OC_API bool oc_clip_point(const oc_clip_region *region, const double position[4]);

/* Cuts a segment in place, keeping its direction. False if nothing is left. */
OC_API bool oc_clip_line(oc_line_clipper clipper, const oc_clip_region *region,
                         oc_clip_vertex ends[2], oc_clip_log *log);

/* Sutherland-Hodgman. Cuts a convex polygon in place and returns its new vertex count, 0 if nothing
 * is left. `vertices` and `scratch` each have room for count + region->count vertices. Polygons
 * that share an edge cut it at the same point, to the bit. */
OC_API int oc_clip_polygon(const oc_clip_region *region, oc_clip_vertex *vertices, int count,
                           oc_clip_vertex *scratch, oc_clip_log *log);

/* Closed outlines, wound like the polygon that they came from; a hole is wound the other way. */
typedef struct oc_clip_pieces {
    oc_clip_vertex *vertices; /* one outline after another */
    int *sizes;
    int count;
} oc_clip_pieces;

/* Cuts any polygon. A concave one is tessellated, its triangles are cut and what is left of them is
 * joined again, so it can fall into several pieces, with no edges between them. */
OC_API oc_status oc_clip_concave(const oc_clip_region *region, const oc_clip_vertex *vertices,
                                 int count, oc_clip_pieces *pieces, oc_clip_log *log);
OC_API void oc_clip_pieces_free(oc_clip_pieces *pieces);

/* Splits a polygon into count - 2 triangles that are wound as it is, and writes three corner
 * numbers for each. A point is 2, 3 or 4 packed coordinates. The polygon may be concave, may touch
 * itself, as a keyhole does, and need not be quite flat; if it crosses itself, triangles overlap.
 * Allocates only for concave polygons of more than 64 corners. */
OC_API oc_status oc_tessellate(const double *points, int dimensions, int count, int *triangles);

/* Whole objects */

/* The planes that a box lies outside. Nothing in it is visible if `all` is not zero, and nothing in
 * it needs clipping if `any` is zero. */
typedef struct oc_box_outcodes {
    unsigned any, all;
} oc_box_outcodes;

/* Classifies the box from `low` to `high`, with w = 1. */
OC_API oc_box_outcodes oc_clip_box(const oc_clip_region *region, const double low[3],
                                   const double high[3]);

/* Watching an algorithm work */

/* Each event lists the fields of oc_clip_step that it fills in. */
typedef enum oc_clip_event {
    /* Cohen-Sutherland */
    OC_STEP_OUTCODES, /* ends, outcodes */
    OC_STEP_MOVE_END, /* `end` has moved onto the plane: plane, t, point, ends, outcodes */

    /* Liang-Barsky and Cyrus-Beck: plane, t, range */
    OC_STEP_ENTER,
    OC_STEP_LEAVE,

    /* The naive clipper: plane, t, point */
    OC_STEP_HIT,         /* the point is on the segment and on the region's boundary */
    OC_STEP_MISS,        /* it is on the segment, but outside another plane */
    OC_STEP_BEYOND_ENDS, /* it is not on the segment */

    /* Any line clipper */
    OC_STEP_PARALLEL,       /* the segment runs along the plane, and never crosses it: plane */
    OC_STEP_ACCEPT,         /* ends, range */
    OC_STEP_REJECT_OUTSIDE, /* both ends are outside: plane; from Cohen-Sutherland, outcodes too */
    OC_STEP_REJECT_EMPTY,   /* it leaves before it enters: range */
    OC_STEP_REJECT_NO_HIT,  /* no end is inside, and nothing was hit */

    /* Sutherland-Hodgman, for one edge: plane, ends, input, and the output so far. An edge that
     * crosses the plane between its ends has t and point too. */
    OC_STEP_EDGE_INSIDE,
    OC_STEP_EDGE_LEAVES,
    OC_STEP_EDGE_OUTSIDE,
    OC_STEP_EDGE_ENTERS,
    /* Sutherland-Hodgman, for one plane: plane, input, output */
    OC_STEP_PLANE_KEEPS_ALL,
    OC_STEP_PLANE_DONE,

    OC_STEP_TRIANGLE /* oc_clip_concave takes up its next triangle: input */
} oc_clip_event;

/* A step and all that it points to last for the call. What it does not fill in is zero. */
typedef struct oc_clip_step {
    oc_clip_event event;
    int plane;
    int end; /* 0 or 1 */
    unsigned outcodes[2];
    double t;        /* 0 at the start of the segment or edge as it was given, 1 at its end */
    double range[2]; /* the values of t that may still be inside */
    const oc_clip_vertex *point;
    const oc_clip_vertex *ends[2];
    const oc_clip_vertex *input, *output;
    int input_count, output_count;
} oc_clip_step;

/* The algorithms add to the counts. */
struct oc_clip_log {
    void (*report)(void *user, const oc_clip_step *step); /* may be NULL */
    void *user;
    long intersections; /* points worked out where a line meets a plane */
    long divisions;     /* values of t worked out; those shown only in a step are not counted */
};

#endif
