/* Giving vertices and their attributes. These are the most called commands of all, so unless a list
 * is being compiled they go straight to the batch. */
#ifndef GL_IMMEDIATE_H
#define GL_IMMEDIATE_H

#include "gl/context.h"

static inline void put_vertex(gl_context *gl, oc_vec4 position) {
    if (gl->batch.count >= gl->batch.limit || gl->compiling)
        submit_Vertex(gl, position);
    else
        gl_batch_add(&gl->batch, gl->state.current, position);
}

static inline void put_attribute(gl_context *gl, int attribute, oc_vec4 value) {
    if (gl->compiling)
        submit_Attribute(gl, attribute, value);
    else
        gl_batch_set(&gl->batch, gl->state.current, attribute, value);
}

#endif
