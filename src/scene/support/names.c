#include "scene/support/names.h"

#include <stdlib.h>
#include <string.h>

/* FNV-1a */
static size_t hash(const char *name) {
    uint64_t bits = 0xcbf29ce484222325U;
    for (; *name; name++) bits = (bits ^ (unsigned char)*name) * 0x100000001b3U;
    return (size_t)(bits ^ bits >> 32);
}

/* The slot that holds the name, or the empty one where it belongs. */
static uint32_t *slot_of(const name_table *table, const char *name) {
    for (size_t i = hash(name);; i++) {
        uint32_t *slot = &table->slots[i & (table->slot_count - 1)];
        if (*slot == 0 || strcmp(table->names.items[*slot - 1], name) == 0) return slot;
    }
}

static bool double_slots(name_table *table) {
    enum { FEWEST_SLOTS = 32 };
    size_t count = table->slot_count ? 2 * table->slot_count : FEWEST_SLOTS;
    uint32_t *slots = calloc(count, sizeof *slots);
    if (!slots) return false;
    free(table->slots);
    table->slots = slots;
    table->slot_count = count;
    for (uint32_t i = 0; i < table->names.count; i++)
        *slot_of(table, table->names.items[i]) = i + 1;
    return true;
}

uint32_t names_find(const name_table *table, const char *name) {
    uint32_t found = table->slot_count ? *slot_of(table, name) : 0;
    return found ? found - 1 : NAME_ABSENT;
}

uint32_t names_add(name_table *table, const char *name) {
    if (2 * table->names.count >= table->slot_count && !double_slots(table)) return NAME_ABSENT;
    uint32_t *slot = slot_of(table, name);
    if (*slot == 0) {
        if (!LIST_PUSH(table->names, name)) return NAME_ABSENT;
        *slot = (uint32_t)table->names.count;
    }
    return *slot - 1;
}

void names_free(name_table *table) {
    free(table->names.items);
    free(table->slots);
    *table = (name_table){0};
}
