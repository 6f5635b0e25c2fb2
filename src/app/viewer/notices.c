/* Notices: a line or two that say what a key did, or what went wrong. */
#include "app/viewer/inside.h"

#include <stdio.h>

enum { WIDEST_NOTICE = 640, SMALL_VIEWPORT = 260 };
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
    self->panel.changed |= self->panel.notice[0] != '\0';
    self->panel.notice[0] = '\0';
    self->panel.notice_is_error = false;
}

void check_status(viewer *self, oc_status status) {
    if (status == OC_OK) return;
    file_error error;
    file_fail(&error, NULL, 0, "cannot draw: %s", oc_status_text(status));
    show_error(self, error.text);
}

/* False if it does not fit. */
static bool draw_over_bar(viewer *self, const canvas *page, oc_rect bar, text_style style) {
    canvas_box box = frame_box(&self->world, bar);
    double width = box.width - 2 * PANEL_PADDING;
    double spare = box.height - canvas_paragraph_height(page, width, style, self->panel.notice);
    if (spare < 0) return false;
    canvas inside = begin_panel(self, page, box);
    style.align = ALIGN_CENTRE;
    canvas_paragraph(&inside, (canvas_point){box.x + PANEL_PADDING, box.y + spare / 2}, width,
                     style, self->panel.notice);
    return true;
}

/* At the foot of the active viewport, or of the window if it does not fit there. */
void draw_notice(viewer *self, const canvas *page) {
    const panels *panel = &self->panel;
    text_style style = {13, panel->notice_is_error ? COLOR_ORANGE : COLOR_TEXT};
    pane place = layout_pane(&self->world, active_index(self));
    canvas_box room = frame_box(&self->world, place.body);
    /* In a small viewport the table of a vertex needs the body, and perhaps the footer too. */
    bool is_crowded = !isnan(active_viewport(self)->selected[0]) && room.height <= SMALL_VIEWPORT;
    if (is_crowded && (draw_over_bar(self, page, title_of(place), style) ||
                       draw_over_bar(self, page, footer_of(place), style)))
        return;

    double width = fmin(ceil(canvas_text_width(page, style, panel->notice)) + 1, WIDEST_NOTICE);
    if (room.width < fmin(width, WIDEST_NOTICE / 2.0) + 2 * (PANEL_MARGIN + PANEL_PADDING)) {
        room.x = 0;
        room.width = page->clip.width;
    }
    width = fmax(1, fmin(width, room.width - 2 * (PANEL_MARGIN + PANEL_PADDING)));
    double height = canvas_paragraph_height(page, width, style, panel->notice) + PANEL_PADDING;
    canvas_box box = {room.x + (room.width - width) / 2 - PANEL_PADDING,
                      fmax(0, room.y + room.height - PANEL_MARGIN - height),
                      width + 2 * PANEL_PADDING, height};
    canvas inside = begin_panel(self, page, box);
    canvas_paragraph(&inside, (canvas_point){box.x + PANEL_PADDING, box.y + PANEL_PADDING / 2.0},
                     width, style, panel->notice);
}
