/* The subcommands. Each gets its own name as argv[0], answers --help and returns the exit status.
 */
#ifndef APP_COMMANDS_COMMANDS_H
#define APP_COMMANDS_COMMANDS_H

int command_clip(int argc, char **argv);
int command_exec(int argc, char **argv);
int command_info(int argc, char **argv);
int command_render(int argc, char **argv);

/* The viewer, which has no name: argv[0] is the program's. */
int command_view(int argc, char **argv);

#endif
