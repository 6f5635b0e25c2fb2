/* The list of a scene's parts, and hiding and showing them. */
#include "app/viewer/inside.h"
#include "scene/io/text.h"

#include <stdio.h>

enum { WIDTH = 250, ROW_HEIGHT = 19, TICK_BOX = 11, NAME_SIZE = 400 };

typedef struct part_place {
    int node, part;
} part_place;

static int parts_in(const viewer *self, int node) {
    const model *source = scene_node_model(&self->world, node);
    return source ? (int)source->part_count : 0;
}

static long count_rows(const viewer *self) {
    long count = 0;
    for (int node = 0; node < self->world.node_count; node++) count += parts_in(self, node);
    return count;
}

/* The row must exist. */
static part_place find_row(const viewer *self, long row) {
    int node = 0;
    while (row >= parts_in(self, node)) row -= parts_in(self, node++);
    return (part_place){node, (int)row};
}

typedef struct list_layout {
    canvas_box box;
    long first, total;
    int shown;
} list_layout;

/* At the right of the window, under a heading of one row. */
static list_layout lay_out(const viewer *self) {
    double scale = self->world.scale, top = TITLE_HEIGHT + PANEL_MARGIN;
    double room = self->display.height / scale - top - PANEL_MARGIN - 2 * PANEL_PADDING;
    list_layout layout = {.total = count_rows(self)};
    layout.shown = (int)clamp(floor(room / ROW_HEIGHT) - 1, 0, layout.total);
    layout.first = (long)clamp(self->panel.first_part, 0, layout.total - layout.shown);
    layout.box = (canvas_box){self->display.width / scale - PANEL_MARGIN - WIDTH, top, WIDTH,
                              (layout.shown + 1) * ROW_HEIGHT + 2 * PANEL_PADDING};
    return layout;
}

static bool is_shown(const viewer *self, part_place place) {
    const stage *set = viewer_stage(self);
    return (size_t)place.node < set->instances.count && !set->instances.items[place.node].hidden &&
           !scene_part_is_hidden(&self->world.nodes[place.node], place.part);
}

static void append_name(char text[NAME_SIZE], const char *name) {
    char printable[NAME_SIZE];
    size_t used = strlen(text);
    if (name && *name)
        snprintf(text + used, NAME_SIZE - used, "%s%s", used ? ": " : "",
                 text_printable(printable, NAME_SIZE / 3 - 2, name));
}

/* The parent's name tells apart the nodes of a group that is repeated. */
static void name_part(const viewer *self, part_place place, char text[NAME_SIZE]) {
    const scene_node *nodes = self->world.nodes, *node = &nodes[place.node];
    text[0] = '\0';
    if (node->parent != SCENE_NONE) append_name(text, nodes[node->parent].name);
    append_name(text, node->name);
    if (!node->name || !*node->name || parts_in(self, place.node) > 1)
        append_name(text, scene_node_model(&self->world, place.node)->parts[place.part].name);
}

static void draw_row(const viewer *self, const canvas *page, part_place place, canvas_point at) {
    bool shown = is_shown(self, place);
    canvas_box tick = {at.x, at.y + 3, TICK_BOX, TICK_BOX};
    if (shown)
        canvas_rounded(page, tick, 2, COLOR_SKY);
    else
        canvas_frame(page, tick, 1, COLOR_DIM);
    char name[NAME_SIZE];
    name_part(self, place, name);
    at.x += TICK_BOX + PANEL_PADDING;
    canvas_text_within(page, at, WIDTH - TICK_BOX - 3 * PANEL_PADDING,
                       (text_style){12, shown ? COLOR_TEXT : COLOR_DIM}, name);
}

void draw_parts(viewer *self, const canvas *page) {
    list_layout layout = lay_out(self);
    canvas inside = begin_panel(self, page, layout.box);
    canvas_point at = {layout.box.x + PANEL_PADDING, layout.box.y + PANEL_PADDING};
    canvas_text(&inside, at, (text_style){12, COLOR_TEXT, FACE_BOLD}, "Parts");
    char range[NAME_SIZE] = "click to hide or show";
    if (layout.shown < layout.total)
        snprintf(range, sizeof range, "%ld–%ld of %ld", layout.first + 1,
                 layout.first + layout.shown, layout.total);
    canvas_text(&inside, (canvas_point){at.x + WIDTH - 2 * PANEL_PADDING, at.y},
                (text_style){12, COLOR_DIM, FACE_SANS, ALIGN_RIGHT}, range);
    for (int row = 0; row < layout.shown; row++) {
        at.y += ROW_HEIGHT;
        draw_row(self, &inside, find_row(self, layout.first + row), at);
    }
}

static void set_hidden(viewer *self, part_place place, bool hidden) {
    scene_node *nodes = self->world.nodes;
    for (int node = place.node; !hidden && node != SCENE_NONE; node = nodes[node].parent)
        nodes[node].hidden = false;
    if (!scene_hide_part(&nodes[place.node], place.part, hidden))
        check_status(self, OC_ERROR_MEMORY);
    check_status(self, frame_set_scene(&self->picture, &self->world));
}

bool click_parts(viewer *self, canvas_point point) {
    if (!self->panel.parts) return false;
    list_layout layout = lay_out(self);
    if (!canvas_box_holds(layout.box, point)) return false;
    int row = (int)floor((point.y - layout.box.y - PANEL_PADDING) / ROW_HEIGHT) - 1;
    if (row >= 0 && row < layout.shown) {
        part_place place = find_row(self, layout.first + row);
        set_hidden(self, place, is_shown(self, place));
    }
    return true;
}

bool scroll_parts(viewer *self, canvas_point point, int rows) {
    if (!self->panel.parts) return false;
    list_layout layout = lay_out(self);
    if (!canvas_box_holds(layout.box, point)) return false;
    self->panel.first_part = layout.first + rows;
    self->panel.changed = true;
    return true;
}

void toggle_parts(viewer *self, keystroke stroke) {
    (void)stroke;
    self->panel.parts = !self->panel.parts;
    self->panel.changed = true;
}

void hide_selected(viewer *self, keystroke stroke) {
    (void)stroke;
    inspection selected;
    check_status(self, renderer_inspect(self->picture.painter, active_index(self), &selected));
    if (!selected.part) {
        notify(self, "Click a part first");
        return;
    }
    part_place place = {selected.node, selected.part_index};
    char name[NAME_SIZE];
    name_part(self, place, name);
    notify(self, "Hid %s. Backspace shows it again", name);
    active_viewport(self)->selected[0] = SETTING_AUTO;
    set_hidden(self, place, true);
}

void show_all_parts(viewer *self, keystroke stroke) {
    (void)stroke;
    for (int i = 0; i < self->world.node_count; i++) {
        self->world.nodes[i].hidden = false;
        self->world.nodes[i].hidden_part_count = 0;
    }
    notify(self, "All parts are shown");
    check_status(self, frame_set_scene(&self->picture, &self->world));
}
