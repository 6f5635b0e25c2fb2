/* What the canvas's shapes and text share: the pixels they may touch, and blending into them. */
#ifndef APP_CANVAS_PIXELS_H
#define APP_CANVAS_PIXELS_H

#include "app/canvas/canvas.h"
#include "scene/vec3d.h"

#include <string.h>

/* From left and top up to, but not including, right and bottom. */
typedef struct pixel_area {
    int left, top, right, bottom;
} pixel_area;

/* A colour ready to blend: opaque, with its bytes in the image's order. */
typedef struct paint {
    uint32_t pixel;
    unsigned alpha;
} paint;

/* The part of an area, given in pixels, that the canvas may draw on. */
static inline pixel_area visible_area(const canvas *page, double left, double top, double right,
                                      double bottom) {
    canvas_box clip = page->clip;
    double min_x = round(clip.x * page->scale), max_x = round((clip.x + clip.width) * page->scale);
    double min_y = round(clip.y * page->scale), max_y = round((clip.y + clip.height) * page->scale);
    return (pixel_area){(int)clamp(floor(left), min_x, max_x), (int)clamp(floor(top), min_y, max_y),
                        (int)clamp(ceil(right), min_x, max_x),
                        (int)clamp(ceil(bottom), min_y, max_y)};
}

/* The same, for pixels that are about to be drawn on. */
pixel_area area_to_paint(const canvas *page, double left, double top, double right, double bottom);

static inline uint32_t *canvas_row(const canvas *page, int y) {
    char *bottom_row = page->image.pixels;
    return (uint32_t *)(bottom_row + (page->image.height - 1 - y) * page->image.stride);
}

static inline paint make_paint(const canvas *page, canvas_color color) {
    uint8_t red = color >> 24, green = color >> 16, blue = color >> 8;
    bool swapped = page->image.format == OC_BGRA8;
    uint8_t bytes[4] = {swapped ? blue : red, green, swapped ? red : blue, 255};
    paint result = {.alpha = color & 0xffU};
    memcpy(&result.pixel, bytes, sizeof bytes);
    return result;
}

/* Porter and Duff's "over", on two channels at a time. `coverage` runs from 0 to 255. */
static inline uint32_t blend_pixel(uint32_t below, paint ink, unsigned coverage) {
    const uint32_t pair = 0x00ff00ffU, half = 0x00800080U;
    uint32_t weight = (ink.alpha * coverage * 258 + 0x8000U) >> 16; /* 0 to 256 */
    uint32_t even = (ink.pixel & pair) * weight + (below & pair) * (256 - weight) + half;
    uint32_t odd = (ink.pixel >> 8 & pair) * weight + (below >> 8 & pair) * (256 - weight) + half;
    return (even >> 8 & pair) | (odd & ~pair);
}

#endif
