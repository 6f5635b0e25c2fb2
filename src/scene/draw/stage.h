/* A scene's tree of nodes, flattened into the list of what there is to draw. */
#ifndef SCENE_DRAW_STAGE_H
#define SCENE_DRAW_STAGE_H

#include "scene/box3d.h"
#include "scene/draw/affine.h"
#include "scene/model/model.h"
#include "scene/scene.h"
#include "scene/support/list.h"

/* A node in its place in the world. */
typedef struct instance {
    const scene_node *node;
    model *source;       /* NULL for a group */
    affine frame;        /* from the file's coordinates */
    affine to_world;     /* from the positions in the model's batches */
    const double *color; /* that of the nearest node above it that has one, itself first; or NULL */
    bool hidden;
} instance;

/* One batch of an instance, or some of its primitives. */
typedef struct piece {
    const instance *owner;
    model_batch *batch;
    size_t first, count; /* of the set's indices; a count of 0 stands for the whole batch */
} piece;

typedef struct piece_set {
    LIST(piece) pieces;
    LIST(uint32_t) indices;
} piece_set;

typedef struct stage {
    const scene *world;
    LIST(instance) instances; /* one for each node */
    piece_set visible;
    box3d bounds; /* these take in hidden parts, so that hiding one moves no camera */
} stage;

/* The stage borrows the scene: build it again when nodes or models change, not settings. Start
 * with it zeroed. It is empty after a failure. */
oc_status stage_build(stage *self, const scene *world);
void stage_free(stage *self);

vec3d stage_centre(const stage *self);
/* Half the diagonal of the bounds. Never zero. */
double stage_radius(const stage *self);
/* Keeps the points p with normal . p + offset >= 0. */
typedef struct unit_plane {
    vec3d normal; /* of length 1, or else zero */
    double offset;
} unit_plane;

/* Of a scene's clip plane, whose numbers may be of any size. */
unit_plane plane_normalised(const double plane[4]);
/* The point of a plane that is nearest to the centre. */
vec3d stage_pivot(const stage *self, const double plane[4]);

/* The vertex indices of a piece. */
const uint32_t *piece_indices(const piece_set *set, const piece *item, size_t *count);
void piece_set_free(piece_set *set);

#endif
