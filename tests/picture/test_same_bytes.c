/* A picture is a function of the commands alone. `frame_hashes 1 SEED` draws a failing seed again,
 * with the kernels and threads that OUTCODE_ISA and OUTCODE_THREADS name. */
#include "contexts.h"
#include "frames/random_frame.h"

#include <pthread.h>

enum { FRAMES = 400, CONTEXTS = 4, SHOWN_SEEDS = 10 };

static frame_result expected[FRAMES];

static int draw_expected(void **state) {
    (void)state;
    oc_context *context = create_context("scalar", 1);
    for (int seed = 0; seed < FRAMES; seed++) expected[seed] = draw_seeded_frame(context, seed);
    oc_context_destroy(context);
    return 0;
}

/* Counts the frames that differ among seeds first, first + step and so on. */
static int count_differing(oc_context *context, frame_manner manner, int first, int step) {
    int differing = 0;
    for (int seed = first; seed < FRAMES; seed += step) {
        choices from = frame_choices(seed);
        frame_result frame = draw_random_frame(context, &from, &manner);
        /* Whole objects are accepted and rejected by their bounds, which only a mesh has. */
        if (manner.other_storage) {
            frame.stats.objects_accepted = expected[seed].stats.objects_accepted;
            frame.stats.objects_rejected = expected[seed].stats.objects_rejected;
        }
        if (frame.guards_intact && same_frames(&frame, &expected[seed])) continue;
        oc_context_desc used = oc_context_describe(context);
        if (differing++ < SHOWN_SEEDS)
            print_error("seed %d, %s, %d threads: %s\n", seed, used.isa, used.threads,
                        !frame.guards_intact                ? "wrote outside the target"
                        : frame.hash != expected[seed].hash ? "other pixels"
                                                            : "other counters");
    }
    return differing;
}

static void assert_same(const char *isa, int threads, frame_manner manner, int step) {
    oc_context *context = create_context(isa, threads);
    int differing = count_differing(context, manner, 0, step);
    oc_context_destroy(context);
    assert_int_equal(differing, 0);
}

/* Otherwise the comparisons would prove little. */
static void valid_frames_are_accepted_and_most_draw_something(void **state) {
    (void)state;
    int drawing = 0;
    for (int seed = 0; seed < FRAMES; seed++) {
        if (!frame_choices(seed).wild && expected[seed].first_error != OC_OK)
            fail_msg("seed %d: %s", seed, oc_status_text(expected[seed].first_error));
        drawing += expected[seed].stats.fragments > 100;
    }
    assert_true(drawing > FRAMES * 2 / 3);
}

static void every_instruction_set_agrees(void **state) {
    (void)state;
    for (int i = 1; oc_isa_name(i); i++) assert_same(oc_isa_name(i), 2, (frame_manner){0}, 1);
}

static void every_thread_count_agrees(void **state) {
    (void)state;
    assert_same("scalar", 2, (frame_manner){0}, 7);
    const int counts[] = {1, 3, 16, OC_MAX_THREADS};
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++)
        assert_same(NULL, counts[i], (frame_manner){0}, 3);
}

static void every_memory_layout_agrees(void **state) {
    (void)state;
    const canvas_layout layouts[] = {
        {.bgra = true}, {.top_down = true}, {.padding = 3}, {true, true, 17}};
    for (int isa = 0; oc_isa_name(isa); isa++)
        for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++)
            assert_same(oc_isa_name(isa), 2, (frame_manner){layouts[i]}, 9 + 2 * i);
}

static void both_rasterizers_agree(void **state) {
    (void)state;
    assert_same(NULL, 2, (frame_manner){.other_rasterizer = true}, 1);
}

static void meshes_and_arrays_agree(void **state) {
    (void)state;
    assert_same(NULL, 2, (frame_manner){.other_storage = true}, 1);
}

static void finishing_early_changes_nothing(void **state) {
    (void)state;
    assert_same(NULL, 2, (frame_manner){.finish_every_draw = true}, 1);
}

typedef struct worker {
    pthread_t thread;
    oc_context *context;
    int first_seed, differing;
} worker;

static void *work(void *argument) {
    worker *self = argument;
    self->differing = count_differing(self->context, (frame_manner){0}, self->first_seed, CONTEXTS);
    return NULL;
}

static void contexts_at_work_together_agree(void **state) {
    (void)state;
    worker workers[CONTEXTS];
    for (int i = 0; i < CONTEXTS; i++) {
        workers[i] = (worker){.context = create_context(NULL, 1 + i), .first_seed = i};
        assert_int_equal(pthread_create(&workers[i].thread, NULL, work, &workers[i]), 0);
    }
    int differing = 0;
    for (int i = 0; i < CONTEXTS; i++) {
        pthread_join(workers[i].thread, NULL);
        oc_context_destroy(workers[i].context);
        differing += workers[i].differing;
    }
    assert_int_equal(differing, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(valid_frames_are_accepted_and_most_draw_something),
        cmocka_unit_test(every_instruction_set_agrees),
        cmocka_unit_test(every_thread_count_agrees),
        cmocka_unit_test(every_memory_layout_agrees),
        cmocka_unit_test(both_rasterizers_agree),
        cmocka_unit_test(meshes_and_arrays_agree),
        cmocka_unit_test(finishing_early_changes_nothing),
        cmocka_unit_test(contexts_at_work_together_agree),
    };
    return cmocka_run_group_tests(tests, draw_expected, NULL);
}
