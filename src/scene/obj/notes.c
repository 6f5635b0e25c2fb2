/* What any stage may note on the way: warnings, faults, sources, names and progress. */
#include "scene/io/input.h"
#include "scene/io/path.h"
#include "scene/io/text.h"
#include "scene/obj/loader.h"
#include <stdarg.h>
#include <stdio.h>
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

bool obj_warn_of_flaws(obj_loader *loader) {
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
