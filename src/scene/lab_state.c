#include "scene/lab_state.h"

static const char *const clip_presets[] = {
    "four-clips",    "trivial-accept", "trivial-reject", "late-reject",
    "convex-window", "heptagon",       "concave",        NULL};
static const char *const pixel_presets[] = {"shallow", "steep", "gaps", "triangle",
                                            "concave", "hole",  "star", NULL};
static const char *const pixel_styles[] = {"squares", "points", NULL};
static const char *const step_units[] = {"scanline", "pixel", NULL};
static const char *const fill_rules[] = {"even-odd", "non-zero", NULL};

#define POINT_LIST .point_list = true, .count = 2 * LAB_MAX_POINTS, .argument = "X,Y,X,Y..."

const setting lab_settings[] = {
    {"step", SETTING_INTEGER, offsetof(lab_state, step), .high = 100000, .argument = "N",
     .help = "the step of its algorithm that a lab shows, from 1; 0 is the last"},
    {"clip-preset", SETTING_CHOICE, offsetof(lab_state, clip_preset), .names = clip_presets,
     .help = "the Clip lab's example"},
    {"clip-points", SETTING_NUMBERS, offsetof(lab_state, clip_points), POINT_LIST,
     .high = CLIP_LAB_SIZE, .help = "your own segment or polygon for the Clip lab"},
    {"clip-window", SETTING_NUMBERS, offsetof(lab_state, clip_window), POINT_LIST,
     .high = CLIP_LAB_SIZE, .help = "its window: two opposite corners, or a convex polygon"},
    {"pixel-preset", SETTING_CHOICE, offsetof(lab_state, pixel_preset), .names = pixel_presets,
     .help = "the Pixel lab's example"},
    {"pixel-points", SETTING_NUMBERS, offsetof(lab_state, pixel_points), POINT_LIST,
     .high = PIXEL_LAB_SIZE, .help = "your own line or polygon for the Pixel lab"},
    {"pixels", SETTING_CHOICE, offsetof(lab_state, pixels), .names = pixel_styles,
     .help = "how the Pixel lab draws a pixel"},
    {"step-by", SETTING_CHOICE, offsetof(lab_state, step_by), .names = step_units,
     .help = "how much of a polygon the Pixel lab fills in a step"},
    {"fill-rule", SETTING_CHOICE, offsetof(lab_state, fill_rule), .names = fill_rules,
     .help = "what the Pixel lab counts as inside a polygon"},
    {NULL},
};

void lab_clear_list(double list[2 * LAB_MAX_POINTS]) {
    for (int i = 0; i < 2 * LAB_MAX_POINTS; i++) list[i] = SETTING_AUTO;
}

lab_state lab_default(void) {
    lab_state state = {.step = LAB_FINISHED};
    lab_clear_list(state.clip_points);
    lab_clear_list(state.clip_window);
    lab_clear_list(state.pixel_points);
    return state;
}
