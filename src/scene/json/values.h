/* Builds JSON with cJSON, whose own numbers lose their last bits. */
#ifndef SCENE_JSON_VALUES_H
#define SCENE_JSON_VALUES_H

#include <cJSON.h>
#include <stdbool.h>

enum { JSON_NUMBER_SIZE = 32 };

/* The fewest digits that read back as the same finite double. Returns `text`. */
const char *json_spell_number(char text[JSON_NUMBER_SIZE], double number);

/* These return NULL if memory runs out. */
cJSON *json_number(double number);
cJSON *json_numbers(const double *numbers, int count);
/* Makes valid UTF-8 of any bytes. */
cJSON *json_string(const char *text);

/* Adds `item` to an object or, with no key, to an array, and returns it. The key is borrowed. If
 * `parent` or `item` is NULL it frees the item, sets `failed` and returns NULL, so that a whole
 * tree can be built and checked once. */
cJSON *json_add(cJSON *parent, const char *key, cJSON *item, bool *failed);

#endif
