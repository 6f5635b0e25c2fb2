/* Where the demo scene is. */
#ifndef APP_SUPPORT_DEMO_H
#define APP_SUPPORT_DEMO_H

#include "scene/io/error.h"

#include <limits.h>

/* Looks beside the running program: where it is installed, under any prefix, or where it is built.
 */
bool demo_find(char path[PATH_MAX], file_error *error);

#endif
