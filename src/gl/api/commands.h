/* The declarations that commands.def stands for. */
#ifndef GL_COMMANDS_H
#define GL_COMMANDS_H

#include "gl/raster/textures.h"
#include "gl/special/special.h"
#include "gl/vertex/vertex.h"

enum { ANYTIME = 1 << 16, KEEPS_BATCH = 1 << 17 }; /* effects; see commands.def */

/* Given a row's effects and its (type, name) pairs, applies `first` to the first pair and `next` to
 * each of the others; or gives `none` if there are no pairs. */
// clang-format off
#define EACH(none, first, next, ...) \
    EACH_PICK(__VA_ARGS__, EACH_11, EACH_10, EACH_9, EACH_8, EACH_7, EACH_6, EACH_5, EACH_4, \
              EACH_3, EACH_2, EACH_1, EACH_0, )(none, first, next, __VA_ARGS__)
#define EACH_PICK(effects, a, b, c, d, e, f, g, h, i, j, k, picked, ...) picked
#define EACH_0(none, first, next, effects) none
#define EACH_1(none, first, next, effects, pair) first pair
#define EACH_2(none, first, next, effects, pair, ...) first pair EACH_1(, next, next, , __VA_ARGS__)
#define EACH_3(none, first, next, effects, pair, ...) first pair EACH_2(, next, next, , __VA_ARGS__)
#define EACH_4(none, first, next, effects, pair, ...) first pair EACH_3(, next, next, , __VA_ARGS__)
#define EACH_5(none, first, next, effects, pair, ...) first pair EACH_4(, next, next, , __VA_ARGS__)
#define EACH_6(none, first, next, effects, pair, ...) first pair EACH_5(, next, next, , __VA_ARGS__)
#define EACH_7(none, first, next, effects, pair, ...) first pair EACH_6(, next, next, , __VA_ARGS__)
#define EACH_8(none, first, next, effects, pair, ...) first pair EACH_7(, next, next, , __VA_ARGS__)
#define EACH_9(none, first, next, effects, pair, ...) first pair EACH_8(, next, next, , __VA_ARGS__)
#define EACH_10(none, first, next, effects, pair, ...) first pair EACH_9(, next, next, , __VA_ARGS__)
#define EACH_11(none, first, next, effects, pair, ...) first pair EACH_10(, next, next, , __VA_ARGS__)
// clang-format on

#define A_PARAMETER(type, name) type name
#define ANOTHER_PARAMETER(type, name) , type name
#define A_FIELD(type, name) type name;
#define CONTEXT_AND_PARAMETERS(...)                                                                \
    gl_context *gl EACH(, ANOTHER_PARAMETER, ANOTHER_PARAMETER, __VA_ARGS__)

/* exec_Name does the work. submit_Name records the command if a list is being compiled, and runs it
 * unless that list is only being compiled. Name_arguments is what the list holds. */
#define DIRECT(name, ...) void exec_##name(CONTEXT_AND_PARAMETERS(__VA_ARGS__));
#define RETURNING(type, name, ...) type exec_##name(CONTEXT_AND_PARAMETERS(__VA_ARGS__));
#define INTERNAL(name, ...)                                                                        \
    DIRECT(name, __VA_ARGS__)                                                                      \
    void submit_##name(CONTEXT_AND_PARAMETERS(__VA_ARGS__));                                       \
    typedef struct {                                                                               \
        EACH(int unused;, A_FIELD, A_FIELD, __VA_ARGS__)                                           \
    } name##_arguments;
#define LISTED INTERNAL
#define ALIAS(name, suffix)
#include "gl/api/commands.def"

typedef enum gl_opcode {
#define DIRECT(...)
#define RETURNING(...)
#define INTERNAL(name, ...) OP_##name,
#define LISTED INTERNAL
#define ALIAS(name, suffix)
#include "gl/api/commands.def" // NOLINT(readability-duplicate-include)
    OPCODE_COUNT
} gl_opcode;

/* Each runs a recorded command. The arguments need not be aligned. */
extern void (*const gl_replay[OPCODE_COUNT])(gl_context *gl, const void *arguments);

/* The queries behind the getters of variants.def. */
gl_answer query_State(gl_context *gl, GLenum pname);
gl_answer query_Light(gl_context *gl, GLenum light, GLenum pname);
gl_answer query_Material(gl_context *gl, GLenum face, GLenum pname);
gl_answer query_TexEnv(gl_context *gl, GLenum target, GLenum pname);
gl_answer query_TexGen(gl_context *gl, GLenum coord, GLenum pname);
gl_answer query_TexParameter(gl_context *gl, GLenum target, GLenum pname);
gl_answer query_BufferParameter(gl_context *gl, GLenum target, GLenum pname);
gl_answer query_RenderbufferParameter(gl_context *gl, GLenum target, GLenum pname);
gl_answer query_Query(gl_context *gl, GLenum target, GLenum pname);
gl_answer query_QueryObject(gl_context *gl, GLuint id, GLenum pname);

#endif
