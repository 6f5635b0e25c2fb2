/* Finds the MTL files that mtllib statements mean. */
#include "scene/io/path.h"
#include "scene/obj/mtl.h"
#include "scene/obj/statement.h"
#include <stdio.h>
#include <string.h>

typedef struct search {
    obj_loader *loader;
    mtl_materials *materials;
    name_table read; /* the paths of the files */
    bool misses_any, out_of_memory;
} search;

/* Returns whether the file exists. */
static bool try_library(search *look, const char *written) {
    char found[PATH_MAX];
    if (!finder_find(&look->loader->finder, found, look->loader->path, written)) return false;
    if (names_find(&look->read, found) != NAME_ABSENT) return true;
    const char *path = obj_note_source(look->loader, found);
    if (!path || names_add(&look->read, path) == NAME_ABSENT ||
        !mtl_read(look->loader, path, look->materials))
        look->out_of_memory = true;
    return true;
}

static void report_missing(search *look, const char *written, size_t line) {
    look->misses_any = true;
    obj_warn_of_missing(look->loader, look->loader->path, line, "material library", written);
}

/* Of several names on a line, one ends at its closing quote or after ".mtl". */
static size_t first_name_length(const char *names) {
    const char *closing = names[0] == '"' ? strchr(names + 1, '"') : NULL;
    if (closing) return (size_t)(closing + 1 - names);
    const char *extension = strcasestr(names, ".mtl ");
    return extension ? (size_t)(extension - names) + strlen(".mtl") : strlen(names);
}

static void read_statement(search *look, obj_mention statement_line) {
    char names[PATH_MAX];
    snprintf(names, sizeof names, "%s", statement_line.name);
    if (try_library(look, names)) return;
    drop_doubtful_comment(names);

    for (const char *rest = names; *rest; rest += strspn(rest, " ")) {
        char name[PATH_MAX];
        size_t length = first_name_length(rest);
        snprintf(name, sizeof name, "%.*s", (int)length, rest);
        if (!try_library(look, name)) report_missing(look, name, statement_line.line);
        rest += length;
    }
}

/* People rename a model and its MTL file together, and the mtllib line stays as it was. */
static void try_own_name(search *look) {
    const char *name = path_name(look->loader->path), *dot = strrchr(name, '.');
    char own[PATH_MAX];
    snprintf(own, sizeof own, "%.*s.mtl", (int)(dot ? (size_t)(dot - name) : strlen(name)), name);
    size_t read_before = look->read.names.count;
    if (try_library(look, own) && look->read.names.count > read_before && look->misses_any)
        obj_warn(look->loader, look->loader->path, 0, "'%s' is used instead", own);
}

static bool names_a_material(const obj_loader *loader) {
    for (size_t i = 0; i < loader->materials.count; i++)
        if (loader->materials.items[i].name) return true;
    return false;
}

bool mtl_read_libraries(obj_loader *loader, mtl_materials *materials) {
    search look = {.loader = loader, .materials = materials};
    size_t earlier_warnings = loader->result->warning_count;
    for (size_t i = 0; i < loader->libraries.count && !look.out_of_memory; i++)
        read_statement(&look, loader->libraries.items[i]);
    if ((look.misses_any || look.read.names.count == 0) && names_a_material(loader))
        try_own_name(&look);
    names_free(&look.read);
    loader->misses_libraries =
        materials->count == 0 && loader->result->warning_count > earlier_warnings;
    return !look.out_of_memory;
}
