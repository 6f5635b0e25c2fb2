#include "gl/context.h"

static const gl_window_format formats[] = {
    {{OSMESA_RGBA, HAS_COLOR, 4, {RED, GREEN, BLUE, ALPHA}}},
    {{OSMESA_BGRA, HAS_COLOR, 4, {BLUE, GREEN, RED, ALPHA}}},
    {{OSMESA_ARGB, HAS_COLOR, 4, {ALPHA, RED, GREEN, BLUE}}},
    {{OSMESA_RGB, HAS_COLOR, 3, {RED, GREEN, BLUE}}},
    {{OSMESA_BGR, HAS_COLOR, 3, {BLUE, GREEN, RED}}},
    {{OSMESA_RGB_565, HAS_COLOR, 3, {RED, GREEN, BLUE}}, GL_UNSIGNED_SHORT_5_6_5},
};

const gl_window_format *gl_find_window_format(GLenum name) {
    for (int i = 0; i < LENGTH(formats); i++)
        if (formats[i].layout.name == name) return &formats[i];
    return NULL;
}

static const int points[ASPECT_COUNT] = {0, DEPTH_POINT, STENCIL_POINT};

/* The internal format of an aspect's image, or 0 if the window has none. */
static GLenum image_format(const gl_window_config *config, gl_aspect aspect) {
    if (aspect == COLOR) return config->format->layout.count == 4 ? GL_RGBA8 : GL_RGB8;
    if (aspect == STENCIL) return config->stencil_bits > 0 ? GL_STENCIL_INDEX8 : 0;
    if (config->depth_bits <= 0) return 0;
    return config->depth_bits <= 16 ? GL_DEPTH_COMPONENT16 : GL_DEPTH_COMPONENT24;
}

bool gl_window_init(gl_window *window, const gl_window_config *config) {
    window->config = *config;
    window->framebuffer = gl_object_create(&gl_framebuffer_class, 0);
    for (int aspect = 0; window->framebuffer && aspect < ASPECT_COUNT; aspect++) {
        if (!image_format(config, aspect)) continue;
        gl_attachment *attachment = &window->framebuffer->attachments[points[aspect]];
        attachment->renderbuffer = gl_object_create(&gl_renderbuffer_class, 0);
        if (!attachment->renderbuffer) return false;
    }
    return window->framebuffer;
}

void gl_window_free(gl_window *window) {
    gl_release(window->framebuffer);
    free(window->accumulation);
    free(window->depth_copy.data);
}

gl_image *gl_window_image(const gl_window *window, gl_aspect aspect) {
    return gl_attached_image(&window->framebuffer->attachments[points[aspect]]);
}

static gl_pixels buffer_pixels(const gl_window_format *format, const gl_client_buffer *buffer) {
    gl_pixels pixels = {
        &format->layout, gl_find_type(buffer->type), buffer->width, buffer->height, 1,
        buffer->memory};
    pixels.row_stride =
        (ptrdiff_t)max_int(buffer->row_length, buffer->width) * gl_pixel_size(&pixels);
    if (buffer->top_down) {
        pixels.data = pixel_row(&pixels, pixels.height - 1, 0);
        pixels.row_stride = -pixels.row_stride;
    }
    return pixels;
}

static bool suits(const gl_window_format *format, const gl_client_buffer *buffer) {
    GLenum type = buffer->type;
    bool is_plain = type == GL_UNSIGNED_BYTE || type == GL_UNSIGNED_SHORT || type == GL_FLOAT;
    return (format->only_type ? type == format->only_type : is_plain) && buffer->memory &&
           min_int(buffer->width, buffer->height) > 0 &&
           max_int(buffer->width, buffer->height) <= OC_MAX_IMAGE_SIZE;
}

static bool is_drawn_directly(const gl_window_format *format, const gl_client_buffer *buffer) {
    GLenum name = format->layout.name;
    return (name == OSMESA_RGBA || name == OSMESA_BGRA) && buffer->type == GL_UNSIGNED_BYTE &&
           (uintptr_t)buffer->memory % sizeof(uint32_t) == 0;
}

/* A new reference to an image that suits the buffer: the present one, if it does. */
static gl_image *image_for(const gl_window *window, gl_aspect aspect,
                           const gl_client_buffer *buffer) {
    const gl_window_format *format = window->config.format;
    gl_image_shape shape = {
        gl_find_internal_format(image_format(&window->config, aspect), FOR_RENDERBUFFERS),
        {buffer->width, buffer->height, 1}};
    gl_image *image = gl_window_image(window, aspect);
    bool direct = aspect == COLOR && is_drawn_directly(format, buffer);
    if (image && same_shape(&image->shape, &shape) && direct == !image->memory[aspect])
        return gl_retain(image);
    return direct ? gl_image_describe(&shape) : gl_image_create(&shape);
}

static void frame_buffer(gl_window *window) {
    gl_image *image = gl_window_image(window, COLOR);
    const gl_window_format *format = window->config.format;
    window->shadow = image->memory[COLOR] ? SHADOW_OLDER : SHADOW_SAME;
    if (image->memory[COLOR]) return;
    gl_pixels pixels = buffer_pixels(format, &window->buffer);
    image->planes[COLOR].pixels = pixels.data;
    image->planes[COLOR].stride = pixels.row_stride;
    image->planes[COLOR].layer_stride = 0;
    image->planes[COLOR].format = format->layout.name == OSMESA_BGRA ? OC_BGRA8 : OC_RGBA8;
}

bool gl_window_attach(gl_context *gl, const gl_client_buffer *buffer) {
    gl_window *window = &gl->window;
    if (!suits(window->config.format, buffer)) return false;
    gl_image *images[ASPECT_COUNT] = {0};
    for (int aspect = 0; aspect < ASPECT_COUNT; aspect++) {
        if (!image_format(&window->config, aspect)) continue;
        images[aspect] = image_for(window, aspect, buffer);
        if (images[aspect]) continue;
        while (aspect-- > 0) gl_release(images[aspect]);
        return false;
    }
    gl_end_frame(gl);
    for (int aspect = 0; aspect < ASPECT_COUNT; aspect++) {
        gl_renderbuffer *holder = window->framebuffer->attachments[points[aspect]].renderbuffer;
        if (holder) REPLACE_REFERENCE(holder->image, images[aspect]);
    }
    if (buffer->width != window->buffer.width || buffer->height != window->buffer.height) {
        free(window->accumulation);
        window->accumulation = NULL;
        window->depth_is_watched = false;
    }
    window->buffer = *buffer;
    frame_buffer(window);
    gl->dirty |= DIRTY_TARGET;
    return true;
}

static void copy_shadow(gl_window *window, bool to_client) {
    const gl_image *image = gl_window_image(window, COLOR);
    window->shadow = SHADOW_SAME;
    if (!image->memory[COLOR]) return;
    if (!to_client) gl_image_touch(image, COLOR);
    gl_pixels shadow = gl_plane_pixels(&image->planes[COLOR]);
    gl_pixels client = buffer_pixels(window->config.format, &window->buffer);
    gl_convert(to_client ? &shadow : &client, to_client ? &client : &shadow,
               (gl_conversion){COLOR});
}

void gl_window_load(gl_window *window) {
    if (window->shadow == SHADOW_OLDER) copy_shadow(window, false);
}

void gl_window_store(gl_window *window) {
    if (window->shadow == SHADOW_NEWER) copy_shadow(window, true);
    if (window->depth_is_watched) gl_window_copy_depth(window);
}

int gl_window_copy_depth(gl_window *window) {
    const gl_image *image = gl_window_image(window, DEPTH);
    if (!image) return 0;
    int bits = gl_image_bits(image, GL_DEPTH);
    int size = bits > 16 ? sizeof(uint32_t) : sizeof(uint16_t);
    size_t count = (size_t)window->buffer.width * window->buffer.height;
    void *copy = gl_reserve(&window->depth_copy, count * size);
    if (!copy) return 0;
    gl_depths_to_integers(image->planes[DEPTH].pixels, copy, (ptrdiff_t)count, bits);
    window->depth_is_watched = true;
    return size;
}
