/* Reference counts, so that an object may be destroyed while queued work still uses it. */
#ifndef OC_BASE_SHARED_H
#define OC_BASE_SHARED_H

#include <stdatomic.h>

/* The first member of a counted object. */
typedef struct shared {
    atomic_int references;
    void (*destroy)(void *object);
} shared;

static inline void shared_init(shared *object, void (*destroy)(void *object)) {
    atomic_init(&object->references, 1);
    object->destroy = destroy;
}

/* These two take NULL, and objects that are otherwise const. */

static inline void shared_retain(const void *object) {
    if (object) atomic_fetch_add_explicit(&((shared *)object)->references, 1, memory_order_relaxed);
}

static inline void shared_release(const void *object) {
    shared *counted = (shared *)object;
    if (counted && atomic_fetch_sub_explicit(&counted->references, 1, memory_order_acq_rel) == 1)
        counted->destroy(counted);
}

#endif
