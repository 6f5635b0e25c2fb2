/* The states, colours and small draws that the parts of a picture are painted with. */
#include "scene/draw/painting.h"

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

void draw_vertices(renderer *self, oc_topology topology, const oc_vec3 *points, size_t count,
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
