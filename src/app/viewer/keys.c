#include "app/viewer/inside.h"

#include <stdio.h>
#include <string.h>

const binding bindings[] = {
    {NULL, "Mouse"},
    {"Drag", "orbit; move a divider or a lab's points"},
    {"Shift+drag", "pan; so does the middle button"},
    {"Wheel", "zoom; so does the right button"},
    {"Click", "follow a vertex through the pipeline"},
    {"Ctrl+drag", "turn the section plane"},
    {"Ctrl+wheel", "move the section plane"},

    {NULL, "Window"},
    {"O", "titles, modes and counters", cycle_setting, ANYWHERE, .setting = "overlay"},
    {"F11", "full screen", toggle_fullscreen},
    {"H", "help", toggle_help},
    {"Esc", "close a panel, or else quit", close_or_quit},

    {NULL, "Views"},
    {"0", "camera", show_view, .setting = "camera"},
    {"1 3 7 9", "front, side, top, isometric", show_view, .setting = "front side top iso"},
    {"2 4", "observer, NDC", show_view, .setting = "observer ndc"},
    {"6 8", "Clip lab, Pixel lab", show_view, .setting = "clip-lab pixel-lab"},
    {"T", "morph the NDC view: cube or frustum", toggle_morph},
    {"J", "watch the next viewport's camera", watch_next, IN_SCENE},
    {"Enter", "reset the view", reset_view},

    {NULL, "Viewports"},
    {"V", "layout: single, split, quad, inset", next_layout},
    {"Tab", "make the next viewport active", next_viewport},
    {"Ctrl+M", "maximise it; or double-click its title", maximise},
    {"K", "link the cameras", link_cameras},
    {"Ctrl+A", "aspect: fit, stretch, letterbox", cycle_setting, IN_SCENE, .setting = "aspect"},

    {NULL, "Camera"},
    {"W A S D", "walk", walk, IN_SCENE, .release = stop_walking},
    {"N", "push the near plane out", move_near, IN_SCENE, .repeats = true},
    {"F", "pull the far plane in", move_far, IN_SCENE, .repeats = true},
    {"Z", "narrow the field of view", change_fov, IN_SCENE, .repeats = true},
    {"5", "perspective or orthographic", toggle_projection, IN_SCENE},
    {"Shift+← → ↑ ↓", "move its window off the axis", shift_window, IN_SCENE, .repeats = true},
    {"Space", "swing the camera, or stop it", toggle_swing, IN_SCENE},
    {"Ctrl+Y Z", "make y or z point up", choose_up_axis},

    {NULL, "Clipping"},
    {"C", "clip: guard band, exact, scissor, off", cycle_setting, IN_SCENE, .setting = "clip"},
    {"F1 F2 F3 F4", "left, right, bottom, top plane on or off", toggle_plane, IN_SCENE,
     .setting = "left right bottom top"},
    {"F5 F6", "near, far plane on or off", toggle_plane, IN_SCENE, .setting = "near far"},
    {"L", "line clipper", cycle_setting, ANYWHERE, .setting = "line-clipper"},
    {"U", "cull: none, back, front", cycle_setting, IN_SCENE, .setting = "cull"},
    {"P", "section plane on or off", toggle_section, IN_SCENE},
    {", .", "move it", move_section, IN_SCENE, .repeats = true},
    {"Ctrl+← → ↑ ↓", "turn it", tilt_section, IN_SCENE, .repeats = true},

    {NULL, "Drawing"},
    {"I", "shading", cycle_setting, IN_SCENE, .setting = "shading"},
    {"M", "fill, wire, points, hidden line, edges", cycle_setting, IN_SCENE, .setting = "mode"},
    {"E", "edges", toggle_edges, IN_SCENE},
    {"B", "lines by OpenGL's rule, DDA, Bresenham", cycle_setting, ANYWHERE,
     .setting = "line-raster"},
    {"R", "rasterizer: tiled or scanline", cycle_setting, IN_SCENE, .setting = "rasterizer"},
    {"Q", "multisampling", cycle_setting, ANYWHERE, .setting = "msaa"},
    {"G X Y", "grid, axes, the watched frustum", cycle_setting, IN_SCENE,
     .setting = "grid axes frustum"},
    {"Ctrl+F", "fog", cycle_setting, IN_SCENE, .setting = "fog"},
    {"Ctrl+B", "light or dark background", toggle_background},

    {NULL, "Labs"},
    {"← →", "step back, forward", step_lab, IN_LAB, .repeats = true},
    {"Home End", "first step, last step", jump_in_lab, IN_LAB},
    {"N", "next example", next_example, IN_LAB},
    {"P F S", "pixel style, fill rule, size of step", cycle_setting, IN_PIXEL_LAB,
     .setting = "pixels fill-rule step-by"},

    {NULL, "Files and parts"},
    {"← →", "previous, next file in the folder", step_through_folder, IN_SCENE},
    {"↑", "reload", reload},
    {"Ctrl+P", "list the parts, to hide and show them", toggle_parts},
    {"Del", "hide the part that was clicked", hide_selected, IN_SCENE},
    {"Backspace", "show all parts", show_all_parts},
    {"Ctrl+S", "save the scene to a new file", save_scene},
    {"F12", "save a screenshot", save_screenshot},
    {NULL},
};

enum { NAME_SIZE = 32 };

static const char *key_name(SDL_Keysym key) {
    static const struct {
        SDL_Keycode code;
        const char *name;
    } names[] = {{SDLK_RETURN, "Enter"}, {SDLK_KP_ENTER, "Enter"}, {SDLK_ESCAPE, "Esc"},
                 {SDLK_DELETE, "Del"},   {SDLK_LEFT, "←"},         {SDLK_RIGHT, "→"},
                 {SDLK_UP, "↑"},         {SDLK_DOWN, "↓"}};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (names[i].code == key.sym) return names[i].name;

    /* Digits go by their place, since some keyboards need Shift for them; and so do the letters of
     * alphabets other than Latin. */
    SDL_Scancode place = key.scancode;
    if (place >= SDL_SCANCODE_KP_1 && place <= SDL_SCANCODE_KP_0)
        return SDL_GetScancodeName(place - SDL_SCANCODE_KP_1 + SDL_SCANCODE_1);
    bool is_digit = place >= SDL_SCANCODE_1 && place <= SDL_SCANCODE_0;
    bool is_foreign = key.sym > SDLK_DELETE && !(key.sym & SDLK_SCANCODE_MASK);
    return is_digit || is_foreign ? SDL_GetScancodeName(place) : SDL_GetKeyName(key.sym);
}

/* Copies the nth of some words with spaces between them. False if there are fewer. */
static bool nth_word(const char *words, int n, char word[NAME_SIZE]) {
    for (; n > 0 && *words; words++) n -= *words == ' ';
    snprintf(word, NAME_SIZE, "%.*s", (int)strcspn(words, " "), words);
    return *words;
}

/* Which of a row's keys this is, or -1. */
static int find_key(const binding *row, const char *modifier, const char *name) {
    if (!row->press || strncmp(row->keys, modifier, strlen(modifier)) != 0) return -1;
    const char *keys = row->keys + strlen(modifier);
    if (strchr(keys, '+')) return -1;
    char word[NAME_SIZE];
    for (int which = 0; nth_word(keys, which, word); which++)
        if (strcmp(word, name) == 0) return which;
    return -1;
}

static bool is_in_scope(const binding *row, view_kind view) {
    if (row->scope == IN_PIXEL_LAB) return view == VIEW_PIXEL_LAB;
    return row->scope == ANYWHERE || (row->scope == IN_LAB) == view_is_lab(view);
}

static void press(viewer *self, const binding *row, int which) {
    char word[NAME_SIZE] = "";
    if (row->setting) nth_word(row->setting, which, word);
    /* Reading the help is not yet taking over. */
    if (row->press != toggle_help && row->press != close_or_quit && row->press != toggle_swing)
        take_over(self);
    row->press(self, (keystroke){which, self->modifiers & KMOD_SHIFT, word});
}

/* False if no row has the key with this modifier. */
static bool try_press(viewer *self, const char *modifier, const char *name, bool repeated) {
    const binding *elsewhere = NULL;
    for (const binding *row = bindings; row->help; row++) {
        int which = find_key(row, modifier, name);
        if (which < 0) continue;
        if (is_in_scope(row, active_viewport(self)->view)) {
            if (row->repeats || !repeated) press(self, row, which);
            return true;
        }
        if (!elsewhere) elsewhere = row;
    }
    if (elsewhere)
        notify(self, "%s%s works in %s", modifier, name,
               elsewhere->scope == IN_SCENE ? "a 3D view: press 0" : "a lab: press 6 or 8");
    return elsewhere;
}

void handle_key(viewer *self, const SDL_KeyboardEvent *event) {
    char name[NAME_SIZE];
    snprintf(name, sizeof name, "%s", key_name(event->keysym));
    self->modifiers = event->keysym.mod;
    if (event->type == SDL_KEYUP) {
        for (const binding *row = bindings; row->help; row++) {
            int which = row->release ? find_key(row, "", name) : -1;
            if (which >= 0) row->release(self, (keystroke){which});
        }
        return;
    }
    /* These belong to the desktop. */
    if (self->modifiers & (KMOD_ALT | KMOD_GUI)) return;
    if (!event->repeat) dismiss_notice(self);
    if (self->modifiers & KMOD_CTRL)
        try_press(self, "Ctrl+", name, event->repeat);
    else if (!(self->modifiers & KMOD_SHIFT) || !try_press(self, "Shift+", name, event->repeat))
        try_press(self, "", name, event->repeat);
}
