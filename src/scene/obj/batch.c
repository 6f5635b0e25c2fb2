#include "scene/obj/batch.h"

#include "scene/box3d.h"
#include <outcode/clip.h>
#include <stdlib.h>

enum { CACHE_BITS = 15 };

struct batch_builder {
    const obj_loader *loader;
    LIST(obj_corner) vertices; /* the distinct corners */
    LIST(uint32_t) indices;
    LIST(uint8_t) diagonals;
    bool has_diagonals;
    uint32_t unused_texcoord; /* OBJ_NO_INDEX if the material has no texture, else 0 */

    /* The face at hand. */
    LIST(vec3d) outline;
    LIST(int) triangles;

    /* The vertex last made for each hash of a corner. A collision only repeats a vertex, so there
     * is no probing, and no input can make it slow. */
    uint32_t cache[1 << CACHE_BITS];
};

batch_builder *batch_builder_create(const obj_loader *loader) {
    batch_builder *builder = calloc(1, sizeof *builder);
    if (builder) builder->loader = loader;
    return builder;
}

void batch_builder_destroy(batch_builder *builder) {
    if (!builder) return;
    free(builder->vertices.items);
    free(builder->indices.items);
    free(builder->diagonals.items);
    free(builder->outline.items);
    free(builder->triangles.items);
    free(builder);
}

/* There must be room for one more index and vertex. */
static inline void add_corner(batch_builder *builder, const obj_corner *corner) {
    uint32_t position = corner->index[OBJ_POSITIONS], normal = corner->index[OBJ_NORMALS];
    uint32_t texcoord = corner->index[OBJ_TEXCOORDS] | builder->unused_texcoord;
    uint32_t hash = position * 0x9e3779b1U + texcoord * 0x85ebca6bU + normal * 0xc2b2ae35U;
    uint32_t *slot = &builder->cache[hash >> (32 - CACHE_BITS)];

    obj_corner *vertices = builder->vertices.items;
    uint32_t vertex = *slot;
    if (vertex >= builder->vertices.count || vertices[vertex].index[OBJ_POSITIONS] != position ||
        vertices[vertex].index[OBJ_TEXCOORDS] != texcoord ||
        vertices[vertex].index[OBJ_NORMALS] != normal) {
        vertex = *slot = (uint32_t)builder->vertices.count++;
        vertices[vertex] = (obj_corner){{position, texcoord, normal}};
    }
    builder->indices.items[builder->indices.count++] = vertex;
}

static bool add_polygon(batch_builder *builder, const obj_corner *corners, int count) {
    size_t index_count = 3 * ((size_t)count - 2);
    if (!LIST_RESERVE(builder->outline, (size_t)count) ||
        !LIST_RESERVE(builder->triangles, index_count))
        return false;
    /* From the first corner, so that survey coordinates keep their precision. */
    const vec3d *positions = builder->loader->lists.positions;
    for (int k = 0; k < count; k++)
        builder->outline.items[k] = vec3d_sub(positions[corners[k].index[OBJ_POSITIONS]],
                                              positions[corners[0].index[OBJ_POSITIONS]]);
    int *triangles = builder->triangles.items;
    if (oc_tessellate((const double *)builder->outline.items, 3, count, triangles) != OC_OK)
        return false;

    for (const int *triangle = triangles; triangle < triangles + index_count; triangle += 3) {
        uint8_t diagonals = 0;
        for (int k = 0; k < 3; k++) {
            add_corner(builder, &corners[triangle[k]]);
            int following = triangle[k] + 1 < count ? triangle[k] + 1 : 0;
            diagonals |= (triangle[(k + 1) % 3] != following) << k;
        }
        builder->diagonals.items[builder->diagonals.count++] = diagonals;
    }
    builder->has_diagonals = true;
    return true;
}

static bool add_run(batch_builder *builder, const obj_run *run) {
    /* A face of n corners becomes n - 2 triangles. */
    size_t most = run->corner_count;
    if (run->shape == OBJ_FACES) most = 3 * (most - 2 * (size_t)run->element_count);
    if (!LIST_RESERVE(builder->vertices, most) || !LIST_RESERVE(builder->indices, most) ||
        !LIST_RESERVE(builder->diagonals, most))
        return false;

    const obj_corner *next = run->corners;
    for (uint32_t e = 0; e < run->element_count; e++) {
        const obj_corner *corners = next;
        uint32_t count = run->elements[e].corner_count;
        next += count;
        if (run->elements[e].dropped) continue;
        if (count > 3) {
            if (!add_polygon(builder, corners, (int)count)) return false;
            continue;
        }
        for (uint32_t k = 0; k < count; k++) add_corner(builder, &corners[k]);
        builder->diagonals.items[builder->diagonals.count++] = 0;
    }
    return true;
}

static float *add_array(const batch_builder *builder, model_batch *batch, oc_attribute attribute,
                        int size) {
    float *data =
        pool_take(builder->loader->result->memory, builder->vertices.count * size * sizeof *data);
    batch->geometry.arrays[attribute] = (oc_array){data, size};
    return data;
}

static bool gather_positions(const batch_builder *builder, model_batch *batch) {
    float *out = add_array(builder, batch, OC_POSITION, 3);
    if (!out) return false;
    vec3d origin = vec3d_from(builder->loader->result->origin);
    const vec3d *positions = builder->loader->lists.positions;
    box3d bounds = box3d_empty();
    for (size_t v = 0; v < builder->vertices.count; v++) {
        vec3d position =
            vec3d_sub(positions[builder->vertices.items[v].index[OBJ_POSITIONS]], origin);
        box3d_add(&bounds, position);
        vec3d_to_floats(position, out + 3 * v);
    }
    vec3d_to_floats(bounds.low, batch->low);
    vec3d_to_floats(bounds.high, batch->high);
    return true;
}

/* Every corner of a face has a normal by now, but those of lines and points may not. */
static bool gather_normals(const batch_builder *builder, model_batch *batch) {
    const obj_corner *vertices = builder->vertices.items;
    size_t count = builder->vertices.count, first_given = 0;
    while (first_given < count && vertices[first_given].index[OBJ_NORMALS] == OBJ_NO_INDEX)
        first_given++;
    if (first_given == count) return true;

    oc_vec3 *out = (oc_vec3 *)add_array(builder, batch, OC_NORMAL, 3);
    if (!out) return false;
    for (size_t v = 0; v < count; v++) {
        uint32_t index = vertices[v].index[OBJ_NORMALS];
        out[v] = index == OBJ_NO_INDEX ? (oc_vec3){0, 0, 1} : builder->loader->lists.normals[index];
    }
    return true;
}

static bool gather_texcoords(const batch_builder *builder, model_batch *batch) {
    int unit_count = builder->loader->result->materials[batch->material].texture_count;
    if (unit_count == 0) return true;
    float *out = add_array(builder, batch, OC_TEXCOORD, 2);
    if (!out) return false;
    for (size_t v = 0; v < builder->vertices.count; v++) {
        uint32_t index = builder->vertices.items[v].index[OBJ_TEXCOORDS];
        for (int c = 0; c < 2; c++)
            out[2 * v + c] = index == OBJ_NO_INDEX ? 0 : builder->loader->lists.texcoords[index][c];
    }
    for (int unit = 1; unit < unit_count; unit++)
        batch->geometry.arrays[OC_TEXCOORD + unit] = batch->geometry.arrays[OC_TEXCOORD];
    return true;
}

/* A vertex colour takes the place of the material's, so the material's is multiplied in here. */
static bool gather_colors(const batch_builder *builder, model_batch *batch) {
    const obj_loader *loader = builder->loader;
    if (!loader->lists.colors) return true;
    float *out = add_array(builder, batch, OC_COLOR, 4);
    if (!out) return false;
    const float *diffuse = loader->result->materials[batch->material].terms.diffuse;
    bool tints = loader->tints[batch->material];
    for (size_t v = 0; v < builder->vertices.count; v++, out += 4) {
        oc_vec3 color = loader->lists.colors[builder->vertices.items[v].index[OBJ_POSITIONS]];
        const float given[3] = {color.x, color.y, color.z};
        for (int c = 0; c < 3; c++) {
            float value = given[c] * loader->color_scale;
            value = value < 0 ? 0 : value > 1 ? 1 : value;
            out[c] = isnan(color.x) ? diffuse[c] : tints ? value * diffuse[c] : value;
        }
        out[3] = diffuse[3];
    }
    return true;
}

/* From the file's own doubles. */
static double measure_area(const batch_builder *builder) {
    const vec3d *positions = builder->loader->lists.positions;
    const obj_corner *vertices = builder->vertices.items;
    double sum = 0;
    for (size_t i = 0; i < builder->indices.count; i += 3) {
        const uint32_t *index = builder->indices.items + i;
        sum += vec3d_length(triangle_normal(positions[vertices[index[0]].index[OBJ_POSITIONS]],
                                            positions[vertices[index[1]].index[OBJ_POSITIONS]],
                                            positions[vertices[index[2]].index[OBJ_POSITIONS]]));
    }
    return sum / 2;
}

static bool keep_indices(const batch_builder *builder, model_batch *batch) {
    pool *memory = builder->loader->result->memory;
    batch->geometry.vertex_count = builder->vertices.count;
    batch->geometry.index_count = builder->indices.count;
    batch->geometry.indices =
        pool_copy(memory, builder->indices.items, builder->indices.count * sizeof(uint32_t));
    if (builder->has_diagonals)
        batch->diagonals = pool_copy(memory, builder->diagonals.items, builder->diagonals.count);
    return batch->geometry.indices && (batch->diagonals || !builder->has_diagonals);
}

bool batch_build(batch_builder *builder, const obj_run *const *runs, size_t run_count,
                 model_batch *batch, double *area) {
    static const oc_topology topologies[OBJ_SHAPE_COUNT] = {OC_TRIANGLES, OC_LINES, OC_POINTS};
    const obj_run *first = runs[0];
    *batch = (model_batch){.geometry.topology = topologies[first->shape],
                           .part = first->part,
                           .material = first->material};
    builder->vertices.count = builder->indices.count = builder->diagonals.count = 0;
    builder->has_diagonals = false;
    bool textured = builder->loader->result->materials[batch->material].texture_count > 0;
    builder->unused_texcoord = textured ? 0 : OBJ_NO_INDEX;

    for (size_t i = 0; i < run_count; i++)
        if (!add_run(builder, runs[i])) return false;
    *area = first->shape == OBJ_FACES ? measure_area(builder) : 0;
    return keep_indices(builder, batch) && gather_positions(builder, batch) &&
           gather_normals(builder, batch) && gather_texcoords(builder, batch) &&
           gather_colors(builder, batch);
}
