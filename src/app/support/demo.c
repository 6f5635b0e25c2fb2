#include "app/support/demo.h"

#include "app/support/installed.h"

#include <stdio.h>

/* In the build tree, a link beside the program leads to the assets. */
bool demo_find(char path[PATH_MAX], file_error *error) {
    char folder[PATH_MAX];
    if (installed_find("demo.json", OUTCODE_BIN_TO_DATA, "assets", folder) &&
        snprintf(path, PATH_MAX, "%s/demo.json", folder) < PATH_MAX)
        return true;
    return file_fail(error, NULL, 0, "the demo is not in %s; name a file to open", folder);
}
