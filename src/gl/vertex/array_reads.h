/* Reading vertex arrays. Buffer objects are never read past their ends. */
#ifndef GL_ARRAY_READS_H
#define GL_ARRAY_READS_H

#include "gl/vertex/vertex.h"

#define ALWAYS_INLINE static inline __attribute__((always_inline))

static inline size_t array_stride(const gl_array *array) {
    return array->stride ? array->stride : array->size * array->type->size;
}

/* The `size` bytes that `pointer` names, in client memory or in a buffer; or NULL. */
static inline const uint8_t *locate(const gl_buffer *buffer, const void *pointer, size_t size) {
    if (!buffer) return pointer;
    size_t offset = (uintptr_t)pointer;
    bool inside = buffer->data && offset <= buffer->size && size <= buffer->size - offset;
    return inside ? buffer->data + offset : NULL;
}

/* The address of element 0, or NULL if elements up to `last` are not all there to be read. */
static inline const uint8_t *array_start(const gl_array *array, uint32_t last) {
    size_t size = last * array_stride(array) + array->size * array->type->size;
    return locate(array->buffer, array->pointer, size);
}

ALWAYS_INLINE float read_component(const gl_array *array, GLenum type, const uint8_t *element,
                                   int index) {
    if (index >= array->size) return index == 3;
    double number = read_number(type, element, index);
    if (type == GL_FLOAT || !array->normalized) return number;
    if (type == GL_UNSIGNED_BYTE) return (float)number / UINT8_MAX; /* the same, but quicker */
    return normalized(number, array->type->kind, 8 * array->type->size);
}

ALWAYS_INLINE oc_vec4 read_vector(const gl_array *array, GLenum type, const uint8_t *element) {
    return (oc_vec4){
        read_component(array, type, element, 0), read_component(array, type, element, 1),
        read_component(array, type, element, 2), read_component(array, type, element, 3)};
}

/* A constant type lets the compiler make straight code of the common ones. */
ALWAYS_INLINE oc_vec4 read_element(const gl_array *array, const uint8_t *element) {
    switch (array->type->name) {
    case GL_FLOAT: return read_vector(array, GL_FLOAT, element);
    case GL_UNSIGNED_BYTE: return read_vector(array, GL_UNSIGNED_BYTE, element);
    default: return read_vector(array, array->type->name, element);
    }
}

#endif
