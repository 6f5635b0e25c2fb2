/* model_load: runs the stages of loader.h in turn. */
#include "scene/io/input.h"
#include "scene/io/path.h"
#include "scene/io/text.h"
#include "scene/obj/loader.h"
#include "scene/support/parallel.h"
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void obj_warn(obj_loader *loader, const char *path, size_t line, const char *format, ...) {
    model *result = loader->result;
    if (result->warning_count == MODEL_MAX_WARNINGS) return;
    char cause[FILE_ERROR_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);

    file_error warning;
    if (result->warning_count == MODEL_MAX_WARNINGS - 1)
        file_fail(&warning, loader->path, 0, "further warnings are left out");
    else
        file_fail(&warning, path, line, "%s", cause);
    char *text = pool_copy_text(result->memory, warning.text, strlen(warning.text));
    if (text) result->warnings[result->warning_count++] = text;
    loader->forgot_something |= !text;
}

void obj_warn_of_missing(obj_loader *loader, const char *path, size_t line, const char *kind,
                         const char *written) {
    obj_warn(loader, path, line, "cannot find the %s '%s' as a regular file", kind, written);
    char expected[PATH_MAX];
    if (path_beside(expected, path, written)) obj_note_source(loader, expected);
}

const char *obj_note_source(obj_loader *loader, const char *path) {
    model_source source = {pool_copy_text(loader->result->memory, path, strlen(path)),
                           input_stamp(path)};
    if (source.path && LIST_PUSH(loader->sources, source)) return source.path;
    loader->forgot_something = true;
    return NULL;
}

char *obj_keep_name(model *result, const char *name) {
    enum { NAME_SIZE = 256 };
    char decoded[2 * NAME_SIZE], shown[NAME_SIZE];
    text_printable(shown, sizeof shown, text_to_utf8(decoded, sizeof decoded, name));
    return pool_copy_text(result->memory, shown, strlen(shown));
}

bool obj_fail_at_fault(obj_loader *loader) {
    for (size_t i = 0; i < loader->chunks.count; i++) {
        const obj_chunk *chunk = loader->chunks.items[i];
        if (chunk->fault[0])
            return file_fail(loader->error, loader->path,
                             chunk->lines_before + chunk->fault_line + 1, "%s", chunk->fault);
    }
    return false;
}

bool obj_advance(const obj_loader *loader, obj_milestone from, obj_milestone to, double fraction) {
    model_progress *progress = loader->progress;
    if (!progress) return true;
    int reached = (int)(from + (to - from) * fraction);
    int shown = progress->permille;
    while (shown < reached && !atomic_compare_exchange_weak(&progress->permille, &shown, reached)) {
    }
    return !progress->cancel;
}

/* One warning for each kind of flaw, at its first line. */
static bool warn_of_flaws(obj_loader *loader) {
    static const char *const wording[OBJ_FLAW_COUNT] = {
        [OBJ_BAD_POSITION] = "a vertex that is NaN, infinite or beyond 1e30 is left out",
        [OBJ_BAD_TEXCOORD] = "a texture coordinate that is not a finite number is taken as 0",
        [OBJ_BAD_NORMAL] = "a normal that is zero or not a finite number is made anew",
        [OBJ_SHORT_ELEMENT] = "a face or line with too few corners is left out",
        [OBJ_DROPPED_ELEMENT] = "a face, line or point is dropped, as it has an unusable vertex",
        [OBJ_MISSING_TEXCOORD] = "an index of a texture coordinate that is not there is ignored",
        [OBJ_MISSING_NORMAL] = "an index of a normal that is not there is ignored",
        [OBJ_FREE_FORM] = "free-form curves and surfaces are not supported; export a mesh",
        [OBJ_UNKNOWN_STATEMENT] = "an unsupported statement is ignored: "};
    for (int flaw = 0; flaw < OBJ_FLAW_COUNT; flaw++) {
        const obj_chunk *first = NULL;
        size_t count = 0;
        for (size_t i = 0; i < loader->chunks.count; i++) {
            count += loader->chunks.items[i]->flaws[flaw].count;
            if (!first && count > 0) first = loader->chunks.items[i];
        }
        if (!first) continue;
        char others[OBJ_QUOTE_SIZE] = "";
        if (count > 1) snprintf(others, sizeof others, " (and %zu more)", count - 1);
        obj_warn(loader, loader->path, first->lines_before + first->flaws[flaw].first_line + 1,
                 "%s%s%s", wording[flaw],
                 flaw == OBJ_UNKNOWN_STATEMENT ? first->unknown_keyword : "", others);
    }
    return true;
}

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
        begin,         obj_read_chunks,  obj_join_lists,     obj_resolve_corners, warn_of_flaws,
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
