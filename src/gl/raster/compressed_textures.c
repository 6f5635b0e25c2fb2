/* Compressed textures (3.8.3). OpenGL 1.5 asks for no specific compressed format, and there is none
 * here; the generic ones are stored plainly. So each command can only report its error. */
#include "gl/context.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"
// NOLINTBEGIN(misc-unused-parameters)

void exec_CompressedTexImage1D(gl_context *gl, GLenum target, GLint level, GLenum internalformat,
                               GLsizei width, GLint border, GLsizei imageSize, const void *data) {
    submit_Error(gl, GL_INVALID_ENUM);
}

void exec_CompressedTexImage2D(gl_context *gl, GLenum target, GLint level, GLenum internalformat,
                               GLsizei width, GLsizei height, GLint border, GLsizei imageSize,
                               const void *data) {
    submit_Error(gl, GL_INVALID_ENUM);
}

void exec_CompressedTexImage3D(gl_context *gl, GLenum target, GLint level, GLenum internalformat,
                               GLsizei width, GLsizei height, GLsizei depth, GLint border,
                               GLsizei imageSize, const void *data) {
    submit_Error(gl, GL_INVALID_ENUM);
}

void exec_CompressedTexSubImage1D(gl_context *gl, GLenum target, GLint level, GLint xoffset,
                                  GLsizei width, GLenum format, GLsizei imageSize,
                                  const void *data) {
    submit_Error(gl, GL_INVALID_ENUM);
}

void exec_CompressedTexSubImage2D(gl_context *gl, GLenum target, GLint level, GLint xoffset,
                                  GLint yoffset, GLsizei width, GLsizei height, GLenum format,
                                  GLsizei imageSize, const void *data) {
    submit_Error(gl, GL_INVALID_ENUM);
}

void exec_CompressedTexSubImage3D(gl_context *gl, GLenum target, GLint level, GLint xoffset,
                                  GLint yoffset, GLint zoffset, GLsizei width, GLsizei height,
                                  GLsizei depth, GLenum format, GLsizei imageSize,
                                  const void *data) {
    submit_Error(gl, GL_INVALID_ENUM);
}

void exec_GetCompressedTexImage(gl_context *gl, GLenum target, GLint lod, void *img) {
    const gl_texture_target *holder = gl_find_texture_target(target, HOLDS_IMAGES);
    if (valid_enum(gl, holder) && valid_value(gl, is_level(holder->kind, lod)))
        gl_error(gl, GL_INVALID_OPERATION);
}

// NOLINTEND(misc-unused-parameters)
