/* The bunny of Debian's glmark2-data: about 70,000 triangles, within one unit of the origin. */
#ifndef TESTS_SUPPORT_BUNNY_H
#define TESTS_SUPPORT_BUNNY_H

#include <stdint.h>

typedef struct mesh_vertex {
    float position[3], normal[3], uv[2];
} mesh_vertex;

typedef struct mesh_data {
    const mesh_vertex *vertices;
    const uint32_t *indices;
    int vertex_count, index_count;
} mesh_data;

/* With smooth normals and zero texture coordinates. Ends the program if the file is missing. */
mesh_data bunny_load(void);

#endif
