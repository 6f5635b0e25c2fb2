#include "scene/support/pool.h"

#include "scene/support/list.h"
#include <pthread.h>
#include <stdalign.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum {
    HUGE_PAGE = 2 << 20,
    BLOCK_SIZE = 16 << 20,
    /* Up to this total each piece comes from malloc, so that a small model stays small. */
    SMALL_POOL = 1 << 20
};

typedef struct block {
    void *start;
    size_t mapped_size; /* 0: from malloc */
} block;

struct pool {
    pthread_mutex_t lock;
    LIST(block) blocks;
    size_t total;
    char *spare; /* what is left of a mapped block */
    size_t spare_size;
};

static size_t round_up(size_t size, size_t unit) {
    return (size + unit - 1) / unit * unit;
}

pool *pool_create(void) {
    pool *self = calloc(1, sizeof *self);
    if (self) pthread_mutex_init(&self->lock, NULL);
    return self;
}

static void *take_small(pool *self, size_t size) {
    void *start = malloc(size);
    if (start) self->blocks.items[self->blocks.count++] = (block){start};
    return start;
}

/* Makes a new block of at least `size` bytes the spare one. */
static bool map_block(pool *self, size_t size) {
    size = size < BLOCK_SIZE ? BLOCK_SIZE : round_up(size, HUGE_PAGE);
    size_t mapped_size = size + HUGE_PAGE; /* room to align it */
    char *start =
        mmap(NULL, mapped_size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED) return false;
    self->blocks.items[self->blocks.count++] = (block){start, mapped_size};
    self->spare = start + (round_up((size_t)start, HUGE_PAGE) - (size_t)start);
    self->spare_size = size;
#ifdef MADV_HUGEPAGE
    madvise(self->spare, size, MADV_HUGEPAGE);
#endif
    return true;
}

static void *take_locked(pool *self, size_t size) {
    if (!LIST_RESERVE(self->blocks, 1)) return NULL;
    size_t rounded = round_up(size, alignof(max_align_t));
    self->total += rounded;
    if (self->total <= SMALL_POOL) return take_small(self, size);

    if (rounded > self->spare_size && !map_block(self, rounded)) return NULL;
    void *piece = self->spare;
    self->spare += rounded;
    self->spare_size -= rounded;
    return piece;
}

void *pool_take(pool *self, size_t size) {
    pthread_mutex_lock(&self->lock);
    void *piece = take_locked(self, size ? size : 1);
    pthread_mutex_unlock(&self->lock);
    return piece;
}

void *pool_take_zeroed(pool *self, size_t size) {
    void *piece = pool_take(self, size);
    /* A large piece is from a mapped block, which starts out zeroed. */
    if (piece && size <= SMALL_POOL) memset(piece, 0, size);
    return piece;
}

void *pool_copy(pool *self, const void *bytes, size_t size) {
    void *piece = pool_take(self, size);
    if (piece && size > 0) memcpy(piece, bytes, size);
    return piece;
}

char *pool_copy_text(pool *self, const char *text, size_t length) {
    char *copy = pool_take(self, length + 1);
    if (!copy) return NULL;
    memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}

void pool_destroy(pool *self) {
    if (!self) return;
    for (size_t i = 0; i < self->blocks.count; i++) {
        block used = self->blocks.items[i];
        if (used.mapped_size)
            munmap(used.start, used.mapped_size);
        else
            free(used.start);
    }
    free(self->blocks.items);
    pthread_mutex_destroy(&self->lock);
    free(self);
}
