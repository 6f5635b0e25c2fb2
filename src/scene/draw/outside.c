/* The observer and NDC views: a camera's primitives, drawn by what clipping did to them. */
#include "scene/draw/painting.h"

static const double ghost_opacity = 0.2;

/* What clipping left of the primitives that it cut. */
static void draw_remains(renderer *self, const shot *seen, const shot *watched) {
    const verdicts *found = &self->found;
    oc_mat4 model_view = affine_matrix(&seen->to_eye, &watched->camera.frame);
    color fill = color_from(verdict_colors[OC_CLIPPED], 1), ink = fill;
    draw_mode mode = seen->viewport->mode;
    if (mode == MODE_FILL || mode == MODE_EDGES) {
        oc_pipeline_desc state = viewport_state(self, seen);
        state.shading.shader = "flat";
        push_back(&state, 1);
        use_state(self, &state);
        draw_vertices(self, OC_TRIANGLES, found->kept_triangles.items, found->kept_triangles.count,
                      &model_view, fill);
        for (int i = 0; i < 3; i++) ink.rgba[i] *= 0.6F;
    }
    oc_pipeline_desc state = annotation_state(self, seen, seen->viewport->line_width);
    use_state(self, &state);
    draw_vertices(self, OC_LINES, found->kept_lines.items, found->kept_lines.count, &model_view,
                  ink);
}

/* Ghosts lie behind the remains that they coincide with, so only what was cut away shows. Each set
 * is of one colour, and so needs no sorting. */
static void draw_ghosts(renderer *self, const shot *seen, oc_verdict verdict) {
    color tint = color_from(verdict_colors[verdict], ghost_opacity);
    coat layer = {seen, viewport_state(self, seen), &tint};
    layer.state.shading.shader = "unlit";
    blend_over(&layer.state);
    push_back(&layer.state, 3);
    paint_pieces(self, layer, &self->found.sets[verdict], ANY_OPACITY);
}

void draw_observer(renderer *self, const shot *seen, const shot *watched) {
    color accepted = color_from(verdict_colors[OC_ACCEPTED], 1);
    color culled = color_from(verdict_colors[OC_CULLED], 1);
    draw_solid(self, seen, &self->found.sets[OC_ACCEPTED], &accepted);
    draw_solid(self, seen, &self->found.sets[OC_CULLED], &culled);
    draw_remains(self, seen, watched);
    draw_grid(self, seen);
    draw_ghosts(self, seen, OC_REJECTED);
    draw_ghosts(self, seen, OC_CLIPPED);
    draw_section_plane(self, seen);
    draw_frustum(self, seen, &watched->camera);
}

void draw_ndc(renderer *self, const shot *seen, const shot *watched) {
    draw_solid(self, seen, &self->found.sets[OC_ACCEPTED], NULL);
    draw_remains(self, seen, watched);
    draw_see_through(self, seen, &self->found.sets[OC_ACCEPTED]);
    draw_frustum(self, seen, &watched->camera);
}
