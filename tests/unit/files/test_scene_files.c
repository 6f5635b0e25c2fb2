/* Scene files. Those in data/ are as a release wrote them: never change one, add another. */
#include "checks.h"
#include "scene/json/scene_file.h"
#include "scene/scene_open.h"
#include "support/seeded.h"
#include <sys/stat.h>
#include <unistd.h>

#define assert_vec3d(got, x_, y_, z_)                                                              \
    assert_xyz(((double[]){(got).x, (got).y, (got).z}), x_, y_, z_)

static scene read_scene(const char *path) {
    scene world;
    file_error error;
    if (!scene_file_read(path, &world, &error)) fail_msg("%s", error.text);
    return world;
}

/* With ' for ". */
static const char *write_json(const char *text) {
    char *json = strdup(text);
    for (char *quote = json; (quote = strchr(quote, '\''));) *quote = '"';
    const char *path = scratch_write_text("s.json", json);
    free(json);
    return path;
}

static void assert_scene_refused(const char *path, const char *cause) {
    scene world;
    file_error error;
    assert_false(scene_file_read(path, &world, &error));
    assert_contains(error.text, cause);
}

static void version_1_opens_for_ever(void **state) {
    (void)state;
    scene world = read_scene(source_path("tests/unit/files/data/version-1.json"));
    assert_true(world.layout == LAYOUT_INSET && world.up_axis == UP_Z && world.multisample == 0);
    assert_true(world.active == 2 && world.maximise && world.link);
    assert_xyz(world.background, 0.25, 0.5, 0.75);
    assert_true(world.size[0] == 640 && world.size[1] == 360 && world.dividers[1] == 0.625);

    assert_true(world.node_count == 3 && world.model_count == 1);
    assert_contains(world.models[0].path, "data/square.obj");
    const scene_node *nodes = world.nodes;
    assert_string_equal(nodes[0].name, "caf\u00e9");
    assert_vec3d(nodes[0].translate, 1, 2, 3);
    assert_vec3d(nodes[0].rotate, 10, 20, 30);
    assert_true(nodes[0].model == SCENE_NONE && nodes[1].parent == 0 && nodes[1].model == 0);
    assert_vec3d(nodes[1].scale, 2, 3, 4);
    assert_xyz(nodes[1].color, 1, 0.5, 0);
    assert_true(scene_part_is_hidden(&nodes[1], 2) && !scene_part_is_hidden(&nodes[1], 0));
    assert_true(nodes[2].parent == SCENE_NONE && nodes[2].hidden);

    assert_true(world.light_count == 1 && world.lights[0].kind == LIGHT_SPOT);
    assert_true(world.lights[0].cutoff == 45 && world.lights[0].follows_camera);
    assert_true(world.clip_plane_count == 1 && world.clip_planes[0][3] == 0.5);

    const scene_viewport *first = world.viewports;
    assert_string_equal(oc_shader_name(first->shading), "flat");
    assert_true(first->mode == MODE_HIDDEN_LINE && first->clip == OC_CLIP_SCISSOR);
    assert_int_equal(first->planes_off, OC_OUT_LEFT | OC_OUT_FAR);
    assert_true(first->camera.eye.y == 4987654.321 && first->camera.z_far == 50);
    assert_int_equal(first->camera.projection, PROJECTION_ORTHOGRAPHIC);
    assert_true(world.viewports[1].view == VIEW_OBSERVER &&
                world.viewports[1].observer.azimuth == 70);
    assert_true(world.viewports[2].view == VIEW_NDC && isnan(world.viewports[2].camera.eye.x));
    const lab_state *lab = &world.viewports[3].lab;
    assert_true(world.viewports[3].view == VIEW_CLIP_LAB && lab->step == 3);
    assert_true(lab->clip_points[3] == 9.5 && isnan(lab->clip_points[4]));
    scene_free(&world);
}

static void randomize(seeded *random, const setting *table, void *owner) {
    for (const setting *row = table; row->name; row++) {
        bool is_real = row->kind == SETTING_NUMBERS || row->kind == SETTING_COLOR;
        bool is_bounded = row->low < row->high;
        int count =
            row->point_list ? 2 * seeded_int(random, 2, row->count / 2) : setting_count(row);
        double numbers[SETTING_MAX_NUMBERS];
        for (int i = 0; i < count; i++) {
            numbers[i] = is_bounded ? seeded_double(random, row->low, row->high)
                                    : seeded_double(random, 0, is_real ? 1 : 10);
            if (!is_real || row->whole) numbers[i] = floor(numbers[i]);
        }
        setting_error ignored; /* what is refused stays as it was */
        if (!seeded_one_in(random, 4)) setting_set(row, owner, numbers, count, &ignored);
    }
}

static void saving_keeps_every_setting_to_the_bit(void **state) {
    (void)state;
    seeded random = {1};
    for (int round = 0; round < 40; round++) {
        scene world = scene_default();
        randomize(&random, scene_settings, &world);
        randomize(&random, node_settings, scene_add_node(&world, SCENE_NONE));
        world.lights[world.light_count++] = scene_default_light();
        randomize(&random, light_settings, world.lights);
        world.clip_planes[world.clip_plane_count++][2] = seeded_double(&random, -1, 1);
        scene_viewport *viewport = &world.viewports[round % SCENE_VIEWPORTS];
        randomize(&random, viewport_settings, viewport);
        for (const setting_group *group = viewport_groups; group->name; group++)
            randomize(&random, group->table, (char *)viewport + group->offset);

        file_error error;
        assert_true(scene_file_write("s.json", &world, &error));
        scene again = read_scene("s.json");
        scene_viewport *other = &again.viewports[round % SCENE_VIEWPORTS];
        assert_true(settings_equal(scene_settings, &world, &again));
        assert_true(settings_equal(node_settings, world.nodes, again.nodes));
        assert_true(settings_equal(light_settings, world.lights, again.lights));
        assert_memory_equal(world.clip_planes, again.clip_planes, sizeof world.clip_planes);
        assert_true(settings_equal(viewport_settings, viewport, other));
        for (const setting_group *group = viewport_groups; group->name; group++)
            assert_true(settings_equal(group->table, (char *)viewport + group->offset,
                                       (char *)other + group->offset));
        scene_free(&world);
        scene_free(&again);
    }
}

static void a_scene_moves_with_its_models(void **state) {
    (void)state;
    static const char name[] = "a \"name\"\\\n\x1b";
    scene world = scene_default();
    scratch_write_text("here/models/the \"b\xe4r\".obj", "");
    assert_int_equal(mkdir("here/scenes", 0700), 0);
    scene_node *node = scene_add_node(&world, SCENE_NONE);
    node->model = scene_add_model(&world, "here/models/the \"b\xe4r\".obj");
    node->name = strdup(name);
    file_error error;
    assert_true(scene_file_write("here/scenes/s.json", &world, &error));
    scene_free(&world);

    assert_int_equal(rename("here", "there"), 0);
    world = read_scene("there/scenes/s.json");
    assert_string_equal(world.models[0].path, "there/scenes/../models/the \"b\xe4r\".obj");
    assert_string_equal(world.nodes[0].name, name);
    scene_free(&world);
}

static void a_scene_that_could_not_be_read_is_not_saved(void **state) {
    (void)state;
    scene world = scene_default();
    world.viewports[0].camera.fov = INFINITY;
    file_error error;
    assert_false(scene_file_write("s.json", &world, &error));
    assert_contains(error.text, "cannot save \"fov\"");
    assert_int_not_equal(access("s.json", F_OK), 0);
}

static void values_may_be_written_by_hand(void **state) {
    (void)state;
    scratch_write_text("models/m.obj", "");
    scene world = read_scene(write_json(
        "\ufeff{'version': 1, 'msaa': 1, 'background': '#ff0033', 'ambient': [0, 0.5, 1],\r\n"
        "'lights': null, 'nodes': [{'model': 'Models\\\\M.obj', 'scale': 2, 'rotate': '1,2,3'}],"
        "'viewports': [{'planes-off': 'near, far'}]}"));
    assert_int_equal(world.viewports[0].planes_off, OC_OUT_NEAR | OC_OUT_FAR);
    assert_int_equal(world.multisample, 0);
    assert_xyz(world.background, 1, 0, 0.2);
    assert_near(world.ambient[3], 1, 0);
    assert_vec3d(world.nodes[0].scale, 2, 2, 2);
    assert_vec3d(world.nodes[0].rotate, 1, 2, 3);
    scene_free(&world);
}

static void a_mistake_is_named_with_its_line(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {" \n", "s.json: is empty"},
        {"[]", "s.json:1: expected a scene"},
        {"{}", "s.json:1: a scene file needs \"version\": 1"},
        {"{'colour': 1,\n'version': 2}", "s.json:2: version 2 needs a newer outcode"},
        {"{'version': 1,\n'colour': 1}", "s.json:2: \"colour\" is not a key of a scene"},
        {"{'version': 1, 'link': true,\n'link': false}", "s.json:2: \"link\" is given twice"},
        {"{'version': 1,\r'layout': 'wide'}", "s.json:2: \"layout\": expected single, split"},
        {"{'version': 1, 'viewports': [{},\n{'camera': {\n'fov': 1e999}}]}", "s.json:3: \"fov\""},
        {"{'version': 1, 'nodes': [{'name': ']'},\n{'model': 'gone.obj'}]}",
         "s.json:2: cannot find the model"},
        {"{'version': 1,\n'clip-planes': [[1, 2, 3]]}", "s.json:2: a clip plane is four numbers"},
        {"{'version': 1,\n'size': [64.5, 64]}", "s.json:2: \"size\": expected 2 whole numbers"},
        {"{'version': 1, 'lights': [{},\n{'direction': [0, 0, 0]}]}",
         "s.json:2: a light's \"direction\" cannot be"},
        {"{'version': 1,\n}", "s.json:1: not valid JSON at ',': no comma"},
        {"{'version': 1,\n// note\n'link': true}",
         "s.json:2: not valid JSON at '// note': JSON has no comments"},
        {"{'version': 1, 'nodes': [{'model': 'C:\\models'}]}", "a backslash in a string"},
        {"{'version': 1, 'nodes': [", "ends before all its brackets are closed"},
        {"{'version': 1, 'scale': NaN}", "at 'NaN}': a word other than true"},
        {"```json\n{}", "the Markdown fence"},
        {"{'version': 1, 'layout': 'quad '}", "inset, not \"quad \""},
        {"{'version': 1} {}", "not valid JSON"}};
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_scene_refused(write_json(cases[i][0]), cases[i][1]);
}

/* `count` times `opening`, then as many times `closing`, in the list `key`. */
static const char *write_list(const char *key, const char *opening, const char *closing,
                              int count) {
    FILE *file = fopen("s.json", "w");
    fprintf(file, "{\"version\": 1, \"%s\": [", key);
    for (int i = 0; i < count; i++) fprintf(file, "%s%s", i && !closing[0] ? "," : "", opening);
    for (int i = 0; i < count; i++) fputs(closing, file);
    fputs("]}", file);
    fclose(file);
    return "s.json";
}

static void each_limit_holds_exactly(void **state) {
    (void)state;
    static const struct {
        const char *key, *opening, *closing;
        int limit;
    } limits[] = {{"nodes", "{}", "", SCENE_MAX_NODES},
                  {"nodes", "{\"children\": [", "]}", SCENE_MAX_DEPTH},
                  {"lights", "{}", "", OC_MAX_LIGHTS},
                  {"viewports", "{}", "", SCENE_VIEWPORTS},
                  {"clip-planes", "[1, 0, 0, 0]", "", OC_MAX_CLIP_PLANES}};
    for (size_t i = 0; i < COUNT(limits); i++) {
        int limit = limits[i].limit;
        scene world =
            read_scene(write_list(limits[i].key, limits[i].opening, limits[i].closing, limit));
        scene_free(&world);
        char cause[32];
        snprintf(cause, sizeof cause, "the limit of %d", limit);
        assert_scene_refused(
            write_list(limits[i].key, limits[i].opening, limits[i].closing, limit + 1), cause);
    }
    assert_scene_refused(write_list("nodes", "[", "]", 100000), "nested deeper than the limit");
}

static void a_scene_is_told_from_a_model(void **state) {
    (void)state;
    assert_true(scene_file_detect("gone.JSON"));
    assert_false(scene_file_detect(scratch_write_text("m.obj", "{}")));
    assert_true(scene_file_detect(scratch_write_text("lecture", "\ufeff\n {}")));
    assert_false(scene_file_detect(scratch_write_text("model", SQUARE_CORNERS)));
}

static void the_demo_loads_without_warnings(void **state) {
    (void)state;
    scene world = read_scene(source_path("assets/demo.json"));
    assert_true(world.model_count > 0);
    for (int i = 0; i < world.model_count; i++)
        assert_warning(load_file(world.models[i].path), NULL);
    scene_free(&world);
}

static void models_added_to_a_scene_keep_to_its_limits(void **state) {
    (void)state;
    scene world;
    file_error error;
    const char *paths[] = {write_list("nodes", "{}", "", SCENE_MAX_NODES), "m.obj"};
    assert_false(scene_open(&world, paths, COUNT(paths), NULL, &error));
    assert_contains(error.text, "m.obj: makes more nodes than the limit");

    static char names[SCENE_MAX_MODELS + 1][16];
    static const char *many[COUNT(names)];
    for (size_t i = 0; i < COUNT(names); i++) {
        snprintf(names[i], sizeof names[i], "%zu.obj", i);
        many[i] = names[i];
    }
    assert_false(scene_open(&world, many, COUNT(many), NULL, &error));
    assert_contains(error.text, "10000.obj: makes more models than the limit");

    FILE *file = fopen("m.obj", "w");
    fputs(SQUARE_CORNERS, file);
    for (int part = 0; part < 1025; part++) fprintf(file, "g %d\nf 1 2 3\n", part);
    fclose(file);
    write_list("nodes", "{\"model\": \"m.obj\"}", "", 4096);
    assert_false(scene_open(&world, paths, 1, NULL, &error));
    assert_contains(error.text, "s.json: the instances have 4198400 parts to draw");
}

static void parts_are_hidden_and_shown_in_any_order(void **state) {
    (void)state;
    enum { PARTS = 12 };
    bool hidden[PARTS] = {[2] = true, [7] = true};
    scene world = read_scene(write_json("{'version': 1, 'nodes': [{'hidden-parts': [7, 2, 7]}]}"));
    seeded random = {2};
    for (int round = 0; round < 200; round++) {
        for (int part = 0; part < PARTS; part++)
            assert_int_equal(scene_part_is_hidden(world.nodes, part), hidden[part]);
        int chosen = seeded_int(&random, 0, PARTS - 1);
        hidden[chosen] = seeded_one_in(&random, 2);
        assert_true(scene_hide_part(world.nodes, chosen, hidden[chosen]));
    }
    scene_free(&world);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(version_1_opens_for_ever),
        FILE_TEST(saving_keeps_every_setting_to_the_bit),
        FILE_TEST(a_scene_moves_with_its_models),
        FILE_TEST(a_scene_that_could_not_be_read_is_not_saved),
        FILE_TEST(values_may_be_written_by_hand),
        FILE_TEST(a_mistake_is_named_with_its_line),
        FILE_TEST(each_limit_holds_exactly),
        FILE_TEST(a_scene_is_told_from_a_model),
        FILE_TEST(the_demo_loads_without_warnings),
        FILE_TEST(models_added_to_a_scene_keep_to_its_limits),
        FILE_TEST(parts_are_hidden_and_shown_in_any_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
