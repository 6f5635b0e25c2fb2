#include "bunny.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define BUNNY_PATH "/usr/share/glmark2/models/bunny.obj"

enum { MAX_VERTICES = 1 << 16, MAX_INDICES = 1 << 18 };

static mesh_vertex vertices[MAX_VERTICES];
static uint32_t indices[MAX_INDICES];

static void add_face_normal(const uint32_t corners[3]) {
    const float *a = vertices[corners[0]].position;
    const float *b = vertices[corners[1]].position;
    const float *c = vertices[corners[2]].position;
    for (int k = 0; k < 3; k++) {
        int i = (k + 1) % 3, j = (k + 2) % 3;
        float cross = (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]);
        for (int corner = 0; corner < 3; corner++) vertices[corners[corner]].normal[k] += cross;
    }
}

static void normalize(float n[3]) {
    float length = sqrtf(n[0] * n[0] + n[1] * n[1] + n[2] * n[2]);
    for (int k = 0; k < 3 && length > 0; k++) n[k] /= length;
}

mesh_data bunny_load(void) {
    static mesh_data bunny = {vertices, indices};
    if (bunny.vertex_count) return bunny;

    FILE *file = fopen(BUNNY_PATH, "r");
    if (!file) {
        perror(BUNNY_PATH);
        exit(1);
    }
    char line[256];
    while (fgets(line, sizeof line, file) && bunny.vertex_count < MAX_VERTICES &&
           bunny.index_count + 3 <= MAX_INDICES) {
        float *position = vertices[bunny.vertex_count].position;
        uint32_t *face = indices + bunny.index_count;
        if (sscanf(line, "v %f %f %f", position, position + 1, position + 2) == 3) {
            bunny.vertex_count++;
        } else if (sscanf(line, "f %u %u %u", face, face + 1, face + 2) == 3) {
            for (int k = 0; k < 3; k++) face[k]--;
            add_face_normal(face);
            bunny.index_count += 3;
        }
    }
    fclose(file);
    for (int i = 0; i < bunny.vertex_count; i++) normalize(vertices[i].normal);
    return bunny;
}
