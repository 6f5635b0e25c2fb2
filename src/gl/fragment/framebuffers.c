/* Framebuffer objects and their attachments (ARB_framebuffer_object). */
#include "gl/context.h"

static void initialize_framebuffer(void *object) {
    gl_framebuffer *framebuffer = object;
    framebuffer->draw_buffer = gl_name_of(object) ? GL_COLOR_ATTACHMENT0 : GL_FRONT;
    framebuffer->read_buffer = framebuffer->draw_buffer;
}

static void replace_attachment(gl_attachment *slot, gl_attachment attachment) {
    gl_retain(attachment.renderbuffer);
    gl_retain(attachment.texture);
    gl_release(slot->renderbuffer);
    gl_release(slot->texture);
    *slot = attachment;
}

static void finalize_framebuffer(void *object) {
    gl_framebuffer *framebuffer = object;
    for (int point = 0; point < POINT_COUNT; point++)
        replace_attachment(&framebuffer->attachments[point], (gl_attachment){0});
}

const gl_class gl_framebuffer_class = {sizeof(gl_framebuffer), initialize_framebuffer,
                                       finalize_framebuffer};

gl_image *gl_attached_image(const gl_attachment *attachment) {
    if (attachment->texture)
        return attachment->texture->images[attachment->face][attachment->level];
    return attachment->renderbuffer ? attachment->renderbuffer->image : NULL;
}

static const void *attached_object(const gl_attachment *attachment) {
    return attachment->texture ? (const void *)attachment->texture : attachment->renderbuffer;
}

bool gl_is_attached(const gl_framebuffer *framebuffer, const void *object) {
    for (int point = 0; point < POINT_COUNT; point++)
        if (attached_object(&framebuffer->attachments[point]) == object) return true;
    return false;
}

void gl_detach(gl_context *gl, void *object) {
    gl_framebuffer *const bound[] = {gl->draw_framebuffer, gl->read_framebuffer};
    for (int i = 0; i < 2; i++)
        for (int point = 0; point < POINT_COUNT; point++) {
            if (attached_object(&bound[i]->attachments[point]) != object) continue;
            replace_attachment(&bound[i]->attachments[point], (gl_attachment){0});
            gl_shared_changed(gl, DIRTY_TARGET);
        }
}

void exec_GenFramebuffers(gl_context *gl, GLsizei n, GLuint *framebuffers) {
    gl_generate_objects(gl, &gl->shared->framebuffers, n, framebuffers);
}

static void unbind_framebuffer(gl_context *gl, void *object) {
    if (gl->draw_framebuffer == object) exec_BindFramebuffer(gl, GL_DRAW_FRAMEBUFFER, 0);
    if (gl->read_framebuffer == object) exec_BindFramebuffer(gl, GL_READ_FRAMEBUFFER, 0);
}

void exec_DeleteFramebuffers(gl_context *gl, GLsizei n, const GLuint *framebuffers) {
    gl_delete_objects(gl, &gl->shared->framebuffers, n, framebuffers, unbind_framebuffer);
}

GLboolean exec_IsFramebuffer(gl_context *gl, GLuint framebuffer) {
    return gl_is_object(&gl->shared->framebuffers, framebuffer);
}

gl_framebuffer *gl_target_framebuffer(gl_context *gl, GLenum target) {
    if (target == GL_READ_FRAMEBUFFER) return gl->read_framebuffer;
    bool draws = valid_enum(gl, target == GL_FRAMEBUFFER || target == GL_DRAW_FRAMEBUFFER);
    return draws ? gl->draw_framebuffer : NULL;
}

void exec_BindFramebuffer(gl_context *gl, GLenum target, GLuint framebuffer) {
    if (!gl_target_framebuffer(gl, target)) return;
    gl_framebuffer *object = framebuffer ? gl_names_obtain(&gl->shared->framebuffers, framebuffer)
                                         : gl_retain(gl->window.framebuffer);
    if (!enough_memory(gl, object)) return;
    if (target != GL_READ_FRAMEBUFFER) REPLACE_REFERENCE(gl->draw_framebuffer, gl_retain(object));
    if (target != GL_DRAW_FRAMEBUFFER) REPLACE_REFERENCE(gl->read_framebuffer, gl_retain(object));
    gl_release(object);
}

/* A bit for each attachment point that `name` stands for; 0, with the error reported, if none. */
static unsigned points_named(gl_context *gl, GLenum name) {
    if (name == GL_DEPTH_ATTACHMENT) return 1U << DEPTH_POINT;
    if (name == GL_STENCIL_ATTACHMENT) return 1U << STENCIL_POINT;
    if (name == GL_DEPTH_STENCIL_ATTACHMENT) return 1U << DEPTH_POINT | 1U << STENCIL_POINT;
    bool exists = valid_enum(gl, name >= GL_COLOR_ATTACHMENT0 && name <= GL_COLOR_ATTACHMENT31) &&
                  valid_operation(gl, name - GL_COLOR_ATTACHMENT0 < COLOR_POINTS);
    return exists ? 1U << (name - GL_COLOR_ATTACHMENT0) : 0;
}

static void attach(gl_context *gl, GLenum target, GLenum name, gl_attachment attachment) {
    gl_framebuffer *framebuffer = gl_target_framebuffer(gl, target);
    if (!framebuffer || !valid_operation(gl, gl_name_of(framebuffer))) return;
    FOR_EACH_BIT (point, points_named(gl, name))
        replace_attachment(&framebuffer->attachments[point], attachment);
    gl_shared_changed(gl, DIRTY_TARGET);
}

void exec_FramebufferRenderbuffer(gl_context *gl, GLenum target, GLenum attachment,
                                  GLenum renderbuffertarget, GLuint renderbuffer) {
    gl_renderbuffer *object = gl_names_find(&gl->shared->renderbuffers, renderbuffer);
    if (valid_enum(gl, renderbuffertarget == GL_RENDERBUFFER) &&
        valid_operation(gl, object || !renderbuffer))
        attach(gl, target, attachment, (gl_attachment){.renderbuffer = object});
    gl_release(object);
}

static void attach_texture(gl_context *gl, GLenum target, GLenum attachment, GLuint name,
                           gl_texture_place place) {
    if (name == 0) {
        attach(gl, target, attachment, (gl_attachment){0});
        return;
    }
    const gl_texture_target *holder = gl_find_texture_target(place.target, HOLDS_IMAGES);
    gl_texture *texture = gl_names_find(&gl->shared->textures, name);
    int layer = place.offset[2];
    if (valid_operation(gl, texture && holder && holder->dimensions == place.dimensions &&
                                holder->kind == texture->kind) &&
        valid_value(gl, is_level(texture->kind, place.level) && layer >= 0 &&
                            layer < OC_MAX_IMAGE_LAYERS))
        attach(gl, target, attachment,
               (gl_attachment){NULL, texture, holder->face, place.level, layer});
    gl_release(texture);
}

void exec_FramebufferTexture1D(gl_context *gl, GLenum target, GLenum attachment, GLenum textarget,
                               GLuint texture, GLint level) {
    attach_texture(gl, target, attachment, texture, (gl_texture_place){1, textarget, level});
}

void exec_FramebufferTexture2D(gl_context *gl, GLenum target, GLenum attachment, GLenum textarget,
                               GLuint texture, GLint level) {
    attach_texture(gl, target, attachment, texture, (gl_texture_place){2, textarget, level});
}

void exec_FramebufferTexture3D(gl_context *gl, GLenum target, GLenum attachment, GLenum textarget,
                               GLuint texture, GLint level, GLint zoffset) {
    attach_texture(gl, target, attachment, texture,
                   (gl_texture_place){3, textarget, level, {0, 0, zoffset}});
}

void exec_FramebufferTextureLayer(gl_context *gl, GLenum target, GLenum attachment, GLuint texture,
                                  GLint level, GLint layer) {
    exec_FramebufferTexture3D(gl, target, attachment, GL_TEXTURE_3D, texture, level, layer);
}

static gl_answer query_texture_attachment(gl_context *gl, const gl_attachment *attachment,
                                          GLenum pname) {
    if (!attachment->texture) return gl_no_answer(gl);
    bool is_cube = attachment->texture->kind == OC_TEXTURE_CUBE;
    switch (pname) {
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL: return answer_number(attachment->level);
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER: return answer_number(attachment->layer);
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE:
        return answer_number(is_cube ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + attachment->face : 0);
    default: return gl_no_answer(gl);
    }
}

static GLenum object_type(const gl_attachment *attachment) {
    if (attachment->texture) return GL_TEXTURE;
    if (!attachment->renderbuffer) return GL_NONE;
    return gl_name_of(attachment->renderbuffer) ? GL_RENDERBUFFER : GL_FRAMEBUFFER_DEFAULT;
}

static GLenum component_type(const gl_image *image, int point) {
    if (point == STENCIL_POINT) return GL_INDEX;
    return gl_image_bits(image, GL_DEPTH) == 32 ? GL_FLOAT : GL_UNSIGNED_NORMALIZED;
}

static gl_answer query_attachment(gl_context *gl, const gl_attachment *attachment, int point,
                                  GLenum pname) {
    GLenum type = object_type(attachment);
    const gl_image *image = gl_attached_image(attachment);
    if (pname == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) return answer_number(type);
    if (pname == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME && type != GL_FRAMEBUFFER_DEFAULT)
        return answer_number(gl_name_of(attached_object(attachment)));
    if (!valid_operation(gl, type != GL_NONE)) return (gl_answer){0};
    if (pname >= GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE &&
        pname <= GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE)
        return answer_number(gl_buffer_bits(image, pname - GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE));
    if (pname == GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE)
        return answer_number(component_type(image, point));
    if (pname == GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING)
        return answer_number(image && image->shape.format->srgb ? GL_SRGB : GL_LINEAR);
    return query_texture_attachment(gl, attachment, pname);
}

/* The one colour buffer answers for the back too, as in Mesa. There is nothing at point 1. */
static const gl_choice window_points[] = {
    {GL_FRONT_LEFT, 0},      {GL_FRONT_RIGHT, 1},         {GL_BACK_LEFT, 0}, {GL_BACK_RIGHT, 1},
    {GL_DEPTH, DEPTH_POINT}, {GL_STENCIL, STENCIL_POINT}, {0, NO_CHOICE}};

void exec_GetFramebufferAttachmentParameteriv(gl_context *gl, GLenum target, GLenum attachment,
                                              GLenum pname, GLint *params) {
    const gl_framebuffer *framebuffer = gl_target_framebuffer(gl, target);
    if (!framebuffer) return;
    unsigned points = 0;
    if (gl_name_of(framebuffer))
        points = points_named(gl, attachment);
    else if (valid_choice(gl, window_points, attachment))
        points = 1U << gl_choose(window_points, attachment);
    if (!points) return;
    int point = __builtin_ctz(points);
    const gl_attachment *found = &framebuffer->attachments[point];
    if (attachment == GL_DEPTH_STENCIL_ATTACHMENT &&
        !valid_operation(gl, attached_object(found) == attached_object(found + 1)))
        return;
    gl_answer answer = query_attachment(gl, found, point, pname);
    if (answer.count && params) *params = (GLint)(int64_t)answer.v[0];
}
