#include "fixture.h"

#include <stdlib.h>

int open_window(void **state) {
    static _Alignas(uint32_t) picture window;
    OSMesaContext context = *state = OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 16, NULL);
    if (!context || !OSMesaMakeCurrent(context, &window, GL_UNSIGNED_BYTE, SIDE, SIDE)) return -1;
    use_pixel_coordinates();
    clear_all();
    return 0;
}

int close_window(void **state) {
    GLenum error = glGetError();
    OSMesaDestroyContext(*state);
    return (int)error;
}

void use_pixel_coordinates(void) {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, SIDE, 0, SIDE, 1, -1);
    glMatrixMode(GL_MODELVIEW);
}

void clear_all(void) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

picture take_picture(void) {
    picture shown;
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, shown.pixels);
    clear_all();
    return shown;
}

int lit_pixel_count(const picture *shown) {
    int count = 0;
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++) count += shown->pixels[y][x][3] != 0;
    return count;
}

void draw_textured_square(void) {
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        int s = corner == 1 || corner == 2;
        int t = corner / 2;
        glTexCoord2i(s, t);
        glVertex2i(s * SIDE, t * SIDE);
    }
    glEnd();
}

uint32_t color_at(int x, int y) {
    uint32_t color = 0;
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &color);
    return color;
}

float depth_at(int x, int y) {
    float depth = -1;
    glReadPixels(x, y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    return depth;
}

int stencil_at(int x, int y) {
    int stencil = -1;
    glReadPixels(x, y, 1, 1, GL_STENCIL_INDEX, GL_INT, &stencil);
    return stencil;
}

int integer_state(GLenum name) {
    GLint values[16] = {-1};
    glGetIntegerv(name, values);
    return values[0];
}

uint32_t snap_color(uint32_t actual, uint32_t expected) {
    for (int shift = 0; shift < 32; shift += 8)
        if (abs((int)(actual >> shift & 0xFF) - (int)(expected >> shift & 0xFF)) > 1) return actual;
    return expected;
}
