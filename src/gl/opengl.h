/* OpenGL's types, enumerators and prototypes, from the system's headers. */
#ifndef GL_OPENGL_H
#define GL_OPENGL_H

/* The library is built with hidden visibility, and exports what these headers declare. */
#pragma GCC visibility push(default)
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glext.h>
#pragma GCC visibility pop

#endif
