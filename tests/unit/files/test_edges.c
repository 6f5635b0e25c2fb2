/* Edges for silhouettes and creases, and diagonals for outlines. */
#include "checks.h"
#include "scene/model/edges.h"

#define CUBE_CORNERS SQUARE_CORNERS "v 0 0 1\nv 1 0 1\nv 1 1 1\nv 0 1 1\n"
#define CUBE_SIDES "f 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n"

static double bend_of(const model_edge *edge) {
    double cosine = 0;
    for (int axis = 0; axis < 3; axis++) cosine += edge->normals[0][axis] * edge->normals[1][axis];
    return cosine;
}

static void a_cube_has_twelve_however_it_is_written(void **state) {
    (void)state;
    static const char *const cubes[] = {CUBE_CORNERS CUBE_SIDES "f 4 3 2 1\nf 5 6 7 8\n",
                                        CUBE_CORNERS CUBE_SIDES "f 4 3 2\nf 4 2 1\nf 8 7 6 5\n",
                                        CUBE_CORNERS CUBE_SIDES "f 5 6 7 8\ng base\n" SQUARE_CORNERS
                                                                "f -1 -2 -3 -4\n"};
    for (size_t i = 0; i < COUNT(cubes); i++) {
        model *loaded = load_obj(cubes[i]);
        const model_edges *found = model_find_edges(loaded);
        assert_int_equal(found->count, 12);
        assert_int_equal(found->part_starts[loaded->part_count], 12);
        for (size_t e = 0; e < found->count; e++) assert_near(bend_of(&found->edges[e]), 0, 0);
    }
}

static void a_border_has_opposite_normals(void **state) {
    (void)state;
    const model_edges *found = model_find_edges(load_obj(SQUARE_CORNERS "f 1 2 3 4\nf 4 3 2 1\n"));
    assert_int_equal(found->count, 4);
    for (size_t e = 0; e < found->count; e++) assert_near(bend_of(&found->edges[e]), -1, 0);
}

static void only_diagonals_are_hidden_in_an_outline(void **state) {
    (void)state;
    model_batch *batch = load_obj(SQUARE_CORNERS "f 1 2 3 4\n")->batches;
    for (size_t i = 0; i < batch->geometry.index_count; i++) {
        const float *from = corner_value(batch, OC_POSITION, i);
        const float *to = corner_value(batch, OC_POSITION, i / 3 * 3 + (i + 1) % 3);
        assert_int_equal(batch->diagonals[i / 3] >> i % 3 & 1,
                         from[0] != to[0] && from[1] != to[1]);
    }
    assert_non_null(model_outline(batch));
    assert_ptr_not_equal(model_outline(batch), batch->mesh);

    batch = load_obj(SQUARE_CORNERS "f 1 2 3\n")->batches;
    assert_ptr_equal(model_outline(batch), batch->mesh);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(a_cube_has_twelve_however_it_is_written),
        FILE_TEST(a_border_has_opposite_normals),
        FILE_TEST(only_diagonals_are_hidden_in_an_outline),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
