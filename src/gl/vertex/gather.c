/* The vertices that an array draw names, as geometry for the pipeline. */
#include "gl/context.h"
#include "gl/vertex/array_reads.h"

/* The vertices to read: `count` in a row from `first`, or those that `picks` lists. */
typedef struct selection {
    uint32_t first, last, count;
    const uint32_t *picks;
} selection;

static void widen_indices(const uint8_t *from, GLenum type, size_t count, uint32_t *to) {
    if (type == GL_UNSIGNED_INT) {
        memcpy(to, from, count * sizeof *to);
    } else if (type == GL_UNSIGNED_BYTE) {
        for (size_t i = 0; i < count; i++) to[i] = from[i];
    } else {
        for (size_t i = 0; i < count; i++) {
            uint16_t index;
            memcpy(&index, from + i * sizeof index, sizeof index);
            to[i] = index;
        }
    }
}

static bool select_indexed(gl_context *gl, const gl_elements *elements, selection *vertices,
                           oc_geometry *geometry) {
    size_t count = elements->count;
    const uint8_t *given = locate(gl->arrays.element_buffer, elements->indices,
                                  count * gl_find_type(elements->type)->size);
    if (!given) return false;
    uint32_t *indices = gl_reserve(&gl->index_scratch, count * sizeof *indices);
    if (!enough_memory(gl, indices)) return false;
    widen_indices(given, elements->type, count, indices);

    uint32_t first = UINT32_MAX;
    uint32_t last = 0;
    for (size_t i = 0; i < count; i++) {
        first = indices[i] < first ? indices[i] : first;
        last = indices[i] > last ? indices[i] : last;
    }
    if (last - first >= count) {
        /* Few vertices out of many: copying each is less work than copying the range. */
        *vertices = (selection){first, last, count, indices};
        return true;
    }
    if (first > 0)
        for (size_t i = 0; i < count; i++) indices[i] -= first;
    *vertices = (selection){first, last, last - first + 1, NULL};
    geometry->indices = indices;
    geometry->index_count = count;
    return true;
}

static bool usable_in_place(const gl_array *array, const uint8_t *start,
                            const selection *vertices) {
    return !vertices->picks && array->type->name == GL_FLOAT &&
           ((uintptr_t)start | array_stride(array)) % sizeof(float) == 0;
}

static const uint8_t *element_at(const gl_array *array, const uint8_t *start,
                                 const selection *vertices, uint32_t n) {
    return start +
           (vertices->picks ? vertices->picks[n] : vertices->first + n) * array_stride(array);
}

static void convert_array(const gl_array *array, const uint8_t *start, const selection *vertices,
                          oc_vec4 *restrict to) {
    for (uint32_t n = 0; n < vertices->count; n++)
        store_vec4(&to[n], read_element(array, element_at(array, start, vertices, n)));
}

bool gl_gather(gl_context *gl, const gl_elements *elements, unsigned attributes,
               oc_geometry *geometry) {
    *geometry = (oc_geometry){.topology = gl_topology(elements->mode)};
    uint32_t first = elements->first;
    selection vertices = {first, first + elements->count - 1, elements->count, NULL};
    if (elements->type && !select_indexed(gl, elements, &vertices, geometry)) return false;
    geometry->vertex_count = vertices.count;

    const uint8_t *starts[ATTRIBUTE_COUNT];
    size_t converted = 0;
    FOR_EACH_BIT (attribute, attributes) {
        const gl_array *array = &gl->arrays.of[attribute];
        starts[attribute] = array_start(array, vertices.last);
        if (!starts[attribute]) return false;
        if (!usable_in_place(array, starts[attribute], &vertices)) converted += vertices.count;
    }
    oc_vec4 *room = gl_reserve(&gl->vertex_scratch, converted * sizeof *room);
    if (!enough_memory(gl, room)) return false;

    FOR_EACH_BIT (attribute, attributes) {
        const gl_array *array = &gl->arrays.of[attribute];
        const uint8_t *start = starts[attribute];
        if (usable_in_place(array, start, &vertices)) {
            const void *data = element_at(array, start, &vertices, 0);
            geometry->arrays[attribute] = (oc_array){data, array->size, array_stride(array)};
            continue;
        }
        if (attribute == EDGE_FLAG) {
            uint8_t *flags = (uint8_t *)room;
            for (uint32_t n = 0; n < vertices.count; n++)
                flags[n] = *element_at(array, start, &vertices, n);
            geometry->edge_flags = flags;
        } else {
            convert_array(array, start, &vertices, room);
            geometry->arrays[attribute] = (oc_array){&room->x, array->size, sizeof *room};
        }
        room += vertices.count;
    }
    return true;
}
