/* A sentence or two, passed by value. */
#ifndef APP_LABS_WORDS_H
#define APP_LABS_WORDS_H

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

typedef struct words {
    char text[400];
} words;

__attribute__((format(printf, 1, 2))) static inline words say(const char *format, ...) {
    words said;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(said.text, sizeof said.text, format, arguments);
    va_end(arguments);
    return said;
}

static inline void say_more(words *said, words more) {
    strncat(said->text, more.text, sizeof said->text - 1 - strlen(said->text));
}

/* "1 edge", "2 edges" */
static inline words say_count(long count, const char *one, const char *many) {
    return say("%ld %s", count, count == 1 ? one : many);
}

#endif
