/* Stepping through the models and scene files of a folder, in the order of their names. */
#ifndef APP_VIEWER_FOLDER_H
#define APP_VIEWER_FOLDER_H

#include "scene/io/error.h"

#include <limits.h>

/* Whether a name ends as that of an OBJ or a scene file does. */
bool is_named_as_scene(const char *path);
bool is_folder(const char *path);
bool folder_first(char found[PATH_MAX], const char *folder, file_error *error);
/* The file after or before `path`, which need not exist any more. After the last comes the first.
 */
bool folder_step(char found[PATH_MAX], const char *path, bool backwards, file_error *error);

#endif
