/* What the headers say is refused, and with which error. */
#include "easel.h"

static void contexts(void **state) {
    (void)state;
    oc_context *context;
    assert_int_equal(oc_context_create(&(oc_context_desc){"mmx"}, &context), OC_ERROR_ISA);
    assert_int_equal(oc_context_create(&(oc_context_desc){.threads = OC_MAX_THREADS + 1}, &context),
                     OC_ERROR_THREADS);
    setenv("OUTCODE_THREADS", "2x", 1);
    assert_int_equal(oc_context_create(NULL, &context), OC_ERROR_THREADS);
    assert_int_equal(oc_context_describe(NULL).threads, 0);
    setenv("OUTCODE_THREADS", "3", 1);
    setenv("OUTCODE_ISA", "scalar", 1);
    assert_string_equal(oc_context_describe(NULL).isa, "scalar");
    assert_int_equal(oc_context_describe(NULL).threads, 3);
    assert_ok(oc_context_create(NULL, &context));
    assert_string_equal(oc_context_describe(context).isa, "scalar");
    assert_int_equal(oc_context_describe(context).threads, 3);
    assert_int_equal(oc_clear(context, NULL), OC_ERROR_NO_TARGET);
    oc_context_destroy(context);
    unsetenv("OUTCODE_THREADS");
    unsetenv("OUTCODE_ISA");
}

static void a_refused_target_leaves_the_old_one(void **state) {
    (void)state;
    easel *on = open_easel(1);
    static uint32_t pixels[16];
    const struct {
        oc_target target;
        oc_status status;
    } cases[] = {
        {{.samples = 1}, OC_ERROR_IMAGE},
        {{{pixels, 4, 4}, .samples = 2}, OC_ERROR_ARGUMENT},
        {{{pixels, 4, 4, OC_DEPTH32}}, OC_ERROR_IMAGE},
        {{{pixels, 4, 4, .stride = 15}}, OC_ERROR_IMAGE},
        {{{pixels, 4, 4}, {pixels, 4, 3, OC_DEPTH32}}, OC_ERROR_IMAGE},
        {{{pixels, OC_MAX_IMAGE_SIZE + 1, 1}}, OC_ERROR_LIMIT},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_int_equal(oc_set_target(on->context, &cases[i].target), cases[i].status);
    assert_ok(oc_clear(on->context, &(oc_clear_desc){.color = {1}}));
    assert_ok(oc_finish(on->context));
    assert_int_equal(on->color[0][SIDE - 1][SIDE - 1][0], 255);
    close_easel(on);
}

static void pipelines(void **state) {
    (void)state;
    oc_pipeline *pipeline;
    assert_int_equal(oc_pipeline_create(&(oc_pipeline_desc){.shading.shader = "none"}, &pipeline),
                     OC_ERROR_SHADER);
    assert_int_equal(
        oc_pipeline_create(&(oc_pipeline_desc){.line.width = OC_MAX_WIDTH + 1}, &pipeline),
        OC_ERROR_LIMIT);
    assert_int_equal(oc_pipeline_create(&(oc_pipeline_desc){.point.size = NAN}, &pipeline),
                     OC_ERROR_ARGUMENT);
    assert_int_equal(
        oc_pipeline_create(&(oc_pipeline_desc){.depth.compare = OC_ALWAYS + 1}, &pipeline),
        OC_ERROR_ARGUMENT);
}

static void textures(void **state) {
    (void)state;
    static uint32_t pixels[16];
    const oc_image wrong_sizes[] = {{pixels, 4, 4}, {pixels, 2, 1}};
    oc_texture *texture;
    assert_int_equal(
        oc_texture_create(&(oc_texture_desc){.images = wrong_sizes, .levels = 2}, &texture),
        OC_ERROR_IMAGE);
    assert_int_equal(oc_texture_create(&(oc_texture_desc){OC_TEXTURE_1D, wrong_sizes}, &texture),
                     OC_ERROR_IMAGE);
    assert_ok(oc_texture_create(&(oc_texture_desc){.images = wrong_sizes}, &texture));

    easel *on = open_easel(1);
    assert_int_equal(
        oc_set_textures(on->context, &(oc_texture_unit){texture, {.compare = OC_LESS}}, 1),
        OC_ERROR_IMAGE);
    assert_int_equal(
        oc_set_textures(on->context,
                        &(oc_texture_unit){texture, .color.operands[0].source = OC_SOURCE_UNIT + 1},
                        1),
        OC_ERROR_ARGUMENT);
    oc_texture_destroy(texture);
    close_easel(on);
}

static void halving_an_odd_image_weighs_every_texel(void **state) {
    (void)state;
    float row[5] = {0, 0.25f, 1, 0.5f, 0}, halved[2];
    assert_ok(
        oc_image_halve(&(oc_image){row, 5, 1, OC_DEPTH32}, &(oc_image){halved, 2, 1, OC_DEPTH32}));
    assert_near(halved[0], (0 + 0.25 + 0.5) / 2.5, 1e-6);
    assert_near(halved[1], (0.5 + 0.5 + 0) / 2.5, 1e-6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(contexts),
        cmocka_unit_test(a_refused_target_leaves_the_old_one),
        cmocka_unit_test(pipelines),
        cmocka_unit_test(textures),
        cmocka_unit_test(halving_an_odd_image_weighs_every_texel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
