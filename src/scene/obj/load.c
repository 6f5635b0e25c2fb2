/* model_load: runs the stages of loader.h in turn. */
#include "scene/obj/loader.h"
#include "scene/support/parallel.h"
#include <stdlib.h>

static bool begin(obj_loader *loader) {
    model *result = loader->result;
    result->memory = pool_create();
    loader->memory = pool_create();
    loader->list_memory = pool_create();
    if (!result->memory || !loader->memory || !loader->list_memory) return false;
    result->warnings = pool_take(result->memory, MODEL_MAX_WARNINGS * sizeof *result->warnings);
    return result->warnings && obj_note_source(loader, loader->path);
}

static bool make_mesh(void *shared, size_t index, int thread) {
    (void)thread;
    const obj_loader *loader = shared;
    model_batch *batch = &loader->result->batches[index];
    return oc_mesh_create(&batch->geometry, &batch->mesh) == OC_OK &&
           obj_advance(loader, OBJ_BATCHED, OBJ_FINISHED,
                       (index + 1.0) / (double)loader->result->batch_count);
}

static bool make_meshes(obj_loader *loader) {
    /* The meshes can then reuse this memory, which lowers the peak by a third. */
    pool_destroy(loader->memory);
    loader->memory = NULL;
    return parallel_for(loader->threads, loader->result->batch_count, make_mesh, loader);
}

static bool keep_sources(obj_loader *loader) {
    model *result = loader->result;
    result->source_count = loader->sources.count;
    result->sources = pool_copy(result->memory, loader->sources.items,
                                result->source_count * sizeof *result->sources);
    return result->sources && !loader->forgot_something && !loader->finder.out_of_memory;
}

model *model_load(const char *path, model_progress *progress, file_error *error) {
    static bool (*const stages[])(obj_loader *) = {
        begin,         obj_read_chunks,  obj_join_lists,     obj_resolve_corners, obj_warn_of_flaws,
        obj_find_runs, obj_make_normals, obj_load_materials, obj_make_batches,    make_meshes,
        keep_sources};
    obj_loader loader = {.path = path,
                         .result = calloc(1, sizeof(model)),
                         .progress = progress,
                         .error = error,
                         .threads = parallel_thread_count()};
    file_fail_memory(error, path); /* unless a stage knows better */
    bool ok = loader.result;
    for (size_t i = 0; ok && i < sizeof stages / sizeof *stages; i++)
        ok = stages[i](&loader) && !(progress && progress->cancel);

    pool_destroy(loader.memory);
    pool_destroy(loader.list_memory);
    finder_free(&loader.finder);
    free(loader.sources.items);
    free(loader.chunks.items);
    free(loader.libraries.items);
    free(loader.materials.items);
    if (ok) return loader.result;
    if (progress && progress->cancel) file_fail(error, path, 0, "loading was cancelled");
    model_destroy(loader.result);
    return NULL;
}
