/* Matches the names that usemtl gives with the materials that MTL files define. */
#include "scene/io/text.h"
#include "scene/obj/mtl.h"
#include "scene/obj/statement.h"
#include <stdio.h>
#include <string.h>

/* Leads from a name to the first material that has it. */
typedef struct name_index {
    name_table names;
    uint32_t *materials;
} name_index;

typedef struct matcher {
    obj_loader *loader;
    const mtl_materials *defined;
    name_index exact, loose;
} matcher;

/* Forgives case, encoding, quotes, underscores for spaces, and a trailing comment. */
static void loosen(char loose[TEXT_FOLDED_SIZE], const char *name) {
    char bare[TEXT_FOLDED_SIZE];
    snprintf(bare, sizeof bare, "%s", name + (name[0] == '"'));
    drop_doubtful_comment(bare);
    size_t length = strlen(bare);
    if (length > 0 && bare[length - 1] == '"') bare[length - 1] = '\0';
    text_fold(loose, bare);
}

static bool index_names(const matcher *match, name_index *index, bool loosely) {
    pool *memory = match->loader->memory;
    index->materials = pool_take(memory, match->defined->count * sizeof *index->materials);
    if (!index->materials) return false;
    for (uint32_t i = 0; i < match->defined->count; i++) {
        const char *name = match->defined->items[i].name;
        if (loosely) {
            char loose[TEXT_FOLDED_SIZE];
            loosen(loose, name);
            if (!(name = pool_copy_text(memory, loose, strlen(loose)))) return false;
        }
        size_t count = index->names.names.count;
        uint32_t number = names_add(&index->names, name);
        if (number == NAME_ABSENT) return false;
        if (number == count) index->materials[number] = i;
    }
    return true;
}

/* An index into `defined`, or its count for none. */
static size_t find_definition(const matcher *match, obj_mention mention) {
    if (!mention.name) return match->defined->count;
    uint32_t number = names_find(&match->exact.names, mention.name);
    if (number != NAME_ABSENT) return match->exact.materials[number];
    char loose[TEXT_FOLDED_SIZE];
    loosen(loose, mention.name);
    number = names_find(&match->loose.names, loose);
    if (number != NAME_ABSENT) return match->loose.materials[number];

    bool means_none = !loose[0] || strcmp(loose, "(null)") == 0; /* as Blender writes */
    if (!means_none && !match->loader->misses_libraries)
        obj_warn(match->loader, match->loader->path, mention.line,
                 "no MTL file defines the material '%s'", mention.name);
    return match->defined->count;
}

static used_material *match_mentions(const matcher *match) {
    obj_loader *loader = match->loader;
    size_t mention_count = loader->materials.count, defined_count = match->defined->count;
    uint32_t *by_mention = pool_take(loader->memory, mention_count * sizeof *by_mention);
    uint32_t *by_definition = /* plus 1 */
        pool_take_zeroed(loader->memory, (defined_count + 1) * sizeof *by_definition);
    used_material *used = pool_take(loader->memory, mention_count * sizeof *used);
    if (!by_mention || !by_definition || !used) return NULL;

    uint32_t count = 0;
    for (size_t i = 0; i < mention_count; i++) {
        size_t found = find_definition(match, loader->materials.items[i]);
        if (!by_definition[found]) {
            used[count++] = (used_material){found < defined_count ? &match->defined->items[found]
                                                                  : &mtl_blank_material};
            by_definition[found] = count;
        }
        by_mention[i] = by_definition[found] - 1;
    }
    loader->result->material_count = count;
    for (size_t i = 0; i < loader->run_count; i++)
        loader->runs[i].material = by_mention[loader->runs[i].material];
    return used;
}

used_material *mtl_match_names(obj_loader *loader, const mtl_materials *defined) {
    matcher match = {loader, defined};
    bool indexed =
        index_names(&match, &match.exact, false) && index_names(&match, &match.loose, true);
    used_material *used = indexed ? match_mentions(&match) : NULL;
    names_free(&match.exact.names);
    names_free(&match.loose.names);
    return used;
}
