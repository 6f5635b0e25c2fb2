/* outcode render: its command line. */
#include "app/commands/commands.h"
#include "app/options/help.h"
#include "app/render/job.h"
#include "app/render/output_name.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum { MAX_FRAMES = 1000000 };

static void print_help(void) {
    puts("Usage: outcode render [FILE...] -o OUT.png [OPTION...]\n"
         "       outcode render --batch FILE... -o FOLDER [OPTION...]\n\n"
         "Draws OBJ models or a scene file, or with no file the demo. It needs no display.\n\n"
         "Output:");
    print_option_help("-o, --output FILE", "the PNG to write; - for standard output");
    print_option_help("--depth FILE", "write the distance along the view axis, as a PFM");
    print_option_help("--turntable N", "N pictures round the scene; %04d in a name is the number");
    print_option_help("--frames A:B", "only those from A up to, but not including, B; from 0");
    print_option_help("--batch",
                      "a picture of each file, in a folder; or %s in a name is the file's");
    print_option_help("--pick X,Y", "inspect the triangle at this pixel, from the top left");
    print_option_help("--stats", "print each viewport's counters");
    print_option_help("--help", "show this text");
    print_scene_options_help();
}

static const setting turntable_option = {
    "turntable", SETTING_INTEGER, offsetof(render_job, turntable), .low = 1, .high = MAX_FRAMES};
static const setting pick_option = {"pick", SETTING_NUMBERS, offsetof(render_job, pick), .count = 2,
                                    .high = OC_MAX_IMAGE_SIZE};

/* Either end may be left out, as in Python. */
static void choose_frames(render_job *job, options *line, const char *text) {
    job->end_frame = job->turntable;
    if (!text) return;
    if (!job->turntable) usage_error(line, "--frames needs --turntable");
    char *rest = NULL;
    long first = strtol(text, &rest, 10), end = job->turntable;
    bool has_colon = *rest == ':';
    if (has_colon && *++rest) end = strtol(rest, &rest, 10);
    if (!has_colon || *rest || first < 0 || first >= end || end > job->turntable)
        usage_error(line, "--frames '%s': expected A:B with 0 <= A < B <= %d; B is not drawn", text,
                    job->turntable);
    job->first_frame = (int)first;
    job->end_frame = (int)end;
}

/* The extension of a name, if it is that of a kind of picture or model; or else NULL. */
static const char *known_extension(const char *path) {
    static const char *const known[] = {".png", ".pfm", ".jpg",  ".jpeg", ".bmp",
                                        ".tga", ".tif", ".tiff", ".gif",  ".webp",
                                        ".exr", ".ppm", ".obj",  ".mtl",  ".json"};
    const char *extension = strrchr(path, '.');
    for (size_t i = 0; extension && i < sizeof known / sizeof *known; i++)
        if (strcasecmp(extension, known[i]) == 0) return known[i];
    return NULL;
}

/* Another format's name would mislead, and a model's is most likely a slip that would destroy it.
 */
static void check_output(const render_job *job, options *line, const char *pattern,
                         const char *own_extension) {
    if (!pattern) return;
    const char *extension = known_extension(pattern);
    if (!*pattern) usage_error(line, "the name of the output is empty");
    if (extension && job->batch && output_is_folder(pattern))
        usage_error(line, "%s: with --batch, name a folder, or put %%s in the name", pattern);
    if (extension && strcmp(extension, own_extension) != 0)
        usage_error(line, "%s: this output can only be a %s file", pattern, own_extension);
    if (output_is_standard(pattern) && isatty(STDOUT_FILENO))
        usage_error(line, "standard output is a terminal: redirect it, or name a file");
}

static void check_outputs(const render_job *job, options *line) {
    if (!job->output && !job->depth_output) usage_error(line, "name the picture with -o OUT.png");
    if (job->output && job->depth_output && strcmp(job->output, job->depth_output) == 0 &&
        !(job->batch && output_is_folder(job->output)))
        usage_error(line, "-o and --depth name the same file");
    if (job->stats && !job->output) usage_error(line, "--stats needs -o");
    if (job->batch && !job->look.paths.count) usage_error(line, "--batch needs some files");
    check_output(job, line, job->output, ".png");
    check_output(job, line, job->depth_output, ".pfm");
}

/* False if it only asked for help. */
static bool read_job(render_job *job, options *line) {
    const char *frames = NULL;
    while (options_next(line)) {
        if (option_is_help(line)) return false;
        if (option_is(line, "o") || option_is(line, "output"))
            job->output = option_value(line);
        else if (option_is(line, "depth"))
            job->depth_output = option_value(line);
        else if (option_is(line, "turntable"))
            option_setting(line, &turntable_option, job);
        else if (option_is(line, "frames"))
            frames = option_value(line);
        else if (option_is(line, "batch"))
            job->batch = option_switch(line);
        else if (option_is(line, "pick"))
            job->picks = option_setting(line, &pick_option, job);
        else if (option_is(line, "stats"))
            job->stats = option_switch(line);
        else
            scene_options_take(&job->look, line);
    }
    choose_frames(job, line, frames);
    check_outputs(job, line);
    scene_options_check(&job->look, line);
    return true;
}

int command_render(int argc, char **argv) {
    options line = options_begin("render", argc, argv);
    render_job job = {0};
    int status = EXIT_SUCCESS;
    if (read_job(&job, &line))
        status = line.failed ? EXIT_USAGE : render_job_run(&job);
    else
        print_help();
    scene_options_free(&job.look);
    return status;
}
