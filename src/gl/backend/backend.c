/* Keeping the pipeline's state in step with OpenGL's, and passing draws to it. */
#include "gl/context.h"
#include <stdio.h>

bool gl_backend_init(gl_backend *backend) {
    if (oc_context_create(NULL, &backend->context) != OC_OK ||
        oc_pipeline_create(NULL, &backend->pipeline) != OC_OK)
        return false;
    oc_context_desc used = oc_context_describe(backend->context);
    snprintf(backend->name, sizeof backend->name, "outcode (%s, %d thread%s)", used.isa,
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

/* Drawing leaves luminance in red alone, and anything in the alpha of an RGB image. Sampling reads
 * all four bytes. */
static void restore_format(const oc_image *plane, const gl_base_format *base) {
    bool is_luminance = base->stored[GREEN] == RED;
    if (!is_luminance && base->name != GL_RGB) return;
    uint32_t opaque;
    memcpy(&opaque, (uint8_t[4]){[ALPHA] = UINT8_MAX}, sizeof opaque);
    for (int y = 0, width = plane->width; y < plane->height; y++) {
        uint8_t *texel = texel_address(plane, 0, y, 0);
        if (is_luminance)
            for (int x = 0; x < width; x++, texel += 4) texel[GREEN] = texel[BLUE] = texel[RED];
        else
            for (int x = 0; x < width; x++) ((uint32_t *)texel)[x] |= opaque;
    }
}

void gl_finish(gl_context *gl) {
    gl_backend *backend = &gl->backend;
    backend->new_bytes = 0;
    if (!backend->drawn) return;
    backend->drawn = false;
    gl_succeeded(gl, oc_finish(backend->context));
    backend->fragments += oc_take_stats(backend->context).fragments;
    gl_release_retired_views(backend);

    const gl_image *color = backend->target.images[COLOR];
    if (color && color == gl_window_image(&gl->window, COLOR)) gl->window.shadow = SHADOW_NEWER;
    if (color && backend->target.color_is_texture)
        restore_format(&backend->target.planes[COLOR], color->base);
}

static bool same_surfaces(const gl_surfaces *a, const gl_surfaces *b) {
    for (int aspect = 0; aspect < ASPECT_COUNT; aspect++)
        if (a->images[aspect] != b->images[aspect] ||
            a->planes[aspect].pixels != b->planes[aspect].pixels ||
            a->planes[aspect].stride != b->planes[aspect].stride)
            return false;
    return a->status == b->status && same_bytes(&a->bounds, &b->bounds, sizeof a->bounds);
}

static void translate_target(gl_context *gl) {
    gl_backend *backend = &gl->backend;
    const gl_framebuffer *framebuffer = gl->draw_framebuffer;
    gl_surfaces surfaces = gl_surfaces_of(framebuffer, framebuffer->draw_buffer);
    gl->dirty &= ~DIRTY_TARGET;
    if (same_surfaces(&surfaces, &backend->target)) return;

    gl_finish(gl);
    const oc_image *planes = surfaces.planes;
    oc_target target = {planes[COLOR], planes[DEPTH], planes[STENCIL], surfaces.samples};
    for (int aspect = 0; aspect < ASPECT_COUNT; aspect++)
        if (surfaces.images[aspect])
            target.notes[aspect] = gl_image_notes(surfaces.images[aspect], aspect, &planes[aspect]);
    bool has_pixels = planes[COLOR].pixels || planes[DEPTH].pixels || planes[STENCIL].pixels;
    backend->ready = has_pixels && gl_succeeded(gl, oc_set_target(backend->context, &target));
    if (!backend->ready) oc_set_target(backend->context, NULL);
    for (int aspect = 0; aspect < ASPECT_COUNT; aspect++) gl_retain(surfaces.images[aspect]);
    for (int aspect = 0; aspect < ASPECT_COUNT; aspect++)
        gl_release(backend->target.images[aspect]);
    backend->target = surfaces;
    gl->dirty |= DIRTY_PIPELINE | DIRTY_VIEW;
}

static void update_target(gl_context *gl) {
    if (!(gl->dirty & DIRTY_TARGET)) return;
    translate_target(gl);
    if (gl->draw_framebuffer == gl->window.framebuffer) gl_window_load(&gl->window);
}

bool gl_prepare_target(gl_context *gl) {
    gl_notice_shared_changes(gl);
    update_target(gl);
    return gl_require(gl, gl->backend.target.status == GL_FRAMEBUFFER_COMPLETE,
                      GL_INVALID_FRAMEBUFFER_OPERATION);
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
    oc_view view = {.projection = gl_matrix(gl, PROJECTION_STACK),
                    .viewport = &state->viewport,
                    .scissor = state->scissor.test ? &scissor : NULL,
                    .depth_range = state->depth_range};
    for (int i = 0; i < OC_MAX_CLIP_PLANES; i++)
        if (state->transform.plane_enabled[i])
            view.clip_planes[view.clip_plane_count++] = state->transform.planes[i];
    gl_succeeded(gl, oc_set_view(gl->backend.context, &view));
}

static void describe_light(const gl_light *given, oc_light *light) {
    light->position = load_vec4(given->position);
    memcpy(light->ambient, given->ambient, sizeof light->ambient);
    memcpy(light->diffuse, given->diffuse, sizeof light->diffuse);
    memcpy(light->specular, given->specular, sizeof light->specular);
    if (given->attenuation[0] != 1 || given->attenuation[1] != 0 || given->attenuation[2] != 0)
        memcpy(light->attenuation, given->attenuation, sizeof light->attenuation);
    light->spot = given->spot_cutoff != NO_SPOT;
    if (!light->spot) return;
    memcpy(&light->spot_direction, given->spot_direction, sizeof light->spot_direction);
    light->spot_cutoff = given->spot_cutoff;
    light->spot_exponent = given->spot_exponent;
}

static void translate_lights(gl_context *gl) {
    const gl_state *state = &gl->state;
    oc_lighting lighting;
    memset(&lighting, 0, sizeof lighting);
    memcpy(lighting.ambient, state->lighting.ambient, sizeof lighting.ambient);
    for (int i = 0; i < OC_MAX_LIGHTS; i++)
        if (state->lighting.light_enabled[i])
            describe_light(&state->lighting.lights[i], &lighting.lights[lighting.count++]);
    if (!same_bytes(&lighting, &gl->backend.lighting, sizeof lighting) &&
        gl_succeeded(gl, oc_set_lighting(gl->backend.context, &lighting)))
        memcpy(&gl->backend.lighting, &lighting, sizeof lighting);
}

oc_material gl_translate_material(const gl_material *material) {
    oc_material translated = {.shininess = material->shininess};
    memcpy(translated.ambient, material->ambient, sizeof translated.ambient);
    memcpy(translated.diffuse, material->diffuse, sizeof translated.diffuse);
    memcpy(translated.specular, material->specular, sizeof translated.specular);
    memcpy(translated.emission, material->emission, sizeof translated.emission);
    return translated;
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
    update_target(gl);
    if (gl->dirty & DIRTY_PIPELINE) {
        oc_pipeline_desc desc;
        gl_describe_pipeline(gl, &desc);
        gl_use_pipeline(gl, &desc);
    }
    if (gl->dirty & DIRTY_VIEW) translate_view(gl);
    if (gl->dirty & DIRTY_LIGHTS) translate_lights(gl);
    if (gl->dirty & DIRTY_MATERIAL)
        for (int side = 0; side < SIDE_COUNT; side++)
            backend->materials[side] = gl_translate_material(&gl->state.lighting.materials[side]);
    if (gl->dirty & DIRTY_TEXTURES) gl_translate_textures(gl);
    if (gl->dirty & (DIRTY_PIPELINE | DIRTY_TEXTURES)) choose_attributes(gl);
    gl->dirty &= ~DIRTY_BACKEND;
    return purpose == FOR_TRACING || backend->ready || (gl_prepare_target(gl) && backend->ready);
}

bool gl_hides_edges(const gl_context *gl) {
    return gl->backend.attributes & 1U << EDGE_FLAG && gl->state.current[EDGE_FLAG].x == 0;
}

static void submit(gl_context *gl, const oc_mesh *mesh, const oc_geometry *geometry) {
    gl_backend *backend = &gl->backend;
    backend->draw.mesh = mesh;
    backend->draw.geometry = geometry;
    backend->draw.model_view = gl_matrix(gl, MODEL_VIEW_STACK);
    if (backend->purpose == FOR_TRACING) {
        gl_succeeded(gl, oc_trace(backend->context, &backend->draw, gl_report_primitive, gl));
        return;
    }
    backend->drawn = true;
    oc_status status = oc_draw(backend->context, &backend->draw);
    if (status != OC_OK) gl_succeeded(gl, status);
}

void gl_draw(gl_context *gl, const oc_mesh *mesh, const oc_geometry *geometry) {
    if (!geometry || geometry->edge_flags || !gl_hides_edges(gl)) {
        submit(gl, mesh, geometry);
        return;
    }
    uint8_t *flags = gl_reserve(&gl->backend.hidden_edges, geometry->vertex_count);
    if (!enough_memory(gl, flags)) return;
    oc_geometry hidden = *geometry;
    hidden.edge_flags = memset(flags, 0, geometry->vertex_count);
    submit(gl, NULL, &hidden);
}
