/* Sequences of OpenGL calls, over every entry point in the tables of src/gl/api/.
 *
 * Four bytes choose a command and seed its arguments. A call that is refused is tried again with
 * other arguments, so that sequences reach past the checks as well as into them. */
#include "fuzz.h"
#include "gl_arguments.h"
#include "spare_contexts.h"

enum { SIDE = 70, MAX_CALLS = 256, MAX_TRIES = 100 };

// clang-format off
#define DECLARE(type, name) type name = (type)SOME(type, name);
#define A_NAME(type, name) name
#define ANOTHER_NAME(type, name) , name
#define CALLER(name) static void call_##name(call *self)
#define DIRECT(name, ...) \
    CALLER(name) { (void)self; EACH(, DECLARE, DECLARE, __VA_ARGS__) gl##name(EACH(, A_NAME, ANOTHER_NAME, __VA_ARGS__)); }
#define LISTED DIRECT
#define RETURNING(type, ...) DIRECT(__VA_ARGS__)
#define INTERNAL(...)
#define ALIAS(name, suffix)
#include "gl/api/commands.def" // NOLINT(readability-duplicate-include)

/* Parameters are as often enumerators as numbers. */
#define NUMBERS(type, count, enums) \
    type v[16] = {0}; \
    for (int i = 0; i < (count); i++) \
        v[i] = (enums) && seeded_one_in(&self->random, 2) ? (type)some_enum(self, "") : (type)SOME(type, v)
#define TARGET_AND_NAME GLenum target = some_enum(self, "target"); GLenum pname = some_enum(self, "pname")
#define VECTOR(name, suffix, count, type, sink) CALLER(name##suffix) { NUMBERS(type, count, false); gl##name##v##suffix(v); }
#define UNIT_VECTOR(name, suffix, count, type, sink) \
    CALLER(name##suffix) { NUMBERS(type, count, false); gl##name##v##suffix(some_enum(self, ""), v); }
#define RECT(name, type) CALLER(name) { NUMBERS(type, 4, false); gl##name##v(v, v + 2); }
#define MATRIX(name, suffix, type, ...) CALLER(name##suffix) { NUMBERS(type, 16, false); gl##name##suffix(v); }
#define SETTER(name, letter, suffix, type) \
    CALLER(name##letter##suffix) { NUMBERS(type, 4, true); gl##name##letter##v##suffix(some_enum(self, "pname"), v); }
#define TARGET_SETTER(name, letter, suffix, type) \
    CALLER(name##letter##suffix) { NUMBERS(type, 4, true); TARGET_AND_NAME; gl##name##letter##v##suffix(target, pname, v); }
#define GETTER(name, type) CALLER(name) { type v[16]; gl##name(some_enum(self, "pname"), v); }
#define TARGET_GETTER(name, letters, suffix, type) \
    CALLER(Get##name##letters##suffix) { type v[4]; TARGET_AND_NAME; glGet##name##letters##v##suffix(target, pname, v); }
#include "gl/api/variants.def"
#undef VECTOR
#undef UNIT_VECTOR
#undef RECT
#undef MATRIX
#undef SETTER
#undef TARGET_SETTER
#undef GETTER
#undef TARGET_GETTER
// clang-format on

CALLER(Primitive) {
    static void (*const attributes[])(call *) = {call_Color4f,  call_Normal3f,   call_TexCoord3f,
                                                 call_EdgeFlag, call_Materialf,  call_FogCoordf,
                                                 call_Vertex4f, call_EvalCoord2f};
    glBegin(seeded_int(&self->random, GL_POINTS, GL_POLYGON));
    for (int i = seeded_int(&self->random, 0, 9); i > 0; i--) {
        attributes[seeded_int(&self->random, 0, LENGTH(attributes) - 1)](self);
        call_Vertex3f(self);
    }
    glEnd();
}

CALLER(MakeCurrent) {
    static float buffers[2][SIDE * SIDE * 4 + 1];
    static const GLenum buffer_types[] = {GL_UNSIGNED_BYTE, GL_FLOAT, GL_UNSIGNED_SHORT_5_6_5};
    char *buffer = (char *)buffers[seeded_int(&self->random, 0, 1)];
    buffer += seeded_one_in(&self->random, 4);
    GLenum type = buffer_types[seeded_int(&self->random, 0, LENGTH(buffer_types) - 1)];
    int width = seeded_one_in(&self->random, 4) ? self->size : SIDE;
    if (!OSMesaMakeCurrent(gl_current, buffer, type, width, SIDE))
        gl_error(gl_current, GL_INVALID_VALUE);
    OSMesaPixelStore(OSMESA_Y_UP, seeded_one_in(&self->random, 2));
}

/* A complete framebuffer object takes too many steps to come about by chance. */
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

/* So does a texture that is enabled, complete and drawn with. */
CALLER(TexturedPrimitive) {
    static const GLenum kinds[] = {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D,
                                   GL_TEXTURE_CUBE_MAP};
    GLenum kind = kinds[seeded_int(&self->random, 0, LENGTH(kinds) - 1)];
    for (int face = 0; kind == GL_TEXTURE_CUBE_MAP && face < FACE_COUNT; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGB, self->size, self->size, 0,
                     GL_RGBA, GL_UNSIGNED_BYTE, real_memory);
    glGenerateMipmap(kind);
    glEnable(kind);
    call_Primitive(self);
}

typedef struct command {
    const char *name, *parameters;
    void (*run)(call *self);
} command;

// clang-format off
#define ROW(name, ...) {#name, #__VA_ARGS__, call_##name},
#define DIRECT ROW
#define LISTED ROW
#define RETURNING(type, ...) ROW(__VA_ARGS__)
#define INTERNAL(...)
#define ALIAS(name, suffix)
static const command commands[] = {
#include "gl/api/commands.def" // NOLINT(readability-duplicate-include)
};

#define VECTOR(name, suffix, ...) ROW(name##suffix, )
#define UNIT_VECTOR VECTOR
#define RECT ROW
#define MATRIX VECTOR
#define SETTER(name, letter, suffix, type) ROW(name##letter##suffix, )
#define TARGET_SETTER SETTER
#define GETTER ROW
#define TARGET_GETTER(name, letters, suffix, type) ROW(Get##name##letters##suffix, )
static const command variants[] = {
#include "gl/api/variants.def" // NOLINT(readability-duplicate-include)
};

/* What most calls should be, for the rest to have an effect. */
static const command staples[] = {
    ROW(Primitive, ) ROW(Primitive, ) ROW(Primitive, ) ROW(TexturedPrimitive, ) ROW(Enable, ) ROW(Enable, )
    ROW(Enable, ) ROW(Enable, ) ROW(TexImage2D, *) ROW(TexParameteri, ) ROW(TexEnvi, ) ROW(TexGeni, )
    ROW(Lightf, ) ROW(VertexPointer, *) ROW(EnableClientState, ) ROW(DrawArrays, ) ROW(DrawElements, *)
    ROW(BindBuffer, ) ROW(BufferData, *) ROW(EndList, ) ROW(CallList, ) ROW(MakeCurrent, )
    ROW(CompleteFramebuffer, ) ROW(BindFramebuffer, ) ROW(RasterPos2f, ) ROW(End, )
};
// clang-format on

static bool has_client_arrays(const gl_context *gl) {
    FOR_EACH_BIT (attribute, gl->arrays.enabled)
        if (!gl->arrays.of[attribute].buffer) return true;
    return false;
}

/* Indices from a buffer could lead anywhere in client memory, and lists that call one another in a
 * ring take for ever. */
static bool is_safe(const gl_context *gl, const char *name) {
    if (mentions(name, "Elements")) return !gl->arrays.element_buffer || !has_client_arrays(gl);
    return !gl->compiling || !mentions(name, "CallList");
}

static void make_call(gl_context *gl, const command *chosen, uint16_t seed) {
    const char *name = chosen->name;
    call c = {{seed}, name};
    c.modest = strchr(chosen->parameters, '*') || mentions(name, "Array") ||
               mentions(name, "EvalMesh") || mentions(name, "PixelStore");
    for (int tries = seed % 8 ? MAX_TRIES : 1; tries > 0 && is_safe(gl, name); tries--) {
        c.size = seeded_int(&c.random, 1, LARGEST_MODEST);
        gl->error = GL_NO_ERROR;
        chosen->run(&c);
        if (gl->error == GL_NO_ERROR || gl->batch.open) break;
    }
    if (gl->batch.open && seed % 3 == 0) glEnd();
}

static const command *choose_command(uint16_t number) {
    int index = number / 8;
    if (number % 8 == 0) return &variants[index % LENGTH(variants)];
    return number % 8 < 4 ? &staples[index % LENGTH(staples)] : &commands[index % LENGTH(commands)];
}

/* Whatever was done, a context that shares its objects still draws. */
static void check_sharer(gl_context *gl) {
    uint32_t pixel = 0;
    OSMesaContext sharer = OSMesaCreateContext(OSMESA_RGBA, gl);
    FUZZ_CHECK(OSMesaMakeCurrent(sharer, &pixel, GL_UNSIGNED_BYTE, 1, 1));
    OSMesaDestroyContext(gl);
    glRecti(-1, -1, 1, 1);
    glFinish();
    FUZZ_CHECK(pixel == UINT32_MAX && glGetError() == GL_NO_ERROR);
    OSMesaDestroyContext(sharer);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const GLenum window_formats[] = {OSMESA_RGBA, OSMESA_BGRA, OSMESA_ARGB, OSMESA_BGR};
    static uint32_t window[SIDE * SIDE];
    static bool prepared;
    if (!prepared) {
        setenv("OUTCODE_THREADS", "1", true);
        fill_memory();
        prepared = true;
    }
    spares.in_use = !fuzz_seldom(data, size, 128);
    fuzz_input input = {data, size};
    uint8_t config = fuzz_byte(&input);
    gl_context *gl = OSMesaCreateContextExt(window_formats[config % 4], config & 4 ? 0 : 24,
                                            config & 8 ? 0 : 8, config & 16 ? 0 : 16, NULL);
    FUZZ_CHECK(OSMesaMakeCurrent(gl, window, GL_UNSIGNED_BYTE, SIDE, SIDE));
    for (int i = 0; i < MAX_CALLS && input.size > 0; i++) {
        uint16_t numbers[2];
        fuzz_take(&input, numbers, sizeof numbers);
        make_call(gl, choose_command(numbers[0]), numbers[1]);
    }
    if (config >> 5 == 0)
        check_sharer(gl);
    else
        OSMesaDestroyContext(gl);
    return 0;
}
