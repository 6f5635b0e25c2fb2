/* Reading a command line, and reporting what is wrong with it.
 *
 *     options line = options_begin("info", argc, argv);
 *     while (options_next(&line)) {
 *         if (!line.name) path = line.value;
 *         else if (option_is(&line, "json")) json = option_switch(&line);
 *         else if (option_is(&line, "size")) size = option_value(&line);
 *         else option_unknown(&line);
 *     }
 *     if (line.failed) return EXIT_USAGE;
 *
 * A value follows its option after "=", or as the next word unless that starts with "--". A
 * negative number is an operand, and so is all that follows "--". */
#ifndef APP_OPTIONS_OPTIONS_H
#define APP_OPTIONS_OPTIONS_H

#include "app/support/report.h"
#include "scene/settings.h"

typedef struct options {
    const char *name;  /* the current option without its dashes; NULL for an operand */
    const char *value; /* the operand, or what followed "=", or NULL */
    bool failed;       /* a mistake has been reported */

    const char *command;
    char **words;
    int count, next;
    int name_length;
    bool only_operands;
} options;

/* argv[0] is skipped. `command` is "" for the viewer. */
options options_begin(const char *command, int argc, char **argv);
/* False at the end, or after a mistake. */
bool options_next(options *line);

bool option_is(const options *line, const char *name);
bool option_is_help(const options *line);
/* The current option's value. If it has none, reports that and returns "". */
const char *option_value(options *line);
/* For an option that takes no value: reports one if it was given. Returns true. */
bool option_switch(options *line);
/* Reads the current option's value into a field of `owner`. A switch given no value is on. */
bool option_setting(options *line, const setting *row, void *owner);
void option_unknown(options *line);

/* Reports the first mistake in a command line, with a pointer to --help. Returns EXIT_USAGE. */
int usage_error(options *line, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
