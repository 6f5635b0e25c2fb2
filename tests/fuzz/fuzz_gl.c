/* Sequences of OpenGL calls, over every entry point in the tables of src/gl/api/.
 *
 * Four bytes choose a command and seed its arguments. A call that is refused is tried again with
 * other arguments, so that sequences reach past the checks as well as into them. */
#include "fuzz.h"
#include "gl_scenarios.h"
#include "spare_contexts.h"

enum { MAX_CALLS = 256, MAX_TRIES = 100 };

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
    ROW(CommonEnable, ) ROW(CommonEnable, ) ROW(CompleteTexture, ) ROW(RenderToTexture, ) ROW(Combiner, )
    ROW(DrawFromBuffers, ) ROW(CompileAndCallList, ) ROW(Outlines, ) ROW(AskOSMesa, )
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
