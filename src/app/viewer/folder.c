#include "app/viewer/folder.h"

#include "scene/io/path.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

bool is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool is_named_as_scene(const char *path) {
    const char *extension = strrchr(path, '.');
    return extension && (strcasecmp(extension, ".obj") == 0 || strcasecmp(extension, ".json") == 0);
}

static bool can_be_shown(DIR *folder, const char *name) {
    if (name[0] == '.' || !is_named_as_scene(name)) return false;
    struct stat status;
    return fstatat(dirfd(folder), name, &status, 0) == 0 && S_ISREG(status.st_mode);
}

/* Numbers count as numbers, so that frame9 comes before frame10. */
static bool comes_before(const char *a, const char *b, bool backwards) {
    return backwards ? strverscmp(a, b) > 0 : strverscmp(a, b) < 0;
}

static void keep_earlier(char kept[NAME_MAX + 1], const char *name, bool backwards) {
    if (!kept[0] || comes_before(name, kept, backwards)) snprintf(kept, NAME_MAX + 1, "%s", name);
}

bool folder_step(char found[PATH_MAX], const char *path, bool backwards, file_error *error) {
    char folder_path[PATH_MAX];
    if (!path_beside(folder_path, path, "."))
        return file_fail(error, path, 0, "the name is too long");
    DIR *folder = opendir(folder_path);
    if (!folder) return file_fail(error, folder_path, 0, "cannot list: %s", strerror(errno));

    char first[NAME_MAX + 1] = "", next[NAME_MAX + 1] = "";
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
        if (!can_be_shown(folder, entry->d_name)) continue;
        keep_earlier(first, entry->d_name, backwards);
        if (comes_before(path_name(path), entry->d_name, backwards))
            keep_earlier(next, entry->d_name, backwards);
    }
    closedir(folder);
    if (!first[0]) return file_fail(error, path, 0, "the folder has no OBJ or scene file");
    return path_beside(found, path, next[0] ? next : first) ||
           file_fail(error, path, 0, "the name is too long");
}

bool folder_first(char found[PATH_MAX], const char *folder, file_error *error) {
    char inside[PATH_MAX];
    if (snprintf(inside, sizeof inside, "%s%s", folder, *path_name(folder) ? "/" : "") >= PATH_MAX)
        return file_fail(error, folder, 0, "the name is too long");
    return folder_step(found, inside, false, error);
}
