#include "scene/support/list.h"

#include <stdint.h>
#include <stdlib.h>

void *list_grow(void *items, size_t *capacity, size_t needed, size_t item_size) {
    enum { SMALLEST = 16 };
    size_t wanted = *capacity ? 2 * *capacity : SMALLEST;
    if (wanted < needed) wanted = needed;
    if (wanted > SIZE_MAX / 2 / item_size) return items;

    void *grown = realloc(items, wanted * item_size);
    if (!grown) return items;
    *capacity = wanted;
    return grown;
}
