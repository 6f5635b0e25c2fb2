/* Follows usemtl, o, g and s through the file, and cuts its elements into runs that are alike. */
#include "scene/obj/loader.h"
#include <string.h>

enum { PART_NAME_SIZE = 256 };

/* A part or material is numbered only once something is drawn with it. */
typedef struct tracker {
    obj_loader *loader;
    name_table parts, materials, libraries;
    const char *object, *group;
    obj_mention material;
    obj_run state; /* with NAME_ABSENT for what is not numbered yet */
    bool parts_overflowed;
} tracker;

/* Where there are both, a part is "object/group", since groups of different objects share names. */
static void name_part(const tracker *track, char name[PART_NAME_SIZE]) {
    const char *object = track->object, *group = track->group;
    if (!object[0] && !group[0]) group = "default";
    if (strcmp(object, group) == 0) object = "";

    /* Not snprintf, which would double the time for a file with a group on every face. */
    const char *pieces[] = {object, object[0] && group[0] ? "/" : "", group};
    char *end = name;
    for (size_t i = 0; i < sizeof pieces / sizeof *pieces; i++)
        end = mempcpy(end, pieces[i], strnlen(pieces[i], name + PART_NAME_SIZE - 1 - end));
    *end = '\0';
}

static bool number_part(tracker *track) {
    if (track->parts_overflowed) {
        track->state.part = MODEL_MAX_PARTS - 1;
        return true;
    }
    char name[PART_NAME_SIZE];
    name_part(track, name);
    track->state.part = names_find(&track->parts, name);
    if (track->state.part != NAME_ABSENT) return true;

    obj_loader *loader = track->loader;
    if (track->parts.names.count == MODEL_MAX_PARTS) {
        obj_warn(loader, loader->path, 0, "groups past the limit of %d are joined into one part",
                 MODEL_MAX_PARTS);
        track->parts_overflowed = true;
        track->state.part = MODEL_MAX_PARTS - 1;
        return true;
    }
    const char *kept = pool_copy_text(loader->memory, name, strlen(name));
    return kept && (track->state.part = names_add(&track->parts, kept)) != NAME_ABSENT;
}

static bool number_material(tracker *track) {
    static const char no_material[] = "\n"; /* which no name can be */
    obj_loader *loader = track->loader;
    const char *name = track->material.name;
    uint32_t number = names_add(&track->materials, name ? name : no_material);
    if (number == NAME_ABSENT) return false;
    if (number == MODEL_MAX_MATERIALS)
        return file_fail(loader->error, loader->path, track->material.line,
                         "uses more materials than the limit of %d", MODEL_MAX_MATERIALS);
    track->state.material = number;
    return number < loader->materials.count || LIST_PUSH(loader->materials, track->material);
}

/* Adds the elements between two changes, if there are any. */
static bool add_run(tracker *track, const obj_chunk *chunk, const obj_change *from,
                    const obj_change *to) {
    if (to->element == from->element) return true;
    if (track->state.part == NAME_ABSENT && !number_part(track)) return false;
    if (track->state.material == NAME_ABSENT && !number_material(track)) return false;

    obj_run *run = &track->loader->runs[track->loader->run_count++];
    *run = track->state;
    run->corners = chunk->corners + from->corner;
    run->corner_count = to->corner - from->corner;
    run->elements = chunk->elements + from->element;
    run->element_count = to->element - from->element;
    return true;
}

static bool add_library(tracker *track, obj_mention library) {
    obj_loader *loader = track->loader;
    uint32_t number = names_add(&track->libraries, library.name);
    if (number == NAME_ABSENT) return false;
    return number < loader->libraries.count || LIST_PUSH(loader->libraries, library);
}

static bool apply_change(tracker *track, const obj_chunk *chunk, const obj_change *change) {
    size_t line = chunk->lines_before + change->line + 1;
    switch (change->kind) {
    case OBJ_CHANGE_SHAPE: track->state.shape = (obj_shape)change->value; break;
    case OBJ_CHANGE_SMOOTHING: track->state.smoothing = change->value; break;
    case OBJ_CHANGE_MATERIAL:
        track->material = (obj_mention){chunk->names + change->value, line};
        track->state.material = NAME_ABSENT;
        break;
    case OBJ_CHANGE_OBJECT:
        track->object = chunk->names + change->value;
        track->group = "";
        track->state.part = NAME_ABSENT;
        break;
    case OBJ_CHANGE_GROUP:
        track->group = chunk->names + change->value;
        track->state.part = NAME_ABSENT;
        break;
    case OBJ_CHANGE_LIBRARY:
        return add_library(track, (obj_mention){chunk->names + change->value, line});
    }
    return true;
}

static bool follow_chunk(tracker *track, const obj_chunk *chunk) {
    const obj_change start = {0};
    const obj_change end = {.element = chunk->element_count, .corner = chunk->corner_count};
    const obj_change *previous = &start;
    for (uint32_t i = 0; i < chunk->change_count; i++) {
        const obj_change *change = &chunk->changes[i];
        if (!add_run(track, chunk, previous, change) || !apply_change(track, chunk, change))
            return false;
        previous = change;
    }
    return add_run(track, chunk, previous, &end);
}

static bool keep_parts(model *result, const name_table *names) {
    result->part_count = names->names.count;
    result->parts = pool_take(result->memory, result->part_count * sizeof *result->parts);
    if (!result->parts) return false;
    for (size_t i = 0; i < result->part_count; i++) {
        result->parts[i].name = obj_keep_name(result, names->names.items[i]);
        if (!result->parts[i].name) return false;
    }
    return true;
}

bool obj_find_runs(obj_loader *loader) {
    size_t most_runs = 0;
    for (size_t i = 0; i < loader->chunks.count; i++)
        most_runs += loader->chunks.items[i]->change_count;
    loader->runs = pool_take(loader->memory, most_runs * sizeof *loader->runs);

    tracker track = {.loader = loader,
                     .object = "",
                     .group = "",
                     .state = {.part = NAME_ABSENT,
                               .material = NAME_ABSENT,
                               .smoothing = OBJ_SMOOTHING_UNSTATED}};
    bool ok = loader->runs;
    for (size_t i = 0; ok && i < loader->chunks.count; i++)
        ok = follow_chunk(&track, loader->chunks.items[i]);
    ok = ok && keep_parts(loader->result, &track.parts);
    names_free(&track.parts);
    names_free(&track.materials);
    names_free(&track.libraries);
    return ok;
}
