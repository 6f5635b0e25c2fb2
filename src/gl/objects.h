/* Counted objects, which contexts on several threads may share. */
#ifndef GL_OBJECTS_H
#define GL_OBJECTS_H

#include "gl/common.h"
#include <stdatomic.h>

typedef struct gl_class {
    size_t size;
    void (*initialize)(void *object); /* may be NULL; objects start zeroed */
    void (*finalize)(void *object);   /* may be NULL */
} gl_class;

/* The first member of every object. */
typedef struct gl_object {
    const gl_class *class;
    atomic_int references;
    GLuint name;
} gl_object;

/* The caller gets the one reference. NULL if memory runs out. */
void *gl_object_create(const gl_class *class, GLuint name);
/* These three accept NULL. */
void *gl_retain(void *object);
void gl_release(void *object);
GLuint gl_name_of(const void *object);

/* Stores a reference in `slot`, and drops the one that was there. */
#define REPLACE_REFERENCE(slot, object)                                                            \
    do {                                                                                           \
        void *previous_ = (slot);                                                                  \
        (slot) = (object);                                                                         \
        gl_release(previous_);                                                                     \
    } while (0)

#endif
