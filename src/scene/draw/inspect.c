/* Following the selected vertex through the pipeline. */
#include "scene/draw/painting.h"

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
static bool find_selection(const stage *set, const double selected[SELECTED_COUNT], piece *item,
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
    result->object = vec3d_add(vec3d_from(source->origin), vec3d_widen(corners[0]));
    shot subject = shot_of_camera(set, shot_subject(set->world, index));
    trace_triangle(self, subject, &item, corners, note_vertex, result);
    trace_triangle(self, shot_of(set, index), &item, corners, note_outline, result);
    return take_status(self);
}
