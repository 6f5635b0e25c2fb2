#include "scene/draw/layout.h"

/* In points. The footer takes more lines in a narrow pane, and gives way in a small one. */
enum { INSET_MARGIN = 10, DIVIDER_REACH = 5 };
enum { WIDE_PANE = 600, SMALLEST_WIDTH = 330, SMALLEST_HEIGHT = 220 };
/* The inset is this much of the top right quarter that the dividers make. */
static const double inset_share = 0.75;

int layout_count(layout_kind layout) {
    return layout == LAYOUT_SINGLE ? 1 : layout == LAYOUT_QUAD ? SCENE_VIEWPORTS : 2;
}

overlay_mode layout_overlay(const scene *world) {
    if (world->overlay != OVERLAY_AUTO) return world->overlay;
    bool alone = world->maximise || world->layout == LAYOUT_SINGLE;
    view_kind view = world->viewports[world->maximise ? world->active - 1 : 0].view;
    return alone && !view_is_outside(view) ? OVERLAY_OFF : OVERLAY_LABELS;
}

static int pixels(const scene *world, double points) {
    return (int)round(points * world->scale);
}

static oc_rect whole_picture(const scene *world) {
    return (oc_rect){0, 0, (int)world->size[0], (int)world->size[1]};
}

static oc_rect inset_rect(const scene *world) {
    oc_rect picture = whole_picture(world);
    int right = picture.width - pixels(world, INSET_MARGIN);
    int top = picture.height - pixels(world, INSET_MARGIN + TITLE_HEIGHT);
    int width = (int)fmin(right, round((1 - world->dividers[0]) * inset_share * picture.width));
    int height = (int)fmin(top, round(world->dividers[1] * inset_share * picture.height));
    return (oc_rect){right - width, top - height, width, height};
}

static oc_rect rect_in_layout(const scene *world, int index) {
    oc_rect rect = whole_picture(world);
    if (world->layout == LAYOUT_INSET) return index == 0 ? rect : inset_rect(world);
    if (world->layout == LAYOUT_SINGLE) return rect;

    int left_width = (int)round(world->dividers[0] * rect.width);
    rect.x = index % 2 ? left_width : 0;
    rect.width = index % 2 ? rect.width - left_width : left_width;
    if (world->layout == LAYOUT_SPLIT) return rect;

    int top_height = (int)round(world->dividers[1] * rect.height);
    rect.y = index / 2 ? 0 : rect.height - top_height;
    rect.height = index / 2 ? rect.height - top_height : top_height;
    return rect;
}

static pane add_bars(const scene *world, int index, oc_rect whole) {
    pane result = {.whole = whole, .body = whole};
    overlay_mode overlay = layout_overlay(world);
    double width = whole.width / world->scale, height = whole.height / world->scale;
    if (overlay == OVERLAY_OFF || height < 2 * TITLE_HEIGHT) return result;
    result.titled = true;
    result.body.height -= pixels(world, TITLE_HEIGHT);

    if (overlay != OVERLAY_FULL || view_is_lab(world->viewports[index].view)) return result;
    if (width < SMALLEST_WIDTH || height < SMALLEST_HEIGHT) return result;
    result.footer_lines = width < WIDE_PANE ? 4 : 2;
    int footer = pixels(world, result.footer_lines * FOOTER_LINE_HEIGHT + 2 * FOOTER_PADDING);
    result.body.y += footer;
    result.body.height -= footer;
    return result;
}

static bool is_maximised(const scene *world, int index) {
    return world->maximise && index == world->active - 1;
}

pane layout_pane_if_shown(const scene *world, int index) {
    if (is_maximised(world, index) || index >= layout_count(world->layout))
        return add_bars(world, index, whole_picture(world));
    pane result = add_bars(world, index, rect_in_layout(world, index));
    result.on_top = world->layout == LAYOUT_INSET && index == 1;
    return result;
}

pane layout_pane(const scene *world, int index) {
    bool shown = world->maximise ? is_maximised(world, index) : index < layout_count(world->layout);
    return shown ? layout_pane_if_shown(world, index) : (pane){0};
}

int layout_viewport_at(const scene *world, int x, int y) {
    for (int index = SCENE_VIEWPORTS - 1; index >= 0; index--)
        if (rect_holds(layout_pane(world, index).whole, x, y)) return index;
    return SCENE_NONE;
}

unsigned layout_dividers_at(const scene *world, int x, int y) {
    if (world->maximise || world->layout == LAYOUT_SINGLE) return 0;
    /* In every layout, the dividers run along the left and bottom of the second viewport. */
    oc_rect second = rect_in_layout(world, 1);
    int reach = pixels(world, DIVIDER_REACH);
    oc_rect around = {second.x - reach, second.y - reach, second.width + reach,
                      second.height + reach};
    if (world->layout == LAYOUT_INSET && !rect_holds(around, x, y)) return 0;
    bool upright = x >= around.x && x < second.x + reach;
    bool level = world->layout != LAYOUT_SPLIT && y >= around.y && y < second.y + reach;
    return (unsigned)upright | (unsigned)level << 1;
}

void layout_move_dividers(scene *world, unsigned dividers, int x, int y) {
    double wanted[2] = {x / world->size[0], 1 - y / world->size[1]};
    if (world->layout == LAYOUT_INSET) {
        oc_rect inset = inset_rect(world);
        wanted[0] = 1 - (inset.x + inset.width - x) / (inset_share * world->size[0]);
        wanted[1] = (inset.y + inset.height - y) / (inset_share * world->size[1]);
    }
    const setting *row = setting_find(scene_settings, "dividers");
    for (int axis = 0; axis < 2; axis++)
        if (dividers >> axis & 1) world->dividers[axis] = clamp(wanted[axis], row->low, row->high);
}
