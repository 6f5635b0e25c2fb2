/* The formats of client pixels, and their layout in memory (3.6.1, 3.6.4). */
#include "gl/context.h"

/* Table 3.6. */
static const gl_format formats[] = {
    {GL_RGBA, HAS_COLOR, 4, {RED, GREEN, BLUE, ALPHA}},
    {GL_BGRA, HAS_COLOR, 4, {BLUE, GREEN, RED, ALPHA}},
    {GL_ABGR_EXT, HAS_COLOR, 4, {ALPHA, BLUE, GREEN, RED}},
    {GL_RGB, HAS_COLOR, 3, {RED, GREEN, BLUE}},
    {GL_BGR, HAS_COLOR, 3, {BLUE, GREEN, RED}},
    {GL_RED, HAS_COLOR, 1, {RED}},
    {GL_GREEN, HAS_COLOR, 1, {GREEN}},
    {GL_BLUE, HAS_COLOR, 1, {BLUE}},
    {GL_ALPHA, HAS_COLOR, 1, {ALPHA}},
    {GL_LUMINANCE, HAS_COLOR, 1, {LUMINANCE}},
    {GL_LUMINANCE_ALPHA, HAS_COLOR, 2, {LUMINANCE, ALPHA}},
    {GL_COLOR_INDEX, HAS_COLOR, 1},
    {GL_STENCIL_INDEX, HAS_STENCIL, 1},
    {GL_DEPTH_COMPONENT, HAS_DEPTH, 1},
    {GL_DEPTH_STENCIL, HAS_DEPTH | HAS_STENCIL, 2},
};

static const gl_format *find_format(GLenum name) {
    for (int i = 0; i < LENGTH(formats); i++)
        if (formats[i].name == name) return &formats[i];
    return NULL;
}

void exec_PixelStorei(gl_context *gl, GLenum pname, GLint param) {
    bool is_alignment = pname == GL_PACK_ALIGNMENT || pname == GL_UNPACK_ALIGNMENT;
    if (valid_value(gl, !is_alignment || param == 1 || param == 2 || param == 4 || param == 8))
        gl_set_variable(gl, BY_PIXEL_STORE, pname, &(gl_values){{param}, 1});
}

void exec_PixelStoref(gl_context *gl, GLenum pname, GLfloat param) {
    const gl_variable *variable = gl_find_variable(pname);
    bool is_flag = variable && variable->field.type == AS_BOOL;
    exec_PixelStorei(gl, pname, is_flag ? param != 0 : nearest_int(param));
}

static GLenum combination_error(const gl_format *format, const gl_type *type) {
    if (!type || type->name == GL_DOUBLE) return GL_INVALID_ENUM;
    GLenum name = format ? format->name : GL_NONE;
    bool is_combined = name == GL_DEPTH_STENCIL;
    if (is_combined && type->packed_count != 2) return GL_INVALID_ENUM;
    if (type->packed_count) {
        bool suits = format && format->count == type->packed_count && name != GL_BGR &&
                     name != GL_LUMINANCE_ALPHA;
        return suits ? GL_NO_ERROR : GL_INVALID_OPERATION;
    }
    return format && (type->name != GL_BITMAP || holds_indices(format)) ? GL_NO_ERROR
                                                                        : GL_INVALID_ENUM;
}

int gl_pixel_size(const gl_pixels *pixels) {
    return pixels->type->size * (pixels->type->packed_count ? 1 : pixels->format->count);
}

static ptrdiff_t row_size(const gl_pixels *pixels, ptrdiff_t length) {
    return pixels->type->size ? length * gl_pixel_size(pixels) : (length + 7) / 8;
}

/* `room` is how many bytes there are at `data`. */
static gl_pixels lay_out(const gl_pixel_store *store, int dimensions, gl_box size, GLenum format,
                         GLenum type, const void *data, double room) {
    gl_pixels pixels = {find_format(format),
                        gl_find_type(type),
                        size.width,
                        size.height,
                        size.depth,
                        .lsb_first = store->lsb_first,
                        .swap_bytes = store->swap_bytes};
    int shortest = min_int(size.width, min_int(size.height, size.depth));
    pixels.error = shortest < 0 ? GL_INVALID_VALUE : combination_error(pixels.format, pixels.type);
    if (pixels.error || !data || shortest == 0) return pixels;

    ptrdiff_t row = row_size(&pixels, store->row_length ? store->row_length : size.width);
    pixels.row_stride = (row + store->alignment - 1) / store->alignment * store->alignment;
    int rows = dimensions == 3 && store->image_height ? store->image_height : size.height;
    size.x = store->skip_pixels;
    size.y = store->skip_rows;
    size.z = dimensions == 3 ? store->skip_images : 0;
    double last_row = ((double)size.z + size.depth - 1) * rows + size.y + size.height - 1;
    double last_length = (double)row_size(&pixels, (ptrdiff_t)size.x + size.width);
    if (last_row * (double)pixels.row_stride + last_length > room) {
        pixels.error = GL_INVALID_OPERATION;
        return pixels;
    }
    pixels.image_stride = size.z > 0 || size.depth > 1 ? pixels.row_stride * rows : 0;
    pixels.data = (uint8_t *)data;
    return gl_crop(pixels, size);
}

gl_pixels gl_client_pixels(const gl_pixel_store *store, int dimensions, gl_box size, GLenum format,
                           GLenum type, const void *data) {
    static const double ADDRESS_SPACE = 0x1p47;
    return lay_out(store, dimensions, size, format, type, data, ADDRESS_SPACE);
}

gl_pixels gl_located_pixels(const gl_buffer *buffer, const gl_pixel_store *store, int dimensions,
                            gl_box size, GLenum format, GLenum type, const void *data) {
    if (!buffer) return gl_client_pixels(store, dimensions, size, format, type, data);
    static const uint8_t nothing;
    size_t offset = (uintptr_t)data;
    bool inside = offset < buffer->size;
    gl_pixels pixels =
        lay_out(store, dimensions, size, format, type, inside ? buffer->data + offset : &nothing,
                inside ? (double)(buffer->size - offset) : 0);
    if (!pixels.error && (buffer->mapped || offset % max_int(pixels.type->size, 1)))
        return (gl_pixels){pixels.format, pixels.type, size.width,
                           size.height,   size.depth,  .error = GL_INVALID_OPERATION};
    return pixels;
}

gl_pixels gl_packed_pixels(gl_context *gl, const gl_pixel_store *store, int dimensions, gl_box size,
                           GLenum format, GLenum type, void *data) {
    gl_buffer *buffer = gl->arrays.pack_buffer;
    if (buffer) gl_note_rewritten(gl, buffer);
    return gl_located_pixels(buffer, store, dimensions, size, format, type, data);
}

gl_pixels gl_unpacked_pixels(gl_context *gl, int dimensions, gl_box size, GLenum format,
                             GLenum type, const void *data) {
    gl_pixels given = gl_located_pixels(gl->arrays.unpack_buffer, &gl->state.unpack, dimensions,
                                        size, format, type, data);
    if (!gl->compiling || !given.data) return given;
    gl_pixels copy = given;
    copy.row_stride = row_size(&given, (ptrdiff_t)given.first_bit + given.width);
    copy.image_stride = copy.row_stride * given.height;
    copy.data = gl_argument_memory(gl, copy.image_stride * given.depth);
    if (!copy.data) copy.error = GL_OUT_OF_MEMORY;
    for (int z = 0; copy.data && z < given.depth; z++)
        for (int y = 0; y < given.height; y++)
            memcpy(pixel_row(&copy, y, z), pixel_row(&given, y, z), copy.row_stride);
    return copy;
}

gl_pixels gl_plane_pixels(const oc_image *plane) {
    static const GLenum names[] = {[OC_RGBA8] = GL_RGBA,
                                   [OC_BGRA8] = GL_BGRA,
                                   [OC_DEPTH32] = GL_DEPTH_COMPONENT,
                                   [OC_STENCIL8] = GL_STENCIL_INDEX};
    return (gl_pixels){find_format(names[plane->format]),
                       gl_find_type(plane->format == OC_DEPTH32 ? GL_FLOAT : GL_UNSIGNED_BYTE),
                       plane->width,
                       plane->height,
                       plane->layers,
                       plane->pixels,
                       plane->stride,
                       plane->layer_stride};
}

gl_pixels gl_crop(gl_pixels pixels, gl_box box) {
    pixels.width = box.width;
    pixels.height = box.height;
    pixels.depth = box.depth;
    if (!pixels.data) return pixels;
    pixels.data = pixel_row(&pixels, box.y, box.z) + (ptrdiff_t)box.x * gl_pixel_size(&pixels);
    if (pixels.type->name == GL_BITMAP) {
        ptrdiff_t bit = (ptrdiff_t)pixels.first_bit + box.x;
        pixels.data += bit / 8;
        pixels.first_bit = bit % 8;
    }
    return pixels;
}
