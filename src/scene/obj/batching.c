/* Brings together the runs that can be drawn as one, and shares out the building of batches. */
#include "scene/obj/batch.h"
#include "scene/support/parallel.h"

/* A batch ends with the run that takes it past this. It is few enough to keep threads busy on a
 * small model, and enough for the cost of a draw not to matter. */
enum { BATCH_CORNERS = 3 << 16, FEWEST_BATCH_CORNERS = 3 << 13, BATCHES_WANTED = 16 };

typedef struct batching {
    const obj_loader *loader;
    const obj_run **runs; /* sorted */
    size_t *starts;       /* batch b is made of runs[starts[b]] up to runs[starts[b + 1]] */
    size_t count;
    model_batch *batches;
    double *areas;
    batch_builder *builders[PARALLEL_MAX_THREADS];
} batching;

static size_t key_of(const obj_run *run, bool by_material) {
    return by_material ? run->material : (size_t)run->part * OBJ_SHAPE_COUNT + run->shape;
}

/* A counting sort: stable, and linear even when every face is a run of its own. */
static bool sort_runs(batching *work, bool by_material, size_t key_count) {
    pool *memory = work->loader->memory;
    size_t count = work->loader->run_count;
    size_t *next = pool_take_zeroed(memory, (key_count + 1) * sizeof *next);
    const obj_run **sorted = pool_take(memory, count * sizeof(const obj_run *));
    if (!next || !sorted) return false;
    for (size_t i = 0; i < count; i++) next[key_of(work->runs[i], by_material) + 1]++;
    for (size_t key = 0; key < key_count; key++) next[key + 1] += next[key];
    for (size_t i = 0; i < count; i++)
        sorted[next[key_of(work->runs[i], by_material)]++] = work->runs[i];
    work->runs = sorted;
    return true;
}

static bool are_alike(const obj_run *a, const obj_run *b) {
    return a->material == b->material && a->part == b->part && a->shape == b->shape;
}

static bool plan_batches(batching *work) {
    const obj_loader *loader = work->loader;
    size_t count = loader->run_count, total_corners = 0;
    work->runs = pool_take(loader->memory, count * sizeof(const obj_run *));
    work->starts = pool_take(loader->memory, (count + 1) * sizeof *work->starts);
    if (!work->runs || !work->starts) return false;
    for (size_t i = 0; i < count; i++) {
        work->runs[i] = &loader->runs[i];
        total_corners += loader->runs[i].corner_count;
    }
    if (!sort_runs(work, false, loader->result->part_count * OBJ_SHAPE_COUNT) ||
        !sort_runs(work, true, loader->result->material_count))
        return false;

    size_t enough =
        (size_t)clamp((double)total_corners / BATCHES_WANTED, FEWEST_BATCH_CORNERS, BATCH_CORNERS);
    for (size_t i = 0, corners = 0; i < count; i++) {
        if (i == 0 || corners >= enough || !are_alike(work->runs[i - 1], work->runs[i])) {
            work->starts[work->count++] = i;
            corners = 0;
        }
        corners += work->runs[i]->corner_count;
    }
    work->starts[work->count] = count;
    return true;
}

static bool build_batch(void *shared, size_t index, int thread) {
    batching *work = shared;
    batch_builder **builder = &work->builders[thread];
    if (!*builder && !(*builder = batch_builder_create(work->loader))) return false;
    size_t start = work->starts[index];
    return batch_build(*builder, work->runs + start, work->starts[index + 1] - start,
                       &work->batches[index], &work->areas[index]) &&
           obj_advance(work->loader, OBJ_TEXTURED, OBJ_BATCHED,
                       (double)index / (double)work->count);
}

static void keep_batches(model *result, const batching *work) {
    result->batches = work->batches;
    for (size_t i = 0; i < work->count; i++) {
        const oc_geometry *geometry = &work->batches[i].geometry;
        if (geometry->index_count == 0) continue;
        if (geometry->topology == OC_TRIANGLES) result->triangle_count += geometry->index_count / 3;
        if (geometry->topology == OC_LINES) result->line_count += geometry->index_count / 2;
        if (geometry->topology == OC_POINTS) result->point_count += geometry->index_count;
        result->area += work->areas[i];
        result->batches[result->batch_count++] = work->batches[i];
    }
}

bool obj_make_batches(obj_loader *loader) {
    batching work = {.loader = loader};
    if (!plan_batches(&work)) return false;
    work.batches = pool_take(loader->result->memory, work.count * sizeof *work.batches);
    work.areas = pool_take(loader->memory, work.count * sizeof *work.areas);
    if (!work.batches || !work.areas) return false;

    bool ok = parallel_for(loader->threads, work.count, build_batch, &work);
    for (int i = 0; i < PARALLEL_MAX_THREADS; i++) batch_builder_destroy(work.builders[i]);
    if (ok) keep_batches(loader->result, &work);
    return ok;
}
