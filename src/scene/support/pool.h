/* Memory that is taken piece by piece, from any thread, and freed all at once.
 *
 * Touching fresh memory in small pages takes longer than parsing the text that fills it, so a pool
 * that grows large asks for huge pages. */
#ifndef SCENE_SUPPORT_POOL_H
#define SCENE_SUPPORT_POOL_H

#include <stddef.h>

typedef struct pool pool;

/* All of these return NULL if memory runs out, and never otherwise, even for a size of 0. */
pool *pool_create(void);
void *pool_take(pool *self, size_t size);
void *pool_take_zeroed(pool *self, size_t size);
void *pool_copy(pool *self, const void *bytes, size_t size);
/* The first `length` bytes of `text`, as a string. */
char *pool_copy_text(pool *self, const char *text, size_t length);

/* Takes NULL. */
void pool_destroy(pool *self);

#endif
