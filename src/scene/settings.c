#include "scene/settings.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Other spellings that people bring. */
static const struct {
    const char *alias, *name;
} aliases[] = {{"blinn-phong", "phong"}, {"wireframe", "wire"}, {"ortho", "orthographic"}};

static const struct {
    const char *name;
    double rgba[4];
} named_colors[] = {
    {"transparent", {0, 0, 0, 0}}, {"black", {0, 0, 0, 1}},      {"white", {1, 1, 1, 1}},
    {"grey", {0.5, 0.5, 0.5, 1}},  {"gray", {0.5, 0.5, 0.5, 1}}, {"red", {1, 0, 0, 1}},
    {"green", {0, 1, 0, 1}},       {"blue", {0, 0, 1, 1}},       {"yellow", {1, 1, 0, 1}},
    {"cyan", {0, 1, 1, 1}},        {"magenta", {1, 0, 1, 1}},
};

__attribute__((format(printf, 2, 3))) static void append(char text[SETTING_TEXT_SIZE],
                                                         const char *format, ...) {
    size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, SETTING_TEXT_SIZE - used, format, arguments);
    va_end(arguments);
}

const setting *setting_find(const setting *table, const char *name) {
    for (const setting *row = table; row->name; row++)
        if (strcmp(row->name, name) == 0) return row;
    return NULL;
}

const char *setting_choice_name(const setting *row, int index) {
    return row->names ? row->names[index] : row->name_of(index);
}

static int choice_count(const setting *row) {
    int count = 0;
    while (setting_choice_name(row, count)) count++;
    return count;
}

int setting_count(const setting *row) {
    if (row->kind == SETTING_COLOR) return 4;
    return row->count ? row->count : 1;
}

static void append_names(const setting *row, char text[SETTING_TEXT_SIZE]) {
    int count = choice_count(row);
    for (int i = 0; i < count; i++) {
        const char *separator = i == count - 1 ? " or " : ", ";
        append(text, "%s%s", i ? separator : "", setting_choice_name(row, i));
    }
}

static bool refuse(const setting *row, setting_error *error) {
    char *text = error->text;
    snprintf(text, SETTING_TEXT_SIZE, "expected ");
    switch (row->kind) {
    case SETTING_SWITCH: append(text, "true or false"); break;
    case SETTING_CHOICE: append_names(row, text); break;
    case SETTING_SET:
        append(text, "none, or any of ");
        append_names(row, text);
        append(text, " with commas between them");
        break;
    case SETTING_INTEGER: append(text, "a whole number"); break;
    case SETTING_NUMBERS:
        if (row->point_list)
            append(text, "2 to %d pairs of numbers", row->count / 2);
        else if (setting_count(row) > 1)
            append(text, "%d %snumbers", row->count, row->whole ? "whole " : "");
        else
            append(text, "a number");
        break;
    case SETTING_COLOR:
        append(text, "a colour: #rrggbb, R,G,B from 0 to 1, a name such as white, or transparent");
        break;
    }
    if (row->low < row->high) append(text, " from %.15g to %.15g", row->low, row->high);
    return false;
}

void setting_get(const setting *row, const void *owner, double *numbers) {
    const void *field = (const char *)owner + row->offset;
    if (row->kind == SETTING_NUMBERS || row->kind == SETTING_COLOR)
        memcpy(numbers, field, setting_count(row) * sizeof *numbers);
    else if (row->kind == SETTING_SWITCH)
        numbers[0] = *(const bool *)field;
    else
        numbers[0] = *(const int *)field;
}

static bool is_allowed(const setting *row, double value) {
    if (!isfinite(value)) return false;
    if (row->low < row->high && (value < row->low || value > row->high)) return false;
    bool whole = value == floor(value);
    switch (row->kind) {
    case SETTING_SWITCH: return value == 0 || value == 1;
    case SETTING_CHOICE: return whole && value >= 0 && value < choice_count(row);
    case SETTING_SET: return whole && value >= 0 && value < 1 << choice_count(row);
    case SETTING_INTEGER: return whole && fabs(value) < 1 << 30;
    case SETTING_COLOR: return value >= 0 && value <= 1;
    default: return whole || !row->whole;
    }
}

bool setting_set(const setting *row, void *owner, const double *numbers, int count,
                 setting_error *error) {
    bool is_short_list = row->point_list && count >= 4 && count < row->count && count % 2 == 0;
    if (count < 1 || (count != setting_count(row) && !is_short_list)) return refuse(row, error);
    for (int i = 0; i < count; i++)
        if (!is_allowed(row, numbers[i])) return refuse(row, error);

    void *field = (char *)owner + row->offset;
    if (row->kind == SETTING_NUMBERS || row->kind == SETTING_COLOR)
        for (int i = 0; i < setting_count(row); i++)
            ((double *)field)[i] = i < count ? numbers[i] : SETTING_AUTO;
    else if (row->kind == SETTING_SWITCH)
        *(bool *)field = numbers[0] != 0;
    else
        *(int *)field = (int)numbers[0];
    return true;
}

int setting_length(const setting *row, const void *owner) {
    double numbers[SETTING_MAX_NUMBERS] = {0};
    setting_get(row, owner, numbers);
    int length = 0;
    while (length < setting_count(row) && !isnan(numbers[length])) length++;
    return length;
}

bool setting_is_auto(const setting *row, const void *owner) {
    return setting_length(row, owner) == 0;
}

static bool setting_equal(const setting *row, const void *a, const void *b) {
    double first[SETTING_MAX_NUMBERS] = {0}, second[SETTING_MAX_NUMBERS] = {0};
    setting_get(row, a, first);
    setting_get(row, b, second);
    for (int i = 0; i < setting_count(row); i++)
        if (first[i] != second[i] && !(isnan(first[i]) && isnan(second[i]))) return false;
    return true;
}

bool settings_equal(const setting *table, const void *a, const void *b) {
    for (const setting *row = table; row->name; row++)
        if (!setting_equal(row, a, b)) return false;
    return true;
}

static size_t field_size(const setting *row) {
    if (row->kind == SETTING_NUMBERS || row->kind == SETTING_COLOR)
        return setting_count(row) * sizeof(double);
    return row->kind == SETTING_SWITCH ? sizeof(bool) : sizeof(int);
}

void settings_follow(const setting *table, void *current, const void *before, const void *after) {
    for (const setting *row = table; row->name; row++)
        if (!setting_equal(row, before, after))
            memcpy((char *)current + row->offset, (const char *)after + row->offset,
                   field_size(row));
}

void setting_cycle(const setting *row, void *owner, bool backwards) {
    int count = row->kind == SETTING_SWITCH ? 2 : choice_count(row);
    double numbers[SETTING_MAX_NUMBERS] = {0};
    setting_get(row, owner, numbers);
    numbers[0] = fmod(numbers[0] + (backwards ? count - 1 : 1), count);
    setting_error unused;
    setting_set(row, owner, numbers, 1, &unused);
}

int parse_numbers(const char *text, double *numbers, int capacity) {
    for (int count = 0; count < capacity;) {
        char *end = NULL;
        numbers[count] = strtod(text, &end);
        if (end == text || !isfinite(numbers[count++])) return -1;
        while (*end == ' ') end++;
        if (*end == '\0') return count;
        if (*end != ',') return -1;
        text = end + 1;
    }
    return -1;
}

static bool spells(const char *text, size_t length, const char *name) {
    return strlen(name) == length && strncasecmp(text, name, length) == 0;
}

static int find_choice(const setting *row, const char *text, size_t length) {
    for (int i = 0; setting_choice_name(row, i); i++) {
        const char *name = setting_choice_name(row, i);
        if (spells(text, length, name)) return i;
        for (size_t a = 0; a < sizeof aliases / sizeof *aliases; a++)
            if (spells(text, length, aliases[a].alias) && !strcmp(name, aliases[a].name)) return i;
    }
    return -1;
}

static int parse_set(const setting *row, const char *text) {
    if (strcasecmp(text, "none") == 0) return 0;
    for (int bits = 0;; text++) {
        text += strspn(text, " ");
        size_t length = strcspn(text, ",");
        int index = find_choice(row, text, length);
        if (index < 0) return -1;
        bits |= 1 << index;
        text += length;
        if (*text == '\0') return bits;
    }
}

static int parse_switch(const char *text) {
    static const char *const words[] = {"false", "true", "off", "on", "no", "yes", "0", "1"};
    for (int i = 0; i < (int)(sizeof words / sizeof *words); i++)
        if (strcasecmp(text, words[i]) == 0) return i % 2;
    return -1;
}

/* #rgb, #rrggbb or #rrggbbaa. The # may be left out, since shells read it as a comment. */
static bool parse_hex_color(const char *text, double rgba[4]) {
    if (*text == '#') text++;
    size_t length = strlen(text);
    if (length != 3 && length != 6 && length != 8) return false;
    size_t digits = length == 3 ? 1 : 2;
    for (size_t i = 0; i < length / digits; i++) {
        char pair[] = {text[i * digits], text[i * digits + digits - 1], '\0'};
        if (!isxdigit((unsigned char)pair[0]) || !isxdigit((unsigned char)pair[1])) return false;
        rgba[i] = strtol(pair, NULL, 16) / 255.0;
    }
    return true;
}

static bool parse_color(const char *text, double rgba[4]) {
    for (size_t i = 0; i < sizeof named_colors / sizeof *named_colors; i++) {
        if (strcasecmp(text, named_colors[i].name) != 0) continue;
        memcpy(rgba, named_colors[i].rgba, sizeof named_colors[i].rgba);
        return true;
    }
    rgba[3] = 1;
    return parse_hex_color(text, rgba) || parse_numbers(text, rgba, 4) >= 3;
}

bool setting_parse(const setting *row, void *owner, const char *text, setting_error *error) {
    double numbers[SETTING_MAX_NUMBERS] = {0};
    int count = 1;
    switch (row->kind) {
    case SETTING_SWITCH: numbers[0] = parse_switch(text); break;
    case SETTING_CHOICE: numbers[0] = find_choice(row, text, strlen(text)); break;
    case SETTING_SET: numbers[0] = parse_set(row, text); break;
    case SETTING_COLOR: count = parse_color(text, numbers) ? 4 : 0; break;
    default: count = parse_numbers(text, numbers, SETTING_MAX_NUMBERS);
    }
    return setting_set(row, owner, numbers, count, error);
}

void setting_format(const setting *row, const void *owner, char text[SETTING_TEXT_SIZE]) {
    double numbers[SETTING_MAX_NUMBERS] = {0};
    setting_get(row, owner, numbers);
    text[0] = '\0';
    if (row->kind == SETTING_SWITCH) {
        append(text, "%s", numbers[0] != 0 ? "on" : "off");
    } else if (row->kind == SETTING_CHOICE) {
        append(text, "%s", setting_choice_name(row, (int)numbers[0]));
    } else if (row->kind == SETTING_SET) {
        for (int i = 0; setting_choice_name(row, i); i++)
            if ((int)numbers[0] >> i & 1)
                append(text, "%s%s", text[0] ? "," : "", setting_choice_name(row, i));
        if (!text[0]) append(text, "none");
    } else {
        for (int i = 0; i < setting_length(row, owner); i++)
            append(text, "%s%g", i ? "," : "", numbers[i]);
    }
}
