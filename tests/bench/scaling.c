/* Shows that time is linear in triangles and in pixels, and that working memory is bounded.
 *
 * Each row has a process to itself. Its working memory is how far the peak resident size rises
 * above what the mesh and the target hold. */
#include "support/timing.h"

#include <malloc.h>
#include <math.h>
#include <outcode/outcode.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static const double SECONDS = 0.5;

typedef struct workload {
    int triangles, width, height;
} workload;

typedef struct job {
    oc_context *context;
    oc_mesh *mesh;
} job;

static void require(bool condition, const char *cause) {
    if (condition) return;
    fprintf(stderr, "scaling: %s\n", cause);
    exit(1);
}

static void check(oc_status status) {
    require(status == OC_OK, oc_status_text(status));
}

/* One rippled sheet that fills the picture, of about this many triangles. */
static oc_mesh *make_sheet(int triangles) {
    size_t cells = (size_t)lround(sqrt(triangles / 2.0)), side = cells + 1;
    oc_vec3 *positions = malloc(side * side * sizeof *positions);
    oc_vec3 *normals = malloc(side * side * sizeof *normals);
    uint32_t *indices = malloc(cells * cells * 6 * sizeof *indices), *next = indices;
    require(positions && normals && indices, "out of memory");
    for (size_t i = 0; i < side * side; i++) {
        size_t column = i % side, row = i / side;
        float x = 2.f * column / cells - 1, y = 2.f * row / cells - 1;
        positions[i] = (oc_vec3){x, y, 0.1f * sinf(9 * x) * sinf(7 * y)};
        normals[i] = (oc_vec3){-cosf(9 * x) * sinf(7 * y), -sinf(9 * x) * cosf(7 * y), 1};
        if (column == cells || row == cells) continue;
        const uint32_t corners[6] = {i, i + 1, i + side + 1, i, i + side + 1, i + side};
        memcpy(next, corners, sizeof corners);
        next += 6;
    }
    oc_geometry sheet = {.arrays = {[OC_POSITION] = {&positions->x}, [OC_NORMAL] = {&normals->x}},
                         .vertex_count = side * side,
                         .indices = indices,
                         .index_count = next - indices};
    oc_mesh *mesh;
    check(oc_mesh_create(&sheet, &mesh));
    free(positions);
    free(normals);
    free(indices);
    return mesh;
}

static void draw_frame(void *user, int index) {
    const job *frame = user;
    oc_mat4 turn = oc_rotation(index % 5, (oc_vec3){0, 0, 1});
    check(oc_clear(frame->context, NULL));
    check(oc_draw(frame->context, &(oc_draw_desc){.mesh = frame->mesh, .model_view = &turn}));
    check(oc_finish(frame->context));
}

static double peak_resident_mb(void) {
    FILE *file = fopen("/proc/self/status", "r");
    require(file, "cannot read /proc/self/status");
    char line[256];
    long kilobytes = 0;
    while (fgets(line, sizeof line, file)) sscanf(line, "VmHWM: %ld", &kilobytes);
    fclose(file);
    return kilobytes / 1024.0;
}

static void forget_peak(void) {
    malloc_trim(0);
    FILE *file = fopen("/proc/self/clear_refs", "w");
    require(file && fputs("5", file) >= 0 && fclose(file) == 0, "cannot reset the peak size");
}

static void measure(workload load) {
    size_t pixel_count = (size_t)load.width * load.height;
    uint32_t *pixels = malloc(pixel_count * sizeof *pixels);
    require(pixels, "out of memory");
    memset(pixels, 1, pixel_count * sizeof *pixels);
    job frame = {.mesh = make_sheet(load.triangles)};
    forget_peak();
    double before = peak_resident_mb();

    check(oc_context_create(NULL, &frame.context));
    check(oc_set_target(frame.context, &(oc_target){.color = {pixels, load.width, load.height}}));
    draw_frame(&frame, 0);
    double ms = timing_median_ms(draw_frame, &frame, SECONDS);
    printf("%10d %5dx%-5d %9.2f %12.2f %9.2f %11.1f\n", load.triangles, load.width, load.height, ms,
           1e6 * ms / load.triangles, 1e6 * ms / pixel_count, peak_resident_mb() - before);
    oc_context_destroy(frame.context);
    oc_mesh_destroy(frame.mesh);
    free(pixels);
}

int main(void) {
    static const workload loads[] = {{1250000, 1920, 1080},  {2500000, 1920, 1080},
                                     {5000000, 1920, 1080},  {10000000, 1920, 1080},
                                     {20000000, 1920, 1080}, {2000, 960, 540},
                                     {2000, 1920, 1080},     {2000, 3840, 2160},
                                     {2000, 7680, 4320},     {20000000, 7680, 4320}};
    printf("%10s %11s %9s %12s %9s %11s\n", "triangles", "picture", "ms", "ns/triangle", "ns/pixel",
           "working MB");
    for (size_t i = 0; i < sizeof loads / sizeof *loads; i++) {
        fflush(stdout);
        pid_t child = fork();
        if (child == 0) {
            measure(loads[i]);
            return 0;
        }
        int status;
        require(child > 0 && waitpid(child, &status, 0) == child && status == 0, "a row failed");
    }
    return 0;
}
