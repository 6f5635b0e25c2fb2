/* Moving and zooming rectangles of pixels, for glDrawPixels, glCopyPixels, blits and mipmaps. */
#ifndef GL_PLACEMENT_H
#define GL_PLACEMENT_H

#include "gl/raster/images.h"

/* A rectangle of some image, and where it lands: source point p goes to origin + zoom * p. */
typedef struct gl_placement {
    oc_rect source;
    double origin[2], zoom[2];
} gl_placement;

/* The pixels within `bounds` whose centres the placed rectangle covers. */
oc_rect gl_placed_area(const gl_placement *placement, oc_rect bounds);
/* The part of the rectangle that lands on `area`. */
oc_rect gl_placed_part(const gl_placement *placement, oc_rect area);
/* Writes `from`, the rectangle's texels in the format of `to`, into `area` of each layer. */
void gl_place_nearest(const oc_image *from, const gl_placement *placement, const oc_image *to,
                      oc_rect area, uint32_t written_bits);
/* The same for colours, with a linear filter. */
void gl_place_linear(const oc_image *from, const gl_placement *placement, const oc_image *to,
                     oc_rect area, uint32_t written_bits);
/* A plane in scratch memory. Its pixels are NULL, with the error reported, if memory runs out. */
oc_image gl_staging_plane(gl_context *gl, gl_scratch *scratch, oc_format format, oc_rect size);
/* The same, filled with the first layer of `plane`. */
oc_image gl_staged_copy(gl_context *gl, gl_scratch *scratch, const oc_image *plane);

/* Draws some `aspects` of a rectangle at the raster position, as glDrawPixels does. `pixels` holds
 * placement.source for each aspect, and `swizzle` is its gl_conversion.from_swizzle. */
void gl_draw_rectangle(gl_context *gl, unsigned aspects, const gl_pixels pixels[ASPECT_COUNT],
                       const uint8_t *swizzle, gl_placement placement);
/* Whether pixels should be drawn at the raster position. If they are fed back instead, this does
 * that. */
bool gl_begin_rectangle(gl_context *gl, unsigned aspects, GLenum token);

#endif
