/* How each topology's vertices make points, segments and triangles. */
#ifndef OC_PIPELINE_TOPOLOGY_H
#define OC_PIPELINE_TOPOLOGY_H

#include <outcode/mesh.h>
#include <stdbool.h>

enum { ALL_EDGES = 7 };

typedef struct assembled_primitive {
    size_t corners[3]; /* places in the list of indices, or of vertices */
    unsigned edges;    /* bit n: the edge from corner n is not a diagonal */
    bool continues;
} assembled_primitive;

static inline int topology_corners(oc_topology topology) {
    return topology == OC_POINTS ? 1 : topology >= OC_LINES ? 2 : 3;
}

static inline bool topology_takes_edge_flags(oc_topology topology) {
    return topology == OC_TRIANGLES || topology == OC_QUADS || topology == OC_POLYGON;
}

static inline size_t topology_primitive_count(oc_topology topology, size_t vertices) {
    if (vertices < (size_t)topology_corners(topology)) return 0;
    switch (topology) {
    case OC_TRIANGLES: return vertices / 3;
    case OC_QUADS: return vertices / 4 * 2;
    case OC_QUAD_STRIP: return vertices / 2 * 2 - 2;
    case OC_LINES: return vertices / 2;
    case OC_LINE_STRIP: return vertices - 1;
    case OC_LINE_LOOP:
    case OC_POINTS: return vertices;
    default: return vertices - 2;
    }
}

/* Primitive n of `total`. The provoking vertex is the last corner, but for OC_POLYGON the first. */
static inline assembled_primitive topology_primitive(oc_topology topology, size_t n, size_t total) {
    typedef assembled_primitive made;
    size_t odd = n % 2, even = n - odd;
    switch (topology) {
    case OC_TRIANGLES: return (made){{3 * n, 3 * n + 1, 3 * n + 2}, ALL_EDGES};
    case OC_TRIANGLE_STRIP: return (made){{n + odd, n + 1 - odd, n + 2}, ALL_EDGES};
    case OC_TRIANGLE_FAN: return (made){{0, n + 1, n + 2}, ALL_EDGES};
    case OC_QUADS:
        return (made){{2 * even + odd, 2 * even + 1 + odd, 2 * even + 3}, odd ? 3 : 5, odd};
    case OC_QUAD_STRIP:
        if (odd) return (made){{even + 2, even, even + 3}, 5, true};
        return (made){{even, even + 1, even + 3}, 3};
    case OC_POLYGON: return (made){{0, n + 1, n + 2}, 2u | (n == 0) | (n + 1 == total) << 2, n > 0};
    case OC_LINES: return (made){{2 * n, 2 * n + 1}};
    case OC_LINE_STRIP: return (made){{n, n + 1}, 0, n > 0};
    case OC_LINE_LOOP: return (made){{n, n + 1 == total ? 0 : n + 1}, 0, n > 0};
    default: return (made){{n}};
    }
}

#endif
