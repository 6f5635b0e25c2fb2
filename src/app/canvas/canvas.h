/* Antialiased 2D drawing over a picture: labels, panels and the labs.
 *
 * Coordinates are in points from the top left, y down. A point is `scale` pixels, so nothing that
 * draws here needs to know about HiDPI. Shapes may lie partly or wholly outside, however far. */
#ifndef APP_CANVAS_CANVAS_H
#define APP_CANVAS_CANVAS_H

#include <outcode/image.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct canvas_point {
    double x, y;
} canvas_point;

typedef struct canvas_box {
    double x, y, width, height;
} canvas_box;

static inline bool canvas_box_holds(canvas_box box, canvas_point point) {
    return point.x >= box.x && point.x < box.x + box.width && point.y >= box.y &&
           point.y < box.y + box.height;
}

static inline bool canvas_box_encloses(canvas_box outer, canvas_box inner) {
    return canvas_box_holds(outer, (canvas_point){inner.x, inner.y}) &&
           canvas_box_holds(outer, (canvas_point){inner.x + inner.width, inner.y + inner.height});
}

static inline bool canvas_boxes_overlap(canvas_box a, canvas_box b) {
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}

/* 0xRRGGBBAA, with straight alpha. */
typedef uint32_t canvas_color;

/* The accents are Okabe and Ito's, which stay apart for colour-blind readers. */
#define COLOR_PAPER 0x1c2026ffU
#define COLOR_PANEL 0x12151affU
#define COLOR_RULE 0x3a414dffU
#define COLOR_TEXT 0xe8ebf0ffU
#define COLOR_DIM 0x9aa3b2ffU
#define COLOR_SKY 0x56b4e9ffU
#define COLOR_BLUE 0x0072b2ffU
#define COLOR_GREEN 0x009e73ffU
#define COLOR_YELLOW 0xf0e442ffU
#define COLOR_ORANGE 0xe69f00ffU
#define COLOR_VERMILION 0xd55e00ffU

static inline canvas_color canvas_fade(canvas_color color, double opacity) {
    return (color & 0xffffff00U) | (uint32_t)((color & 0xffU) * opacity);
}

/* The system's fonts, opened when text is first measured or drawn. */
typedef struct fonts fonts;

typedef struct canvas {
    oc_image image; /* OC_RGBA8 or OC_BGRA8, with premultiplied alpha and an explicit stride */
    double scale;
    fonts *fonts;
    canvas_box clip; /* nothing is drawn outside it */
    uint64_t *notes; /* NULL, or the image's notes as in oc_target; drawing zeroes them */
} canvas;

canvas canvas_on(oc_image image, double scale, fonts *typefaces);
/* A canvas on the same pixels, with the same coordinates, that draws only inside `box`. */
canvas canvas_clipped(const canvas *page, canvas_box box);

/* Boxes are snapped to whole pixels, so that their edges are crisp. A frame lies inside its box. */
void canvas_fill(const canvas *page, canvas_box box, canvas_color color);
void canvas_frame(const canvas *page, canvas_box box, double width, canvas_color color);
void canvas_rounded(const canvas *page, canvas_box box, double radius, canvas_color color);
/* With round ends. */
void canvas_line(const canvas *page, canvas_point from, canvas_point to, double width,
                 canvas_color color);
void canvas_dashed_line(const canvas *page, canvas_point from, canvas_point to, double width,
                        canvas_color color);
void canvas_disc(const canvas *page, canvas_point centre, double radius, canvas_color color);
void canvas_ring(const canvas *page, canvas_point centre, double radius, double width,
                 canvas_color color);
/* Any shape, by the even-odd rule, of up to CANVAS_MAX_CORNERS corners. */
enum { CANVAS_MAX_CORNERS = 256 };
void canvas_polygon(const canvas *page, const canvas_point *corners, int count, canvas_color color);

typedef enum text_face { FACE_SANS, FACE_BOLD, FACE_MONO, FACE_COUNT } text_face;
typedef enum text_align { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } text_align;

typedef struct text_style {
    double size;        /* in points; 0: 13 */
    canvas_color color; /* 0: COLOR_TEXT */
    text_face face;
    text_align align;
} text_style;

/* Text is UTF-8. Bad bytes and control characters show as U+FFFD. */
double canvas_line_height(text_style style);
double canvas_text_width(const canvas *page, text_style style, const char *text);
/* One line whose top is at at.y, and whose left, centre or right is at at.x. Returns its width. */
double canvas_text(const canvas *page, canvas_point at, text_style style, const char *text);
/* The same, shortened with an ellipsis if it is wider than `width`. */
double canvas_text_within(const canvas *page, canvas_point at, double width, text_style style,
                          const char *text);
/* Text wrapped at spaces and newlines to a column whose top left is `at`. Both return its height.
 */
double canvas_paragraph(const canvas *page, canvas_point at, double width, text_style style,
                        const char *text);
double canvas_paragraph_height(const canvas *page, double width, text_style style,
                               const char *text);

#endif
