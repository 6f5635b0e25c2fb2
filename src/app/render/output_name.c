#include "app/render/output_name.h"

#include "scene/io/path.h"

#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { DEFAULT_DIGITS = 4 };

typedef struct writer {
    char *text;
    size_t length; /* PATH_MAX or more if it did not all fit */
} writer;

__attribute__((format(printf, 2, 3))) static void put(writer *out, const char *format, ...) {
    if (out->length >= PATH_MAX) return;
    va_list arguments;
    va_start(arguments, format);
    out->length += vsnprintf(out->text + out->length, PATH_MAX - out->length, format, arguments);
    va_end(arguments);
}

/* The last dot of the file's name, or else its end. */
static const char *extension_of(const char *path) {
    const char *name = path_name(path), *dot = strrchr(name, '.');
    return dot && dot > name ? dot : strchr(name, '\0');
}

static void put_stem(writer *out, const char *path) {
    const char *name = path_name(path);
    put(out, "%.*s", (int)(extension_of(path) - name), name);
}

/* The length of the %d or %04d that starts `text`, or 0. */
static size_t number_field(const char *text) {
    if (text[0] != '%') return 0;
    size_t digits = strspn(text + 1, "0123456789");
    return digits <= 2 && text[1 + digits] == 'd' ? digits + 2 : 0;
}

static bool has_number(const char *pattern) {
    for (; *pattern; pattern++)
        if (number_field(pattern)) return true;
    return false;
}

bool output_is_standard(const char *pattern) {
    return pattern && strcmp(pattern, "-") == 0;
}

bool output_is_folder(const char *pattern) {
    return !output_is_standard(pattern) && !strstr(pattern, "%s");
}

bool output_same_model(const char *path, const char *other) {
    const char *name = path_name(path), *other_name = path_name(other);
    ptrdiff_t length = extension_of(name) - name;
    return strncmp(name, other_name, length) == 0 &&
           extension_of(other_name) - other_name == length;
}

static void put_pattern(writer *out, const char *pattern, const char *model_path,
                        int frame_number) {
    bool numbered = frame_number != NO_FRAME;
    const char *spare_place = numbered && !has_number(pattern) ? extension_of(pattern) : NULL;
    for (const char *next = pattern;;) {
        if (next == spare_place) put(out, "-%0*d", DEFAULT_DIGITS, frame_number);
        if (!*next) return;
        if (numbered && number_field(next)) {
            put(out, "%0*d", (int)strtol(next + 1, NULL, 10), frame_number);
            next += number_field(next);
        } else if (model_path && strncmp(next, "%s", 2) == 0) {
            put_stem(out, model_path);
            next += 2;
        } else {
            put(out, "%c", *next++);
        }
    }
}

bool output_name(char name[PATH_MAX], const char *pattern, const char *model_path, int frame_number,
                 const char *extension) {
    writer out = {name};
    name[0] = '\0';
    if (output_is_standard(pattern)) {
        put(&out, "-");
    } else if (model_path && output_is_folder(pattern)) {
        put(&out, "%s%s", pattern, *path_name(pattern) ? "/" : "");
        put_stem(&out, model_path);
        if (frame_number != NO_FRAME) put(&out, "-%0*d", DEFAULT_DIGITS, frame_number);
        put(&out, "%s", extension);
    } else {
        put_pattern(&out, pattern, model_path, frame_number);
    }
    return out.length < PATH_MAX;
}
