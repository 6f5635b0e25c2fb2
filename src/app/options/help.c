#include "app/options/help.h"

#include "scene/scene.h"

#include <stdio.h>

enum { HELP_COLUMN = 24 };

void print_option_help(const char *spelling, const char *help) {
    int width = 0; /* in characters, not bytes */
    for (const char *byte = spelling; *byte; byte++) width += (*byte & 0xc0) != 0x80;
    if (width <= HELP_COLUMN)
        printf("  %s%*s  %s\n", spelling, HELP_COLUMN - width, "", help);
    else
        printf("  %s\n  %*s  %s\n", spelling, HELP_COLUMN, "", help);
}

static void print_table_help(const char *heading, const setting *table) {
    printf("\n%s:\n", heading);
    for (const setting *row = table; row->name; row++) {
        if (!row->help) continue;
        char spelling[SETTING_TEXT_SIZE];
        int used = snprintf(spelling, sizeof spelling, "--%s", row->name);
        bool has_names = row->kind == SETTING_CHOICE || row->kind == SETTING_SET;
        for (int i = 0; has_names && setting_choice_name(row, i); i++) {
            const char *separator = i == 0 ? " " : row->kind == SETTING_SET ? "," : "|";
            used += snprintf(spelling + used, sizeof spelling - used, "%s%s", separator,
                             setting_choice_name(row, i));
        }
        if (row->argument) snprintf(spelling + used, sizeof spelling - used, " %s", row->argument);
        print_option_help(spelling, row->help);
    }
}

void print_scene_options_help(void) {
    print_table_help("The scene", scene_settings);
    print_option_help("--clip-plane A,B,C,D", "keep Ax + By + Cz + D >= 0; up to six times");
    print_option_help("--hide NAME", "leave out the parts or nodes of this name");
    print_table_help("The camera", camera_settings);
    print_option_help("--ortho", "short for --projection orthographic");
    print_table_help("The viewports", viewport_settings);
    print_option_help("--viewport N", "make the options that follow apply to this one alone");
    print_table_help("The labs", lab_settings);
    puts("\nWhat is not given is fitted to the scene. The view and the camera are the first\n"
         "viewport's, and modes apply to all. A switch can be turned off: --grid=off. The camera\n"
         "options move the outside views when spelled like --observer-azimuth and --ndc-eye.");
}
