/* Memory, threads and processes: running out of them, and using no more than is needed. */
#include "contexts.h"
#include "frames/random_frame.h"
#include "support/bunny.h"
#include "support/faults.h"

#include <sys/wait.h>
#include <unistd.h>

enum { FAULTY_FRAMES = 10, THREADS = 4, WIDTH = 640, HEIGHT = 360, SECONDS_TO_HANG = 120 };

static frame_result draw_on_new_context(int seed) {
    oc_context *context = create_context(NULL, 1);
    frame_result frame = draw_seeded_frame(context, seed);
    oc_context_destroy(context);
    return frame;
}

/* False if the frame needs fewer than `nth` allocations. */
static bool survive_failed_allocation(int seed, long nth, void (*arm)(fault_kind, long),
                                      const frame_result *expected) {
    oc_context *context = NULL;
    arm(FAULT_ALLOCATION, nth);
    oc_status status = oc_context_create(&(oc_context_desc){.threads = 2}, &context);
    frame_result frame = {.first_error = status, .guards_intact = true};
    if (status == OC_OK) frame = draw_seeded_frame(context, seed);
    bool failed = fault_disarm(FAULT_ALLOCATION);

    assert_true(frame.guards_intact);
    if (frame.first_error != OC_ERROR_MEMORY && !same_frames(&frame, expected))
        fail_msg("seed %d, allocation %ld: a wrong picture and no error", seed, nth);
    if (status != OC_OK) return failed;
    frame = draw_seeded_frame(context, seed);
    oc_context_destroy(context);
    if (!same_frames(&frame, expected))
        fail_msg("seed %d, allocation %ld: the next frame is wrong", seed, nth);
    return failed;
}

static void fail_each_allocation(void (*arm)(fault_kind, long), int frames) {
    for (int seed = 0; seed < frames; seed++) {
        if (frame_choices(seed).wild) continue;
        frame_result expected = draw_on_new_context(seed);
        long nth = 1;
        while (survive_failed_allocation(seed, nth, arm, &expected)) nth++;
        assert_true(nth > 3);
    }
}

static void one_failed_allocation_gives_an_error_or_the_picture(void **state) {
    (void)state;
    fail_each_allocation(fault_arm, FAULTY_FRAMES);
}

static void running_out_of_memory_gives_an_error_or_the_picture(void **state) {
    (void)state;
    fail_each_allocation(fault_arm_from, FAULTY_FRAMES / 2);
}

/* A frame with enough work in it to wake every thread. */
typedef struct herd {
    oc_context *context;
    oc_geometry geometry;
    oc_mesh *mesh;
    canvas picture;
} herd;

static herd create_herd(int threads, int samples) {
    mesh_data bunny = bunny_load();
    herd scene = {create_context(NULL, threads)};
    scene.geometry =
        (oc_geometry){.arrays = {[OC_POSITION] = {bunny.vertices->position, 3, sizeof(mesh_vertex)},
                                 [OC_NORMAL] = {bunny.vertices->normal, 3, sizeof(mesh_vertex)}},
                      .vertex_count = bunny.vertex_count,
                      .indices = bunny.indices,
                      .index_count = bunny.index_count};
    assert_ok(oc_mesh_create(&scene.geometry, &scene.mesh));
    assert_true(
        canvas_create(&(canvas_desc){WIDTH, HEIGHT, samples, .color = true}, &scene.picture));
    assert_ok(oc_set_target(scene.context, &scene.picture.target));
    return scene;
}

static void destroy_herd(herd *scene) {
    oc_context_destroy(scene->context);
    oc_mesh_destroy(scene->mesh);
    assert_true(canvas_destroy(&scene->picture));
}

static bool queue_herd(const herd *scene) {
    bool queued = oc_clear(scene->context, NULL) == OC_OK;
    for (int i = 0; i < 3; i++) {
        oc_mat4 place = oc_translation((oc_vec3){0.6f * (i - 1), 0, 0.3f * i});
        oc_draw_desc draw = {NULL, i ? scene->mesh : NULL, i ? NULL : &scene->geometry, &place};
        queued &= oc_draw(scene->context, &draw) == OC_OK;
    }
    return queued;
}

/* Both return the picture's hash, or 0 after an error. */
static uint64_t finish_herd(const herd *scene) {
    return oc_finish(scene->context) == OC_OK ? canvas_hash(&scene->picture) : 0;
}

static uint64_t draw_herd(const herd *scene) {
    return queue_herd(scene) ? finish_herd(scene) : 0;
}

static uint64_t draw_herd_once(int threads) {
    herd scene = create_herd(threads, 1);
    uint64_t hash = draw_herd(&scene);
    destroy_herd(&scene);
    assert_int_not_equal(hash, 0);
    return hash;
}

static void threads_that_cannot_start_are_done_without(void **state) {
    (void)state;
    uint64_t expected = draw_herd_once(1);
    for (int nth = 1; nth < THREADS; nth++) {
        fault_arm(FAULT_THREAD, nth);
        assert_int_equal(draw_herd_once(THREADS), expected);
        assert_true(fault_disarm(FAULT_THREAD));
        fault_arm_from(FAULT_THREAD, nth);
        assert_int_equal(draw_herd_once(THREADS), expected);
        assert_true(fault_disarm(FAULT_THREAD));
    }
}

static void a_steady_frame_allocates_nothing(void **state) {
    (void)state;
    for (int way = 0; way < 4; way++) {
        herd scene = create_herd(way & 1 ? THREADS : 1, way & 2 ? 4 : 1);
        uint64_t first = draw_herd(&scene);
        assert_int_equal(draw_herd(&scene), first);
        long calls = fault_calls(FAULT_ALLOCATION) + fault_calls(FAULT_THREAD);
        for (int frame = 0; frame < 6; frame++) assert_int_equal(draw_herd(&scene), first);
        assert_int_equal(fault_calls(FAULT_ALLOCATION) + fault_calls(FAULT_THREAD), calls);
        destroy_herd(&scene);
    }
}

/* Parent and child both finish what was queued, and draw again. */
static void a_context_goes_on_after_fork(void **state) {
    (void)state;
    herd scene = create_herd(THREADS, 1);
    uint64_t expected = draw_herd(&scene);
    for (int queued = 0; queued < 2; queued++) {
        if (queued) assert_true(queue_herd(&scene));
        pid_t child = fork();
        if (child == 0) alarm(SECONDS_TO_HANG);
        bool right = finish_herd(&scene) == expected && draw_herd(&scene) == expected;
        if (child == 0) {
            oc_context_destroy(scene.context);
            _exit(!right);
        }
        int status = -1;
        assert_true(child > 0 && waitpid(child, &status, 0) == child);
        assert_int_equal(status, 0);
        assert_true(right);
    }
    destroy_herd(&scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_failed_allocation_gives_an_error_or_the_picture),
        cmocka_unit_test(running_out_of_memory_gives_an_error_or_the_picture),
        cmocka_unit_test(threads_that_cannot_start_are_done_without),
        cmocka_unit_test(a_steady_frame_allocates_nothing),
        cmocka_unit_test(a_context_goes_on_after_fork),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
