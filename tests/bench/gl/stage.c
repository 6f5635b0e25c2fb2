#include "stage.h"
#include "client.h"
#include "floors.h"

#include <math.h>
#include <stdlib.h>

mesh bunny, cube, sphere;
int stage_width, stage_height;

static mesh upload(mesh_data data) {
    mesh shape = {data};
    glGenBuffers(1, &shape.vertex_buffer);
    glGenBuffers(1, &shape.index_buffer);
    glBindBuffer(GL_ARRAY_BUFFER, shape.vertex_buffer);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)sizeof *data.vertices * data.vertex_count,
                 data.vertices, GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, shape.index_buffer);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)sizeof *data.indices * data.index_count,
                 data.indices, GL_STATIC_DRAW);
    return shape;
}

static mesh_data make_cube(void) {
    static const int corners[4][2] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    static const int order[6] = {0, 1, 2, 0, 2, 3};
    static mesh_vertex vertices[24];
    static uint32_t indices[36];
    for (int face = 0; face < 6; face++) {
        int axis = face / 2, sign = face % 2 ? -1 : 1;
        for (int c = 0; c < 4; c++) {
            mesh_vertex vertex = {.uv = {corners[c][0] + 1.f, corners[c][1] + 1.f}};
            vertex.position[axis] = vertex.normal[axis] = sign;
            vertex.position[(axis + 1) % 3] = corners[c][0] * sign;
            vertex.position[(axis + 2) % 3] = corners[c][1];
            vertices[face * 4 + c] = vertex;
        }
        for (int k = 0; k < 6; k++) indices[face * 6 + k] = face * 4 + order[k];
    }
    return (mesh_data){vertices, indices, 24, 36};
}

static mesh_data make_sphere(void) {
    enum {
        RINGS = 32,
        SLICES = 64,
        ROW = SLICES + 1,
        VERTICES = (RINGS + 1) * ROW,
        INDICES = 6 * RINGS * SLICES
    };
    static const int order[6] = {0, 1, ROW + 1, 0, ROW + 1, ROW};
    static mesh_vertex vertices[VERTICES];
    static uint32_t indices[INDICES];
    for (int i = 0; i < VERTICES; i++) {
        int ring = i / ROW, slice = i % ROW;
        float down = (float)M_PI * ring / RINGS, around = 2 * (float)M_PI * slice / SLICES;
        float x = sinf(down) * cosf(around), y = cosf(down), z = sinf(down) * sinf(around);
        vertices[i] =
            (mesh_vertex){.position = {x, y, z}, .normal = {x, y, z}, .uv = {around, down}};
    }
    for (int i = 0; i < INDICES; i++)
        indices[i] = i / 6 / SLICES * ROW + i / 6 % SLICES + order[i % 6];
    return (mesh_data){vertices, indices, VERTICES, INDICES};
}

GLuint make_texture(int size, void (*texel)(int x, int y, GLubyte rgba[4])) {
    GLubyte *texels = client_allocate((size_t)size * size * 4);
    for (int i = 0; i < size * size; i++) texel(i % size, i / size, texels + 4 * i);
    GLuint name;
    glGenTextures(1, &name);
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, size, size, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    free(texels);
    return name;
}

static void checker_texel(int x, int y, GLubyte rgba[4]) {
    int light = (x / 64 + y / 64) % 2 * 100 + 100;
    rgba[0] = light + x % 32;
    rgba[1] = light + y % 32;
    rgba[2] = light;
    rgba[3] = 40 + light / 4;
}

void stage_set_up(int width, int height) {
    static const GLenum enabled[] = {GL_DEPTH_TEST, GL_CULL_FACE,      GL_LIGHTING,
                                     GL_LIGHT0,     GL_COLOR_MATERIAL, GL_NORMALIZE};
    for (size_t i = 0; i < sizeof enabled / sizeof *enabled; i++) glEnable(enabled[i]);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glMaterialfv(GL_FRONT, GL_SPECULAR, (float[]){0.3f, 0.3f, 0.3f, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, 32);
    glColor3f(0.8f, 0.6f, 0.4f);
    glClearColor(0.1f, 0.1f, 0.15f, 1);
    stage_width = width;
    stage_height = height;
    bunny = upload(bunny_load());
    cube = upload(make_cube());
    sphere = upload(make_sphere());
    make_texture(512, checker_texel);
}

/* OpenGL takes an offset into a buffer in the guise of a pointer. */
static const void *member(const mesh_vertex *vertices, size_t offset) {
    return (const void *)((uintptr_t)vertices + offset); // NOLINT(performance-no-int-to-ptr)
}

void point_arrays(const mesh_vertex *vertices) {
    GLsizei stride = sizeof *vertices;
    glVertexPointer(3, GL_FLOAT, stride, member(vertices, offsetof(mesh_vertex, position)));
    glNormalPointer(GL_FLOAT, stride, member(vertices, offsetof(mesh_vertex, normal)));
    glTexCoordPointer(2, GL_FLOAT, stride, member(vertices, offsetof(mesh_vertex, uv)));
}

void bind_mesh(const mesh *shape) {
    glBindBuffer(GL_ARRAY_BUFFER, shape->vertex_buffer);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, shape->index_buffer);
    point_arrays(NULL);
}

void note_mesh(const mesh *shape) {
    floors_note(shape->data.vertices, shape->data.vertex_count * sizeof *shape->data.vertices);
    floors_note(shape->data.indices, shape->data.index_count * sizeof *shape->data.indices);
}

void draw_mesh(const mesh *shape) {
    note_mesh(shape);
    glDrawElements(GL_TRIANGLES, shape->data.index_count, GL_UNSIGNED_INT, NULL);
}

void draw_mesh_immediately(const mesh *shape) {
    note_mesh(shape);
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < shape->data.index_count; i++) {
        const mesh_vertex *vertex = &shape->data.vertices[shape->data.indices[i]];
        glNormal3fv(vertex->normal);
        glVertex3fv(vertex->position);
    }
    glEnd();
}

void draw_grid(const mesh *shape, grid layout, void (*draw)(const mesh *shape)) {
    float middle = (layout.side - 1) / 2.f;
    bind_mesh(shape);
    for (int i = 0; i < layout.side * layout.side; i++) {
        int column = i % layout.side, row = i / layout.side;
        glPushMatrix();
        glTranslatef((column - middle) * layout.spacing, 0, (row - middle) * layout.spacing);
        glScalef(layout.width, layout.height, layout.width);
        glColor3f(0.4f + i % 7 * 0.1f, 0.4f + i % 5 * 0.14f, 0.4f + i % 3 * 0.3f);
        draw(shape);
        glPopMatrix();
    }
}

void camera(float distance, float pitch, float yaw) {
    double half_width = 0.2 * stage_width / stage_height;
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-half_width, half_width, -0.2, 0.2, 0.5, 200);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glLightfv(GL_LIGHT0, GL_POSITION, (float[]){0.3f, 0.5f, 1, 0});
    glTranslatef(0, 0, -distance);
    glRotatef(pitch, 1, 0, 0);
    glRotatef(yaw, 0, 1, 0);
}
