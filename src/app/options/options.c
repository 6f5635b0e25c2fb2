#include "app/options/options.h"

#include "scene/io/text.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MESSAGE_SIZE = 8192 };

__attribute__((format(printf, 1, 0))) static void print_line(const char *format,
                                                             va_list arguments) {
    char text[MESSAGE_SIZE];
    vsnprintf(text, sizeof text, format, arguments);
    char printable[MESSAGE_SIZE];
    fprintf(stderr, "outcode: %s\n", text_printable(printable, sizeof printable, text));
}

int report(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_line(format, arguments);
    va_end(arguments);
    return EXIT_FAILURE;
}

int usage_error(options *line, const char *format, ...) {
    if (line->failed) return EXIT_USAGE;
    line->failed = true;
    va_list arguments;
    va_start(arguments, format);
    print_line(format, arguments);
    va_end(arguments);
    fprintf(stderr, "Try 'outcode %s%s--help'.\n", line->command, *line->command ? " " : "");
    return EXIT_USAGE;
}

options options_begin(const char *command, int argc, char **argv) {
    return (options){.command = command, .words = argv, .count = argc, .next = 1};
}

static bool looks_like_option(const char *word) {
    return word[0] == '-' && word[1] && word[1] != '.' && !isdigit((unsigned char)word[1]);
}

bool options_next(options *line) {
    if (line->next < line->count && !line->only_operands &&
        strcmp(line->words[line->next], "--") == 0) {
        line->only_operands = true;
        line->next++;
    }
    if (line->failed || line->next >= line->count) return false;

    const char *word = line->words[line->next++];
    line->name = NULL;
    line->value = word;
    if (line->only_operands || !looks_like_option(word)) return true;

    line->name = word + (word[1] == '-' ? 2 : 1);
    line->name_length = (int)strcspn(line->name, "=");
    line->value = line->name[line->name_length] ? line->name + line->name_length + 1 : NULL;
    return true;
}

bool option_is(const options *line, const char *name) {
    return line->name && strncmp(line->name, name, line->name_length) == 0 &&
           name[line->name_length] == '\0';
}

static const char *current_word(const options *line) {
    return line->words[line->next - 1];
}

const char *option_value(options *line) {
    if (line->value) return line->value;
    if (line->next < line->count) return line->value = line->words[line->next++];
    usage_error(line, "%s needs a value", current_word(line));
    return "";
}

bool option_switch(options *line) {
    if (line->value) usage_error(line, "--%.*s takes no value", line->name_length, line->name);
    return true;
}

void option_unknown(options *line) {
    usage_error(line, "unknown option '%s'", current_word(line));
}
