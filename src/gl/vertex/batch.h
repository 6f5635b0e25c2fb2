/* Vertices given one call at a time, gathered so that many Begin/End blocks make one draw. */
#ifndef GL_BATCH_H
#define GL_BATCH_H

#include "gl/state/state.h"

/* A batch is drawn once it is FULL_BATCH long: while it is still in the cache, and so that other
 * threads can start on it. That is a whole number of lines, triangles or quads. */
enum { FULL_BATCH = 1536, MAX_BLOCKS = 4096 };

typedef struct gl_block {
    oc_topology topology;
    uint32_t first, count;
} gl_block;

/* Only attributes that change among the vertices are stored; the rest keep their current value. */
typedef struct gl_batch {
    uint32_t count;
    uint32_t limit;   /* the count at which to stop and make room; 0 unless a block is open */
    unsigned varying; /* a bit for each stored attribute but the position */
    unsigned with_z, with_w; /* those of which some z may not be 0, or some w not 1 */
    int block_count;
    bool open;
    bool failed; /* memory ran out */
    uint32_t capacity;
    gl_scratch columns[ATTRIBUTE_COUNT]; /* an oc_vec4 a vertex */
    gl_scratch indices, edge_flags;
    gl_block blocks[MAX_BLOCKS];
} gl_batch;

/* The topology of a valid glBegin mode. */
oc_topology gl_topology(GLenum mode);

/* Whether a block can be drawn together with one before it. `split` allows taking strips, quads and
 * polygons apart, which shows in outlines, stipples and feedback. */
bool gl_blocks_join(oc_topology before, oc_topology after, bool split);
void gl_batch_open(gl_batch *batch, oc_topology topology);
/* Whether the open block could be closed and opened again without changing what it draws. */
bool gl_batch_between_primitives(const gl_batch *batch);
void gl_batch_close(gl_batch *batch);
/* Describes the batch, with those of `attributes` that vary. False if memory ran out. */
bool gl_batch_geometry(gl_batch *batch, unsigned attributes, oc_geometry *geometry);
void gl_batch_empty(gl_batch *batch);
void gl_batch_free(gl_batch *batch);

/* Raises the limit. False if no block is open, or memory runs out. */
bool gl_batch_grow(gl_batch *batch);
/* The slow half of gl_batch_set. */
void gl_batch_vary(gl_batch *batch, oc_vec4 *current, int attribute, oc_vec4 value);

/* For most entry points this is decided when compiling. */
static inline void note_components(gl_batch *batch, int attribute, oc_vec4 value) {
    if (attribute >= OC_TEXCOORD && value.z != 0) batch->with_z |= 1U << attribute;
    if (value.w != 1) batch->with_w |= 1U << attribute;
}

/* A value that is written whole can be read whole at once; in parts, the read would stall. */
static inline void store_vec4(oc_vec4 *to, oc_vec4 value) {
    typedef float whole
        __attribute__((vector_size(sizeof value), aligned(sizeof(float)), may_alias));
    *(whole *)to = (whole){value.x, value.y, value.z, value.w};
}

static inline void gl_batch_set(gl_batch *batch, oc_vec4 *current, int attribute, oc_vec4 value) {
    note_components(batch, attribute, value);
    if (batch->varying & 1U << attribute || batch->count == 0)
        store_vec4(&current[attribute], value);
    else
        gl_batch_vary(batch, current, attribute, value);
}

/* The count must be below the limit. */
static inline void gl_batch_add(gl_batch *batch, const oc_vec4 *current, oc_vec4 position) {
    uint32_t vertex = batch->count++;
    unsigned varying = batch->varying;
    note_components(batch, OC_POSITION, position);
    store_vec4((oc_vec4 *)batch->columns[OC_POSITION].data + vertex, position);
    FOR_EACH_BIT (attribute, varying)
        ((oc_vec4 *)batch->columns[attribute].data)[vertex] = current[attribute];
}

#endif
