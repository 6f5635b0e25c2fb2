#include "random_geometry.h"

#include <stdlib.h>

typedef struct plan {
    int vertex_count;
    int columns;  /* the vertices lie about the points of a grid this wide */
    float jitter; /* and this far from them */
    float scale;
    bool snapped; /* to eighths, so that vertices coincide and edges meet samples exactly */
} plan;

static void *allocate(geometry_data *data, size_t size) {
    return data->blocks[data->block_count++] = malloc(size ? size : 1);
}

static void fill_position(choices *from, const plan *shape, int index, float position[4]) {
    choose_floats(from, position, 3, -shape->jitter, shape->jitter);
    position[3] = choose_float(from, 0.7f, 1.3f);
    int column = index % shape->columns, row = index / shape->columns;
    if (shape->columns > 1) {
        position[0] += 3.f * column / shape->columns - 1.5f;
        position[1] += 3.f * row / shape->columns - 1.5f;
    }
    for (int k = 0; k < 3; k++) {
        if (shape->snapped && position[k] > -2 && position[k] < 2)
            position[k] = (int)(position[k] * 8) / 8.f;
        if (k < 2) position[k] *= shape->scale;
    }
}

static void fill_attribute(choices *from, oc_attribute attribute, float value[4]) {
    switch (attribute) {
    case OC_NORMAL: choose_floats(from, value, 4, -1, 1); break;
    case OC_COLOR:
    case OC_SECONDARY_COLOR: choose_floats(from, value, 4, -0.1f, 1.1f); break;
    case OC_FOG_COORDINATE: choose_floats(from, value, 4, 0, 6); break;
    default: choose_floats(from, value, 3, -1, 2); value[3] = choose_float(from, 0.5f, 2);
    }
}

static bool fill_array(choices *from, const plan *shape, oc_attribute attribute,
                       geometry_data *data) {
    int size = sometimes(from, 2) ? 1 + choose(from, 4) : 3;
    if (attribute == OC_POSITION && size == 1) size = 4;
    int step = size + (sometimes(from, 3) ? choose(from, 6) : 0);
    size_t length = shape->vertex_count ? (size_t)(shape->vertex_count - 1) * step + size : 0;
    float *values = allocate(data, length * sizeof *values);
    if (!values) return false;

    for (int i = 0; i < shape->vertex_count; i++) {
        float value[4];
        if (attribute == OC_POSITION)
            fill_position(from, shape, i, value);
        else
            fill_attribute(from, attribute, value);
        for (int k = 0; k < size; k++) values[i * step + k] = value[k];
    }
    data->geometry.arrays[attribute] =
        (oc_array){values, size, step == size ? 0 : step * sizeof *values};
    return true;
}

/* Two triangles a cell of the grid, or with no grid any vertices at all. */
static bool fill_indices(choices *from, const plan *shape, geometry_data *data) {
    int columns = shape->columns, cells = columns - 1;
    int count = cells ? 6 * cells * cells : choose(from, 2 * shape->vertex_count + 1);
    uint32_t *indices = allocate(data, count * sizeof *indices);
    if (!indices) return false;
    const int corners[6] = {0, 1, columns + 1, 0, columns + 1, columns};
    for (int i = 0; i < count; i++)
        indices[i] = cells ? i / 6 / cells * columns + i / 6 % cells + corners[i % 6]
                           : choose_int(from, 0, shape->vertex_count - 1);
    data->geometry.indices = indices;
    data->geometry.index_count = count;
    return true;
}

static bool fill_edge_flags(choices *from, const plan *shape, geometry_data *data) {
    uint8_t *flags = allocate(data, shape->vertex_count);
    for (int i = 0; flags && i < shape->vertex_count; i++) flags[i] = choose(from, 3);
    data->geometry.edge_flags = flags;
    return flags != NULL;
}

/* Either a few primitives as large as the picture, or a grid of many small ones. */
static plan random_plan(choices *from, float scale) {
    plan shape = {.columns = 1, .jitter = 1.5f, .scale = scale, .snapped = sometimes(from, 6)};
    shape.vertex_count = choose(from, 24);
    if (sometimes(from, 3)) {
        int widest = sometimes(from, 8) ? 90 : 24;
        shape.columns = 2 + choose(from, from->small ? widest / 4 : widest);
        shape.vertex_count = shape.columns * shape.columns;
        shape.jitter = 2.f / shape.columns;
    }
    return shape;
}

bool geometry_data_fill(choices *from, float scale, geometry_data *data) {
    plan shape = random_plan(from, scale);
    *data = (geometry_data){.geometry.vertex_count = shape.vertex_count};
    if (sometimes(from, 2)) data->geometry.topology = choose_int(from, 0, OC_POINTS);

    /* A fuzzer steers the positions of a small draw; the rest comes from a seed. */
    choices bulk = choose_source(from);
    if (!fill_array(shape.columns > 1 ? &bulk : from, &shape, OC_POSITION, data)) return false;
    for (int attribute = OC_NORMAL; attribute < OC_ATTRIBUTE_COUNT; attribute++) {
        bool usual = attribute <= OC_COLOR || attribute == OC_TEXCOORD;
        bool present = usual ? !sometimes(from, 3) : sometimes(from, 4);
        if (present && !fill_array(&bulk, &shape, attribute, data)) return false;
    }
    if (sometimes(from, 6) && !fill_edge_flags(&bulk, &shape, data)) return false;

    /* A fan through a whole grid would cover the picture thousands of times. */
    oc_topology *topology = &data->geometry.topology;
    if (shape.columns > 1 && (*topology == OC_TRIANGLE_FAN || *topology == OC_POLYGON))
        *topology = OC_TRIANGLES;
    bool indexed = shape.columns > 1 ? !sometimes(from, 4) : sometimes(from, 2);
    return !indexed || fill_indices(&bulk, &shape, data);
}

void geometry_data_free(geometry_data *data) {
    while (data->block_count) free(data->blocks[--data->block_count]);
}
