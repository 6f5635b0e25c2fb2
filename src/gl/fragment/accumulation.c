/* The accumulation buffer (4.2.4), which only the window has. It holds floats. */
#include "gl/context.h"

static bool has_accumulation(const gl_context *gl) {
    return gl->window.config.accum_bits > 0 && gl->draw_framebuffer == gl->window.framebuffer;
}

/* The part of the buffer that the scissor test leaves. It has no data if memory runs out. */
static gl_pixels accumulation_in(gl_context *gl, oc_rect area) {
    gl_window *window = &gl->window;
    gl_box size = {0, 0, 0, window->buffer.width, window->buffer.height, 1};
    if (!window->accumulation)
        window->accumulation =
            calloc((size_t)size.width * size.height, sizeof *window->accumulation);
    enough_memory(gl, window->accumulation);
    gl_pixels all = gl_client_pixels(&(gl_pixel_store){.alignment = 1}, 2, size, GL_RGBA, GL_FLOAT,
                                     window->accumulation);
    return gl_crop(all, box_of(area));
}

static float *sums_in_row(const gl_pixels *sums, int y) {
    return (float *)pixel_row(sums, y, 0);
}

void gl_clear_accumulation(gl_context *gl) {
    if (!has_accumulation(gl)) return;
    gl_pixels sums = accumulation_in(gl, gl_writable_area(gl));
    for (int y = 0; sums.data && y < sums.height; y++)
        for (int x = 0; x < sums.width; x++)
            memcpy(sums_in_row(&sums, y) + 4 * x, gl->state.color.clear_accum, 4 * sizeof(float));
}

static void scale_and_bias(const gl_pixels *sums, float scale, float bias) {
    for (int y = 0; y < sums->height; y++) {
        float *row = sums_in_row(sums, y);
        for (int i = 0; i < 4 * sums->width; i++) row[i] = row[i] * scale + bias;
    }
}

static void accumulate(gl_context *gl, const gl_pixels *sums, oc_rect area, float value,
                       bool load) {
    gl_surfaces surfaces;
    oc_image colors = gl_staging_plane(gl, &gl->pixel_scratch, OC_RGBA8, area);
    if (!colors.pixels || !gl_begin_reading(gl, HAS_COLOR, &surfaces)) return;
    gl_pixels from = gl_crop(gl_plane_pixels(&surfaces.planes[COLOR]), box_of(area));
    gl_pixels to = gl_plane_pixels(&colors);
    gl_convert(&from, &to,
               (gl_conversion){COLOR, .from_swizzle = surfaces.images[COLOR]->base->returned});
    float scale = value / UINT8_MAX;
    for (int y = 0; y < area.height; y++) {
        float *row = sums_in_row(sums, y);
        const uint8_t *bytes = pixel_row(&to, y, 0);
        for (int i = 0; i < 4 * area.width; i++) row[i] = (load ? 0 : row[i]) + scale * bytes[i];
    }
}

static void give_back(gl_context *gl, const gl_pixels *sums, oc_rect area, float value) {
    if (!gl->backend.target.images[COLOR]) return;
    const oc_image *target = gl_begin_writing(gl, COLOR);
    oc_image colors = gl_staging_plane(gl, &gl->pixel_scratch, target->format, area);
    if (!colors.pixels) return;
    gl_pixels to = gl_plane_pixels(&colors);
    for (int y = 0; y < area.height; y++) {
        const float *row = sums_in_row(sums, y);
        uint8_t *bytes = pixel_row(&to, y, 0);
        for (int i = 0; i < 4 * area.width; i++) {
            float sum = row[i - i % 4 + to.format->channels[i % 4]];
            bytes[i] = (uint8_t)(clamp(sum * value, 0, 1) * UINT8_MAX + 0.5);
        }
    }
    gl_place_nearest(&colors, &(gl_placement){area, .zoom = {1, 1}}, target, area,
                     gl_writable_bits(gl, COLOR, true));
}

void exec_Accum(gl_context *gl, GLenum op, GLfloat value) {
    if (!valid_enum(gl, op >= GL_ACCUM && op <= GL_ADD) ||
        !valid_operation(gl,
                         has_accumulation(gl) && gl->read_framebuffer == gl->draw_framebuffer) ||
        !gl_prepare_target(gl) || gl->feedback.mode != GL_RENDER)
        return;
    oc_rect area = gl_writable_area(gl);
    gl_pixels sums = accumulation_in(gl, area);
    if (!sums.data || area.width == 0) return;
    switch (op) {
    case GL_ADD: scale_and_bias(&sums, 1, value); break;
    case GL_MULT: scale_and_bias(&sums, value, 0); break;
    case GL_RETURN: give_back(gl, &sums, area, value); break;
    default: accumulate(gl, &sums, area, value, op == GL_LOAD);
    }
}
