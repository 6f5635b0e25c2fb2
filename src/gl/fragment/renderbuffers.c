/* Renderbuffer objects (ARB_framebuffer_object). */
#include "gl/context.h"

static void finalize_renderbuffer(void *object) {
    gl_release(((gl_renderbuffer *)object)->image);
}

const gl_class gl_renderbuffer_class = {sizeof(gl_renderbuffer), NULL, finalize_renderbuffer};

void exec_GenRenderbuffers(gl_context *gl, GLsizei n, GLuint *renderbuffers) {
    gl_generate_objects(gl, &gl->shared->renderbuffers, n, renderbuffers);
}

static void unbind_renderbuffer(gl_context *gl, void *object) {
    gl_detach(gl, object);
    if (gl->renderbuffer == object) REPLACE_REFERENCE(gl->renderbuffer, NULL);
}

void exec_DeleteRenderbuffers(gl_context *gl, GLsizei n, const GLuint *renderbuffers) {
    gl_delete_objects(gl, &gl->shared->renderbuffers, n, renderbuffers, unbind_renderbuffer);
}

GLboolean exec_IsRenderbuffer(gl_context *gl, GLuint renderbuffer) {
    return gl_is_object(&gl->shared->renderbuffers, renderbuffer);
}

void exec_BindRenderbuffer(gl_context *gl, GLenum target, GLuint renderbuffer) {
    if (!valid_enum(gl, target == GL_RENDERBUFFER)) return;
    gl_renderbuffer *object =
        renderbuffer ? gl_names_obtain(&gl->shared->renderbuffers, renderbuffer) : NULL;
    if (enough_memory(gl, object || !renderbuffer)) REPLACE_REFERENCE(gl->renderbuffer, object);
}

static bool valid_binding(gl_context *gl, GLenum target) {
    return valid_enum(gl, target == GL_RENDERBUFFER) && valid_operation(gl, gl->renderbuffer);
}

void exec_RenderbufferStorageMultisample(gl_context *gl, GLenum target, GLsizei samples,
                                         GLenum internalformat, GLsizei width, GLsizei height) {
    gl_image_shape shape = {gl_find_internal_format(internalformat, FOR_RENDERBUFFERS),
                            {width, height, 1},
                            .samples = samples ? SAMPLE_COUNT : 0};
    if (!valid_binding(gl, target) || !valid_enum(gl, shape.format) ||
        !valid_value(gl, samples >= 0 && samples <= SAMPLE_COUNT && min_int(width, height) >= 0 &&
                             max_int(width, height) <= OC_MAX_IMAGE_SIZE))
        return;
    gl_renderbuffer *renderbuffer = gl->renderbuffer;
    if (renderbuffer->image && same_shape(&renderbuffer->image->shape, &shape)) return;
    gl_image *image = gl_image_create(&shape);
    if (!enough_memory(gl, image)) return;
    REPLACE_REFERENCE(renderbuffer->image, image);
    gl_shared_changed(gl, DIRTY_TARGET);
}

void exec_RenderbufferStorage(gl_context *gl, GLenum target, GLenum internalformat, GLsizei width,
                              GLsizei height) {
    exec_RenderbufferStorageMultisample(gl, target, 0, internalformat, width, height);
}

gl_answer query_RenderbufferParameter(gl_context *gl, GLenum target, GLenum pname) {
    if (!valid_binding(gl, target)) return (gl_answer){0};
    const gl_image *image = gl->renderbuffer->image;
    gl_image_shape shape = image ? image->shape : (gl_image_shape){0};
    if (pname >= GL_RENDERBUFFER_RED_SIZE && pname <= GL_RENDERBUFFER_STENCIL_SIZE)
        return answer_number(gl_buffer_bits(image, pname - GL_RENDERBUFFER_RED_SIZE));
    switch (pname) {
    case GL_RENDERBUFFER_WIDTH: return answer_number(shape.size[0]);
    case GL_RENDERBUFFER_HEIGHT: return answer_number(shape.size[1]);
    case GL_RENDERBUFFER_SAMPLES: return answer_number(shape.samples);
    case GL_RENDERBUFFER_INTERNAL_FORMAT:
        return answer_number(image ? shape.format->name : GL_RGBA);
    default: return gl_no_answer(gl);
    }
}
