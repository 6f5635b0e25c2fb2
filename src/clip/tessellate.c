/* Tessellation by ear clipping.
 *
 * G. H. Meisters, "Polygons have ears", American Mathematical Monthly 82(6), 1975.
 *
 * An ear is a convex corner whose triangle holds no other part of the outline. Every simple polygon
 * has one, and cutting it off leaves a simple polygon. A cut changes only the corners on either
 * side of it, so only those are tried again. */
#include "clip/kd_tree.h"

#include <math.h>
#include <outcode/clip.h>
#include <stdlib.h>

enum { STACK_CORNERS = 64 };

/* A polygon that is wound over itself has no right answer, and a thorough search for one would take
 * n squared steps. Simple polygons stay well within these allowances. */
enum { SEARCHES_ROUND = 8, VISITS_A_CORNER = 512, VISITS_A_CORNER_AND_ROOT = 6 };

typedef struct corner {
    oc_point2 point;
    int previous, next;
    int next_in_queue;
    bool queued, removed;
} corner;

typedef struct ear_clipper {
    corner *corners;
    oc_kd_node *tree;
    int count, remaining;
    int queue_head, queue_tail; /* the corners to try; -1 if there are none */
    int last_neighbour;         /* a corner that is still there */
    int searches_left;
    double visits_left; /* to nodes of the tree */
    int *output;
} ear_clipper;

static void enqueue(ear_clipper *clipper, int index) {
    corner *added = &clipper->corners[index];
    if (added->queued) return;
    added->queued = true;
    added->next_in_queue = -1;
    if (clipper->queue_head < 0)
        clipper->queue_head = index;
    else
        clipper->corners[clipper->queue_tail].next_in_queue = index;
    clipper->queue_tail = index;
}

static int dequeue(ear_clipper *clipper) {
    int index = clipper->queue_head;
    clipper->queue_head = clipper->corners[index].next_in_queue;
    clipper->corners[index].queued = false;
    return index;
}

/* The triangle at a corner. Its side from [2] to [0] is the diagonal that would cut it off. */
typedef struct candidate {
    const corner *corners;
    int tip;
    oc_point2 points[3];
} candidate;

static candidate candidate_at(const corner *corners, int tip) {
    const corner *at = &corners[tip];
    return (candidate){
        corners, tip, {corners[at->previous].point, at->point, corners[at->next].point}};
}

static double side_of(const candidate *ear, int side, oc_point2 point) {
    return oc_turn(ear->points[side], ear->points[(side + 1) % 3], point);
}

/* Whether an edge that starts in the triangle, or on its sides, passes through its inside. */
static bool edge_intrudes(const candidate *ear, oc_point2 from, oc_point2 to) {
    for (int side = 0; side < 3; side++)
        if (side_of(ear, side, from) == 0 && side_of(ear, side, to) <= 0) return false;
    return true;
}

/* Whether a corner in the triangle, or on its sides, spoils the ear. One that only touches it from
 * outside does not: the two sides of a keyhole's slit do that. */
static bool blocks_ear(const void *user, int index) {
    const candidate *ear = user;
    const corner *tip = &ear->corners[ear->tip];
    const corner *other = &ear->corners[index];
    if (other->removed || index == ear->tip || index == tip->previous || index == tip->next)
        return false;

    bool within_diagonal = side_of(ear, 0, other->point) > 0 && side_of(ear, 1, other->point) > 0;
    return within_diagonal ||
           edge_intrudes(ear, other->point, ear->corners[other->previous].point) ||
           edge_intrudes(ear, other->point, ear->corners[other->next].point);
}

/* A repeated point, or a spike with no width. */
static bool is_empty_corner(const ear_clipper *clipper, int tip) {
    candidate ear = candidate_at(clipper->corners, tip);
    return side_of(&ear, 0, ear.points[2]) == 0 &&
           oc_advance(ear.points[0], ear.points[1], ear.points[2]) <= 0;
}

static bool is_convex_corner(const ear_clipper *clipper, int tip) {
    candidate ear = candidate_at(clipper->corners, tip);
    return side_of(&ear, 0, ear.points[2]) > 0;
}

static bool is_ear(ear_clipper *clipper, int tip) {
    if (!is_convex_corner(clipper, tip)) return false;
    if (clipper->visits_left <= 0) return true;

    candidate ear = candidate_at(clipper->corners, tip);
    oc_kd_query query = {{ear.points[0], ear.points[1], ear.points[2]}, blocks_ear, &ear};
    bool blocked = oc_kd_find(clipper->tree, clipper->count, &query);
    clipper->visits_left -= (double)query.visits;
    return !blocked;
}

static void cut_corner(ear_clipper *clipper, int index) {
    corner *tip = &clipper->corners[index];
    *clipper->output++ = tip->previous;
    *clipper->output++ = index;
    *clipper->output++ = tip->next;

    tip->removed = true;
    clipper->corners[tip->previous].next = tip->next;
    clipper->corners[tip->next].previous = tip->previous;
    clipper->remaining--;
    clipper->last_neighbour = tip->next;
    enqueue(clipper, tip->previous);
    enqueue(clipper, tip->next);
}

/* Empty corners go as soon as they appear, since they hide which way their neighbours turn. */
static void cut_with_empty_neighbours(ear_clipper *clipper, int index) {
    while (clipper->remaining > 2) {
        cut_corner(clipper, index);
        const corner *gone = &clipper->corners[index];
        if (is_empty_corner(clipper, gone->next))
            index = gone->next;
        else if (is_empty_corner(clipper, gone->previous))
            index = gone->previous;
        else
            return;
    }
}

/* With the queue empty, look all the way round. A polygon that crosses itself may have no ear, and
 * then a convex corner is the least bad one to cut. */
static int last_resort(ear_clipper *clipper) {
    int choice = clipper->last_neighbour;
    if (clipper->searches_left == 0) return choice;
    clipper->searches_left--;

    int index = choice;
    for (int i = 0; i < clipper->remaining; i++) {
        if (is_ear(clipper, index)) return index;
        if (is_convex_corner(clipper, index)) choice = index;
        index = clipper->corners[index].next;
    }
    return choice;
}

static void clip_ears(ear_clipper *clipper) {
    for (int i = 0; i < clipper->count; i++) enqueue(clipper, i);
    for (int i = 0; i < clipper->count; i++)
        if (!clipper->corners[i].removed && is_empty_corner(clipper, i))
            cut_with_empty_neighbours(clipper, i);

    while (clipper->remaining > 2) {
        if (clipper->queue_head < 0) {
            cut_with_empty_neighbours(clipper, last_resort(clipper));
            continue;
        }
        int index = dequeue(clipper);
        if (!clipper->corners[index].removed && is_ear(clipper, index))
            cut_with_empty_neighbours(clipper, index);
    }
}

static void tessellate_concave(const oc_outline *outline, corner *corners, oc_kd_node *tree,
                               int *triangles) {
    int count = outline->count;
    for (int i = 0; i < count; i++) {
        oc_point2 point = oc_outline_corner(outline, i);
        corners[i] = (corner){point, i > 0 ? i - 1 : count - 1, i + 1 < count ? i + 1 : 0};
        tree[i] = (oc_kd_node){point, i};
    }
    oc_kd_build(tree, count);
    double visits = VISITS_A_CORNER + VISITS_A_CORNER_AND_ROOT * sqrt(count);
    clip_ears(&(ear_clipper){.corners = corners,
                             .tree = tree,
                             .count = count,
                             .remaining = count,
                             .queue_head = -1,
                             .searches_left = SEARCHES_ROUND,
                             .visits_left = visits * count,
                             .output = triangles});
}

static bool is_finite(const oc_outline *outline) {
    for (int i = 0; i < outline->count; i++) {
        oc_point2 point = oc_outline_corner(outline, i);
        if (!isfinite(point.x) || !isfinite(point.y)) return false;
    }
    return true;
}

static void make_fan(int count, int *triangles) {
    for (int i = 2; i < count; i++) {
        *triangles++ = 0;
        *triangles++ = i - 1;
        *triangles++ = i;
    }
}

oc_status oc_tessellate(const double *points, int dimensions, int count, int *triangles) {
    if (!points || !triangles || dimensions < 2 || dimensions > 4 || count < 3)
        return OC_ERROR_ARGUMENT;

    oc_outline outline = oc_outline_of(points, dimensions, count);
    if (count == 3 || oc_outline_is_convex(&outline, false) || !is_finite(&outline)) {
        make_fan(count, triangles);
        return OC_OK;
    }
    if (count <= STACK_CORNERS) {
        corner corners[STACK_CORNERS];
        oc_kd_node tree[STACK_CORNERS];
        tessellate_concave(&outline, corners, tree, triangles);
        return OC_OK;
    }

    corner *corners = calloc((size_t)count, sizeof *corners);
    oc_kd_node *tree = calloc((size_t)count, sizeof *tree);
    oc_status status = corners && tree ? OC_OK : OC_ERROR_MEMORY;
    if (status == OC_OK) tessellate_concave(&outline, corners, tree, triangles);
    free(corners);
    free(tree);
    return status;
}
