/* Reading and copying pixels (4.3.2, 4.3.3). Pixels outside the framebuffer are left out. */
#include "gl/context.h"

static const uint8_t *returned_channels(const gl_surfaces *surfaces) {
    return surfaces->images[COLOR] ? surfaces->images[COLOR]->base->returned : NULL;
}

void exec_ReadPixels(gl_context *gl, GLint x, GLint y, GLsizei width, GLsizei height, GLenum format,
                     GLenum type, void *pixels) {
    oc_rect rect = {x, y, width, height};
    gl_pixels all = gl_packed_pixels(gl, &gl->state.pack, 2, box_of(rect), format, type, pixels);
    gl_surfaces surfaces;
    if (!valid_pixels(gl, &all) || !valid_operation(gl, format != GL_COLOR_INDEX) ||
        !gl_begin_reading(gl, all.format->aspects, &surfaces))
        return;
    oc_rect part = gl_intersect(rect, surfaces.bounds);
    if (part.width == 0) return;
    gl_pixels to = gl_crop(all, (gl_box){part.x - x, part.y - y, 0, part.width, part.height, 1});
    FOR_EACH_BIT (aspect, all.format->aspects) {
        gl_pixels from = gl_crop(gl_plane_pixels(&surfaces.planes[aspect]), box_of(part));
        gl_convert(
            &from, &to,
            (gl_conversion){aspect, gl, returned_channels(&surfaces), .sum_luminance = true});
    }
}

static const gl_choice copied_aspects[] = {{GL_COLOR, HAS_COLOR},
                                           {GL_DEPTH, HAS_DEPTH},
                                           {GL_STENCIL, HAS_STENCIL},
                                           {GL_DEPTH_STENCIL, HAS_DEPTH | HAS_STENCIL},
                                           {0, NO_CHOICE}};

void exec_CopyPixels(gl_context *gl, GLint x, GLint y, GLsizei width, GLsizei height, GLenum type) {
    if (!valid_value(gl, width >= 0 && height >= 0) || !valid_choice(gl, copied_aspects, type))
        return;
    unsigned aspects = gl_choose(copied_aspects, type);
    gl_surfaces surfaces;
    if (!gl_begin_reading(gl, aspects, &surfaces) ||
        !gl_begin_rectangle(gl, aspects, GL_COPY_PIXEL_TOKEN))
        return;
    const float *zoom = gl->state.zoom;
    const float *position = gl->state.raster.window;
    gl_placement placement = {
        gl_intersect((oc_rect){x, y, width, height}, surfaces.bounds),
        {position[0] - (double)zoom[0] * x, position[1] - (double)zoom[1] * y},
        {zoom[0], zoom[1]}};
    gl_pixels pixels[ASPECT_COUNT];
    FOR_EACH_BIT (aspect, aspects)
        pixels[aspect] =
            gl_crop(gl_plane_pixels(&surfaces.planes[aspect]), box_of(placement.source));
    gl_draw_rectangle(gl, aspects, pixels, returned_channels(&surfaces), placement);
}
