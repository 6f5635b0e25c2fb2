/* Fails each allocation and each thread creation in turn. */
#include "checks.h"
#include "scene/image/picture.h"
#include "scene/json/scene_file.h"
#include "scene/model/edges.h"
#include "support/faults.h"
#include <cJSON.h>

/* An attempt checks its own result, if it has one. */
typedef bool attempt(file_error *error);

static void fail_each_allocation(attempt *run) {
    void (*const ways[])(fault_kind, long) = {fault_arm, fault_arm_from};
    for (size_t way = 0; way < COUNT(ways); way++) {
        for (long nth = 1;; nth++) {
            file_error error = {""};
            ways[way](FAULT_ALLOCATION, nth);
            bool worked = run(&error);
            if (!fault_disarm(FAULT_ALLOCATION)) {
                assert_true(worked && nth > 1);
                break;
            }
            if (!worked) assert_contains(error.text, "out of memory");
        }
    }
}

static size_t expected_primitives;
static int expected_textures;

static bool load_model(file_error *error) {
    model *loaded = model_load("m.obj", NULL, error);
    if (!loaded) return false;
    assert_int_equal(loaded->triangle_count + loaded->line_count + loaded->point_count,
                     expected_primitives);
    /* Doing without a library or a texture is a fallback, as long as it is owned up to. */
    bool warned = false;
    for (size_t i = 0; i < loaded->warning_count; i++)
        warned |= strstr(loaded->warnings[i], "out of memory") != NULL;
    assert_true(warned || loaded->materials[0].texture_count == expected_textures);

    bool complete = model_find_edges(loaded) && model_outline(loaded->batches);
    model_destroy(loaded);
    return complete || file_fail_memory(error, NULL);
}

static void a_model_with_some_of_everything(void **state) {
    (void)state;
    write_texel("t.png", (texel){1, 2, 3, 255});
    write_texel("d.png", (texel){1, 2, 3, 100});
    scratch_write_text("m.mtl",
                       "newmtl a\nmap_Kd -s 2 2 t.png\nmap_d D.PNG\nnewmtl b\nmap_Kd gone.png\n");
    scratch_write_text("m.obj", PAINTED_SQUARE "v 0.7 0.3 0 1 0 0\nvn 0 0 1\ng part\nusemtl b\n"
                                               "f 1/1/1 2/1/1 3/1/1 5/1/1\nl 1 2 3\np 4\nlod 1\n");
    expected_primitives = 7;
    expected_textures = 2;
    fail_each_allocation(load_model);
}

/* In several blocks, and too much for a pool to take from malloc. */
static void write_large_model(const char *element) {
    enum { SQUARES = 8000 };
    FILE *file = fopen("m.obj", "w");
    for (int i = 0; i < SQUARES; i++) fprintf(file, SQUARE_CORNERS "%s", element);
    fclose(file);
    expected_primitives = element[0] ? 2 * SQUARES : 4 * SQUARES;
    expected_textures = 0;
    setenv("OUTCODE_THREADS", "3", true);
}

static void a_large_point_cloud(void **state) {
    (void)state;
    write_large_model("");
    fail_each_allocation(load_model);
}

static void a_model_loads_without_threads(void **state) {
    (void)state;
    write_large_model("f -4 -3 -2 -1\n");
    file_error error;
    long nth = 0;
    do {
        fault_arm(FAULT_THREAD, ++nth);
        assert_true(load_model(&error));
    } while (fault_disarm(FAULT_THREAD));
    assert_true(nth > 2);
    fault_arm_from(FAULT_THREAD, 1);
    assert_true(load_model(&error));
    assert_true(fault_disarm(FAULT_THREAD));
}

static bool save_pictures(file_error *error) {
    enum { SIDE = 600 };
    static float pixels[SIDE * SIDE];
    return picture_write_png("out.png", &(oc_image){pixels, SIDE, SIDE}, PICTURE_OPAQUE, error) &&
           picture_write_pfm("out.pfm", &(oc_image){pixels, 2, 2, OC_DEPTH32}, error);
}

static void saving_pictures(void **state) {
    (void)state;
    fail_each_allocation(save_pictures);
}

static bool copy_scene(file_error *error) {
    scene world;
    if (!scene_file_read("in.json", &world, error)) return false;
    assert_int_equal(world.node_count, 2);
    bool saved = scene_file_write("out.json", &world, error);
    scene_free(&world);
    return saved;
}

static void reading_and_saving_a_scene(void **state) {
    (void)state;
    /* From here malloc names the one that can be failed. */
    cJSON_InitHooks(&(cJSON_Hooks){malloc, free});
    scratch_write_text("m.obj", "");
    scratch_write_text("in.json",
                       "{\"version\": 1, \"lights\": [{}], \"nodes\": [{\"name\": \"a\", "
                       "\"children\": [{\"model\": \"M.obj\", \"hidden-parts\": [1]}]}]}");
    fail_each_allocation(copy_scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(a_model_with_some_of_everything), FILE_TEST(a_large_point_cloud),
        FILE_TEST(a_model_loads_without_threads),   FILE_TEST(saving_pictures),
        FILE_TEST(reading_and_saving_a_scene),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
