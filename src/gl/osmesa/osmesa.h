/* The OSMesa interface, which Mesa 25.1 and later no longer declare. */
#ifndef GL_OSMESA_H
#define GL_OSMESA_H

#include "gl/opengl.h"

enum {
    /* Formats */
    OSMESA_COLOR_INDEX = GL_COLOR_INDEX,
    OSMESA_RGBA = GL_RGBA,
    OSMESA_BGRA = 0x1,
    OSMESA_ARGB = 0x2,
    OSMESA_RGB = GL_RGB,
    OSMESA_BGR = 0x4,
    OSMESA_RGB_565 = 0x5,
    /* OSMesaPixelStore and OSMesaGetIntegerv */
    OSMESA_ROW_LENGTH = 0x10,
    OSMESA_Y_UP = 0x11,
    /* OSMesaGetIntegerv */
    OSMESA_WIDTH = 0x20,
    OSMESA_HEIGHT = 0x21,
    OSMESA_FORMAT = 0x22,
    OSMESA_TYPE = 0x23,
    OSMESA_MAX_WIDTH = 0x24,
    OSMESA_MAX_HEIGHT = 0x25,
    /* OSMesaCreateContextAttribs, with OSMESA_FORMAT */
    OSMESA_DEPTH_BITS = 0x30,
    OSMESA_STENCIL_BITS = 0x31,
    OSMESA_ACCUM_BITS = 0x32,
    OSMESA_PROFILE = 0x33,
    OSMESA_CORE_PROFILE = 0x34,
    OSMESA_COMPAT_PROFILE = 0x35,
    OSMESA_CONTEXT_MAJOR_VERSION = 0x36,
    OSMESA_CONTEXT_MINOR_VERSION = 0x37
};

typedef struct gl_context *OSMesaContext;
typedef void (*OSMESAproc)(void);

#pragma GCC visibility push(default)
OSMesaContext OSMesaCreateContext(GLenum format, OSMesaContext sharing);
OSMesaContext OSMesaCreateContextExt(GLenum format, GLint depth_bits, GLint stencil_bits,
                                     GLint accum_bits, OSMesaContext sharing);
OSMesaContext OSMesaCreateContextAttribs(const int *attributes, OSMesaContext sharing);
void OSMesaDestroyContext(OSMesaContext gl);
GLboolean OSMesaMakeCurrent(OSMesaContext gl, void *buffer, GLenum type, GLsizei width,
                            GLsizei height);
OSMesaContext OSMesaGetCurrentContext(void);
void OSMesaPixelStore(GLint name, GLint value);
void OSMesaGetIntegerv(GLint name, GLint *value);
GLboolean OSMesaGetDepthBuffer(OSMesaContext gl, GLint *width, GLint *height, GLint *value_size,
                               void **buffer);
GLboolean OSMesaGetColorBuffer(OSMesaContext gl, GLint *width, GLint *height, GLint *format,
                               void **buffer);
OSMESAproc OSMesaGetProcAddress(const char *name);
void OSMesaColorClamp(GLboolean enable);
void OSMesaPostprocess(OSMesaContext gl, const char *filter, unsigned enable);
#pragma GCC visibility pop

#endif
