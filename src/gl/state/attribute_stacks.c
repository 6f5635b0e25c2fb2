/* glPushAttrib and glPushClientAttrib (6.1.14). Pushing saves everything, and popping restores
 * what the mask named. */
#include "gl/context.h"

struct gl_server_frame {
    GLbitfield mask;
    gl_state state;
    GLenum draw_buffer, read_buffer;
    gl_texture *textures[UNIT_COUNT][KIND_COUNT]; /* with GL_TEXTURE_BIT */
    gl_texture_parameters parameters[UNIT_COUNT][KIND_COUNT];
};

struct gl_client_frame {
    GLbitfield mask;
    gl_pixel_store pack, unpack;
    gl_arrays arrays;
};

void exec_PushAttrib(gl_context *gl, GLbitfield mask) {
    if (!gl_require(gl, gl->server_depth < MAX_ATTRIB_DEPTH, GL_STACK_OVERFLOW)) return;
    gl_server_frame *frame = gl->server_frames[gl->server_depth];
    if (!frame) frame = gl->server_frames[gl->server_depth] = calloc(1, sizeof *frame);
    if (!enough_memory(gl, frame)) return;
    gl->server_depth++;
    gl_track_color(gl);
    frame->mask = mask;
    frame->state = gl->state;
    frame->draw_buffer = gl->draw_framebuffer->draw_buffer;
    frame->read_buffer = gl->read_framebuffer->read_buffer;
    for (int unit = 0; mask & GL_TEXTURE_BIT && unit < UNIT_COUNT; unit++)
        for (int kind = 0; kind < KIND_COUNT; kind++) {
            frame->textures[unit][kind] = gl_retain(gl->textures[unit][kind]);
            frame->parameters[unit][kind] = gl->textures[unit][kind]->parameters;
        }
}

static void restore_variables(gl_state *state, const gl_server_frame *frame) {
    for (const gl_variable *row = gl_variables; row < gl_variables + gl_variable_count; row++) {
        if (!(row->groups & frame->mask)) continue;
        for (int unit = 0; unit < (is_per_unit(row) ? UNIT_COUNT : 1); unit++) {
            size_t offset = row->field.offset + unit * sizeof(gl_unit);
            memcpy((char *)state + offset, (const char *)&frame->state + offset, row->field.size);
        }
    }
}

static bool was_deleted(gl_names *names, const void *object) {
    if (!gl_name_of(object)) return false;
    void *named = gl_names_find(names, gl_name_of(object));
    bool deleted = named != object;
    gl_release(named);
    return deleted;
}

static void restore_textures(gl_context *gl, gl_server_frame *frame) {
    for (int unit = 0; unit < UNIT_COUNT; unit++)
        for (int kind = 0; kind < KIND_COUNT; kind++) {
            gl_texture *texture = frame->textures[unit][kind];
            if (was_deleted(&gl->shared->textures, texture))
                REPLACE_REFERENCE(texture, gl_retain(gl->default_textures[kind]));
            else
                gl_set_texture_parameters(gl, texture, &frame->parameters[unit][kind]);
            REPLACE_REFERENCE(gl->textures[unit][kind], texture);
            frame->textures[unit][kind] = NULL;
        }
}

void exec_PopAttrib(gl_context *gl) {
    if (!gl_require(gl, gl->server_depth > 0, GL_STACK_UNDERFLOW)) return;
    gl_server_frame *frame = gl->server_frames[--gl->server_depth];
    gl_track_color(gl);
    restore_variables(&gl->state, frame);
    if (frame->mask & GL_TEXTURE_BIT) restore_textures(gl, frame);
    /* Another framebuffer may have been bound since, which has no such buffer. */
    if (frame->mask & GL_COLOR_BUFFER_BIT &&
        !gl_buffer_error(gl->draw_framebuffer, frame->draw_buffer))
        exec_DrawBuffer(gl, frame->draw_buffer);
    if (frame->mask & GL_PIXEL_MODE_BIT &&
        !gl_buffer_error(gl->read_framebuffer, frame->read_buffer))
        exec_ReadBuffer(gl, frame->read_buffer);
}

void exec_PushClientAttrib(gl_context *gl, GLbitfield mask) {
    if (!gl_require(gl, gl->client_depth < MAX_ATTRIB_DEPTH, GL_STACK_OVERFLOW)) return;
    gl_client_frame *frame = gl->client_frames[gl->client_depth];
    if (!frame) frame = gl->client_frames[gl->client_depth] = malloc(sizeof *frame);
    if (!enough_memory(gl, frame)) return;
    gl->client_depth++;
    *frame = (gl_client_frame){mask, gl->state.pack, gl->state.unpack, gl->arrays};
    gl_arrays_retain(&frame->arrays);
}

static void exchange_buffers(gl_buffer **a, gl_buffer **b) {
    gl_buffer *first = *a;
    *a = *b;
    *b = first;
}

/* What is restored changes places with the frame's copy, and the frame is then dropped. */
void exec_PopClientAttrib(gl_context *gl) {
    if (!gl_require(gl, gl->client_depth > 0, GL_STACK_UNDERFLOW)) return;
    gl_client_frame *frame = gl->client_frames[--gl->client_depth];
    gl_arrays *arrays = &gl->arrays;
    bool restores_arrays = frame->mask & GL_CLIENT_VERTEX_ARRAY_BIT;
    bool restores_store = frame->mask & GL_CLIENT_PIXEL_STORE_BIT;
    if (restores_arrays) {
        gl_arrays replaced = *arrays;
        *arrays = frame->arrays;
        frame->arrays = replaced;
    }
    if (restores_store) {
        gl->state.pack = frame->pack;
        gl->state.unpack = frame->unpack;
    }
    if (restores_store != restores_arrays) {
        exchange_buffers(&arrays->pack_buffer, &frame->arrays.pack_buffer);
        exchange_buffers(&arrays->unpack_buffer, &frame->arrays.unpack_buffer);
    }
    gl_arrays_release(&frame->arrays);
    for (int i = 0; i < BINDING_COUNT; i++)
        if (was_deleted(&gl->shared->buffers, arrays->bindings[i]))
            REPLACE_REFERENCE(arrays->bindings[i], NULL);
}

void gl_free_attribute_stacks(gl_context *gl) {
    for (int depth = 0; depth < MAX_ATTRIB_DEPTH; depth++) {
        gl_server_frame *frame = gl->server_frames[depth];
        for (int unit = 0; frame && unit < UNIT_COUNT; unit++)
            for (int kind = 0; kind < KIND_COUNT; kind++) gl_release(frame->textures[unit][kind]);
        free(frame);
        if (depth < gl->client_depth) gl_arrays_release(&gl->client_frames[depth]->arrays);
        free(gl->client_frames[depth]);
    }
}
