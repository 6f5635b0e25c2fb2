/* The tables that give objects their names. Contexts on several threads may share one. */
#ifndef GL_NAMES_H
#define GL_NAMES_H

#include "gl/objects.h"
#include <pthread.h>

typedef struct gl_name_slot {
    GLuint name;       /* 0: the slot is free */
    gl_object *object; /* NULL: the name is only reserved */
} gl_name_slot;

typedef struct gl_names {
    const gl_class *class;
    pthread_mutex_t lock;
    gl_name_slot *slots; /* a hash table with linear probing */
    size_t capacity, count;
    GLuint highest;
} gl_names;

void gl_names_init(gl_names *names, const gl_class *class);
void gl_names_free(gl_names *names);
/* Reserves `count` names in a row and returns the first, or 0 if it cannot. */
GLuint gl_names_reserve(gl_names *names, GLuint count);
/* Whether a name is taken, with or without an object. */
bool gl_names_taken(gl_names *names, GLuint name);
/* A new reference to the object of that name, or NULL. */
void *gl_names_find(gl_names *names, GLuint name);
/* The same, but makes the object if there is none. NULL if memory runs out. */
void *gl_names_obtain(gl_names *names, GLuint name);
/* Files an object under its name, in place of any other. False if memory runs out. */
bool gl_names_put(gl_names *names, void *object);
/* Frees the names from `first` to `last`. */
void gl_names_remove(gl_names *names, GLuint first, GLuint last);

/* What the glGen*, glDelete* and glIs* commands have in common. `unbind` is told of each object
 * about to be deleted. */
void gl_generate_objects(gl_context *gl, gl_names *names, GLsizei count, GLuint *generated);
void gl_delete_objects(gl_context *gl, gl_names *names, GLsizei count, const GLuint *doomed,
                       void (*unbind)(gl_context *gl, void *object));
GLboolean gl_is_object(gl_names *names, GLuint name);

#endif
