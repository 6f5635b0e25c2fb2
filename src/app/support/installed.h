/* Finding what was installed with the program. Paths count from its own folder, so an installation
 * can be moved. */
#ifndef APP_SUPPORT_INSTALLED_H
#define APP_SUPPORT_INSTALLED_H

#include <limits.h>
#include <stdbool.h>

/* Looks for `name` in the folder where it is installed, then in its folder of the build tree. If it
 * is in neither, `folder` is left as the first, for the error message. */
bool installed_find(const char *name, const char *installed, const char *built,
                    char folder[PATH_MAX]);

#endif
