/* Clusters: the one form in which geometry enters the pipeline.
 *
 * A cluster is a run of consecutive points, segments or triangles with the vertices they use. It is
 * small enough to stay in cache from transform to binning, and needs nothing from its neighbours,
 * so any thread may take it. */
#ifndef OC_PIPELINE_CLUSTER_H
#define OC_PIPELINE_CLUSTER_H

#include <outcode/matrix.h>
#include <outcode/mesh.h>

enum {
    CLUSTER_VERTEX_BITS = 9,
    CLUSTER_VERTICES = 1 << CLUSTER_VERTEX_BITS,
    CLUSTER_PRIMITIVES = 1024,
    CLUSTER_PADDING = 16 /* arrays are padded with zeros to whole vectors of any width */
};

/* A primitive is one word: three vertex numbers from bit 0 up, then these. */
enum {
    PRIMITIVE_EDGE_SHIFT =
        3 * CLUSTER_VERTEX_BITS, /* a bit for the edge that starts at each corner */
    PRIMITIVE_CONTINUES = 1 << (PRIMITIVE_EDGE_SHIFT + 3)
};

typedef struct bounds {
    float low[3], high[3];
    bool valid; /* not if a position is infinite or has its own w */
} bounds;

/* The header is followed by an array of oc_vec4 for each attribute, then by the primitives. */
typedef struct cluster {
    _Alignas(64) int vertex_count;
    int primitive_count;
    unsigned attributes; /* bit n: it has attribute n */
    bounds extent;       /* only a mesh takes the time to find it */
} cluster;

enum {
    MAX_CLUSTER_SIZE = sizeof(cluster) + CLUSTER_VERTICES * sizeof(oc_vec4) * OC_ATTRIBUTE_COUNT +
                       CLUSTER_PRIMITIVES * sizeof(uint32_t)
};

static inline size_t cluster_padded(int count) {
    return (size_t)(count + CLUSTER_PADDING - 1) & ~(size_t)(CLUSTER_PADDING - 1);
}

static inline const oc_vec4 *cluster_array(const cluster *part, int attribute) {
    size_t arrays_before = (size_t)__builtin_popcount(part->attributes & ((1u << attribute) - 1));
    return (const oc_vec4 *)(part + 1) + arrays_before * cluster_padded(part->vertex_count);
}

static inline const uint32_t *cluster_primitives(const cluster *part) {
    return (const uint32_t *)cluster_array(part, OC_ATTRIBUTE_COUNT);
}

static inline size_t cluster_size(const cluster *part) {
    size_t arrays = (size_t)__builtin_popcount(part->attributes);
    return sizeof *part + arrays * cluster_padded(part->vertex_count) * sizeof(oc_vec4) +
           cluster_padded(part->primitive_count) * sizeof(uint32_t);
}

/* What all the clusters of some geometry have in common. */
typedef struct geometry_traits {
    int corners;          /* 1, 2 or 3 */
    int provoking_corner; /* whose colour a flat primitive takes */
    unsigned attributes;  /* bit n: attribute n has an array */
    unsigned homogeneous; /* bit n: that array gives w too */
    size_t primitive_count;
} geometry_traits;

oc_status oc_geometry_validate(const oc_geometry *geometry, geometry_traits *traits);

enum { CUTTER_SLOTS = 2048 };

/* What goes into one cluster. */
typedef struct cluster_choice {
    cluster header;
    uint32_t sources[CLUSTER_VERTICES]; /* the geometry's numbers for its vertices */
    uint32_t primitives[CLUSTER_PRIMITIVES];
} cluster_choice;

/* Cuts valid geometry into clusters, one after another. Zero it once, before its first use. */
typedef struct cluster_cutter {
    cluster_choice next;
    const oc_geometry *geometry;
    size_t done, total;            /* primitives */
    uint16_t recent[CUTTER_SLOTS]; /* a guess at where in `sources` a vertex already is */
} cluster_cutter;

void oc_cutter_start(cluster_cutter *cutter, const oc_geometry *geometry,
                     const geometry_traits *traits);
/* Chooses the next cluster's primitives. False if there are none left. */
bool oc_cutter_advance(cluster_cutter *cutter);
/* Writes a cluster to cluster_size(&chosen->header) bytes, aligned to a cache line. */
cluster *oc_cluster_write(const oc_geometry *geometry, const cluster_choice *chosen, void *memory);

#endif
