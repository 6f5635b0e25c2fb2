/* Drawing the models: their materials, and the fill, wire, points, hidden-line and edges modes. */
#include "scene/draw/painting.h"

#include <string.h>

/* How a piece's state differs from its coat's. */
enum { IN_USE = 1, UNLIT = 2, MIRRORED = 4, CUT_OUT = 8, RECOLORED = 16, GLOWING = 32 };

static const color edge_ink = {{0.06F, 0.07F, 0.09F, 1}};

static bool uses_shader(const coat *layer, const char *name) {
    return strcmp(layer->state.shading.shader, name) == 0;
}

/* These show a property of the surface, not its colour. */
static bool shows_shape(const coat *layer) {
    return uses_shader(layer, "normals") || uses_shader(layer, "depth") ||
           uses_shader(layer, "gooch");
}

static const model_material *material_of(const piece *item) {
    return &item->owner->source->materials[item->batch->material];
}

static unsigned variant_of(const coat *layer, const piece *item) {
    const model_material *material = material_of(item);
    const oc_array *arrays = item->batch->geometry.arrays;
    bool unlit = uses_shader(layer, "unlit") ||
                 (!arrays[OC_NORMAL].data && !uses_shader(layer, "depth")) ||
                 (material->unlit && !layer->tint && !shows_shape(layer));
    unsigned variant = IN_USE | (affine_mirrors(&item->owner->to_world) ? MIRRORED : 0);
    if (arrays[OC_COLOR].data && (layer->tint || item->owner->color)) variant |= RECOLORED;
    /* The unlit shader would show the vertex colours, so one that replaces them is emitted. */
    if (unlit) variant |= variant & RECOLORED ? GLOWING : UNLIT;
    if (!layer->tint && material->opacity == MODEL_CUT_OUT) variant |= CUT_OUT;
    return variant;
}

static void use_variant(renderer *self, coat *layer, unsigned variant) {
    if (variant == layer->variant) return;
    layer->variant = variant;
    oc_pipeline_desc state = layer->state;
    if (variant & UNLIT) state.shading.shader = "unlit";
    if (variant & GLOWING) state.shading.shader = "gouraud";
    if (variant & RECOLORED) state.shading.front_color = state.shading.back_color = OC_COLOR_UNUSED;
    if (variant & CUT_OUT) state.alpha = (oc_alpha_state){OC_GREATER_EQUAL, 0.5F};
    state.polygon.clockwise_front = variant & MIRRORED;
    use_state(self, &state);
}

static void use_textures(renderer *self, coat *layer, const model_material *material) {
    if (material == layer->material) return;
    layer->material = material;
    oc_texture_unit units[2] = {material->textures[0], material->textures[1]};
    if (shows_shape(layer))
        units[0].color = units[1].color = (oc_combiner){OC_COMBINE_REPLACE, {{OC_SOURCE_PREVIOUS}}};
    int count = layer->tint ? 0 : material->texture_count;
    note_status(self, oc_set_textures(self->context, units, count));
}

static oc_material terms_of(const coat *layer, const piece *item) {
    oc_material terms = {0};
    const double *own = item->owner->color;
    if (layer->tint) {
        memcpy(terms.diffuse, layer->tint->rgba, sizeof terms.diffuse);
    } else {
        terms = material_of(item)->terms;
        for (int i = 0; own && i < 3; i++) terms.diffuse[i] = own[i];
        if (own) terms.diffuse[3] *= own[3];
    }
    const float *rgba = terms.diffuse;
    if (layer->variant & GLOWING)
        return (oc_material){.emission = {rgba[0], rgba[1], rgba[2]}, .diffuse[3] = rgba[3]};
    memcpy(terms.ambient, rgba, sizeof terms.ambient);
    return terms;
}

void paint_piece(renderer *self, coat *layer, const piece *item, const oc_geometry *geometry) {
    use_variant(self, layer, variant_of(layer, item));
    use_textures(self, layer, material_of(item));
    oc_material terms = terms_of(layer, item);
    oc_mat4 model_view = affine_matrix(&layer->seen->to_eye, &item->owner->to_world);
    oc_draw_desc draw = {self->pipeline, .geometry = geometry, .model_view = &model_view,
                         .constants[OC_COLOR] = terms.diffuse, .material = &terms};
    if (!geometry) {
        bool outlined = layer->state.polygon.front_mode == OC_OUTLINE &&
                        item->batch->geometry.topology == OC_TRIANGLES;
        draw.mesh = outlined ? model_outline(item->batch) : item->batch->mesh;
        if (!draw.mesh) note_status(self, OC_ERROR_MEMORY);
    }
    if (self->status == OC_OK) note_status(self, oc_draw(self->context, &draw));
}

unsigned opacity_of(const piece *item) {
    const double *own = item->owner->color;
    bool blended = material_of(item)->opacity == MODEL_BLENDED || (own && own[3] < 1);
    if (blended) return item->batch->geometry.topology == OC_TRIANGLES ? BLENDED : BLENDED_STROKES;
    return material_of(item)->opacity == MODEL_CUT_OUT ? HOLED : OPAQUE;
}

void paint_pieces(renderer *self, coat layer, const piece_set *set, unsigned opacities) {
    for (size_t i = 0; i < set->pieces.count; i++) {
        const piece *item = &set->pieces.items[i];
        if (!(opacity_of(item) & opacities)) continue;
        oc_geometry part = item->batch->geometry;
        part.indices = piece_indices(set, item, &part.index_count);
        paint_piece(self, &layer, item, item->count ? &part : NULL);
    }
}

void push_back(oc_pipeline_desc *state, float steps) {
    state->polygon.offset_factor = steps * fmaxf(1, state->line.width);
    state->polygon.offset_units = 4 * steps;
    state->polygon.offset_modes = 1 << OC_FILL;
}

static coat coat_in_mode(const renderer *self, const shot *seen, const color *tint) {
    coat layer = {seen, viewport_state(self, seen), tint};
    draw_mode mode = seen->viewport->mode;
    if (tint) layer.state.shading.shader = "flat";
    if (mode == MODE_WIRE || mode == MODE_POINTS)
        layer.state.polygon.front_mode = layer.state.polygon.back_mode =
            mode == MODE_WIRE ? OC_OUTLINE : OC_CORNERS;
    if (uses_shader(&layer, "gooch"))
        push_back(&layer.state, 2); /* its ink is twice as wide */
    else if (mode == MODE_EDGES || mode == MODE_HIDDEN_LINE || view_is_outside(seen->view))
        push_back(&layer.state, 1);
    return layer;
}

static void draw_edges(renderer *self, const shot *seen, const piece_set *set, color ink,
                       unsigned opacities) {
    coat layer = {seen, viewport_state(self, seen), &ink};
    layer.state.shading = (oc_shading_state){.shader = "unlit"};
    layer.state.polygon.front_mode = layer.state.polygon.back_mode = OC_OUTLINE;
    layer.state.depth.compare = OC_LESS_EQUAL;
    layer.state.uncounted = true;
    paint_pieces(self, layer, set, opacities);
}

static void draw_hidden_line(renderer *self, const shot *seen, const piece_set *set, color ink) {
    coat mask = coat_in_mode(self, seen, &ink);
    mask.state.shading.shader = "unlit";
    mask.state.blend.kept_channels = OC_ALL_CHANNELS;
    paint_pieces(self, mask, set, ANY_OPACITY);
    draw_edges(self, seen, set, ink, ANY_OPACITY);
}

/* What passes the alpha test is solid, but leaves its texel's alpha in the picture. */
static void seal_cut_outs(renderer *self, coat layer, const piece_set *set) {
    layer.state.depth.compare = OC_EQUAL;
    layer.state.uncounted = true;
    layer.state.blend.logic_op = OC_LOGIC_SET;
    layer.state.blend.kept_channels = OC_RED | OC_GREEN | OC_BLUE;
    paint_pieces(self, layer, set, HOLED);
}

void draw_solid(renderer *self, const shot *seen, const piece_set *set, const color *tint) {
    if (seen->viewport->mode == MODE_HIDDEN_LINE) {
        draw_hidden_line(self, seen, set, tint ? *tint : contrasting_ink(self, 1));
        return;
    }
    unsigned opacities = tint ? ANY_OPACITY : OPAQUE | HOLED;
    coat layer = coat_in_mode(self, seen, tint);
    paint_pieces(self, layer, set, opacities);
    if (!tint && self->set.world->background[3] < 1) seal_cut_outs(self, layer, set);
    if (seen->viewport->mode == MODE_EDGES) draw_edges(self, seen, set, edge_ink, opacities);
}

void draw_see_through(renderer *self, const shot *seen, const piece_set *set) {
    draw_mode mode = seen->viewport->mode;
    if (mode == MODE_HIDDEN_LINE) return;
    coat layer = coat_in_mode(self, seen, NULL);
    blend_over(&layer.state);
    bool filled = layer.state.polygon.front_mode == OC_FILL;
    paint_pieces(self, layer, set, filled ? BLENDED_STROKES : BLENDED_STROKES | BLENDED);
    if (filled) paint_sorted(self, layer, set);
    if (mode == MODE_EDGES) draw_edges(self, seen, set, edge_ink, BLENDED);
}
