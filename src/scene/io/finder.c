#include "scene/io/finder.h"

#include "scene/io/text.h"
#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static bool is_regular(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

enum { KEY_SIZE = PATH_MAX + TEXT_FOLDED_SIZE };

static void make_key(char key[KEY_SIZE], const char *folder, const char *name) {
    text_fold(stpcpy(key, folder), name);
}

static const char *keep(file_finder *finder, const char *text) {
    if (!finder->memory) finder->memory = pool_create();
    return finder->memory ? pool_copy_text(finder->memory, text, strlen(text)) : NULL;
}

/* Of names that fold alike the first in sorted order is kept, so that the result does not depend on
 * the file system. This and the next return false if memory runs out. */
static bool note_entry(file_finder *finder, const char *folder, const char *name) {
    char key[KEY_SIZE];
    make_key(key, folder, name);
    const char *kept_key = keep(finder, key), *kept_name = keep(finder, name);
    if (!kept_key || !kept_name || !LIST_RESERVE(finder->entries, 1)) return false;
    uint32_t number = names_add(&finder->keys, kept_key);
    if (number == NAME_ABSENT) return false;
    bool is_new = number == finder->entries.count;
    finder->entries.count += is_new;
    if (is_new || strcmp(name, finder->entries.items[number]) < 0)
        finder->entries.items[number] = kept_name;
    return true;
}

static bool list_folder(file_finder *finder, const char *folder) {
    if (names_find(&finder->folders, folder) != NAME_ABSENT) return true;
    const char *kept = keep(finder, folder);
    if (!kept || names_add(&finder->folders, kept) == NAME_ABSENT) return false;
    DIR *listing = opendir(folder[0] ? folder : ".");
    if (!listing) return errno != ENOMEM;
    bool ok = true;
    for (const struct dirent *entry; ok && (entry = readdir(listing));)
        ok = note_entry(finder, folder, entry->d_name);
    closedir(listing);
    return ok;
}

/* Appends to `folder` the entry that is `name` but for case and encoding. */
static bool append_similar(file_finder *finder, char folder[PATH_MAX], const char *name) {
    finder->out_of_memory |= !list_folder(finder, folder);
    char key[KEY_SIZE];
    make_key(key, folder, name);
    uint32_t number = names_find(&finder->keys, key);
    return number != NAME_ABSENT && path_append(folder, finder->entries.items[number]);
}

static bool append_existing(file_finder *finder, char folder[PATH_MAX], const char *name) {
    size_t length = strlen(folder);
    struct stat status;
    if (path_append(folder, name) && stat(folder, &status) == 0) return true;
    folder[length] = '\0';
    return append_similar(finder, folder, name);
}

/* Walks a relative path from the folder of `file`, a step at a time. */
static bool walk(file_finder *finder, char out[PATH_MAX], const char *file, const char *path) {
    if (!path_beside(out, file, "")) return false;
    for (;;) {
        char step[NAME_MAX + 1];
        size_t length = strcspn(path, "/");
        if (length == 0 || length > NAME_MAX) return false;
        snprintf(step, sizeof step, "%.*s", (int)length, path);
        if (!append_existing(finder, out, step)) return false;
        if (!path[length]) return is_regular(out);
        if (!path_append(out, "/")) return false;
        path += length + strspn(path + length, "/");
    }
}

static bool find_by_tails(file_finder *finder, char out[PATH_MAX], const char *file,
                          const char *path) {
    if (path[0] == '/' && path_beside(out, file, path) && is_regular(out)) return true;
    for (const char *tail = path; tail; tail = strchr(tail, '/')) {
        tail += strspn(tail, "/");
        if (strncmp(tail, "./", 2) != 0 && walk(finder, out, file, tail)) return true;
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

bool finder_find(file_finder *finder, char out[PATH_MAX], const char *file, const char *written) {
    if (!path_beside(out, file, written)) return false;
    if (is_regular(out)) return true;
    char path[PATH_MAX];
    to_unix_form(path, written);
    return find_by_tails(finder, out, file, path) ||
           (unescape(path) && find_by_tails(finder, out, file, path));
}

void finder_free(file_finder *finder) {
    names_free(&finder->folders);
    names_free(&finder->keys);
    free(finder->entries.items);
    pool_destroy(finder->memory);
}
