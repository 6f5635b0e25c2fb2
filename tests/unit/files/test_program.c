/* Files as the program reports and draws them. */
#include "checks.h"
#include "scene/image/picture.h"
#include <cJSON.h>
#include <sys/wait.h>

enum { SIDE = 32 };

static const texel red = {255, 0, 0, 255}, green = {0, 255, 0, 255}, blue = {0, 0, 255, 255},
                   white = {255, 255, 255, 255}, nothing = {0};

/* Returns its exit status, and leaves what it printed in the files "out" and "err". */
static int run(const char *arguments) {
    char command[512];
    snprintf(command, sizeof command, "\"$OUTCODE\" %s >out 2>err", arguments);
    int status = system(command);
    assert_true(WIFEXITED(status));
    return WEXITSTATUS(status);
}

static void assert_printed(const char *stream, const char *part) {
    char *text = read_bytes(stream, NULL);
    assert_contains(text, part);
    free(text);
}

static double number_in(const cJSON *object, const char *key) {
    return cJSON_GetNumberValue(cJSON_GetObjectItem(object, key));
}

static void info_prints_json(void **state) {
    (void)state;
    scratch_write_text("m.mtl", "newmtl a\nnewmtl unused\n");
    scratch_write_text("m.obj", PAINTED_SQUARE "v 0.30000000000000004 -4987654.321 0\ng line\n"
                                               "usemtl \"q\\\xff\x1b\nl 1 2 5\np 1\n");
    assert_int_equal(run("info m.obj --json"), 0);
    char *text = read_bytes("out", NULL);
    cJSON *root = cJSON_Parse(text);
    static const struct {
        const char *key;
        double value;
    } fields[] = {{"triangles", 2}, {"lines", 2},     {"points", 1},
                  {"area", 1},      {"materials", 1}, {"parts", 2}};
    for (size_t i = 0; i < COUNT(fields); i++)
        assert_near(number_in(root, fields[i].key), fields[i].value, 0);
    const cJSON *low = cJSON_GetObjectItem(cJSON_GetObjectItem(root, "bounds"), "min");
    assert_near(cJSON_GetNumberValue(cJSON_GetArrayItem(low, 1)), -4987654.321, 0);
    const cJSON *warning = cJSON_GetArrayItem(cJSON_GetObjectItem(root, "warnings"), 0);
    assert_string_equal(cJSON_GetStringValue(warning),
                        "m.obj:14: no MTL file defines the material '\"q\\\\xff\\x1b'");
    cJSON_Delete(root);
    free(text);
}

static void info_has_three_exit_statuses(void **state) {
    (void)state;
    scratch_write_text("good.obj", "v 0.30000000000000004 0 0\n");
    scratch_write_text("bad.obj", "v 0 0 0\np 2\n");
    assert_int_equal(run("info good.obj"), 0);
    assert_printed("out", "min 0.30000000000000004, 0, 0");
    assert_int_equal(run("info bad.obj --json"), 1);
    assert_printed("err", "bad.obj:2: ");
    assert_int_equal(run("info"), 2);
    assert_int_equal(run("info good.obj bad.obj"), 2);
    assert_int_equal(run("info good.obj --xml"), 2);
}

/* Draws a file, with any options, so that the unit square from (x, y, 0) fills the picture, and
 * checks the middle of each quarter, from the top left. */
static void assert_shows(const char *source, double x, double y, const texel wanted[4]) {
    char arguments[400];
    snprintf(arguments, sizeof arguments,
             "render %s -o m.png --size %dx%d --eye=%f,%f,0.5 --target=%f,%f,0 --fov 90 "
             "--background transparent",
             source, SIDE, SIDE, x + 0.5, y + 0.5, x + 0.5, y + 0.5);
    assert_int_equal(run(arguments), 0);
    assert_quarters("m.png", wanted, 2);
}

static void assert_painted(const char *statements, const texel wanted[4]) {
    char text[256];
    snprintf(text, sizeof text, "newmtl a\n%s\n", statements);
    scratch_write_text("m.mtl", text);
    scratch_write_text("m.obj", PAINTED_SQUARE);
    assert_shows("m.obj --shading unlit", 0, 0, wanted);
}

static void write_quarters(const char *name, const texel top_down[4]) {
    texel texels[SIDE * SIDE];
    for (int i = 0; i < SIDE * SIDE; i++)
        texels[i] = top_down[2 * (i / SIDE < SIDE / 2) + (i % SIDE >= SIDE / 2)];
    file_error error;
    assert_true(picture_write_png(name, &(oc_image){texels, SIDE, SIDE}, PICTURE_STRAIGHT, &error));
}

static void a_map_is_upright_and_follows_its_options(void **state) {
    (void)state;
    write_quarters("t.png", (texel[]){red, green, blue, white});
    assert_painted("map_Kd t.png", (texel[]){red, green, blue, white});
    assert_painted("map_Kd -o 0.5 0 t.png", (texel[]){green, red, white, blue});
    assert_painted("map_Kd t.png -o 0.5 0 -clamp on", (texel[]){green, green, white, white});
    assert_painted("map_Kd -s 1 0.5 t.png", (texel[]){blue, white, blue, white});
    texel black = {0, 0, 0, 255};
    assert_painted("Kd 1 0 0\nmap_Kd t.png", (texel[]){red, black, black, red});
}

static void opacity_comes_from_d_and_both_maps(void **state) {
    (void)state;
    texel black = {0, 0, 0, 255}, grey = {128, 128, 128, 255}, half_red = {255, 0, 0, 128};
    write_quarters("mask.png", (texel[]){white, black, grey, white});
    write_quarters("leaf.png", (texel[]){green, green, green, nothing});
    assert_painted("Kd 1 0 0\nd 0.5", (texel[]){half_red, half_red, half_red, half_red});
    assert_painted("Kd 1 0 0\nmap_d mask.png", (texel[]){red, nothing, half_red, red});
    assert_painted("map_Kd leaf.png", (texel[]){green, green, green, nothing});
    assert_painted("map_Kd leaf.png\nmap_d mask.png",
                   (texel[]){green, nothing, {0, 255, 0, 128}, nothing});
}

static void a_concave_face_far_from_the_origin_keeps_its_shape_and_colors(void **state) {
    (void)state;
    static const double corners[][2] = {{0.3, 0.3}, {0.3, 1}, {0, 1}, {0, 0}, {1, 0}, {1, 0.3}};
    FILE *file = fopen("m.obj", "w");
    for (size_t i = 0; i < COUNT(corners); i++)
        fprintf(file, "v %f %f 0 1 128 255\n", 612345.1 + corners[i][0],
                49876543.1 + corners[i][1]);
    fputs("f 2 3 4 5 6 1\n", file);
    fclose(file);
    texel azure = {1, 128, 255, 255};
    assert_shows("m.obj --shading unlit", 612345.1, 49876543.1,
                 (texel[]){azure, nothing, azure, azure});
}

static void write_scene(const char *keys) {
    char text[512];
    snprintf(text, sizeof text, "{\"version\": 1, %s}", keys);
    scratch_write_text("s.json", text);
}

static void a_nodes_color_replaces_all_those_under_it(void **state) {
    (void)state;
    static const char *const models[] = {
        SQUARE_CORNERS "f 1 2 3 4\n",
        "v 0 0 0 1 0 0\nv 1 0 0 1 0 0\nv 1 1 0 0 1 0\nv 0 1 0 0 1 0\nf 1 2 3 4\n"};
    static const char *const nodes[] = {
        "{\"model\": \"m.obj\", \"color\": \"#0000ff80\"}",
        "{\"color\": \"#0000ff80\", \"children\": [{\"children\": [{\"model\": \"m.obj\"}]}]}",
        "{\"color\": \"red\", \"children\": [{\"model\": \"m.obj\", \"color\": \"#0000ff80\"}]}"};
    const texel half_blue = {0, 0, 255, 128}, all[] = {half_blue, half_blue, half_blue, half_blue};
    for (size_t i = 0; i < COUNT(models) * COUNT(nodes); i++) {
        char keys[256];
        /* Under white ambient light alone, a lit surface shows its own colour too. */
        snprintf(keys, sizeof keys,
                 "\"nodes\": [%s], \"ambient\": \"white\", \"lights\": [{\"color\": \"black\"}]",
                 nodes[i / COUNT(models)]);
        write_scene(keys);
        scratch_write_text("m.obj", models[i % COUNT(models)]);
        assert_shows("s.json --shading unlit", 0, 0, all);
        assert_shows("s.json --shading gouraud", 0, 0, all);
        assert_shows("s.json --shading phong", 0, 0, all);
    }
}

static void a_clip_plane_means_the_same_at_any_scale(void **state) {
    (void)state;
    scratch_write_text("m.obj", SQUARE_CORNERS "f 1 2 3 4\n");
    for (int power = -300; power <= 300; power += 100) {
        char keys[256];
        snprintf(keys, sizeof keys,
                 "\"nodes\": [{\"model\": \"m.obj\", \"color\": \"red\"}], "
                 "\"clip-planes\": [[2e%d, 0, 0, -1e%d]]",
                 power, power);
        write_scene(keys);
        assert_shows("s.json --shading unlit", 0, 0, (texel[]){nothing, red, nothing, red});
    }
}

static void a_model_of_any_size_is_seen(void **state) {
    (void)state;
    for (int power = -30; power <= 30; power += 10) {
        char text[256];
        snprintf(text, sizeof text,
                 "v 0 0 0 1 0 0\nv 1e%d 0 0 1 0 0\nv 1e%d 1e%d 0 1 0 0\nv 0 1e%d 0 1 0 0\n"
                 "f 1 2 3 4\n",
                 power, power, power, power);
        scratch_write_text("m.obj", text);
        assert_int_equal(
            run("render m.obj -o m.png --size 32x32 --shading unlit --azimuth 0 --elevation 0"), 0);
        assert_quarters("m.png", (texel[]){red, red, red, red}, 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(info_prints_json),
        FILE_TEST(info_has_three_exit_statuses),
        FILE_TEST(a_map_is_upright_and_follows_its_options),
        FILE_TEST(opacity_comes_from_d_and_both_maps),
        FILE_TEST(a_concave_face_far_from_the_origin_keeps_its_shape_and_colors),
        FILE_TEST(a_nodes_color_replaces_all_those_under_it),
        FILE_TEST(a_clip_plane_means_the_same_at_any_scale),
        FILE_TEST(a_model_of_any_size_is_seen),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
