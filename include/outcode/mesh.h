/* Geometry: arrays of vertices, and meshes prepared from them. */
#ifndef OUTCODE_MESH_H
#define OUTCODE_MESH_H

#include <outcode/status.h>
#include <stddef.h>
#include <stdint.h>

enum { OC_MAX_TEXTURES = 8, OC_MAX_VERTICES = 1 << 30 /* and indices */ };

/* As in OpenGL: vertices left over at the end are ignored. */
typedef enum oc_topology {
    OC_TRIANGLES,
    OC_TRIANGLE_STRIP,
    OC_TRIANGLE_FAN,
    OC_QUADS,
    OC_QUAD_STRIP,
    OC_POLYGON, /* convex */
    OC_LINES,
    OC_LINE_STRIP,
    OC_LINE_LOOP,
    OC_POINTS
} oc_topology;

typedef enum oc_attribute {
    OC_POSITION,
    OC_NORMAL,
    OC_COLOR,
    OC_SECONDARY_COLOR, /* added after texturing, by the unlit shader */
    OC_FOG_COORDINATE,
    OC_TEXCOORD, /* OC_TEXCOORD + n serves texture unit n */
    OC_ATTRIBUTE_COUNT = OC_TEXCOORD + OC_MAX_TEXTURES
} oc_attribute;

typedef struct oc_array {
    const float *data; /* NULL: the attribute is a constant of the draw */
    int size;          /* floats a vertex, 1 to 4; the rest come from (0, 0, 0, 1). 0: 3 */
    size_t stride;     /* bytes from a vertex to the next; 0: tightly packed */
} oc_array;

typedef struct oc_geometry {
    oc_topology topology;
    oc_array arrays[OC_ATTRIBUTE_COUNT]; /* OC_POSITION is required */
    size_t vertex_count;
    const uint32_t *indices; /* NULL: the vertices in order */
    size_t index_count;
    /* A byte a vertex, for outlines of triangles, quads and polygons: 0 hides the edge that starts
     * there. NULL: all show. */
    const uint8_t *edge_flags;
} oc_geometry;

/* A copy of some geometry, cut into clusters with bounds. It never changes, so any number of
 * contexts may draw it at once. */
typedef struct oc_mesh oc_mesh;

OC_API oc_status oc_mesh_create(const oc_geometry *geometry, oc_mesh **mesh);
/* Safe while draws of it are queued. */
OC_API void oc_mesh_destroy(oc_mesh *mesh);

#endif
