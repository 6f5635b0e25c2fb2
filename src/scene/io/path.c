#include "scene/io/path.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool path_beside(char out[PATH_MAX], const char *file, const char *name) {
    int folder_length = name[0] == '/' ? 0 : (int)(path_name(file) - file);
    return snprintf(out, PATH_MAX, "%.*s%s", folder_length, file, name) < PATH_MAX;
}

bool path_append(char path[PATH_MAX], const char *text) {
    size_t used = strlen(path);
    return (size_t)snprintf(path + used, PATH_MAX - used, "%s", text) < PATH_MAX - used;
}

/* The folder that holds `file`: absolute, free of links, and ending in a slash. */
static bool real_folder(char out[PATH_MAX], const char *file) {
    char folder[PATH_MAX];
    if (!path_beside(folder, file, ".") || !realpath(folder, out)) return false;
    return strcmp(out, "/") == 0 || path_append(out, "/");
}

bool path_relative(char out[PATH_MAX], const char *file, const char *path) {
    char from[PATH_MAX], to[PATH_MAX];
    if (!real_folder(from, file) || !real_folder(to, path)) return false;
    size_t shared = 0;
    for (size_t i = 0; from[i] && from[i] == to[i]; i++)
        if (from[i] == '/') shared = i + 1;

    out[0] = '\0';
    for (const char *rest = from + shared; *rest; rest++)
        if (*rest == '/' && !path_append(out, "../")) return false;
    return path_append(out, to + shared) && path_append(out, path_name(path));
}
