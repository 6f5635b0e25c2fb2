/* Finding MTL files and textures, and what their statements mean. */
#include "checks.h"
#include <sys/stat.h>
#include <unistd.h>

#define RED_MTL "newmtl a\nKd 1 0 0\n"

static const texel brown = {150, 100, 50, 255};

static const model *load_with(const char *statements) {
    char text[512];
    snprintf(text, sizeof text, "newmtl a\n%s\n", statements);
    return load_painted_square(text);
}

static const oc_material *terms_of(const char *statements) {
    return &load_with(statements)->materials[0].terms;
}

/* Each spelling, and where the file really is, without the extension. */
static const struct {
    const char *before, *after, *actual;
} paths[] = {
    {"t", "", "t"},
    {"my old chair", "", "my old chair"},
    {"my  old_chair", "", "my old chair"},
    {"\"my chair", "\"", "my chair"},
    {"'my chair", "'", "my chair"},
    {".\\maps\\t", "", "maps/t"},
    {"maps\\\\t", "", "maps/t"},
    {"C:\\Work\\Old Maps\\t", "", "t"},
    {"C:\\Work\\Old Maps\\t", "", "old maps/T"},
    {"\\\\server\\share\\maps\\t", "", "maps/t"},
    {"/no/such/folder/maps/t", "", "maps/t"},
    {"gone/../maps/t", "", "maps/t"},
    {"file:///D:/my%20chair", "", "my chair"},
    {"\u00c9T\u00c9", "", "\u00e9t\u00e9"},
    {"e\u0301te\u0301", "", "\u00e9t\u00e9"},
    {"\u00c9t\u00e9", "", "e\u0301te\u0301"},
    {"\ud55c", "", "\u1112\u1161\u11ab"},
    {"part #2", "", "part #2"},
    {"t", " #old", "t"},
    {"2 -old", "", "2 -old"},
};

static void libraries_are_found_however_they_are_named(void **state) {
    for (size_t i = 0; i < COUNT(paths); i++) {
        char name[64], text[256];
        scratch_enter(state);
        snprintf(name, sizeof name, "%s.mtl", paths[i].actual);
        scratch_write_text(name, RED_MTL);
        snprintf(text, sizeof text, "mtllib %s.MTL%s\n" PAINTED_FACE, paths[i].before,
                 paths[i].after);
        const model *loaded = load_obj(text);
        assert_warning(loaded, NULL);
        assert_xyz(loaded->materials[0].terms.diffuse, 1, 0, 0);
    }
}

static void textures_are_found_however_they_are_named(void **state) {
    for (size_t i = 0; i < COUNT(paths); i++) {
        char name[64], text[256];
        scratch_enter(state);
        snprintf(name, sizeof name, "%s.png", paths[i].actual);
        write_texel(name, brown);
        snprintf(text, sizeof text, "map_Kd %s.png%s", paths[i].before, paths[i].after);
        const model *loaded = load_with(text);
        assert_warning(loaded, NULL);
        assert_int_equal(loaded->materials[0].texture_count, 1);
    }
}

static void the_longest_tail_beside_the_library_wins(void **state) {
    (void)state;
    static const char *const places[] = {"t.png", "lib/t.png", "lib/maps/t.png"};
    scratch_write_text("lib/m.mtl", "newmtl a\nmap_Kd D:\\maps\\t.png\n");
    for (size_t i = 0; i < COUNT(places); i++) {
        write_texel(places[i], (texel){i, 0, 0, 255});
        const model *loaded = load_obj("mtllib lib/m.mtl\n" PAINTED_FACE);
        assert_int_equal(first_texel(loaded, loaded->materials[0].textures).red, i);
    }
}

static void a_line_may_name_several_libraries(void **state) {
    (void)state;
    scratch_write_text("first one.mtl", "newmtl b\n");
    scratch_write_text("second.mtl", RED_MTL);
    const model *loaded = load_obj(PAINTED_FACE "mtllib first one.mtl second.mtl\n");
    assert_warning(loaded, NULL);
    assert_xyz(loaded->materials[0].terms.diffuse, 1, 0, 0);
}

static void the_models_own_name_is_tried_last(void **state) {
    (void)state;
    scratch_write_text("m.mtl", RED_MTL);
    assert_xyz(load_obj(PAINTED_FACE)->materials[0].terms.diffuse, 1, 0, 0);
    const model *loaded = load_obj("mtllib other.mtl\n" PAINTED_FACE);
    assert_xyz(loaded->materials[0].terms.diffuse, 1, 0, 0);
    assert_contains(loaded->warnings[0], "m.obj:1: cannot find the material library 'other.mtl'");

    scratch_write_text("other.mtl", "newmtl a\nKd 0 1 0\n");
    assert_xyz(load_file("m.obj")->materials[0].terms.diffuse, 0, 1, 0);
}

static void what_is_missing_or_damaged_is_a_warning(void **state) {
    (void)state;
    assert_warning(load_obj(PAINTED_SQUARE), "'m.mtl'");
    assert_warning(load_painted_square("newmtl b\n"), "m.obj:10: no MTL file defines");
    assert_warning(load_with("Kd red"), "m.mtl:2: 'kd' is ignored");
    assert_warning(load_with("map_Bump b.png\nmap_Ks s.png"), "m.mtl:2: 'map_bump' is ignored");
    scratch_write_text("damaged.png", "not a picture");
    assert_warning(load_with("map_Kd damaged.png"), "damaged.png: is not a PNG");

    const model *loaded = load_with("Kd 1 0 0\nmap_Kd gone.png");
    assert_warning(loaded, "m.mtl:3: cannot find the texture 'gone.png'");
    assert_xyz(loaded->materials[0].terms.diffuse, 1, 0, 0);
    assert_int_equal(loaded->materials[0].texture_count, 0);
}

/* Reading a pipe that has no writer would never end. */
static void only_regular_files_are_opened(void **state) {
    (void)state;
    assert_int_equal(mkfifo("pipe", 0600), 0);
    assert_int_equal(symlink("pipe", "link"), 0);
    assert_int_equal(mkdir("folder", 0700), 0);
    assert_warning(load_obj("mtllib pipe\n" PAINTED_FACE), "'pipe' as a regular file");
    assert_warning(load_with("map_Kd link"), "'link' as a regular file");
    assert_warning(load_with("map_d folder"), "'folder' as a regular file");
}

static void material_names_match_exactly_or_else_loosely(void **state) {
    (void)state;
    scratch_write_text("m.mtl", "newmtl Red Oak\nKd 1 0 0\nnewmtl red oak\nKd 0 1 0\n"
                                "newmtl Material #1\nnewmtl Material #2\nKd 0 0 1\n");
    const model *loaded = load_obj("mtllib m.mtl\n" SQUARE_CORNERS
                                   "usemtl red oak\nf 1 2 3\nusemtl RED_OAK\nf 1 2 3\n"
                                   "usemtl Material #2\nf 1 2 3\nusemtl (null)\nf 1 2 3\n");
    assert_warning(loaded, NULL);
    assert_xyz(loaded->materials[0].terms.diffuse, 0, 1, 0);
    assert_xyz(loaded->materials[1].terms.diffuse, 1, 0, 0);
    assert_xyz(loaded->materials[2].terms.diffuse, 0, 0, 1);
    assert_null(loaded->materials[3].name);

    scratch_write_text("m.mtl", "newmtl caf\u00e9\n");
    assert_warning(load_obj("mtllib m.mtl\n" SQUARE_CORNERS "usemtl cafe\u0301\nf 1 2 3\n"), NULL);
}

static void map_options_stand_on_either_side_of_the_name(void **state) {
    (void)state;
    static const char *const maps[] = {
        "map_Kd -s 2 3 -o 0.5 -0.25 -clamp on 4 a.png",
        "map_Kd 4 a.png -clamp on -o 0.5 -0.25 0 -s 2 3 1",
        "map_Kd -blendu off -mm 0 1 -s 2 3 1 \"4 a.png\" -t 0 -o .5 -.25 -bm 1 -clamp ON"};
    write_texel("4 a.png", brown);
    for (size_t i = 0; i < COUNT(maps); i++) {
        const model *loaded = load_with(maps[i]);
        assert_warning(loaded, NULL);
        const oc_texture_unit *unit = loaded->materials[0].textures;
        assert_int_equal(unit->sampler.wrap[1], OC_WRAP_EDGE);
        oc_vec4 moved = oc_transform(*unit->matrix, (oc_vec4){1, 1, 0, 1});
        assert_near(moved.x, 2.5, 0);
        assert_near(moved.y, 2.75, 0);
    }
    const oc_texture_unit *unit = load_with("map_Kd -clamp off 4 a.png")->materials[0].textures;
    assert_int_equal(unit->sampler.wrap[0], OC_WRAP_REPEAT);
    assert_null(unit->matrix);
}

static void kd_multiplies_the_map_unless_absent_or_black(void **state) {
    (void)state;
    write_texel("t.png", brown);
    assert_xyz(terms_of("map_Kd t.png\nKd 0.5 1 0")->diffuse, 0.5, 1, 0);
    assert_xyz(terms_of("map_Kd t.png")->diffuse, 1, 1, 1);
    assert_xyz(terms_of("Kd 0 0 0\nmap_Kd t.png")->diffuse, 1, 1, 1);
    assert_xyz(terms_of("Kd 0 0 0")->diffuse, 0, 0, 0);
    assert_xyz(terms_of("Kd 0.25")->diffuse, 0.25, 0.25, 0.25);
    assert_xyz(terms_of("Kd 255 51 0")->diffuse, 1, 0.2, 0);
}

static void a_map_needs_texture_coordinates(void **state) {
    (void)state;
    write_texel("t.png", brown);
    scratch_write_text("m.mtl", RED_MTL "map_Kd t.png\n");
    const model *loaded = load_obj("mtllib m.mtl\nusemtl a\n" SQUARE_CORNERS "f 1 2 3\n");
    assert_warning(loaded, "no texture coordinates");
    assert_int_equal(loaded->materials[0].texture_count, 0);
}

static void d_wins_over_tr(void **state) {
    (void)state;
    assert_near(terms_of("d 0.25\nTr 0.5")->diffuse[3], 0.25, 0);
    assert_near(terms_of("Tr 0.5\nd -halo 0.25")->diffuse[3], 0.25, 0);
    assert_near(terms_of("Tr 0.25")->diffuse[3], 0.75, 0);
    assert_int_equal(load_with("d 0.9")->materials[0].opacity, MODEL_BLENDED);
    assert_int_equal(load_with("Tr 1")->materials[0].opacity, MODEL_OPAQUE);
    assert_warning(load_with("d 0"), "cannot be seen");
}

static void map_d_gives_alpha_or_else_brightness(void **state) {
    (void)state;
    write_texel("grey.png", (texel){64, 64, 64, 255});
    write_texel("veil.png", (texel){200, 0, 0, 128});
    const model *loaded = load_with("map_d grey.png");
    assert_int_equal(loaded->materials[0].opacity, MODEL_BLENDED);
    texel shown = first_texel(loaded, loaded->materials[0].textures);
    assert_memory_equal(&shown, (&(texel){255, 255, 255, 64}), sizeof shown);

    loaded = load_with("map_Kd grey.png\nmap_d veil.png");
    assert_int_equal(first_texel(loaded, &loaded->materials[0].textures[1]).alpha, 128);
    /* Its alpha must not count twice. */
    assert_int_equal(load_with("map_Kd veil.png\nmap_d veil.png")->materials[0].texture_count, 1);
}

static void blenders_defaults_do_not_wash_a_model_out(void **state) {
    (void)state;
    const model *loaded =
        load_with("Ns 250\nKa 1 1 1\nKd 0.5 0 0\nKs 0.5 0.5 0.5\nKe 0 0 0\nNi 1.45\nd 1\nillum 2");
    assert_warning(loaded, NULL);
    assert_xyz(loaded->materials[0].terms.ambient, 0.5, 0, 0);
    assert_xyz(terms_of("Ks 0.5 0.5 0.5\nNs 0")->specular, 0, 0, 0);
    assert_xyz(terms_of("Ke 1 1 1\nmap_Ke lamps.png")->emission, 0, 0, 0);
    assert_xyz(terms_of("Ke 1 0.5 0")->emission, 1, 0.5, 0);
}

static void illum_above_2_shades_as_2(void **state) {
    (void)state;
    oc_material second = *terms_of("Ks 1 0.5 0\nNs 20\nillum 2");
    assert_xyz(second.specular, 1, 0.5, 0);
    assert_memory_equal(terms_of("Ks 1 0.5 0\nNs 20\nillum 7"), &second, sizeof second);
    assert_xyz(terms_of("Ks 1 0.5 0\nNs 20\nillum 1")->specular, 0, 0, 0);
    assert_true(load_with("illum 0")->materials[0].unlit);
}

static void a_material_tints_vertex_colors(void **state) {
    (void)state;
    scratch_write_text("m.mtl", "newmtl a\nKd 0.5 1 1\nd 0.5\n");
    const model *loaded =
        load_obj("mtllib m.mtl\nusemtl a\nv 0 0 0 1 0.5 0\nv 1 0 0\nv 1 1 0\nf 1 2 3\n");
    assert_memory_equal(corner_value(loaded->batches, OC_COLOR, 0),
                        ((float[]){0.5F, 0.5F, 0, 0.5F}), 16);
}

static bool is_stale(const model *loaded) {
    for (size_t i = 0; i < loaded->source_count; i++)
        if (input_stamp(loaded->sources[i].path) != loaded->sources[i].stamp) return true;
    return false;
}

static void a_model_goes_stale_with_any_of_its_files(void **state) {
    (void)state;
    const model *loaded = load_with("map_Kd t.png");
    assert_false(is_stale(loaded));
    write_texel("t.png", brown);
    assert_true(is_stale(loaded));

    loaded = load_file("m.obj");
    assert_false(is_stale(loaded));
    scratch_write_text("m.mtl", RED_MTL);
    assert_true(is_stale(loaded));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(libraries_are_found_however_they_are_named),
        FILE_TEST(textures_are_found_however_they_are_named),
        FILE_TEST(the_longest_tail_beside_the_library_wins),
        FILE_TEST(a_line_may_name_several_libraries),
        FILE_TEST(the_models_own_name_is_tried_last),
        FILE_TEST(what_is_missing_or_damaged_is_a_warning),
        FILE_TEST(only_regular_files_are_opened),
        FILE_TEST(material_names_match_exactly_or_else_loosely),
        FILE_TEST(map_options_stand_on_either_side_of_the_name),
        FILE_TEST(kd_multiplies_the_map_unless_absent_or_black),
        FILE_TEST(a_map_needs_texture_coordinates),
        FILE_TEST(d_wins_over_tr),
        FILE_TEST(map_d_gives_alpha_or_else_brightness),
        FILE_TEST(blenders_defaults_do_not_wash_a_model_out),
        FILE_TEST(illum_above_2_shades_as_2),
        FILE_TEST(a_material_tints_vertex_colors),
        FILE_TEST(a_model_goes_stale_with_any_of_its_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
