/* The bars above and below a viewport: what it shows, its modes and its counters. */
#include "app/frame/overlay.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MAX_CHIPS = 20, CHIP_TEXT_SIZE = 48, MARGIN = 8, SWATCH = 9 };
enum { LARGEST_TEXT = 11, SMALLEST_TEXT = 9 };
static const canvas_color marked_title_color = 0x173349ffU;

/* A value between two dim words, perhaps after a swatch of colour. */
typedef struct chip {
    const char *before, *after;
    char value[CHIP_TEXT_SIZE];
    canvas_color color, swatch;
} chip;

typedef struct chips {
    chip items[MAX_CHIPS];
    int count;
} chips;

static const char *const view_titles[] = {
    [VIEW_CAMERA] = "Camera", [VIEW_TOP] = "Top",           [VIEW_FRONT] = "Front",
    [VIEW_SIDE] = "Side",     [VIEW_ISO] = "Isometric",     [VIEW_OBSERVER] = "Observer",
    [VIEW_NDC] = "NDC",       [VIEW_CLIP_LAB] = "Clip lab", [VIEW_PIXEL_LAB] = "Pixel lab",
};

__attribute__((format(printf, 4, 5))) static chip *
add_chip(chips *row, const char *before, const char *after, const char *format, ...) {
    chip *added = &row->items[row->count++];
    *added = (chip){before, after, .color = COLOR_TEXT};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(added->value, sizeof added->value, format, arguments);
    va_end(arguments);
    return added;
}

/* Draws a chip if `at` is given, and returns its width. */
static double place_chip(const canvas *page, const chip *item, double size,
                         const canvas_point *at) {
    double width = item->swatch ? SWATCH + 4 : 0;
    if (at && item->swatch)
        canvas_rounded(page, (canvas_box){at->x, at->y + size * 0.27, SWATCH, SWATCH}, 2,
                       item->swatch);
    const char *words[] = {item->before, item->value, item->after};
    for (int i = 0; i < 3; i++) {
        text_style style = {size, i == 1 ? item->color : COLOR_DIM};
        width += at ? canvas_text(page, (canvas_point){at->x + width, at->y}, style, words[i])
                    : canvas_text_width(page, style, words[i]);
    }
    return width;
}

/* Lays chips out in lines, and returns how many fit whole. */
static int flow_chips(const canvas *page, const chips *row, canvas_box box, double size,
                      bool draw) {
    canvas_point pen = {box.x, box.y + (LARGEST_TEXT - size) / 2};
    for (int i = 0; i < row->count; i++) {
        double width = place_chip(page, &row->items[i], size, NULL);
        if (pen.x + width > box.x + box.width)
            pen = (canvas_point){box.x, pen.y + FOOTER_LINE_HEIGHT};
        if (width > box.width || pen.y >= box.y + box.height) return i;
        if (draw) place_chip(page, &row->items[i], size, &pen);
        pen.x += width + size;
    }
    return row->count;
}

/* In the largest text that lets them all in; failing that, the last ones are left out. */
static void draw_chips(const canvas *page, const chips *row, canvas_box box) {
    int size = LARGEST_TEXT;
    while (size >= SMALLEST_TEXT && flow_chips(page, row, box, size, false) < row->count) size--;
    bool is_one_line = box.height <= FOOTER_LINE_HEIGHT;
    if (size < SMALLEST_TEXT) size = is_one_line ? LARGEST_TEXT - 1 : SMALLEST_TEXT;
    flow_chips(page, row, box, size, true);
}

/* A mode that is not at its default stands out. */
static void add_mode(chips *row, const scene_viewport *viewport, const char *name,
                     const char *before) {
    scene usual = scene_default();
    const setting *mode = setting_find(viewport_settings, name);
    char value[SETTING_TEXT_SIZE], usual_value[SETTING_TEXT_SIZE];
    setting_format(mode, viewport, value);
    setting_format(mode, &usual.viewports[0], usual_value);
    chip *added = add_chip(row, before, "", "%s", value);
    if (strcmp(value, usual_value) != 0) added->color = COLOR_YELLOW;
}

/* In brief, a value that speaks for itself goes without its name. */
static void list_modes(chips *row, const scene *world, int index, bool brief) {
    const scene_viewport *own = &world->viewports[index];
    const scene_viewport *subject = &world->viewports[shot_subject(world, index)];
    add_mode(row, subject, "clip", "clip ");
    if (own->view != VIEW_OBSERVER) add_mode(row, own, "shading", brief ? "" : "shading ");
    add_mode(row, own, "mode", brief ? "" : "mode ");
    add_mode(row, subject, "cull", "cull ");
    add_mode(row, subject, "line-clipper", brief ? "" : "line clipper ");
    add_mode(row, own, "line-raster", "lines ");
    add_mode(row, own, "rasterizer", brief ? "" : "rasterizer ");
    add_mode(row, subject, "aspect", "aspect ");
    add_chip(row, "msaa ", "", "%d", world->multisample ? 4 : 1);
}

/* What is shown only while it is on. */
static void list_exceptions(chips *row, const scene *world, int index) {
    const scene_viewport *subject = &world->viewports[shot_subject(world, index)];
    const double *shift = subject->camera.shift;
    int first = row->count, planes = world->clip_plane_count;
    if (subject->planes_off) add_mode(row, subject, "planes-off", "off: ");
    if (planes) add_chip(row, "", planes == 1 ? " clip plane" : " clip planes", "%d", planes);
    if (shift[0] != 0 || shift[1] != 0) add_chip(row, "shift ", "", "%g,%g", shift[0], shift[1]);
    if (subject->fog) add_chip(row, "", "", "fog");
    if (world->link) add_chip(row, "", "", "linked");
    for (int i = first; i < row->count; i++) row->items[i].color = COLOR_YELLOW;
}

static void list_lens(chips *row, const frame *picture, int index) {
    const scene *world = picture->world;
    int subject = shot_subject(world, index);
    lens camera = shot_of_camera(frame_stage(picture), subject).camera;
    if (view_is_outside(world->viewports[index].view))
        add_chip(row, "of camera ", "", "%d", subject + 1);
    if (camera.orthographic)
        add_chip(row, "", "", "orthographic");
    else
        add_chip(row, "fov ", "", "%.3g°", world->viewports[subject].camera.fov);
    add_chip(row, "near ", "", "%.3g", camera.z_near);
    add_chip(row, "far ", "", "%.3g", camera.z_far);
}

static chip *add_count(chips *row, const char *name, uint64_t count) {
    if (count >= 1000000) return add_chip(row, name, "", " %.2fM", count / 1e6);
    if (count >= 100000) return add_chip(row, name, "", " %.0fk", count / 1e3);
    return add_chip(row, name, "", " %" PRIu64, count);
}

static void list_verdicts(chips *row, const oc_stats *counters) {
    const uint64_t counts[] = {[OC_ACCEPTED] = counters->accepted,
                               [OC_CLIPPED] = counters->clipped,
                               [OC_REJECTED] = counters->rejected,
                               [OC_CULLED] = counters->culled};
    for (int i = 0; i < VERDICT_COUNT; i++)
        add_count(row, verdict_names[i], counts[i])->swatch = verdict_colors[i];
}

/* The NDC view colours only what was clipped. */
static void list_legend(chips *row, const frame *picture, int index) {
    list_verdicts(row, &picture->counters[index]);
    if (picture->world->viewports[index].view != VIEW_NDC) return;
    for (int i = 0; i < VERDICT_COUNT; i++)
        if (i != OC_CLIPPED) row->items[row->count - VERDICT_COUNT + i].swatch = 0;
}

static void list_counters(chips *row, const frame *picture, int index) {
    const scene_viewport *viewport = &picture->world->viewports[index];
    if (view_is_outside(viewport->view)) {
        list_legend(row, picture, index);
        /* The camera's own counters differ, since those modes leave the sides uncut. */
        oc_clip_mode mode = picture->world->viewports[shot_subject(picture->world, index)].clip;
        if (mode == OC_CLIP_GUARD_BAND || mode == OC_CLIP_SCISSOR)
            add_chip(row, "by exact clipping", "", "%s", "");
        return;
    }
    const oc_stats *stats = &picture->counters[index];
    add_count(row, "submitted", stats->submitted);
    add_count(row, "accepted", stats->accepted);
    add_count(row, "clipped", stats->clipped);
    add_count(row, "rejected", stats->rejected);
    add_count(row, "culled", stats->culled);
    add_count(row, "fragments", stats->fragments);
    if (viewport->clip == OC_CLIP_SCISSOR)
        add_count(row, "scissored", stats->scissored)->color = COLOR_YELLOW;
}

static void list_lab_keys(chips *row, view_kind view) {
    add_chip(row, "", " step", "← →");
    add_chip(row, "", " example", "N");
    add_chip(row, "", " algorithm", view == VIEW_CLIP_LAB ? "L" : "B");
    if (view == VIEW_PIXEL_LAB) {
        add_chip(row, "", " pixels", "P");
        add_chip(row, "", " fill rule", "F");
        add_chip(row, "", " step size", "S");
    }
    add_chip(row, "", " the points", "Drag");
}

static void list_title(chips *row, const frame *picture, int index, pane place) {
    const scene *world = picture->world;
    view_kind view = world->viewports[index].view;
    if (layout_overlay(world) != OVERLAY_FULL) {
        if (view_is_outside(view)) list_legend(row, picture, index);
    } else if (view_is_lab(view)) {
        list_lab_keys(row, view);
    } else {
        list_lens(row, picture, index);
        if (place.footer_lines <= 2) list_exceptions(row, world, index);
    }
}

/* At the right of the bar, if the chips leave room. Returns its width. */
static double draw_hint(const canvas *page, const chips *row, canvas_box bar, double used) {
    const chip hint = {"", " for help", "H", COLOR_TEXT};
    double width = place_chip(page, &hint, LARGEST_TEXT, NULL) + MARGIN;
    canvas_box rest = {.width = bar.width - used - width - MARGIN, .height = FOOTER_LINE_HEIGHT};
    if (flow_chips(page, row, rest, LARGEST_TEXT, false) < row->count) return 0;
    place_chip(page, &hint, LARGEST_TEXT, &(canvas_point){bar.x + bar.width - width, bar.y + 5});
    return width;
}

static void draw_title(const frame *picture, const canvas *page, int index, pane place) {
    const scene *world = picture->world;
    canvas_box bar = frame_box(world, title_of(place));
    bool numbered = layout_overlay(world) == OVERLAY_FULL && world->layout != LAYOUT_SINGLE;
    bool marked = numbered && index == world->active - 1;
    canvas_fill(page, bar, marked ? marked_title_color : COLOR_PANEL);

    char title[CHIP_TEXT_SIZE];
    const char *name = view_titles[world->viewports[index].view];
    snprintf(title, sizeof title, "%d  %s", index + 1, name);
    text_style style = {13, marked ? COLOR_SKY : COLOR_TEXT, FACE_BOLD};
    double used = canvas_text_within(page, (canvas_point){bar.x + MARGIN, bar.y + 3},
                                     bar.width - 2 * MARGIN, style, numbered ? title : name);
    chips row = {0};
    list_title(&row, picture, index, place);
    used += 2.5 * MARGIN;
    if (layout_overlay(world) == OVERLAY_FULL && index == world->active - 1)
        bar.width -= draw_hint(page, &row, bar, used);
    draw_chips(
        page, &row,
        (canvas_box){bar.x + used, bar.y + 5, bar.width - used - MARGIN, FOOTER_LINE_HEIGHT});
}

static void draw_footer(const frame *picture, const canvas *page, int index, pane place) {
    canvas_box bar = frame_box(picture->world, footer_of(place));
    canvas_fill(page, bar, COLOR_PANEL);

    canvas_box half = {bar.x + MARGIN, bar.y + FOOTER_PADDING, bar.width - 2 * MARGIN,
                       place.footer_lines * FOOTER_LINE_HEIGHT / 2.0};
    chips modes = {0}, counters = {0};
    for (int brief = 0; brief < 2; brief++) {
        modes.count = 0;
        if (place.footer_lines > 2) list_exceptions(&modes, picture->world, index);
        list_modes(&modes, picture->world, index, brief);
        if (flow_chips(page, &modes, half, LARGEST_TEXT, false) == modes.count) break;
    }
    draw_chips(page, &modes, half);
    half.y += half.height;
    list_counters(&counters, picture, index);
    draw_chips(page, &counters, half);
}

void draw_bars(const frame *picture, const canvas *page, int index, pane place) {
    canvas inside = canvas_clipped(page, frame_box(picture->world, place.whole));
    draw_title(picture, &inside, index, place);
    if (place.footer_lines) draw_footer(picture, &inside, index, place);
}
