#include "app/render/job.h"

#include "app/canvas/fonts.h"
#include "app/frame/frame.h"
#include "app/render/output_name.h"
#include "app/render/progress.h"
#include "app/support/demo.h"
#include "scene/draw/layout.h"
#include "scene/draw/moves.h"
#include "scene/image/picture.h"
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
    progress meter;
    file_error error;
} worker;

static bool check(worker *self, oc_status status) {
    return status == OC_OK ||
           file_fail(&self->error, self->model_path, 0, "cannot draw: %s", oc_status_text(status));
}

static bool is_standard_output(const char *path) {
    return path && strcmp(path, "-") == 0;
}

static void print_stats(worker *self) {
    const render_job *job = self->job;
    bool taken = is_standard_output(job->output) || is_standard_output(job->depth_output);
    progress_hide(&self->meter);
    for (int index = 0; index < SCENE_VIEWPORTS; index++) {
        if (rect_is_empty(layout_pane(&self->world, index).whole)) continue;
        const oc_stats *stats = &self->picture.counters[index];
        fprintf(taken ? stderr : stdout,
                "viewport %d: submitted %" PRIu64 ", culled %" PRIu64 ", accepted %" PRIu64
                ", rejected %" PRIu64 ", clipped %" PRIu64 ", fragments %" PRIu64
                ", scissored %" PRIu64 "\n",
                index + 1, stats->submitted, stats->culled, stats->accepted, stats->rejected,
                stats->clipped, stats->fragments, stats->scissored);
    }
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
    if (self->job->stats) print_stats(self);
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
    progress_count(&self->meter);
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

static bool draw_scene(worker *self) {
    const render_job *job = self->job;
    scene *world = &self->world;
    if (!scene_options_apply(&job->look, world, &self->error) ||
        !check(self, frame_set_scene(&self->picture, world)))
        return false;
    if (world->link && scene_options_has(&job->look, "link"))
        cameras_link(world, frame_stage(&self->picture), 0);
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
    bool done = scene_open(&self->world, paths, count, &self->meter.load, &self->error);
    if (done) {
        progress_hide(&self->meter);
        report_warnings(&self->world);
        done = draw_scene(self);
        scene_free(&self->world);
    }
    progress_hide(&self->meter);
    if (!done) report("%s", self->error.text);
    return done;
}

static bool render_demo(worker *self) {
    char path[PATH_MAX];
    if (demo_find(path, &self->error)) return render_files(self, (const char *[]){path}, 1);
    report("%s", self->error.text);
    return false;
}

static bool make_folder(const char *pattern) {
    if (!pattern || is_standard_output(pattern) || output_has_model(pattern)) return true;
    if (mkdir(pattern, 0777) == 0 || errno == EEXIST) return true;
    report("%s: cannot make the folder: %s", pattern, strerror(errno));
    return false;
}

/* An earlier file of the batch whose pictures this one would replace, or NULL. */
static const char *namesake_of(const render_job *job, size_t index) {
    const char *const *paths = job->look.paths.items;
    if (is_standard_output(job->output ? job->output : job->depth_output)) return NULL;
    for (size_t i = 0; i < index; i++)
        if (output_same_model(paths[i], paths[index])) return paths[i];
    return NULL;
}

static bool render_batch(worker *self) {
    const render_job *job = self->job;
    if (!make_folder(job->output) || !make_folder(job->depth_output)) return false;
    size_t failed = 0;
    for (size_t i = 0; i < job->look.paths.count; i++) {
        self->model_path = job->look.paths.items[i];
        const char *namesake = namesake_of(job, i);
        if (namesake) {
            progress_hide(&self->meter);
            report("%s: its picture would replace that of %s", self->model_path, namesake);
        }
        failed += namesake || !render_files(self, &self->model_path, 1);
        self->meter.done = (i + 1) * self->meter.total / job->look.paths.count;
    }
    if (failed) report("%zu of %zu files could not be drawn", failed, job->look.paths.count);
    return !failed;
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
    if (fonts_missing(self.picture.typefaces)) report_missing_font();
    frame_destroy(&self.picture);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
