/* Lists of options for --help. packaging/from_help.py reads their layout. */
#ifndef APP_OPTIONS_HELP_H
#define APP_OPTIONS_HELP_H

void print_option_help(const char *spelling, const char *help);
/* Those of scene_options.h. */
void print_scene_options_help(void);

#endif
