/* The Pixel lab's magnified pixels, as squares or as points. */
#include "app/labs/pixel_lab.h"

static const double point_radius = 0.3; /* in pixels */

static canvas_box square_of(const lab_sheet *sheet, int x, int y) {
    canvas_point corner = sheet_place(sheet, (lab_point){x, y + 1});
    return (canvas_box){corner.x + 0.5, corner.y + 0.5, sheet->unit - 1, sheet->unit - 1};
}

static void draw_centre(const lab_sheet *sheet, int x, int y, canvas_color color) {
    canvas_disc(sheet->page, sheet_place(sheet, centre_of(x, y)), 1.2 * sheet->stroke, color);
}

void draw_pixel_grid(const pixel_lesson *lesson, const lab_sheet *sheet) {
    bool as_squares = lesson->state->pixels == PIXELS_AS_SQUARES;
    /* The DDA and Bresenham count whole numbers at the centres of pixels. */
    sheet_grid(sheet, joins_pixels(lesson) ? 0.5 : 0,
               canvas_fade(COLOR_RULE, as_squares ? 1 : 0.3));
    for (int y = 0; y < PIXEL_LAB_SIZE; y++)
        for (int x = 0; x < PIXEL_LAB_SIZE; x++)
            draw_centre(sheet, x, y, canvas_fade(COLOR_DIM, 0.7));
}

/* The colours are dark enough for the ideal figure to show over them. */
void draw_pixel(const pixel_lesson *lesson, const lab_sheet *sheet, int x, int y, bool is_current) {
    canvas_color color = is_current ? canvas_fade(INK_CURRENT, 0.55) : COLOR_BLUE;
    if (lesson->state->pixels == PIXELS_AS_SQUARES)
        canvas_fill(sheet->page, square_of(sheet, x, y), color);
    else
        canvas_disc(sheet->page, sheet_place(sheet, centre_of(x, y)), point_radius * sheet->unit,
                    color);
    draw_centre(sheet, x, y, COLOR_TEXT);
}

void draw_empty_pixel(const pixel_lesson *lesson, const lab_sheet *sheet, int x, int y,
                      canvas_color color) {
    double width = 1.5 * sheet->stroke;
    if (lesson->state->pixels == PIXELS_AS_SQUARES)
        canvas_frame(sheet->page, square_of(sheet, x, y), width, color);
    else
        canvas_ring(sheet->page, sheet_place(sheet, centre_of(x, y)), point_radius * sheet->unit,
                    width, color);
}
