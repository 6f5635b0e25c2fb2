/* Where things land in the picture: cameras, fitting and layouts. */
#include "scene/draw/layout.h"
#include "scene/draw/moves.h"
#include "support/seeded.h"
#include "unit/app/sketch.h"

#include <stdio.h>
#include <string.h>

#define PLAIN " --msaa 1 --background transparent --shading unlit"

/* The smallest rectangle round all that was drawn. */
static oc_rect drawn_bounds(const oc_image *image) {
    int left = image->width, right = -1, bottom = image->height, top = -1;
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            if (!pixel_at(image, x, y)) continue;
            left = x < left ? x : left;
            right = x > right ? x : right;
            bottom = y < bottom ? y : bottom;
            top = y;
        }
    }
    return (oc_rect){left, bottom, right - left + 1, top - bottom + 1};
}

static void assert_square_lands(const char *flags, oc_rect expected) {
    sketch *drawn = sketch_draw("square.obj --size 200x100 --fov 90 %s" PLAIN, flags);
    oc_rect found = drawn_bounds(&drawn->image);
    if (memcmp(&found, &expected, sizeof found) != 0)
        fail_msg("%s: %d,%d %dx%d", flags, found.x, found.y, found.width, found.height);
    sketch_free(drawn);
}

/* From 5 away, a field of 90 degrees is 10 units high: ten pixels to a unit. */
static void a_given_camera_is_obeyed(void **state) {
    (void)state;
    assert_square_lands("--eye 0,0,5 --target 0,0,0", (oc_rect){90, 40, 20, 20});
    assert_square_lands("--eye 2,1,5 --target 2,1,0", (oc_rect){70, 30, 20, 20});
    assert_square_lands("--eye 2,1,5 --target 2,1,0 --up 1,0,0", (oc_rect){100, 20, 20, 20});
    assert_square_lands("--eye 2,1,-5 --target 2,1,0", (oc_rect){110, 30, 20, 20});
    assert_square_lands("--eye 0,0,5 --target 0,0,2.5 --ortho", (oc_rect){80, 30, 40, 40});
    assert_square_lands("--eye 0,0,5 --target 0,0,0 --shift 0.5,0", (oc_rect){40, 40, 20, 20});
}

static void aspect_modes_stretch_or_keep_a_square(void **state) {
    (void)state;
    assert_square_lands("--eye 0,0,5 --aspect stretch", (oc_rect){80, 40, 40, 20});
    assert_square_lands("--eye 0,0,0.5 --aspect letterbox", (oc_rect){50, 0, 100, 100});
}

static void write_box(const char *path, vec3d low, vec3d high) {
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    for (int i = 0; i < 8; i++) {
        vec3d corner = box3d_corner((box3d){low, high}, i);
        fprintf(file, "v %.17g %.17g %.17g\n", corner.x, corner.y, corner.z);
    }
    fputs("f 5 6 8 7\nf 2 1 3 4\nf 1 5 7 3\nf 6 2 4 8\nf 7 8 4 3\nf 1 2 6 5\n", file);
    fclose(file);
}

static vec3d random_vector(seeded *random, double low, double high) {
    vec3d v;
    v.x = seeded_double(random, low, high);
    v.y = seeded_double(random, low, high);
    v.z = seeded_double(random, low, high);
    return v;
}

static void a_fitted_camera_frames_any_model(void **state) {
    (void)state;
    seeded random = {1};
    for (int trial = 0; trial < 60; trial++) {
        double size = pow(10, seeded_int(&random, -6, 9));
        vec3d low = vec3d_scale(random_vector(&random, -1, 1), size * (trial % 2 ? 1e6 : 1));
        write_box("box.obj", low, vec3d_step(low, random_vector(&random, 0.2, 1), size));
        int width = seeded_int(&random, 80, 200), height = seeded_int(&random, 80, 200);
        int azimuth = seeded_int(&random, 0, 360), elevation = seeded_int(&random, -90, 90);
        sketch *drawn = sketch_draw(
            "box.obj --size %dx%d --azimuth %d --elevation %d --up-axis %s%s" PLAIN, width, height,
            azimuth, elevation, trial % 3 ? "y" : "z", trial % 5 ? "" : " --ortho");
        oc_rect found = drawn_bounds(&drawn->image);
        assert_true(found.x > 0 && found.x + found.width < width);
        assert_true(found.y > 0 && found.y + found.height < height);
        assert_true(found.width > 0.7 * width || found.height > 0.7 * height);
        assert_int_equal(drawn->picture.counters[0].accepted, 12);
        sketch_free(drawn);
    }
}

static void named_views_look_along_the_axes(void **state) {
    (void)state;
    static const struct {
        const char *flags;
        double width_over_height;
    } cases[] = {{"--view front", 1 / 2.0},
                 {"--view side", 4 / 2.0},
                 {"--view top", 1 / 4.0},
                 {"--view front --up-axis z", 1 / 4.0},
                 {"--view side --up-axis z", 2 / 4.0},
                 {"--view top --up-axis z", 1 / 2.0}};
    write_box("box.obj", (vec3d){0, 0, 0}, (vec3d){1, 2, 4});
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        sketch *drawn = sketch_draw("box.obj --size 200x200 %s" PLAIN, cases[i].flags);
        oc_rect found = drawn_bounds(&drawn->image);
        assert_near((double)found.width / found.height, cases[i].width_over_height, 0.03);
        sketch_free(drawn);
    }
}

static void orbiting_keeps_the_distance_and_stops_short_of_the_pole(void **state) {
    (void)state;
    sketch *drawn = sketch_draw("cube.obj --size 8x8 --eye 0,0,5 --target 0,0,0");
    scene_camera *camera = &drawn->world.viewports[0].camera;
    shot seen = shot_of(frame_stage(&drawn->picture), 0);
    camera_orbit(camera, &seen.camera, 90, 30);
    assert_near(camera->eye.x, 5 * sqrt(0.75), 1e-9);
    assert_near(camera->eye.y, 2.5, 1e-9);
    assert_near(camera->eye.z, 0, 1e-9);
    camera_orbit(camera, &seen.camera, 0, 500);
    assert_true(camera->eye.y > 4.99 && camera->eye.z > 0);
    sketch_free(drawn);
}

static void viewports_share_out_every_pixel(void **state) {
    (void)state;
    seeded random = {2};
    for (int trial = 0; trial < 400; trial++) {
        scene world = scene_default();
        world.layout = seeded_int(&random, LAYOUT_SINGLE, LAYOUT_INSET);
        world.overlay = seeded_int(&random, OVERLAY_AUTO, OVERLAY_FULL);
        world.scale = seeded_double(&random, 0.5, 3);
        for (int axis = 0; axis < 2; axis++) {
            world.size[axis] = seeded_int(&random, 1, trial % 2 ? 20 : 2000);
            world.dividers[axis] = seeded_double(&random, 0.1, 0.9);
        }
        int area = 0;
        for (int index = 0; index < SCENE_VIEWPORTS; index++) {
            pane place = layout_pane(&world, index);
            oc_rect rect = place.whole;
            if (rect_is_empty(rect)) continue;
            assert_true(rect.x >= 0 && rect.x + rect.width <= world.size[0]);
            assert_true(rect.y >= 0 && rect.y + rect.height <= world.size[1]);
            assert_true(!rect_is_empty(place.body) && rect_holds(rect, place.body.x, place.body.y));
            assert_int_equal(layout_viewport_at(&world, rect.x + rect.width - 1, rect.y) >= index,
                             1);
            if (!place.on_top) area += rect.width * rect.height;
        }
        assert_int_equal(area, world.size[0] * world.size[1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_given_camera_is_obeyed),
        cmocka_unit_test(aspect_modes_stretch_or_keep_a_square),
        cmocka_unit_test(a_fitted_camera_frames_any_model),
        cmocka_unit_test(named_views_look_along_the_axes),
        cmocka_unit_test(orbiting_keeps_the_distance_and_stops_short_of_the_pole),
        cmocka_unit_test(viewports_share_out_every_pixel),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, NULL);
}
