/* Finds the images that the materials in use name, and loads each of them once. */
#include "scene/obj/mtl.h"
#include "scene/obj/statement.h"
#include "scene/support/parallel.h"
#include <string.h>

typedef struct map_loader {
    obj_loader *loader;
    used_material *used;
    name_table paths[TEXTURE_USE_COUNT];
    texture_image **by_path[TEXTURE_USE_COUNT];
    file_error *image_errors;
} map_loader;

static bool find_map(const map_loader *maps, const mtl_material *written, const mtl_map *map,
                     char found[PATH_MAX]) {
    obj_loader *loader = maps->loader;
    if (!map->name) return false;
    do {
        if (finder_find(&loader->finder, found, written->path, map->name) ||
            finder_find(&loader->finder, found, loader->path, map->name))
            return true;
    } while (drop_doubtful_comment(map->name));
    obj_warn_of_missing(loader, written->path, map->line, "texture", map->name);
    return false;
}

/* Materials that show the same file share one image. */
static const texture_image *share_image(map_loader *maps, const char *found, texture_use use) {
    uint32_t number = names_find(&maps->paths[use], found);
    if (number != NAME_ABSENT) return maps->by_path[use][number];
    const char *path = obj_note_source(maps->loader, found);
    if (!path || (number = names_add(&maps->paths[use], path)) == NAME_ABSENT) return NULL;

    model *result = maps->loader->result;
    texture_image *image = &result->images[result->image_count++];
    *image = (texture_image){.path = path, .use = use};
    return maps->by_path[use][number] = image;
}

static bool has_maps(const mtl_material *written) {
    return written->color_map.name || written->opacity_map.name;
}

static void find_texcoords(const map_loader *maps) {
    for (size_t i = 0; i < maps->loader->run_count; i++) {
        const obj_run *run = &maps->loader->runs[i];
        used_material *material = &maps->used[run->material];
        if (!has_maps(material->written)) continue;
        for (uint32_t k = 0; k < run->corner_count && !material->has_texcoords; k++)
            material->has_texcoords = run->corners[k].index[OBJ_TEXCOORDS] != OBJ_NO_INDEX;
    }
}

static bool find_images(map_loader *maps, used_material *material) {
    const mtl_material *written = material->written;
    if (has_maps(written) && !material->has_texcoords) {
        obj_warn(maps->loader, maps->loader->path, 0,
                 "'%s' is drawn without its map, as its faces have no texture coordinates",
                 written->name);
        return true;
    }
    const texture_image **color = &material->images[TEXTURE_AS_COLOR];
    char found[PATH_MAX];
    if (find_map(maps, written, &written->color_map, found) &&
        !(*color = share_image(maps, found, TEXTURE_AS_COLOR)))
        return false;
    if (!find_map(maps, written, &written->opacity_map, found)) return true;
    /* The colour map's alpha counts already. */
    if (*color && strcmp(found, (*color)->path) == 0) return true;
    return (material->images[TEXTURE_AS_OPACITY] = share_image(maps, found, TEXTURE_AS_OPACITY));
}

static bool load_image(void *shared, size_t index, int thread) {
    (void)thread;
    const map_loader *maps = shared;
    const model *result = maps->loader->result;
    texture_image_load(&result->images[index], &maps->image_errors[index]);
    return obj_advance(maps->loader, OBJ_LINKED, OBJ_TEXTURED,
                       (double)index / (double)result->image_count);
}

static bool load_images(map_loader *maps) {
    obj_loader *loader = maps->loader;
    model *result = loader->result;
    size_t count = result->material_count;
    result->images = pool_take(result->memory, TEXTURE_USE_COUNT * count * sizeof *result->images);
    if (!result->images) return false;
    for (int use = 0; use < TEXTURE_USE_COUNT; use++)
        if (!(maps->by_path[use] = pool_take(loader->memory, count * sizeof(texture_image *))))
            return false;
    find_texcoords(maps);
    for (size_t i = 0; i < count; i++)
        if (!find_images(maps, &maps->used[i])) return false;

    maps->image_errors = pool_take(loader->memory, result->image_count * sizeof(file_error));
    if (!maps->image_errors ||
        !parallel_for(loader->threads, result->image_count, load_image, maps))
        return false;
    for (size_t i = 0; i < result->image_count; i++)
        if (!result->images[i].texture) obj_warn(loader, NULL, 0, "%s", maps->image_errors[i].text);
    return true;
}

bool mtl_load_maps(obj_loader *loader, used_material *used) {
    map_loader maps = {loader, used};
    bool ok = load_images(&maps);
    for (int use = 0; use < TEXTURE_USE_COUNT; use++) names_free(&maps.paths[use]);
    return ok;
}
