/* glDrawPixels and glBitmap (3.6.4, 3.7). */
#include "gl/context.h"

void exec_PixelZoom(gl_context *gl, GLfloat xfactor, GLfloat yfactor) {
    gl->state.zoom[0] = xfactor;
    gl->state.zoom[1] = yfactor;
}

void gl_draw_rectangle(gl_context *gl, unsigned aspects, const gl_pixels pixels[ASPECT_COUNT],
                       const uint8_t *swizzle, gl_placement placement) {
    oc_rect area = gl_placed_area(&placement, gl_writable_area(gl));
    if (area.width == 0) return;
    oc_rect part = gl_placed_part(&placement, area);
    gl_box box = {
        part.x - placement.source.x, part.y - placement.source.y, 0, part.width, part.height, 1};
    placement.source = part;
    FOR_EACH_BIT (aspect, aspects) {
        oc_image plane = gl_staging_plane(gl, &gl->pixel_scratch, plane_format(aspect), part);
        if (!plane.pixels) return;
        gl_pixels from = gl_crop(pixels[aspect], box);
        gl_pixels to = gl_plane_pixels(&plane);
        gl_convert(&from, &to, (gl_conversion){aspect, gl, swizzle});
        /* Stencil indices, and depths that come with them, skip the fragment operations. */
        if (!(aspects & HAS_STENCIL))
            gl_draw_fragments(gl, aspect, &plane, &placement, area);
        else
            gl_place_nearest(&plane, &placement, gl_begin_writing(gl, aspect), area,
                             gl_writable_bits(gl, aspect, true));
    }
}

bool gl_begin_rectangle(gl_context *gl, unsigned aspects, GLenum token) {
    if (!gl_prepare_target(gl)) return false;
    FOR_EACH_BIT (aspect, aspects & ~HAS_COLOR)
        if (!valid_operation(gl, gl->backend.target.images[aspect])) return false;
    if (!gl->state.raster.valid) return false;
    gl_report_pixels(gl, token);
    return gl->feedback.mode == GL_RENDER;
}

void exec_DrawPixels(gl_context *gl, GLsizei width, GLsizei height, GLenum format, GLenum type,
                     const void *pixels) {
    gl_box size = {0, 0, 0, width, height, 1};
    submit_DrawImage(gl, gl_unpacked_pixels(gl, 2, size, format, type, pixels));
}

void exec_DrawImage(gl_context *gl, gl_pixels pixels) {
    if (!valid_pixels(gl, &pixels) ||
        !gl_begin_rectangle(gl, pixels.format->aspects, GL_DRAW_PIXEL_TOKEN) || !pixels.data)
        return;
    const gl_state *state = &gl->state;
    gl_placement placement = {{0, 0, pixels.width, pixels.height},
                              {state->raster.window[0], state->raster.window[1]},
                              {state->zoom[0], state->zoom[1]}};
    gl_draw_rectangle(gl, pixels.format->aspects, (gl_pixels[]){pixels, pixels, pixels}, NULL,
                      placement);
}

void exec_Bitmap(gl_context *gl, GLsizei width, GLsizei height, GLfloat xorig, GLfloat yorig,
                 GLfloat xmove, GLfloat ymove, const GLubyte *bitmap) {
    gl_box size = {0, 0, 0, width, height, 1};
    submit_DrawBitmap(gl, gl_unpacked_pixels(gl, 2, size, GL_COLOR_INDEX, GL_BITMAP, bitmap), xorig,
                      yorig, xmove, ymove);
}

/* A raster position meant to be whole often comes out of the matrices just short of it. */
static int bitmap_corner(float position, float origin) {
    static const double ROUNDING_ERROR = 1.0 / 1024;
    return nearest_int(floor((double)position - origin + ROUNDING_ERROR));
}

void exec_DrawBitmap(gl_context *gl, gl_pixels bitmap, float xorig, float yorig, float xmove,
                     float ymove) {
    float *position = gl->state.raster.window;
    if (!valid_pixels(gl, &bitmap) || !gl_prepare_target(gl) || !gl->state.raster.valid) return;
    if (gl_begin_rectangle(gl, 0, GL_BITMAP_TOKEN) && bitmap.data)
        gl_draw_bits(gl, &bitmap,
                     (oc_rect){bitmap_corner(position[0], xorig), bitmap_corner(position[1], yorig),
                               bitmap.width, bitmap.height});
    position[0] += xmove;
    position[1] += ymove;
}
