#include "base/arena.h"

#include <stdlib.h>

enum { BLOCK_SIZE = 64 << 10 };

bool oc_arena_init(arena *memory, size_t capacity) {
    /* A wide load may run a little past the last thing in it. */
    memory->base = oc_allocate_pages(capacity + CACHE_LINE);
    memory->capacity = capacity;
    atomic_init(&memory->used, 0);
    return memory->base != NULL;
}

void oc_arena_free(arena *memory) {
    free(memory->base);
    memory->base = NULL;
}

bool oc_arena_refill(arena *memory, arena_block *block, size_t size) {
    size = size < BLOCK_SIZE ? BLOCK_SIZE : whole_cache_lines(size);
    if (arena_used(memory) + size > memory->capacity) return false;
    size_t start = atomic_fetch_add_explicit(&memory->used, size, memory_order_relaxed);
    if (start + size > memory->capacity) return false;
    *block = (arena_block){memory->base + start, size};
    return true;
}
