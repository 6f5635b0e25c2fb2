/* Paths, and finding the file that another computer's path means. */
#ifndef SCENE_IO_PATH_H
#define SCENE_IO_PATH_H

#include <limits.h>
#include <stdbool.h>

/* What follows the last slash. */
const char *path_name(const char *path);

/* `name` as seen from the folder that holds `file`. False if that is too long. */
bool path_beside(char out[PATH_MAX], const char *file, const char *name);

/* The shortest way to name `path` from the folder that holds `file`; the reverse of path_beside.
 * False if either folder does not exist. */
bool path_relative(char out[PATH_MAX], const char *file, const char *path);

/* Finds the regular file that `file` means by `written`, which may have quotes, backslashes, a
 * drive letter or the wrong case. It tries the whole path, then ever shorter tails of it, down to
 * the name alone. */
bool path_find(char out[PATH_MAX], const char *file, const char *written);

#endif
