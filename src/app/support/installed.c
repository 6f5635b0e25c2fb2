#include "app/support/installed.h"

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

bool installed_find(const char *name, const char *installed, const char *built,
                    char folder[PATH_MAX]) {
    char program[PATH_MAX];
    const char *base = realpath("/proc/self/exe", program) ? dirname(program) : OUTCODE_BIN;
    if (holds(base, installed, name, folder) || holds(base, built, name, folder)) return true;
    snprintf(folder, PATH_MAX, "%s/%s", base, installed);
    return false;
}
