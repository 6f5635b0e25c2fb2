/* What a viewport remembers of the Clip lab and the Pixel lab. */
#ifndef SCENE_LAB_STATE_H
#define SCENE_LAB_STATE_H

#include "scene/settings.h"

#include <outcode/scan.h>

enum { LAB_MAX_POINTS = 12, LAB_FINISHED = 0 };

/* Each lab shows x and y from 0 to its size. The Pixel lab's unit is a pixel. */
enum { CLIP_LAB_SIZE = 12, PIXEL_LAB_SIZE = 16 };

typedef enum clip_preset {
    CLIP_PRESET_FOUR_CLIPS,
    CLIP_PRESET_TRIVIAL_ACCEPT,
    CLIP_PRESET_TRIVIAL_REJECT,
    CLIP_PRESET_LATE_REJECT,
    CLIP_PRESET_CONVEX_WINDOW,
    CLIP_PRESET_HEPTAGON,
    CLIP_PRESET_CONCAVE,
    CLIP_PRESET_COUNT
} clip_preset;

typedef enum pixel_preset {
    PIXEL_PRESET_SHALLOW,
    PIXEL_PRESET_STEEP,
    PIXEL_PRESET_GAPS,
    PIXEL_PRESET_TRIANGLE,
    PIXEL_PRESET_CONCAVE,
    PIXEL_PRESET_HOLE,
    PIXEL_PRESET_STAR,
    PIXEL_PRESET_COUNT
} pixel_preset;

typedef enum pixel_style { PIXELS_AS_SQUARES, PIXELS_AS_POINTS } pixel_style;
typedef enum step_unit { STEP_BY_SCANLINE, STEP_BY_PIXEL } step_unit;

/* The lists hold x, y pairs up to the first SETTING_AUTO. An empty one stands for the preset's. */
typedef struct lab_state {
    int step; /* from 1, or LAB_FINISHED */

    clip_preset clip_preset;
    double clip_points[2 * LAB_MAX_POINTS];
    double clip_window[2 * LAB_MAX_POINTS]; /* two opposite corners, or all of a convex window's */

    pixel_preset pixel_preset;
    double pixel_points[2 * LAB_MAX_POINTS];
    pixel_style pixels;
    step_unit step_by;
    oc_fill_rule fill_rule;
} lab_state;

extern const setting lab_settings[];

/* Each lab on its first preset, run to the end. */
lab_state lab_default(void);
void lab_clear_list(double list[2 * LAB_MAX_POINTS]);

#endif
