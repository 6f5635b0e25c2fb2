/* The life of a context, and of the objects that it shares with others. */
#include "gl/context.h"

_Thread_local gl_context *gl_current;

static void initialize_shared(void *object) {
    gl_shared *shared = object;
    gl_names_init(&shared->textures, &gl_texture_class);
    gl_names_init(&shared->buffers, &gl_buffer_class);
    gl_names_init(&shared->lists, &gl_list_class);
    gl_names_init(&shared->renderbuffers, &gl_renderbuffer_class);
    gl_names_init(&shared->framebuffers, &gl_framebuffer_class);
    shared->view_lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
}

static void finalize_shared(void *object) {
    gl_shared *shared = object;
    gl_names_free(&shared->textures);
    gl_names_free(&shared->buffers);
    gl_names_free(&shared->lists);
    gl_names_free(&shared->renderbuffers);
    gl_names_free(&shared->framebuffers);
    pthread_mutex_destroy(&shared->view_lock);
}

static const gl_class shared_class = {sizeof(gl_shared), initialize_shared, finalize_shared};

uint64_t gl_shared_changed(gl_context *gl, unsigned dirty) {
    uint64_t before = atomic_fetch_add(&gl->shared->changes, 1);
    if (before == gl->changes_seen) gl->changes_seen++;
    gl->dirty |= dirty;
    return before + 1;
}

static gl_texture *create_unnamed_texture(oc_texture_kind kind) {
    gl_texture *texture = gl_object_create(&gl_texture_class, 0);
    if (!texture) return NULL;
    texture->kind = kind;
    texture->has_kind = true;
    return texture;
}

static bool create_textures(gl_context *gl) {
    for (int kind = 0; kind < KIND_COUNT; kind++) {
        gl->default_textures[kind] = create_unnamed_texture(kind);
        gl->proxies[kind] = create_unnamed_texture(kind);
        if (!gl->default_textures[kind] || !gl->proxies[kind]) return false;
        for (int unit = 0; unit < UNIT_COUNT; unit++)
            gl->textures[unit][kind] = gl_retain(gl->default_textures[kind]);
    }
    return true;
}

gl_context *gl_context_create(const gl_window_config *config, gl_context *sharing) {
    gl_context *gl = calloc(1, sizeof *gl);
    if (!gl) return NULL;
    gl->dirty = DIRTY_ALL;
    gl->feedback.mode = GL_RENDER;
    gl->feedback.type = GL_2D;
    gl_state_init(&gl->state);
    gl_arrays_init(&gl->arrays);
    gl_names_init(&gl->queries, &gl_query_class);
    for (int map = 0; map < PIXEL_MAP_COUNT; map++) gl->pixel_maps[map].size = 1;
    for (int map = 0; map < MAP_COUNT; map++)
        gl->maps[0][map].shape = gl->maps[1][map].shape = (gl_map_shape){{1, 1}, {{0, 1}, {0, 1}}};

    gl->shared = sharing ? gl_retain(sharing->shared) : gl_object_create(&shared_class, 0);
    if (!gl->shared || !create_textures(gl) || !gl_window_init(&gl->window, config) ||
        !gl_backend_init(&gl->backend)) {
        gl_context_destroy(gl);
        return NULL;
    }
    gl->draw_framebuffer = gl_retain(gl->window.framebuffer);
    gl->read_framebuffer = gl_retain(gl->window.framebuffer);
    return gl;
}

static void release_objects(gl_context *gl) {
    for (int kind = 0; kind < KIND_COUNT; kind++) {
        gl_release(gl->default_textures[kind]);
        gl_release(gl->proxies[kind]);
        for (int unit = 0; unit < UNIT_COUNT; unit++) gl_release(gl->textures[unit][kind]);
    }
    gl_arrays_release(&gl->arrays);
    gl_release(gl->compiling);
    gl_release(gl->draw_framebuffer);
    gl_release(gl->read_framebuffer);
    gl_release(gl->renderbuffer);
    gl_release(gl->active_query);
    gl_names_free(&gl->queries);
    gl_release(gl->shared);
}

void gl_context_destroy(gl_context *gl) {
    gl_backend_free(&gl->backend);
    gl_free_attribute_stacks(gl);
    gl_free_meshes(&gl->meshes);
    gl_batch_free(&gl->batch);
    gl_window_free(&gl->window);
    release_objects(gl);
    for (int map = 0; map < MAP_COUNT; map++) {
        free(gl->maps[0][map].points.data);
        free(gl->maps[1][map].points.data);
    }
    free(gl->material_runs.data);
    free(gl->vertex_scratch.data);
    free(gl->index_scratch.data);
    free(gl->pixel_scratch.data);
    free(gl->spare_pixel_scratch.data);
    free(gl->argument_scratch.data);
    free(gl);
}

void gl_end_frame(gl_context *gl) {
    gl_flush_batch(gl);
    gl_finish(gl);
    gl_window_store(&gl->window);
    gl_sweep_meshes(gl);
}

/* Queued work runs only when it is waited for, so flushing is finishing. */
void exec_Flush(gl_context *gl) {
    gl_end_frame(gl);
}

void exec_Finish(gl_context *gl) {
    gl_end_frame(gl);
}

void exec_Error(gl_context *gl, GLenum error) {
    gl_error(gl, error);
}

GLenum exec_GetError(gl_context *gl) {
    GLenum error = gl->error;
    gl->error = GL_NO_ERROR;
    return error;
}
