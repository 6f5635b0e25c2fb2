#include "scene/io/path.h"

#include "scene/io/text.h"
#include <ctype.h>
#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool path_beside(char out[PATH_MAX], const char *file, const char *name) {
    int folder_length = name[0] == '/' ? 0 : (int)(path_name(file) - file);
    return snprintf(out, PATH_MAX, "%.*s%s", folder_length, file, name) < PATH_MAX;
}

static bool append(char path[PATH_MAX], const char *text) {
    size_t used = strlen(path);
    return (size_t)snprintf(path + used, PATH_MAX - used, "%s", text) < PATH_MAX - used;
}

/* The folder that holds `file`: absolute, free of links, and ending in a slash. */
static bool real_folder(char out[PATH_MAX], const char *file) {
    char folder[PATH_MAX];
    if (!path_beside(folder, file, ".") || !realpath(folder, out)) return false;
    return strcmp(out, "/") == 0 || append(out, "/");
}

bool path_relative(char out[PATH_MAX], const char *file, const char *path) {
    char from[PATH_MAX], to[PATH_MAX];
    if (!real_folder(from, file) || !real_folder(to, path)) return false;
    size_t shared = 0;
    for (size_t i = 0; from[i] && from[i] == to[i]; i++)
        if (from[i] == '/') shared = i + 1;

    out[0] = '\0';
    for (const char *rest = from + shared; *rest; rest++)
        if (*rest == '/' && !append(out, "../")) return false;
    return append(out, to + shared) && append(out, path_name(path));
}

static bool is_regular(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

/* Appends to `folder` the entry that is `name` but for case and encoding. Of several it takes the
 * first in sorted order, so that the result does not depend on the file system. */
static bool append_similar(char folder[PATH_MAX], const char *name) {
    DIR *listing = opendir(folder[0] ? folder : ".");
    if (!listing) return false;
    char wanted[TEXT_FOLDED_SIZE], folded[TEXT_FOLDED_SIZE], best[NAME_MAX + 1] = "";
    text_fold(wanted, name);
    for (const struct dirent *entry; (entry = readdir(listing));) {
        text_fold(folded, entry->d_name);
        if (strcmp(folded, wanted) == 0 && (!best[0] || strcmp(entry->d_name, best) < 0))
            snprintf(best, sizeof best, "%s", entry->d_name);
    }
    closedir(listing);
    return best[0] && append(folder, best);
}

static bool append_existing(char folder[PATH_MAX], const char *name) {
    size_t length = strlen(folder);
    struct stat status;
    if (append(folder, name) && stat(folder, &status) == 0) return true;
    folder[length] = '\0';
    return append_similar(folder, name);
}

/* Walks a relative path from the folder of `file`, a step at a time. */
static bool walk(char out[PATH_MAX], const char *file, const char *path) {
    if (!path_beside(out, file, "")) return false;
    for (;;) {
        char step[NAME_MAX + 1];
        size_t length = strcspn(path, "/");
        if (length == 0 || length > NAME_MAX) return false;
        snprintf(step, sizeof step, "%.*s", (int)length, path);
        if (!append_existing(out, step)) return false;
        if (!path[length]) return is_regular(out);
        if (!append(out, "/")) return false;
        path += length + strspn(path + length, "/");
    }
}

static bool find_by_tails(char out[PATH_MAX], const char *file, const char *path) {
    if (path[0] == '/' && path_beside(out, file, path) && is_regular(out)) return true;
    for (const char *tail = path; tail; tail = strchr(tail, '/')) {
        tail += strspn(tail, "/");
        if (strncmp(tail, "./", 2) != 0 && walk(out, file, tail)) return true;
    }
    return false;
}

static void to_unix_form(char out[PATH_MAX], const char *written) {
    size_t length = strlen(written);
    bool quoted = length >= 2 && strchr("\"'", written[0]) && written[length - 1] == written[0];
    snprintf(out, PATH_MAX, "%.*s", (int)(length - 2 * quoted), written + quoted);
    for (char *at = out; (at = strchr(at, '\\'));) *at = '/';

    size_t prefix = strncasecmp(out, "file:", strlen("file:")) == 0 ? strlen("file:") : 0;
    if (isalpha((unsigned char)out[0]) && out[1] == ':') prefix = strlen("C:");
    memmove(out, out + prefix, strlen(out + prefix) + 1);
}

/* Undoes a URL's escapes, such as %20, and returns whether there were any. */
static bool unescape(char *path) {
    char *out = path;
    const char *at = path;
    for (; *at; at++) {
        if (at[0] == '%' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2])) {
            *out++ = (char)strtol((char[]){at[1], at[2], '\0'}, NULL, 16);
            at += 2;
        } else {
            *out++ = *at;
        }
    }
    *out = '\0';
    return out != at;
}

bool path_find(char out[PATH_MAX], const char *file, const char *written) {
    if (!path_beside(out, file, written)) return false;
    if (is_regular(out)) return true;
    char path[PATH_MAX];
    to_unix_form(path, written);
    return find_by_tails(out, file, path) || (unescape(path) && find_by_tails(out, file, path));
}
