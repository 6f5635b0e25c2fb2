/* call_NAME for every entry point in the tables of src/gl/api/: it calls glNAME with random
 * arguments. */
#ifndef TESTS_FUZZ_GL_CALLERS_H
#define TESTS_FUZZ_GL_CALLERS_H

#include "gl_arguments.h"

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
#include "gl/api/commands.def"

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

#endif
