/* The libwaffle calls that piglit makes, answered with OSMesa. Preloaded, this runs Debian's piglit
 * programs as they are, with no display. */
#include "gl/osmesa/osmesa.h"

#include <stdlib.h>
#define WAFFLE_API_VERSION 0
#include <waffle.h>

#pragma GCC diagnostic ignored "-Wunused-parameter"
// NOLINTBEGIN(misc-unused-parameters)

struct waffle_display {
    int unused;
};

struct waffle_config {
    int depth_bits, stencil_bits, accum_bits;
};

struct waffle_window {
    int width, height;
    uint32_t pixels[];
};

bool waffle_init(const int32_t *attrib_list) {
    return true;
}

struct waffle_display *waffle_display_connect(const char *name) {
    static struct waffle_display display;
    return &display;
}

bool waffle_display_disconnect(struct waffle_display *self) {
    return true;
}

static int32_t value_of(const int32_t *attributes, int32_t name) {
    while (attributes[0] && attributes[0] != name) attributes += 2;
    return attributes[0] ? attributes[1] : 0;
}

struct waffle_config *waffle_config_choose(struct waffle_display *dpy,
                                           const int32_t attrib_list[]) {
    if (value_of(attrib_list, WAFFLE_CONTEXT_API) != WAFFLE_CONTEXT_OPENGL ||
        value_of(attrib_list, WAFFLE_CONTEXT_PROFILE) == WAFFLE_CONTEXT_CORE_PROFILE ||
        value_of(attrib_list, WAFFLE_SAMPLES) > 1)
        return NULL;
    bool stencil = value_of(attrib_list, WAFFLE_STENCIL_SIZE) > 0;
    bool depth = stencil || value_of(attrib_list, WAFFLE_DEPTH_SIZE) > 0;
    bool accum = value_of(attrib_list, WAFFLE_ACCUM_BUFFER) > 0;
    struct waffle_config *config = malloc(sizeof *config);
    if (config) *config = (struct waffle_config){depth ? 24 : 0, stencil ? 8 : 0, accum ? 16 : 0};
    return config;
}

bool waffle_config_destroy(struct waffle_config *self) {
    free(self);
    return true;
}

struct waffle_context *waffle_context_create(struct waffle_config *config,
                                             struct waffle_context *shared_ctx) {
    return (struct waffle_context *)OSMesaCreateContextExt(OSMESA_RGBA, config->depth_bits,
                                                           config->stencil_bits, config->accum_bits,
                                                           (OSMesaContext)shared_ctx);
}

bool waffle_context_destroy(struct waffle_context *self) {
    OSMesaDestroyContext((OSMesaContext)self);
    return true;
}

struct waffle_window *waffle_window_create(struct waffle_config *config, int32_t width,
                                           int32_t height) {
    struct waffle_window *window = calloc(1, sizeof *window + sizeof(uint32_t) * width * height);
    if (window) *window = (struct waffle_window){width, height};
    return window;
}

/* The pixels stay, since a context may still finish into them. */
bool waffle_window_destroy(struct waffle_window *self) {
    return true;
}

bool waffle_window_show(struct waffle_window *self) {
    return true;
}

bool waffle_window_swap_buffers(struct waffle_window *self) {
    return true;
}

bool waffle_make_current(struct waffle_display *dpy, struct waffle_window *window,
                         struct waffle_context *ctx) {
    return !window || !ctx ||
           OSMesaMakeCurrent((OSMesaContext)ctx, window->pixels, GL_UNSIGNED_BYTE, window->width,
                             window->height);
}

void *waffle_get_proc_address(const char *name) {
    return (void *)OSMesaGetProcAddress(name);
}

void *waffle_dl_sym(int32_t dl, const char *name) {
    return waffle_get_proc_address(name);
}

/* piglit looks entry points up through GLX on every platform. */
void *glXGetProcAddressARB(const char *name);
void *glXGetProcAddressARB(const char *name) {
    return waffle_get_proc_address(name);
}

// NOLINTEND(misc-unused-parameters)
