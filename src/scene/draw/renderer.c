/* A renderer, and the order in which it paints a viewport. */
#include "scene/draw/layout.h"
#include "scene/draw/painting.h"

#include <stdlib.h>

oc_status renderer_create(renderer **created) {
    renderer *self = calloc(1, sizeof *self);
    if (!self) return OC_ERROR_MEMORY;
    oc_status status = oc_context_create(NULL, &self->context);
    if (status == OC_OK) status = oc_pipeline_create(NULL, &self->pipeline);
    if (status == OC_OK)
        *created = self;
    else
        renderer_destroy(self);
    return status;
}

void renderer_destroy(renderer *self) {
    if (!self) return;
    oc_context_destroy(self->context);
    oc_pipeline_destroy(self->pipeline);
    stage_free(&self->set);
    verdicts_free(&self->found);
    free(self->points.items);
    free(self->triangles.items);
    free(self->vertices.items);
    free(self);
}

oc_status renderer_set_scene(renderer *self, const scene *world) {
    self->found.valid = false;
    return stage_build(&self->set, world);
}

const stage *renderer_stage(const renderer *self) {
    return &self->set;
}

void renderer_set_rough(renderer *self, bool rough) {
    self->rough = rough;
}

void renderer_set_notes(renderer *self, uint64_t *notes) {
    self->notes = notes;
}

bool renderer_spills(const scene_viewport *viewport) {
    if (!view_is_plain(viewport->view)) return false;
    return shot_open_planes(viewport) & SIDE_PLANES;
}

static void begin_picture(renderer *self, const oc_image *picture) {
    bool smooth = self->set.world->multisample && !self->rough;
    oc_target target = {.color = *picture, .samples = smooth ? 4 : 1, .notes = {self->notes}};
    note_status(self, oc_set_target(self->context, &target));
}

static void clear_to_background(renderer *self, oc_rect rect) {
    const double *straight = self->set.world->background;
    double alpha = straight[3];
    oc_clear_desc clear = {
        .buffers = OC_CLEAR_COLOR,
        .color = {straight[0] * alpha, straight[1] * alpha, straight[2] * alpha, alpha},
        .rect = &rect};
    note_status(self, oc_clear(self->context, &clear));
}

/* With the far plane switched off, depths run past 1. A NULL `rect` is the whole target. */
static void clear_depth(renderer *self, const oc_rect *rect) {
    const float farthest = INFINITY;
    oc_clear_desc clear = {OC_CLEAR_DEPTH, .depth = &farthest, .rect = rect};
    note_status(self, oc_clear(self->context, &clear));
}

static oc_status end_picture(renderer *self) {
    note_status(self, oc_finish(self->context));
    return take_status(self);
}

oc_status renderer_clear(renderer *self, const oc_image *picture, oc_rect rect) {
    begin_picture(self, picture);
    clear_to_background(self, rect);
    return end_picture(self);
}

static void use_view(renderer *self, const shot *seen, bool cut) {
    oc_view view = shot_view(self->set.world, seen);
    /* Clipping leaves wide lines and points free to stick out. */
    if (!renderer_spills(seen->viewport) && seen->viewport->clip != OC_CLIP_SCISSOR)
        view.scissor = &seen->rect;
    if (!cut) view.clip_plane_count = 0;
    note_status(self, oc_set_view(self->context, &view));
}

static void draw_plain(renderer *self, const shot *seen, const shot *watched) {
    draw_solid(self, seen, &self->set.visible, NULL);
    draw_ink(self, seen);

    use_view(self, seen, false);
    draw_grid(self, seen);
    draw_section_plane(self, seen);
    if (watched) draw_frustum(self, seen, &watched->camera);

    use_view(self, seen, true);
    draw_see_through(self, seen, &self->set.visible);
}

static bool is_seen_from_outside(const scene *world, int index) {
    for (int other = 0; other < SCENE_VIEWPORTS; other++)
        if (view_is_outside(world->viewports[other].view) && shot_watched(world, other) == index &&
            !rect_is_empty(layout_pane(world, other).whole))
            return true;
    return false;
}

oc_status renderer_draw(renderer *self, const oc_image *picture, int index, bool clear,
                        oc_stats *counters) {
    const scene *world = self->set.world;
    shot seen = shot_of(&self->set, index);
    int watched_index = shot_watched(world, index);
    shot watched = watched_index == SCENE_NONE ? seen : shot_of_camera(&self->set, watched_index);
    begin_picture(self, picture);
    if (view_is_outside(seen.view)) verdicts_find(self, &watched);

    if (clear) clear_to_background(self, layout_pane(world, index).body);
    clear_depth(self, clear ? &seen.rect : NULL);
    use_view(self, &seen, true);
    use_lights(self, &seen);
    if (seen.view == VIEW_OBSERVER)
        draw_observer(self, &seen, &watched);
    else if (seen.view == VIEW_NDC)
        draw_ndc(self, &seen, &watched);
    else
        draw_plain(self, &seen, watched_index == SCENE_NONE ? NULL : &watched);

    /* Tracing takes one thread, and the others are now busy with this viewport's vertices. */
    if (view_is_plain(seen.view) && is_seen_from_outside(world, index)) {
        shot own = shot_of_camera(&self->set, index);
        verdicts_find(self, &own);
    }
    oc_status status = end_picture(self);
    *counters = oc_take_stats(self->context);
    if (view_is_outside(seen.view)) *counters = verdict_stats(&self->found);
    return status;
}
