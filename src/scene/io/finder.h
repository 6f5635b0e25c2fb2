/* Finds the file that another computer's path means. */
#ifndef SCENE_IO_FINDER_H
#define SCENE_IO_FINDER_H

#include "scene/io/path.h"
#include "scene/support/names.h"
#include "scene/support/pool.h"

/* Lists each folder once, however many names are looked for. Start with it zeroed. */
typedef struct file_finder {
    name_table folders;         /* those listed */
    name_table keys;            /* a folder, and the folded name of an entry */
    LIST(const char *) entries; /* for each key, the real name */
    pool *memory;
    bool out_of_memory; /* so a file may have been missed */
} file_finder;

/* Finds the regular file that `file` means by `written`, which may have quotes, backslashes, a
 * drive letter or the wrong case. It tries the whole path, then ever shorter tails of it, down to
 * the name alone. */
bool finder_find(file_finder *finder, char out[PATH_MAX], const char *file, const char *written);
void finder_free(file_finder *finder);

#endif
