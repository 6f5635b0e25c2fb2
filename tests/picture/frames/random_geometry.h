/* Made-up geometry, round the origin and mostly within 1.5 of it. */
#ifndef TESTS_PICTURE_FRAMES_RANDOM_GEOMETRY_H
#define TESTS_PICTURE_FRAMES_RANDOM_GEOMETRY_H

#include "choices.h"

#include <outcode/mesh.h>

typedef struct geometry_data {
    oc_geometry geometry;
    void *blocks[OC_ATTRIBUTE_COUNT + 2];
    int block_count;
} geometry_data;

/* Positions are multiplied by `scale`. Each array is a block of its exact size, so that ASan sees
 * any read outside it. False if out of memory. Free it either way. */
bool geometry_data_fill(choices *from, float scale, geometry_data *data);
void geometry_data_free(geometry_data *data);

#endif
