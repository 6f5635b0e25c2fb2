/* The meshes, textures and camera that the scenes are made of. */
#ifndef TESTS_BENCH_GL_STAGE_H
#define TESTS_BENCH_GL_STAGE_H

#define GL_GLEXT_PROTOTYPES
#include "support/bunny.h"

#include <GL/gl.h>

typedef struct mesh {
    mesh_data data;
    GLuint vertex_buffer, index_buffer;
} mesh;

/* Triangles that follow one another share vertices in the sphere, and seldom in the bunny. */
extern mesh bunny, cube, sphere;
extern int stage_width, stage_height;

/* Makes the meshes, binds a checkered texture, and switches on depth testing, back-face culling
 * and one light. */
void stage_set_up(int width, int height);

/* Makes and binds a mipmapped texture. */
GLuint make_texture(int size, void (*texel)(int x, int y, GLubyte rgba[4]));

/* Points the vertex arrays at `vertices`, or with NULL at the bound buffer. */
void point_arrays(const mesh_vertex *vertices);
void bind_mesh(const mesh *shape);
void draw_mesh(const mesh *shape);
/* The same, through glBegin and glEnd. */
void draw_mesh_immediately(const mesh *shape);
/* Counts a mesh towards the floor, for a scene that draws it in another way. */
void note_mesh(const mesh *shape);

typedef struct grid {
    int side; /* copies along x and z */
    float spacing;
    float width, height; /* the scale of each copy */
} grid;

/* Draws side x side copies of the mesh on the ground, each in its own colour. */
void draw_grid(const mesh *shape, grid layout, void (*draw)(const mesh *shape));

/* Looks at the origin, with light 0 over the viewer's shoulder. Angles are in degrees. */
void camera(float distance, float pitch, float yaw);

#endif
