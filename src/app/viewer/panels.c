/* What the viewer lays over the picture. A panel keeps the pixels that it covers, so that it can
 * come and go without a viewport being drawn again. */
#include "app/canvas/pixels.h"
#include "app/viewer/inside.h"
#include "scene/io/path.h"
#include "scene/io/text.h"

#include <stdarg.h>
#include <stdio.h>

enum { MARGIN = 10, PADDING = 9, RADIUS = 7, WIDEST_NOTICE = 640, BAR_WIDTH = 360, BAR_HEIGHT = 6 };
enum { SMALL_VIEWPORT = 260 };
/* A notice stays for as long as it takes to read. In seconds. */
static const double least_notice_time = 1.2, time_per_letter = 0.05;

void notify(viewer *self, const char *format, ...) {
    panels *panel = &self->panel;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(panel->notice, sizeof panel->notice, format, arguments);
    va_end(arguments);
    panel->notice_is_error = false;
    panel->notice_ends = self->now + least_notice_time + time_per_letter * strlen(panel->notice);
    panel->changed = true;
}

void show_error(viewer *self, const char *text) {
    report("%s", text);
    notify(self, "%s", text);
    self->panel.notice_is_error = true;
    self->panel.notice_ends = INFINITY;
}

void dismiss_notice(viewer *self) {
    if (self->panel.notice[0]) notify(self, "%s", "");
}

static uint32_t *row_in(const oc_image *image, oc_rect rect, int row) {
    return (uint32_t *)((char *)image->pixels + (rect.y + row) * image->stride) + rect.x;
}

bool cover_picture(viewer *self, const canvas *part) {
    panels *panel = &self->panel;
    const oc_image *image = &part->image;
    pixel_area area = visible_area(part, -INFINITY, -INFINITY, INFINITY, INFINITY);
    oc_rect rect = {area.left, image->height - area.bottom, area.right - area.left,
                    area.bottom - area.top};
    if (rect_is_empty(rect) ||
        !LIST_RESERVE(panel->hidden_pixels, (size_t)rect.width * rect.height))
        return false;
    panel->covered[panel->covered_count++] = rect;
    for (int row = 0; row < rect.height; row++) {
        memcpy(panel->hidden_pixels.items + panel->hidden_pixels.count, row_in(image, rect, row),
               rect.width * sizeof(uint32_t));
        panel->hidden_pixels.count += rect.width;
    }
    return true;
}

void uncover_picture(viewer *self, const oc_image *image) {
    panels *panel = &self->panel;
    while (panel->covered_count) {
        oc_rect rect = panel->covered[--panel->covered_count];
        for (int row = rect.height - 1; row >= 0; row--) {
            panel->hidden_pixels.count -= rect.width;
            memcpy(row_in(image, rect, row),
                   panel->hidden_pixels.items + panel->hidden_pixels.count,
                   rect.width * sizeof(uint32_t));
        }
    }
}

canvas begin_panel(viewer *self, const canvas *page, canvas_box box) {
    canvas inside = canvas_clipped(page, box);
    if (!cover_picture(self, &inside)) return canvas_clipped(page, (canvas_box){0});
    canvas_rounded(&inside, box, RADIUS, COLOR_RULE);
    canvas_rounded(&inside, (canvas_box){box.x + 1, box.y + 1, box.width - 2, box.height - 2},
                   RADIUS - 1, COLOR_PANEL);
    return inside;
}

/* In a small viewport the table of a vertex needs the room, so a notice takes the footer's place.
 */
static bool draw_notice_as_footer(viewer *self, const canvas *page, text_style style) {
    pane place = layout_pane(&self->world, active_index(self));
    if (isnan(active_viewport(self)->selected[0]) ||
        frame_box(&self->world, place.body).height > SMALL_VIEWPORT)
        return false;
    place.whole.height = place.body.y - place.whole.y;
    canvas_box box = frame_box(&self->world, place.whole);
    double width = box.width - 2 * PADDING;
    double spare = box.height - canvas_paragraph_height(page, width, style, self->panel.notice);
    if (spare < 0) return false;
    canvas inside = begin_panel(self, page, box);
    style.align = ALIGN_CENTRE;
    canvas_paragraph(&inside, (canvas_point){box.x + PADDING, box.y + spare / 2}, width, style,
                     self->panel.notice);
    return true;
}

/* At the foot of the active viewport, or of the window if it does not fit there. */
static void draw_notice(viewer *self, const canvas *page) {
    const panels *panel = &self->panel;
    text_style style = {13, panel->notice_is_error ? COLOR_ORANGE : COLOR_TEXT};
    if (draw_notice_as_footer(self, page, style)) return;
    canvas_box room = frame_box(&self->world, layout_pane(&self->world, active_index(self)).body);
    double width = fmin(ceil(canvas_text_width(page, style, panel->notice)) + 1, WIDEST_NOTICE);
    if (room.width < fmin(width, WIDEST_NOTICE / 2.0) + 2 * (MARGIN + PADDING)) {
        room.x = 0;
        room.width = page->clip.width;
    }
    width = fmax(1, fmin(width, room.width - 2 * (MARGIN + PADDING)));
    double height = canvas_paragraph_height(page, width, style, panel->notice) + PADDING;
    canvas_box box = {room.x + (room.width - width) / 2 - PADDING,
                      fmax(0, room.y + room.height - MARGIN - height), width + 2 * PADDING, height};
    canvas inside = begin_panel(self, page, box);
    canvas_paragraph(&inside, (canvas_point){box.x + PADDING, box.y + PADDING / 2.0}, width, style,
                     panel->notice);
}

static void draw_progress(viewer *self, const canvas *page) {
    const loader *load = self->files.loading;
    char name[FILE_ERROR_SIZE / 4], text[FILE_ERROR_SIZE];
    snprintf(text, sizeof text, "Loading %s",
             text_printable(name, sizeof name, path_name(load->paths.items[0])));
    text_style style = {0};
    double width = fmin(BAR_WIDTH, page->clip.width - 2 * (MARGIN + PADDING));
    double height = canvas_line_height(style) + BAR_HEIGHT + 3 * PADDING;
    canvas_box box = {(page->clip.width - width) / 2 - PADDING, (page->clip.height - height) / 2,
                      width + 2 * PADDING, height};
    canvas inside = begin_panel(self, page, box);
    canvas_text_within(&inside, (canvas_point){box.x + PADDING, box.y + PADDING}, width, style,
                       text);

    canvas_box bar = {box.x + PADDING, box.y + height - PADDING - BAR_HEIGHT, width, BAR_HEIGHT};
    canvas_rounded(&inside, bar, BAR_HEIGHT, COLOR_RULE);
    bar.width *= self->panel.percent / 100.0;
    canvas_rounded(&inside, bar, BAR_HEIGHT, COLOR_SKY);
}

void draw_panels(viewer *self, const oc_image *image) {
    canvas page = canvas_on(*image, self->world.scale, self->picture.typefaces);
    panels *panel = &self->panel;
    if (panel->parts) draw_parts(self, &page);
    if (panel->notice[0] && !panel->help) draw_notice(self, &page);
    if (panel->help) draw_help(self, &page);
    if (self->files.loading && panel->percent != NO_PROGRESS) draw_progress(self, &page);
    panel->changed = false;
}
