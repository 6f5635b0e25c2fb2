/* Reading textures, and writing pictures. */
#include "checks.h"
#include "scene/image/picture.h"
#include "support/seeded.h"
#include <SDL_image.h>

enum { SIDE = 32 };

/* From the top left, row by row. */
static const texel quarters[] = {
    {255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255}, {255, 255, 255, 255}};

static void assert_unreadable(const void *bytes, size_t size, const char *cause) {
    texture_image image = {.path = scratch_write("image", bytes, size)};
    file_error error;
    assert_false(texture_image_load(&image, &error));
    assert_contains(error.text, cause);
    texture_image_free(&image);
}

/* Each under the extension of another format. */
static const char *const misnamed[] = {"png.jpg", "jpeg.tga", "bmp.png"};

static void save_misnamed_quarters(void) {
    SDL_Surface *surface = SDL_CreateRGBSurfaceWithFormat(0, SIDE, SIDE, 24, SDL_PIXELFORMAT_RGB24);
    for (int i = 0; i < 4; i++)
        SDL_FillRect(
            surface, &(SDL_Rect){i % 2 * SIDE / 2, i / 2 * SIDE / 2, SIDE / 2, SIDE / 2},
            SDL_MapRGB(surface->format, quarters[i].red, quarters[i].green, quarters[i].blue));
    assert_int_equal(IMG_SavePNG(surface, misnamed[0]), 0);
    assert_int_equal(IMG_SaveJPG(surface, misnamed[1], 98), 0);
    assert_int_equal(SDL_SaveBMP(surface, misnamed[2]), 0);
    SDL_FreeSurface(surface);
}

static void formats_are_known_by_their_content(void **state) {
    (void)state;
    save_misnamed_quarters();
    for (size_t i = 0; i < COUNT(misnamed); i++) assert_quarters(misnamed[i], quarters, 6);
}

/* Of 2x2 pixels. */
#define TGA_HEADER(type, bits, flags) 0, 0, type, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 2, 0, bits, flags
enum { TOP_DOWN = 0x20 };

static void tga_files_come_in_many_layouts(void **state) {
    (void)state;
    static const uint8_t bottom_up[] = {
        TGA_HEADER(2, 24, 0), 255, 0, 0, 255, 255, 255, 0, 0, 255, 0, 255, 0};
    static const uint8_t coded[] = {
        TGA_HEADER(10, 24, TOP_DOWN), 2, 0, 0, 255, 0, 255, 0, 255, 0, 0, 0x80, 255, 255, 255};
    static const uint8_t unused_alpha[] = {
        TGA_HEADER(2, 32, TOP_DOWN), 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 0, 255, 255, 255, 0};
    assert_quarters(scratch_write("a", bottom_up, sizeof bottom_up), quarters, 0);
    assert_quarters(scratch_write("b", coded, sizeof coded), quarters, 0);
    assert_quarters(scratch_write("c", unused_alpha, sizeof unused_alpha), quarters, 0);
    assert_unreadable(bottom_up, sizeof bottom_up - 1, "ends before its last pixel");
}

/* The files in data/ hold these same quarters, saved by Pillow. */
static void grey_with_alpha_and_cmyk_keep_their_colors(void **state) {
    (void)state;
    static const texel greys[] = {
        {10, 10, 10, 0}, {90, 90, 90, 255}, {170, 170, 170, 255}, {250, 250, 250, 255}};
    static const uint8_t tga[] = {
        TGA_HEADER(3, 16, TOP_DOWN | 8), 10, 0, 90, 255, 170, 255, 250, 255};
    assert_quarters(scratch_write("grey", tga, sizeof tga), greys, 0);
    assert_quarters(source_path("tests/unit/files/data/grey-keyed.png"), greys, 0);
    assert_quarters(source_path("tests/unit/files/data/cmyk.jpg"), quarters, 6);
}

static model_opacity opacity_of(uint8_t first, uint8_t second) {
    texel texels[] = {{9, 9, 9, first}, {9, 9, 9, second}};
    file_error error;
    assert_true(picture_write_png("t.png", &(oc_image){texels, 2, 1}, PICTURE_STRAIGHT, &error));
    texture_image image = load_texture("t.png");
    texture_image_free(&image);
    return image.opacity;
}

static void only_real_translucency_needs_blending(void **state) {
    (void)state;
    assert_int_equal(opacity_of(255, 254), MODEL_OPAQUE);
    assert_int_equal(opacity_of(255, 0), MODEL_CUT_OUT);
    assert_int_equal(opacity_of(255, 200), MODEL_BLENDED);
}

/* These have no pixels, so only a check of the header can name their size. */
static void size_is_checked_before_decoding(void **state) {
    (void)state;
    static const char png[] = "\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x40\x01\0\0\0\x02\x08\x02";
    static const char jpeg[] = "\xff\xd8\xff\xe1\0\x04..\xff\xc2\0\x11\x08\0\x02\xff\xfe\x03";
    static const char bmp[] = "BM\0\0\0\0\0\0\0\0\0\0\0\0\x28\0\0\0\x02\0\0\0\0\0\xff\xff";
    static const char tga[] = "\0\0\x02\0\0\0\0\0\0\0\0\0\xff\xff\xff\xff\x18";
    assert_unreadable(png, sizeof png, "16385x2 pixels, and the limit is 16384");
    assert_unreadable(jpeg, sizeof jpeg, "65534x2 pixels");
    assert_unreadable(bmp, sizeof bmp, "2x65536 pixels");
    assert_unreadable(tga, sizeof tga, "65535x65535 pixels");
}

static void a_cut_file_or_another_format_is_named(void **state) {
    (void)state;
    save_misnamed_quarters();
    for (size_t i = 0; i < COUNT(misnamed); i++) {
        size_t size = 0;
        char *bytes = read_bytes(misnamed[i], &size);
        assert_unreadable(bytes, size / 2, "image: cannot be decoded");
        free(bytes);
    }
    assert_unreadable("GIF89a", 6, "is not a PNG, JPEG, TGA or BMP image");
    assert_unreadable("", 0, "is not a PNG, JPEG, TGA or BMP image");
}

static void assert_survives_saving(seeded *random, int width, int height, picture_alpha alpha) {
    int pitch = width + seeded_int(random, 0, 3);
    oc_format format = seeded_one_in(random, 2) ? OC_RGBA8 : OC_BGRA8;
    texel *texels = calloc((size_t)pitch * height, sizeof *texels);
    bool is_noise = true; /* stretches that compress take turns with ones that do not */
    uint64_t bits = 0;
    for (int i = 0; i < pitch * height; i++) {
        is_noise ^= seeded_one_in(random, 100000);
        if (is_noise || seeded_one_in(random, 50)) bits = seeded_bits(random);
        texels[i] = (texel){bits, bits >> 8, bits >> 16, i == 0 ? 128 : bits >> 24};
    }
    oc_image top_down = {texels + (size_t)pitch * (height - 1), width, height, format,
                         -pitch * (ptrdiff_t)sizeof *texels};
    file_error error;
    assert_true(picture_write_png("out.png", &top_down, alpha, &error));

    texture_image image = load_texture("out.png");
    assert_true(image.surface->w == width && image.surface->h == height);
    const texel *got = image.surface->pixels;
    for (int i = 0; i < width * height; i++) {
        texel wanted = texels[i / width * pitch + i % width];
        if (format == OC_BGRA8)
            wanted = (texel){wanted.blue, wanted.green, wanted.red, wanted.alpha};
        if (alpha == PICTURE_OPAQUE) wanted.alpha = UINT8_MAX;
        assert_texel(got[i], wanted, 0);
    }
    texture_image_free(&image);
    free(texels);
}

static void libpng_reads_back_every_pixel(void **state) {
    (void)state;
    static const int sizes[][2] = {{1, 1}, {1, 70}, {70, 1}, {33, 17}, {701, 903}, {16384, 20}};
    seeded random = {1};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        assert_survives_saving(&random, sizes[i][0], sizes[i][1], PICTURE_OPAQUE);
        assert_survives_saving(&random, sizes[i][0], sizes[i][1], PICTURE_STRAIGHT);
    }
}

static void premultiplied_pixels_are_saved_straight(void **state) {
    (void)state;
    texel bottom_up[] = {{0, 0, 0, 0}, {9, 8, 7, 255}, {51, 17, 0, 51}, {200, 1, 0, 1}};
    file_error error;
    assert_true(
        picture_write_png("out.png", &(oc_image){bottom_up, 2, 2}, PICTURE_PREMULTIPLIED, &error));
    assert_quarters("out.png",
                    (texel[]){{255, 85, 0, 51}, {255, 255, 0, 1}, {0, 0, 0, 0}, {9, 8, 7, 255}}, 0);
}

static void a_pfm_file_runs_from_the_bottom_up(void **state) {
    (void)state;
    static const char header[] = "Pf\n1 2\n-1.0\n";
    float depths[] = {1.5F, INFINITY};
    file_error error;
    assert_true(picture_write_pfm("out.pfm", &(oc_image){depths, 1, 2, OC_DEPTH32}, &error));
    size_t size = 0;
    char *bytes = read_bytes("out.pfm", &size);
    assert_int_equal(size, strlen(header) + sizeof depths);
    assert_memory_equal(bytes, header, strlen(header));
    assert_memory_equal(bytes + strlen(header), depths, sizeof depths);
    free(bytes);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(formats_are_known_by_their_content),
        FILE_TEST(tga_files_come_in_many_layouts),
        FILE_TEST(grey_with_alpha_and_cmyk_keep_their_colors),
        FILE_TEST(only_real_translucency_needs_blending),
        FILE_TEST(size_is_checked_before_decoding),
        FILE_TEST(a_cut_file_or_another_format_is_named),
        FILE_TEST(libpng_reads_back_every_pixel),
        FILE_TEST(premultiplied_pixels_are_saved_straight),
        FILE_TEST(a_pfm_file_runs_from_the_bottom_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
