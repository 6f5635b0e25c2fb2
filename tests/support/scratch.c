#include "scratch.h"

#include <ftw.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static char folder[PATH_MAX / 2];

static void require(bool worked, const char *path) {
    if (worked) return;
    perror(path);
    abort();
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind;
    return place->level == 0 ? 0 : remove(path);
}

static void empty_folder(void) {
    enum { OPEN_FOLDERS = 8 };
    require(nftw(folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS) == 0, folder);
}

static void remove_folder(void) {
    empty_folder();
    rmdir(folder);
}

const char *scratch_folder(void) {
    if (folder[0]) return folder;
    const char *parent = getenv("TMPDIR");
    snprintf(folder, sizeof folder, "%s/outcode-test-XXXXXX",
             parent && parent[0] == '/' ? parent : "/tmp");
    require(mkdtemp(folder) != NULL, folder);
    atexit(remove_folder);
    return folder;
}

const char *scratch_write(const char *name, const void *bytes, size_t size) {
    static char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", scratch_folder(), name);
    for (char *slash = path + strlen(folder); (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        mkdir(path, ACCESSPERMS);
    }
    unlink(path); /* ext4 waits for the disk when a file is truncated and written again */
    FILE *file = fopen(path, "wb");
    require(file && (size == 0 || fwrite(bytes, size, 1, file) == 1) && fclose(file) == 0, path);
    return path;
}

const char *scratch_write_text(const char *name, const char *text) {
    return scratch_write(name, text, strlen(text));
}

int scratch_enter(void **unused) {
    (void)unused;
    require(chdir(scratch_folder()) == 0, folder);
    empty_folder();
    return 0;
}
