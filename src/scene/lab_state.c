#include "scene/lab_state.h"

const setting lab_settings[] = {
    {"preset", SETTING_INTEGER, offsetof(lab_state, preset), .high = 100, .argument = "N",
     .help = "the lab's example"},
    {"step", SETTING_INTEGER, offsetof(lab_state, step), .high = 100000, .argument = "N",
     .help = "how far the lab's algorithm has run"},
    {NULL},
};
