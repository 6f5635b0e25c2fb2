/* Sampling has shortcuts. Each must give the bytes of the long way, which another description of
 * the same picture takes. */
#include "easel.h"
#include "support/seeded.h"

#include <string.h>
#include <sys/mman.h>

enum { ROUNDS = 40, TRIANGLES = 12, CORNERS = 3 * TRIANGLES };

typedef struct scatter {
    float positions[CORNERS][4], colors[CORNERS][4], texcoords[CORNERS][4];
} scatter;

/* Triangles of every size, in perspective. One in two is black. */
static oc_geometry scatter_triangles(seeded *random, float texcoord_reach, scatter *made) {
    float size = 1, brightness = 1, centre[2] = {0};
    for (int i = 0; i < CORNERS; i++) {
        if (i % 3 == 0) {
            size = exp2f(seeded_float(random, -5, 1));
            brightness = (float)seeded_int(random, 0, 1);
            for (int k = 0; k < 2; k++) centre[k] = seeded_float(random, -1, 1);
        }
        float w = made->positions[i][3] = seeded_float(random, 1, 3);
        made->positions[i][2] = 0;
        for (int k = 0; k < 2; k++)
            made->positions[i][k] = w * (centre[k] + seeded_float(random, -size, size));
        for (int k = 0; k < 4; k++) {
            made->colors[i][k] = seeded_float(random, 0, k < 3 ? brightness : 1);
            made->texcoords[i][k] = 0.5f + seeded_float(random, -texcoord_reach, texcoord_reach);
        }
    }
    oc_geometry geometry = geometry_of(OC_TRIANGLES, made->positions, 4, CORNERS);
    geometry.arrays[OC_COLOR] = (oc_array){made->colors[0], 4};
    geometry.arrays[OC_TEXCOORD] = (oc_array){made->texcoords[0], 3, sizeof *made->texcoords};
    return geometry;
}

static void assert_same_pictures(const oc_texture_unit units[2], const oc_geometry *geometry,
                                 oc_blend_state blend) {
    const oc_pipeline_desc state = {
        .shading.shader = "unlit", .depth.compare = OC_ALWAYS, .blend = blend};
    easel *easels[2];
    for (int n = 0; n < 2; n++) {
        easels[n] = open_easel(1);
        assert_ok(oc_set_textures(easels[n]->context, &units[n], 1));
        assert_true(paint(easels[n], &state, (oc_draw_desc){.geometry = geometry}).fragments > 0);
    }
    assert_memory_equal(easels[0]->color[0], easels[1]->color[0], sizeof easels[0]->color[0]);
    for (int n = 0; n < 2; n++) close_easel(easels[n]);
}

static oc_texture *texture_of(oc_texture_desc desc) {
    oc_texture *texture;
    assert_ok(oc_texture_create(&desc, &texture));
    return texture;
}

static void fill_randomly(seeded *random, uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) bytes[i] = (uint8_t)seeded_bits(random);
}

static oc_sampler random_filters(seeded *random) {
    oc_sampler sampler = {.minify = seeded_int(random, 0, OC_FILTER_NEAREST)};
    sampler.magnify = seeded_int(random, 0, OC_FILTER_NEAREST);
    return sampler;
}

static void levels_may_lie_gigabytes_apart(void **state) {
    (void)state;
    enum { SIZE = 16, LEVELS = 5, LEVEL_BYTES = 4 * SIZE * SIZE };
    const size_t gap = (size_t)5 << 29;
    char *space = mmap(NULL, LEVELS * gap, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    assert_true(space != MAP_FAILED);
    seeded random = {1};
    static uint8_t together[LEVELS][LEVEL_BYTES];
    oc_image images[2][LEVELS];
    for (int level = 0; level < LEVELS; level++) {
        char *apart = space + (size_t)level * 2 % LEVELS * gap;
        assert_int_equal(mprotect(apart, LEVEL_BYTES, PROT_READ | PROT_WRITE), 0);
        fill_randomly(&random, together[level], LEVEL_BYTES);
        memcpy(apart, together[level], LEVEL_BYTES);
        images[0][level] = (oc_image){together[level], SIZE >> level, SIZE >> level, OC_RGBA8};
        images[1][level] = (oc_image){apart, SIZE >> level, SIZE >> level, OC_RGBA8};
    }
    oc_texture *near = texture_of((oc_texture_desc){.images = images[0], .levels = LEVELS});
    oc_texture *far = texture_of((oc_texture_desc){.images = images[1], .levels = LEVELS});
    for (int round = 0; round < ROUNDS; round++) {
        scatter triangles;
        oc_geometry geometry = scatter_triangles(&random, 4, &triangles);
        oc_sampler sampler = random_filters(&random);
        assert_same_pictures((oc_texture_unit[]){{.texture = near, .sampler = sampler},
                                                 {.texture = far, .sampler = sampler}},
                             &geometry, (oc_blend_state){0});
    }
    oc_texture_destroy(near);
    oc_texture_destroy(far);
    munmap(space, LEVELS * gap);
}

/* With its operands swapped, a product goes through the general combiner and reads every texel. */
static void black_adds_nothing_but_its_alpha(void **state) {
    (void)state;
    enum { SIZE = 32 };
    static uint8_t texels[SIZE * SIZE * 4];
    const oc_combiner swapped = {OC_COMBINE_MODULATE, {{OC_SOURCE_PREVIOUS}, {OC_SOURCE_TEXTURE}}};
    const oc_combiner kept = {OC_COMBINE_REPLACE, {{OC_SOURCE_PREVIOUS}}};
    seeded random = {2};
    fill_randomly(&random, texels, sizeof texels);
    oc_texture *texture = texture_of((oc_texture_desc){
        .images = &(oc_image){texels, SIZE, SIZE, OC_RGBA8}, .make_mipmaps = true});
    for (int round = 0; round < ROUNDS; round++) {
        scatter triangles;
        oc_geometry geometry = scatter_triangles(&random, 1, &triangles);
        oc_texture_unit units[2] = {{.texture = texture}, {.texture = texture, .color = swapped}};
        if (round % 2) units[0].alpha = units[1].alpha = kept;
        assert_same_pictures(units, &geometry, (oc_blend_state){.destination = OC_FACTOR_ONE});
    }
    oc_texture_destroy(texture);
}

/* A rectangle that ends at the sides of tiles, where a filter reaches into those that are clear. */
static void draw_shadow_map(seeded *random, const oc_image *map, uint64_t *notes) {
    enum { TILE = 64 };
    oc_rect drawn = {.x = TILE * seeded_int(random, 0, map->width / TILE)};
    drawn.y = TILE * seeded_int(random, 0, map->height / TILE);
    drawn.width = TILE * seeded_int(random, 0, 2);
    drawn.height = TILE * seeded_int(random, 1, 2);
    const float corners[] = {-1, -1, -1, 3, -1, 0, -1, 3, 0};
    oc_geometry cover = geometry_of(OC_TRIANGLES, corners, 3, 3);
    oc_context *context;
    assert_ok(oc_context_create(NULL, &context));
    assert_ok(oc_set_target(context, &(oc_target){.depth = *map, .notes = {NULL, notes}}));
    assert_ok(oc_clear(context, &(oc_clear_desc){.depth = &(float){0.75f}}));
    assert_ok(oc_set_view(context, &(oc_view){.scissor = &drawn}));
    assert_ok(oc_draw(context, &(oc_draw_desc){.geometry = &cover}));
    assert_ok(oc_finish(context));
    oc_context_destroy(context);
}

static void notes_change_no_shadow(void **state) {
    (void)state;
    enum { WIDTH = 300, HEIGHT = 200 };
    static float depths[HEIGHT][WIDTH];
    const oc_image map = {depths, WIDTH, HEIGHT, OC_DEPTH32};
    uint64_t *notes = calloc(oc_note_count(WIDTH, HEIGHT), sizeof *notes);
    assert_non_null(notes);
    oc_texture *noted = texture_of((oc_texture_desc){.images = &map, .notes = notes});
    oc_texture *plain = texture_of((oc_texture_desc){.images = &map});
    seeded random = {3};
    for (int round = 0; round < 4 * ROUNDS; round++) {
        draw_shadow_map(&random, &map, notes);
        scatter triangles;
        oc_geometry geometry = scatter_triangles(&random, 0.8f, &triangles);
        oc_sampler sampler = random_filters(&random);
        sampler.compare = seeded_int(&random, 0, OC_ALWAYS);
        sampler.depth_color = seeded_int(&random, 0, OC_DEPTH_AS_ALPHA);
        sampler.wrap[0] = sampler.wrap[1] =
            round % 4 ? OC_WRAP_EDGE : seeded_int(&random, 0, OC_WRAP_CLAMP);
        assert_same_pictures((oc_texture_unit[]){{.texture = noted, .sampler = sampler},
                                                 {.texture = plain, .sampler = sampler}},
                             &geometry, (oc_blend_state){0});
    }
    oc_texture_destroy(noted);
    oc_texture_destroy(plain);
    free(notes);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(levels_may_lie_gigabytes_apart),
        cmocka_unit_test(black_adds_nothing_but_its_alpha),
        cmocka_unit_test(notes_change_no_shadow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
