/* The outcode program: picks a subcommand, or opens the viewer.
 *
 * Includes point down this list of folders:
 *
 *     commands   each subcommand's command line
 *     render     pictures written to files: stills, turntables and batches
 *     viewer     the window, and what keys, the pointer and time do to a scene
 *     options    reading a command line, and laying it over a scene
 *     frame      one whole picture: viewports, with text over and around them
 *     labs       the Clip lab and the Pixel lab
 *     canvas     2D shapes and text
 *     support    messages, and finding installed files */
#include "app/commands/commands.h"
#include "app/options/help.h"
#include "app/options/options.h"
#include "app/viewer/keys.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct command {
    const char *name;
    int (*run)(int argc, char **argv);
    const char *summary;
} commands[] = {
    {"render", command_render, "draw a picture, with no display"},
    {"info", command_info, "report what a model holds"},
    {"clip", command_clip, "work through a clipping exercise, step by step"},
    {"exec", command_exec, "run an OpenGL program on our libOSMesa"},
    {NULL},
};

static void print_help(void) {
    puts("Usage: outcode [FILE...] [OPTION...]\n"
         "       outcode COMMAND [ARGUMENT...]\n\n"
         "Opens OBJ models or a scene file in the viewer; with no file, the demo. Press H there\n"
         "for the keys. The viewer takes the scene's options from 'outcode render --help'.\n\n"
         "Commands, each with a --help of its own:");
    for (const struct command *command = commands; command->name; command++)
        printf("  %-8s %s\n", command->name, command->summary);
    puts("\nOptions:\n"
         "  --help     show this text\n"
         "  --version  show the version");
    for (const binding *row = bindings; row->help; row++) {
        if (row->keys)
            print_option_help(row->keys, row->help);
        else
            printf("\nIn the viewer: %s\n", row->help);
    }
    puts("\nExit status: 0 on success, 1 for bad input or I/O, 2 for bad usage.");
}

static int run(int argc, char **argv) {
    for (const struct command *command = commands; argc > 1 && command->name; command++)
        if (strcmp(argv[1], command->name) == 0) return command->run(argc - 1, argv + 1);

    options line = options_begin("", argc, argv);
    while (options_next(&line)) {
        if (option_is_help(&line)) {
            print_help();
            return EXIT_SUCCESS;
        }
        if (option_is(&line, "version")) {
            puts("outcode " OUTCODE_VERSION);
            return EXIT_SUCCESS;
        }
    }
    return command_view(argc, argv);
}

int main(int argc, char **argv) {
    int status = run(argc, argv);
    if ((fflush(stdout) != 0 || ferror(stdout)) && status == EXIT_SUCCESS)
        return report("cannot write to standard output: %s", strerror(errno));
    return status;
}
