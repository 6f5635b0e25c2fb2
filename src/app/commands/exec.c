/* outcode exec: runs a program on our libOSMesa. */
#include "app/commands/commands.h"
#include "app/options/options.h"
#include "app/support/installed.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char help[] =
    "Usage: outcode exec PROGRAM [ARGUMENT...]\n\n"
    "Runs an unmodified OSMesa program on outcode's OpenGL 1.5, in place of the system's\n"
    "libOSMesa. The arguments are passed on as they are, and the exit status is the program's.\n\n"
    "Options:\n"
    "  --help  show this text";

/* Puts `entry` first in a list of the environment. */
static bool prepend(const char *variable, const char *entry) {
    const char *rest = getenv(variable);
    char *list;
    if (!rest || !*rest) return setenv(variable, entry, true) == 0;
    if (asprintf(&list, "%s:%s", entry, rest) < 0) return false;
    bool done = setenv(variable, list, true) == 0;
    free(list);
    return done;
}

/* The search path serves programs that load the library by name. Preloading puts our gl* symbols
 * ahead of those of libGL, which GLU brings in; AddressSanitizer must be told to allow that. */
static bool put_library_first(const char *folder) {
    return prepend("LD_LIBRARY_PATH", folder) && prepend("LD_PRELOAD", OSMESA_LIBRARY) &&
           prepend("ASAN_OPTIONS", "verify_asan_link_order=0");
}

int command_exec(int argc, char **argv) {
    options line = options_begin("exec", argc, argv);
    bool found = options_next(&line);
    if (found && option_is_help(&line)) {
        puts(help);
        return EXIT_SUCCESS;
    }
    if (found && line.name) option_unknown(&line);
    if (!found || line.failed) return usage_error(&line, "expected a program to run");
    char **command = argv + line.next - 1;

    char folder[PATH_MAX];
    file_error error;
    if (!installed_osmesa_folder(folder, &error)) return report("%s", error.text);
    if (strpbrk(folder, ":;"))
        return report("%s: the dynamic linker cannot search a folder with ':' or ';' in its name",
                      folder);
    if (put_library_first(folder)) execvp(command[0], command);
    return report("cannot run %s: %s", command[0], strerror(errno));
}
