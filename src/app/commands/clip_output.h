/* The two forms in which `outcode clip` prints a solution. */
#ifndef APP_COMMANDS_CLIP_OUTPUT_H
#define APP_COMMANDS_CLIP_OUTPUT_H

#include "app/labs/clip_exercise.h"

/* Both solve the exercise, print on stdout and return false without memory. JSON is one line, and
 * is never printed in part. */
bool print_exercise_text(const clip_exercise *exercise);
bool print_exercise_json(const clip_exercise *exercise);

#endif
