/* The state of vertex arrays (2.8). */
#include "gl/context.h"

#define TYPE(name) (1U << ((name)-GL_BYTE))
enum {
    REALS = TYPE(GL_FLOAT) | TYPE(GL_DOUBLE),
    COORDINATES = REALS | TYPE(GL_SHORT) | TYPE(GL_INT),
    COLORS = COORDINATES | TYPE(GL_BYTE) | TYPE(GL_UNSIGNED_BYTE) | TYPE(GL_UNSIGNED_SHORT) |
             TYPE(GL_UNSIGNED_INT)
};

/* Table 2.4, and the names of each array's state. */
typedef struct array_kind {
    int attribute;
    int min_size, max_size;
    unsigned types;
    bool normalized;
    GLenum enable, size, type, stride, pointer, buffer;
} array_kind;

#define NAMES(array) array##_STRIDE, array##_POINTER, array##_BUFFER_BINDING

static const array_kind kinds[] = {
    {OC_POSITION, 2, 4, COORDINATES, false, GL_VERTEX_ARRAY, GL_VERTEX_ARRAY_SIZE,
     GL_VERTEX_ARRAY_TYPE, NAMES(GL_VERTEX_ARRAY)},
    {OC_NORMAL, 3, 3, COORDINATES | TYPE(GL_BYTE), true, GL_NORMAL_ARRAY, 0, GL_NORMAL_ARRAY_TYPE,
     NAMES(GL_NORMAL_ARRAY)},
    {OC_COLOR, 3, 4, COLORS, true, GL_COLOR_ARRAY, GL_COLOR_ARRAY_SIZE, GL_COLOR_ARRAY_TYPE,
     NAMES(GL_COLOR_ARRAY)},
    {OC_SECONDARY_COLOR, 3, 3, COLORS, true, GL_SECONDARY_COLOR_ARRAY,
     GL_SECONDARY_COLOR_ARRAY_SIZE, GL_SECONDARY_COLOR_ARRAY_TYPE, NAMES(GL_SECONDARY_COLOR_ARRAY)},
    {OC_FOG_COORDINATE, 1, 1, REALS, false, GL_FOG_COORD_ARRAY, 0, GL_FOG_COORD_ARRAY_TYPE,
     NAMES(GL_FOG_COORD_ARRAY)},
    {OC_TEXCOORD, 1, 4, COORDINATES, false, GL_TEXTURE_COORD_ARRAY, GL_TEXTURE_COORD_ARRAY_SIZE,
     GL_TEXTURE_COORD_ARRAY_TYPE, NAMES(GL_TEXTURE_COORD_ARRAY)},
    {EDGE_FLAG, 1, 1, TYPE(GL_UNSIGNED_BYTE), false, GL_EDGE_FLAG_ARRAY, 0, 0,
     NAMES(GL_EDGE_FLAG_ARRAY)},
    {COLOR_INDEX, 1, 1, COORDINATES | TYPE(GL_UNSIGNED_BYTE), false, GL_INDEX_ARRAY, 0,
     GL_INDEX_ARRAY_TYPE, NAMES(GL_INDEX_ARRAY)},
};

static const array_kind *kind_of(int attribute) {
    const array_kind *kind = &kinds[LENGTH(kinds) - 1];
    while (kind->attribute > attribute) kind--;
    return kind;
}

/* OC_TEXCOORD stands for the array of the client's active unit. */
static int index_of(const gl_context *gl, int attribute) {
    return attribute == OC_TEXCOORD ? attribute + gl->arrays.client_unit : attribute;
}

static gl_array *array_of(gl_context *gl, int attribute) {
    return &gl->arrays.of[index_of(gl, attribute)];
}

static unsigned bit_of(const gl_context *gl, int attribute) {
    return 1U << index_of(gl, attribute);
}

void gl_arrays_init(gl_arrays *arrays) {
    for (int attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++)
        arrays->of[attribute] = (gl_array){
            .normalized = kind_of(attribute)->normalized,
            .size = kind_of(attribute)->max_size,
            .type = gl_find_type(attribute == EDGE_FLAG ? GL_UNSIGNED_BYTE : GL_FLOAT),
        };
}

void gl_arrays_retain(const gl_arrays *arrays) {
    for (int i = 0; i < ATTRIBUTE_COUNT; i++) gl_retain(arrays->of[i].buffer);
    for (int i = 0; i < BINDING_COUNT; i++) gl_retain(arrays->bindings[i]);
}

void gl_arrays_release(const gl_arrays *arrays) {
    for (int i = 0; i < ATTRIBUTE_COUNT; i++) gl_release(arrays->of[i].buffer);
    for (int i = 0; i < BINDING_COUNT; i++) gl_release(arrays->bindings[i]);
}

static void point_array(gl_context *gl, int attribute, GLint size, GLenum type, GLsizei stride,
                        const void *pointer) {
    const array_kind *kind = kind_of(attribute);
    if (!valid_value(gl, size >= kind->min_size && size <= kind->max_size && stride >= 0) ||
        !valid_enum(gl, type >= GL_BYTE && type <= GL_DOUBLE && kind->types & TYPE(type)))
        return;
    gl_array *array = array_of(gl, attribute);
    array->size = size;
    array->type = gl_find_type(type);
    array->stride = stride;
    array->pointer = pointer;
    if (array->buffer != gl->arrays.array_buffer)
        REPLACE_REFERENCE(array->buffer, gl_retain(gl->arrays.array_buffer));
}

void exec_VertexPointer(gl_context *gl, GLint size, GLenum type, GLsizei stride, const void *ptr) {
    point_array(gl, OC_POSITION, size, type, stride, ptr);
}

void exec_NormalPointer(gl_context *gl, GLenum type, GLsizei stride, const void *ptr) {
    point_array(gl, OC_NORMAL, 3, type, stride, ptr);
}

void exec_ColorPointer(gl_context *gl, GLint size, GLenum type, GLsizei stride, const void *ptr) {
    point_array(gl, OC_COLOR, size, type, stride, ptr);
}

void exec_SecondaryColorPointer(gl_context *gl, GLint size, GLenum type, GLsizei stride,
                                const void *pointer) {
    point_array(gl, OC_SECONDARY_COLOR, size, type, stride, pointer);
}

void exec_IndexPointer(gl_context *gl, GLenum type, GLsizei stride, const void *ptr) {
    point_array(gl, COLOR_INDEX, 1, type, stride, ptr);
}

void exec_FogCoordPointer(gl_context *gl, GLenum type, GLsizei stride, const void *pointer) {
    point_array(gl, OC_FOG_COORDINATE, 1, type, stride, pointer);
}

void exec_TexCoordPointer(gl_context *gl, GLint size, GLenum type, GLsizei stride,
                          const void *ptr) {
    point_array(gl, OC_TEXCOORD, size, type, stride, ptr);
}

void exec_EdgeFlagPointer(gl_context *gl, GLsizei stride, const void *ptr) {
    point_array(gl, EDGE_FLAG, 1, GL_UNSIGNED_BYTE, stride, ptr);
}

/* Table 2.5. */
void exec_InterleavedArrays(gl_context *gl, GLenum format, GLsizei stride, const void *pointer) {
    static const int order[] = {OC_TEXCOORD, OC_COLOR, OC_NORMAL, OC_POSITION};
    static const struct {
        int sizes[LENGTH(order)];
        bool byte_color;
    } layouts[] = {
        /* GL_V2F to GL_T4F_C4F_N3F_V4F, which are consecutive */
        {{0, 0, 0, 2}}, {{0, 0, 0, 3}},       {{0, 4, 0, 2}, true}, {{0, 4, 0, 3}, true},
        {{0, 3, 0, 3}}, {{0, 0, 3, 3}},       {{0, 4, 3, 3}},       {{2, 0, 0, 3}},
        {{4, 0, 0, 4}}, {{2, 4, 0, 3}, true}, {{2, 3, 0, 3}},       {{2, 0, 3, 3}},
        {{2, 4, 3, 3}}, {{4, 4, 3, 4}},
    };
    if (!valid_value(gl, stride >= 0) || !valid_enum(gl, format - GL_V2F < LENGTH(layouts))) return;
    const int *sizes = layouts[format - GL_V2F].sizes;
    GLenum types[] = {GL_FLOAT, layouts[format - GL_V2F].byte_color ? GL_UNSIGNED_BYTE : GL_FLOAT,
                      GL_FLOAT, GL_FLOAT};
    int offsets[LENGTH(order) + 1] = {0};
    for (int i = 0; i < LENGTH(order); i++)
        offsets[i + 1] = offsets[i] + sizes[i] * gl_find_type(types[i])->size;

    for (int i = 0; i < LENGTH(kinds); i++) gl->arrays.enabled &= ~bit_of(gl, kinds[i].attribute);
    for (int i = 0; i < LENGTH(order); i++) {
        if (!sizes[i]) continue;
        gl->arrays.enabled |= bit_of(gl, order[i]);
        /* NOLINTNEXTLINE(performance-no-int-to-ptr): with a buffer bound it is a mere offset */
        const void *start = (const void *)((uintptr_t)pointer + offsets[i]);
        point_array(gl, order[i], sizes[i], types[i], stride ? stride : offsets[LENGTH(order)],
                    start);
    }
}

/* 0, with the error reported, if the name enables no array. */
static unsigned bit_enabled_by(gl_context *gl, GLenum name) {
    for (int i = 0; i < LENGTH(kinds); i++)
        if (kinds[i].enable == name) return bit_of(gl, kinds[i].attribute);
    gl_error(gl, GL_INVALID_ENUM);
    return 0;
}

void gl_switch_array(gl_context *gl, GLenum name, bool enabled) {
    unsigned bit = bit_enabled_by(gl, name);
    gl->arrays.enabled = enabled ? gl->arrays.enabled | bit : gl->arrays.enabled & ~bit;
    gl->dirty |= DIRTY_ARRAYS;
}

bool gl_is_array_enabled(gl_context *gl, GLenum name) {
    return gl->arrays.enabled & bit_enabled_by(gl, name);
}

void exec_EnableClientState(gl_context *gl, GLenum cap) {
    gl_switch_array(gl, cap, true);
}

void exec_DisableClientState(gl_context *gl, GLenum cap) {
    gl_switch_array(gl, cap, false);
}

void exec_ClientActiveTexture(gl_context *gl, GLenum texture) {
    if (valid_enum(gl, texture - GL_TEXTURE0 < UNIT_COUNT))
        gl->arrays.client_unit = texture - GL_TEXTURE0;
}

gl_answer gl_query_arrays(gl_context *gl, GLenum name) {
    for (int i = 0; name && i < LENGTH(kinds); i++) {
        const gl_array *array = array_of(gl, kinds[i].attribute);
        if (name == kinds[i].enable) return answer_number(gl_is_array_enabled(gl, name));
        if (name == kinds[i].size) return answer_number(array->size);
        if (name == kinds[i].type) return answer_number(array->type->name);
        if (name == kinds[i].stride) return answer_number(array->stride);
        if (name == kinds[i].buffer) return answer_number(gl_name_of(array->buffer));
    }
    return (gl_answer){0};
}

void exec_GetPointerv(gl_context *gl, GLenum pname, void **params) {
    const array_kind *kind = NULL;
    for (int i = 0; i < LENGTH(kinds); i++)
        if (kinds[i].pointer == pname) kind = &kinds[i];
    if (kind)
        *params = (void *)array_of(gl, kind->attribute)->pointer;
    else if (pname == GL_FEEDBACK_BUFFER_POINTER)
        *params = gl->feedback.values;
    else if (valid_enum(gl, pname == GL_SELECTION_BUFFER_POINTER))
        *params = gl->feedback.records;
}
