/* What a framebuffer's attachments amount to: completeness, and the buffers drawn and read (4.2.1,
 * 4.4.4). */
#include "gl/context.h"

static int color_point(GLenum buffer) {
    if (buffer == GL_NONE) return -1;
    return buffer >= GL_COLOR_ATTACHMENT0 ? (int)(buffer - GL_COLOR_ATTACHMENT0) : 0;
}

/* The window has one colour buffer, on the left. As in Mesa it answers for the back too, which
 * programs written for a double-buffered window ask for. */
static const gl_choice window_buffers[] = {{GL_FRONT},     {GL_FRONT_LEFT}, {GL_BACK},
                                           {GL_BACK_LEFT}, {GL_LEFT},       {GL_FRONT_AND_BACK},
                                           {0, NO_CHOICE}};

GLenum gl_buffer_error(const gl_framebuffer *framebuffer, GLenum buffer) {
    bool is_window_name = buffer >= GL_FRONT_LEFT && buffer <= GL_AUX3;
    bool is_attachment_name = buffer >= GL_COLOR_ATTACHMENT0 && buffer <= GL_COLOR_ATTACHMENT31;
    if (buffer == GL_NONE) return GL_NO_ERROR;
    if (!is_window_name && !is_attachment_name) return GL_INVALID_ENUM;
    bool exists = gl_name_of(framebuffer) ? is_attachment_name && color_point(buffer) < COLOR_POINTS
                                          : gl_choose(window_buffers, buffer) != NO_CHOICE;
    return exists ? GL_NO_ERROR : GL_INVALID_OPERATION;
}

static void choose_buffer(gl_context *gl, gl_framebuffer *framebuffer, GLenum *chosen,
                          GLenum buffer) {
    GLenum error = gl_buffer_error(framebuffer, buffer);
    if (!gl_require(gl, !error, error) || *chosen == buffer) return;
    *chosen = buffer;
    gl_shared_changed(gl, DIRTY_TARGET);
}

void exec_DrawBuffer(gl_context *gl, GLenum mode) {
    choose_buffer(gl, gl->draw_framebuffer, &gl->draw_framebuffer->draw_buffer, mode);
}

void exec_ReadBuffer(gl_context *gl, GLenum mode) {
    choose_buffer(gl, gl->read_framebuffer, &gl->read_framebuffer->read_buffer, mode);
}

static gl_aspect aspect_at(int point) {
    return point == DEPTH_POINT ? DEPTH : point == STENCIL_POINT ? STENCIL : COLOR;
}

static GLenum attachment_status(const gl_attachment *attachment, gl_aspect aspect) {
    const gl_image *image = gl_attached_image(attachment);
    if (!image || is_empty_shape(&image->shape) || !(image->base->aspects & 1U << aspect) ||
        attachment->layer >= image->shape.size[2] - 2 * image->shape.border[2])
        return GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT;
    bool drawable = !image->shape.format->srgb && image->base->name != GL_INTENSITY;
    return drawable ? GL_FRAMEBUFFER_COMPLETE : GL_FRAMEBUFFER_UNSUPPORTED;
}

/* Finds the size and sample count on the way. As since OpenGL 4.1, and in Mesa, the draw and read
 * buffers need not be attached. */
static GLenum find_status(const gl_framebuffer *framebuffer, gl_surfaces *surfaces) {
    bool any = false;
    surfaces->bounds = (oc_rect){0, 0, OC_MAX_IMAGE_SIZE, OC_MAX_IMAGE_SIZE};
    for (int point = 0; point < POINT_COUNT; point++) {
        const gl_attachment *attachment = &framebuffer->attachments[point];
        if (!attachment->renderbuffer && !attachment->texture) continue;
        GLenum status = attachment_status(attachment, aspect_at(point));
        if (status != GL_FRAMEBUFFER_COMPLETE) return status;
        const gl_image *image = gl_attached_image(attachment);
        if (any && image->shape.samples != surfaces->samples)
            return GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE;
        oc_image plane = gl_image_interior(image, aspect_at(point));
        surfaces->bounds =
            gl_intersect(surfaces->bounds, (oc_rect){0, 0, plane.width, plane.height});
        surfaces->samples = image->shape.samples;
        any = true;
    }
    return any ? GL_FRAMEBUFFER_COMPLETE : GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT;
}

gl_surfaces gl_surfaces_of(const gl_framebuffer *framebuffer, GLenum buffer) {
    gl_surfaces surfaces = {0};
    surfaces.status = find_status(framebuffer, &surfaces);
    if (surfaces.status != GL_FRAMEBUFFER_COMPLETE) return (gl_surfaces){surfaces.status};
    const int points[] = {color_point(buffer), DEPTH_POINT, STENCIL_POINT};
    for (int aspect = 0; aspect < ASPECT_COUNT; aspect++) {
        if (points[aspect] < 0) continue;
        const gl_attachment *attachment = &framebuffer->attachments[points[aspect]];
        gl_image *image = surfaces.images[aspect] = gl_attached_image(attachment);
        if (!image) continue;
        if (aspect == COLOR) surfaces.color_is_texture = attachment->texture;
        oc_image plane = gl_image_interior(image, aspect);
        plane.pixels = texel_address(&plane, 0, 0, attachment->layer);
        plane.layers = max_int(surfaces.samples, 1);
        surfaces.planes[aspect] = gl_plane_part(&plane, surfaces.bounds);
    }
    return surfaces;
}

GLenum exec_CheckFramebufferStatus(gl_context *gl, GLenum target) {
    const gl_framebuffer *framebuffer = gl_target_framebuffer(gl, target);
    return framebuffer ? gl_surfaces_of(framebuffer, GL_NONE).status : 0;
}

bool gl_begin_reading(gl_context *gl, unsigned aspects, gl_surfaces *surfaces) {
    const gl_framebuffer *framebuffer = gl->read_framebuffer;
    *surfaces = gl_surfaces_of(framebuffer, framebuffer->read_buffer);
    if (!gl_require(gl, surfaces->status == GL_FRAMEBUFFER_COMPLETE,
                    GL_INVALID_FRAMEBUFFER_OPERATION))
        return false;
    FOR_EACH_BIT (aspect, aspects)
        if (!valid_operation(gl, surfaces->images[aspect] && !surfaces->samples)) return false;
    gl_finish(gl);
    if (framebuffer == gl->window.framebuffer) gl_window_load(&gl->window);
    return true;
}

const oc_image *gl_begin_writing(gl_context *gl, gl_aspect aspect) {
    gl_finish(gl);
    gl->backend.drawn = true;
    gl_image_touch(gl->backend.target.images[aspect], aspect);
    return &gl->backend.target.planes[aspect];
}

oc_rect gl_writable_area(const gl_context *gl) {
    oc_rect bounds = gl->backend.target.bounds;
    return gl->state.scissor.test ? gl_intersect(bounds, gl->state.scissor.box) : bounds;
}

unsigned gl_masked_channels(const gl_context *gl) {
    unsigned channels = 0;
    for (int c = RED; c <= ALPHA; c++) channels |= (unsigned)!gl->state.color.write[c] << c;
    return channels;
}

unsigned gl_absent_channels(const gl_context *gl) {
    const gl_image *image = gl->backend.target.images[COLOR];
    if (!image) return OC_ALL_CHANNELS;
    unsigned channels = 0;
    for (int c = RED; c <= ALPHA; c++) channels |= (unsigned)(image->base->stored[c] > ALPHA) << c;
    return channels;
}

uint32_t gl_writable_bits(const gl_context *gl, gl_aspect aspect, bool heed_mask) {
    if (aspect == DEPTH) return !heed_mask || gl->state.depth.write ? UINT32_MAX : 0;
    if (aspect == STENCIL) return heed_mask ? (uint32_t)gl->state.stencil.write_mask : UINT32_MAX;
    unsigned kept = gl_absent_channels(gl) | (heed_mask ? gl_masked_channels(gl) : 0);
    const uint8_t *channels = gl_plane_pixels(&gl->backend.target.planes[COLOR]).format->channels;
    uint8_t bytes[4];
    for (int i = 0; i < 4; i++) bytes[i] = kept & 1U << channels[i] ? 0 : UINT8_MAX;
    uint32_t bits;
    memcpy(&bits, bytes, sizeof bits);
    return bits;
}
