/* Pixel transfer: scale and bias, index arithmetic and the pixel maps (3.6.3, 3.6.5). */
#include "gl/context.h"

void exec_PixelTransferf(gl_context *gl, GLenum pname, GLfloat param) {
    gl_set_variable(gl, BY_PIXEL_TRANSFER, pname, &(gl_values){{param}, 1});
}

void exec_PixelTransferi(gl_context *gl, GLenum pname, GLint param) {
    gl_set_variable(gl, BY_PIXEL_TRANSFER, pname, &(gl_values){{param}, 1});
}

static bool is_map(GLenum name) {
    return name - GL_PIXEL_MAP_I_TO_I < PIXEL_MAP_COUNT;
}

static bool gives_indices(GLenum name) {
    return name <= GL_PIXEL_MAP_S_TO_S;
}

/* Entries are laid out as a row of pixels, and convert as stencil indices do, or as depths. */
static const gl_pixel_store tight = {.alignment = 1};

static GLenum entry_format(GLenum name) {
    return gives_indices(name) ? GL_STENCIL_INDEX : GL_DEPTH_COMPONENT;
}

static gl_pixels entries_of(GLenum name, const gl_pixel_map *map) {
    return gl_client_pixels(&tight, 1, (gl_box){0, 0, 0, map->size, 1, 1}, entry_format(name),
                            GL_FLOAT, map->values);
}

static void convert_entries(GLenum name, const gl_pixels *from, const gl_pixels *to) {
    gl_convert(from, to, (gl_conversion){gives_indices(name) ? STENCIL : DEPTH});
}

static void put_map(gl_context *gl, GLenum name, GLsizei size, GLenum type, const void *values) {
    bool takes_indices = name <= GL_PIXEL_MAP_I_TO_A;
    if (!is_map(name) || size < 1 || size > MAX_PIXEL_MAP || (takes_indices && size & (size - 1))) {
        submit_Error(gl, is_map(name) ? GL_INVALID_VALUE : GL_INVALID_ENUM);
        return;
    }
    gl_pixels from =
        gl_located_pixels(gl->arrays.unpack_buffer, &tight, 1, (gl_box){0, 0, 0, size, 1, 1},
                          entry_format(name), type, values);
    if (from.error) submit_Error(gl, from.error);
    gl_pixel_map *map = from.data ? gl_argument_memory(gl, sizeof *map) : NULL;
    if (!map) return;
    *map = (gl_pixel_map){size};
    gl_pixels to = entries_of(name, map);
    convert_entries(name, &from, &to);
    submit_SetPixelMap(gl, name, map);
}

void exec_PixelMapfv(gl_context *gl, GLenum map, GLsizei mapsize, const GLfloat *values) {
    put_map(gl, map, mapsize, GL_FLOAT, values);
}

void exec_PixelMapuiv(gl_context *gl, GLenum map, GLsizei mapsize, const GLuint *values) {
    put_map(gl, map, mapsize, GL_UNSIGNED_INT, values);
}

void exec_PixelMapusv(gl_context *gl, GLenum map, GLsizei mapsize, const GLushort *values) {
    put_map(gl, map, mapsize, GL_UNSIGNED_SHORT, values);
}

void exec_SetPixelMap(gl_context *gl, GLenum name, const gl_pixel_map *map) {
    gl->pixel_maps[name - GL_PIXEL_MAP_I_TO_I] = *map;
}

static const gl_pixel_map *map_named(const gl_context *gl, GLenum name) {
    return &gl->pixel_maps[name - GL_PIXEL_MAP_I_TO_I];
}

static void get_map(gl_context *gl, GLenum name, GLenum type, void *values) {
    if (!valid_enum(gl, is_map(name))) return;
    gl_pixels from = entries_of(name, map_named(gl, name));
    gl_pixels to = gl_packed_pixels(gl, &tight, 1, (gl_box){0, 0, 0, from.width, 1, 1},
                                    entry_format(name), type, values);
    if (valid_pixels(gl, &to)) convert_entries(name, &from, &to);
}

void exec_GetPixelMapfv(gl_context *gl, GLenum map, GLfloat *values) {
    get_map(gl, map, GL_FLOAT, values);
}

void exec_GetPixelMapuiv(gl_context *gl, GLenum map, GLuint *values) {
    get_map(gl, map, GL_UNSIGNED_INT, values);
}

void exec_GetPixelMapusv(gl_context *gl, GLenum map, GLushort *values) {
    get_map(gl, map, GL_UNSIGNED_SHORT, values);
}

bool gl_transfer_is_active(const gl_context *gl, gl_aspect aspect) {
    const gl_transfer *transfer = &gl->state.transfer;
    if (aspect == DEPTH) return transfer->depth_scale != 1 || transfer->depth_bias != 0;
    if (aspect == STENCIL)
        return transfer->index_shift || transfer->index_offset || transfer->map_stencil;
    for (int c = RED; c <= ALPHA; c++)
        if (transfer->scale[c] != 1 || transfer->bias[c] != 0) return true;
    return transfer->map_color;
}

static double shifted(const gl_transfer *transfer, double index) {
    return floor(ldexp(index, transfer->index_shift)) + transfer->index_offset;
}

static float look_up_index(const gl_pixel_map *map, double index) {
    return map->values[index_bits(index) & (map->size - 1)];
}

static void transfer_color(const gl_context *gl, double color[4]) {
    const gl_transfer *transfer = &gl->state.transfer;
    for (int c = RED; c <= ALPHA; c++) {
        color[c] = color[c] * transfer->scale[c] + transfer->bias[c];
        if (!transfer->map_color) continue;
        const gl_pixel_map *map = map_named(gl, GL_PIXEL_MAP_R_TO_R + c);
        color[c] = map->values[nearest_int(clamp(color[c], 0, 1) * (map->size - 1))];
    }
}

void gl_transfer_span(const gl_context *gl, gl_aspect aspect, gl_span *span) {
    const gl_transfer *transfer = &gl->state.transfer;
    for (int i = 0; i < span->count; i++) {
        double *pixel = span->pixels[i];
        if (aspect == COLOR) {
            transfer_color(gl, pixel);
        } else if (aspect == DEPTH) {
            *pixel = *pixel * transfer->depth_scale + transfer->depth_bias;
        } else {
            *pixel = shifted(transfer, *pixel);
            if (transfer->map_stencil)
                *pixel = nearest_int(look_up_index(map_named(gl, GL_PIXEL_MAP_S_TO_S), *pixel));
        }
    }
}

void gl_look_up_indices(const gl_context *gl, gl_span *span) {
    for (int i = 0; i < span->count; i++) {
        double index = shifted(&gl->state.transfer, span->pixels[i][0]);
        for (int c = RED; c <= ALPHA; c++)
            span->pixels[i][c] = look_up_index(map_named(gl, GL_PIXEL_MAP_I_TO_R + c), index);
    }
}
