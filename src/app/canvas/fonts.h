/* Glyphs from the system's fonts, found by fontconfig and rendered once each by SDL2_ttf. */
#ifndef APP_CANVAS_FONTS_H
#define APP_CANVAS_FONTS_H

#include "app/canvas/canvas.h"

typedef struct glyph {
    uint8_t *coverage; /* width * height bytes, top row first; NULL for a blank */
    int width, height;
    int left, top; /* of the bitmap from the pen, which is on the baseline; y down */
    int advance;
} glyph;

/* Opens nothing yet. NULL without memory. */
fonts *fonts_create(void);
void fonts_destroy(fonts *typefaces);
/* Whether text was asked for and no font could be opened. */
bool fonts_missing(const fonts *typefaces);

/* A blank if it cannot be made. It lasts until the next call. */
glyph fonts_glyph(fonts *typefaces, text_face face, int pixels, uint32_t codepoint);

#endif
