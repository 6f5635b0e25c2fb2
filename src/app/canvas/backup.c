#include "app/canvas/backup.h"

#include <stdlib.h>

bool backup_add(canvas_backup *self, const canvas *part) {
    pixel_area area = visible_area(part, -INFINITY, -INFINITY, INFINITY, INFINITY);
    size_t width = area.right - area.left, size = width * (area.bottom - area.top);
    if (size == 0 || !LIST_RESERVE(self->pixels, size) || !LIST_PUSH(self->areas, area))
        return false;
    for (int y = area.top; y < area.bottom; y++) {
        memcpy(self->pixels.items + self->pixels.count, canvas_row(part, y) + area.left,
               width * sizeof(uint32_t));
        self->pixels.count += width;
    }
    return true;
}

/* The last first, since areas may overlap. */
void backup_restore(canvas_backup *self, const canvas *page) {
    while (self->areas.count) {
        pixel_area area = self->areas.items[--self->areas.count];
        size_t width = area.right - area.left;
        for (int y = area.bottom - 1; y >= area.top; y--) {
            self->pixels.count -= width;
            memcpy(canvas_row(page, y) + area.left, self->pixels.items + self->pixels.count,
                   width * sizeof(uint32_t));
        }
    }
}

void backup_discard(canvas_backup *self) {
    self->areas.count = self->pixels.count = 0;
}

void backup_free(canvas_backup *self) {
    free(self->areas.items);
    free(self->pixels.items);
}
