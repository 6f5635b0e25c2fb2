/* What the viewer lays over the picture. A panel keeps the pixels that it covers, so that it can
 * come and go without a viewport being drawn again. */
#include "app/viewer/inside.h"

#include <stdio.h>

enum { RADIUS = 7, BAR_WIDTH = 360, BAR_HEIGHT = 6 };

canvas begin_panel(viewer *self, const canvas *page, canvas_box box) {
    canvas inside = canvas_clipped(page, box);
    if (!backup_add(&self->panel.covered, &inside)) return canvas_clipped(page, (canvas_box){0});
    canvas_rounded(&inside, box, RADIUS, COLOR_RULE);
    canvas_rounded(&inside, (canvas_box){box.x + 1, box.y + 1, box.width - 2, box.height - 2},
                   RADIUS - 1, COLOR_PANEL);
    return inside;
}

static void draw_progress(viewer *self, const canvas *page) {
    char text[FILE_ERROR_SIZE];
    snprintf(text, sizeof text, "Loading %s", self->files.loading->name);
    text_style style = {0};
    double width = fmin(BAR_WIDTH, page->clip.width - 2 * (PANEL_MARGIN + PANEL_PADDING));
    double height = canvas_line_height(style) + BAR_HEIGHT + 3 * PANEL_PADDING;
    canvas_box box = {(page->clip.width - width) / 2 - PANEL_PADDING,
                      (page->clip.height - height) / 2, width + 2 * PANEL_PADDING, height};
    canvas inside = begin_panel(self, page, box);
    canvas_text_within(&inside, (canvas_point){box.x + PANEL_PADDING, box.y + PANEL_PADDING}, width,
                       style, text);

    canvas_box bar = {box.x + PANEL_PADDING, box.y + height - PANEL_PADDING - BAR_HEIGHT, width,
                      BAR_HEIGHT};
    canvas_rounded(&inside, bar, BAR_HEIGHT, COLOR_RULE);
    bar.width *= self->panel.percent / 100.0;
    canvas_rounded(&inside, bar, BAR_HEIGHT, COLOR_SKY);
}

void draw_panels(viewer *self, const canvas *page) {
    panels *panel = &self->panel;
    if (panel->parts) draw_parts(self, page);
    if (panel->notice[0] && !panel->help) draw_notice(self, page);
    if (panel->help) draw_help(self, page);
    if (self->files.loading && panel->percent != NO_PROGRESS) draw_progress(self, page);
    panel->changed = false;
}
