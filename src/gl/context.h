/* An OpenGL context: all the state, and what every command does before its own work. */
#ifndef GL_CONTEXT_H
#define GL_CONTEXT_H

#include "gl/api/commands.h"
#include "gl/backend/backend.h"
#include "gl/names.h"
#include "gl/osmesa/osmesa.h"
#include "gl/osmesa/window.h"

/* What contexts that share objects have in common. */
typedef struct gl_shared {
    gl_object object;
    gl_names textures, buffers, lists, renderbuffers, framebuffers;
    pthread_mutex_t view_lock;    /* two contexts may sample a texture for the first time at once */
    _Atomic uint64_t changes;     /* to any object */
    _Atomic uint64_t frames;      /* ended by any context */
    _Atomic uint64_t retirements; /* of buffer contents that had been drawn */
} gl_shared;

typedef struct gl_query gl_query;
typedef struct gl_server_frame gl_server_frame;
typedef struct gl_client_frame gl_client_frame;

struct gl_context {
    GLenum error;
    unsigned dirty;
    gl_shared *shared;
    uint64_t changes_seen; /* of shared->changes */
    gl_state state;

    gl_list *compiling;
    GLenum list_mode;
    int list_nesting;

    gl_arrays arrays;
    gl_mesh_cache meshes;
    gl_scratch material_runs;
    size_t material_run_count;
    oc_matrix_stack stacks[STACK_COUNT];

    gl_texture *textures[UNIT_COUNT][KIND_COUNT];
    gl_texture *default_textures[KIND_COUNT], *proxies[KIND_COUNT];
    gl_pixel_map pixel_maps[PIXEL_MAP_COUNT];

    gl_window window;
    gl_framebuffer *draw_framebuffer, *read_framebuffer;
    gl_renderbuffer *renderbuffer;
    gl_names queries;
    gl_query *active_query;

    gl_map maps[2][MAP_COUNT]; /* the 1D maps, then the 2D */
    gl_feedback feedback;

    /* Each frame is allocated when its depth is first reached. */
    gl_server_frame *server_frames[MAX_ATTRIB_DEPTH];
    gl_client_frame *client_frames[MAX_ATTRIB_DEPTH];
    int server_depth, client_depth;

    /* Working memory, which means nothing from one command to the next. */
    gl_scratch vertex_scratch, index_scratch, pixel_scratch, spare_pixel_scratch, argument_scratch;

    gl_backend backend;
    gl_batch batch;
};

/* The initial-exec model makes this one load, even in a shared library. */
extern _Thread_local gl_context *gl_current __attribute__((tls_model("initial-exec")));

extern const gl_class gl_query_class;

/* `sharing` may be NULL. */
gl_context *gl_context_create(const gl_window_config *config, gl_context *sharing);
void gl_context_destroy(gl_context *gl);
/* Finishes all drawing, and leaves the picture in the client's buffer. */
void gl_end_frame(gl_context *gl);
/* Tells the contexts that share objects that one has changed. Returns a number used for no other
 * change. */
uint64_t gl_shared_changed(gl_context *gl, unsigned dirty);

/* Errors. Each check returns its condition, having reported the error if that is false. */

static inline void gl_error(gl_context *gl, GLenum error) {
    if (gl->error == GL_NO_ERROR) gl->error = error;
}

static inline bool gl_require(gl_context *gl, bool condition, GLenum error) {
    if (!condition) gl_error(gl, error);
    return condition;
}

static inline bool valid_enum(gl_context *gl, bool condition) {
    return gl_require(gl, condition, GL_INVALID_ENUM);
}

static inline bool valid_choice(gl_context *gl, const gl_choice *choices, GLenum name) {
    return valid_enum(gl, gl_choose(choices, name) != NO_CHOICE);
}

static inline bool valid_value(gl_context *gl, bool condition) {
    return gl_require(gl, condition, GL_INVALID_VALUE);
}

static inline bool valid_operation(gl_context *gl, bool condition) {
    return gl_require(gl, condition, GL_INVALID_OPERATION);
}

static inline bool valid_pixels(gl_context *gl, const gl_pixels *pixels) {
    return gl_require(gl, pixels->error == GL_NO_ERROR, pixels->error);
}

static inline bool enough_memory(gl_context *gl, bool condition) {
    return gl_require(gl, condition, GL_OUT_OF_MEMORY);
}

/* Draws the batch in the state that it was given in, which may then change as `dirty` says. */
static inline void gl_before_change(gl_context *gl, unsigned dirty) {
    if (gl->batch.block_count > 0) gl_flush_batch(gl);
    gl->dirty |= dirty;
}

/* Sets a member of gl_state, unless it has that value already. */
#define CHANGE_STATE(gl, member, value, dirty)                                                     \
    do {                                                                                           \
        if ((gl)->state.member == (value)) break;                                                  \
        gl_before_change(gl, dirty);                                                               \
        (gl)->state.member = (value);                                                              \
    } while (0)

/* Starts a command with those `effects` (see commands.def). False if it may not run now. */
static inline bool gl_enter(gl_context *gl, unsigned effects) {
    if (effects & ANYTIME) return true;
    if (!valid_operation(gl, !gl->batch.open)) return false;
    if (!(effects & KEEPS_BATCH)) gl_before_change(gl, effects);
    return true;
}

static inline void gl_notice_shared_changes(gl_context *gl) {
    uint64_t changes = atomic_load_explicit(&gl->shared->changes, memory_order_acquire);
    if (changes == gl->changes_seen) return;
    gl->changes_seen = changes;
    gl->dirty |= DIRTY_TARGET | DIRTY_TEXTURES | DIRTY_ARRAYS;
}

/* Gives the pipeline the current state. False if nothing can be drawn. */
static inline bool gl_prepare(gl_context *gl, gl_purpose purpose) {
    gl_notice_shared_changes(gl);
    const gl_backend *backend = &gl->backend;
    if (!(gl->dirty & DIRTY_BACKEND) && backend->purpose == purpose && backend->ready) return true;
    return gl_translate(gl, purpose);
}

static inline bool gl_prepare_primitives(gl_context *gl) {
    return gl_prepare(gl, gl->feedback.mode == GL_RENDER ? FOR_PRIMITIVES : FOR_TRACING);
}

static inline oc_mat4 *gl_matrix(gl_context *gl, int stack) {
    return oc_stack_top(&gl->stacks[stack]);
}

static inline gl_unit *gl_active_unit(gl_context *gl) {
    return &gl->state.units[gl->state.active_unit];
}

#endif
