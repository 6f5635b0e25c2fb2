/* Clipping a concave polygon into separate pieces.
 *
 * Sutherland-Hodgman makes one outline from one outline, so it would join the pieces with edges
 * along the boundary. Instead the polygon is tessellated, and each triangle is clipped alone. Two
 * triangles cut the diagonal between them at the same points, so what is left of it turns up twice,
 * once in each direction. The edges that have no such twin are the outlines of the pieces. */
#include "clip/crossing.h"
#include "clip/log.h"
#include "clip/outline.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FRAGMENT = 3 + OC_MAX_REGION_PLANES, NO_TWIN = -1 };

/* An edge of a clipped triangle. */
typedef struct half_edge {
    oc_clip_vertex from;
    double to[4];
    int next, twin;
    bool from_cut; /* it starts at a cut, not at a corner of the polygon */
    bool visited;
} half_edge;

typedef struct edge_list {
    half_edge *edges;
    int count, capacity;
} edge_list;

static int compare_positions(const double a[4], const double b[4]) {
    for (int i = 0; i < 4; i++)
        if (a[i] != b[i]) return a[i] < b[i] ? -1 : 1;
    return 0;
}

static bool in_one_line(const double a[4], const double b[4], const double c[4]) {
    const double rounding = 1e-14;
    for (int i = 0; i < 4; i++) {
        for (int j = i + 1; j < 4; j++) {
            oc_point2 p = {a[i], a[j]}, q = {b[i], b[j]}, r = {c[i], c[j]};
            double size = fabs(p.x) + fabs(p.y) + fabs(r.x) + fabs(r.y);
            double length = fabs(q.x - p.x) + fabs(q.y - p.y) + fabs(r.x - q.x) + fabs(r.y - q.y);
            if (fabs(oc_turn(p, q, r)) > rounding * size * length) return false;
        }
    }
    return true;
}

/* Clipping the triangles */

static bool make_room(edge_list *list) {
    if (list->count + MAX_FRAGMENT <= list->capacity) return true;
    if (list->capacity > INT_MAX / 4) return false;
    int capacity = 2 * list->capacity + MAX_FRAGMENT;
    half_edge *edges = realloc(list->edges, (size_t)capacity * sizeof *edges);
    if (!edges) return false;
    list->edges = edges;
    list->capacity = capacity;
    return true;
}

static bool is_corner(const oc_clip_vertex *vertex, const oc_clip_vertex triangle[3]) {
    for (int i = 0; i < 3; i++)
        if (compare_positions(vertex->position, triangle[i].position) == 0) return true;
    return false;
}

/* A triangle with no area may be needed to join its neighbours, but not along the boundary, where
 * it would be left as a spur on the outline. */
static bool is_spur(const oc_clip_region *region, const oc_clip_vertex triangle[3]) {
    if (!in_one_line(triangle[0].position, triangle[1].position, triangle[2].position))
        return false;
    for (int n = 0; n < region->count; n++) {
        int on_plane = 0;
        for (int i = 0; i < 3; i++)
            on_plane += oc_plane_distance(region->planes[n], triangle[i].position) == 0;
        if (on_plane == 3) return true;
    }
    return false;
}

static void add_clipped_triangle(edge_list *list, const oc_clip_region *region,
                                 const oc_clip_vertex triangle[3], oc_clip_log *log) {
    OC_LOG_STEP(log, .event = OC_STEP_TRIANGLE, .input = triangle, .input_count = 3);
    oc_clip_vertex kept[MAX_FRAGMENT], scratch[MAX_FRAGMENT];
    memcpy(kept, triangle, 3 * sizeof *kept);
    int count = oc_clip_polygon(region, kept, 3, scratch, log);

    int first = list->count;
    for (int i = 0; i < count; i++) {
        const double *to = kept[(i + 1) % count].position;
        if (compare_positions(kept[i].position, to) == 0) continue;
        half_edge *edge = &list->edges[list->count++];
        *edge = (half_edge){.from = kept[i],
                            .next = list->count,
                            .twin = NO_TWIN,
                            .from_cut = !is_corner(&kept[i], triangle)};
        memcpy(edge->to, to, sizeof edge->to);
    }
    if (list->count - first < 3)
        list->count = first;
    else
        list->edges[list->count - 1].next = first;
}

static bool clip_triangles(edge_list *list, const oc_clip_region *region,
                           const oc_clip_vertex *vertices, const oc_outline *outline,
                           oc_clip_log *log) {
    int triangle_count = outline->count - 2;
    int(*triangles)[3] = calloc((size_t)triangle_count, sizeof *triangles);
    bool ok = triangles && oc_tessellate(outline->points, 4, outline->count, *triangles) == OC_OK;
    for (int i = 0; ok && i < triangle_count; i++) {
        const int *corners = triangles[i];
        oc_clip_vertex triangle[3] = {vertices[corners[0]], vertices[corners[1]],
                                      vertices[corners[2]]};
        ok = make_room(list);
        if (ok && !is_spur(region, triangle)) add_clipped_triangle(list, region, triangle, log);
    }
    free(triangles);
    return ok;
}

/* Finding twins */

/* An edge with its ends in a standard order, so that sorting brings twins together. */
typedef struct edge_key {
    const double *low, *high;
    bool reversed;
    int index;
} edge_key;

static int compare_ends(const edge_key *a, const edge_key *b) {
    int order = compare_positions(a->low, b->low);
    return order ? order : compare_positions(a->high, b->high);
}

static int compare_keys(const void *first, const void *second) {
    const edge_key *a = first, *b = second;
    int order = compare_ends(a, b);
    if (order) return order;
    return a->reversed != b->reversed ? a->reversed - b->reversed : a->index - b->index;
}

static bool find_twins(edge_list *list) {
    edge_key *keys = calloc((size_t)list->count, sizeof *keys);
    if (!keys) return false;
    for (int i = 0; i < list->count; i++) {
        const double *from = list->edges[i].from.position, *to = list->edges[i].to;
        bool reversed = compare_positions(from, to) > 0;
        keys[i] = (edge_key){reversed ? to : from, reversed ? from : to, reversed, i};
    }
    qsort(keys, (size_t)list->count, sizeof *keys, compare_keys);

    /* Among edges with the same ends, the forward ones come first, and wait for the others. */
    int waiting = 0;
    for (int i = 0; i < list->count; i++) {
        if (compare_ends(&keys[waiting], &keys[i]) != 0) waiting = i;
        if (!keys[i].reversed || keys[waiting].reversed) continue;
        list->edges[keys[i].index].twin = keys[waiting].index;
        list->edges[keys[waiting].index].twin = keys[i].index;
        waiting++;
    }
    free(keys);
    return true;
}

/* Walking round the pieces */

/* The next edge of the outline. Where that would be a diagonal, cross into the triangle beyond. */
static half_edge *follow(half_edge *edges, const half_edge *edge) {
    half_edge *next = &edges[edge->next];
    while (next->twin != NO_TWIN) next = &edges[edges[next->twin].next];
    return next;
}

/* Where a diagonal was cut, the outline has a vertex that it does not need. */
static bool is_needless(const oc_clip_vertex *before, const half_edge *edge,
                        const double after[4]) {
    return edge->from_cut && in_one_line(before->position, edge->from.position, after);
}

/* Writes the vertices of the outline that `first` is on, and returns how many there are. */
static int walk_outline(half_edge *edges, half_edge *first, oc_clip_vertex *vertices) {
    int count = 0;
    const oc_clip_vertex *before = &first->from;
    for (half_edge *edge = follow(edges, first); !edge->visited; edge = follow(edges, edge)) {
        edge->visited = true;
        /* `first` comes last, when the vertex that followed it may have been left out. */
        const double *after = edge == first && count > 0 ? vertices[0].position : edge->to;
        if (is_needless(before, edge, after)) continue;
        vertices[count++] = edge->from;
        before = &edge->from;
    }
    return count;
}

static bool allocate_pieces(oc_clip_pieces *pieces, int vertex_count) {
    pieces->vertices = calloc((size_t)vertex_count, sizeof *pieces->vertices);
    pieces->sizes = calloc((size_t)vertex_count, sizeof *pieces->sizes);
    return pieces->vertices && pieces->sizes;
}

static bool join_pieces(edge_list *list, oc_clip_pieces *pieces) {
    if (list->count == 0) return true;
    if (!find_twins(list) || !allocate_pieces(pieces, list->count)) return false;

    oc_clip_vertex *vertices = pieces->vertices;
    for (int i = 0; i < list->count; i++) {
        half_edge *edge = &list->edges[i];
        if (edge->twin != NO_TWIN || edge->visited) continue;
        int size = walk_outline(list->edges, edge, vertices);
        if (size < 3) continue;
        pieces->sizes[pieces->count++] = size;
        vertices += size;
    }
    return true;
}

static bool clip_tessellated(const oc_clip_region *region, const oc_clip_vertex *vertices,
                             const oc_outline *outline, oc_clip_pieces *pieces, oc_clip_log *log) {
    edge_list list = {0};
    bool ok = clip_triangles(&list, region, vertices, outline, log) && join_pieces(&list, pieces);
    free(list.edges);
    return ok;
}

static bool clip_whole(const oc_clip_region *region, const oc_clip_vertex *vertices, int count,
                       oc_clip_pieces *pieces, oc_clip_log *log) {
    int room = count + region->count;
    oc_clip_vertex *scratch = calloc((size_t)room, sizeof *scratch);
    bool ok = scratch && allocate_pieces(pieces, room);
    if (ok) {
        memcpy(pieces->vertices, vertices, (size_t)count * sizeof *vertices);
        pieces->sizes[0] = oc_clip_polygon(region, pieces->vertices, count, scratch, log);
        pieces->count = pieces->sizes[0] > 0;
    }
    free(scratch);
    return ok;
}

oc_status oc_clip_concave(const oc_clip_region *region, const oc_clip_vertex *vertices, int count,
                          oc_clip_pieces *pieces, oc_clip_log *log) {
    if (!region || !vertices || !pieces || count < 3) return OC_ERROR_ARGUMENT;
    if (region->count < 0 || region->count > OC_MAX_REGION_PLANES) return OC_ERROR_ARGUMENT;
    if (count > INT_MAX - OC_MAX_REGION_PLANES) return OC_ERROR_LIMIT;
    double(*positions)[4] = calloc((size_t)count, sizeof *positions);
    if (!positions) return OC_ERROR_MEMORY;

    unsigned any_outside = 0;
    bool in_range = true;
    for (int i = 0; i < count; i++) {
        memcpy(positions[i], vertices[i].position, sizeof positions[i]);
        any_outside |= oc_outcode(region, positions[i]);
        in_range &= oc_is_in_range(&vertices[i]);
    }
    oc_outline outline = oc_outline_of(*positions, 4, count);
    bool may_split = any_outside && in_range && count > 3 && !oc_outline_is_convex(&outline, true);

    oc_clip_pieces result = {0};
    bool ok = may_split ? clip_tessellated(region, vertices, &outline, &result, log)
                        : clip_whole(region, vertices, count, &result, log);
    free(positions);
    if (!ok) {
        oc_clip_pieces_free(&result);
        return OC_ERROR_MEMORY;
    }
    *pieces = result;
    return OC_OK;
}

void oc_clip_pieces_free(oc_clip_pieces *pieces) {
    if (!pieces) return;
    free(pieces->vertices);
    free(pieces->sizes);
    *pieces = (oc_clip_pieces){0};
}
