/* Joins the chunks' lists of positions, texture coordinates and normals into one of each. */
#include "scene/obj/loader.h"
#include "scene/support/parallel.h"
#include <string.h>

static bool copy_lists(void *shared, size_t index, int thread) {
    (void)thread;
    const obj_loader *loader = shared;
    const obj_chunk *chunk = loader->chunks.items[index];
    const obj_lists *all = &loader->lists, *own = &chunk->lists;
    const size_t *before = chunk->counts_before;
    memcpy(all->positions + before[OBJ_POSITIONS], own->positions,
           own->counts[OBJ_POSITIONS] * sizeof *own->positions);
    memcpy(all->texcoords + before[OBJ_TEXCOORDS], own->texcoords,
           own->counts[OBJ_TEXCOORDS] * sizeof *own->texcoords);
    memcpy(all->normals + before[OBJ_NORMALS], own->normals,
           own->counts[OBJ_NORMALS] * sizeof *own->normals);
    for (size_t i = 0; all->colors && i < own->counts[OBJ_POSITIONS]; i++)
        all->colors[before[OBJ_POSITIONS] + i] = own->colors ? own->colors[i] : (oc_vec3){NAN};
    return true;
}

bool obj_join_lists(obj_loader *loader) {
    bool has_colors = false;
    float brightest = 0;
    for (size_t i = 0; i < loader->chunks.count; i++) {
        has_colors |= loader->chunks.items[i]->lists.colors != NULL;
        brightest = fmaxf(brightest, loader->chunks.items[i]->brightest);
    }
    /* A little over 1 is an overshoot, not a sign of the range 0 to 255. */
    loader->color_scale = brightest < 2 ? 1 : 1.0F / UINT8_MAX;

    obj_lists *all = &loader->lists;
    pool *memory = loader->memory;
    all->positions = pool_take(memory, all->counts[OBJ_POSITIONS] * sizeof *all->positions);
    all->texcoords = pool_take(memory, all->counts[OBJ_TEXCOORDS] * sizeof *all->texcoords);
    all->normals = pool_take(memory, all->counts[OBJ_NORMALS] * sizeof *all->normals);
    if (has_colors) all->colors = pool_take(memory, all->counts[OBJ_POSITIONS] * sizeof(oc_vec3));
    if (!all->positions || !all->texcoords || !all->normals || (has_colors && !all->colors))
        return false;

    parallel_for(loader->threads, loader->chunks.count, copy_lists, loader);
    pool_destroy(loader->list_memory);
    loader->list_memory = NULL;
    return true;
}
