/* Finding the points that lie in a triangle, without looking at all of them. */
#ifndef OUTCODE_CLIP_KD_TREE_H
#define OUTCODE_CLIP_KD_TREE_H

#include "clip/outline.h"

typedef struct oc_kd_node {
    oc_point2 point;
    int index;           /* the caller's name for the point */
    oc_point2 low, high; /* the bounds of this node and those below it */
} oc_kd_node;

/* Arranges nodes, whose points must be finite, into a tree. */
void oc_kd_build(oc_kd_node *nodes, int count);

typedef struct oc_kd_query {
    oc_point2 triangle[3]; /* counter-clockwise */
    bool (*matches)(const void *user, int index);
    const void *user;
    size_t visits; /* counts the nodes that were looked at */
} oc_kd_query;

/* True if a point in the triangle, or on its sides, matches. */
bool oc_kd_find(const oc_kd_node *nodes, int count, oc_kd_query *query);

#endif
