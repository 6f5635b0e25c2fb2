/* Small draws wait for one another, to be set up in full vectors. That must not show. */
#include "easel.h"
#include "support/seeded.h"

enum { DRAWS = 400, MOST_VERTICES = 90 };

typedef struct vertex {
    float position[3], normal[3], color[3];
} vertex;

/* Depths tie, so the order matters; and some primitives cross the user plane or the target's side.
 */
static void draw_at_random(seeded *random, oc_context *context, const oc_pipeline *pipeline,
                           oc_topology topology) {
    vertex vertices[MOST_VERTICES];
    const int count = seeded_int(random, 3, seeded_one_in(random, 8) ? MOST_VERTICES : 12);
    for (vertex *at = vertices; at < vertices + count; at++) {
        for (int axis = 0; axis < 3; axis++) {
            at->position[axis] = axis < 2 ? seeded_float(random, -0.15f, 0.15f) : 0;
            at->normal[axis] = seeded_float(random, -1, 1);
            at->color[axis] = seeded_float(random, 0, 1);
        }
    }
    oc_geometry geometry = {topology,
                            .arrays = {[OC_POSITION] = {vertices->position, 3, sizeof *vertices},
                                       [OC_NORMAL] = {vertices->normal, 3, sizeof *vertices}},
                            .vertex_count = (size_t)count};
    if (seeded_one_in(random, 2))
        geometry.arrays[OC_COLOR] = (oc_array){vertices->color, 3, sizeof *vertices};
    oc_mat4 model_view = oc_identity();
    model_view.m[12] = seeded_float(random, -1, 1);
    model_view.m[13] = seeded_float(random, -1, 1);
    const oc_material material = {.diffuse = {seeded_float(random, 0, 1), 0.5f, 0.5f, 1},
                                  .specular = {0.5f, 0.5f, seeded_float(random, 0, 1)},
                                  .shininess = (float)seeded_int(random, 1, 20) / 2};
    assert_ok(oc_draw(context, &(oc_draw_desc){pipeline, .geometry = &geometry,
                                               .model_view = &model_view, .material = &material,
                                               .constants[OC_COLOR] = material.diffuse}));
}

static oc_stats draw_all(easel *on, const oc_pipeline_desc *state, uint64_t seed, bool one_by_one) {
    static const oc_topology topologies[] = {OC_TRIANGLES, OC_POLYGON,    OC_QUAD_STRIP,
                                             OC_LINES,     OC_LINE_STRIP, OC_POINTS};
    seeded random = {seed};
    oc_pipeline *pipeline;
    oc_topology topology = OC_TRIANGLES;
    assert_ok(oc_pipeline_create(state, &pipeline));
    assert_ok(oc_set_view(on->context,
                          &(oc_view){.clip_planes = {{1, 0.3f, 0, 0.7f}}, .clip_plane_count = 1}));
    assert_ok(oc_clear(on->context, NULL));
    for (int i = 0; i < DRAWS; i++) {
        if (seeded_one_in(&random, 10)) topology = topologies[seeded_int(&random, 0, 5)];
        draw_at_random(&random, on->context, pipeline, topology);
        if (i == DRAWS / 2)
            assert_ok(oc_clear(on->context, &(oc_clear_desc){.rect = &(oc_rect){0, 0, SIDE, 70}}));
        if (one_by_one) assert_ok(oc_finish(on->context));
    }
    assert_ok(oc_finish(on->context));
    oc_pipeline_destroy(pipeline);
    return oc_take_stats(on->context);
}

static void draws_give_the_same_picture_together_as_one_by_one(void **state) {
    (void)state;
    easel *together = open_easel(1), *apart = open_easel(1);
    for (unsigned variant = 0; variant < 32; variant++) {
        const oc_pipeline_desc pipeline = {
            .shading = {.flat = variant & 1,
                        .two_sided = variant & 2,
                        .separate_specular = variant & 4},
            .depth.compare = variant & 8 ? OC_LESS_EQUAL : OC_LESS,
            .polygon.back_mode = variant & 16 ? OC_OUTLINE : OC_FILL,
            .line = {.stipple_repeat = variant & 16 ? 2 : 0, .stipple = 0x3f07}};
        const oc_stats counts = draw_all(together, &pipeline, variant, false);
        const oc_stats expected = draw_all(apart, &pipeline, variant, true);
        assert_true(counts.clipped > 0 && counts.fragments > DRAWS);
        assert_memory_equal(&counts, &expected, sizeof counts);
        assert_memory_equal(together->color[0], apart->color[0], sizeof apart->color[0]);
    }
    close_easel(together);
    close_easel(apart);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(draws_give_the_same_picture_together_as_one_by_one)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
