/* Chapter 5: evaluators, selection, feedback and display lists. */
#ifndef GL_SPECIAL_H
#define GL_SPECIAL_H

#include "gl/state/state.h"

/* Evaluators */

enum { MAX_EVAL_ORDER = 30 };

/* A 1D map has a v order of 1. */
typedef struct gl_map_shape {
    int order[2];
    float domain[2][2];
} gl_map_shape;

typedef struct gl_map {
    gl_map_shape shape;
    gl_scratch points; /* an oc_vec4 each, v running fastest; none: the initial value */
} gl_map;

/* Selection and feedback */

enum { MAX_NAME_DEPTH = 64 };

typedef struct gl_feedback {
    GLenum mode;    /* of glRenderMode */
    size_t written; /* to the mode's buffer, counting what did not fit */

    GLfloat *values;
    GLsizei value_capacity;
    GLenum type;
    bool has_values;

    GLuint *records;
    GLsizei record_capacity;
    bool has_records;
    GLint hit_count;
    bool hit;
    float nearest, farthest;
    int name_count;
    GLuint names[MAX_NAME_DEPTH];
} gl_feedback;

/* An oc_trace_function that takes the context as `user`, and selects or feeds back. */
void gl_report_primitive(void *user, const oc_traced_primitive *primitive);
/* The same for a pixel rectangle at the raster position. */
void gl_report_pixels(gl_context *gl, GLenum token);
void gl_report_hit(gl_context *gl, float depth);

/* Display lists */

enum { MAX_LIST_NESTING = 64 };

/* In a list, this is followed by `size` bytes of arguments. */
typedef struct gl_node {
    uint16_t opcode, size;
} gl_node;

/* A mesh that draws the same as the nodes from offset `start` to `end`. */
typedef struct gl_shortcut {
    size_t start, end;
    oc_mesh *mesh;
    bool split;   /* see gl_blocks_join */
    unsigned set; /* the attributes that the nodes leave changed */
    oc_vec4 current[ATTRIBUTE_COUNT];
} gl_shortcut;

/* Something that a list's arguments point to. */
typedef struct gl_possession {
    struct gl_possession *next;
    oc_mesh *mesh;
    max_align_t data[];
} gl_possession;

typedef struct gl_list {
    gl_object object;
    gl_scratch nodes;
    size_t length;
    gl_scratch shortcuts;
    size_t shortcut_count;
    gl_possession *possessions;
} gl_list;

extern const gl_class gl_list_class;

/* Returns the opcode of the node at offset `*at`, and moves on to the next. */
static inline int read_node(const gl_list *list, size_t *at, const void **arguments) {
    const uint8_t *start = (const uint8_t *)list->nodes.data + *at;
    gl_node node;
    memcpy(&node, start, sizeof node);
    *arguments = start + sizeof node;
    *at += sizeof node + node.size;
    return node.opcode;
}

/* Adds a command to the list being compiled, and runs it if the list's mode says so. */
void gl_record(gl_context *gl, int opcode, const void *arguments, size_t size);
/* Memory for a command's argument: the list's own while one is being compiled, else scratch. NULL,
 * with the error reported, if memory runs out. */
void *gl_argument_memory(gl_context *gl, size_t size);
/* A mesh that lasts as long as the list being compiled, or NULL. */
const oc_mesh *gl_list_mesh(gl_context *gl, const oc_geometry *geometry);
/* Finds the list's runs of Begin/End blocks, and makes shortcuts of them. */
void gl_compile_shortcuts(gl_list *list);
/* Draws the shortcut, unless the state is such that only its nodes would draw the right thing. */
bool gl_take_shortcut(gl_context *gl, const gl_shortcut *shortcut);

#endif
