/* The selected triangle, and a table of one of its vertices in each coordinate system. */
#include "app/frame/overlay.h"

#include <stdio.h>

enum {
    SPACES = 5,
    ROWS = SPACES + 2,
    ROW_SIZE = 160,
    PADDING = 8,
    LARGEST_TEXT = 13,
    SMALL_TEXT = 9,
    SMALLEST_TEXT = 7
};

typedef struct coordinates {
    const char *space;
    int count;
    double values[4];
} coordinates;

/* Returns the length of the longest number. */
static int write_row(char row[ROW_SIZE], const coordinates *point, int width) {
    double largest = 0;
    for (int i = 0; i < point->count; i++) largest = fmax(largest, fabs(point->values[i]));
    bool is_moderate = largest == 0 || (largest >= 0.1 && largest < 1e9);
    int used = snprintf(row, ROW_SIZE, "%-6s", point->space), longest = 0;
    for (int i = 0; i < point->count; i++) {
        int length = snprintf(row + used, ROW_SIZE - used, is_moderate ? " %*.3f" : " %*.2e", width,
                              point->values[i]);
        used += length;
        if (length - 1 > longest) longest = length - 1;
    }
    if (!point->count) snprintf(row + used, ROW_SIZE - used, "   none, since w ≤ 0");
    return longest;
}

static void write_outcode(char row[ROW_SIZE], unsigned outcode) {
    enum { FRUSTUM_BITS = 6 };
    const setting *planes = setting_find(viewport_settings, "planes-off");
    int used = snprintf(row, ROW_SIZE, "outcode  ");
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
    const coordinates points[SPACES] = {
        {"object", 3, {object.x, object.y, object.z}},
        {"eye", 3, {v->eye.x, v->eye.y, v->eye.z}},
        {"clip", 4, {v->clip.x, v->clip.y, v->clip.z, v->clip.w}},
        {"NDC", divided, {v->ndc.x, v->ndc.y, v->ndc.z}},
        {"window", divided, {v->window.x, v->window.y, v->window.z}}};
    int width = 0;
    for (int i = 0; i < SPACES; i++)
        width = (int)fmax(width, write_row(rows[0], &points[i], 0) + 1);
    snprintf(rows[0], ROW_SIZE, "       %*c %*c %*c %*c", width, 'x', width, 'y', width, 'z', width,
             'w');
    for (int i = 0; i < SPACES; i++) write_row(rows[1 + i], &points[i], width);
    write_outcode(rows[1 + SPACES], v->outcode);
}

static void draw_triangle(const scene *world, const canvas *body, const inspection *selected) {
    canvas_point corners[INSPECTION_MAX_CORNERS] = {0};
    int count = selected->outline_count;
    for (int i = 0; i < count; i++)
        corners[i] = frame_point(world, selected->outline[i].x, selected->outline[i].y);
    canvas_polygon(body, corners, count, canvas_fade(COLOR_YELLOW, 0.3));
    for (int i = 0; i < count; i++)
        canvas_line(body, corners[i], corners[(i + 1) % count], 1.5, COLOR_YELLOW);
    if (!selected->spot_shows) return;
    canvas_point spot = frame_point(world, selected->spot.x, selected->spot.y);
    canvas_disc(body, spot, 5.5, COLOR_PANEL);
    canvas_disc(body, spot, 4, COLOR_YELLOW);
}

static canvas_box measure_table(const canvas *body, char rows[ROWS][ROW_SIZE], text_style style) {
    canvas_box box = {.height = (ROWS + 1) * canvas_line_height(style) + 2 * PADDING};
    for (int i = 0; i < ROWS; i++)
        box.width = fmax(box.width, canvas_text_width(body, style, rows[i]) + 2 * PADDING);
    return box;
}

/* Puts it in the first corner where it leaves the vertex clear, if there is one. The top right is
 * the last resort, since an inset viewport lies there. */
static bool place_table(canvas_box *box, canvas_box room, canvas_point spot) {
    static const struct {
        bool right, bottom;
    } corners[] = {{false, false}, {false, true}, {true, true}, {true, false}};
    for (int i = 0; i < 4; i++) {
        box->x = corners[i].right ? room.x + room.width - PADDING - box->width : room.x + PADDING;
        box->y =
            corners[i].bottom ? room.y + room.height - PADDING - box->height : room.y + PADDING;
        canvas_box around = {box->x - PADDING, box->y - PADDING, box->width + 2 * PADDING,
                             box->height + 2 * PADDING};
        if (!canvas_box_holds(around, spot)) return true;
    }
    return false;
}

static void draw_table(const canvas *page, canvas_box box, text_style style,
                       char rows[ROWS][ROW_SIZE], const inspection *selected) {
    canvas_rounded(page, box, 6, canvas_fade(COLOR_PANEL, 0.95));
    char title[ROW_SIZE];
    snprintf(title, sizeof title, "Triangle %s, in %s", verdict_names[selected->verdict],
             selected->part);
    canvas_point pen = {box.x + PADDING, box.y + PADDING};
    canvas_text_within(page, pen, box.width - 2 * PADDING,
                       (text_style){style.size, COLOR_YELLOW, FACE_BOLD}, title);
    for (int i = 0; i < ROWS; i++) {
        pen.y += canvas_line_height(style);
        style.color = i ? COLOR_TEXT : COLOR_DIM;
        canvas_text(page, pen, style, rows[i]);
    }
}

void draw_inspection(const scene *world, const canvas *page, pane place,
                     const inspection *selected) {
    canvas body = canvas_clipped(page, frame_box(world, place.body));
    draw_triangle(world, &body, selected);

    char rows[ROWS][ROW_SIZE];
    write_table(rows, selected);
    canvas_point spot = frame_point(world, selected->spot.x, selected->spot.y);
    canvas_box room = body.clip, box;
    text_style style = {LARGEST_TEXT, .face = FACE_MONO};
    for (;;) {
        box = measure_table(page, rows, style);
        bool fits =
            box.width <= room.width - 2 * PADDING && box.height <= room.height - 2 * PADDING;
        bool is_modest = place_table(&box, room, spot) && box.height <= room.height * 0.55;
        if (fits && (is_modest || style.size <= SMALL_TEXT)) break;
        if (--style.size < SMALLEST_TEXT) return;
    }
    /* Rather than hide the vertex, it takes the footer's place. */
    if (!place_table(&box, room, spot) && place.footer_lines) {
        canvas_box footer = frame_box(world, footer_of(place));
        room.height += footer.height;
        place_table(&box, room, spot);
        canvas_fill(page, footer, COLOR_PANEL);
    }
    canvas inside = canvas_clipped(page, room);
    draw_table(&inside, box, style, rows, selected);
}
