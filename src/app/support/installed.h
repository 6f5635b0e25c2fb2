/* Finding what was installed with the program, or built with it. Paths count from its own folder,
 * so an installation can be moved. */
#ifndef APP_SUPPORT_INSTALLED_H
#define APP_SUPPORT_INSTALLED_H

#include "scene/io/error.h"

#include <limits.h>

#define OSMESA_LIBRARY "libOSMesa.so.8"

bool installed_demo(char path[PATH_MAX], file_error *error);
bool installed_osmesa_folder(char folder[PATH_MAX], file_error *error);

#endif
