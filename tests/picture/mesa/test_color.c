/* We give pixels the colours that Mesa gives them. */
#include "compare.h"
#include "picture/frames/random_state.h"
#include "props.h"
#include "support/unit.h"

#include <math.h>

static drawing *add_torus(choices *from, scene *made, int index) {
    drawing *draw = &made->drawings[index];
    made->count = index + 1;
    *draw = plain_drawing();
    draw->geometry = torus_shape();
    turn_model(from, draw);
    return draw;
}

static void interpolation(choices *from, scene *made) {
    drawing *draw = made->drawings;
    draw->geometry = scattered_shape(from, OC_TRIANGLES, 18, 3);
    draw->state.shading.separate_specular = sometimes(from, 2);
    draw->clip_plane_count = choose(from, 2);
    draw->clip_planes[0] = choose_plane(from, (oc_vec3){0, 0, -3});
}

static void lighting(choices *from, scene *made) {
    drawing *draw = add_torus(from, made, 0);
    oc_shading_state *shading = &draw->state.shading;
    *shading = random_shading(from);
    shading->shader = "gouraud";
    shading->back_color = sometimes(from, 2) ? OC_COLOR_UNUSED : shading->front_color;
    draw->lighting = random_lighting(from);
    for (int side = 0; side < 2; side++) {
        draw->materials[side] = random_material(from);
        /* Mesa 22 departs from the specification at a shininess of 0. */
        draw->materials[side].shininess = fmaxf(draw->materials[side].shininess, 0.5f);
    }
    if (sometimes(from, 3)) draw->geometry.arrays[OC_COLOR].data = NULL;
    choose_floats(from, draw->color, 4, 0, 1);

    oc_vec3 scale = choose_vec3(from, 0.8f, 1.3f);
    if (shading->normals == OC_NORMALS_RESCALE) scale.y = scale.z = scale.x;
    draw->model_view = oc_multiply(draw->model_view, oc_scaling(scale));
    /* Open the torus, to show its back faces. */
    draw->clip_plane_count = 1;
    draw->clip_planes[0] = (oc_vec4){0.4f, 0, -1, -2.8f};
}

static oc_texture_unit *add_texture(choices *from, scene *made, texture_shape shape) {
    drawing *draw = made->drawings;
    int unit = draw->unit_count++;
    assert_true(texture_data_fill(from, &shape, &made->textures[unit]));
    draw->texels[unit] = &made->textures[unit];
    return &draw->units[unit];
}

static const texture_shape SMOOTH = {OC_TEXTURE_2D, OC_RGBA8, 32, 32, 1};

/* In white, and slanting away from the eye. */
static void add_card(choices *from, scene *made) {
    drawing *draw = made->drawings;
    oc_vec3 axis = choose_vec3(from, -1, 1);
    draw->model_view = oc_multiply(draw->model_view, oc_rotation(choose_float(from, 0, 75), axis));
    draw->geometry = card_shape();
    draw->geometry.arrays[OC_COLOR].data = NULL;
}

static void filters_and_wraps(choices *from, scene *made) {
    texture_shape shape = random_texture_shape(from);
    if (shape.kind == OC_TEXTURE_CUBE) shape.kind = OC_TEXTURE_2D;
    shape.format = OC_RGBA8;
    add_card(from, made);
    oc_sampler *sampler = &add_texture(from, made, shape)->sampler;
    *sampler = random_sampler(from);
    sampler->mipmap = OC_MIPMAP_OFF;
    sampler->minify = sampler->magnify;
    sampler->compare = OC_COMPARE_DEFAULT;
}

/* Each level has colours of its own, so a wrong level of detail shows. */
static void mipmaps(choices *from, scene *made) {
    texture_shape shape = {OC_TEXTURE_2D, OC_RGBA8, 512, 256, 1, .all_levels = true};
    if (sometimes(from, 3)) shape.width = choose_int(from, 200, 500);
    add_card(from, made);
    oc_sampler *sampler = &add_texture(from, made, shape)->sampler;
    *sampler = random_sampler(from);
    sampler->mipmap = OC_MIPMAP_LINEAR;
    sampler->minify = sampler->magnify = OC_FILTER_LINEAR;
    sampler->wrap[0] = sampler->wrap[1] = OC_WRAP_REPEAT;
    sampler->compare = OC_COMPARE_DEFAULT;
}

static void nearest_mipmaps(choices *from, scene *made) {
    mipmaps(from, made);
    made->drawings->units->sampler.mipmap = OC_MIPMAP_NEAREST;
    made->drawings->units->sampler.minify = choose(from, 2);
}

static void made_mipmaps(choices *from, scene *made) {
    add_card(from, made);
    add_texture(from, made, (texture_shape){OC_TEXTURE_2D, OC_RGBA8, 256, 512, 1, .noisy = true});
    made->textures->desc.make_mipmaps = true;
}

static void generated_coordinates(choices *from, scene *made) {
    static oc_mat4 matrix;
    add_torus(from, made, 0);
    oc_texture_unit *unit = add_texture(from, made, SMOOTH);
    random_texgen(from, unit);
    matrix = oc_rotation(choose_float(from, 0, 360), (oc_vec3){1, 2, 3});
    if (sometimes(from, 2)) unit->matrix = &matrix;
}

static void cube_maps(choices *from, scene *made) {
    add_torus(from, made, 0);
    oc_texture_unit *unit =
        add_texture(from, made, (texture_shape){OC_TEXTURE_CUBE, OC_RGBA8, 32, 32, 1});
    oc_texgen mode = choose_int(from, OC_TEXGEN_REFLECTION, OC_TEXGEN_NORMAL);
    for (int axis = 0; axis < 3; axis++) {
        unit->texgen[axis] = mode;
        unit->sampler.wrap[axis] = OC_WRAP_EDGE;
    }
}

static void shadow_maps(choices *from, scene *made) {
    static const oc_compare compares[] = {OC_COMPARE_DEFAULT, OC_LESS_EQUAL, OC_GREATER};
    add_card(from, made);
    texture_shape shape = {OC_TEXTURE_2D, OC_DEPTH32, 16, 16, 1, .noisy = true};
    oc_sampler *sampler = &add_texture(from, made, shape)->sampler;
    *sampler = random_sampler(from);
    sampler->minify = sampler->magnify;
    sampler->compare = compares[choose(from, 3)];
}

static void combiners(choices *from, scene *made) {
    add_torus(from, made, 0)->state.shading.separate_specular = sometimes(from, 3);
    int count = choose_int(from, 1, DRAWING_UNITS);
    for (int i = 0; i < count; i++) {
        oc_texture_unit *unit = add_texture(from, made, SMOOTH);
        random_combiners(from, count, unit);
        /* Scaling in a later unit would magnify the rounding of an earlier one. */
        if (i > 0) unit->color.shift = unit->alpha.shift = 0;
    }
}

static void fog(choices *from, scene *made) {
    add_torus(from, made, 0)->state.fog = random_fog(from);
    if (sometimes(from, 2)) add_texture(from, made, SMOOTH);
}

static void alpha_test(choices *from, scene *made) {
    drawing *draw = add_torus(from, made, 0);
    static const oc_compare compares[] = {OC_LESS, OC_LESS_EQUAL, OC_GREATER, OC_GREATER_EQUAL};
    draw->state.alpha = (oc_alpha_state){compares[choose(from, 4)], choose_float(from, 0.2f, 0.6f)};
    if (sometimes(from, 2)) add_texture(from, made, SMOOTH);
}

static void blending(choices *from, scene *made) {
    add_torus(from, made, 0);
    drawing *draw = add_torus(from, made, 1);
    draw->state.blend = random_blend(from);
    draw->state.blend.logic_op = OC_LOGIC_OFF;
    draw->state.polygon.cull = OC_CULL_BACK;
    draw->state.depth = (oc_depth_state){OC_ALWAYS, .read_only = true};
}

/* In a colour that both round alike. */
static drawing *add_plain_torus(choices *from, scene *made, int index) {
    drawing *draw = add_torus(from, made, index);
    draw->geometry.arrays[OC_COLOR].data = NULL;
    for (int k = 0; k < 4; k++) draw->color[k] = choose(from, 256) / 255.f;
    return draw;
}

static void logic_ops(choices *from, scene *made) {
    for (int i = 0; i < 3; i++)
        add_plain_torus(from, made, i)->state.blend.logic_op = choose(from, OC_LOGIC_SET + 1);
}

static void stencil(choices *from, scene *made) {
    for (int i = 0; i < MAX_DRAWINGS; i++)
        add_plain_torus(from, made, i)->state.stencil = random_stencil(from);
}

static void depth_tests(choices *from, scene *made) {
    for (int i = 0; i < MAX_DRAWINGS; i++) {
        drawing *draw = add_plain_torus(from, made, i);
        draw->state.depth.compare = i ? choose(from, OC_ALWAYS + 1) : OC_LESS;
        draw->state.depth.read_only = sometimes(from, 4);
        if (sometimes(from, 4)) choose_floats(from, draw->depth_range, 2, 0, 1);
    }
}

/* The offset moves the curve along which two tori cut each other. */
static void polygon_offset(choices *from, scene *made) {
    add_plain_torus(from, made, 0);
    oc_polygon_state *polygon = &add_plain_torus(from, made, 1)->state.polygon;
    polygon->offset_factor = choose_float(from, -6, 6);
    polygon->offset_modes = choose(from, 2 << OC_CORNERS);
}

/* One torus drawn twice: the sign of the offset alone decides which shows. */
static void coplanar_offset(choices *from, scene *made) {
    drawing *first = add_torus(from, made, 0), *second = &made->drawings[made->count++];
    *second = *first;
    second->geometry.arrays[OC_COLOR].data = NULL;
    second->state.polygon.offset_units = sometimes(from, 2) ? 2 : -2;
    second->state.depth.compare = sometimes(from, 2) ? OC_LESS : OC_LESS_EQUAL;
}

int main(int argc, char **argv) {
    static const comparison list[] = {
        {"interpolation", interpolation, 16, 1, 0.05},
        {"lighting", lighting, 60, 2, 0.05},
        {"filters_and_wraps", filters_and_wraps, 48, 3, 0.2},
        {"mipmaps", mipmaps, 12, 8, 0.2},
        {"nearest_mipmaps", nearest_mipmaps, 8, 8, 1},
        {"made_mipmaps", made_mipmaps, 6, 8, 0.2},
        {"generated_coordinates", generated_coordinates, 20, 3, 0.1},
        {"cube_maps", cube_maps, 6, 3, 0.1},
        {"shadow_maps", shadow_maps, 16, 3, 0.2},
        {"combiners", combiners, 30, 8, 0.1},
        {"fog", fog, 16, 2, 0.05},
        {"alpha_test", alpha_test, 10, 2, 0.3},
        {"blending", blending, 48, 3, 0.05},
        {"logic_ops", logic_ops, 16, 0, 0.05},
        {"stencil", stencil, 24, 0, 0.05},
        {"depth_tests", depth_tests, 16, 0, 0.05},
        {"polygon_offset", polygon_offset, 8, 0, 0.05},
        {"coplanar_offset", coplanar_offset, 8, 1, 0.05},
    };
    return run_comparisons(list, sizeof list / sizeof *list, argc, argv);
}
