/* Points each corner into the joined lists, and measures what is drawn. */
#include "scene/box3d.h"
#include "scene/obj/loader.h"
#include "scene/support/parallel.h"
#include <stdio.h>

typedef struct resolving {
    obj_loader *loader;
    bool is_cloud; /* there are no elements, so each vertex is a point */
    bool has_bad_positions, has_bad_normals;
    atomic_bool lacks_normals;
    atomic_bool *drawn; /* for each position */
    box3d *boxes;       /* for each chunk */
} resolving;

static bool add_cloud_points(const obj_loader *loader, obj_chunk *chunk) {
    uint32_t count = (uint32_t)chunk->lists.counts[OBJ_POSITIONS];
    obj_change *changes = pool_take(loader->memory, (chunk->change_count + 1) * sizeof *changes);
    chunk->corners = pool_take(loader->memory, count * sizeof *chunk->corners);
    chunk->elements = pool_take(loader->memory, count * sizeof *chunk->elements);
    if (!changes || !chunk->corners || !chunk->elements) return false;

    changes[0] = (obj_change){OBJ_CHANGE_SHAPE, OBJ_POINTS};
    for (uint32_t i = 0; i < chunk->change_count; i++) {
        changes[i + 1] = chunk->changes[i];
        changes[i + 1].element = changes[i + 1].corner = chunk->changes[i].position;
    }
    chunk->changes = changes;
    chunk->change_count++;
    chunk->corner_count = chunk->element_count = count;

    const size_t *totals = loader->lists.counts;
    bool has_normals = totals[OBJ_NORMALS] == totals[OBJ_POSITIONS];
    for (uint32_t i = 0; i < count; i++) {
        uint32_t index = (uint32_t)chunk->counts_before[OBJ_POSITIONS] + i;
        chunk->corners[i] = (obj_corner){{index, OBJ_NO_INDEX, has_normals ? index : OBJ_NO_INDEX}};
        chunk->elements[i] = (obj_element){.corner_count = 1};
    }
    return true;
}

/* For an index that is not plainly in range. False if the file must be refused. */
static bool resolve_index(const obj_loader *loader, obj_chunk *chunk, uint32_t line, obj_list list,
                          uint32_t *index) {
    size_t total = loader->lists.counts[list];
    bool is_relative = *index > OBJ_MAX_INDEX;
    int64_t place = *index;
    if (is_relative) place += (int64_t)chunk->counts_before[list] - OBJ_RELATIVE;
    bool exists = place >= 0 && place < (int64_t)total;
    *index = exists ? (uint32_t)place : OBJ_NO_INDEX;
    if (exists) return true;
    if (list != OBJ_POSITIONS) {
        obj_note_flaw(chunk, list == OBJ_NORMALS ? OBJ_MISSING_NORMAL : OBJ_MISSING_TEXCOORD, line);
        return true;
    }

    chunk->fault_line = line;
    if (is_relative)
        snprintf(chunk->fault, OBJ_FAULT_SIZE, "a negative index reaches before the first vertex");
    else
        snprintf(chunk->fault, OBJ_FAULT_SIZE, "there is no vertex %lld%s: the file has %zu",
                 (long long)place + 1, place + 1 == OBJ_MAX_INDEX ? " or more" : "", total);
    return false;
}

static bool resolve_element(const resolving *work, obj_chunk *chunk, obj_element *element,
                            obj_corner *corners) {
    const obj_lists *lists = &work->loader->lists;
    for (uint32_t k = 0; k < element->corner_count; k++) {
        uint32_t *index = corners[k].index;
        for (int list = 0; list < OBJ_LIST_COUNT; list++)
            if (index[list] >= lists->counts[list] && index[list] != OBJ_NO_INDEX &&
                !resolve_index(work->loader, chunk, element->line, list, &index[list]))
                return false;
        if (work->has_bad_positions && isnan(lists->positions[index[OBJ_POSITIONS]].x))
            element->dropped = true;
        if (work->has_bad_normals && index[OBJ_NORMALS] != OBJ_NO_INDEX &&
            isnan(lists->normals[index[OBJ_NORMALS]].x))
            index[OBJ_NORMALS] = OBJ_NO_INDEX;
    }
    if (element->dropped && !work->is_cloud)
        obj_note_flaw(chunk, OBJ_DROPPED_ELEMENT, element->line);
    return true;
}

static bool resolve_chunk(void *shared, size_t index, int thread) {
    (void)thread;
    resolving *work = shared;
    obj_chunk *chunk = work->loader->chunks.items[index];
    if (work->is_cloud && !add_cloud_points(work->loader, chunk)) return false;

    atomic_bool *drawn = work->drawn;
    bool lacks_normals = false;
    obj_corner *corners = chunk->corners;
    for (uint32_t e = 0; e < chunk->element_count; e++) {
        obj_element *element = &chunk->elements[e];
        if (!resolve_element(work, chunk, element, corners)) return false;
        uint32_t count = element->corner_count, drawn_count = element->dropped ? 0 : count;
        for (uint32_t k = 0; k < drawn_count; k++) {
            atomic_store_explicit(&drawn[corners[k].index[OBJ_POSITIONS]], true,
                                  memory_order_relaxed);
            lacks_normals |= count >= 3 && corners[k].index[OBJ_NORMALS] == OBJ_NO_INDEX;
        }
        corners += count;
    }
    if (lacks_normals) work->lacks_normals = true;
    return obj_advance(work->loader, OBJ_PARSED, OBJ_LINKED,
                       (double)index / (double)work->loader->chunks.count);
}

static bool measure_chunk(void *shared, size_t index, int thread) {
    (void)thread;
    const resolving *work = shared;
    const obj_chunk *chunk = work->loader->chunks.items[index];
    size_t first = chunk->counts_before[OBJ_POSITIONS];
    box3d bounds = box3d_empty();
    for (size_t i = first; i < first + chunk->lists.counts[OBJ_POSITIONS]; i++)
        if (atomic_load_explicit(&work->drawn[i], memory_order_relaxed))
            box3d_add(&bounds, work->loader->lists.positions[i]);
    work->boxes[index] = bounds;
    return true;
}

/* A model is recentred if its distance from (0, 0, 0) would cost floats more than four bits. */
static void place_model(model *result, box3d bounds) {
    enum { FAR_AWAY = 16 };
    vec3d_to(bounds.low, result->low);
    vec3d_to(bounds.high, result->high);
    vec3d centre = box3d_centre(bounds);
    if (vec3d_largest(centre) > FAR_AWAY * vec3d_largest(box3d_size(bounds)))
        vec3d_to(centre, result->origin);
}

bool obj_resolve_corners(obj_loader *loader) {
    size_t chunk_count = loader->chunks.count;
    resolving work = {.loader = loader, .is_cloud = true};
    for (size_t i = 0; i < chunk_count; i++) {
        const obj_chunk *chunk = loader->chunks.items[i];
        work.is_cloud &= chunk->element_count == 0;
        work.has_bad_positions |= chunk->flaws[OBJ_BAD_POSITION].count > 0;
        work.has_bad_normals |= chunk->flaws[OBJ_BAD_NORMAL].count > 0;
    }
    work.drawn =
        pool_take_zeroed(loader->memory, loader->lists.counts[OBJ_POSITIONS] * sizeof *work.drawn);
    work.boxes = pool_take(loader->memory, chunk_count * sizeof *work.boxes);
    if (!work.drawn || !work.boxes) return false;
    if (!parallel_for(loader->threads, chunk_count, resolve_chunk, &work))
        return obj_fail_at_fault(loader);
    loader->lacks_normals = work.lacks_normals;

    parallel_for(loader->threads, chunk_count, measure_chunk, &work);
    box3d bounds = box3d_empty();
    for (size_t i = 0; i < chunk_count; i++) box3d_join(&bounds, work.boxes[i]);
    if (bounds.low.x > bounds.high.x)
        return file_fail(loader->error, loader->path, 0,
                         "has nothing to draw: its vertices are NaN, infinite or beyond 1e30");
    place_model(loader->result, bounds);
    return true;
}
