#include "scene/json/values.h"

#include "scene/io/text.h"
#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *json_spell_number(char text[JSON_NUMBER_SIZE], double number) {
    for (int digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        snprintf(text, JSON_NUMBER_SIZE, "%.*g", digits, number);
        if (strtod(text, NULL) == number) break;
    }
    char *comma = strchr(text, ','); /* from the locale */
    if (comma) *comma = '.';
    return text;
}

cJSON *json_number(double number) {
    char text[JSON_NUMBER_SIZE];
    return cJSON_CreateRaw(json_spell_number(text, number));
}

cJSON *json_numbers(const double *numbers, int count) {
    bool failed = false;
    cJSON *array = cJSON_CreateArray();
    for (int i = 0; i < count; i++) json_add(array, NULL, json_number(numbers[i]), &failed);
    if (!failed) return array;
    cJSON_Delete(array);
    return NULL;
}

cJSON *json_string(const char *text) {
    size_t size = 4 * (strlen(text) + 2);
    char *valid = malloc(size);
    cJSON *string = valid ? cJSON_CreateString(text_to_utf8(valid, size, text)) : NULL;
    free(valid);
    return string;
}

cJSON *json_add(cJSON *parent, const char *key, cJSON *item, bool *failed) {
    if (key ? cJSON_AddItemToObjectCS(parent, key, item) : cJSON_AddItemToArray(parent, item))
        return item;
    cJSON_Delete(item);
    *failed = true;
    return NULL;
}
