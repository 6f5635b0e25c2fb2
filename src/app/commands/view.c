/* outcode [FILE...]: the viewer's command line and its loop. */
#include "app/commands/commands.h"
#include "app/viewer/window.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int run_viewer(const scene_options *look) {
    viewer content;
    viewer_create(&content, look);
    window host = {0};
    bool opened = !content.done && window_open(&host, &content);
    while (opened && !content.done) {
        window_update(&host);
        window_wait(&host);
    }
    int status = opened || content.exit_status ? content.exit_status : EXIT_FAILURE;
    viewer_destroy(&content);
    window_close(&host);
    return status;
}

/* A plain word that names no file is more likely a command that is mistyped or out of place. */
static void check_first_path(const scene_options *look, options *line) {
    const char *first = look->paths.count ? look->paths.items[0] : NULL;
    if (first && !strpbrk(first, "./") && access(first, F_OK) != 0)
        usage_error(line,
                    "there is no file '%s'; if it is a command, check its name and put it first",
                    first);
}

int command_view(int argc, char **argv) {
    options line = options_begin("", argc, argv);
    scene_options look = {0};
    while (options_next(&line)) {
        if (option_is(&line, "o") || option_is(&line, "output"))
            usage_error(&line, "to write a picture, use 'outcode render'");
        else
            scene_options_take(&look, &line);
    }
    check_first_path(&look, &line);
    scene_options_check(&look, &line);
    int status = line.failed ? EXIT_USAGE : run_viewer(&look);
    scene_options_free(&look);
    return status;
}
