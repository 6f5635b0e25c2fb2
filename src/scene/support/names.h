/* Numbers distinct names in the order that they first come. */
#ifndef SCENE_SUPPORT_NAMES_H
#define SCENE_SUPPORT_NAMES_H

#include "scene/support/list.h"
#include <stdint.h>

#define NAME_ABSENT UINT32_MAX

/* Zeroed, it is empty. It borrows the strings. */
typedef struct name_table {
    LIST(const char *) names;
    uint32_t *slots; /* a name's number plus 1, or 0 */
    size_t slot_count;
} name_table;

/* The name's number, or NAME_ABSENT. */
uint32_t names_find(const name_table *table, const char *name);
/* The name's number, a new one if need be. NAME_ABSENT if memory runs out. */
uint32_t names_add(name_table *table, const char *name);
void names_free(name_table *table);

#endif
