#include "gl/objects.h"

void *gl_object_create(const gl_class *class, GLuint name) {
    gl_object *object = calloc(1, class->size);
    if (!object) return NULL;
    object->class = class;
    object->name = name;
    atomic_init(&object->references, 1);
    if (class->initialize) class->initialize(object);
    return object;
}

void *gl_retain(void *object) {
    gl_object *header = object;
    if (header) atomic_fetch_add_explicit(&header->references, 1, memory_order_relaxed);
    return object;
}

void gl_release(void *object) {
    gl_object *header = object;
    if (!header || atomic_fetch_sub(&header->references, 1) > 1) return;
    if (header->class->finalize) header->class->finalize(object);
    free(object);
}

GLuint gl_name_of(const void *object) {
    return object ? ((const gl_object *)object)->name : 0;
}
