/* Chapter 2: where vertices come from, and how they are transformed and lit. */
#ifndef GL_VERTEX_H
#define GL_VERTEX_H

#include "gl/numbers.h"
#include "gl/vertex/batch.h"

/* Immediate mode */

/* Draws the batch, unless a block is open. */
void gl_flush_batch(gl_context *gl);
/* Draws what an open batch has so far and carries on, unless that would cut through a primitive. */
bool gl_cut_batch(gl_context *gl);
/* Whether the state lets strips, quads and polygons be drawn as loose lines and triangles. */
bool gl_may_split_blocks(const gl_context *gl);

/* The materials of the batch's vertices before `end`, when glMaterial cuts through a primitive. */
typedef struct gl_material_run {
    uint32_t end;
    gl_material materials[SIDE_COUNT];
} gl_material_run;

/* Readies the batch for a change of material. False if memory runs out. */
bool gl_end_material_run(gl_context *gl);
void gl_draw_material_runs(gl_context *gl, const oc_geometry *geometry);
/* Copies the current colour into the material terms that follow it. Drawing does not need this, so
 * it is put off until the materials are looked at or stop following. */
void gl_track_color(gl_context *gl);

/* Buffer objects */

typedef struct gl_buffer {
    gl_object object;
    uint8_t *data;
    size_t size;
    GLenum usage, access;
    bool mapped;
    uint64_t version;     /* of the contents; unique among the buffers of its contexts */
    uint64_t steady_from; /* the frame from which meshes are worth making of it */
    atomic_bool drawn;    /* from this version */
} gl_buffer;

extern const gl_class gl_buffer_class;

/* Keeps the meshes made of its old contents from being drawn again. */
void gl_note_rewritten(gl_context *gl, gl_buffer *buffer);

/* Vertex arrays */

typedef struct gl_array {
    bool normalized;
    int size, stride; /* as given */
    const gl_type *type;
    const void *pointer; /* an offset, if there is a buffer */
    gl_buffer *buffer;
} gl_array;

enum { BINDING_COUNT = 4 };

typedef struct gl_arrays {
    gl_array of[ATTRIBUTE_COUNT];
    unsigned enabled; /* a bit for each */
    union {
        struct {
            gl_buffer *array_buffer, *element_buffer, *pack_buffer, *unpack_buffer;
        };
        gl_buffer *bindings[BINDING_COUNT];
    };
    int client_unit;
} gl_arrays;

void gl_arrays_init(gl_arrays *arrays);
void gl_arrays_retain(const gl_arrays *arrays);
void gl_arrays_release(const gl_arrays *arrays);
/* Both report the error unless `name` is GL_VERTEX_ARRAY or the like. */
void gl_switch_array(gl_context *gl, GLenum name, bool enabled);
bool gl_is_array_enabled(gl_context *gl, GLenum name);
/* An answer with no values if `name` is not part of the array state. */
gl_answer gl_query_arrays(gl_context *gl, GLenum name);

/* The vertices that one array draw names. */
typedef struct gl_elements {
    GLenum mode;
    GLenum type; /* of the indices; 0: there are none */
    GLint first;
    GLsizei count;
    const void *indices;
} gl_elements;

/* Describes a draw from the arrays in `attributes`, converting into scratch memory what the
 * pipeline cannot read in place. False if there is nothing to draw. */
bool gl_gather(gl_context *gl, const gl_elements *elements, unsigned attributes,
               oc_geometry *geometry);

/* Meshes made from buffer objects */

typedef struct gl_array_key {
    uint64_t version, offset;
    uint32_t buffer, stride;
    uint32_t attribute;
    uint16_t type, size;
} gl_array_key;

typedef struct gl_cached_mesh gl_cached_mesh;

typedef struct gl_mesh_cache {
    /* The arrays that draws now read. */
    unsigned attributes;
    bool mapped, in_buffers;
    uint64_t steady_from, hash;
    int key_count;
    gl_array_key keys[ATTRIBUTE_COUNT];

    gl_cached_mesh **buckets;
    gl_cached_mesh *latest; /* the last one drawn, if the arrays are still the same */
    size_t mesh_count, bytes;
    bool full;
    uint64_t swept_at; /* gl_shared.retirements then */
    int frames_unswept;
} gl_mesh_cache;

/* Notes which arrays the draws that follow read. */
void gl_describe_arrays(gl_context *gl);
/* A mesh of the draw, or NULL if it should go as plain geometry. */
const oc_mesh *gl_cached_mesh_for(gl_context *gl, const gl_elements *elements);
/* At the end of a frame, drops meshes that are out of date, or idle while room is short. */
void gl_sweep_meshes(gl_context *gl);
void gl_free_meshes(gl_mesh_cache *cache);

/* Matrices */

enum {
    MODEL_VIEW_STACK,
    PROJECTION_STACK,
    TEXTURE_STACK,
    STACK_COUNT = TEXTURE_STACK + UNIT_COUNT
};

/* A plane in object space, carried into eye space by the current model-view matrix. */
oc_vec4 gl_eye_plane(gl_context *gl, const double plane[4]);

#endif
