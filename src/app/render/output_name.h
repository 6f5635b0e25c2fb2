/* The names of the files of a turntable or a batch. */
#ifndef APP_RENDER_OUTPUT_NAME_H
#define APP_RENDER_OUTPUT_NAME_H

#include <limits.h>
#include <stdbool.h>

enum { NO_FRAME = -1 };

/* Whether a pattern has a %s, for a model's name. */
bool output_has_model(const char *pattern);
/* Whether two models would give the same name. */
bool output_same_model(const char *path, const char *other);

/* Fills in a pattern. If `model_path` is given, %s becomes its name without folder or extension,
 * and a pattern with no %s is a folder that gets NAME + `extension`. If `frame_number` is, %d or
 * %04d becomes the number; with neither, -0000 goes before the extension. "-" stays as it is.
 * False if the name is too long. */
bool output_name(char name[PATH_MAX], const char *pattern, const char *model_path, int frame_number,
                 const char *extension);

#endif
