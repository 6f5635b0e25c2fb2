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

oc_status oc_mesh_create(const oc_geometry *geometry, oc_mesh **mesh) {
    if (!mesh) return OC_ERROR_ARGUMENT;
    geometry_traits traits;
    oc_status status = oc_geometry_validate(geometry, &traits);
    if (status != OC_OK) return status;

    /* Cutting twice, first to measure, costs less than the memory that a guess would waste. */
    cluster_cutter cutter = {0};
    size_t count = 0, size = 0;
    for (oc_cutter_start(&cutter, geometry, &traits); oc_cutter_advance(&cutter); count++)
        size += cluster_size(&cutter.next);
    size_t header_size = whole_cache_lines(sizeof(oc_mesh) + count * sizeof(struct mesh_cluster));
    oc_mesh *made = oc_allocate_pages(header_size + size);
    if (!made) return OC_ERROR_MEMORY;

    shared_init(&made->counted, free);
    made->traits = traits;
    made->extent = (bounds){0};
    made->cluster_count = count;
    char *next = (char *)made + header_size;
    oc_cutter_start(&cutter, geometry, &traits);
    for (size_t i = 0; oc_cutter_advance(&cutter); i++) {
        cluster *part = oc_cutter_write(&cutter, next);
        part->extent = bounds_of(cluster_array(part, OC_POSITION), part->vertex_count);
        made->clusters[i] = (struct mesh_cluster){part, part->primitive_count};
        made->extent = i ? bounds_union(made->extent, part->extent) : part->extent;
        next += cluster_size(part);
    }
    *mesh = made;
    return OC_OK;
}

void oc_mesh_destroy(oc_mesh *mesh) {
    shared_release(mesh);
}
