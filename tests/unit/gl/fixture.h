/* A small window whose coordinates are pixels, and checks on what it shows. */
#ifndef TESTS_GL_FIXTURE_H
#define TESTS_GL_FIXTURE_H

#include "gl/osmesa/osmesa.h"
#include "support/unit.h"

#include <stdbool.h>
#include <string.h>

enum { SIDE = 64 };

typedef struct picture {
    uint8_t pixels[SIDE][SIDE][4];
} picture;

/* For cmocka: a current context with depth, stencil and accumulation, cleared to zeros. */
int open_window(void **state);
/* Fails if the test left an error behind. */
int close_window(void **state);
#define window_test(function) cmocka_unit_test_setup_teardown(function, open_window, close_window)

void use_pixel_coordinates(void);
void clear_all(void);
/* Reads the framebuffer, then clears it. */
picture take_picture(void);
int lit_pixel_count(const picture *shown);
/* The whole window, with texture coordinates from 0 to 1. */
void draw_textured_square(void);

/* Colours are written 0xRRGGBBAA. */
uint32_t color_at(int x, int y);
float depth_at(int x, int y);
int stencil_at(int x, int y);
int integer_state(GLenum name);
/* `actual`, or `expected` if no channel differs by more than 1. */
uint32_t snap_color(uint32_t actual, uint32_t expected);

#define assert_color(x, y, expected) assert_int_equal(color_at(x, y), expected)
#define assert_color_near(x, y, expected)                                                          \
    assert_int_equal(snap_color(color_at(x, y), expected), expected)
#define assert_error(call, error)                                                                  \
    do {                                                                                           \
        call;                                                                                      \
        assert_int_equal(glGetError(), error);                                                     \
    } while (0)

#endif
