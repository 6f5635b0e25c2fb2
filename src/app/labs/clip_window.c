/* The Clip lab's window, and the regions that its edges divide the plot into. */
#include "app/labs/clip_lab.h"

/* What is left of the plot inside one plane, or outside it. */
static int half_of_plot(const double plane[4], double side, lab_point corners[5]) {
    const double size = CLIP_LAB_SIZE;
    oc_clip_region half = {1, {{side * plane[0], side * plane[1], 0, side * plane[3]}}};
    oc_clip_vertex scratch[5], plot[5] = {{.position = {0, 0, 0, 1}},
                                          {.position = {size, 0, 0, 1}},
                                          {.position = {size, size, 0, 1}},
                                          {.position = {0, size, 0, 1}}};
    int count = oc_clip_polygon(&half, plot, 4, scratch, NULL);
    for (int i = 0; i < count; i++) corners[i] = point_of(&plot[i]);
    return count;
}

/* The whole of the line that an edge of the window lies on. */
static void draw_plane(const lab_sheet *sheet, const double plane[4], double width,
                       canvas_color color) {
    double length = hypot(plane[0], plane[1]), reach = 2 * CLIP_LAB_SIZE;
    lab_point normal = {plane[0] / length, plane[1] / length};
    lab_point foot = {-normal.x * plane[3] / length, -normal.y * plane[3] / length};
    oc_clip_vertex ends[2] = {
        vertex_of((lab_point){foot.x - reach * normal.y, foot.y + reach * normal.x}),
        vertex_of((lab_point){foot.x + reach * normal.y, foot.y - reach * normal.x})};
    oc_clip_region plot = oc_region_window(0, 0, CLIP_LAB_SIZE, CLIP_LAB_SIZE);
    if (oc_clip_line(OC_LIANG_BARSKY, &plot, ends, NULL))
        sheet_line(sheet, point_of(&ends[0]), point_of(&ends[1]), width, color);
}

void draw_clip_window(const clip_lesson *lesson, const lab_sheet *sheet, int plane) {
    const oc_clip_region *region = &lesson->exercise.region;
    const lab_figure *corners = &lesson->corners;
    sheet_grid(sheet, 0, canvas_fade(COLOR_RULE, 0.45));
    sheet_polygon(sheet, corners->points, corners->count, canvas_fade(COLOR_TEXT, 0.08));
    for (int n = 0; n < region->count; n++)
        draw_plane(sheet, region->planes[n], 1, canvas_fade(COLOR_DIM, 0.6));
    sheet_outline(sheet, corners->points, corners->count, 1.8, COLOR_TEXT);

    if (plane != NO_PLANE) {
        lab_point outside[5];
        int count = half_of_plot(region->planes[plane], -1, outside);
        sheet_polygon(sheet, outside, count, canvas_fade(COLOR_ORANGE, 0.11));
        draw_plane(sheet, region->planes[plane], 2.2, COLOR_ORANGE);
    }
    for (int i = 0; i < corners->count; i++) {
        canvas_point at = sheet_place(sheet, corners->points[i]);
        double half = 3.5 * sheet->stroke;
        canvas_fill(sheet->page, (canvas_box){at.x - half, at.y - half, 2 * half, 2 * half},
                    COLOR_TEXT);
    }
}

static void label_regions(const clip_lesson *lesson, lab_labels *labels) {
    lab_point low = lesson->corners.points[0], high = lesson->corners.points[2];
    const lab_point bounds[] = {{0, 0}, low, high, {CLIP_LAB_SIZE, CLIP_LAB_SIZE}};
    text_style style = {round(1.2 * labels->sheet->label_size), COLOR_DIM, FACE_MONO};
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 3; column++) {
            lab_point from = {bounds[column].x, bounds[row].y};
            lab_point to = {bounds[column + 1].x, bounds[row + 1].y};
            oc_clip_vertex middle = vertex_of(lab_between(from, to, 0.5));
            unsigned outcode = oc_outcode(&lesson->exercise.region, middle.position);
            label_within(labels, from, to, style, say_outcode(&lesson->exercise, outcode).text);
        }
    }
}

void label_clip_window(const clip_lesson *lesson, lab_labels *labels) {
    if (lesson->exercise.shape == REGION_RECTANGLE) {
        label_regions(lesson, labels);
        return;
    }
    const lab_figure *corners = &lesson->corners;
    for (int i = 0; i < corners->count; i++)
        label_beside(
            labels, lab_between(corners->points[i], corners->points[(i + 1) % corners->count], 0.5),
            COLOR_DIM, say_plane_name(&lesson->exercise, i).text);
}
