/* Mesh objects. */
#ifndef OC_PIPELINE_MESH_H
#define OC_PIPELINE_MESH_H

#include "base/shared.h"
#include "pipeline/state/cluster.h"

/* One allocation: this, then the clusters. */
struct oc_mesh {
    shared counted;
    geometry_traits traits;
    bounds extent;
    size_t cluster_count;
    struct mesh_cluster {
        const cluster *part;
        int primitive_count; /* here too, so that queueing a mesh does not touch its clusters */
    } clusters[];
};

#endif
