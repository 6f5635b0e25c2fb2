#include "app/demo.h"

#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>

/* From the program's folder. In the build tree, a link there leads to the assets. */
static const char *const asset_folders[] = {OUTCODE_BIN_TO_DATA, "assets"};

bool demo_find(char path[PATH_MAX], file_error *error) {
    char program[PATH_MAX];
    const char *folder = realpath("/proc/self/exe", program) ? dirname(program) : OUTCODE_BIN;
    for (size_t i = 0; i < sizeof asset_folders / sizeof *asset_folders; i++) {
        char guess[2 * PATH_MAX];
        snprintf(guess, sizeof guess, "%s/%s/demo.json", folder, asset_folders[i]);
        if (realpath(guess, path)) return true;
    }
    return file_fail(error, NULL, 0, "the demo is not in %s/%s; name a file to open", folder,
                     asset_folders[0]);
}
