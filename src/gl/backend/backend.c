/* Keeping the pipeline's state in step with OpenGL's. */
#include "gl/context.h"
#include <stdio.h>

bool gl_backend_init(gl_backend *backend) {
    if (oc_context_create(NULL, &backend->context) != OC_OK ||
        oc_pipeline_create(NULL, &backend->pipeline) != OC_OK)
        return false;
    oc_context_desc used = oc_context_describe(backend->context);
    snprintf(backend->renderer, sizeof backend->renderer, "outcode (%s, %d thread%s)", used.isa,
             used.threads, used.threads == 1 ? "" : "s");
    backend->draw.pipeline = backend->pipeline;
    backend->draw.material = &backend->materials[FRONT];
    backend->lighting.count = -1; /* unlike any that it will be compared with */
    return true;
}

void gl_backend_free(gl_backend *backend) {
    oc_context_destroy(backend->context);
    oc_pipeline_destroy(backend->pipeline);
    gl_release_retired_views(backend);
    for (int unit = 0; unit < UNIT_COUNT; unit++) gl_release(backend->views[unit]);
    for (int aspect = 0; aspect < ASPECT_COUNT; aspect++)
        gl_release(backend->target.images[aspect]);
    oc_texture_destroy(backend->canvas_texture);
    gl_release(backend->canvas);
    free(backend->retired.data);
    free(backend->hidden_edges.data);
}

bool gl_succeeded(gl_context *gl, oc_status status) {
    bool no_room = status == OC_ERROR_MEMORY || status == OC_ERROR_LIMIT;
    return gl_require(gl, status == OC_OK, no_room ? GL_OUT_OF_MEMORY : GL_INVALID_OPERATION);
}

void gl_use_pipeline(gl_context *gl, const oc_pipeline_desc *desc) {
    gl_backend *backend = &gl->backend;
    if (!same_bytes(desc, &backend->pipeline_desc, sizeof *desc) &&
        gl_succeeded(gl, oc_pipeline_update(backend->pipeline, desc)))
        memcpy(&backend->pipeline_desc, desc, sizeof *desc);
}

static void translate_view(gl_context *gl) {
    const gl_state *state = &gl->state;
    oc_rect scissor = gl_writable_area(gl);
    /* The pipeline refuses a viewport far away. This far off, it shows nothing either. */
    enum { FARTHEST = 1 << 20 };
    oc_rect viewport = state->viewport;
    viewport.x = (int)clamp(viewport.x, -FARTHEST, FARTHEST);
    viewport.y = (int)clamp(viewport.y, -FARTHEST, FARTHEST);
    oc_view view = {.projection = gl_matrix(gl, PROJECTION_STACK),
                    .viewport = &viewport,
                    .scissor = state->scissor.test ? &scissor : NULL,
                    .depth_range = state->depth_range};
    for (int i = 0; i < OC_MAX_CLIP_PLANES; i++)
        if (state->transform.plane_enabled[i])
            view.clip_planes[view.clip_plane_count++] = state->transform.planes[i];
    gl_succeeded(gl, oc_set_view(gl->backend.context, &view));
}

static unsigned attributes_in_use(const gl_context *gl) {
    const oc_pipeline_desc *desc = &gl->backend.pipeline_desc;
    bool lit = gl->state.lighting.enabled;
    unsigned attributes = 1U << OC_POSITION | gl->backend.texture_attributes;
    if (lit) attributes |= 1U << OC_NORMAL;
    if (!lit || gl->state.lighting.color_material) attributes |= 1U << OC_COLOR;
    if (!lit && desc->shading.separate_specular) attributes |= 1U << OC_SECONDARY_COLOR;
    if (desc->fog.use_coordinate) attributes |= 1U << OC_FOG_COORDINATE;
    if (desc->polygon.front_mode != OC_FILL || desc->polygon.back_mode != OC_FILL)
        attributes |= 1U << EDGE_FLAG;
    return attributes;
}

static void choose_attributes(gl_context *gl) {
    gl_backend *backend = &gl->backend;
    bool two_sided = backend->pipeline_desc.shading.two_sided;
    backend->draw.back_material = two_sided ? &backend->materials[BACK] : NULL;
    unsigned attributes = attributes_in_use(gl);
    if (attributes == backend->attributes) return;
    backend->attributes = attributes;
    gl->dirty |= DIRTY_ARRAYS;
    for (int i = OC_NORMAL; i < OC_ATTRIBUTE_COUNT; i++)
        backend->draw.constants[i] = attributes & 1U << i ? &gl->state.current[i].x : NULL;
}

bool gl_translate(gl_context *gl, gl_purpose purpose) {
    gl_backend *backend = &gl->backend;
    if (purpose != backend->purpose) gl->dirty |= DIRTY_PIPELINE | DIRTY_TEXTURES;
    backend->purpose = purpose;
    gl_update_target(gl);
    if (gl->dirty & DIRTY_PIPELINE) {
        oc_pipeline_desc desc;
        gl_describe_pipeline(gl, &desc);
        gl_use_pipeline(gl, &desc);
    }
    if (gl->dirty & DIRTY_VIEW) translate_view(gl);
    if (gl->dirty & DIRTY_LIGHTS) gl_translate_lights(gl);
    if (gl->dirty & DIRTY_MATERIAL)
        for (int side = 0; side < SIDE_COUNT; side++)
            backend->materials[side] = gl_translate_material(&gl->state.lighting.materials[side]);
    if (gl->dirty & DIRTY_TEXTURES) gl_translate_textures(gl);
    if (gl->dirty & (DIRTY_PIPELINE | DIRTY_TEXTURES)) choose_attributes(gl);
    gl->dirty &= ~DIRTY_BACKEND;
    return purpose == FOR_TRACING || backend->ready || (gl_prepare_target(gl) && backend->ready);
}
