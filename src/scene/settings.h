/* Tables that describe the fields of the scene's structs. One row gives a field its flag, its name
 * in scene files, its line of help and the values that a key cycles through. */
#ifndef SCENE_SETTINGS_H
#define SCENE_SETTINGS_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

/* A number that was not given, and is worked out from the scene. Scene files leave it out. */
#define SETTING_AUTO ((double)NAN)

enum { SETTING_MAX_NUMBERS = 128, SETTING_TEXT_SIZE = 256 };

typedef enum setting_kind {
    SETTING_SWITCH,  /* a bool */
    SETTING_CHOICE,  /* an int or enum: the index of a name */
    SETTING_SET,     /* an unsigned: bit n stands for name n; written "near,far" or "none" */
    SETTING_INTEGER, /* an int */
    SETTING_NUMBERS, /* `count` doubles; written "1,2,3" */
    SETTING_COLOR    /* four doubles from 0 to 1; also written "#rrggbb", "white", "transparent" */
} setting_kind;

/* A table ends with a row that has no name. */
typedef struct setting {
    const char *name;
    setting_kind kind;
    size_t offset;
    int count;                /* of numbers; 0: 1 */
    bool whole;               /* its numbers have no fractions */
    bool point_list;          /* any even count from 4 up will do; the rest become SETTING_AUTO */
    double low, high;         /* bounds on each number; both 0: any that is finite */
    const char *const *names; /* ending with NULL; or else */
    const char *(*name_of)(int n); /* a function that lists them */
    const char *argument;          /* what stands for the value in help, unless it has names */
    const char *help;              /* NULL: it is not a flag */
} setting;

/* Why a value was refused, such as "expected fill, wire or points". */
typedef struct setting_error {
    char text[SETTING_TEXT_SIZE];
} setting_error;

/* In all of these, `owner` is the struct that the row's table describes. A refused value changes
 * nothing. */

const setting *setting_find(const setting *table, const char *name);
/* NULL past the last name. */
const char *setting_choice_name(const setting *row, int index);

/* Takes a value of any kind as the command line spells it. */
bool setting_parse(const setting *row, void *owner, const char *text, setting_error *error);
/* Spells a value for people: numbers are rounded. setting_parse takes the result. */
void setting_format(const setting *row, const void *owner, char text[SETTING_TEXT_SIZE]);

/* Any value as numbers, exactly: a switch is 0 or 1, a choice its index, a set its bits. */
int setting_count(const setting *row);
void setting_get(const setting *row, const void *owner, double *numbers);
bool setting_set(const setting *row, void *owner, const double *numbers, int count,
                 setting_error *error);
/* How many of the numbers are given: those before the first SETTING_AUTO. */
int setting_length(const setting *row, const void *owner);
/* Whether the value is SETTING_AUTO. */
bool setting_is_auto(const setting *row, const void *owner);

/* Whether two structs agree in all that a table describes. */
bool settings_equal(const setting *table, const void *a, const void *b);
/* Copies into `current` the settings in which `after` differs from `before`. */
void settings_follow(const setting *table, void *current, const void *before, const void *after);

/* Flips a switch, or moves a choice one name forward or back. */
void setting_cycle(const setting *row, void *owner, bool backwards);

/* Reads finite numbers with commas between them. Returns how many, or -1 if there is anything else
 * in the text, or more than `capacity`. */
int parse_numbers(const char *text, double *numbers, int capacity);

#endif
