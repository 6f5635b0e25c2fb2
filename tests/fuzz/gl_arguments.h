/* Random arguments for OpenGL commands, chosen by the type and name of each parameter. They may be
 * wrong in any way that OpenGL must survive, but a pointer always has enough memory behind it. */
#ifndef TESTS_FUZZ_GL_ARGUMENTS_H
#define TESTS_FUZZ_GL_ARGUMENTS_H

#include "gl/context.h"
#include "support/seeded.h"

enum { NAME_COUNT = 4, LARGEST_MODEST = 34, MEMORY_WORDS = 1 << 20 };

typedef struct call {
    seeded random;
    const char *command;
    bool modest; /* its integers count memory or time, so they stay small */
    int size;    /* taken by most of its sizes, since many must be equal */
} call;

typedef struct enum_range {
    GLenum first, last;
} enum_range;

// clang-format off
static const enum_range targets[] = {
    {GL_TEXTURE_1D, GL_TEXTURE_2D}, {GL_TEXTURE_2D}, {GL_TEXTURE_3D, GL_PROXY_TEXTURE_3D},
    {GL_TEXTURE_CUBE_MAP, GL_PROXY_TEXTURE_CUBE_MAP}, {GL_PROXY_TEXTURE_1D, GL_PROXY_TEXTURE_2D},
    {GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER}, {GL_PIXEL_PACK_BUFFER, GL_PIXEL_UNPACK_BUFFER},
    {GL_FRAMEBUFFER, GL_RENDERBUFFER},
    {GL_READ_FRAMEBUFFER, GL_DRAW_FRAMEBUFFER}, {GL_MAP1_COLOR_4, GL_MAP2_VERTEX_4},
    {GL_SAMPLES_PASSED}, {GL_TEXTURE_ENV}, {GL_TEXTURE_FILTER_CONTROL}, {GL_LIGHT0, GL_LIGHT7},
    {GL_FRONT, GL_FRONT_AND_BACK}, {GL_S, GL_Q}, {GL_PERSPECTIVE_CORRECTION_HINT, GL_FOG_HINT}};
static const enum_range formats[] = {
    {GL_COLOR_INDEX, GL_LUMINANCE_ALPHA}, {GL_RGB, GL_RGBA}, {GL_BGR, GL_BGRA}, {GL_DEPTH_STENCIL},
    {GL_DEPTH_COMPONENT}, {GL_ALPHA4, GL_RGBA16}, {GL_SRGB, GL_SLUMINANCE8}, {GL_DEPTH32F_STENCIL8},
    {GL_V2F, GL_T4F_C4F_N3F_V4F}};
static const enum_range types[] = {
    {GL_BYTE, GL_DOUBLE}, {GL_UNSIGNED_BYTE}, {GL_FLOAT}, {GL_BITMAP}, {GL_UNSIGNED_INT_24_8},
    {GL_UNSIGNED_BYTE_3_3_2, GL_UNSIGNED_INT_10_10_10_2}, {GL_FLOAT_32_UNSIGNED_INT_24_8_REV},
    {GL_UNSIGNED_BYTE_2_3_3_REV, GL_UNSIGNED_INT_2_10_10_10_REV}, {GL_COLOR, GL_STENCIL},
    {GL_2D, GL_4D_COLOR_TEXTURE}};
static const enum_range others[] = {
    {GL_POINTS, GL_POLYGON}, {GL_ACCUM, GL_ADD}, {GL_NEVER, GL_ALWAYS}, {GL_FRONT_LEFT, GL_AUX0},
    {GL_SRC_COLOR, GL_SRC_ALPHA_SATURATE}, {GL_EXP, GL_EXP2}, {GL_CW, GL_CCW}, {GL_COEFF, GL_DOMAIN},
    {GL_PIXEL_MAP_I_TO_I, GL_PIXEL_MAP_A_TO_A}, {GL_TEXTURE_WIDTH, GL_TEXTURE_BORDER},
    {GL_DONT_CARE, GL_NICEST}, {GL_AMBIENT, GL_QUADRATIC_ATTENUATION}, {GL_CLEAR, GL_SET},
    {GL_COMPILE, GL_COMPILE_AND_EXECUTE}, {GL_EMISSION, GL_COLOR_INDEXES}, {GL_MODELVIEW, GL_TEXTURE},
    {GL_POINT, GL_FILL}, {GL_RENDER, GL_SELECT}, {GL_FLAT, GL_SMOOTH}, {GL_KEEP, GL_DECR},
    {GL_VENDOR, GL_EXTENSIONS}, {GL_MODULATE, GL_DECAL}, {GL_TEXTURE_ENV_MODE, GL_TEXTURE_ENV_COLOR},
    {GL_EYE_LINEAR, GL_SPHERE_MAP}, {GL_TEXTURE_GEN_MODE, GL_EYE_PLANE}, {GL_NEAREST, GL_LINEAR},
    {GL_NEAREST_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_LINEAR}, {GL_TEXTURE_MAG_FILTER, GL_TEXTURE_WRAP_T},
    {GL_CLAMP, GL_REPEAT}, {GL_CLIP_PLANE0, GL_CLIP_PLANE5}, {GL_CONSTANT_COLOR, GL_FUNC_REVERSE_SUBTRACT},
    {GL_VERTEX_ARRAY, GL_EDGE_FLAG_ARRAY}, {GL_VERTEX_ARRAY_SIZE, GL_EDGE_FLAG_ARRAY_POINTER},
    {GL_CLAMP_TO_BORDER, GL_CLAMP_TO_EDGE}, {GL_TEXTURE_MIN_LOD, GL_TEXTURE_MAX_LEVEL},
    {GL_GENERATE_MIPMAP}, {GL_FOG_COORD_SRC, GL_SECONDARY_COLOR_ARRAY}, {GL_TEXTURE0, GL_TEXTURE2},
    {GL_TEXTURE_LOD_BIAS}, {GL_NORMAL_MAP, GL_REFLECTION_MAP}, {GL_COMBINE, GL_PREVIOUS},
    {GL_SRC0_RGB, GL_OPERAND2_ALPHA}, {GL_DOT3_RGB, GL_DOT3_RGBA}, {GL_BUFFER_SIZE, GL_BUFFER_USAGE},
    {GL_DEPTH_TEXTURE_MODE, GL_COMPARE_R_TO_TEXTURE}, {GL_QUERY_COUNTER_BITS, GL_QUERY_RESULT_AVAILABLE},
    {GL_READ_ONLY, GL_BUFFER_MAP_POINTER}, {GL_STREAM_DRAW, GL_DYNAMIC_COPY}, {GL_COLOR_ATTACHMENT0},
    {GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER},
    {GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING, GL_DEPTH_STENCIL_ATTACHMENT}, {GL_DEPTH_ATTACHMENT},
    {GL_DEPTH_STENCIL_ATTACHMENT}, {GL_RENDERBUFFER_WIDTH, GL_RENDERBUFFER_STENCIL_SIZE},
    {GL_MODELVIEW_STACK_DEPTH, GL_TEXTURE_MATRIX}, {GL_TRANSPOSE_MODELVIEW_MATRIX, GL_TRANSPOSE_COLOR_MATRIX},
    {GL_TEXTURE_1D, GL_TEXTURE_2D}, {GL_CURRENT_COLOR, GL_AUTO_NORMAL}, {0, UINT16_MAX}};
// clang-format on

/* The sanitizers' strstr would take a tenth of the time. */
__attribute__((no_sanitize("address", "undefined"))) static bool mentions(const char *text,
                                                                          const char *word) {
    for (; *text; text++)
        for (int i = 0; text[i] == word[i]; i++)
            if (!word[i + 1]) return true;
    return false;
}

static GLenum pick_enum(call *self, const enum_range *ranges, int count) {
    enum_range range = ranges[seeded_int(&self->random, 0, count - 1)];
    return range.last ? (GLenum)seeded_int(&self->random, range.first, range.last) : range.first;
}

static GLenum some_enum(call *self, const char *name) {
    if (seeded_one_in(&self->random, 16)) name = "";
    if (mentions(name, "target")) return pick_enum(self, targets, LENGTH(targets));
    if (mentions(name, "ormat")) return pick_enum(self, formats, LENGTH(formats));
    if (mentions(name, "type")) return pick_enum(self, types, LENGTH(types));
    if ((mentions(name, "cap") || mentions(name, "pname")) && seeded_one_in(&self->random, 2))
        return gl_variables[seeded_int(&self->random, 0, gl_variable_count - 1)].field.name;
    return pick_enum(self, others, LENGTH(others));
}

static int some_int(call *self) {
    static const int extremes[] = {INT_MIN, INT_MIN + 1, -(1 << 24), 1 << 24, INT_MAX - 1, INT_MAX};
    switch (seeded_int(&self->random, self->modest, 8)) {
    case 0: return extremes[seeded_int(&self->random, 0, LENGTH(extremes) - 1)];
    case 1: return seeded_int(&self->random, -3, LARGEST_MODEST);
    case 2:
    case 3: return seeded_int(&self->random, 1, 4);
    case 4: return self->size;
    default: return 0;
    }
}

static double some_real(call *self) {
    static const double extremes[] = {NAN, INFINITY, -INFINITY, 3e38, -3e38, 1e-40, 1e9, -1e9, 1e4};
    if (self->modest && mentions(self->command, "PixelStore")) return some_int(self);
    if (seeded_one_in(&self->random, 24))
        return extremes[seeded_int(&self->random, 0, LENGTH(extremes) - 1)];
    if (seeded_one_in(&self->random, 4)) return seeded_int(&self->random, -1, 4);
    return seeded_double(&self->random, -1.2, 1.2);
}

static int64_t some_integer(call *self, const char *type, const char *name) {
    if (mentions(type, "GLenum") || mentions(name, "ormat")) return some_enum(self, name);
    if (mentions(type, "GLbitfield"))
        return seeded_bits(&self->random) & (mentions(self->command, "Attrib") ? UINT_MAX : 0x4700);
    if (mentions(type, "GLuint")) return seeded_int(&self->random, 0, NAME_COUNT - 1);
    if (mentions(type, "GLsizei") && !mentions(name, "stride") && seeded_one_in(&self->random, 2))
        return self->size;
    return some_int(self);
}

/* Floats, small integers, and room for answers. */
static float real_memory[MEMORY_WORDS];
static uint32_t integer_memory[MEMORY_WORDS], answer_memory[MEMORY_WORDS];

static void fill_memory(void) {
    call c = {.command = ""};
    for (int i = 0; i < MEMORY_WORDS; i++) {
        real_memory[i] = some_real(&c);
        integer_memory[i] = seeded_int(&c.random, 0, 5);
    }
}

static void *some_pointer(call *self, const char *type, const char *name) {
    static void *no_indices[LARGEST_MODEST];
    if (mentions(type, "*const *")) return no_indices;
    if (!mentions(type, "const")) return answer_memory;
    bool is_indices = mentions(name, "indices");
    bool is_array = mentions(name, "ptr") || mentions(name, "pointer");
    const gl_arrays *arrays = &gl_current->arrays;
    uintptr_t offset = seeded_int(&self->random, 0, 8);
    if ((is_indices && arrays->element_buffer) || (is_array && arrays->array_buffer))
        return (void *)offset; // NOLINT(performance-no-int-to-ptr)
    if (is_indices || mentions(type, "int") || mentions(type, "sizei"))
        return integer_memory + offset;
    if (mentions(type, "GLfloat") || mentions(type, "GLclampf") || mentions(type, "GLdouble"))
        return real_memory + 2 * seeded_int(&self->random, 0, 9999);
    if (!is_array && seeded_one_in(&self->random, 8)) return NULL;
    return seeded_one_in(&self->random, 4) ? (void *)integer_memory
                                           : (char *)real_memory + offset % 5;
}

// clang-format off
#define SOME(type, name) \
    _Generic((type)0, float: some_real(self), double: some_real(self), \
             int: some_integer(self, #type, #name), unsigned: some_integer(self, #type, #name), \
             long: 16 * some_integer(self, #type, #name), \
             GLboolean: seeded_one_in(&self->random, 2), GLbyte: seeded_bits(&self->random), \
             GLushort: seeded_bits(&self->random), GLshort: some_int(self), \
             default: some_pointer(self, #type, #name))
// clang-format on

#endif
