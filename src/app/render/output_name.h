/* The names of the files of a turntable or a batch. */
#ifndef APP_RENDER_OUTPUT_NAME_H
#define APP_RENDER_OUTPUT_NAME_H

#include <limits.h>
#include <stdbool.h>

enum { NO_FRAME = -1 };

/* Whether a pattern, which may be NULL, is "-". */
bool output_is_standard(const char *pattern);
/* Whether a batch takes a pattern for a folder: it has no %s, and is not "-". */
bool output_is_folder(const char *pattern);
/* Whether two models would give the same name. */
bool output_same_model(const char *path, const char *other);

/* Fills in a pattern. If `model_path` is given, %s becomes its name without folder or extension,
 * and a folder gets NAME + `extension`. If `frame_number` is, %d or
 * %04d becomes the number; with neither, -0000 goes before the extension. "-" stays as it is.
 * False if the name is too long. */
bool output_name(char name[PATH_MAX], const char *pattern, const char *model_path, int frame_number,
                 const char *extension);

#endif
