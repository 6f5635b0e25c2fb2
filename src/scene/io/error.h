/* Why a file could not be read or written. */
#ifndef SCENE_IO_ERROR_H
#define SCENE_IO_ERROR_H

#include <stdbool.h>
#include <stddef.h>

enum { FILE_ERROR_SIZE = 1024 };

/* "chair.obj:5: the cause", on one line and already safe to show (see text.h). */
typedef struct file_error {
    char text[FILE_ERROR_SIZE];
} file_error;

/* Fills `error` and returns false. A NULL path or a line of 0 is left out. */
__attribute__((format(printf, 4, 5))) bool file_fail(file_error *error, const char *path,
                                                     size_t line, const char *format, ...);

/* The same, for a failed allocation. */
bool file_fail_memory(file_error *error, const char *path);

#endif
