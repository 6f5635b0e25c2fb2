/* The constructors, by where the OpenGL specification says that they take points. */
#include "easel.h"

static void assert_maps(oc_mat4 matrix, oc_vec3 from, oc_vec3 to) {
    oc_vec4 result = oc_transform(matrix, (oc_vec4){from.x, from.y, from.z, 1});
    assert_near(result.x / result.w, to.x, 1e-5);
    assert_near(result.y / result.w, to.y, 1e-5);
    assert_near(result.z / result.w, to.z, 1e-5);
}

static void model_view_constructors(void **state) {
    (void)state;
    assert_maps(oc_translation((oc_vec3){1, 2, 3}), (oc_vec3){1, 1, 1}, (oc_vec3){2, 3, 4});
    assert_maps(oc_scaling((oc_vec3){1, 2, 3}), (oc_vec3){4, 5, 6}, (oc_vec3){4, 10, 18});
    assert_maps(oc_rotation(120, (oc_vec3){2, 2, 2}), (oc_vec3){1, 2, 3}, (oc_vec3){3, 1, 2});
    assert_maps(oc_rotation(30, (oc_vec3){0}), (oc_vec3){1, 2, 3}, (oc_vec3){1, 2, 3});
    oc_mat4 from_x = oc_look_at((oc_vec3){5, 0, 0}, (oc_vec3){0}, (oc_vec3){0, 0, 2});
    assert_maps(from_x, (oc_vec3){1, 2, 3}, (oc_vec3){2, 3, -4});
}

static void projections_take_their_volume_to_the_cube(void **state) {
    (void)state;
    const oc_vec3 low = {-1, -1, -1}, high = {1, 1, 1};
    assert_maps(oc_frustum(-1, 3, 2, 4, 2, 10), (oc_vec3){-1, 2, -2}, low);
    assert_maps(oc_frustum(-1, 3, 2, 4, 2, 10), (oc_vec3){15, 20, -10}, high);
    assert_maps(oc_ortho(-1, 3, 2, 4, -2, 10), (oc_vec3){-1, 2, 2}, low);
    assert_maps(oc_ortho(-1, 3, 2, 4, -2, 10), (oc_vec3){3, 4, -10}, high);
    assert_maps(oc_perspective(90, 2, 1, 5), (oc_vec3){-2, -1, -1}, low);
    assert_maps(oc_perspective(90, 2, 1, 5), (oc_vec3){10, 5, -5}, high);
}

static void products_and_inverses(void **state) {
    (void)state;
    oc_mat4 both = oc_multiply(oc_translation((oc_vec3){1, 0, 0}), oc_scaling((oc_vec3){2, 3, 4})),
            inverse;
    assert_maps(both, (oc_vec3){1, 1, 1}, (oc_vec3){3, 3, 4});
    assert_true(oc_invert(both, &inverse));
    assert_false(oc_invert(oc_scaling((oc_vec3){1, 0, 1}), &inverse));
    assert_maps(inverse, (oc_vec3){3, 3, 4}, (oc_vec3){1, 1, 1});
}

static void a_stack_restores_and_has_limits(void **state) {
    (void)state;
    static oc_matrix_stack stack;
    assert_int_equal(oc_stack_pop(&stack), OC_ERROR_ARGUMENT);
    for (int depth = 1; depth < OC_MAX_STACK_DEPTH; depth++) {
        assert_ok(oc_stack_push(&stack));
        oc_stack_multiply(&stack, oc_translation((oc_vec3){1, 0, 0}));
    }
    assert_int_equal(oc_stack_push(&stack), OC_ERROR_LIMIT);
    assert_ok(oc_stack_pop(&stack));
    assert_maps(*oc_stack_top(&stack), (oc_vec3){0}, (oc_vec3){OC_MAX_STACK_DEPTH - 2, 0, 0});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(model_view_constructors),
        cmocka_unit_test(projections_take_their_volume_to_the_cube),
        cmocka_unit_test(products_and_inverses),
        cmocka_unit_test(a_stack_restores_and_has_limits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
