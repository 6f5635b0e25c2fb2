/* Opens a scene on another thread. */
#ifndef APP_VIEWER_LOADER_H
#define APP_VIEWER_LOADER_H

#include "scene/scene_open.h"
#include "scene/support/list.h"

#include <pthread.h>

/* It owns its strings. */
typedef LIST(char *) path_list;

bool path_list_add(path_list *list, const char *path);
void path_list_clear(path_list *list);

typedef struct loader {
    path_list paths;
    char name[FILE_ERROR_SIZE / 4]; /* of the first, safe to show */
    model_progress progress;

    /* These may be read once loader_is_done. */
    bool opened;
    scene world;   /* take it with loader_take_scene */
    scene as_read; /* a copy of its settings, and of what its nodes hide */
    file_error error;
    uint64_t stamp; /* of the files named, from before they were read */

    pthread_t thread;
    bool has_thread;
    atomic_bool done;
} loader;

/* NULL without memory. If no thread can be started, it returns when it is done. */
loader *loader_start(const char *const *paths, size_t count);
bool loader_is_done(loader *self);
scene loader_take_scene(loader *self);
/* Stops the load, and frees the scene unless it was taken. Takes NULL. */
void loader_destroy(loader *self);

/* Numbers that sum up the files behind a scene that it loaded: as they were read, and as they are
 * now. */
uint64_t loader_stamp_then(const loader *self, const scene *world);
uint64_t loader_stamp_now(const loader *self, const scene *world);

#endif
