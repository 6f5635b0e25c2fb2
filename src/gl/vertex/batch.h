/* Vertices given one call at a time, gathered so that many Begin/End blocks make one draw. */
#ifndef GL_BATCH_H
#define GL_BATCH_H

#include "gl/state/state.h"

enum { MAX_BLOCKS = 4096 };

typedef struct gl_block {
    oc_topology topology;
    uint32_t first, count;
} gl_block;

/* Only attributes that change among the vertices are stored; the rest keep their current value. */
typedef struct gl_batch {
    uint32_t count;
    uint32_t limit;   /* while a block is open, the room in the columns; otherwise 0 */
    unsigned varying; /* a bit for each stored attribute but the position */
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

/* The slow halves of the two functions below. */
void gl_batch_vary(gl_batch *batch, int attribute, const oc_vec4 *so_far);
bool gl_batch_grow(gl_batch *batch);

static inline void gl_batch_set(gl_batch *batch, oc_vec4 *current, int attribute, oc_vec4 value) {
    oc_vec4 *slot = &current[attribute];
    if (!(batch->varying & 1U << attribute) && batch->count > 0) {
        if (slot->x == value.x && slot->y == value.y && slot->z == value.z && slot->w == value.w)
            return;
        oc_vec4 so_far = *slot;
        *slot = value;
        gl_batch_vary(batch, attribute, &so_far);
        return;
    }
    *slot = value;
}

static inline void gl_batch_add(gl_batch *batch, const oc_vec4 *current, oc_vec4 position) {
    if (batch->count >= batch->limit && !gl_batch_grow(batch)) return;
    uint32_t vertex = batch->count++;
    ((oc_vec4 *)batch->columns[OC_POSITION].data)[vertex] = position;
    FOR_EACH_BIT (attribute, batch->varying)
        ((oc_vec4 *)batch->columns[attribute].data)[vertex] = current[attribute];
}

#endif
