#include "app/viewer/damage.h"

#include <stdlib.h>
#include <string.h>

void damage_begin(damage *self, int width, int height, bool kept) {
    size_t count = oc_note_count(width, height);
    if (width != self->width || height != self->height) {
        free(self->notes);
        self->notes = calloc(2 * count, sizeof *self->notes);
        self->width = width;
        self->height = height;
    }
    self->count = 0;
    if (!self->notes) return;
    if (!kept) memset(self->notes, 0, count * sizeof *self->notes);
    self->notes_before = memcpy(self->notes + count, self->notes, count * sizeof *self->notes);
}

static bool has_changed(const damage *self, int x, int y) {
    int side = oc_note_side();
    size_t index = y / side * oc_note_count(self->width, 1) + x / side;
    return !self->notes || !self->notes[index] || self->notes[index] != self->notes_before[index];
}

/* Where the next note's square starts, but no further than `end`. */
static int next_square(int from, int end) {
    int side = oc_note_side(), next = (from / side + 1) * side;
    return next < end ? next : end;
}

void damage_add(damage *self, oc_rect drawn) {
    int right = drawn.x + drawn.width, top = drawn.y + drawn.height;
    for (int y = drawn.y; y < top; y = next_square(y, top)) {
        for (int x = drawn.x; x < right; x = next_square(x, right)) {
            int left = x;
            while (x < right && has_changed(self, x, y)) x = next_square(x, right);
            if (x == left) continue;
            if (self->count == MAX_DAMAGED_AREAS) {
                damage_add_all(self);
                return;
            }
            self->areas[self->count++] = (oc_rect){left, y, x - left, next_square(y, top) - y};
        }
    }
}

void damage_add_all(damage *self) {
    self->areas[0] = (oc_rect){0, 0, self->width, self->height};
    self->count = 1;
}

void damage_free(damage *self) {
    free(self->notes);
    *self = (damage){0};
}
