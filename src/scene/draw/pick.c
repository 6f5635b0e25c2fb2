/* Finding the triangle under the pointer. */
#include "scene/draw/painting.h"

typedef struct search {
    const stage *set;
    const piece *item;
    const uint32_t *indices;
    float depth; /* of the nearest hit so far */
    double *selected;
} search;

static int nearest_corner(const oc_traced_vertex corners[3]) {
    int nearest = 0;
    float least = INFINITY;
    for (int i = 0; i < 3; i++) {
        float distance = hypotf(corners[i].ndc.x, corners[i].ndc.y);
        if (corners[i].clip.w <= 0 || distance >= least) continue;
        least = distance;
        nearest = i;
    }
    return nearest;
}

static void note_hit(void *user, const oc_traced_primitive *triangle) {
    search *hunt = user;
    if (triangle->verdict == OC_CULLED || !triangle->kept_count) return;
    if (triangle->kept[0].ndc.z >= hunt->depth) return;
    hunt->depth = triangle->kept[0].ndc.z;
    const instance *owner = hunt->item->owner;
    hunt->selected[SELECTED_NODE] = owner - hunt->set->instances.items;
    hunt->selected[SELECTED_BATCH] = hunt->item->batch - owner->source->batches;
    int first = nearest_corner(triangle->corners);
    for (int i = 0; i < 3; i++)
        hunt->selected[SELECTED_VERTICES + i] =
            hunt->indices[3 * triangle->index + (first + i) % 3];
}

static void search_pieces(renderer *self, const shot *seen, const piece_set *set, search *hunt) {
    oc_view view = shot_view(self->set.world, seen);
    note_status(self, oc_set_view(self->context, &view));
    for (size_t i = 0; i < set->pieces.count; i++) {
        hunt->item = &set->pieces.items[i];
        oc_geometry geometry = hunt->item->batch->geometry;
        if (geometry.topology != OC_TRIANGLES) continue;
        unsigned outside = shot_outcodes(seen, &view, hunt->item).all;
        if (outside & ~seen->viewport->planes_off) continue;
        hunt->indices = geometry.indices = piece_indices(set, hunt->item, &geometry.index_count);
        trace_geometry(self, seen, hunt->item->owner, &geometry, note_hit, hunt);
    }
}

/* Narrows the frustum to the one pixel, as gluPickMatrix does: what the clipper keeps is hit. */
static void narrow_to_pixel(shot *seen, double x, double y) {
    oc_rect rect = seen->rect;
    oc_vec3 to_centre = {1 - 2 * (x - rect.x) / rect.width, 1 - 2 * (y - rect.y) / rect.height, 0};
    oc_mat4 narrow =
        oc_multiply(oc_scaling((oc_vec3){rect.width, rect.height, 1}), oc_translation(to_centre));
    seen->projection = oc_multiply(narrow, seen->projection);
}

oc_status renderer_pick(renderer *self, int index, double x, double y,
                        double selected[SELECTED_COUNT]) {
    shot seen = shot_of(&self->set, index);
    scene_viewport closed = *seen.viewport;
    closed.clip = OC_CLIP_EXACT;
    closed.planes_off &= OC_OUT_NEAR | OC_OUT_FAR;
    seen.viewport = &closed;
    narrow_to_pixel(&seen, x, y);

    selected[SELECTED_NODE] = SETTING_AUTO;
    search hunt = {&self->set, .depth = INFINITY, .selected = selected};
    if (seen.view == VIEW_NDC) {
        shot watched = shot_of_camera(&self->set, shot_watched(self->set.world, index));
        verdicts_find(self, &watched);
        search_pieces(self, &seen, &self->found.sets[OC_ACCEPTED], &hunt);
        search_pieces(self, &seen, &self->found.sets[OC_CLIPPED], &hunt);
    } else {
        search_pieces(self, &seen, &self->set.visible, &hunt);
    }
    return take_status(self);
}
