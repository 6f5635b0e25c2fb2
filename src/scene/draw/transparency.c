/* The painter's algorithm for transparent surfaces: their triangles, across all models and
 * materials, are sorted by the depth of their centres and drawn from back to front. */
#include "scene/draw/painting.h"

#include <string.h>

enum { RUN_LIMIT = 4096 /* triangles a draw */, MAX_VERTEX_FLOATS = 4 * OC_ATTRIBUTE_COUNT };

/* A float's bits sort as it does, once those of negative numbers are turned over. */
static uint32_t sort_key(float value) {
    uint32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits >> 31 ? ~bits : bits | 1U << 31;
}

static bool list_triangles(renderer *self, const shot *seen, const piece_set *set, size_t number) {
    const piece *item = &set->pieces.items[number];
    size_t count = 0;
    const uint32_t *indices = piece_indices(set, item, &count);
    if (!LIST_RESERVE(self->triangles, count / 3)) return false;

    const float *positions = item->batch->geometry.arrays[OC_POSITION].data;
    oc_mat4 to_clip =
        oc_multiply(seen->projection, affine_matrix(&seen->to_eye, &item->owner->to_world));
    const float *m = to_clip.m;
    for (size_t first = 0; first + 3 <= count; first += 3) {
        float z = 0, w = 0;
        for (int corner = 0; corner < 3; corner++) {
            const float *p = positions + 3 * (size_t)indices[first + corner];
            z += m[2] * p[0] + m[6] * p[1] + m[10] * p[2] + m[14];
            w += m[3] * p[0] + m[7] * p[1] + m[11] * p[2] + m[15];
        }
        float nearness = w > 0 ? -z / w : INFINITY;
        self->triangles.items[self->triangles.count++] =
            (sorted_triangle){sort_key(nearness), (uint32_t)number, (uint32_t)first};
    }
    return true;
}

/* A radix sort, a byte at a time. It is stable, so coincident layers keep their order. */
static void sort_triangles(sorted_triangle *triangles, sorted_triangle *spare, size_t count) {
    for (int shift = 0; shift < 32; shift += 8) {
        size_t starts[257] = {0};
        for (size_t i = 0; i < count; i++) starts[(triangles[i].key >> shift & 0xffU) + 1]++;
        for (int digit = 0; digit < 256; digit++) starts[digit + 1] += starts[digit];
        for (size_t i = 0; i < count; i++)
            spare[starts[triangles[i].key >> shift & 0xffU]++] = triangles[i];
        sorted_triangle *sorted = spare;
        spare = triangles;
        triangles = sorted;
    }
}

/* Copies out the vertices of some triangles of one piece, so that a short run of a big mesh is as
 * cheap as it is short. */
static oc_geometry gather_run(renderer *self, const piece_set *set, const sorted_triangle *run,
                              size_t count) {
    const piece *item = &set->pieces.items[run->piece];
    size_t index_count = 0;
    const uint32_t *indices = piece_indices(set, item, &index_count);
    oc_geometry geometry = {OC_TRIANGLES, .vertex_count = 3 * count};
    float *out = self->vertices.items;
    for (int attribute = 0; attribute < OC_ATTRIBUTE_COUNT; attribute++) {
        oc_array source = item->batch->geometry.arrays[attribute];
        if (!source.data) continue;
        int size = source.size;
        geometry.arrays[attribute] = (oc_array){out, size};
        for (size_t i = 0; i < 3 * count; i++) {
            size_t vertex = indices[run[i / 3].first_index + i % 3];
            for (int k = 0; k < size; k++) *out++ = source.data[vertex * size + k];
        }
    }
    return geometry;
}

void paint_sorted(renderer *self, coat layer, const piece_set *set) {
    bool listed = true;
    self->triangles.count = 0;
    for (size_t i = 0; i < set->pieces.count && listed; i++)
        if (opacity_of(&set->pieces.items[i]) == BLENDED)
            listed = list_triangles(self, layer.seen, set, i);
    size_t count = self->triangles.count;
    if (listed && count == 0) return;
    if (!listed || !LIST_RESERVE(self->triangles, count) ||
        !LIST_RESERVE(self->vertices, (size_t)3 * RUN_LIMIT * MAX_VERTEX_FLOATS)) {
        note_status(self, OC_ERROR_MEMORY);
        return;
    }

    sorted_triangle *triangles = self->triangles.items;
    sort_triangles(triangles, triangles + count, count);
    for (size_t first = 0, end = 0; first < count; first = end) {
        uint32_t number = triangles[first].piece;
        while (end < count && end - first < RUN_LIMIT && triangles[end].piece == number) end++;
        oc_geometry run = gather_run(self, set, triangles + first, end - first);
        paint_piece(self, &layer, &set->pieces.items[number], &run);
    }
}
