#include "scene/draw/stage.h"

#include <stdlib.h>

static vec3d rotate_xyz(vec3d v, vec3d degrees) {
    v = vec3d_rotate(v, (vec3d){1, 0, 0}, degrees.x);
    v = vec3d_rotate(v, (vec3d){0, 1, 0}, degrees.y);
    return vec3d_rotate(v, (vec3d){0, 0, 1}, degrees.z);
}

static instance place_node(const stage *self, const scene_node *node) {
    instance placed = {.node = node,
                       .frame = {rotate_xyz((vec3d){node->scale.x, 0, 0}, node->rotate),
                                 rotate_xyz((vec3d){0, node->scale.y, 0}, node->rotate),
                                 rotate_xyz((vec3d){0, 0, node->scale.z}, node->rotate),
                                 node->translate},
                       .color = isnan(node->color[0]) ? NULL : node->color,
                       .hidden = node->hidden};
    if (node->parent != SCENE_NONE) {
        const instance *parent = &self->instances.items[node->parent];
        placed.frame = affine_multiply(&parent->frame, &placed.frame);
        if (!placed.color) placed.color = parent->color;
        placed.hidden |= parent->hidden;
    }
    placed.to_world = placed.frame;
    if (node->model != SCENE_NONE) placed.source = self->world->models[node->model].loaded;
    if (placed.source)
        placed.to_world.origin = affine_point(&placed.frame, vec3d_from(placed.source->origin));
    return placed;
}

static void widen_bounds(stage *self, const instance *placed) {
    box3d own = box3d_from(placed->source->low, placed->source->high);
    for (int corner = 0; corner < 8; corner++)
        box3d_add(&self->bounds, affine_point(&placed->frame, box3d_corner(own, corner)));
}

static bool add_pieces(stage *self, const instance *placed) {
    model *source = placed->source;
    for (size_t i = 0; i < source->batch_count; i++) {
        piece whole = {placed, &source->batches[i]};
        if (scene_part_is_hidden(placed->node, (int)whole.batch->part)) continue;
        if (!LIST_PUSH(self->visible.pieces, whole)) return false;
    }
    return true;
}

static bool place_nodes(stage *self) {
    const scene *world = self->world;
    if (!LIST_RESERVE(self->instances, (size_t)world->node_count)) return false;
    for (int i = 0; i < world->node_count; i++) {
        instance *placed = &self->instances.items[self->instances.count++];
        *placed = place_node(self, &world->nodes[i]);
        if (placed->hidden || !placed->source) continue;
        widen_bounds(self, placed);
        if (!add_pieces(self, placed)) return false;
    }
    return true;
}

/* A camera needs something to be fitted to, even if there is nothing or only a point. */
static void give_bounds_a_size(stage *self) {
    const double survives_rounding = 1e-12;
    double radius = stage_radius(self);
    if (radius > 0 && isfinite(radius)) return;
    vec3d centre = radius == 0 ? self->bounds.low : (vec3d){0};
    double side = fmax(1, vec3d_largest(centre) * survives_rounding);
    vec3d reach = {side, side, side};
    self->bounds = (box3d){vec3d_sub(centre, reach), vec3d_add(centre, reach)};
}

oc_status stage_build(stage *self, const scene *world) {
    self->world = world;
    self->instances.count = self->visible.pieces.count = 0;
    self->bounds = box3d_empty();

    bool placed = place_nodes(self);
    if (!placed) self->instances.count = self->visible.pieces.count = 0;
    give_bounds_a_size(self);
    return placed ? OC_OK : OC_ERROR_MEMORY;
}

void stage_free(stage *self) {
    free(self->instances.items);
    piece_set_free(&self->visible);
}

vec3d stage_centre(const stage *self) {
    return box3d_centre(self->bounds);
}

double stage_radius(const stage *self) {
    return vec3d_length(box3d_size(self->bounds)) / 2;
}

unit_plane plane_normalised(const double plane[4]) {
    double largest = vec3d_largest(vec3d_from(plane));
    if (largest == 0) return (unit_plane){.offset = plane[3]};
    /* In two steps, since the squares of the numbers as given might overflow. */
    vec3d normal = {plane[0] / largest, plane[1] / largest, plane[2] / largest};
    return (unit_plane){vec3d_unit(normal), plane[3] / largest / vec3d_length(normal)};
}

vec3d stage_pivot(const stage *self, const double plane[4]) {
    unit_plane unit = plane_normalised(plane);
    vec3d centre = stage_centre(self);
    return vec3d_step(centre, unit.normal, -(vec3d_dot(unit.normal, centre) + unit.offset));
}

const uint32_t *piece_indices(const piece_set *set, const piece *item, size_t *count) {
    *count = item->count ? item->count : item->batch->geometry.index_count;
    return item->count ? set->indices.items + item->first : item->batch->geometry.indices;
}

void piece_set_free(piece_set *set) {
    free(set->pieces.items);
    free(set->indices.items);
}
