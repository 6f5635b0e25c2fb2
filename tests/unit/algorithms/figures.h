/* Points, regions and polygons for the tests of the algorithms. */
#ifndef TESTS_ALGORITHMS_FIGURES_H
#define TESTS_ALGORITHMS_FIGURES_H

#include "support/seeded.h"
#include "support/unit.h"

#include <math.h>
#include <outcode/clip.h>
#include <string.h>

static inline oc_clip_vertex vertex_2d(double x, double y) {
    return (oc_clip_vertex){.position = {x, y, 0, 1}};
}

static inline void assert_near(double value, double expected, double tolerance) {
    if (!(fabs(value - expected) <= tolerance)) fail_msg("%.17g is not %.17g", value, expected);
}

static inline void assert_at(const oc_clip_vertex *vertex, double x, double y) {
    assert_near(vertex->position[0], x, 0);
    assert_near(vertex->position[1], y, 0);
}

static inline oc_clip_vertex grid_vertex_4d(seeded *random, int reach) {
    oc_clip_vertex vertex = {0};
    for (int i = 0; i < 4; i++) vertex.position[i] = seeded_int(random, -reach, reach);
    return vertex;
}

/* The frustum, and planes with small whole coefficients. */
static inline oc_clip_region frustum_with_planes(seeded *random, int count) {
    oc_clip_region region = oc_region_frustum();
    for (int n = 0; n < count; n++) {
        double *plane = region.planes[region.count++];
        for (int i = 0; i < 3; i++) plane[i] = seeded_int(random, -3, 3);
        plane[3] = seeded_int(random, 0, 4);
    }
    return region;
}

/* A shape made of the squares of a grid, with its counter-clockwise outline. */
enum { GRID = 12, MAX_OUTLINE = 2 * GRID * GRID + 2 };

typedef struct polyomino {
    bool filled[GRID][GRID]; /* [y][x] */
    double outline[MAX_OUTLINE][2];
    int corner_count, area;
} polyomino;

/* Adds the square beyond one edge of the outline, if it is free. */
static inline void glue_square(polyomino *shape, int edge) {
    const double *from = shape->outline[edge];
    const double *to = shape->outline[(edge + 1) % shape->corner_count];
    double out_x = to[1] - from[1], out_y = from[0] - to[0];
    int x = (int)floor((from[0] + to[0] + out_x) / 2);
    int y = (int)floor((from[1] + to[1] + out_y) / 2);
    if (x < 0 || y < 0 || x >= GRID || y >= GRID || shape->filled[y][x]) return;

    double added[2][2] = {{from[0] + out_x, from[1] + out_y}, {to[0] + out_x, to[1] + out_y}};
    memmove(shape->outline + edge + 3, shape->outline + edge + 1,
            (size_t)(shape->corner_count - edge - 1) * sizeof *shape->outline);
    memcpy(shape->outline + edge + 1, added, sizeof added);
    shape->corner_count += 2;
    shape->filled[y][x] = true;
    shape->area++;
}

/* Each square is glued on along one edge alone, so the outline never crosses itself, but is full of
 * slits, keyholes and corners that touch. Some corners on straight stretches are then left out. */
static inline polyomino random_polyomino(seeded *random) {
    polyomino shape = {.outline = {{5, 5}, {6, 5}, {6, 6}, {5, 6}}, .corner_count = 4, .area = 1};
    shape.filled[5][5] = true;
    for (int tries = seeded_int(random, 1, 300); tries > 0; tries--)
        glue_square(&shape, seeded_int(random, 0, shape.corner_count - 1));

    int rarity = seeded_int(random, 1, 3), kept = 1;
    for (int i = 1; i < shape.corner_count; i++) {
        const double *a = shape.outline[kept - 1], *b = shape.outline[i];
        const double *c = shape.outline[(i + 1) % shape.corner_count];
        bool straight = (b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1]) > 0;
        if (!straight || !seeded_one_in(random, rarity))
            memmove(shape.outline[kept++], b, sizeof *shape.outline);
    }
    shape.corner_count = kept;
    return shape;
}

#endif
