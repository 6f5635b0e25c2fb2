/* What the fuzz targets of the file readers share. */
#ifndef TESTS_FUZZ_FILES_H
#define TESTS_FUZZ_FILES_H

#include "fuzz.h"
#include "scene/io/text.h"
#include "scene/model/model.h"
#include "support/scratch.h"
#include <math.h>

/* Writes `indent` bytes of comment and then the input, in which ".." and "%2" are broken up, in any
 * encoding, so that no path leads out of the scratch folder. */
static inline const char *write_input(const char *name, size_t indent, const uint8_t *data,
                                      size_t size) {
    uint8_t *bytes = malloc(indent + size + 1), previous = 0;
    FUZZ_CHECK(bytes);
    memset(bytes, '#', indent);
    if (indent > 0) bytes[indent - 1] = '\n';
    for (size_t i = 0; i < size; i++) {
        bool climbs = (previous == '.' && data[i] == '.') || (previous == '%' && data[i] == '2');
        bytes[indent + i] = climbs ? '_' : data[i];
        if (data[i]) previous = data[i];
    }
    const char *path = scratch_write(name, bytes, indent + size);
    free(bytes);
    return path;
}

static inline void check_printable(const char *text) {
    char shown[2 * FILE_ERROR_SIZE];
    FUZZ_CHECK(strcmp(text_printable(shown, sizeof shown, text), text) == 0);
}

static inline void check_finite(const float *numbers, size_t count) {
    for (size_t i = 0; i < count; i++) FUZZ_CHECK(isfinite(numbers[i]));
}

static inline void check_batch(const model *loaded, const model_batch *batch) {
    const oc_geometry *geometry = &batch->geometry;
    FUZZ_CHECK(batch->part < loaded->part_count && batch->material < loaded->material_count);
    FUZZ_CHECK(geometry->topology != OC_TRIANGLES || geometry->arrays[OC_NORMAL].data);
    for (size_t i = 0; i < geometry->index_count; i++)
        FUZZ_CHECK(geometry->indices[i] < geometry->vertex_count);
    for (int i = 0; i < OC_ATTRIBUTE_COUNT; i++)
        check_finite(geometry->arrays[i].data, geometry->vertex_count * geometry->arrays[i].size);
}

static inline void check_material(const model_material *material) {
    if (material->name) check_printable(material->name);
    check_finite(material->terms.diffuse, 4);
    check_finite(material->terms.specular, 3);
    check_finite(material->terms.emission, 3);
    FUZZ_CHECK(material->terms.shininess >= 0 && material->terms.shininess <= 128);
}

/* Whatever the file holds, the result is safe to draw and to show. */
static inline model *load_checked(const char *path) {
    setenv("OUTCODE_THREADS", "1", false); /* under ASan, starting one takes longer than a load */
    file_error error;
    model *loaded = model_load(path, NULL, &error);
    if (!loaded) {
        check_printable(error.text);
        FUZZ_CHECK(!strstr(error.text, ".obj: out of memory"));
        return NULL;
    }
    FUZZ_CHECK(loaded->batch_count > 0 && isfinite(loaded->area));
    for (int axis = 0; axis < 3; axis++) FUZZ_CHECK(loaded->low[axis] <= loaded->high[axis]);
    for (size_t i = 0; i < loaded->batch_count; i++) check_batch(loaded, &loaded->batches[i]);
    for (size_t i = 0; i < loaded->material_count; i++) check_material(&loaded->materials[i]);
    for (size_t i = 0; i < loaded->part_count; i++) check_printable(loaded->parts[i].name);
    for (size_t i = 0; i < loaded->warning_count; i++) check_printable(loaded->warnings[i]);
    return loaded;
}

/* A TGA file of one pixel, maps/t.tga. */
static inline void write_texture(void) {
    static const uint8_t tga[] = {0, 0, 2, [12] = 1, 0, 1, 0, 32, 8, 10, 20, 30, 40};
    scratch_write("maps/t.tga", tga, sizeof tga);
}

#endif
