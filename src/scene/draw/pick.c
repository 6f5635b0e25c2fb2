/* Finding the triangle under the pointer, and following one of its vertices through the pipeline.
 */
#include "scene/draw/painting.h"

enum { SELECTED_NODE, SELECTED_BATCH, SELECTED_VERTICES };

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
        unsigned outside = piece_outcodes(hunt->item, &seen->to_eye, &view).all;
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

oc_status renderer_pick(renderer *self, int index, double x, double y, double selected[5]) {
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

static void note_vertex(void *user, const oc_traced_primitive *triangle) {
    inspection *result = user;
    result->vertex = triangle->corners[0];
    result->verdict = triangle->verdict;
}

static void note_outline(void *user, const oc_traced_primitive *triangle) {
    inspection *result = user;
    result->spot = triangle->corners[0].window;
    result->spot_shows = triangle->corners[0].outcode == 0;
    for (int i = 0; i < triangle->kept_count && i < INSPECTION_MAX_CORNERS; i++)
        result->outline[result->outline_count++] = triangle->kept[i].window;
}

/* The selection may come from a scene file, or from before a reload, so none of it is trusted. */
static bool find_selection(const stage *set, const double selected[5], piece *item,
                           oc_vec3 corners[3]) {
    if (!(selected[SELECTED_NODE] < set->instances.count)) return false;
    item->owner = &set->instances.items[(size_t)selected[SELECTED_NODE]];
    model *source = item->owner->source;
    if (!source || item->owner->hidden || selected[SELECTED_BATCH] >= source->batch_count)
        return false;
    item->batch = &source->batches[(size_t)selected[SELECTED_BATCH]];
    const oc_geometry *geometry = &item->batch->geometry;
    for (int i = 0; i < 3; i++) {
        double vertex = selected[SELECTED_VERTICES + i];
        if (vertex >= geometry->vertex_count) return false;
        const float *position = geometry->arrays[OC_POSITION].data + 3 * (size_t)vertex;
        corners[i] = (oc_vec3){position[0], position[1], position[2]};
    }
    return !scene_part_is_hidden(item->owner->node, (int)item->batch->part);
}

static void trace_triangle(renderer *self, shot seen, const piece *item, const oc_vec3 corners[3],
                           oc_trace_function *report, inspection *result) {
    oc_geometry triangle = {.arrays[OC_POSITION] = {&corners->x}, .vertex_count = 3};
    oc_view view = shot_view(self->set.world, &seen);
    note_status(self, oc_set_view(self->context, &view));
    trace_geometry(self, &seen, item->owner, &triangle, report, result);
}

oc_status renderer_inspect(renderer *self, int index, inspection *result) {
    const stage *set = &self->set;
    *result = (inspection){0};
    piece item;
    oc_vec3 corners[3];
    if (!find_selection(set, set->world->viewports[index].selected, &item, corners)) return OC_OK;

    const model *source = item.owner->source;
    result->part = source->parts[item.batch->part].name;
    result->node = (int)(item.owner - set->instances.items);
    result->part_index = (int)item.batch->part;
    result->object =
        vec3d_add(vec3d_from(source->origin), (vec3d){corners->x, corners->y, corners->z});
    shot subject = shot_of_camera(set, shot_subject(set->world, index));
    trace_triangle(self, subject, &item, corners, note_vertex, result);
    trace_triangle(self, shot_of(set, index), &item, corners, note_outline, result);
    return take_status(self);
}
