#include "gl/numbers.h"

/* Tables 3.5 and 3.8. */
static const gl_type types[] = {
    {GL_FLOAT, 4, FLOAT_NUMBER},
    {GL_UNSIGNED_BYTE, 1, UNSIGNED_NUMBER},
    {GL_UNSIGNED_INT, 4, UNSIGNED_NUMBER},
    {GL_UNSIGNED_SHORT, 2, UNSIGNED_NUMBER},
    {GL_BYTE, 1, SIGNED_NUMBER},
    {GL_SHORT, 2, SIGNED_NUMBER},
    {GL_INT, 4, SIGNED_NUMBER},
    {GL_DOUBLE, 8, FLOAT_NUMBER},
    {GL_BITMAP, 0, UNSIGNED_NUMBER},
    {GL_UNSIGNED_BYTE_3_3_2, 1, UNSIGNED_NUMBER, 3, {3, 3, 2}},
    {GL_UNSIGNED_BYTE_2_3_3_REV, 1, UNSIGNED_NUMBER, 3, {3, 3, 2}, true},
    {GL_UNSIGNED_SHORT_5_6_5, 2, UNSIGNED_NUMBER, 3, {5, 6, 5}},
    {GL_UNSIGNED_SHORT_5_6_5_REV, 2, UNSIGNED_NUMBER, 3, {5, 6, 5}, true},
    {GL_UNSIGNED_SHORT_4_4_4_4, 2, UNSIGNED_NUMBER, 4, {4, 4, 4, 4}},
    {GL_UNSIGNED_SHORT_4_4_4_4_REV, 2, UNSIGNED_NUMBER, 4, {4, 4, 4, 4}, true},
    {GL_UNSIGNED_SHORT_5_5_5_1, 2, UNSIGNED_NUMBER, 4, {5, 5, 5, 1}},
    {GL_UNSIGNED_SHORT_1_5_5_5_REV, 2, UNSIGNED_NUMBER, 4, {5, 5, 5, 1}, true},
    {GL_UNSIGNED_INT_8_8_8_8, 4, UNSIGNED_NUMBER, 4, {8, 8, 8, 8}},
    {GL_UNSIGNED_INT_8_8_8_8_REV, 4, UNSIGNED_NUMBER, 4, {8, 8, 8, 8}, true},
    {GL_UNSIGNED_INT_10_10_10_2, 4, UNSIGNED_NUMBER, 4, {10, 10, 10, 2}},
    {GL_UNSIGNED_INT_2_10_10_10_REV, 4, UNSIGNED_NUMBER, 4, {10, 10, 10, 2}, true},
    {GL_UNSIGNED_INT_24_8, 4, UNSIGNED_NUMBER, 2, {24, 8}},
    {GL_FLOAT_32_UNSIGNED_INT_24_8_REV, 8, FLOAT_NUMBER, 2, {32, 8}, true},
};

const gl_type *gl_find_type(GLenum name) {
    for (int i = 0; i < LENGTH(types); i++)
        if (types[i].name == name) return &types[i];
    return NULL;
}
