/* A viewer with no window, driven by made-up events and a made-up clock. */
#ifndef TESTS_VIEWER_SESSION_H
#define TESTS_VIEWER_SESSION_H

#include "app/viewer/keys.h"
#include "unit/app/sketch.h"

enum { SESSION_WIDTH = 640, SESSION_HEIGHT = 480 };

typedef struct session {
    command_line command;
    viewer content;
    oc_image image;
    uint32_t shown[SESSION_HEIGHT][SESSION_WIDTH]; /* what was listed as changed */
} session;

/* Returns once its files have loaded. */
session *session_open(const char *arguments);
void session_close(session *self);

/* Lets time pass and loads finish, then draws. */
void wait_seconds(session *self, double seconds);

/* A key as the table of keys names it, perhaps after Ctrl+ or Shift+. */
SDL_Event key_event(const char *name, bool down);
enum { KEY_NAME_SIZE = 32 };
/* False past a row's last key. */
bool name_key(const binding *row, int which, char name[KEY_NAME_SIZE]);

void hold_key(session *self, const char *name, bool down);
/* Presses and releases some keys, with spaces between their names. */
void type_keys(session *self, const char *names);

/* Positions are from the top left. */
void move_pointer(session *self, int x, int y);
void drag_pointer(session *self, int button, int x, int y, int to_x, int to_y);
void click_at(session *self, int x, int y);
void roll_wheel(session *self, int x, int y, int notches);
/* With spaces between their names. */
void drop_files(session *self, const char *names);

/* A setting of the scene, or of the active viewport or its camera or lab, as people read it. It
 * lasts until the next call. */
const char *setting_text(session *self, const char *name);

#endif
