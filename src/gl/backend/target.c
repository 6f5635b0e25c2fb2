/* The framebuffer that the pipeline draws into, and waiting for what is queued for it. */
#include "gl/context.h"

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

void gl_update_target(gl_context *gl) {
    if (!(gl->dirty & DIRTY_TARGET)) return;
    translate_target(gl);
    if (gl->draw_framebuffer == gl->window.framebuffer) gl_window_load(&gl->window);
}

bool gl_prepare_target(gl_context *gl) {
    gl_notice_shared_changes(gl);
    gl_update_target(gl);
    return gl_require(gl, gl->backend.target.status == GL_FRAMEBUFFER_COMPLETE,
                      GL_INVALID_FRAMEBUFFER_OPERATION);
}
