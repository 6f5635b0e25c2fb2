/* The depth picture: window depth, turned back into distance in eye space. */
#include "scene/draw/layout.h"
#include "scene/draw/painting.h"

static void draw_depth(renderer *self, const shot *seen, const oc_image *depths) {
    oc_view view = shot_view(self->set.world, seen);
    view.scissor = &seen->rect;
    note_status(self, oc_set_target(self->context, &(oc_target){.depth = *depths}));
    note_status(self, oc_set_view(self->context, &view));
    coat layer = {seen, viewport_state(self, seen)};
    layer.state.shading = (oc_shading_state){.shader = "unlit"};
    paint_pieces(self, layer, &self->set.visible, ANY_OPACITY);
    note_status(self, oc_set_target(self->context, NULL));
    oc_take_stats(self->context);
}

static float distance_at(const lens *camera, double depth) {
    if (isinf(depth)) return INFINITY;
    double range = camera->z_far - camera->z_near;
    if (camera->orthographic) return camera->z_near + depth * range;
    return camera->z_near * camera->z_far / (camera->z_far - depth * range);
}

static float *row_of(const oc_image *image, int y) {
    return (float *)image->pixels + (size_t)y * image->width;
}

static void fill_with_infinity(const oc_image *distances, oc_rect rect) {
    for (int y = rect.y; y < rect.y + rect.height; y++)
        for (int x = rect.x; x < rect.x + rect.width; x++) row_of(distances, y)[x] = INFINITY;
}

oc_status renderer_distances(renderer *self, const oc_image *distances) {
    const scene *world = self->set.world;
    for (int index = 0; index < SCENE_VIEWPORTS; index++) {
        pane place = layout_pane(world, index);
        view_kind view = world->viewports[index].view;
        fill_with_infinity(distances, place.whole);
        if (rect_is_empty(place.body) || !view_is_plain(view)) continue;

        shot seen = shot_of(&self->set, index);
        draw_depth(self, &seen, distances);
        for (int y = seen.rect.y; y < seen.rect.y + seen.rect.height; y++) {
            float *row = row_of(distances, y) + seen.rect.x;
            for (int x = 0; x < seen.rect.width; x++) row[x] = distance_at(&seen.camera, row[x]);
        }
    }
    return take_status(self);
}
