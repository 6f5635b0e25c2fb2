#include "app/render/job.h"

#include "app/frame/frame.h"
#include "app/render/output_name.h"
#include "app/render/progress.h"
#include "app/support/installed.h"
#include "scene/draw/layout.h"
#include "scene/draw/moves.h"
#include "scene/image/picture.h"
#include "scene/io/text.h"
#include "scene/scene_open.h"
#include "scene/support/pool.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { BYTES_PER_PIXEL = 4 /* of a colour and of a distance alike */ };

typedef struct worker {
    const render_job *job;
    frame picture;
    scene world;
    void *pixels;
    const char *model_path; /* in a batch, the file being drawn */
    bool warned;            /* of options with no effect, which a batch does only once */
    progress meter;
    file_error error;
} worker;

static bool check(worker *self, oc_status status) {
    return status == OC_OK ||
           file_fail(&self->error, self->model_path, 0, "cannot draw: %s", oc_status_text(status));
}

/* Reports the error in hand, and returns false. */
static bool give_up(worker *self) {
    progress_pause(&self->meter);
    report("%s", self->error.text);
    progress_resume(&self->meter);
    return false;
}

/* Where there are several pictures, each line starts with the name of its own. */
static void print_stats(worker *self, const char *name) {
    const render_job *job = self->job;
    bool stdout_is_taken = output_is_standard(job->output) || output_is_standard(job->depth_output);
    FILE *out = stdout_is_taken ? stderr : stdout;
    char printable[PATH_MAX];
    progress_pause(&self->meter);
    for (int index = 0; index < SCENE_VIEWPORTS; index++) {
        if (rect_is_empty(layout_pane(&self->world, index).whole)) continue;
        const oc_stats *stats = &self->picture.counters[index];
        if (job->batch || job->turntable)
            fprintf(out, "%s: ", text_printable(printable, sizeof printable, name));
        fprintf(out,
                "viewport %d: submitted %" PRIu64 ", culled %" PRIu64 ", accepted %" PRIu64
                ", rejected %" PRIu64 ", clipped %" PRIu64 ", fragments %" PRIu64
                ", scissored %" PRIu64 "\n",
                index + 1, stats->submitted, stats->culled, stats->accepted, stats->rejected,
                stats->clipped, stats->fragments, stats->scissored);
    }
    progress_resume(&self->meter);
}

static bool name_file(worker *self, char name[PATH_MAX], const char *pattern, int frame_number,
                      const char *extension) {
    return output_name(name, pattern, self->model_path, frame_number, extension) ||
           file_fail(&self->error, pattern, 0, "the name is too long");
}

static oc_image image_of(const worker *self, oc_format format) {
    int width = (int)self->world.size[0];
    return (oc_image){self->pixels, width, (int)self->world.size[1], format,
                      (ptrdiff_t)width * BYTES_PER_PIXEL};
}

static bool save_picture(worker *self, int frame_number) {
    char name[PATH_MAX];
    oc_image image = image_of(self, OC_RGBA8);
    self->picture.is_drawn = false;
    if (!name_file(self, name, self->job->output, frame_number, ".png") ||
        !check(self, frame_draw(&self->picture, &image)))
        return false;
    if (self->job->stats) print_stats(self, name);
    bool opaque = self->world.background[3] == 1;
    return picture_write_png(name, &image, opaque ? PICTURE_OPAQUE : PICTURE_PREMULTIPLIED,
                             &self->error);
}

static bool save_distances(worker *self, int frame_number) {
    char name[PATH_MAX];
    oc_image image = image_of(self, OC_DEPTH32);
    return name_file(self, name, self->job->depth_output, frame_number, ".pfm") &&
           check(self, renderer_distances(self->picture.painter, &image)) &&
           picture_write_pfm(name, &image, &self->error);
}

static bool save_frame(worker *self, int frame_number) {
    bool saved = (!self->job->output || save_picture(self, frame_number)) &&
                 (!self->job->depth_output || save_distances(self, frame_number));
    self->meter.done++;
    return saved;
}

/* Each frame is worked out from the first, not from the one before, so that any share of them comes
 * out the same on its own. */
static bool save_turntable(worker *self) {
    const render_job *job = self->job;
    scene *world = &self->world;
    const stage *set = frame_stage(&self->picture);
    int turned = world->maximise ? world->active - 1 : 0;
    bool turns_camera = view_is_plain(world->viewports[turned].view);
    if (turns_camera) cameras_pin_watchers(world, set, turned);
    const scene start = *world;
    for (int number = job->first_frame; number < job->end_frame; number++) {
        *world = start;
        camera_turntable(world, set, turned, 360.0 * number / job->turntable);
        if (world->link && turns_camera) cameras_link(world, set, turned);
        if (!save_frame(self, number)) return false;
    }
    return true;
}

static bool pick_triangle(worker *self) {
    scene *world = &self->world;
    double x = floor(self->job->pick[0]) + 0.5;
    double y = floor(world->size[1]) - floor(self->job->pick[1]) - 0.5;
    int index = layout_viewport_at(world, (int)floor(x), (int)floor(y));
    if (index != SCENE_NONE && !view_is_lab(world->viewports[index].view)) {
        double *selected = world->viewports[index].selected;
        if (!check(self, renderer_pick(self->picture.painter, index, x, y, selected))) return false;
        if (!isnan(selected[0])) return true;
    }
    return file_fail(&self->error, self->model_path, 0, "--pick: there is no triangle at %g,%g",
                     self->job->pick[0], self->job->pick[1]);
}

static void warn(worker *self) {
    progress_pause(&self->meter);
    report_warnings(&self->world);
    if (!self->warned) scene_options_warn_of_unseen(&self->job->look, &self->world);
    self->warned = true;
    progress_resume(&self->meter);
}

static bool draw_scene(worker *self) {
    const render_job *job = self->job;
    scene *world = &self->world;
    bool applied = scene_options_apply(&job->look, world, &self->error);
    warn(self);
    if (!applied || !check(self, frame_set_scene(&self->picture, world))) return false;
    scene_options_link_cameras(&job->look, world, frame_stage(&self->picture));
    if (job->picks && !pick_triangle(self)) return false;

    /* A pool has huge pages, which spare a large picture thousands of page faults. */
    pool *memory = pool_create();
    size_t size = (size_t)world->size[0] * (size_t)world->size[1] * BYTES_PER_PIXEL;
    self->pixels = memory ? pool_take(memory, size) : NULL;
    bool saved = check(self, self->pixels ? OC_OK : OC_ERROR_MEMORY) &&
                 (job->turntable ? save_turntable(self) : save_frame(self, NO_FRAME));
    pool_destroy(memory);
    return saved;
}

static bool render_files(worker *self, const char *const *paths, size_t count) {
    self->meter.load.permille = 0;
    if (!scene_open(&self->world, paths, count, &self->meter.load, &self->error))
        return give_up(self);
    bool drawn = draw_scene(self);
    scene_free(&self->world);
    return drawn || give_up(self);
}

static bool render_demo(worker *self) {
    char path[PATH_MAX];
    if (!installed_demo(path, &self->error)) return give_up(self);
    return render_files(self, (const char *[]){path}, 1);
}

/* With those that it is in. */
static bool make_folder(const char *pattern, file_error *error) {
    if (!pattern || !output_is_folder(pattern)) return true;
    char folder[PATH_MAX];
    for (size_t end = 1; end <= strlen(pattern); end++) {
        if (pattern[end] && pattern[end] != '/') continue;
        snprintf(folder, sizeof folder, "%.*s", (int)end, pattern);
        if (mkdir(folder, 0777) != 0 && errno != EEXIST)
            return file_fail(error, folder, 0, "cannot make the folder: %s", strerror(errno));
    }
    return true;
}

/* An earlier file of the batch whose pictures this one would replace, or NULL. */
static const char *namesake_of(const render_job *job, size_t index) {
    const char *const *paths = job->look.paths.items;
    if (output_is_standard(job->output ? job->output : job->depth_output)) return NULL;
    for (size_t i = 0; i < index; i++)
        if (output_same_model(paths[i], paths[index])) return paths[i];
    return NULL;
}

static bool render_one_of_batch(worker *self, size_t index) {
    self->model_path = self->job->look.paths.items[index];
    const char *namesake = namesake_of(self->job, index);
    if (!namesake) return render_files(self, &self->model_path, 1);
    file_fail(&self->error, self->model_path, 0, "its picture would replace that of %s", namesake);
    return give_up(self);
}

static bool render_batch(worker *self) {
    const render_job *job = self->job;
    if (!make_folder(job->output, &self->error) || !make_folder(job->depth_output, &self->error))
        return give_up(self);
    size_t count = job->look.paths.count, failed = 0;
    for (size_t i = 0; i < count; i++) {
        failed += !render_one_of_batch(self, i);
        self->meter.done = (i + 1) * self->meter.total / count;
    }
    if (!failed) return true;
    file_fail(&self->error, NULL, 0, "%zu of %zu files could not be drawn", failed, count);
    return give_up(self);
}

int render_job_run(const render_job *job) {
    worker self = {job};
    oc_status status = frame_create(&self.picture);
    if (status != OC_OK) return report_start_failure(status);

    size_t count = job->look.paths.count;
    size_t frames = job->turntable ? job->end_frame - job->first_frame : 1;
    progress_start(&self.meter, job->batch ? count * frames : frames);
    bool done = job->batch ? render_batch(&self)
                : count    ? render_files(&self, job->look.paths.items, count)
                           : render_demo(&self);
    progress_stop(&self.meter);
    frame_destroy(&self.picture);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
