/* Positions are welded through a hash table. Then each side of each triangle is filed under the
 * lower-numbered of its two ends, which brings together the sides that make one edge. */
#include "scene/model/edges.h"

#include "scene/support/pool.h"
#include "scene/vec3d.h"
#include <stdlib.h>
#include <string.h>

/* A triangle's side, from the end that it is filed under to `far`. */
typedef struct side {
    uint32_t far, apex; /* welded vertices: the other end, and the triangle's third corner */
    uint32_t part : 31;
    uint32_t reversed : 1; /* the triangle runs from `far` to the near end */
} side;

typedef struct edge_search {
    const model *source;
    pool *scratch;
    const float **points; /* the position of each welded vertex */
    uint32_t point_count;
    uint32_t **welded; /* for each batch of triangles, the welded number of each vertex */
    size_t *side_starts;
    side *sides;
    model_edges *result;
} edge_search;

static size_t hash_position(const float position[3]) {
    uint64_t hash = 0;
    for (int axis = 0; axis < 3; axis++) {
        float value = position[axis] + 0.0F; /* which turns -0 into 0 */
        uint32_t bits;
        memcpy(&bits, &value, sizeof bits);
        hash = (hash + bits) * 0x9e3779b97f4a7c15U;
        hash ^= hash >> 32;
    }
    return (size_t)hash;
}

/* A slot holds a welded number plus 1, or 0. */
static uint32_t weld_position(edge_search *search, uint32_t *slots, size_t mask,
                              const float *position) {
    for (size_t i = hash_position(position);; i++) {
        uint32_t *slot = &slots[i & mask];
        if (*slot == 0) {
            search->points[search->point_count++] = position;
            *slot = search->point_count;
        }
        const float *known = search->points[*slot - 1];
        if (known[0] == position[0] && known[1] == position[1] && known[2] == position[2])
            return *slot - 1;
    }
}

static bool weld(edge_search *search) {
    const model *source = search->source;
    size_t total = 0, slot_count = 1;
    for (size_t b = 0; b < source->batch_count; b++)
        total += source->batches[b].geometry.vertex_count;
    while (slot_count < 2 * total) slot_count *= 2;
    uint32_t *slots = pool_take_zeroed(search->scratch, slot_count * sizeof *slots);
    search->points = pool_take(search->scratch, total * sizeof *search->points);
    search->welded =
        pool_take_zeroed(search->scratch, source->batch_count * sizeof *search->welded);
    if (!slots || !search->points || !search->welded || total >= UINT32_MAX) return false;

    for (size_t b = 0; b < source->batch_count; b++) {
        const oc_geometry *geometry = &source->batches[b].geometry;
        if (geometry->topology != OC_TRIANGLES) continue;
        search->welded[b] = pool_take(search->scratch, geometry->vertex_count * sizeof(uint32_t));
        if (!search->welded[b]) return false;
        const float *positions = geometry->arrays[OC_POSITION].data;
        for (size_t v = 0; v < geometry->vertex_count; v++)
            search->welded[b][v] = weld_position(search, slots, slot_count - 1, positions + 3 * v);
    }
    return true;
}

/* With no `sides` yet this counts them, and with them it files them, as in a counting sort. */
static void file_sides(edge_search *search, size_t batch_index) {
    const model_batch *batch = &search->source->batches[batch_index];
    const uint32_t *welded = search->welded[batch_index];
    for (size_t t = 0; welded && t < batch->geometry.index_count / 3; t++) {
        const uint32_t *indices = batch->geometry.indices + 3 * t;
        uint32_t corners[3] = {welded[indices[0]], welded[indices[1]], welded[indices[2]]};
        if (corners[0] == corners[1] || corners[1] == corners[2] || corners[2] == corners[0])
            continue;
        for (int k = 0; k < 3; k++) {
            if (batch->diagonals && batch->diagonals[t] >> k & 1) continue;
            uint32_t from = corners[k], to = corners[(k + 1) % 3];
            bool reversed = to < from;
            size_t *start = &search->side_starts[reversed ? to : from];
            if (!search->sides)
                ++*start;
            else
                search->sides[--*start] =
                    (side){reversed ? from : to, corners[(k + 2) % 3], batch->part, reversed};
        }
    }
}

static int compare_sides(const void *first, const void *second) {
    const side *a = first, *b = second;
    if (a->far != b->far) return a->far < b->far ? -1 : 1;
    if (a->part != b->part) return a->part < b->part ? -1 : 1;
    if (a->apex != b->apex) return a->apex < b->apex ? -1 : 1;
    return a->reversed - b->reversed;
}

static bool sort_sides(edge_search *search) {
    size_t *starts = pool_take_zeroed(search->scratch, (search->point_count + 1) * sizeof *starts);
    search->side_starts = starts;
    if (!starts) return false;
    for (size_t b = 0; b < search->source->batch_count; b++) file_sides(search, b);
    for (uint32_t v = 0; v < search->point_count; v++) starts[v + 1] += starts[v];

    search->sides = pool_take(search->scratch, starts[search->point_count] * sizeof *search->sides);
    if (!search->sides) return false;
    for (size_t b = 0; b < search->source->batch_count; b++) file_sides(search, b);
    for (uint32_t v = 0; v < search->point_count; v++)
        qsort(search->sides + starts[v], starts[v + 1] - starts[v], sizeof(side), compare_sides);
    return true;
}

/* The normal that the side's triangle would have if it ran along the edge in the given sense. */
static vec3d normal_at(const edge_search *search, uint32_t near, const side *face, bool reversed) {
    vec3d normal = triangle_normal(vec3d_from_floats(search->points[near]),
                                   vec3d_from_floats(search->points[face->far]),
                                   vec3d_from_floats(search->points[face->apex]));
    return vec3d_scale(vec3d_unit(normal), reversed ? -1 : 1);
}

/* Of the `count` faces on an edge, takes the first and the one that bends most from it. Faces that
 * only repeat the first, as the back of a two-sided sheet does, are passed over. False if there is
 * nothing to see. */
static bool describe_edge(const edge_search *search, uint32_t near, const side *faces, size_t count,
                          model_edge *edge) {
    static const double coplanar = 1 - 1e-9;
    vec3d first = normal_at(search, near, &faces[0], faces[0].reversed);
    vec3d second = vec3d_scale(first, -1);
    double least = INFINITY;
    for (size_t i = 1; i < count; i++) {
        if (faces[i].apex == faces[0].apex) continue;
        vec3d other = normal_at(search, near, &faces[i], !faces[0].reversed);
        if (vec3d_dot(other, other) == 0) return false;
        if (vec3d_dot(first, other) < least) {
            least = vec3d_dot(first, other);
            second = other;
        }
    }
    memcpy(edge->ends[0], search->points[near], sizeof edge->ends[0]);
    memcpy(edge->ends[1], search->points[faces[0].far], sizeof edge->ends[1]);
    vec3d_to_floats(first, edge->normals[0]);
    vec3d_to_floats(second, edge->normals[1]);
    return vec3d_dot(first, first) > 0 && vec3d_dot(first, second) < coplanar;
}

/* Like file_sides: first it counts each part's edges, then it stores them. */
static void file_edges(const edge_search *search) {
    model_edges *result = search->result;
    for (uint32_t near = 0; near < search->point_count; near++) {
        const side *end = search->sides + search->side_starts[near + 1];
        for (const side *faces = search->sides + search->side_starts[near]; faces < end;) {
            size_t count = 1;
            while (faces + count < end && faces[count].far == faces->far) count++;
            model_edge edge;
            if (describe_edge(search, near, faces, count, &edge)) {
                size_t *start = &result->part_starts[faces->part];
                if (!result->edges)
                    ++*start;
                else
                    result->edges[--*start] = edge;
            }
            faces += count;
        }
    }
}

static bool collect_edges(edge_search *search) {
    pool *memory = search->source->memory;
    size_t part_count = search->source->part_count;
    model_edges *result = search->result = pool_take(memory, sizeof *result);
    size_t *starts = pool_take_zeroed(memory, (part_count + 1) * sizeof *starts);
    if (!result || !starts) return false;
    *result = (model_edges){.part_starts = starts};
    file_edges(search);
    for (size_t part = 0; part < part_count; part++) starts[part + 1] += starts[part];

    result->count = starts[part_count];
    result->edges = pool_take(memory, result->count * sizeof *result->edges);
    if (!result->edges) return false;
    file_edges(search);
    return true;
}

const model_edges *model_find_edges(model *self) {
    if (self->edges) return self->edges;
    edge_search search = {.source = self, .scratch = pool_create()};
    if (search.scratch && weld(&search) && sort_sides(&search) && collect_edges(&search))
        self->edges = search.result;
    pool_destroy(search.scratch);
    return self->edges;
}
