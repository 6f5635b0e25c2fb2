#include "pipeline/geometry/clipping.h"

#include "pipeline/geometry/outcodes.h"

#include <math.h>

/* While a user plane cuts, the clip coordinates ride along as attributes from here on. */
enum { STOWED_POSITION = 4 };

static vf4 object_position(const front_end *front, int32_t primitive, int corner_number) {
    return vf4_splat(
        &cluster_array(front->part, OC_POSITION)[corner_vertex(primitive, corner_number)]);
}

/* The same arithmetic as projection.c, so a corner that is kept lands where its neighbours have it.
 */
static void load_corners(const front_end *front, int32_t primitive, cut_shape *shape) {
    shape->count = front->call->traits.corners;
    for (int k = 0; k < shape->count; k++) {
        vf4 clip = vf4_transform(front->to_clip.m, object_position(front, primitive, k));
        shape->vertices[k] = (oc_clip_vertex){
            {vf_lane(&clip.x, 0), vf_lane(&clip.y, 0), vf_lane(&clip.z, 0), vf_lane(&clip.w, 0)}};
        shape->vertices[k].attributes[k] = 1;
    }
}

/* Of three of the four clip coordinates, at the three corners. */
static double determinant(const cut_shape *triangle, int i, int j, int k) {
    const double *a = triangle->vertices[0].position, *b = triangle->vertices[1].position,
                 *c = triangle->vertices[2].position;
    return a[i] * (b[j] * c[k] - b[k] * c[j]) + b[i] * (c[j] * a[k] - c[k] * a[j]) +
           c[i] * (a[j] * b[k] - a[k] * b[j]);
}

/* Olano and Greer, "Triangle Scan Conversion using 2D Homogeneous Coordinates" (1997): the
 * determinant of x, y and w has the sign of the area of the part in front of the eye. */
int WIDE(winding)(const front_end *front, int32_t primitive) {
    cut_shape triangle;
    load_corners(front, primitive, &triangle);
    double area = determinant(&triangle, 0, 1, 3);
    return (area > 0) - (area < 0);
}

float WIDE(depth_slope)(const front_end *front, int32_t primitive) {
    const float *scale = front->state->view.scale;
    cut_shape triangle;
    load_corners(front, primitive, &triangle);
    double along_x = determinant(&triangle, 2, 1, 3) / scale[0],
           along_y = determinant(&triangle, 0, 2, 3) / scale[1];
    double slope =
        fmax(fabs(along_x), fabs(along_y)) * fabs(scale[2] / determinant(&triangle, 0, 1, 3));
    return slope <= FLT_MAX ? (float)slope : 0;
}

static void cut(const front_end *front, const oc_clip_region *region, cut_shape *shape) {
    oc_clip_vertex scratch[MAX_CUT_VERTICES];
    if (shape->count > 2)
        shape->count = oc_clip_polygon(region, shape->vertices, shape->count, scratch, NULL);
    else if (shape->count == 2 &&
             !oc_clip_line(front->state->pipeline.clip.line_clipper, region, shape->vertices, NULL))
        shape->count = 0;
}

/* The clipper is handed the very distances that the outcodes came from, as x. Were it to work them
 * out again, it might round them to the other side, and cut a vertex that a neighbour keeps. */
static void cut_by_distances(const front_end *front, const float distances[3], cut_shape *shape) {
    static const oc_clip_region positive_x = {1, {{1, 0, 0, 0}}};
    for (oc_clip_vertex *vertex = shape->vertices; vertex < shape->vertices + shape->count;
         vertex++) {
        const double *shares = vertex->attributes;
        double distance =
            shares[0] * distances[0] + shares[1] * distances[1] + shares[2] * distances[2];
        memcpy(vertex->attributes + STOWED_POSITION, vertex->position, sizeof vertex->position);
        memcpy(vertex->position, (double[]){distance, 0, 0, 1}, sizeof vertex->position);
    }
    cut(front, &positive_x, shape);
    for (oc_clip_vertex *vertex = shape->vertices; vertex < shape->vertices + shape->count;
         vertex++)
        memcpy(vertex->position, vertex->attributes + STOWED_POSITION, sizeof vertex->position);
}

void WIDE(cut_by_user_planes)(const front_end *front, int32_t primitive, cut_shape *shape) {
    load_corners(front, primitive, shape);
    for (int plane = 0; plane < front->state->view.plane_count; plane++) {
        float distances[3] = {0};
        for (int k = 0; k < front->call->traits.corners; k++) {
            vf distance = user_plane_distance(front, plane, object_position(front, primitive, k));
            distances[k] = vf_lane(&distance, 0);
        }
        if (distances[0] < 0 || distances[1] < 0 || distances[2] < 0)
            cut_by_distances(front, distances, shape);
    }
}

static void add_plane(oc_clip_region *region, int axis, double sign, double limit) {
    double *plane = region->planes[region->count++];
    plane[0] = plane[1] = plane[2] = 0;
    plane[axis] = sign;
    plane[3] = -sign * limit;
}

void WIDE(cut_by_frustum)(const front_end *front, cut_shape *shape) {
    const view_state *view = &front->state->view;
    oc_clip_region region;
    region.count = 0;
    for (int side = 0; side < 4; side++)
        add_plane(&region, side / 2, side % 2 ? -1 : 1, view->side_limits[side]);
    if (view->cutting & OC_OUT_NEAR) add_plane(&region, 2, 1, -1);
    if (view->cutting & OC_OUT_FAR) add_plane(&region, 2, -1, 1);
    cut(front, &region, shape);

    /* The sides meet at the eye, so even with no near plane, only what passes through the eye still
     * has w = 0. That is seen edge on. */
    for (int i = 0; i < shape->count; i++)
        if (!(shape->vertices[i].position[3] >= FLT_MIN)) shape->count = 0;
}

unsigned WIDE(cut_edge_flags)(const cut_shape *shape, int32_t primitive) {
    unsigned flags = 0;
    for (int i = 0; i < shape->count; i++) {
        const double *from = shape->vertices[i].attributes,
                     *to = shape->vertices[(i + 1) % shape->count].attributes;
        bool hidden = false;
        for (int edge = 0; edge < 3; edge++) {
            int opposite = (edge + 2) % 3;
            hidden |= from[opposite] == 0 && to[opposite] == 0 &&
                      !(primitive >> (PRIMITIVE_EDGE_SHIFT + edge) & 1);
        }
        flags |= (unsigned)!hidden << i;
    }
    return flags;
}
