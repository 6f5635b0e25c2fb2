#include "app/frame/frame.h"

#include "app/canvas/fonts.h"
#include "app/frame/overlay.h"
#include "app/labs/lab.h"
#include "app/support/report.h"

oc_status frame_create(frame *self) {
    *self = (frame){.typefaces = fonts_create()};
    oc_status status = self->typefaces ? renderer_create(&self->painter) : OC_ERROR_MEMORY;
    if (status != OC_OK) frame_destroy(self);
    return status;
}

void frame_destroy(frame *self) {
    if (self->typefaces && fonts_missing(self->typefaces))
        report(
            "warning: no font was found, so text was left out; install one, such as DejaVu Sans");
    renderer_destroy(self->painter);
    fonts_destroy(self->typefaces);
    *self = (frame){0};
}

oc_status frame_set_scene(frame *self, const scene *world) {
    self->world = world;
    self->is_drawn = false;
    return renderer_set_scene(self->painter, world);
}

const stage *frame_stage(const frame *self) {
    return renderer_stage(self->painter);
}

canvas_point frame_point(const scene *world, double x, double y) {
    return (canvas_point){x / world->scale, (floor(world->size[1]) - y) / world->scale};
}

canvas_box frame_box(const scene *world, oc_rect rect) {
    canvas_point corner = frame_point(world, rect.x, rect.y + rect.height);
    return (canvas_box){corner.x, corner.y, rect.width / world->scale, rect.height / world->scale};
}

static bool same_viewport(const scene_viewport *a, const scene_viewport *b) {
    for (const setting_group *group = viewport_groups; group->name; group++)
        if (!settings_equal(group->table, (const char *)a + group->offset,
                            (const char *)b + group->offset))
            return false;
    return settings_equal(viewport_settings, a, b);
}

/* Whether a viewport has changed, or the one that it watches, or the one that that one watches. */
static bool has_changed(const frame *self, int index) {
    for (int link = 0; link < SCENE_VIEWPORTS && index != SCENE_NONE; link++) {
        if (!same_viewport(&self->world->viewports[index], &self->drawn.viewports[index]))
            return true;
        index = shot_watched(self->world, index);
    }
    return false;
}

unsigned frame_stale_viewports(const frame *self) {
    const scene *world = self->world;
    unsigned shown = 0, stale = 0, on_top = 0;
    bool spills = false;
    for (int index = 0; index < SCENE_VIEWPORTS; index++) {
        pane place = layout_pane(world, index);
        if (rect_is_empty(place.whole)) continue;
        shown |= 1U << index;
        if (place.on_top) on_top |= 1U << index;
        bool unfinished = !self->hurried && self->rough >> index & 1;
        if (!self->is_drawn || unfinished || has_changed(self, index)) stale |= 1U << index;
        spills |= renderer_spills(&world->viewports[index]) ||
                  renderer_spills(&self->drawn.viewports[index]);
    }
    if (!self->is_drawn || !settings_equal(scene_settings, world, &self->drawn) ||
        !scene_same_clip_planes(world, &self->drawn) || (stale && spills))
        return shown;
    return stale ? stale | on_top : 0;
}

/* A layer of panes is drawn in three passes, so that geometry can spill over its neighbours and
 * still lie under the overlay. */
enum { PASS_BODIES, PASS_SPILLS, PASS_OVERLAYS, PASS_COUNT };

static oc_status draw_pass(frame *self, const canvas *page, int index, int pass) {
    const scene_viewport *viewport = &self->world->viewports[index];
    oc_stats *counters = &self->counters[index];
    oc_rect body = layout_pane(self->world, index).body;
    bool spills = renderer_spills(viewport);
    if (pass == PASS_OVERLAYS) return overlay_draw(self, page, index);
    if (pass == PASS_SPILLS)
        return spills ? renderer_draw(self->painter, &page->image, index, false, counters) : OC_OK;

    *counters = (oc_stats){0};
    if (view_is_lab(viewport->view)) {
        canvas_box box = frame_box(self->world, body);
        canvas inside = canvas_clipped(page, box);
        return lab_draw(viewport, &inside, box) ? OC_OK : OC_ERROR_MEMORY;
    }
    if (spills) return renderer_clear(self->painter, &page->image, body);
    return renderer_draw(self->painter, &page->image, index, true, counters);
}

static oc_status draw_layer(frame *self, const canvas *page, unsigned viewports, bool on_top) {
    for (int pass = 0; pass < PASS_COUNT; pass++) {
        for (int index = 0; index < SCENE_VIEWPORTS; index++) {
            if (!(viewports >> index & 1) || layout_pane(self->world, index).on_top != on_top)
                continue;
            oc_status status = draw_pass(self, page, index, pass);
            if (status != OC_OK) return status;
        }
    }
    return OC_OK;
}

oc_status frame_draw(frame *self, const oc_image *picture) {
    unsigned stale = frame_stale_viewports(self);
    self->drawn = *self->world;
    self->is_drawn = true;
    self->rough = self->hurried && self->world->multisample ? self->rough | stale : 0;
    renderer_set_rough(self->painter, self->hurried);
    renderer_set_notes(self->painter, self->notes);
    canvas page = canvas_on(*picture, self->world->scale, self->typefaces);
    page.notes = self->notes;
    oc_status status = draw_layer(self, &page, stale, false);
    return status == OC_OK ? draw_layer(self, &page, stale, true) : status;
}
