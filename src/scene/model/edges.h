/* The edges of a model with the faces on either side, for silhouettes and creases. */
#ifndef SCENE_MODEL_EDGES_H
#define SCENE_MODEL_EDGES_H

#include "scene/model/model.h"

typedef struct model_edge {
    float ends[2][3]; /* relative to the model's origin */
    /* Unit normals, turned to agree if the faces are wound opposite ways. On the border of an open
     * surface the second is minus the first, so a border is always a silhouette and a crease. */
    float normals[2][3];
} model_edge;

/* Those of part p are edges[part_starts[p]] up to, but not including, edges[part_starts[p + 1]]. */
typedef struct model_edges {
    model_edge *edges;
    size_t count;
    size_t *part_starts;
} model_edges;

/* Each edge once. Faces meet where their corners have equal positions, whatever their indices,
 * part or material; an edge between coplanar faces is left out. Found at the first call and freed
 * with the model. NULL if memory runs out. */
const model_edges *model_find_edges(model *self);

#endif
