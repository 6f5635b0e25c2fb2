/* What the tests of the file readers share. Each test starts in an empty scratch folder. */
#ifndef TESTS_UNIT_FILES_CHECKS_H
#define TESTS_UNIT_FILES_CHECKS_H

#include "scene/image/decode.h"
#include "scene/model/texture_image.h"
#include "support/scratch.h"
#include "support/unit.h"
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define FILE_TEST(test) cmocka_unit_test_setup(test, scratch_enter)
#define COUNT(array) (sizeof(array) / sizeof *(array))

#define SQUARE_CORNERS "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n"
#define SQUARE_TEXCOORDS "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n"
/* The unit square, in the material "a" of m.mtl. */
#define PAINTED_FACE SQUARE_CORNERS SQUARE_TEXCOORDS "usemtl a\nf 1/1 2/2 3/3 4/4\n"
#define PAINTED_SQUARE "mtllib m.mtl\n" PAINTED_FACE

#define assert_near(got, wanted, tolerance)                                                        \
    do {                                                                                           \
        if (!(fabs((double)(got) - (wanted)) <= (tolerance)))                                      \
            fail_msg("%s is %.17g, not %.17g", #got, (double)(got), (double)(wanted));             \
    } while (0)

#define assert_contains(text, part)                                                                \
    do {                                                                                           \
        if (!strstr(text, part)) fail_msg("\"%s\" lacks \"%s\"", text, part);                      \
    } while (0)

#define assert_xyz(got, x, y, z)                                                                   \
    do {                                                                                           \
        assert_near((got)[0], x, 1e-5);                                                            \
        assert_near((got)[1], y, 1e-5);                                                            \
        assert_near((got)[2], z, 1e-5);                                                            \
    } while (0)

/* These fail the test if the model is refused. It lasts until the next call of any of them. */
model *load_file(const char *path);
model *load_obj(const char *text); /* as m.obj */
model *load_painted_square(const char *mtl_text);

/* The one warning must contain `part`. NULL: there must be none. */
void assert_warning(const model *loaded, const char *part);
void assert_refused(const char *path, const char *part);

/* An attribute of the vertex that the batch's nth index names. */
const float *corner_value(const model_batch *batch, oc_attribute attribute, size_t nth);
/* The same primitives with the same values, however they are batched and indexed. */
void assert_same_geometry(const model *a, const model *b);

/* A PNG file of one texel. */
void write_texel(const char *name, texel color);
/* What a material's texture unit shows at its top left. */
texel first_texel(const model *loaded, const oc_texture_unit *unit);

texture_image load_texture(const char *path);
void assert_texel(texel got, texel wanted, int tolerance);
/* The middle of each quarter of an image file, row by row from the top left. */
void assert_quarters(const char *path, const texel wanted[4], int tolerance);

/* The bytes of a file, followed by a NUL. Free them. */
char *read_bytes(const char *path, size_t *size);
/* A path in the source tree. It lasts until the next call. */
const char *source_path(const char *name);

#endif
