/* A clipping exercise and its solution as JSON. */
#ifndef APP_COMMANDS_CLIP_JSON_H
#define APP_COMMANDS_CLIP_JSON_H

#include "app/labs/clip_exercise.h"

/* Solves it and prints one line on stdout. False, with nothing printed, without memory. */
bool print_exercise_json(const clip_exercise *exercise);

#endif
