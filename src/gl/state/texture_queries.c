/* Asking for a texture's images and their properties (6.1.3, 6.1.4). */
#include "gl/context.h"

static const gl_texture_target *valid_level(gl_context *gl, GLenum name, unsigned roles,
                                            int level) {
    const gl_texture_target *target = gl_find_texture_target(name, roles);
    return valid_enum(gl, target) && valid_value(gl, is_level(target->kind, level)) ? target : NULL;
}

void exec_GetTexImage(gl_context *gl, GLenum target, GLint level, GLenum format, GLenum type,
                      void *pixels) {
    const gl_texture_target *holder = valid_level(gl, target, HOLDS_IMAGES, level);
    if (!holder) return;
    const gl_texture *texture = gl_target_texture(gl, holder);
    const gl_image *image = texture->images[holder->face][level];
    const int *size = image ? image->shape.size : (int[3]){0};
    gl_pixels to =
        gl_packed_pixels(gl, &gl->state.pack, holder->dimensions,
                         (gl_box){0, 0, 0, size[0], size[1], size[2]}, format, type, pixels);
    if (!valid_pixels(gl, &to) || !valid_enum(gl, !holds_indices(to.format)) || !image ||
        !valid_operation(gl, !(to.format->aspects & ~image->base->aspects)))
        return;
    gl_wait_for_image(gl, texture, image);
    FOR_EACH_BIT (aspect, to.format->aspects) {
        gl_pixels from = gl_plane_pixels(&image->planes[aspect]);
        gl_convert(&from, &to, (gl_conversion){aspect, .from_swizzle = image->base->returned});
    }
}

static const gl_choice components[] = {{GL_TEXTURE_RED_SIZE, GL_RED},
                                       {GL_TEXTURE_GREEN_SIZE, GL_GREEN},
                                       {GL_TEXTURE_BLUE_SIZE, GL_BLUE},
                                       {GL_TEXTURE_ALPHA_SIZE, GL_ALPHA},
                                       {GL_TEXTURE_LUMINANCE_SIZE, GL_LUMINANCE},
                                       {GL_TEXTURE_INTENSITY_SIZE, GL_INTENSITY},
                                       {GL_TEXTURE_DEPTH_SIZE, GL_DEPTH},
                                       {GL_TEXTURE_STENCIL_SIZE, GL_STENCIL},
                                       {0, NO_CHOICE}};

/* A generic compressed format that is stored plainly goes by its base format. */
static GLenum reported_format(const gl_internal_format *format) {
    bool generic = format->name >= GL_COMPRESSED_ALPHA && format->name <= GL_COMPRESSED_RGBA;
    return generic ? format->base : format->name;
}

static gl_answer query_level(gl_context *gl, GLenum name, GLint level, GLenum pname) {
    const gl_texture_target *target = valid_level(gl, name, HOLDS_IMAGES | PROXY, level);
    if (!target) return (gl_answer){0};
    const gl_image *image = gl_target_texture(gl, target)->images[target->face][level];
    gl_image_shape shape = image ? image->shape : (gl_image_shape){0};
    int component = gl_choose(components, pname);
    if (component != NO_CHOICE) return answer_number(gl_image_bits(image, component));
    switch (pname) {
    case GL_TEXTURE_WIDTH: return answer_number(shape.size[0]);
    case GL_TEXTURE_HEIGHT: return answer_number(shape.size[1]);
    case GL_TEXTURE_DEPTH: return answer_number(shape.size[2]);
    case GL_TEXTURE_BORDER: return answer_number(shape.border[0]);
    case GL_TEXTURE_INTERNAL_FORMAT:
        return answer_number(image ? reported_format(shape.format) : 1);
    case GL_TEXTURE_COMPRESSED: return answer_number(false);
    case GL_TEXTURE_COMPRESSED_IMAGE_SIZE:
        gl_error(gl, GL_INVALID_OPERATION);
        return (gl_answer){0};
    default: return gl_no_answer(gl);
    }
}

void exec_GetTexLevelParameteriv(gl_context *gl, GLenum target, GLint level, GLenum pname,
                                 GLint *params) {
    gl_answer answer = query_level(gl, target, level, pname);
    if (answer.count && params) *params = (GLint)answer.v[0];
}

void exec_GetTexLevelParameterfv(gl_context *gl, GLenum target, GLint level, GLenum pname,
                                 GLfloat *params) {
    gl_answer answer = query_level(gl, target, level, pname);
    if (answer.count && params) *params = answer.v[0];
}
