/* The viewer's keys. One table drives them, the help overlay, --help and docs/viewer.md. */
#ifndef APP_VIEWER_KEYS_H
#define APP_VIEWER_KEYS_H

#include "app/viewer/viewer.h"

typedef struct keystroke {
    int which;      /* of the row's keys, from 0 */
    bool backwards; /* Shift is held */
    const char *setting;
} keystroke;

typedef void key_action(viewer *self, keystroke stroke);

/* What the active viewport must show for a key to work. */
typedef enum key_scope { ANYWHERE, IN_SCENE, IN_LAB, IN_PIXEL_LAB } key_scope;

/* A row with no keys is a heading, and one with no action tells of the mouse. The last has no
 * help. */
typedef struct binding {
    const char *keys; /* their names with spaces between, perhaps all after one Ctrl+ or Shift+ */
    const char *help;
    key_action *press;
    key_scope scope;
    bool repeats;
    const char *setting; /* for the action */
    key_action *release;
} binding;

extern const binding bindings[];

void handle_key(viewer *self, const SDL_KeyboardEvent *event);

#endif
