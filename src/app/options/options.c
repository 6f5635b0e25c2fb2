#include "app/options/options.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

int usage_error(options *line, const char *format, ...) {
    if (line->failed) return EXIT_USAGE;
    line->failed = true;
    va_list arguments;
    va_start(arguments, format);
    report_with(format, arguments);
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

bool option_is_help(const options *line) {
    return option_is(line, "help") || option_is(line, "h");
}

static const char *next_word(const options *line) {
    return line->next < line->count ? line->words[line->next] : NULL;
}

static const char *current_word(const options *line) {
    return line->words[line->next - 1];
}

const char *option_value(options *line) {
    if (line->value) return line->value;
    if (next_word(line) && strncmp(next_word(line), "--", 2) != 0)
        return line->value = line->words[line->next++];
    usage_error(line, "%s needs a value", current_word(line));
    return "";
}

bool option_switch(options *line) {
    if (line->value) usage_error(line, "--%.*s takes no value", line->name_length, line->name);
    return true;
}

static const char *switch_value(options *line) {
    const char *next = next_word(line);
    bool follows = next && (strcmp(next, "on") == 0 || strcmp(next, "off") == 0);
    return line->value || follows ? option_value(line) : "on";
}

bool option_setting(options *line, const setting *row, void *owner) {
    const char *text = row->kind == SETTING_SWITCH ? switch_value(line) : option_value(line);
    setting_error error;
    if (setting_parse(row, owner, text, &error)) return true;
    usage_error(line, "--%.*s '%s': %s", line->name_length, line->name, text, error.text);
    return false;
}

void option_unknown(options *line) {
    usage_error(line, "unknown option '%s'", current_word(line));
}
