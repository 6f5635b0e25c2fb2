/* Arrays that grow. */
#ifndef SCENE_SUPPORT_LIST_H
#define SCENE_SUPPORT_LIST_H

#include <stdbool.h>
#include <stddef.h>

/* Zeroed, it is empty. Free `items` when done. */
#define LIST(type)                                                                                 \
    struct {                                                                                       \
        type *items; /* NOLINT(bugprone-macro-parentheses): a type cannot stand in brackets */     \
        size_t count, capacity;                                                                    \
    }

/* Makes room for `more` items after those it has. False if memory runs out. */
#define LIST_RESERVE(list, more)                                                                   \
    ((list).capacity - (list).count >= (more) ||                                                   \
     ((list).items =                                                                               \
          list_grow((list).items, &(list).capacity, (list).count + (more), sizeof *(list).items),  \
      (list).capacity - (list).count >= (more)))

/* Adds an item at the end. False if memory runs out. */
#define LIST_PUSH(list, item)                                                                      \
    (LIST_RESERVE(list, 1) && ((list).items[(list).count++] = (item), true))

/* Returns the items' new place, or else leaves them and `capacity` as they were. */
void *list_grow(void *items, size_t *capacity, size_t needed, size_t item_size);

#endif
