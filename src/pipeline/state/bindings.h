/* The state that a context holds between draws, validated and copied from the caller. */
#ifndef OC_PIPELINE_BINDINGS_H
#define OC_PIPELINE_BINDINGS_H

#include "pipeline/state/texture.h"
#include "shaders_cpu/uniforms.h"

#include <outcode/draw.h>

typedef struct view_binding {
    oc_mat4 projection;
    bool has_viewport, has_scissor;
    oc_rect viewport, scissor;
    float depth_range[2];
    int plane_count;
    oc_vec4 planes[OC_MAX_CLIP_PLANES];
} view_binding;

typedef struct bindings {
    view_binding view;
    shader_lighting lighting;
    int unit_count;
    texture_unit units[OC_MAX_TEXTURES]; /* these hold references to their textures */
} bindings;

/* Each changes nothing if it fails. */
oc_status oc_bind_view(bindings *bound, const oc_view *view);
oc_status oc_bind_lighting(bindings *bound, const oc_lighting *lighting);
oc_status oc_bind_textures(bindings *bound, const oc_texture_unit *units, int count);

#endif
