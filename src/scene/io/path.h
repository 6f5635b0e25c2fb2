/* Taking paths apart and putting them together. */
#ifndef SCENE_IO_PATH_H
#define SCENE_IO_PATH_H

#include <limits.h>
#include <stdbool.h>

/* What follows the last slash. */
const char *path_name(const char *path);

/* False if the result is too long. */
bool path_append(char path[PATH_MAX], const char *text);

/* `name` as seen from the folder that holds `file`. False if that is too long. */
bool path_beside(char out[PATH_MAX], const char *file, const char *name);

/* The shortest way to name `path` from the folder that holds `file`; the reverse of path_beside.
 * False if either folder does not exist. */
bool path_relative(char out[PATH_MAX], const char *file, const char *path);

#endif
