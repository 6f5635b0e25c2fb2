/* What the statements of an OBJ file become. */
#include "checks.h"

#define TWO_NORMALS "vn 0 0 1\nvn 0 3 4\n"
/* Two faces at a right angle, facing +z and +x, that share the edge from vertex 2 to vertex 3. */
#define FOLD SQUARE_CORNERS "v 1 0 -1\nv 1 1 -1\n"
#define FOLD_FRONT "f 2 3 4 1\n"
#define FOLD_SIDE "f 2 5 6 3\n"

static const float *value_at(const model *loaded, oc_attribute attribute, float x, float y) {
    const model_batch *batch = loaded->batches;
    for (size_t i = 0;; i++) {
        const float *position = corner_value(batch, OC_POSITION, i);
        if (position[0] == x && position[1] == y) return corner_value(batch, attribute, i);
    }
}

static void corner_forms_mix(void **state) {
    (void)state;
    write_texel("t.png", (texel){0, 0, 0, 255});
    scratch_write_text("m.mtl", "newmtl a\nmap_Kd t.png\n");
    const model *loaded = load_obj("mtllib m.mtl\nusemtl a\n" SQUARE_CORNERS TWO_NORMALS
                                   "vt 0.5\nvt 0.25 0.75 1\nf 1 2/2 3//2 4/1/+2\nf 1// 2/ 3/0/0\n");
    assert_warning(loaded, NULL);
    assert_int_equal(loaded->triangle_count, 3);
    assert_xyz(value_at(loaded, OC_NORMAL, 0, 0), 0, 0, 1);
    assert_xyz(value_at(loaded, OC_NORMAL, 1, 1), 0, 0.6, 0.8);
    assert_memory_equal(value_at(loaded, OC_TEXCOORD, 1, 0), ((float[]){0.25F, 0.75F}), 8);
    assert_memory_equal(value_at(loaded, OC_TEXCOORD, 0, 1), ((float[]){0.5F, 0}), 8);
}

static void negative_indices_count_from_their_own_line(void **state) {
    (void)state;
    const model *loaded = load_obj("v 0 0 0\nv 2 0 0\nv 0 1 0\n" TWO_NORMALS
                                   "f -3//-1 -2//-2 -1//-1\nv 9 9 9\nvn 1 0 0\n");
    assert_xyz(loaded->high, 2, 1, 0);
    assert_xyz(value_at(loaded, OC_NORMAL, 0, 0), 0, 0.6, 0.8);
    assert_xyz(value_at(loaded, OC_NORMAL, 2, 0), 0, 0, 1);
}

static void a_face_may_come_before_its_vertices(void **state) {
    (void)state;
    assert_near(load_obj("f 1 2 3 4\n" SQUARE_CORNERS)->area, 1, 0);
}

static void weights_are_not_divided_by(void **state) {
    (void)state;
    assert_near(load_obj("v 0 0 0 1\nv 1 0 0 2\nv 1 1 0 0\nf 1 2 3\n")->area, 0.5, 0);
}

/* Triangles that strayed outside the outline, or overlapped, would add to the area. */
static void assert_outline_area(const int (*points)[2], int count, double area) {
    for (int variant = 0; variant < 6 * count; variant++) {
        int start = variant / 6, axis = variant % 3, step = variant % 2 ? 1 : count - 1;
        FILE *file = fopen("m.obj", "w");
        for (int i = 0; i < count; i++) {
            const int *point = points[(start + i * step) % count];
            int xyz[3] = {0};
            xyz[axis] = point[0];
            xyz[(axis + 1) % 3] = point[1];
            fprintf(file, "v %d %d %d\n", xyz[0], xyz[1], xyz[2]);
        }
        fputs("f", file);
        for (int i = 1; i <= count; i++) fprintf(file, " %d", i);
        fclose(file);
        const model *loaded = load_file("m.obj");
        assert_int_equal(loaded->triangle_count, count - 2);
        assert_near(loaded->area, area, 1e-12);
        remove("m.obj");
    }
}

static void concave_and_keyhole_faces_keep_their_area(void **state) {
    (void)state;
    static const int dart[][2] = {{0, 0}, {2, 1}, {4, 0}, {2, 4}};
    static const int comb[][2] = {{0, 0}, {2, 0}, {5, 0}, {5, 3}, {4, 3}, {4, 1}, {3, 1},
                                  {3, 3}, {2, 3}, {2, 1}, {1, 1}, {1, 3}, {0, 3}};
    static const int keyhole[][2] = {{0, 0}, {4, 0}, {4, 4}, {0, 4}, {0, 0},
                                     {1, 1}, {1, 3}, {3, 3}, {3, 1}, {1, 1}};
    assert_outline_area(dart, COUNT(dart), 6);
    assert_outline_area(comb, COUNT(comb), 11);
    assert_outline_area(keyhole, COUNT(keyhole), 12);
}

static void a_warped_concave_face_is_cut_inside(void **state) {
    (void)state;
    const model *loaded = load_obj("v 0 0 0\nv 2 1 0.01\nv 4 0 -0.01\nv 2 4 0\nf 1 2 3 4\n");
    assert_near(loaded->area, 6, 1e-3);
}

static void a_face_may_have_ten_thousand_corners(void **state) {
    (void)state;
    enum { CORNERS = 10000 };
    FILE *file = fopen("m.obj", "w");
    for (int i = 0; i < CORNERS; i++) {
        double radius = i % 2 ? 1 : 2, angle = 2 * M_PI * i / CORNERS;
        fprintf(file, "v %.17g %.17g 0\n", radius * cos(angle), radius * sin(angle));
    }
    fputs("f", file);
    for (int i = 1; i <= CORNERS; i++) fprintf(file, " %d", i);
    fclose(file);
    assert_near(load_file("m.obj")->area, CORNERS * sin(2 * M_PI / CORNERS), 1e-9);
}

static void polylines_and_points_stand_beside_faces(void **state) {
    (void)state;
    const model *loaded = load_obj(SQUARE_CORNERS "vt 0 0\nl 1/1 2/1 -2/1\nf 1 2 3\np 1 4\n");
    assert_warning(loaded, NULL);
    assert_int_equal(loaded->triangle_count, 1);
    assert_int_equal(loaded->line_count, 2);
    assert_int_equal(loaded->point_count, 2);
    const model_batch *lines = &loaded->batches[1];
    assert_int_equal(lines->geometry.topology, OC_LINES);
    assert_xyz(corner_value(lines, OC_POSITION, 2), 1, 0, 0);
    assert_xyz(corner_value(lines, OC_POSITION, 3), 1, 1, 0);
}

static void vertices_alone_are_a_point_cloud(void **state) {
    (void)state;
    const model *loaded =
        load_obj("v 0 0 0 1 0 0\nvn 1 0 0\nv 1 2 3 0 1 0\nvn 0 1 0\nv nan 0 0\nvn 0 0 1\n");
    assert_int_equal(loaded->point_count, 2);
    assert_xyz(loaded->high, 1, 2, 3);
    assert_xyz(value_at(loaded, OC_NORMAL, 1, 2), 0, 1, 0);
    assert_xyz(value_at(loaded, OC_COLOR, 1, 2), 0, 1, 0);
}

static void a_point_cloud_has_parts_too(void **state) {
    (void)state;
    const model *loaded = load_obj("o first\nv 0 0 0\no second\n" SQUARE_CORNERS "o empty\n");
    assert_int_equal(loaded->part_count, 2);
    assert_int_equal(loaded->batches[1].geometry.index_count, 4);
}

static void the_range_of_vertex_colors_is_decided_for_the_file(void **state) {
    (void)state;
    const model *loaded = load_obj("v 0 0 0 1 0 1\nv 1 0 0 0.5 1.01 0 1\nv 1 1 0\nf 1 2 3\n");
    assert_xyz(value_at(loaded, OC_COLOR, 0, 0), 1, 0, 1);
    assert_xyz(value_at(loaded, OC_COLOR, 1, 0), 0.5, 1, 0);
    assert_xyz(value_at(loaded, OC_COLOR, 1, 1), 0.8, 0.8, 0.8);

    loaded = load_obj("v 0 0 0 1 0 1\nv 1 0 0 51 255 0\nv 1 1 0 0 0 0\nf 1 2 3\n");
    assert_xyz(value_at(loaded, OC_COLOR, 0, 0), 1 / 255.0, 0, 1 / 255.0);
    assert_xyz(value_at(loaded, OC_COLOR, 1, 0), 0.2, 1, 0);
}

static void smoothing_groups_decide_which_faces_share_normals(void **state) {
    (void)state;
    static const char *const sharp[] = {
        FOLD FOLD_FRONT FOLD_SIDE, FOLD "s off\n" FOLD_FRONT FOLD_SIDE,
        FOLD "s 0\n" FOLD_FRONT FOLD_SIDE, FOLD "s 1\n" FOLD_FRONT "s 2\n" FOLD_SIDE};
    static const char *const smooth[] = {FOLD "s on\n" FOLD_FRONT FOLD_SIDE,
                                         FOLD "s 7\n" FOLD_FRONT "s 2\ng other\ns 7\n" FOLD_SIDE};
    for (size_t i = 0; i < COUNT(sharp); i++)
        assert_xyz(value_at(load_obj(sharp[i]), OC_NORMAL, 1, 0), 0, 0, 1);
    for (size_t i = 0; i < COUNT(smooth); i++)
        assert_xyz(value_at(load_obj(smooth[i]), OC_NORMAL, 1, 0), M_SQRT1_2, 0, M_SQRT1_2);
}

static void with_no_groups_faces_that_meet_gently_are_smoothed(void **state) {
    (void)state;
    const model *loaded = load_obj(
        "v 0 0 -0.2\nv 1 0 0\nv 1 1 0\nv 0 1 -0.2\nv 2 0 -0.2\nv 2 1 -0.2\n" FOLD_FRONT FOLD_SIDE);
    assert_xyz(value_at(loaded, OC_NORMAL, 1, 0), 0, 0, 1);
}

static void unusable_normals_are_made_anew(void **state) {
    (void)state;
    static const char *const normals[] = {"vn 0 0 0", "vn -nan(ind) 0 1", "vn 1e999 0 0", "vn 1",
                                          ""};
    for (size_t i = 0; i < COUNT(normals); i++) {
        char text[256];
        snprintf(text, sizeof text, SQUARE_CORNERS "%s\nf 3//1 2//1 1//1\n", normals[i]);
        const model *loaded = load_obj(text);
        assert_warning(loaded, "normal");
        assert_xyz(value_at(loaded, OC_NORMAL, 0, 0), 0, 0, -1);
    }
}

static void a_face_with_an_unusable_position_is_dropped(void **state) {
    (void)state;
    const model *loaded =
        load_obj(SQUARE_CORNERS "v 0 nan 0\nv 7 7 7\nv 0 0 -inf\nf 1 2 3\nf 1 6 5\nl 1 2 7\n");
    assert_int_equal(loaded->triangle_count, 1);
    assert_int_equal(loaded->line_count, 1);
    assert_xyz(loaded->high, 1, 1, 0);
    assert_int_equal(loaded->warning_count, 2);
    assert_contains(loaded->warnings[0], "m.obj:5: ");
    assert_contains(loaded->warnings[1], "m.obj:9: ");
}

static void survey_coordinates_keep_their_millimetres(void **state) {
    (void)state;
    const model *loaded =
        load_obj("v 0 0 0\nv 612345.001 4987654.001 90\nv 612345.005 4987654.001 90\n"
                 "v 612345.001 4987654.003 90\nf 2 3 4\n");
    assert_near(loaded->low[1], 4987654.001, 0);
    assert_near(loaded->area, 4e-6, 1e-11);
    const float *position = corner_value(loaded->batches, OC_POSITION, 2);
    assert_near(loaded->origin[0] + position[0], 612345.001, 1e-8);
    assert_near(loaded->origin[1] + position[1], 4987654.003, 1e-8);
}

static void objects_and_groups_are_parts(void **state) {
    (void)state;
    const model *loaded =
        load_obj(SQUARE_CORNERS "f 1 2 3\ng unused\no car\ng front wheel\nf 1 2 3\n"
                                "g door\nf 1 2 3\ng front wheel\nf 1 3 4\no lamp\nf 1 2 3\n");
    static const char *const names[] = {"default", "car/front wheel", "car/door", "lamp"};
    assert_int_equal(loaded->part_count, COUNT(names));
    for (size_t i = 0; i < COUNT(names); i++) assert_string_equal(loaded->parts[i].name, names[i]);
    assert_int_equal(loaded->batches[1].geometry.index_count, 6);
}

static void a_material_on_every_face_makes_few_batches(void **state) {
    (void)state;
    scratch_write_text("m.mtl", "newmtl 0\nnewmtl 1\nnewmtl 2\n");
    FILE *file = fopen("m.obj", "w");
    fputs("mtllib m.mtl\n" SQUARE_CORNERS, file);
    for (int i = 0; i < 9000; i++) fprintf(file, "usemtl %d\nf 1 2 3\n", i % 3);
    fclose(file);
    assert_int_equal(load_file("m.obj")->batch_count, 3);
}

static void what_is_unsupported_gets_one_warning(void **state) {
    (void)state;
    assert_warning(
        load_obj(SQUARE_CORNERS "cstype bezier\ndeg 1 1\nsurf 0 1 0 1 1 2 3 4\nend\nf 1 2 3\n"),
        "m.obj:5: free-form");
    assert_warning(load_obj(SQUARE_CORNERS "f 1 2 3\nlod 5\ncsh ls\n"), "lod (and 1 more)");
    assert_warning(load_obj(SQUARE_CORNERS "f 1 2 3\nf 1 2\nl 1\n"), "m.obj:6: a face or line");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(corner_forms_mix),
        FILE_TEST(negative_indices_count_from_their_own_line),
        FILE_TEST(a_face_may_come_before_its_vertices),
        FILE_TEST(weights_are_not_divided_by),
        FILE_TEST(concave_and_keyhole_faces_keep_their_area),
        FILE_TEST(a_warped_concave_face_is_cut_inside),
        FILE_TEST(a_face_may_have_ten_thousand_corners),
        FILE_TEST(polylines_and_points_stand_beside_faces),
        FILE_TEST(vertices_alone_are_a_point_cloud),
        FILE_TEST(a_point_cloud_has_parts_too),
        FILE_TEST(the_range_of_vertex_colors_is_decided_for_the_file),
        FILE_TEST(smoothing_groups_decide_which_faces_share_normals),
        FILE_TEST(with_no_groups_faces_that_meet_gently_are_smoothed),
        FILE_TEST(unusable_normals_are_made_anew),
        FILE_TEST(a_face_with_an_unusable_position_is_dropped),
        FILE_TEST(survey_coordinates_keep_their_millimetres),
        FILE_TEST(objects_and_groups_are_parts),
        FILE_TEST(a_material_on_every_face_makes_few_batches),
        FILE_TEST(what_is_unsupported_gets_one_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
