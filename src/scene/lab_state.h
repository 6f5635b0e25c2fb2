/* What a viewport remembers of the Clip lab and the Pixel lab. Zeroed, each shows its first preset.
 */
#ifndef SCENE_LAB_STATE_H
#define SCENE_LAB_STATE_H

#include "scene/settings.h"

typedef struct lab_state {
    int preset;
    int step;
} lab_state;

extern const setting lab_settings[];

#endif
