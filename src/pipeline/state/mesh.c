#include "pipeline/state/mesh.h"

#include "base/pages.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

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

static bounds bounds_union(bounds a, bounds b) {
    for (int axis = 0; axis < 3; axis++) {
        a.low[axis] = fminf(a.low[axis], b.low[axis]);
        a.high[axis] = fmaxf(a.high[axis], b.high[axis]);
    }
    a.valid = a.valid && b.valid;
    return a;
}

/* A mesh is one allocation, so it is cut first to measure it. So many of those cuts are kept for
 * filling it in; a larger mesh has the rest cut again. */
enum { MOST_KEPT = 256, FEWEST_PRIMITIVES = CLUSTER_VERTICES / 3 };

typedef struct measured_cuts {
    cluster_cutter cutter; /* at the first that is not kept */
    cluster_choice *kept;
    size_t kept_count, count, size;
} measured_cuts;

/* False if memory runs out. */
static bool measure_cuts(const oc_geometry *geometry, const geometry_traits *traits,
                         measured_cuts *cuts) {
    const size_t expected = traits->primitive_count / FEWEST_PRIMITIVES + 1;
    const size_t room = expected < MOST_KEPT ? expected : MOST_KEPT;
    cuts->kept = oc_allocate_pages(room * sizeof *cuts->kept);
    if (!cuts->kept) return false;

    size_t kept_primitives = 0;
    oc_cutter_start(&cuts->cutter, geometry, traits);
    for (; oc_cutter_advance(&cuts->cutter); cuts->count++) {
        cuts->size += cluster_size(&cuts->cutter.next.header);
        if (cuts->kept_count == room) continue;
        cuts->kept[cuts->kept_count++] = cuts->cutter.next;
        kept_primitives = cuts->cutter.done;
    }
    cuts->cutter.done = kept_primitives;
    return true;
}

static oc_mesh *build_mesh(const geometry_traits *traits, measured_cuts *cuts) {
    size_t header_size =
        whole_cache_lines(sizeof(oc_mesh) + cuts->count * sizeof(struct mesh_cluster));
    oc_mesh *made = oc_allocate_pages(header_size + cuts->size);
    if (!made) return NULL;

    shared_init(&made->counted, free);
    made->traits = *traits;
    made->extent = (bounds){0};
    made->cluster_count = cuts->count;
    char *next = (char *)made + header_size;
    for (size_t i = 0; i < cuts->kept_count || oc_cutter_advance(&cuts->cutter); i++) {
        const cluster_choice *chosen = i < cuts->kept_count ? &cuts->kept[i] : &cuts->cutter.next;
        cluster *part = oc_cluster_write(cuts->cutter.geometry, chosen, next);
        part->extent = bounds_of(cluster_array(part, OC_POSITION), part->vertex_count);
        made->clusters[i] = (struct mesh_cluster){part, part->primitive_count};
        made->extent = i ? bounds_union(made->extent, part->extent) : part->extent;
        next += cluster_size(part);
    }
    return made;
}

oc_status oc_mesh_create(const oc_geometry *geometry, oc_mesh **mesh) {
    if (!mesh) return OC_ERROR_ARGUMENT;
    geometry_traits traits;
    oc_status status = oc_geometry_validate(geometry, &traits);
    if (status != OC_OK) return status;

    measured_cuts cuts = {0};
    oc_mesh *made = measure_cuts(geometry, &traits, &cuts) ? build_mesh(&traits, &cuts) : NULL;
    free(cuts.kept);
    if (!made) return OC_ERROR_MEMORY;
    *mesh = made;
    return OC_OK;
}

void oc_mesh_destroy(oc_mesh *mesh) {
    shared_release(mesh);
}
