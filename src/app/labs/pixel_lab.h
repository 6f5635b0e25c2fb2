/* The parts of the Pixel lab. Its points are window coordinates: pixel centres are at halves. */
#ifndef APP_LABS_PIXEL_LAB_H
#define APP_LABS_PIXEL_LAB_H

#include "app/labs/lab_kind.h"
#include "app/labs/labels.h"

typedef enum line_method {
    LINE_BY_OPENGL,
    LINE_BY_DDA,
    LINE_BY_BRESENHAM,
    LINE_ALONG_X
} line_method;

typedef struct pixel_lesson {
    const lab_state *state;
    lab_figure figure;
    line_method method;   /* for a line */
    int contour_sizes[2]; /* of a polygon; the second may be 0 */
} pixel_lesson;

/* Whether the figure is a line from one pixel to another, rather than between exact points. */
static inline bool joins_pixels(const pixel_lesson *lesson) {
    return lesson->figure.count == 2 && lesson->method != LINE_BY_OPENGL;
}

/* Each is a lab_kind's run, for its kind of figure. */
bool run_line_lesson(const pixel_lesson *lesson, lab_notes *notes, const lab_sheet *sheet);
bool run_fill_lesson(const pixel_lesson *lesson, lab_notes *notes, const lab_sheet *sheet);

/* The pixels of the grid that the pipeline lights for a line by OpenGL's rule, as [y][x]. */
oc_status draw_opengl_line(lab_point from, lab_point to, bool lit[PIXEL_LAB_SIZE][PIXEL_LAB_SIZE]);

/* The grid, with a dot at the centre of each pixel. */
void draw_pixel_grid(const pixel_lesson *lesson, const lab_sheet *sheet);
void draw_pixel(const pixel_lesson *lesson, const lab_sheet *sheet, int x, int y, bool is_current);
/* The outline of a pixel that is not lit. */
void draw_empty_pixel(const pixel_lesson *lesson, const lab_sheet *sheet, int x, int y,
                      canvas_color color);

static inline lab_point centre_of(int x, int y) {
    return (lab_point){x + 0.5, y + 0.5};
}

#endif
