#include "checks.h"

#include "scene/image/picture.h"
#include <limits.h>

static model *latest;

__attribute__((destructor)) static void destroy_latest(void) {
    model_destroy(latest);
}

model *load_file(const char *path) {
    destroy_latest();
    file_error error;
    latest = model_load(path, NULL, &error);
    if (!latest) fail_msg("%s", error.text);
    return latest;
}

model *load_obj(const char *text) {
    scratch_write_text("m.obj", text);
    return load_file("m.obj");
}

model *load_painted_square(const char *mtl_text) {
    scratch_write_text("m.mtl", mtl_text);
    return load_obj(PAINTED_SQUARE);
}

void assert_warning(const model *loaded, const char *part) {
    size_t wanted = part != NULL;
    if (loaded->warning_count > wanted) fail_msg("unexpected: %s", loaded->warnings[wanted]);
    assert_int_equal(loaded->warning_count, wanted);
    if (part) assert_contains(loaded->warnings[0], part);
}

void assert_refused(const char *path, const char *part) {
    file_error error;
    assert_null(model_load(path, NULL, &error));
    assert_contains(error.text, part);
}

const float *corner_value(const model_batch *batch, oc_attribute attribute, size_t nth) {
    const oc_array *array = &batch->geometry.arrays[attribute];
    assert_non_null(array->data);
    assert_true(nth < batch->geometry.index_count);
    return array->data + (size_t)batch->geometry.indices[nth] * array->size;
}

static void assert_same_corner(const model_batch *a, size_t in_a, const model_batch *b,
                               size_t in_b) {
    assert_int_equal(a->geometry.topology, b->geometry.topology);
    assert_int_equal(a->part, b->part);
    assert_int_equal(a->material, b->material);
    for (int attribute = 0; attribute < OC_ATTRIBUTE_COUNT; attribute++) {
        int size = a->geometry.arrays[attribute].size;
        assert_int_equal(size, b->geometry.arrays[attribute].size);
        if (size > 0)
            assert_memory_equal(corner_value(a, attribute, in_a), corner_value(b, attribute, in_b),
                                size * sizeof(float));
    }
}

void assert_same_geometry(const model *a, const model *b) {
    assert_int_equal(a->triangle_count, b->triangle_count);
    assert_int_equal(a->line_count, b->line_count);
    assert_int_equal(a->point_count, b->point_count);
    assert_memory_equal(a->low, b->low, sizeof a->low);
    assert_memory_equal(a->high, b->high, sizeof a->high);

    const model_batch *other = b->batches;
    size_t in_other = 0;
    for (const model_batch *batch = a->batches; batch < a->batches + a->batch_count; batch++) {
        for (size_t i = 0; i < batch->geometry.index_count; i++) {
            if (in_other == other->geometry.index_count) {
                other++;
                in_other = 0;
            }
            assert_same_corner(batch, i, other, in_other++);
        }
    }
}

void write_texel(const char *name, texel color) {
    file_error error;
    assert_true(picture_write_png(scratch_write_text(name, ""), &(oc_image){&color, 1, 1},
                                  PICTURE_STRAIGHT, &error));
}

texel first_texel(const model *loaded, const oc_texture_unit *unit) {
    assert_non_null(unit->texture);
    const texture_image *image = loaded->images;
    while (image->texture != unit->texture) image++;
    return *(const texel *)image->surface->pixels;
}

texture_image load_texture(const char *path) {
    texture_image image = {.path = path};
    file_error error;
    if (!texture_image_load(&image, &error)) fail_msg("%s", error.text);
    return image;
}

void assert_texel(texel got, texel wanted, int tolerance) {
    assert_near(got.red, wanted.red, tolerance);
    assert_near(got.green, wanted.green, tolerance);
    assert_near(got.blue, wanted.blue, tolerance);
    assert_near(got.alpha, wanted.alpha, tolerance);
}

void assert_quarters(const char *path, const texel wanted[4], int tolerance) {
    texture_image image = load_texture(path);
    int width = image.surface->w, height = image.surface->h;
    const texel *texels = image.surface->pixels;
    for (int i = 0; i < 4; i++) {
        int x = width * (1 + i % 2 * 2) / 4, y = height * (1 + i / 2 * 2) / 4;
        assert_texel(texels[y * width + x], wanted[i], tolerance);
    }
    texture_image_free(&image);
}

char *read_bytes(const char *path, size_t *size) {
    input_file file;
    file_error error;
    if (!input_open(&file, path, UINT32_MAX, &error)) fail_msg("%s", error.text);
    char *bytes = calloc(1, file.size + 1);
    assert_true(bytes && input_read(&file, 0, bytes, file.size, &error));
    if (size) *size = file.size;
    input_close(&file);
    return bytes;
}

const char *source_path(const char *name) {
    static char path[PATH_MAX];
    const char *root = getenv("SOURCE_ROOT");
    assert_non_null(root);
    snprintf(path, sizeof path, "%s/%s", root, name);
    return path;
}
