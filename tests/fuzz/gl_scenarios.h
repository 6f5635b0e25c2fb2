/* Runs of OpenGL calls that take too many steps, or too exact arguments, to come about by chance.
 */
#ifndef TESTS_FUZZ_GL_SCENARIOS_H
#define TESTS_FUZZ_GL_SCENARIOS_H

#include "gl_callers.h"

enum { SIDE = 70 };

#define ONE_OF(...)                                                                                \
    ((int[]){__VA_ARGS__})[seeded_int(&self->random, 0, LENGTH(((int[]){__VA_ARGS__})) - 1)]

static void some_floats(call *self, float *values, int count) {
    for (int i = 0; i < count; i++) values[i] = some_real(self);
}

CALLER(CommonEnable) {
    glEnable(ONE_OF(GL_LIGHTING, GL_LIGHTING, GL_LIGHT0, GL_LIGHT1, GL_COLOR_MATERIAL, GL_FOG,
                    GL_DEPTH_TEST, GL_STENCIL_TEST, GL_BLEND, GL_CULL_FACE, GL_SCISSOR_TEST));
    if (seeded_one_in(&self->random, 4)) glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
}

CALLER(MaterialColor) {
    float color[4];
    some_floats(self, color, 4);
    GLenum face = ONE_OF(GL_FRONT, GL_BACK, GL_FRONT_AND_BACK);
    glMaterialfv(face, ONE_OF(GL_AMBIENT_AND_DIFFUSE, GL_SPECULAR, GL_EMISSION), color);
}

CALLER(Primitive) {
    static void (*const attributes[])(call *) = {
        call_Color4f,   call_Normal3f, call_TexCoord3f,  call_EdgeFlag,     call_Materialf,
        call_FogCoordf, call_Vertex4f, call_EvalCoord2f, call_MaterialColor};
    glBegin(seeded_int(&self->random, GL_POINTS, GL_POLYGON));
    for (int i = seeded_int(&self->random, 0, 9); i > 0; i--) {
        attributes[seeded_int(&self->random, 0, LENGTH(attributes) - 1)](self);
        call_Vertex3f(self);
    }
    glEnd();
}

CALLER(MakeCurrent) {
    static float buffers[2][SIDE * SIDE * 4 + 1];
    char *buffer = (char *)buffers[seeded_int(&self->random, 0, 1)];
    buffer += seeded_one_in(&self->random, 4);
    GLenum type = ONE_OF(GL_UNSIGNED_BYTE, GL_FLOAT, GL_UNSIGNED_SHORT_5_6_5);
    int width = seeded_one_in(&self->random, 4) ? self->size : SIDE;
    if (!OSMesaMakeCurrent(gl_current, buffer, type, width, SIDE))
        gl_error(gl_current, GL_INVALID_VALUE);
    OSMesaPixelStore(OSMESA_Y_UP, seeded_one_in(&self->random, 2));
}

CALLER(CompleteFramebuffer) {
    static const GLenum attachments[] = {GL_COLOR_ATTACHMENT0, GL_DEPTH_STENCIL_ATTACHMENT};
    GLuint name = seeded_int(&self->random, 1, NAME_COUNT - 1);
    int samples = seeded_int(&self->random, 0, 1);
    glBindFramebuffer(GL_FRAMEBUFFER, name);
    for (int i = 0; i < 2; i++) {
        glBindRenderbuffer(GL_RENDERBUFFER, 2 * name + i);
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples,
                                         i ? GL_DEPTH_STENCIL : some_enum(self, "format"), SIDE,
                                         self->size);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachments[i], GL_RENDERBUFFER, 2 * name + i);
    }
    glClear(0);
}

CALLER(TexturedPrimitive) {
    GLenum kind = ONE_OF(GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP);
    for (int face = 0; kind == GL_TEXTURE_CUBE_MAP && face < FACE_COUNT; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGB, self->size, self->size, 0,
                     GL_RGBA, GL_UNSIGNED_BYTE, real_memory);
    glGenerateMipmap(kind);
    glEnable(kind);
    call_Primitive(self);
}

CALLER(CompleteTexture) {
    GLenum format = ONE_OF(GL_RGBA, GL_RGB, GL_LUMINANCE_ALPHA, GL_INTENSITY, GL_ALPHA,
                           GL_SRGB_ALPHA, GL_DEPTH_COMPONENT);
    glBindTexture(GL_TEXTURE_2D, seeded_int(&self->random, 0, NAME_COUNT - 1));
    glTexImage2D(GL_TEXTURE_2D, 0, format, self->size, self->size, 0,
                 format == GL_DEPTH_COMPONENT ? format : GL_RGBA, GL_UNSIGNED_BYTE, real_memory);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, ONE_OF(GL_NEAREST, GL_LINEAR));
    glEnable(GL_TEXTURE_2D);
}

/* The texture is read as well as drawn into. */
CALLER(RenderToTexture) {
    GLint texture = 0;
    call_CompleteTexture(self);
    glGetIntegerv(GL_TEXTURE_BINDING_2D, &texture);
    glBindFramebuffer(GL_FRAMEBUFFER, seeded_int(&self->random, 1, NAME_COUNT - 1));
    glFramebufferTexture2D(GL_FRAMEBUFFER, ONE_OF(GL_COLOR_ATTACHMENT0, GL_DEPTH_ATTACHMENT),
                           GL_TEXTURE_2D, texture, 0);
    call_Primitive(self);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, some_int(self), 0, self->size, self->size);
}

CALLER(Combiner) {
    glActiveTexture(GL_TEXTURE0 + seeded_int(&self->random, 0, 2));
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB,
              ONE_OF(GL_REPLACE, GL_ADD_SIGNED, GL_INTERPOLATE, GL_SUBTRACT, GL_DOT3_RGBA));
    GLenum source = ONE_OF(GL_SRC0_RGB, GL_SRC1_RGB, GL_SRC2_RGB, GL_SRC0_ALPHA, GL_SRC1_ALPHA);
    glTexEnvi(GL_TEXTURE_ENV, source,
              ONE_OF(GL_CONSTANT, GL_PRIMARY_COLOR, GL_TEXTURE0, GL_TEXTURE1, GL_TEXTURE2));
}

/* Enough frames pass for meshes to be made of the buffers, and for stale ones to be dropped. */
CALLER(DrawFromBuffers) {
    enum { BYTES = 1024 };
    GLenum mode = seeded_int(&self->random, GL_POINTS, GL_POLYGON);
    glBindBuffer(GL_ARRAY_BUFFER, seeded_int(&self->random, 1, NAME_COUNT - 2));
    glBufferData(GL_ARRAY_BUFFER, BYTES, real_memory + self->size, GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, NAME_COUNT - 1);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, BYTES, integer_memory, GL_STATIC_DRAW);
    glVertexPointer(seeded_int(&self->random, 2, 4), GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    for (int draw = 0; draw < 2; draw++) {
        if (seeded_one_in(&self->random, 2))
            glDrawArrays(mode, 0, self->size / 3);
        else
            glDrawElements(mode, self->size / 3, GL_UNSIGNED_INT, NULL);
        for (int frames = ONE_OF(0, 1, 20); frames > 0; frames--) glFlush();
    }
}

CALLER(CompileAndCallList) {
    if (gl_current->compiling) return;
    GLuint name = seeded_int(&self->random, 1, NAME_COUNT - 1);
    glNewList(name, ONE_OF(GL_COMPILE, GL_COMPILE_AND_EXECUTE));
    for (int i = seeded_int(&self->random, 1, 3); i > 0; i--) call_Primitive(self);
    glEndList();
    call_EdgeFlag(self);
    glCallList(name);
}

CALLER(Outlines) {
    GLenum face = ONE_OF(GL_FRONT, GL_BACK, GL_FRONT_AND_BACK);
    glPolygonMode(face, ONE_OF(GL_POINT, GL_LINE, GL_FILL));
}

/* Reads the last byte of the depths, for the sanitizers to judge. */
CALLER(AskOSMesa) {
    GLint width, height, value;
    void *memory;
    OSMesaGetIntegerv(ONE_OF(OSMESA_WIDTH, OSMESA_FORMAT, OSMESA_ROW_LENGTH, OSMESA_Y_UP), &value);
    OSMesaGetColorBuffer(gl_current, &width, &height, &value, &memory);
    if (OSMesaGetDepthBuffer(gl_current, &width, &height, &value, &memory))
        answer_memory[0] = ((const uint8_t *)memory)[width * height * value - 1];
}

#endif
