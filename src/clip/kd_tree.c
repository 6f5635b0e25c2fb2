/* A 2D tree, kept in an array: the root is in the middle, with a subtree on either side.
 *
 * J. L. Bentley, "Multidimensional binary search trees used for associative searching",
 * Communications of the ACM 18(9), 1975. */
#include "clip/kd_tree.h"

#include <stdlib.h>

/* So few nodes are quicker to try one by one than to sort. */
enum { LEAF_SIZE = 16 };

static int compare(double a, double b) {
    return (a > b) - (a < b);
}

/* Ties go by index, so that the tree does not depend on the C library's sort. */
static int by_x(const void *first, const void *second) {
    const oc_kd_node *a = first, *b = second;
    int order = compare(a->point.x, b->point.x);
    return order ? order : a->index - b->index;
}

static int by_y(const void *first, const void *second) {
    const oc_kd_node *a = first, *b = second;
    int order = compare(a->point.y, b->point.y);
    return order ? order : a->index - b->index;
}

static void stretch(oc_point2 *low, oc_point2 *high, oc_point2 point) {
    if (point.x < low->x) low->x = point.x;
    if (point.y < low->y) low->y = point.y;
    if (point.x > high->x) high->x = point.x;
    if (point.y > high->y) high->y = point.y;
}

void oc_kd_build(oc_kd_node *nodes, int count) {
    oc_point2 low = nodes[0].point, high = nodes[0].point;
    for (int i = 1; i < count; i++) stretch(&low, &high, nodes[i].point);

    int middle = count / 2;
    if (count > LEAF_SIZE) {
        qsort(nodes, (size_t)count, sizeof *nodes, high.x - low.x > high.y - low.y ? by_x : by_y);
        oc_kd_build(nodes, middle);
        oc_kd_build(nodes + middle + 1, count - middle - 1);
    }
    nodes[middle].low = low;
    nodes[middle].high = high;
}

typedef struct search {
    oc_kd_query *query;
    oc_point2 low, high; /* the bounds of the triangle */
} search;

static inline bool meets_box(const search *area, oc_point2 low, oc_point2 high) {
    if (area->high.x < low.x || area->low.x > high.x) return false;
    if (area->high.y < low.y || area->low.y > high.y) return false;

    const oc_point2 *triangle = area->query->triangle;
    for (int side = 0; side < 3; side++) {
        oc_point2 from = triangle[side], to = triangle[(side + 1) % 3];
        oc_point2 innermost = {to.y > from.y ? low.x : high.x, to.x > from.x ? high.y : low.y};
        if (oc_turn(from, to, innermost) < 0) return false;
    }
    return true;
}

static inline bool node_matches(const search *area, const oc_kd_node *node) {
    oc_kd_query *query = area->query;
    query->visits++;
    return meets_box(area, node->point, node->point) && query->matches(query->user, node->index);
}

static bool find(const search *area, const oc_kd_node *nodes, int count) {
    int middle = count / 2;
    if (!meets_box(area, nodes[middle].low, nodes[middle].high)) return false;
    if (count > LEAF_SIZE)
        return node_matches(area, &nodes[middle]) || find(area, nodes, middle) ||
               find(area, nodes + middle + 1, count - middle - 1);

    for (int i = 0; i < count; i++)
        if (node_matches(area, &nodes[i])) return true;
    return false;
}

bool oc_kd_find(const oc_kd_node *nodes, int count, oc_kd_query *query) {
    search area = {query, query->triangle[0], query->triangle[0]};
    stretch(&area.low, &area.high, query->triangle[1]);
    stretch(&area.low, &area.high, query->triangle[2]);
    return find(&area, nodes, count);
}
