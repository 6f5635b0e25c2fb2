/* Each shader against its formula, on a square that fills the view. */
#include "easel.h"
#include "support/seeded.h"

#include <string.h>

static const float positions[] = {-1, -1, -2, 1, -1, -4, 1, 1, -4, -1, 1, -2};
/* Unit vectors that lean outwards; the face's own normal is (1, 0, 1) over root 2. */
static const float normals[] = {-0.6f, 0, 0.8f, 0.6f, 0, 0.8f, 0.6f, 0, 0.8f, -0.6f, 0, 0.8f};
static const float surface_color[4] = {0.5f, 0.25f, 0.75f, 1};
static const oc_material glossy = {.specular = {0.25f, 0.25f, 0.25f}, .shininess = 20};

/* `share` runs from 0 at the left to 1 at the right. The light is the default one, from +z. */
typedef double formula(double share, int channel);

static void check(const char *shader, formula *expected) {
    easel *on = open_easel(1);
    oc_mat4 projection = oc_ortho(-1, 1, -1, 1, 1, 5);
    oc_geometry square = geometry_of(OC_QUADS, positions, 3, 4);
    square.arrays[OC_NORMAL].data = normals;
    assert_ok(oc_set_view(on->context, &(oc_view){&projection}));
    paint(on, &(oc_pipeline_desc){.shading.shader = shader},
          (oc_draw_desc){
              .geometry = &square, .constants[OC_COLOR] = surface_color, .material = &glossy});
    for (int x = 0; x < SIDE; x++)
        for (int channel = 0; channel < 3; channel++)
            assert_near(on->color[0][70][x][channel],
                        255 * fmin(expected((x + 0.5) / SIDE, channel), 1), 0.55);
    close_easel(on);
}

static double normal_at(double share, int axis) {
    double x = 1.2 * share - 0.6;
    return (axis == 0 ? x : axis == 2 ? 0.8 : 0) / hypot(x, 0.8);
}

static double highlight(double facing) {
    return 0.25 * pow(facing, 20);
}

static double lit(double facing, int channel) {
    return surface_color[channel] * (0.2 + facing) + highlight(facing);
}

static double unlit(double share, int channel) {
    (void)share;
    return surface_color[channel];
}

static double flat(double share, int channel) {
    (void)share;
    return lit(M_SQRT1_2, channel);
}

static double gouraud(double share, int channel) {
    (void)share;
    return lit(0.8, channel);
}

static double phong(double share, int channel) {
    return lit(normal_at(share, 2), channel);
}

static double normal_color(double share, int channel) {
    return (normal_at(share, channel) + 1) / 2;
}

static double depth(double share, int channel) {
    (void)channel;
    return (5 - (2 + 2 * share)) / (5 - 1);
}

static double gooch(double share, int channel) {
    double facing = normal_at(share, 2), k = (1 + facing) / 2;
    double cool = (channel == 2 ? 0.4 : 0) + 0.2 * surface_color[channel];
    double warm = (channel == 2 ? 0 : 0.4) + 0.6 * surface_color[channel];
    return k * warm + (1 - k) * cool + highlight(facing);
}

static void each_shader_follows_its_formula(void **state) {
    (void)state;
    check("unlit", unlit);
    check("flat", flat);
    check("gouraud", gouraud);
    check("phong", phong);
    check("normals", normal_color);
    check("depth", depth);
    check("gooch", gooch);
}

static void a_two_sided_back_takes_its_own_material(void **state) {
    (void)state;
    static const float clockwise[] = {-1, -1, -1, 3, 3, -1}, away[4] = {0, 0, -1};
    const oc_material red = {.diffuse = {1, 0, 0, 1}}, green = {.diffuse = {0, 1, 0, 1}};
    easel *on = open_easel(1);
    oc_geometry triangle = geometry_of(OC_TRIANGLES, clockwise, 2, 3);
    const char *const shaders[] = {"flat", "gouraud", "phong"};
    for (int i = 0; i < 3; i++) {
        oc_shading_state shading = {shaders[i], .front_color = OC_COLOR_UNUSED,
                                    .back_color = OC_COLOR_UNUSED, .two_sided = true};
        paint(on, &(oc_pipeline_desc){shading},
              (oc_draw_desc){.geometry = &triangle,
                             .constants[OC_NORMAL] = away,
                             .material = &red,
                             .back_material = &green});
        assert_memory_equal(on->color[0][50][50], ((uint8_t[]){0, 255, 0, 255}), 4);
    }
    close_easel(on);
}

/* Shared vertices are lit once each. The same triangles, given loose, are lit corner by corner. */
static void sharing_vertices_changes_no_color(void **state) {
    (void)state;
    enum { ROW = 9, VERTICES = ROW * ROW, CORNERS = 6 * (ROW - 1) * (ROW - 1) };
    static const int order[6] = {0, 1, ROW + 1, 0, ROW + 1, ROW};
    static const oc_material back = {.diffuse = {0.9f, 0.1f, 0.4f, 1}};
    float shared[VERTICES][6], loose[CORNERS][6]; /* position, normal */
    uint32_t indices[CORNERS];
    seeded random = {1};
    for (int i = 0; i < VERTICES; i++) {
        int column = i % ROW, row = i / ROW;
        for (int k = 0; k < 6; k++) shared[i][k] = seeded_float(&random, -0.25f, 0.25f);
        shared[i][0] += 0.25f * (float)column - 1;
        shared[i][1] += 0.25f * (float)row - 1;
    }
    for (int i = 0; i < CORNERS; i++) {
        indices[i] = i / 6 / (ROW - 1) * ROW + i / 6 % (ROW - 1) + order[i % 6];
        memcpy(loose[i], shared[indices[i]], sizeof *loose);
    }
    const oc_geometry geometries[2] = {
        {.arrays =
             {{shared[0], 3, sizeof *shared}, [OC_NORMAL] = {shared[0] + 3, 3, sizeof *shared}},
         .vertex_count = VERTICES,
         .indices = indices,
         .index_count = CORNERS},
        {.arrays = {{loose[0], 3, sizeof *loose}, [OC_NORMAL] = {loose[0] + 3, 3, sizeof *loose}},
         .vertex_count = CORNERS}};

    easel *easels[2] = {open_easel(1), open_easel(1)};
    for (int options = 0; options < 8; options++) {
        const oc_pipeline_desc desc = {
            .shading = {.back_color = OC_COLOR_UNUSED,
                        .two_sided = options & 1,
                        .separate_specular = options & 2},
            .fog = {.mode = options & 4 ? OC_FOG_EXP : OC_FOG_OFF, .density = 3}};
        for (int n = 0; n < 2; n++)
            paint(easels[n], &desc,
                  (oc_draw_desc){
                      .geometry = &geometries[n], .material = &glossy, .back_material = &back});
        assert_int_equal(easels[0]->color[0][SIDE / 2][SIDE / 2][3], 255);
        assert_memory_equal(easels[0]->color[0], easels[1]->color[0], sizeof easels[0]->color[0]);
    }
    for (int n = 0; n < 2; n++) close_easel(easels[n]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_shader_follows_its_formula),
        cmocka_unit_test(a_two_sided_back_takes_its_own_material),
        cmocka_unit_test(sharing_vertices_changes_no_color),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
