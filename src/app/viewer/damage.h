/* Which parts of the screen a frame changed. Showing pixels costs as much as drawing simple ones,
 * and much of a viewport is often background both before and after. The pipeline's notes say where.
 */
#ifndef APP_VIEWER_DAMAGE_H
#define APP_VIEWER_DAMAGE_H

#include <outcode/context.h>

enum { MAX_DAMAGED_AREAS = 256 };

/* Zeroed, it is ready for damage_begin. */
typedef struct damage {
    int width, height;
    uint64_t *notes, *notes_before; /* NULL without memory, and then all counts as changed */
    int count;
    oc_rect areas[MAX_DAMAGED_AREAS];
} damage;

/* Call it before each frame. Unless `kept`, the pixels are not as the last frame left them. */
void damage_begin(damage *self, int width, int height, bool kept);
/* Adds what has changed within a rectangle that was drawn again. */
void damage_add(damage *self, oc_rect drawn);
void damage_add_all(damage *self);
void damage_free(damage *self);

#endif
