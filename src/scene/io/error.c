#include "scene/io/error.h"

#include "scene/io/text.h"
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool file_fail(file_error *error, const char *path, size_t line, const char *format, ...) {
    /* Of a very long path, the end says the most; the rest of the room is for the cause. */
    enum { PATH_ROOM = FILE_ERROR_SIZE / 2 };
    const char *cut = "";
    if (path && strlen(path) > PATH_ROOM) {
        path += strlen(path) - PATH_ROOM;
        cut = "...";
    }

    char raw[2 * FILE_ERROR_SIZE];
    int used = 0;
    if (path && line)
        used = snprintf(raw, sizeof raw, "%s%s:%zu: ", cut, path, line);
    else if (path)
        used = snprintf(raw, sizeof raw, "%s%s: ", cut, path);

    va_list arguments;
    va_start(arguments, format);
    vsnprintf(raw + used, sizeof raw - used, format, arguments);
    va_end(arguments);
    text_printable(error->text, sizeof error->text, raw);
    return false;
}

bool file_fail_memory(file_error *error, const char *path) {
    return file_fail(error, path, 0, "out of memory");
}
