#include "gl/vertex/batch.h"

oc_topology gl_topology(GLenum mode) {
    static const oc_topology topologies[] = {
        [GL_POINTS] = OC_POINTS,
        [GL_LINES] = OC_LINES,
        [GL_LINE_LOOP] = OC_LINE_LOOP,
        [GL_LINE_STRIP] = OC_LINE_STRIP,
        [GL_TRIANGLES] = OC_TRIANGLES,
        [GL_TRIANGLE_STRIP] = OC_TRIANGLE_STRIP,
        [GL_TRIANGLE_FAN] = OC_TRIANGLE_FAN,
        [GL_QUADS] = OC_QUADS,
        [GL_QUAD_STRIP] = OC_QUAD_STRIP,
        [GL_POLYGON] = OC_POLYGON,
    };
    return topologies[mode];
}

static const struct {
    oc_topology loose; /* what it is made of */
    uint32_t period;   /* vertices a primitive, if primitives share none; otherwise 0 */
} shapes[] = {
    [OC_TRIANGLES] = {OC_TRIANGLES, 3},
    [OC_TRIANGLE_STRIP] = {OC_TRIANGLES, 0},
    [OC_TRIANGLE_FAN] = {OC_TRIANGLES, 0},
    [OC_QUADS] = {OC_TRIANGLES, 4},
    [OC_QUAD_STRIP] = {OC_TRIANGLES, 0},
    [OC_POLYGON] = {OC_TRIANGLES, 0},
    [OC_LINES] = {OC_LINES, 2},
    [OC_LINE_STRIP] = {OC_LINES, 0},
    [OC_LINE_LOOP] = {OC_LINES, 0},
    [OC_POINTS] = {OC_POINTS, 1},
};

bool gl_blocks_join(oc_topology before, oc_topology after, bool split) {
    if (before == after && shapes[after].period) return true;
    return split && shapes[before].loose == shapes[after].loose;
}

static oc_vec4 *column(const gl_batch *batch, int attribute) {
    return batch->columns[attribute].data;
}

static bool reserve_column(gl_batch *batch, int attribute, uint32_t capacity) {
    if (!gl_reserve(&batch->columns[attribute], capacity * sizeof(oc_vec4))) batch->failed = true;
    return !batch->failed;
}

void gl_batch_vary(gl_batch *batch, oc_vec4 *current, int attribute, oc_vec4 value) {
    oc_vec4 so_far = current[attribute];
    if (so_far.x == value.x && so_far.y == value.y && so_far.z == value.z && so_far.w == value.w)
        return;
    current[attribute] = value;
    if (!reserve_column(batch, attribute, batch->capacity)) return;
    oc_vec4 *values = column(batch, attribute);
    for (uint32_t vertex = 0; vertex < batch->count; vertex++) values[vertex] = so_far;
    note_components(batch, attribute, so_far);
    batch->varying |= 1U << attribute;
}

static void set_limit(gl_batch *batch) {
    uint32_t full = batch->count + FULL_BATCH;
    batch->limit = full < batch->capacity ? full : batch->capacity;
}

bool gl_batch_grow(gl_batch *batch) {
    if (!batch->open) return false;
    if (batch->count == batch->capacity) {
        uint32_t capacity = 2 * (batch->capacity ? batch->capacity : FULL_BATCH);
        if (capacity > OC_MAX_VERTICES) batch->failed = true;
        if (batch->failed) return false;
        FOR_EACH_BIT (attribute, batch->varying | 1U << OC_POSITION)
            if (!reserve_column(batch, attribute, capacity)) return false;
        batch->capacity = capacity;
    }
    set_limit(batch);
    return true;
}

void gl_batch_open(gl_batch *batch, oc_topology topology) {
    bool continues =
        batch->block_count > 0 &&
        gl_blocks_join(batch->blocks[batch->block_count - 1].topology, topology, false);
    if (!continues) batch->blocks[batch->block_count++] = (gl_block){topology, batch->count, 0};
    batch->open = true;
    set_limit(batch);
}

/* The vertices after the last whole primitive. Periods other than 3 are powers of two. */
static uint32_t left_over(uint32_t count, uint32_t period) {
    return period == 3 ? count % 3 : count & (period - 1);
}

bool gl_batch_between_primitives(const gl_batch *batch) {
    const gl_block *block = &batch->blocks[batch->block_count - 1];
    uint32_t count = batch->count - block->first;
    uint32_t period = shapes[block->topology].period;
    return count == 0 || (period && left_over(count, period) == 0);
}

void gl_batch_close(gl_batch *batch) {
    gl_block *block = &batch->blocks[batch->block_count - 1];
    uint32_t period = shapes[block->topology].period;
    block->count = batch->count - block->first;
    if (period) block->count -= left_over(block->count, period);
    batch->count = block->first + block->count;
    batch->open = false;
    batch->limit = 0;
}

static uint32_t *put_triangle(uint32_t *out, uint32_t a, uint32_t b, uint32_t c) {
    out[0] = a;
    out[1] = b;
    out[2] = c;
    return out + 3;
}

static uint32_t *put_segment(uint32_t *out, uint32_t from, uint32_t to) {
    out[0] = from;
    out[1] = to;
    return out + 2;
}

/* Takes a block apart as the pipeline would, with the provoking vertex of each primitive last. */
static uint32_t *put_block(uint32_t *out, const gl_block *block) {
    uint32_t first = block->first;
    uint32_t end = first + block->count;
    switch (block->topology) {
    case OC_TRIANGLE_STRIP:
        for (uint32_t v = first; v + 2 < end; v++) {
            uint32_t odd = (v - first) % 2;
            out = put_triangle(out, v + odd, v + 1 - odd, v + 2);
        }
        break;
    case OC_TRIANGLE_FAN:
        for (uint32_t v = first + 1; v + 1 < end; v++) out = put_triangle(out, first, v, v + 1);
        break;
    case OC_POLYGON:
        for (uint32_t v = first + 1; v + 1 < end; v++) out = put_triangle(out, v, v + 1, first);
        break;
    case OC_QUADS:
        for (uint32_t v = first; v + 3 < end; v += 4)
            out = put_triangle(put_triangle(out, v, v + 1, v + 3), v + 1, v + 2, v + 3);
        break;
    case OC_QUAD_STRIP:
        for (uint32_t v = first; v + 3 < end; v += 2)
            out = put_triangle(put_triangle(out, v, v + 1, v + 3), v + 2, v, v + 3);
        break;
    case OC_LINE_STRIP:
    case OC_LINE_LOOP:
        for (uint32_t v = first; v + 1 < end; v++) out = put_segment(out, v, v + 1);
        if (block->topology == OC_LINE_LOOP && block->count > 1)
            out = put_segment(out, end - 1, first);
        break;
    default:
        for (uint32_t v = first; v < end; v++) *out++ = v;
    }
    return out;
}

static bool add_indices(gl_batch *batch, oc_geometry *geometry) {
    enum { MOST_INDICES_A_VERTEX = 3 };
    uint32_t *indices =
        gl_reserve(&batch->indices, sizeof *indices * MOST_INDICES_A_VERTEX * batch->count);
    if (!indices) return false;
    uint32_t *out = indices;
    for (int i = 0; i < batch->block_count; i++) out = put_block(out, &batch->blocks[i]);
    geometry->topology = shapes[batch->blocks[0].topology].loose;
    geometry->indices = indices;
    geometry->index_count = out - indices;
    return true;
}

static bool add_edge_flags(gl_batch *batch, oc_geometry *geometry) {
    uint8_t *flags = gl_reserve(&batch->edge_flags, batch->count);
    if (!flags) return false;
    for (uint32_t v = 0; v < batch->count; v++) flags[v] = column(batch, EDGE_FLAG)[v].x != 0;
    geometry->edge_flags = flags;
    return true;
}

/* The pipeline does less work for components that it is not given. */
static int components_in_use(const gl_batch *batch, int attribute) {
    if (attribute == OC_NORMAL || attribute == OC_SECONDARY_COLOR) return 3;
    if (attribute == OC_FOG_COORDINATE) return 1;
    if (batch->with_w & 1U << attribute) return 4;
    return attribute < OC_TEXCOORD || batch->with_z & 1U << attribute ? 3 : 2;
}

bool gl_batch_geometry(gl_batch *batch, unsigned attributes, oc_geometry *geometry) {
    if (batch->failed) return false;
    *geometry = (oc_geometry){.topology = batch->blocks[0].topology, .vertex_count = batch->count};
    unsigned stored = (batch->varying & attributes) | 1U << OC_POSITION;
    FOR_EACH_BIT (attribute, stored & ((1U << OC_ATTRIBUTE_COUNT) - 1))
        geometry->arrays[attribute] = (oc_array){
            batch->columns[attribute].data, components_in_use(batch, attribute), sizeof(oc_vec4)};
    if (stored & 1U << EDGE_FLAG && !add_edge_flags(batch, geometry)) return false;
    return batch->block_count == 1 || add_indices(batch, geometry);
}

void gl_batch_empty(gl_batch *batch) {
    batch->count = batch->varying = batch->with_z = batch->with_w = batch->block_count = 0;
    batch->failed = false;
}

void gl_batch_free(gl_batch *batch) {
    for (int attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++)
        free(batch->columns[attribute].data);
    free(batch->indices.data);
    free(batch->edge_flags.data);
}
