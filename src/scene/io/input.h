/* Opens files for reading. They are never mapped, so one that shrinks meanwhile does no harm. */
#ifndef SCENE_IO_INPUT_H
#define SCENE_IO_INPUT_H

#include "scene/io/error.h"
#include <stdint.h>

typedef struct input_file {
    const char *path; /* borrowed */
    int descriptor;
    uint64_t size; /* when it was opened */
} input_file;

/* Only a regular file of up to `max_size` bytes is opened: a pipe or a device might never end. */
bool input_open(input_file *file, const char *path, uint64_t max_size, file_error *error);
/* Reads all `size` bytes at `offset`, or fails. */
bool input_read(const input_file *file, uint64_t offset, void *bytes, size_t size,
                file_error *error);
void input_close(input_file *file);

/* A number that changes when the file is written or replaced. 0 if there is no such file. */
uint64_t input_stamp(const char *path);

#endif
