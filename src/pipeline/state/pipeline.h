/* Pipeline objects. */
#ifndef OC_PIPELINE_PIPELINE_H
#define OC_PIPELINE_PIPELINE_H

#include "base/shared.h"
#include "shaders_cpu/uniforms.h"

#include <outcode/pipeline.h>

/* A valid descriptor with no defaults left in it. */
typedef struct pipeline_state {
    oc_pipeline_desc desc;
    int shader; /* its place in the list of shaders */
} pipeline_state;

struct oc_pipeline {
    shared counted;
    uint64_t version; /* counts updates */
    pipeline_state state;
};

oc_status oc_pipeline_resolve(const oc_pipeline_desc *given, pipeline_state *state);

/* The shaders are built with the kernels, and listed there. NULL past the end. */
const shader_info *oc_shader_info(int index);

#endif
