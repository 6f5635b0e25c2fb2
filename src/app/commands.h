/* The subcommands. Each gets its own name as argv[0], answers --help and returns the exit status.
 */
#ifndef APP_COMMANDS_H
#define APP_COMMANDS_H

int command_clip(int argc, char **argv);

#endif
