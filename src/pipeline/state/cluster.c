/* Cutting geometry into clusters, in the order given. */
#include "pipeline/state/cluster.h"

#include "pipeline/state/topology.h"
#include "pipeline/state/validate.h"

#include <float.h>
#include <string.h>

#define INLINE static inline __attribute__((always_inline))

static bool indices_in_range(const oc_geometry *geometry) {
    uint32_t count = (uint32_t)geometry->vertex_count, outside = 0;
    for (size_t i = 0; i < geometry->index_count; i++) outside |= geometry->indices[i] >= count;
    return !outside;
}

oc_status oc_geometry_validate(const oc_geometry *geometry, geometry_traits *traits) {
    if (!geometry || !up_to(geometry->topology, OC_POINTS) ||
        (geometry->index_count && !geometry->indices) ||
        (geometry->vertex_count && !geometry->arrays[OC_POSITION].data))
        return OC_ERROR_ARGUMENT;
    if (geometry->vertex_count > OC_MAX_VERTICES || geometry->index_count > OC_MAX_VERTICES)
        return OC_ERROR_LIMIT;

    size_t count = geometry->indices ? geometry->index_count : geometry->vertex_count;
    *traits =
        (geometry_traits){.corners = topology_corners(geometry->topology),
                          .primitive_count = topology_primitive_count(geometry->topology, count)};
    traits->provoking_corner = geometry->topology == OC_POLYGON ? 0 : traits->corners - 1;
    for (int i = 0; i < OC_ATTRIBUTE_COUNT; i++) {
        const oc_array *array = &geometry->arrays[i];
        if (!array->data) continue;
        if (!up_to(array->size, 4)) return OC_ERROR_ARGUMENT;
        traits->attributes |= 1u << i;
        if (array->size == 4) traits->homogeneous |= 1u << i;
    }
    return indices_in_range(geometry) ? OC_OK : OC_ERROR_INDEX;
}

void oc_cutter_start(cluster_cutter *cutter, const oc_geometry *geometry,
                     const geometry_traits *traits) {
    cutter->geometry = geometry;
    cutter->done = 0;
    cutter->total = traits->primitive_count;
    cutter->next.attributes = traits->attributes;
}

/* A vertex's number in the cluster, where it is added if new. A guess left from another cluster
 * fails the check, and a collision merely stores the vertex twice. It does not branch, as no
 * predictor can learn a mesh. */
INLINE uint32_t local_vertex(cluster_cutter *cutter, uint32_t source, uint32_t *vertex_count) {
    uint16_t *slot = &cutter->recent[(source ^ source >> 11) % CUTTER_SLOTS];
    uint32_t guess = *slot, count = *vertex_count;
    uint32_t known = (guess < count) & (cutter->sources[guess] == source);
    uint32_t local = count ^ ((guess ^ count) & -known);
    cutter->sources[count] = source;
    *slot = (uint16_t)local;
    *vertex_count = count + 1 - known;
    return local;
}

INLINE void choose_primitives(cluster_cutter *cutter, oc_topology topology) {
    const uint32_t *indices = cutter->geometry->indices;
    const uint8_t *edge_flags =
        topology_takes_edge_flags(topology) ? cutter->geometry->edge_flags : NULL;
    const int corners = topology_corners(topology);
    const size_t first = cutter->done, total = cutter->total;
    uint32_t vertex_count = 0, count = 0;
    for (; first + count < total && count < CLUSTER_PRIMITIVES &&
           vertex_count + corners <= CLUSTER_VERTICES;
         count++) {
        assembled_primitive made = topology_primitive(topology, first + count, total);
        uint32_t word =
            made.edges << PRIMITIVE_EDGE_SHIFT | (made.continues ? PRIMITIVE_CONTINUES : 0);
#pragma GCC unroll 3
        for (int k = 0; k < corners; k++) {
            uint32_t source = indices ? indices[made.corners[k]] : (uint32_t)made.corners[k];
            word |= local_vertex(cutter, source, &vertex_count) << k * CLUSTER_VERTEX_BITS;
            if (edge_flags && !edge_flags[source]) word &= ~(1u << (PRIMITIVE_EDGE_SHIFT + k));
        }
        cutter->primitives[count] = word;
    }
    cutter->done += count;
    cutter->next.vertex_count = (int)vertex_count;
    cutter->next.primitive_count = (int)count;
}

bool oc_cutter_advance(cluster_cutter *cutter) {
    if (cutter->done == cutter->total) return false;
    /* The commonest topology gets a loop of its own. */
    if (cutter->geometry->topology == OC_TRIANGLES)
        choose_primitives(cutter, OC_TRIANGLES);
    else
        choose_primitives(cutter, cutter->geometry->topology);
    return true;
}

INLINE void copy_vertices(const cluster_cutter *cutter, const oc_array *array, int size,
                          oc_vec4 *to) {
    const char *data = (const char *)array->data;
    size_t stride = array->stride ? array->stride : size * sizeof(float);
    for (int i = 0, count = cutter->next.vertex_count; i < count; i++) {
        to[i] = (oc_vec4){0, 0, 0, 1};
        memcpy(&to[i], data + cutter->sources[i] * stride, size * sizeof(float));
    }
}

static void copy_array(const cluster_cutter *cutter, const oc_array *array, oc_vec4 *to) {
    switch (array->size) {
    case 1: copy_vertices(cutter, array, 1, to); break;
    case 2: copy_vertices(cutter, array, 2, to); break;
    case 4: copy_vertices(cutter, array, 4, to); break;
    default: copy_vertices(cutter, array, 3, to);
    }
    int count = cutter->next.vertex_count;
    memset(to + count, 0, (cluster_padded(count) - count) * sizeof *to);
}

/* NaN is passed over: a primitive that has one is rejected wherever it lies. */
static bounds bounds_of(const oc_vec4 *positions, int count) {
    float low[4] = {FLT_MAX, FLT_MAX, FLT_MAX, FLT_MAX},
          high[4] = {-FLT_MAX, -FLT_MAX, -FLT_MAX, -FLT_MAX};
    for (int i = 0; i < count; i++) {
        float position[4];
        memcpy(position, &positions[i], sizeof position);
        for (int axis = 0; axis < 4; axis++) {
            low[axis] = position[axis] < low[axis] ? position[axis] : low[axis];
            high[axis] = position[axis] > high[axis] ? position[axis] : high[axis];
        }
    }
    bounds extent = {
        {low[0], low[1], low[2]}, {high[0], high[1], high[2]}, low[3] == 1 && high[3] == 1};
    for (int axis = 0; axis < 3; axis++)
        extent.valid = extent.valid && isfinite(high[axis] - low[axis]);
    return extent;
}

const cluster *oc_cutter_write(const cluster_cutter *cutter, void *memory) {
    cluster *part = memory;
    *part = cutter->next;
    for (int i = 0; i < OC_ATTRIBUTE_COUNT; i++)
        if (part->attributes >> i & 1)
            copy_array(cutter, &cutter->geometry->arrays[i], (oc_vec4 *)cluster_array(part, i));
    part->extent = bounds_of(cluster_array(part, OC_POSITION), part->vertex_count);

    uint32_t *primitives = (uint32_t *)cluster_primitives(part);
    size_t count = (size_t)part->primitive_count;
    memcpy(primitives, cutter->primitives, count * sizeof *primitives);
    memset(primitives + count, 0,
           (cluster_padded(part->primitive_count) - count) * sizeof *primitives);
    return part;
}
