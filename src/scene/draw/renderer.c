#include "scene/draw/layout.h"
#include "scene/draw/painting.h"

#include <stdlib.h>

enum { SIDE_PLANES = OC_OUT_LEFT | OC_OUT_RIGHT | OC_OUT_BOTTOM | OC_OUT_TOP };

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

void note_status(renderer *self, oc_status status) {
    if (self->status == OC_OK) self->status = status;
}

oc_status take_status(renderer *self) {
    oc_status status = self->status;
    self->status = OC_OK;
    return status;
}

color color_from(uint32_t rrggbbaa, double opacity) {
    return (color){{(rrggbbaa >> 24) / 255.0F, (rrggbbaa >> 16 & 0xffU) / 255.0F,
                    (rrggbbaa >> 8 & 0xffU) / 255.0F, opacity}};
}

color contrasting_ink(const renderer *self, double opacity) {
    return color_from(scene_is_dark(self->set.world) ? 0xe8ebf0ffU : 0x1c2026ffU, opacity);
}

void use_state(renderer *self, const oc_pipeline_desc *state) {
    note_status(self, oc_pipeline_update(self->pipeline, state));
}

oc_pipeline_desc viewport_state(const renderer *self, const shot *seen) {
    const scene *world = self->set.world;
    const scene_viewport *viewport = seen->viewport;
    oc_pipeline_desc state = {
        .shading = {.shader = oc_shader_name(viewport->shading), .two_sided = true},
        .clip = {.line_clipper = viewport->line_clipper},
        .polygon = {.rasterizer = viewport->rasterizer},
        .line = {.width = viewport->line_width * world->scale, .raster = viewport->line_raster},
        .point = {.size = viewport->point_size * world->scale},
    };
    /* The outside views show the watched camera's clipping, and do none worth seeing themselves. */
    if (view_is_outside(seen->view)) return state;

    state.clip.mode = viewport->clip;
    state.clip.disabled_planes = viewport->planes_off;
    state.polygon.cull = viewport->cull;
    if (viewport->fog) {
        const double *background = world->background;
        state.fog = (oc_fog_state){OC_FOG_LINEAR,
                                   {background[0], background[1], background[2]},
                                   .start = seen->camera.z_near,
                                   .end = seen->camera.z_far};
    }
    return state;
}

/* The picture's alpha is premultiplied, which is also what averaging its samples needs. */
void blend_over(oc_pipeline_desc *state) {
    state->blend.source = OC_FACTOR_SRC_ALPHA;
    state->blend.source_alpha = OC_FACTOR_ONE;
    state->blend.destination = OC_FACTOR_ONE_MINUS_SRC_ALPHA;
    state->depth = (oc_depth_state){OC_LESS_EQUAL, .read_only = true};
}

oc_pipeline_desc annotation_state(const renderer *self, const shot *seen, double line_width) {
    oc_pipeline_desc state = viewport_state(self, seen);
    state.shading = (oc_shading_state){.shader = "unlit"};
    state.uncounted = true;
    state.polygon.cull = OC_CULL_NONE;
    state.fog.mode = OC_FOG_OFF;
    state.line.width = fmin(OC_MAX_WIDTH, line_width * self->set.world->scale);
    blend_over(&state);
    return state;
}

void draw_points(renderer *self, oc_topology topology, const oc_vec3 *points, size_t count,
                 const oc_mat4 *model_view, color tint) {
    if (!count) return;
    oc_geometry geometry = {topology, .arrays[OC_POSITION] = {&points->x}, .vertex_count = count};
    oc_draw_desc draw = {self->pipeline, .geometry = &geometry, .model_view = model_view,
                         .constants[OC_COLOR] = tint.rgba};
    note_status(self, oc_set_textures(self->context, NULL, 0));
    note_status(self, oc_draw(self->context, &draw));
}

void trace_geometry(renderer *self, const shot *seen, const instance *owner,
                    const oc_geometry *geometry, oc_trace_function *report, void *user) {
    oc_pipeline_desc state = viewport_state(self, seen);
    state.shading = (oc_shading_state){.shader = "unlit"};
    if (state.clip.mode != OC_CLIP_OFF) state.clip.mode = OC_CLIP_EXACT;
    state.polygon.clockwise_front = affine_mirrors(&owner->to_world);
    use_state(self, &state);

    oc_mat4 model_view = affine_matrix(&seen->to_eye, &owner->to_world);
    oc_draw_desc draw = {self->pipeline, .geometry = geometry, .model_view = &model_view};
    note_status(self, oc_set_textures(self->context, NULL, 0));
    note_status(self, oc_trace(self->context, &draw, report, user));
}

bool renderer_spills(const scene_viewport *viewport) {
    if (!view_is_plain(viewport->view)) return false;
    return shot_open_planes(viewport) & SIDE_PLANES;
}

static void begin_picture(renderer *self, const oc_image *picture) {
    bool smooth = self->set.world->multisample && !self->rough;
    oc_target target = {.color = *picture, .samples = smooth ? 4 : 1};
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

/* With the far plane switched off, depths run past 1. */
void clear_depth(renderer *self, const oc_rect *rect) {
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

    oc_status status = end_picture(self);
    *counters = oc_take_stats(self->context);
    if (view_is_outside(seen.view)) *counters = verdict_stats(&self->found);
    return status;
}
