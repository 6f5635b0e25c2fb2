/* What becomes of each primitive, as the counters and the trace tell it. */
#include "easel.h"
#include "support/seeded.h"

#include <string.h>

/* In clip coordinates, with w = 1. */
static const float one_of_each[][3][3] = {
    {{-0.5f, -0.5f, 0}, {0.5f, -0.5f, 0}, {0, 0.5f, 0}}, /* inside */
    {{-0.5f, -0.5f, 0}, {0, 0.5f, 0}, {0.5f, -0.5f, 0}}, /* clockwise */
    {{2, 0, 0}, {3, 0, 0}, {2, 1, 0}},                   /* right of the frustum */
    {{0, 0, 0}, {2, 0, 0}, {0, 0.5f, 0}},                /* across its right side */
    {{0, 0, 0}, {0.5f, 0, -3}, {0, 0.5f, 0}},            /* across the near plane */
    {{0.75f, 2, 0}, {2, 0.75f, 0}, {2, 2, 0}},           /* past a corner, outside no one plane */
};

static void each_clip_mode_gives_its_verdicts(void **state) {
    (void)state;
    static const struct {
        oc_clip_mode mode;
        uint64_t accepted, clipped, rejected;
    } cases[] = {{OC_CLIP_GUARD_BAND, 3, 1, 1},
                 {OC_CLIP_EXACT, 1, 2, 2},
                 {OC_CLIP_SCISSOR, 4, 1, 0},
                 {OC_CLIP_OFF, 4, 1, 0}};
    easel *on = open_easel(1);
    oc_geometry triangles = geometry_of(OC_TRIANGLES, one_of_each, 3, 18);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        oc_pipeline_desc pipeline = {.clip.mode = cases[i].mode, .polygon.cull = OC_CULL_BACK};
        oc_stats counts = paint(on, &pipeline, (oc_draw_desc){.geometry = &triangles});
        assert_int_equal(counts.submitted, 6);
        assert_int_equal(counts.culled, 1);
        assert_int_equal(counts.accepted, cases[i].accepted);
        assert_int_equal(counts.clipped, cases[i].clipped);
        assert_int_equal(counts.rejected, cases[i].rejected);
    }
    close_easel(on);
}

static const float wide_square[] = {-9, -9, 9, -9, 9, 9, -9, 9};

static void fragments_outside_the_viewport_are_counted_or_spill(void **state) {
    (void)state;
    enum { INSIDE = 50 * 30, ALL = SIDE * SIDE };
    easel *on = open_easel(1);
    oc_geometry square = geometry_of(OC_QUADS, wide_square, 2, 4);
    oc_draw_desc desc = {.geometry = &square};
    assert_ok(oc_set_view(on->context, &(oc_view){.viewport = &(oc_rect){40, 60, 50, 30}}));
    for (oc_clip_mode mode = OC_CLIP_GUARD_BAND; mode <= OC_CLIP_OFF; mode++) {
        oc_stats counts = paint(on, &(oc_pipeline_desc){.clip.mode = mode}, desc);
        assert_int_equal(counts.fragments, mode == OC_CLIP_OFF ? ALL : INSIDE);
        assert_int_equal(counts.scissored, mode == OC_CLIP_SCISSOR ? ALL - INSIDE : 0);
    }
    oc_stats counts = paint(
        on, &(oc_pipeline_desc){.clip = {OC_CLIP_EXACT, .disabled_planes = OC_OUT_LEFT}}, desc);
    assert_int_equal(counts.fragments, (40 + 50) * 30);
    close_easel(on);
}

static void an_uncounted_draw_shows_but_counts_nothing(void **state) {
    (void)state;
    easel *on = open_easel(1);
    oc_geometry square = geometry_of(OC_QUADS, wide_square, 2, 4);
    oc_stats counts =
        paint(on, &(oc_pipeline_desc){.uncounted = true}, (oc_draw_desc){.geometry = &square});
    assert_memory_equal(&counts, &(oc_stats){0}, sizeof counts);
    assert_int_equal(on->color[0][5][5][0], 255);
    close_easel(on);
}

static void near_and_far_can_be_switched_off(void **state) {
    (void)state;
    /* z runs from -2 to 2, so a quarter lies beyond each plane. */
    static const float ramp[] = {-1, -1, -2, 1, -1, 2, 1, 1, 2, -1, 1, -2};
    easel *on = open_easel(1);
    oc_geometry square = geometry_of(OC_QUADS, ramp, 3, 4);
    for (unsigned off = 0; off <= (OC_OUT_NEAR | OC_OUT_FAR); off += OC_OUT_NEAR) {
        oc_pipeline_desc pipeline = {.clip.disabled_planes = off, .depth.compare = OC_ALWAYS};
        oc_stats counts = paint(on, &pipeline, (oc_draw_desc){.geometry = &square});
        assert_int_equal(counts.fragments, (2 + __builtin_popcount(off)) * SIDE * SIDE / 4);
    }
    assert_near(on->depth[0][0][0], -0.5 + 1.0 / SIDE, 1e-6);
    close_easel(on);
}

static void whole_meshes_are_accepted_or_rejected_by_their_box(void **state) {
    (void)state;
    easel *on = open_easel(1);
    oc_geometry triangle = geometry_of(OC_TRIANGLES, one_of_each, 3, 3);
    oc_mesh *mesh;
    assert_ok(oc_mesh_create(&triangle, &mesh));
    for (int x = 0; x < 3; x++) {
        oc_mat4 moved = oc_translation((oc_vec3){(float)x, 0, 0});
        oc_stats counts = paint(on, NULL, (oc_draw_desc){.mesh = mesh, .model_view = &moved});
        assert_int_equal(counts.objects_accepted, x == 0);
        assert_int_equal(counts.objects_rejected, x == 2);
        assert_int_equal(counts.rejected, x == 2);
    }
    assert_ok(oc_set_view(on->context,
                          &(oc_view){.clip_plane_count = 1, .clip_planes = {{0, 1, 0, -0.6f}}}));
    assert_int_equal(paint(on, NULL, (oc_draw_desc){.mesh = mesh}).objects_rejected, 1);
    oc_mesh_destroy(mesh);
    close_easel(on);
}

static void tally(void *user, const oc_traced_primitive *primitive) {
    oc_stats *counts = user;
    assert_int_equal(primitive->index, counts->submitted++);
    counts->accepted += primitive->verdict == OC_ACCEPTED;
    counts->clipped += primitive->verdict == OC_CLIPPED;
    counts->rejected += primitive->verdict == OC_REJECTED;
    counts->culled += primitive->verdict == OC_CULLED;
    assert_int_equal(primitive->kept_count > 0, primitive->verdict <= OC_CLIPPED);
}

static void the_trace_agrees_with_the_counters(void **state) {
    (void)state;
    enum { VERTICES = 1500 };
    static float positions[VERTICES * 3];
    seeded random = {1};
    for (int i = 0; i < VERTICES * 3; i++) positions[i] = seeded_float(&random, -3, 3);
    easel *on = open_easel(1);
    oc_mat4 projection = oc_perspective(70, 1, 0.5f, 2.5f);
    assert_ok(oc_set_view(on->context, &(oc_view){&projection, .clip_plane_count = 1,
                                                  .clip_planes = {{1, 1, 0, 1}}}));

    for (oc_topology topology = OC_TRIANGLES; topology <= OC_POINTS; topology++) {
        oc_pipeline_desc desc = {.clip = {topology % 4, topology % 4},
                                 .polygon.cull = topology % 3};
        oc_geometry soup = geometry_of(topology, positions, 3, VERTICES);
        oc_stats drawn = paint(on, &desc, (oc_draw_desc){.geometry = &soup}), traced = {0};
        oc_pipeline *pipeline;
        assert_ok(oc_pipeline_create(&desc, &pipeline));
        assert_ok(
            oc_trace(on->context, &(oc_draw_desc){pipeline, .geometry = &soup}, tally, &traced));
        oc_pipeline_destroy(pipeline);
        assert_true(drawn.rejected > 0 && drawn.accepted + drawn.clipped > 0);
        assert_memory_equal(&drawn, &traced, offsetof(oc_stats, objects_accepted));
    }
    close_easel(on);
}

static void check_journey(void *calls, const oc_traced_primitive *primitive) {
    ++*(int *)calls;
    const oc_traced_vertex *start = &primitive->corners[0], *cut = &primitive->kept[1];
    assert_int_equal(primitive->verdict, OC_CLIPPED);
    assert_memory_equal(&start->eye, &((oc_vec4){1, 0, -2, 1}), sizeof(oc_vec4));
    assert_memory_equal(&start->clip, &((oc_vec4){1, 0, 1, 2}), sizeof(oc_vec4));
    assert_memory_equal(&start->ndc, &((oc_vec3){0.5f, 0, 0.5f}), sizeof(oc_vec3));
    assert_memory_equal(&start->window, &((oc_vec3){75, 50, 0.75f}), sizeof(oc_vec3));
    assert_int_equal(start->outcode, 0);
    /* Behind the eye, a point is outside opposite planes at once. */
    assert_int_equal(primitive->corners[1].outcode,
                     OC_OUT_LEFT | OC_OUT_RIGHT | OC_OUT_BOTTOM | OC_OUT_TOP | OC_OUT_NEAR);
    assert_near(cut->eye.z, -1, 1e-6);
    assert_near(cut->object.x, 0.75, 1e-6);
    assert_near(cut->window.x, 87.5, 1e-4);
}

static void a_traced_vertex_is_given_in_every_space(void **state) {
    (void)state;
    static const float through_the_near_plane[] = {1, 0, 0, 0, 0, 4};
    oc_context *context;
    assert_ok(oc_context_create(NULL, &context));
    oc_mat4 projection = oc_frustum(-1, 1, -1, 1, 1, 3), back = oc_translation((oc_vec3){0, 0, -2});
    assert_ok(oc_set_view(context, &(oc_view){&projection, &(oc_rect){0, 0, 100, 100}}));
    oc_geometry line = geometry_of(OC_LINES, through_the_near_plane, 3, 2);
    int calls = 0;
    assert_ok(oc_trace(context, &(oc_draw_desc){.geometry = &line, .model_view = &back},
                       check_journey, &calls));
    assert_int_equal(calls, 1);
    oc_context_destroy(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_clip_mode_gives_its_verdicts),
        cmocka_unit_test(fragments_outside_the_viewport_are_counted_or_spill),
        cmocka_unit_test(an_uncounted_draw_shows_but_counts_nothing),
        cmocka_unit_test(near_and_far_can_be_switched_off),
        cmocka_unit_test(whole_meshes_are_accepted_or_rejected_by_their_box),
        cmocka_unit_test(the_trace_agrees_with_the_counters),
        cmocka_unit_test(a_traced_vertex_is_given_in_every_space),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
