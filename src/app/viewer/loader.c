#include "app/viewer/loader.h"

#include "app/viewer/carry_over.h"
#include "scene/io/input.h"
#include "scene/io/path.h"
#include "scene/io/text.h"

#include <stdlib.h>
#include <string.h>

bool path_list_add(path_list *list, const char *path) {
    char *copy = strdup(path);
    if (copy && LIST_PUSH(*list, copy)) return true;
    free(copy);
    return false;
}

void path_list_clear(path_list *list) {
    for (size_t i = 0; i < list->count; i++) free(list->items[i]);
    free(list->items);
    *list = (path_list){0};
}

/* As in the FNV hash. */
static uint64_t mix(uint64_t sum, uint64_t stamp) {
    return (sum ^ stamp) * 0x100000001b3U;
}

static uint64_t stamp_of_paths(const loader *self) {
    uint64_t sum = 0;
    for (size_t i = 0; i < self->paths.count; i++)
        sum = mix(sum, input_stamp(self->paths.items[i]));
    return sum;
}

static uint64_t mix_sources(uint64_t sum, const scene *world, bool afresh) {
    for (int i = 0; i < world->model_count; i++) {
        const model *loaded = world->models[i].loaded;
        for (size_t k = 0; k < loaded->source_count; k++)
            sum =
                mix(sum, afresh ? input_stamp(loaded->sources[k].path) : loaded->sources[k].stamp);
    }
    return sum;
}

uint64_t loader_stamp_then(const loader *self, const scene *world) {
    return mix_sources(self->stamp, world, false);
}

uint64_t loader_stamp_now(const loader *self, const scene *world) {
    return mix_sources(stamp_of_paths(self), world, true);
}

static void *load(void *user) {
    loader *self = user;
    self->stamp = stamp_of_paths(self);
    self->opened = scene_open(&self->world, (const char *const *)self->paths.items,
                              self->paths.count, &self->progress, &self->error);
    if (self->opened && !note_as_read(&self->as_read, &self->world))
        self->opened = file_fail_memory(&self->error, self->paths.items[0]);
    self->done = true;
    return NULL;
}

loader *loader_start(const char *const *paths, size_t count) {
    loader *self = calloc(1, sizeof *self);
    if (!self) return NULL;
    for (size_t i = 0; i < count; i++) {
        if (path_list_add(&self->paths, paths[i])) continue;
        loader_destroy(self);
        return NULL;
    }
    text_printable(self->name, sizeof self->name, path_name(paths[0]));
    self->has_thread = pthread_create(&self->thread, NULL, load, self) == 0;
    if (!self->has_thread) load(self);
    return self;
}

static void join(loader *self) {
    if (self->has_thread) pthread_join(self->thread, NULL);
    self->has_thread = false;
}

bool loader_is_done(loader *self) {
    if (!self->done) return false;
    join(self);
    return true;
}

scene loader_take_scene(loader *self) {
    scene taken = self->world;
    self->world = scene_default();
    return taken;
}

void loader_destroy(loader *self) {
    if (!self) return;
    self->progress.cancel = true;
    join(self);
    scene_free(&self->world);
    scene_free(&self->as_read);
    path_list_clear(&self->paths);
    free(self);
}
