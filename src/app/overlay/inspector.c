/* The selected triangle, and a table of one of its vertices in each coordinate system. */
#include "app/overlay/overlay.h"

#include <stdio.h>

enum { ROWS = 7, ROW_SIZE = 160, PADDING = 8, LARGEST_TEXT = 12, SMALLEST_TEXT = 7 };

static void write_row(char row[ROW_SIZE], const char *name, const double *numbers, int count) {
    double largest = 0;
    for (int i = 0; i < count; i++) largest = fmax(largest, fabs(numbers[i]));
    bool is_moderate = largest == 0 || (largest >= 0.1 && largest < 1e9);
    int used = snprintf(row, ROW_SIZE, "%-7s", name);
    for (int i = 0; i < count; i++)
        used +=
            snprintf(row + used, ROW_SIZE - used, is_moderate ? " %8.3f" : " %8.2e", numbers[i]);
    if (count == 0) snprintf(row + used, ROW_SIZE - used, " none, since w ≤ 0");
}

static void write_outcode(char row[ROW_SIZE], unsigned outcode) {
    enum { FRUSTUM_BITS = 6 };
    const setting *planes = setting_find(viewport_settings, "planes-off");
    int used = snprintf(row, ROW_SIZE, "outcode   ");
    for (int bit = FRUSTUM_BITS - 1; bit >= 0; bit--)
        used += snprintf(row + used, ROW_SIZE - used, "%u", outcode >> bit & 1);
    used += snprintf(row + used, ROW_SIZE - used, outcode ? " " : "  inside");
    for (int bit = FRUSTUM_BITS - 1; bit >= 0; bit--)
        if (outcode >> bit & 1)
            used += snprintf(row + used, ROW_SIZE - used, " %s", setting_choice_name(planes, bit));
    if (outcode >> FRUSTUM_BITS) snprintf(row + used, ROW_SIZE - used, " clip plane");
}

static void write_table(char rows[ROWS][ROW_SIZE], const inspection *selected) {
    const oc_traced_vertex *v = &selected->vertex;
    vec3d object = selected->object;
    int divided = v->clip.w > 0 ? 3 : 0;
    snprintf(rows[0], ROW_SIZE, "%7s %8s %8s %8s %8s", "", "x", "y", "z", "w");
    write_row(rows[1], "object", (double[]){object.x, object.y, object.z}, 3);
    write_row(rows[2], "eye", (double[]){v->eye.x, v->eye.y, v->eye.z}, 3);
    write_row(rows[3], "clip", (double[]){v->clip.x, v->clip.y, v->clip.z, v->clip.w}, 4);
    write_row(rows[4], "NDC", (double[]){v->ndc.x, v->ndc.y, v->ndc.z}, divided);
    write_row(rows[5], "window", (double[]){v->window.x, v->window.y, v->window.z}, divided);
    write_outcode(rows[6], v->outcode);
}

static void draw_triangle(const scene *world, const canvas *body, const inspection *selected) {
    canvas_point corners[INSPECTION_MAX_CORNERS] = {0};
    int count = selected->outline_count;
    for (int i = 0; i < count; i++)
        corners[i] = overlay_point(world, selected->outline[i].x, selected->outline[i].y);
    canvas_polygon(body, corners, count, canvas_fade(COLOR_YELLOW, 0.3));
    for (int i = 0; i < count; i++)
        canvas_line(body, corners[i], corners[(i + 1) % count], 1.5, COLOR_YELLOW);
    if (!selected->spot_shows) return;
    canvas_point spot = overlay_point(world, selected->spot.x, selected->spot.y);
    canvas_disc(body, spot, 5.5, COLOR_PANEL);
    canvas_disc(body, spot, 4, COLOR_YELLOW);
}

static canvas_box measure_table(const canvas *body, char rows[ROWS][ROW_SIZE], text_style style) {
    canvas_box box = {.height = (ROWS + 1) * canvas_line_height(style) + 2 * PADDING};
    for (int i = 0; i < ROWS; i++)
        box.width = fmax(box.width, canvas_text_width(body, style, rows[i]) + 2 * PADDING);
    return box;
}

/* In a corner of the viewport: the top left, unless the vertex is there. */
static canvas_box place_table(canvas_box box, canvas_box room, canvas_point spot) {
    box.x = room.x + PADDING;
    box.y = room.y + PADDING;
    if (!canvas_box_holds(box, spot)) return box;
    box.x = room.x + room.width - PADDING - box.width;
    box.y = room.y + room.height - PADDING - box.height;
    return box;
}

void draw_inspection(const scene *world, const canvas *body, const inspection *selected) {
    draw_triangle(world, body, selected);

    char rows[ROWS][ROW_SIZE];
    write_table(rows, selected);
    canvas_box room = body->clip;
    text_style style = {LARGEST_TEXT, .face = FACE_MONO};
    canvas_box box = measure_table(body, rows, style);
    while (box.width > room.width - 2 * PADDING || box.height > room.height * 0.7) {
        if (--style.size < SMALLEST_TEXT) return;
        box = measure_table(body, rows, style);
    }
    box = place_table(box, room, overlay_point(world, selected->spot.x, selected->spot.y));
    canvas_rounded(body, box, 6, canvas_fade(COLOR_PANEL, 0.95));

    char title[ROW_SIZE];
    snprintf(title, sizeof title, "Triangle %s, in %s", verdict_names[selected->verdict],
             selected->part);
    canvas_point pen = {box.x + PADDING, box.y + PADDING};
    canvas_text_within(body, pen, box.width - 2 * PADDING,
                       (text_style){style.size, COLOR_YELLOW, FACE_BOLD}, title);
    for (int i = 0; i < ROWS; i++) {
        pen.y += canvas_line_height(style);
        style.color = i ? COLOR_TEXT : COLOR_DIM;
        canvas_text(body, pen, style, rows[i]);
    }
}
