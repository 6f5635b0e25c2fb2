/* Display lists (5.4): recording commands, and calling them again. */
#include "gl/context.h"

static void finalize_list(void *object) {
    gl_list *list = object;
    const gl_shortcut *shortcuts = list->shortcuts.data;
    for (size_t i = 0; i < list->shortcut_count; i++) oc_mesh_destroy(shortcuts[i].mesh);
    while (list->possessions) {
        gl_possession *possession = list->possessions;
        list->possessions = possession->next;
        oc_mesh_destroy(possession->mesh);
        free(possession);
    }
    free(list->shortcuts.data);
    free(list->nodes.data);
}

const gl_class gl_list_class = {sizeof(gl_list), NULL, finalize_list};

void gl_record(gl_context *gl, int opcode, const void *arguments, size_t size) {
    gl_list *list = gl->compiling;
    gl_node node = {opcode, size};
    uint8_t *nodes = gl_reserve(&list->nodes, list->length + sizeof node + size);
    if (enough_memory(gl, nodes)) {
        memcpy(nodes + list->length, &node, sizeof node);
        memcpy(nodes + list->length + sizeof node, arguments, size);
        list->length += sizeof node + size;
    }
    if (gl->list_mode == GL_COMPILE_AND_EXECUTE) gl_replay[opcode](gl, arguments);
}

static gl_possession *add_possession(gl_context *gl, size_t size) {
    gl_possession *possession = malloc(sizeof *possession + size);
    if (!enough_memory(gl, possession)) return NULL;
    possession->next = gl->compiling->possessions;
    possession->mesh = NULL;
    return gl->compiling->possessions = possession;
}

void *gl_argument_memory(gl_context *gl, size_t size) {
    if (gl->compiling) {
        gl_possession *possession = add_possession(gl, size);
        return possession ? possession->data : NULL;
    }
    void *memory = gl_reserve(&gl->argument_scratch, size);
    enough_memory(gl, memory);
    return memory;
}

const oc_mesh *gl_list_mesh(gl_context *gl, const oc_geometry *geometry) {
    gl_possession *possession = add_possession(gl, 0);
    bool made = possession && gl_succeeded(gl, oc_mesh_create(geometry, &possession->mesh));
    return made ? possession->mesh : NULL;
}

void exec_NewList(gl_context *gl, GLuint list, GLenum mode) {
    if (!valid_value(gl, list != 0) ||
        !valid_enum(gl, mode == GL_COMPILE || mode == GL_COMPILE_AND_EXECUTE) ||
        !valid_operation(gl, !gl->compiling))
        return;
    gl->compiling = gl_object_create(&gl_list_class, list);
    gl->list_mode = mode;
    enough_memory(gl, gl->compiling);
}

void exec_EndList(gl_context *gl) {
    if (!valid_operation(gl, gl->compiling)) return;
    gl_compile_shortcuts(gl->compiling);
    enough_memory(gl, gl_names_put(&gl->shared->lists, gl->compiling));
    REPLACE_REFERENCE(gl->compiling, NULL);
}

static void run_list(gl_context *gl, const gl_list *list) {
    const gl_shortcut *shortcuts = list->shortcuts.data;
    size_t next = 0;
    for (size_t at = 0; at < list->length;) {
        if (next < list->shortcut_count && shortcuts[next].start == at) {
            const gl_shortcut *shortcut = &shortcuts[next++];
            if (gl_take_shortcut(gl, shortcut)) {
                at = shortcut->end;
                continue;
            }
        }
        const void *arguments;
        int opcode = read_node(list, &at, &arguments);
        gl_replay[opcode](gl, arguments);
    }
}

void exec_CallList(gl_context *gl, GLuint list) {
    gl_list *called =
        gl->list_nesting < MAX_LIST_NESTING ? gl_names_find(&gl->shared->lists, list) : NULL;
    if (!called) return;
    gl->list_nesting++;
    run_list(gl, called);
    gl->list_nesting--;
    gl_release(called);
}

static GLuint read_offset(GLenum type, const uint8_t *offsets, size_t index) {
    if (type < GL_2_BYTES) return index_bits(read_number(type, offsets, index));
    size_t size = 2 + (type - GL_2_BYTES);
    GLuint offset = 0;
    for (size_t i = 0; i < size; i++) offset = offset << 8 | offsets[index * size + i];
    return offset;
}

void exec_CallLists(gl_context *gl, GLsizei n, GLenum type, const void *lists) {
    if (type < GL_BYTE || type > GL_4_BYTES || n < 0) {
        submit_Error(gl, n < 0 ? GL_INVALID_VALUE : GL_INVALID_ENUM);
        return;
    }
    GLuint *offsets = lists ? gl_argument_memory(gl, n * sizeof *offsets) : NULL;
    if (!offsets) return;
    for (GLsizei i = 0; i < n; i++) offsets[i] = read_offset(type, lists, i);
    submit_CallOffsets(gl, n, offsets);
}

void exec_CallOffsets(gl_context *gl, GLsizei count, const GLuint *offsets) {
    GLuint base = gl->state.list_base;
    for (GLsizei i = 0; i < count; i++) exec_CallList(gl, base + offsets[i]);
}

void exec_ListBase(gl_context *gl, GLuint base) {
    gl->state.list_base = (int)base;
}

/* A name with no object is as good as an empty list. */
GLuint exec_GenLists(gl_context *gl, GLsizei range) {
    return valid_value(gl, range >= 0) && range > 0 ? gl_names_reserve(&gl->shared->lists, range)
                                                    : 0;
}

GLboolean exec_IsList(gl_context *gl, GLuint list) {
    return gl_names_taken(&gl->shared->lists, list);
}

void exec_DeleteLists(gl_context *gl, GLuint list, GLsizei range) {
    if (!valid_value(gl, range >= 0) || range == 0) return;
    GLuint last = list + (range - 1);
    gl_names_remove(&gl->shared->lists, list, last < list ? UINT_MAX : last);
}
