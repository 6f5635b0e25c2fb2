/* Keeps the pixels under what is drawn, so that it can be taken away again. */
#ifndef APP_CANVAS_BACKUP_H
#define APP_CANVAS_BACKUP_H

#include "app/canvas/pixels.h"
#include "scene/support/list.h"

/* Zeroed, it is empty. */
typedef struct canvas_backup {
    LIST(pixel_area) areas;
    LIST(uint32_t) pixels;
} canvas_backup;

/* Adds the pixels that `part` can draw on. False if there are none, or without memory. */
bool backup_add(canvas_backup *self, const canvas *part);
/* Puts them all back, on the same image, and is then empty. */
void backup_restore(canvas_backup *self, const canvas *page);
/* Empties it, for when the image is gone. */
void backup_discard(canvas_backup *self);
void backup_free(canvas_backup *self);

static inline bool backup_is_empty(const canvas_backup *self) {
    return self->areas.count == 0;
}

#endif
