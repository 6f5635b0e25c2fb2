/* Scanline polygon fill with an active edge table.
 *
 * C. Wylie, G. Romney, D. Evans and A. Erdahl, "Half-tone perspective drawings by computer", AFIPS
 * Fall Joint Computer Conference, 1967.
 *
 * The edge table lists the edges by the row where they begin. The active ones are those that cross
 * the current row, sorted by x. Walking along them counts how often the outline winds round each
 * stretch of the row, and the fill rule says which counts are inside. From one row to the next an
 * edge's x changes by a constant, which is kept as an exact fraction. */
#include "scan/log.h"

#include <limits.h>
#include <stdbool.h>
#include <stdlib.h>

enum { STACK_EDGES = 16, HALF_PIXEL = OC_SUBPIXELS / 2 };

/* whole - shortfall / denominator, with 0 <= shortfall < denominator: `whole` is rounded up. */
typedef struct fraction {
    int64_t whole, shortfall;
} fraction;

typedef struct edge {
    int index;
    int direction;      /* 1 if it runs down, -1 if up */
    int y_begin, y_end; /* the rows whose centres it crosses */
    fraction x, slope; /* x is in pixels, less a half: x.whole is the first centre not left of it */
    int64_t denominator;
} edge;

/* edges[0 .. active) cross the current row, and edges[waiting .. count) begin above it. */
typedef struct edge_table {
    edge *edges;
    int active, waiting, count;
    oc_scan_log *log;
} edge_table;

static fraction divide(int64_t numerator, int64_t denominator) {
    int64_t whole = numerator / denominator + (numerator % denominator > 0);
    return (fraction){whole, whole * denominator - numerator};
}

static int first_row_from(int64_t y) {
    return (int)divide(y - HALF_PIXEL, OC_SUBPIXELS).whole;
}

/* Leaves out edges that cross no row's centre, as horizontal ones never do. */
static void add_edge(edge_table *table, int index, oc_scan_point from, oc_scan_point to,
                     int y_begin, int y_end) {
    oc_scan_point low = from.y < to.y ? from : to;
    oc_scan_point high = from.y < to.y ? to : from;
    edge added = {index, from.y < to.y ? -1 : 1, first_row_from(low.y), first_row_from(high.y)};
    if (added.y_begin < y_begin) added.y_begin = y_begin;
    if (added.y_begin >= added.y_end || added.y_begin >= y_end) return;

    /* Differences are at most 2^31, so the sum of the two products is under 2^63. */
    int64_t dx = (int64_t)high.x - low.x;
    int64_t dy = (int64_t)high.y - low.y;
    int64_t climb = (int64_t)added.y_begin * OC_SUBPIXELS + HALF_PIXEL - low.y;
    added.denominator = dy * OC_SUBPIXELS;
    added.x = divide(((int64_t)low.x - HALF_PIXEL) * dy + climb * dx, added.denominator);
    added.slope = divide(dx * OC_SUBPIXELS, added.denominator);
    table->edges[table->count++] = added;
}

static double exact_x(const edge *crossing) {
    return (double)crossing->x.whole + 0.5 -
           (double)crossing->x.shortfall / (double)crossing->denominator;
}

static int by_row_then_x(const void *first, const void *second) {
    const edge *a = first, *b = second;
    if (a->y_begin != b->y_begin) return a->y_begin < b->y_begin ? -1 : 1;
    if (a->x.whole != b->x.whole) return a->x.whole < b->x.whole ? -1 : 1;
    return a->index - b->index;
}

static void build_table(edge_table *table, const oc_scan_polygon *polygon, int y_begin, int y_end) {
    int first = 0;
    for (int contour = 0; contour < polygon->contour_count; contour++) {
        int end = first + polygon->contour_sizes[contour];
        for (int i = first; i < end; i++) {
            int next = i + 1 < end ? i + 1 : first;
            add_edge(table, i, polygon->points[i], polygon->points[next], y_begin, y_end);
        }
        first = end;
    }
    qsort(table->edges, (size_t)table->count, sizeof *table->edges, by_row_then_x);
}

static void drop_finished_edges(edge_table *table, int y) {
    int kept = 0;
    for (int i = 0; i < table->active; i++) {
        const edge *old = &table->edges[i];
        if (old->y_end > y)
            table->edges[kept++] = *old;
        else
            OC_LOG_SCAN(table->log, .event = OC_SCAN_EDGE_DROPPED, .y = y, .edge = old->index);
    }
    table->active = kept;
}

static void activate_new_edges(edge_table *table, int y) {
    while (table->waiting < table->count && table->edges[table->waiting].y_begin == y) {
        const edge *fresh = &table->edges[table->waiting++];
        OC_LOG_SCAN(table->log, .event = OC_SCAN_EDGE_ADDED, .y = y, .edge = fresh->index);
        table->edges[table->active++] = *fresh;
    }
}

/* The order of edges between the same two centres changes no pixel, but a log should show it. */
static bool is_right_of(const edge *a, const edge *b) {
    return a->x.whole != b->x.whole ? a->x.whole > b->x.whole : exact_x(a) > exact_x(b);
}

/* An insertion sort: the order seldom changes from one row to the next. */
static void sort_active_edges(edge_table *table) {
    edge *edges = table->edges;
    for (int i = 1; i < table->active; i++) {
        edge moved = edges[i];
        int place = i;
        for (; place > 0 && is_right_of(&edges[place - 1], &moved); place--)
            edges[place] = edges[place - 1];
        edges[place] = moved;
    }
}

static bool is_inside(oc_fill_rule rule, int winding) {
    return rule == OC_NON_ZERO ? winding != 0 : winding % 2 != 0;
}

static void fill_row(const edge_table *table, int y, oc_fill_rule rule, oc_span_function *span,
                     void *user) {
    int winding = 0;
    int x_begin = 0;
    for (int i = 0; i < table->active; i++) {
        const edge *crossing = &table->edges[i];
        int x = (int)crossing->x.whole;
        bool was_inside = is_inside(rule, winding);
        winding += crossing->direction;
        OC_LOG_SCAN(table->log, .event = OC_SCAN_CROSSING, .x = x, .y = y, .edge = crossing->index,
                    .winding = winding, .exact = exact_x(crossing));

        if (!was_inside) {
            x_begin = x;
        } else if (!is_inside(rule, winding) && x > x_begin) {
            span(user, y, x_begin, x);
            OC_LOG_SCAN(table->log, .event = OC_SCAN_SPAN, .x = x_begin, .y = y, .x_end = x);
        }
    }
}

static void step_active_edges(edge_table *table) {
    for (int i = 0; i < table->active; i++) {
        edge *active = &table->edges[i];
        active->x.whole += active->slope.whole;
        active->x.shortfall += active->slope.shortfall;
        if (active->x.shortfall >= active->denominator) {
            active->x.shortfall -= active->denominator;
            active->x.whole--;
        }
    }
}

static void fill_rows(edge_table *table, int y_end, oc_fill_rule rule, oc_span_function *span,
                      void *user) {
    for (int y = table->edges[0].y_begin; y < y_end; y++) {
        OC_LOG_SCAN(table->log, .event = OC_SCAN_ROW, .y = y);
        drop_finished_edges(table, y);
        activate_new_edges(table, y);
        if (table->active == 0 && table->waiting == table->count) return;
        sort_active_edges(table);
        fill_row(table, y, rule, span, user);
        step_active_edges(table);
    }
}

static bool is_in_range(int32_t coordinate) {
    return coordinate >= -OC_MAX_SCAN_COORDINATE && coordinate <= OC_MAX_SCAN_COORDINATE;
}

static oc_status check_polygon(const oc_scan_polygon *polygon, int *point_count) {
    if (!polygon || polygon->contour_count < 0) return OC_ERROR_ARGUMENT;
    if (polygon->rule != OC_EVEN_ODD && polygon->rule != OC_NON_ZERO) return OC_ERROR_ARGUMENT;
    if (polygon->contour_count > 0 && (!polygon->points || !polygon->contour_sizes))
        return OC_ERROR_ARGUMENT;

    int count = 0;
    for (int contour = 0; contour < polygon->contour_count; contour++) {
        if (polygon->contour_sizes[contour] < 0) return OC_ERROR_ARGUMENT;
        if (polygon->contour_sizes[contour] > INT_MAX - count) return OC_ERROR_LIMIT;
        count += polygon->contour_sizes[contour];
    }
    for (int i = 0; i < count; i++)
        if (!is_in_range(polygon->points[i].x) || !is_in_range(polygon->points[i].y))
            return OC_ERROR_LIMIT;
    *point_count = count;
    return OC_OK;
}

oc_status oc_scan_fill(const oc_scan_polygon *polygon, int y_begin, int y_end,
                       oc_span_function *span, void *user, oc_scan_log *log) {
    int point_count = 0;
    oc_status status = span ? check_polygon(polygon, &point_count) : OC_ERROR_ARGUMENT;
    if (status != OC_OK) return status;

    edge few[STACK_EDGES];
    edge *edges = point_count <= STACK_EDGES ? few : calloc((size_t)point_count, sizeof *edges);
    if (!edges) return OC_ERROR_MEMORY;

    edge_table table = {.edges = edges, .log = log};
    build_table(&table, polygon, y_begin, y_end);
    if (table.count > 0) fill_rows(&table, y_end, polygon->rule, span, user);
    if (edges != few) free(edges);
    return OC_OK;
}
