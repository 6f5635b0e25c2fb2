#include "scene/model/model.h"

#include "scene/model/texture_image.h"
#include "scene/support/pool.h"
#include <stdlib.h>
#include <string.h>

void model_destroy(model *self) {
    if (!self) return;
    for (size_t i = 0; i < self->batch_count; i++) {
        oc_mesh_destroy(self->batches[i].mesh);
        oc_mesh_destroy(self->batches[i].outline);
    }
    for (size_t i = 0; i < self->image_count; i++) texture_image_free(&self->images[i]);
    pool_destroy(self->memory);
    free(self);
}

/* An edge flag belongs to a vertex, so each vertex is given twice: as it is, for the corners whose
 * edge shows, and in a second half of each array, for those whose edge is hidden. */
static bool add_edge_flags(pool *scratch, const model_batch *batch, oc_geometry *geometry) {
    size_t count = geometry->vertex_count;
    for (int attribute = 0; attribute < OC_ATTRIBUTE_COUNT; attribute++) {
        oc_array *array = &geometry->arrays[attribute];
        if (!array->data) continue;
        size_t half = count * array->size;
        float *twice = pool_take(scratch, 2 * half * sizeof *twice);
        if (!twice) return false;
        memcpy(twice, array->data, half * sizeof *twice);
        memcpy(twice + half, array->data, half * sizeof *twice);
        array->data = twice;
    }

    uint8_t *flags = pool_take_zeroed(scratch, 2 * count);
    uint32_t *indices = pool_take(scratch, geometry->index_count * sizeof *indices);
    if (!flags || !indices) return false;
    memset(flags, 1, count);
    for (size_t i = 0; i < geometry->index_count; i++) {
        bool hidden = batch->diagonals[i / 3] >> (i % 3) & 1;
        indices[i] = geometry->indices[i] + (hidden ? count : 0);
    }
    geometry->vertex_count = 2 * count;
    geometry->indices = indices;
    geometry->edge_flags = flags;
    return true;
}

const oc_mesh *model_outline(model_batch *batch) {
    if (!batch->diagonals) return batch->mesh;
    if (batch->outline) return batch->outline;

    pool *scratch = pool_create();
    oc_geometry geometry = batch->geometry;
    bool made = scratch && add_edge_flags(scratch, batch, &geometry) &&
                oc_mesh_create(&geometry, &batch->outline) == OC_OK;
    pool_destroy(scratch);
    return made ? batch->outline : NULL;
}
