/* The entry points of commands.def, and their recording and replay. Without a current context an
 * entry point does nothing. */
#include "gl/context.h"

#define A_VALUE(type, name) name
#define ANOTHER_VALUE(type, name) , name
#define A_SAVED_VALUE(type, name) , saved.name
#define PARAMETERS(...) EACH(void, A_PARAMETER, ANOTHER_PARAMETER, __VA_ARGS__)
#define CONTEXT_AND_VALUES(...) gl EACH(, ANOTHER_VALUE, ANOTHER_VALUE, __VA_ARGS__)
#define FIRST_OF(first, ...) (first)
#define EFFECTS(...) FIRST_OF(__VA_ARGS__, )

#define DIRECT(name, ...)                                                                          \
    void gl##name(PARAMETERS(__VA_ARGS__)) {                                                       \
        gl_context *gl = gl_current;                                                               \
        if (gl && gl_enter(gl, EFFECTS(__VA_ARGS__)))                                              \
            exec_##name(CONTEXT_AND_VALUES(__VA_ARGS__));                                          \
    }

#define RETURNING(type, name, ...)                                                                 \
    type gl##name(PARAMETERS(__VA_ARGS__)) {                                                       \
        gl_context *gl = gl_current;                                                               \
        if (!gl || !gl_enter(gl, EFFECTS(__VA_ARGS__))) return 0;                                  \
        return exec_##name(CONTEXT_AND_VALUES(__VA_ARGS__));                                       \
    }

#define INTERNAL(name, ...)                                                                        \
    void submit_##name(CONTEXT_AND_PARAMETERS(__VA_ARGS__)) {                                      \
        if (gl->compiling) {                                                                       \
            name##_arguments saved = {EACH(0, A_VALUE, ANOTHER_VALUE, __VA_ARGS__)};               \
            gl_record(gl, OP_##name, &saved, sizeof saved);                                        \
        } else if (gl_enter(gl, EFFECTS(__VA_ARGS__))) {                                           \
            exec_##name(CONTEXT_AND_VALUES(__VA_ARGS__));                                          \
        }                                                                                          \
    }                                                                                              \
    static void replay_##name(gl_context *gl, const void *arguments) {                             \
        name##_arguments saved;                                                                    \
        memcpy(&saved, arguments, sizeof saved);                                                   \
        if (gl_enter(gl, EFFECTS(__VA_ARGS__)))                                                    \
            exec_##name(gl EACH(, A_SAVED_VALUE, A_SAVED_VALUE, __VA_ARGS__));                     \
    }

#define LISTED(name, ...)                                                                          \
    INTERNAL(name, __VA_ARGS__)                                                                    \
    void gl##name(PARAMETERS(__VA_ARGS__)) {                                                       \
        gl_context *gl = gl_current;                                                               \
        if (gl) submit_##name(CONTEXT_AND_VALUES(__VA_ARGS__));                                    \
    }

#define ALIAS(name, suffix)                                                                        \
    extern __typeof__(gl##name) gl##name##suffix __attribute__((alias("gl" #name)));

#include "gl/api/commands.def" // NOLINT(readability-duplicate-include)

void (*const gl_replay[OPCODE_COUNT])(gl_context *gl, const void *arguments) = {
#define DIRECT(...)
#define RETURNING(...)
#define INTERNAL(name, ...) replay_##name,
#define LISTED INTERNAL
#define ALIAS(name, suffix)
#include "gl/api/commands.def" // NOLINT(readability-duplicate-include)
};
