/* The formats that textures and renderbuffers may have (3.8.1). */
#ifndef GL_INTERNAL_FORMATS_H
#define GL_INTERNAL_FORMATS_H

#include "gl/raster/pixels.h"

/* Every colour format is stored as four bytes, every depth as a float. */
typedef struct gl_base_format {
    GLenum name;
    unsigned aspects;
    uint8_t stored[4];   /* which channel of an incoming colour each byte keeps */
    uint8_t returned[4]; /* which byte each channel of a colour read back comes from */
} gl_base_format;

enum { FOR_TEXTURES = 1, FOR_RENDERBUFFERS = 2 };

typedef struct gl_internal_format {
    GLenum name, base;
    unsigned uses;
    int depth_bits;
    bool srgb;
} gl_internal_format;

/* NULL unless the format has one of those uses. */
const gl_internal_format *gl_find_internal_format(GLenum name, unsigned uses);
const gl_base_format *gl_base_of(const gl_internal_format *format);
/* The bits that a format has of GL_RED, GL_LUMINANCE, GL_DEPTH and so on. */
int gl_format_bits(const gl_internal_format *format, GLenum component);
/* What a texel of that format makes of a colour. */
void gl_stored_color(const gl_base_format *base, const float color[4], float stored[4]);

#endif
