#include "app/support/installed.h"

#include "scene/io/path.h"

#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static bool holds(const char *base, const char *relative, const char *name, char folder[PATH_MAX]) {
    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", base, relative);
    if (!realpath(path, folder)) return false;
    snprintf(path, sizeof path, "%s/%s", folder, name);
    return access(path, F_OK) == 0;
}

/* Looks for `name` in the folder where it is installed, then in its folder of the build tree. If it
 * is in neither, `folder` is left as the first, for the error message. */
static bool find_folder(const char *name, const char *installed, const char *built,
                        char folder[PATH_MAX]) {
    char program[PATH_MAX];
    const char *base = realpath("/proc/self/exe", program) ? dirname(program) : OUTCODE_BIN;
    if (holds(base, installed, name, folder) || holds(base, built, name, folder)) return true;
    snprintf(folder, PATH_MAX, "%s/%s", base, installed);
    return false;
}

/* In the build tree, a link beside the program leads to the assets. */
bool installed_demo(char path[PATH_MAX], file_error *error) {
    if (find_folder("demo.json", OUTCODE_BIN_TO_DATA, "assets", path) &&
        path_append(path, "/demo.json"))
        return true;
    return file_fail(error, NULL, 0, "the demo is not in %s; name a file to open", path);
}

bool installed_osmesa_folder(char folder[PATH_MAX], file_error *error) {
    return find_folder(OSMESA_LIBRARY, OUTCODE_BIN_TO_GL, "../gl", folder) ||
           file_fail(error, NULL, 0,
                     "%s is not in %s; it is built where the OpenGL headers are installed",
                     OSMESA_LIBRARY, folder);
}
