#include "scene/draw/verdicts.h"

#include "scene/draw/painting.h"

#include <stdlib.h>
#include <string.h>

const uint32_t verdict_colors[VERDICT_COUNT] = {[OC_ACCEPTED] = 0x56b4e9ffU,
                                                [OC_CLIPPED] = 0xe69f00ffU,
                                                [OC_REJECTED] = 0x8a8f99ffU,
                                                [OC_CULLED] = 0x7a2cf0ffU};
const char *const verdict_names[VERDICT_COUNT] = {[OC_ACCEPTED] = "accepted",
                                                  [OC_CLIPPED] = "clipped",
                                                  [OC_REJECTED] = "rejected",
                                                  [OC_CULLED] = "culled"};

typedef struct tracing {
    verdicts *found;
    const uint32_t *indices;
    bool out_of_memory;
} tracing;

static oc_vec3 eye_position(const oc_traced_vertex *vertex) {
    return (oc_vec3){vertex->eye.x, vertex->eye.y, vertex->eye.z};
}

static bool keep_remains(verdicts *found, const oc_traced_vertex *kept, int count) {
    if (!LIST_RESERVE(found->kept_triangles, (size_t)3 * count) ||
        !LIST_RESERVE(found->kept_lines, (size_t)2 * count))
        return false;
    for (int i = 2; i < count; i++) {
        oc_vec3 *corners = &found->kept_triangles.items[found->kept_triangles.count];
        corners[0] = eye_position(&kept[0]);
        corners[1] = eye_position(&kept[i - 1]);
        corners[2] = eye_position(&kept[i]);
        found->kept_triangles.count += 3;
    }
    for (int i = 0; i < (count > 2 ? count : count - 1); i++) {
        found->kept_lines.items[found->kept_lines.count++] = eye_position(&kept[i]);
        found->kept_lines.items[found->kept_lines.count++] = eye_position(&kept[(i + 1) % count]);
    }
    return true;
}

static void note_primitive(void *user, const oc_traced_primitive *primitive) {
    tracing *trace = user;
    piece_set *set = &trace->found->sets[primitive->verdict];
    size_t corners = primitive->corner_count;
    trace->found->counts[primitive->verdict]++;
    if (!LIST_RESERVE(set->indices, corners) ||
        (primitive->verdict == OC_CLIPPED &&
         !keep_remains(trace->found, primitive->kept, primitive->kept_count))) {
        trace->out_of_memory = true;
        return;
    }
    for (size_t i = 0; i < corners; i++)
        set->indices.items[set->indices.count++] = trace->indices[primitive->index * corners + i];
}

static void trace_piece(renderer *self, const shot *watched, const piece *item) {
    verdicts *found = &self->found;
    size_t firsts[VERDICT_COUNT];
    for (int i = 0; i < VERDICT_COUNT; i++) firsts[i] = found->sets[i].indices.count;

    tracing trace = {found, item->batch->geometry.indices};
    trace_geometry(self, watched, item->owner, &item->batch->geometry, note_primitive, &trace);

    for (int i = 0; i < VERDICT_COUNT; i++) {
        piece_set *set = &found->sets[i];
        piece part = {item->owner, item->batch, firsts[i], set->indices.count - firsts[i]};
        if (part.count && !LIST_PUSH(set->pieces, part)) trace.out_of_memory = true;
    }
    if (trace.out_of_memory) note_status(self, OC_ERROR_MEMORY);
}

static void judge_piece(renderer *self, const shot *watched, const oc_view *view,
                        const piece *item) {
    const verdict_inputs *inputs = &self->found.inputs;
    oc_box_outcodes codes = shot_outcodes(watched, view, item);
    bool outside = codes.all & ~inputs->open_planes;
    if (!outside && (codes.any || inputs->cull != OC_CULL_NONE)) {
        trace_piece(self, watched, item);
        return;
    }
    /* As in the pipeline, a bounding box can settle all its primitives at once. */
    oc_verdict verdict = outside ? OC_REJECTED : OC_ACCEPTED;
    const oc_geometry *geometry = &item->batch->geometry;
    int corners = geometry->topology == OC_TRIANGLES ? 3 : geometry->topology == OC_LINES ? 2 : 1;
    self->found.counts[verdict] += geometry->index_count / corners;
    if (!LIST_PUSH(self->found.sets[verdict].pieces, *item)) note_status(self, OC_ERROR_MEMORY);
}

static bool same_inputs(const verdict_inputs *a, const verdict_inputs *b) {
    /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): a false "no" only costs a trace. */
    return memcmp(a, b, sizeof *a) == 0;
}

void verdicts_find(renderer *self, const shot *watched) {
    verdicts *found = &self->found;
    oc_view view = shot_view(self->set.world, watched);
    verdict_inputs inputs;
    memset(&inputs, 0, sizeof inputs);
    inputs.to_eye = watched->to_eye;
    inputs.projection = watched->projection;
    memcpy(inputs.clip_planes, view.clip_planes, sizeof inputs.clip_planes);
    inputs.open_planes = shot_open_planes(watched->viewport);
    inputs.cull = watched->viewport->cull;
    inputs.line_clipper = watched->viewport->line_clipper;
    if (found->valid && same_inputs(&inputs, &found->inputs)) return;

    memcpy(&found->inputs, &inputs, sizeof inputs);
    found->kept_triangles.count = found->kept_lines.count = 0;
    for (int i = 0; i < VERDICT_COUNT; i++)
        found->counts[i] = found->sets[i].pieces.count = found->sets[i].indices.count = 0;

    note_status(self, oc_set_view(self->context, &view));
    const piece_set *visible = &self->set.visible;
    for (size_t i = 0; i < visible->pieces.count && self->status == OC_OK; i++)
        judge_piece(self, watched, &view, &visible->pieces.items[i]);
    found->valid = self->status == OC_OK;
}

oc_stats verdict_stats(const verdicts *found) {
    oc_stats stats = {.accepted = found->counts[OC_ACCEPTED],
                      .clipped = found->counts[OC_CLIPPED],
                      .rejected = found->counts[OC_REJECTED],
                      .culled = found->counts[OC_CULLED]};
    stats.submitted = stats.accepted + stats.clipped + stats.rejected + stats.culled;
    return stats;
}

void verdicts_free(verdicts *found) {
    for (int i = 0; i < VERDICT_COUNT; i++) piece_set_free(&found->sets[i]);
    free(found->kept_triangles.items);
    free(found->kept_lines.items);
}
