#include "gl/common.h"

oc_rect gl_intersect(oc_rect a, oc_rect b) {
    /* Clients may give any int for a corner or a size, so the far sides need more bits. */
    double right = fmin((double)a.x + a.width, (double)b.x + b.width);
    double top = fmin((double)a.y + a.height, (double)b.y + b.height);
    int x = max_int(a.x, b.x);
    int y = max_int(a.y, b.y);
    if (right <= x || top <= y) return (oc_rect){0};
    return (oc_rect){x, y, (int)(right - x), (int)(top - y)};
}

int gl_choose(const gl_choice *choices, GLenum name) {
    while (choices->value != NO_CHOICE && choices->name != name) choices++;
    return choices->value;
}

void *gl_reserve(gl_scratch *scratch, size_t size) {
    enum { SMALLEST = 256 };
    if (scratch->data && size <= scratch->size) return scratch->data;
    size_t grown = scratch->size ? 2 * scratch->size : SMALLEST;
    if (grown < size) grown = size;
    void *data = realloc(scratch->data, grown);
    if (data) *scratch = (gl_scratch){data, grown};
    return data;
}
