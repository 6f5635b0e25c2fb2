/* Cutting geometry into clusters, in the order given. */
#include "pipeline/state/cluster.h"

#include "pipeline/state/topology.h"
#include "pipeline/state/validate.h"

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
    cutter->next.header.attributes = traits->attributes;
}

/* A vertex's number in the cluster, where it is added if new. A guess left from another cluster
 * fails the check, and a collision merely stores the vertex twice. It does not branch, as no
 * predictor can learn a mesh. */
INLINE uint32_t local_vertex(cluster_cutter *cutter, uint32_t source, uint32_t *vertex_count) {
    uint16_t *slot = &cutter->recent[(source ^ source >> 11) % CUTTER_SLOTS];
    uint32_t guess = *slot, count = *vertex_count;
    uint32_t known = (guess < count) & (cutter->next.sources[guess] == source);
    uint32_t local = count ^ ((guess ^ count) & -known);
    cutter->next.sources[count] = source;
    *slot = (uint16_t)local;
    *vertex_count = count + 1 - known;
    return local;
}

/* Without indices, these use a run of consecutive vertices, and there is nothing to look up. */
static bool is_in_order(const oc_geometry *geometry) {
    return !geometry->indices && geometry->topology != OC_TRIANGLE_FAN &&
           geometry->topology != OC_POLYGON && geometry->topology != OC_LINE_LOOP;
}

INLINE uint32_t least_corner(assembled_primitive made, int corners) {
    return (uint32_t)(corners > 1 && made.corners[1] < made.corners[0] ? made.corners[1]
                                                                       : made.corners[0]);
}

INLINE void choose_primitives(cluster_cutter *cutter, oc_topology topology, bool in_order) {
    const uint32_t *indices = cutter->geometry->indices;
    const uint8_t *edge_flags =
        topology_takes_edge_flags(topology) ? cutter->geometry->edge_flags : NULL;
    const int corners = topology_corners(topology);
    const size_t first = cutter->done, total = cutter->total;
    const uint32_t start = least_corner(topology_primitive(topology, first, total), corners);
    /* The first half of a quad reaches its fourth vertex. */
    const uint32_t room = CLUSTER_VERTICES - (topology == OC_QUADS ? 4 : corners);
    uint32_t vertex_count = 0, count = 0;
    for (; first + count < total && count < CLUSTER_PRIMITIVES && vertex_count <= room; count++) {
        assembled_primitive made = topology_primitive(topology, first + count, total);
        uint32_t word =
            made.edges << PRIMITIVE_EDGE_SHIFT | (made.continues ? PRIMITIVE_CONTINUES : 0);
#pragma GCC unroll 3
        for (int k = 0; k < corners; k++) {
            uint32_t source =
                !in_order && indices ? indices[made.corners[k]] : (uint32_t)made.corners[k];
            uint32_t local =
                in_order ? source - start : local_vertex(cutter, source, &vertex_count);
            if (in_order && local >= vertex_count) vertex_count = local + 1;
            word |= local << k * CLUSTER_VERTEX_BITS;
            if (edge_flags && !edge_flags[source]) word &= ~(1u << (PRIMITIVE_EDGE_SHIFT + k));
        }
        cutter->next.primitives[count] = word;
    }
    for (uint32_t i = 0; in_order && i < vertex_count; i++) cutter->next.sources[i] = start + i;
    cutter->done += count;
    cutter->next.header.vertex_count = (int)vertex_count;
    cutter->next.header.primitive_count = (int)count;
}

bool oc_cutter_advance(cluster_cutter *cutter) {
    if (cutter->done == cutter->total) return false;
    /* The commonest cases get loops of their own. */
    const oc_topology topology = cutter->geometry->topology;
    if (!is_in_order(cutter->geometry))
        topology == OC_TRIANGLES ? choose_primitives(cutter, OC_TRIANGLES, false)
                                 : choose_primitives(cutter, topology, false);
    else
        topology == OC_TRIANGLES ? choose_primitives(cutter, OC_TRIANGLES, true)
                                 : choose_primitives(cutter, topology, true);
    return true;
}

INLINE void copy_vertices(const cluster_choice *chosen, const oc_array *array, int size,
                          oc_vec4 *to) {
    const char *data = (const char *)array->data;
    size_t stride = array->stride ? array->stride : size * sizeof(float);
    for (int i = 0, count = chosen->header.vertex_count; i < count; i++) {
        to[i] = (oc_vec4){0, 0, 0, 1};
        memcpy(&to[i], data + chosen->sources[i] * stride, size * sizeof(float));
    }
}

static void copy_array(const cluster_choice *chosen, const oc_array *array, oc_vec4 *to) {
    switch (array->size) {
    case 1: copy_vertices(chosen, array, 1, to); break;
    case 2: copy_vertices(chosen, array, 2, to); break;
    case 4: copy_vertices(chosen, array, 4, to); break;
    default: copy_vertices(chosen, array, 3, to);
    }
    int count = chosen->header.vertex_count;
    memset(to + count, 0, (cluster_padded(count) - count) * sizeof *to);
}

cluster *oc_cluster_write(const oc_geometry *geometry, const cluster_choice *chosen, void *memory) {
    cluster *part = memory;
    *part = chosen->header;
    for (int i = 0; i < OC_ATTRIBUTE_COUNT; i++)
        if (part->attributes >> i & 1)
            copy_array(chosen, &geometry->arrays[i], (oc_vec4 *)cluster_array(part, i));

    uint32_t *primitives = (uint32_t *)cluster_primitives(part);
    size_t count = (size_t)part->primitive_count;
    memcpy(primitives, chosen->primitives, count * sizeof *primitives);
    memset(primitives + count, 0,
           (cluster_padded(part->primitive_count) - count) * sizeof *primitives);
    return part;
}
