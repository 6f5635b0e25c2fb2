/* Memory of a fixed capacity, handed out in order and taken back all at once. */
#ifndef OC_BASE_ARENA_H
#define OC_BASE_ARENA_H

#include "base/pages.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct arena {
    char *base;
    size_t capacity;
    _Alignas(CACHE_LINE) atomic_size_t used; /* on a line of its own, as threads contend for it */
} arena;

/* A stretch of an arena that one thread carves up without synchronising. */
typedef struct arena_block {
    char *next;
    size_t room;
} arena_block;

/* Pages cost nothing until they are first used. */
bool oc_arena_init(arena *memory, size_t capacity);
void oc_arena_free(arena *memory);

/* Replaces the block with a fresh one of at least `size` bytes, aligned to a cache line. False if
 * the arena is full. Any thread may call it. */
bool oc_arena_refill(arena *memory, arena_block *block, size_t size);

static inline size_t arena_used(arena *memory) {
    return atomic_load_explicit(&memory->used, memory_order_relaxed);
}

/* Blocks taken before this must not be used again. */
static inline void arena_reset(arena *memory) {
    atomic_store_explicit(&memory->used, 0, memory_order_relaxed);
}

/* Makes sure that the block has `size` bytes left. */
static inline bool arena_reserve(arena *memory, arena_block *block, size_t size) {
    return block->room >= size || oc_arena_refill(memory, block, size);
}

/* Takes bytes that arena_reserve has made sure of. */
static inline void *arena_take(arena_block *block, size_t size) {
    char *taken = block->next;
    block->next += size;
    block->room -= size;
    return taken;
}

#endif
