#include "props.h"
#include "support/bunny.h"

#include <math.h>

enum { RING_STEPS = 24, TUBE_STEPS = 12, MAX_SCATTERED = 512 };

typedef struct vertex {
    oc_vec3 position, normal;
    float color[4], secondary_color[3], fog, texcoord[3];
} vertex;

drawing plain_drawing(void) {
    const oc_rect whole = {0, 0, PICTURE_WIDTH, PICTURE_HEIGHT};
    return (drawing){.state.shading.shader = "unlit",
                     .projection = oc_perspective(50, 4.f / 3, 0.5f, 10),
                     .model_view = oc_translation((oc_vec3){0, 0, -3}),
                     .viewport = whole,
                     .scissor = whole,
                     .depth_range = {0, 1},
                     .color = {1, 1, 1, 1}};
}

void turn_model(choices *from, drawing *draw) {
    oc_vec3 axis = choose_vec3(from, -1, 1);
    oc_mat4 turn = oc_rotation(choose_float(from, -180, 180), axis);
    draw->model_view = oc_multiply(draw->model_view, turn);
}

oc_geometry bunny_shape(void) {
    mesh_data bunny = bunny_load();
    return (oc_geometry){
        .arrays = {[OC_POSITION] = {bunny.vertices->position, 3, sizeof(mesh_vertex)},
                   [OC_NORMAL] = {bunny.vertices->normal, 3, sizeof(mesh_vertex)}},
        .vertex_count = bunny.vertex_count,
        .indices = bunny.indices,
        .index_count = bunny.index_count};
}

static oc_geometry describe(oc_topology topology, const vertex *vertices, int count) {
    size_t stride = sizeof *vertices;
    oc_geometry geometry = {topology,
                            {[OC_POSITION] = {&vertices->position.x, 3, stride},
                             [OC_NORMAL] = {&vertices->normal.x, 3, stride},
                             [OC_COLOR] = {vertices->color, 4, stride},
                             [OC_SECONDARY_COLOR] = {vertices->secondary_color, 3, stride},
                             [OC_FOG_COORDINATE] = {&vertices->fog, 1, stride}},
                            count};
    for (int unit = 0; unit < DRAWING_UNITS; unit++)
        geometry.arrays[OC_TEXCOORD + unit] = (oc_array){vertices->texcoord, 3, stride};
    return geometry;
}

/* Gives a vertex attributes that vary smoothly with its position. */
static vertex dressed(oc_vec3 p, oc_vec3 normal) {
    return (vertex){p,
                    normal,
                    {0.5f + p.x / 3, 0.5f + p.y / 3, 0.6f + p.z, 0.55f + (p.x - p.y) / 6},
                    {0.15f + p.y / 9, 0.15f - p.x / 9, 0.1f},
                    3 + 2 * p.x,
                    {0.5f + 0.83f * p.x, 0.5f + 0.79f * p.y, 0.5f + 0.2f * (p.x + p.y) + p.z}};
}

oc_geometry torus_shape(void) {
    static vertex vertices[RING_STEPS * TUBE_STEPS];
    static uint32_t indices[6 * RING_STEPS * TUBE_STEPS];
    static const int corners[6][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
    for (int i = 0; i < RING_STEPS * TUBE_STEPS; i++) {
        int ring = i / TUBE_STEPS, tube = i % TUBE_STEPS;
        float a = 2 * (float)M_PI * ring / RING_STEPS, b = 2 * (float)M_PI * tube / TUBE_STEPS;
        oc_vec3 n = {cosf(a) * cosf(b), sinf(a) * cosf(b), sinf(b)};
        oc_vec3 p = {0.9f * cosf(a) + 0.4f * n.x, 0.9f * sinf(a) + 0.4f * n.y, 0.4f * n.z};
        vertices[i] = dressed(p, n);
        for (int k = 0; k < 6; k++)
            indices[6 * i + k] = (ring + corners[k][0]) % RING_STEPS * TUBE_STEPS +
                                 (tube + corners[k][1]) % TUBE_STEPS;
    }
    oc_geometry geometry = describe(OC_TRIANGLES, vertices, RING_STEPS * TUBE_STEPS);
    geometry.indices = indices;
    geometry.index_count = sizeof indices / sizeof *indices;
    return geometry;
}

oc_geometry card_shape(void) {
    static vertex vertices[4];
    for (int i = 0; i < 4; i++)
        vertices[i] =
            dressed((oc_vec3){i & 1 ? 1.2f : -1.2f, i & 2 ? 1.2f : -1.2f, 0}, (oc_vec3){0, 0, 1});
    return describe(OC_TRIANGLE_STRIP, vertices, 4);
}

/* Moves the vertices on to an ellipse, whose centre and axes the first three give. */
static void make_convex(vertex *corners, int count) {
    oc_vec3 centre = corners[0].position, u = corners[1].position, v = corners[2].position;
    for (int i = 0; i < count; i++) {
        float c = cosf(2 * (float)M_PI * i / count) / 2, s = sinf(2 * (float)M_PI * i / count) / 2;
        corners[i].position = (oc_vec3){centre.x + c * u.x + s * v.x, centre.y + c * u.y + s * v.y,
                                        centre.z + c * u.z + s * v.z};
    }
}

/* Makes each pair of vertices a rung of one direction, so that the quads are parallelograms. */
static void make_ladder(vertex *ends, int count) {
    oc_vec3 rung = ends[1].position;
    for (int i = 1; i < count; i += 2) {
        oc_vec3 p = ends[i - 1].position;
        ends[i].position = (oc_vec3){p.x + rung.x / 2, p.y + rung.y / 2, p.z + rung.z / 2};
    }
}

oc_geometry scattered_shape(choices *from, oc_topology topology, int count, float reach) {
    static vertex vertices[MAX_SCATTERED];
    static uint8_t edge_flags[MAX_SCATTERED];
    for (int i = 0; i < count; i++) {
        vertices[i] = dressed(choose_vec3(from, -reach, reach), (oc_vec3){0, 0, 1});
        choose_floats(from, vertices[i].color, 4, 0, 1);
        edge_flags[i] = !sometimes(from, 4);
    }
    if (topology == OC_POLYGON) make_convex(vertices, count);
    if (topology == OC_QUAD_STRIP) make_ladder(vertices, count);
    for (int i = 0; topology == OC_QUADS && i + 4 <= count; i += 4) make_convex(vertices + i, 4);
    oc_geometry geometry = describe(topology, vertices, count);
    geometry.edge_flags = edge_flags;
    return geometry;
}
