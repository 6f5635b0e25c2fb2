/* The viewer's window. The pipeline draws straight into its pixels. */
#ifndef APP_VIEWER_WINDOW_H
#define APP_VIEWER_WINDOW_H

#include "app/viewer/viewer.h"

enum { TITLE_SIZE = 512, CURSOR_COUNT = 4 };

typedef struct window {
    viewer *content;
    SDL_Window *handle;
    SDL_Surface *surface;  /* the window's own; NULL when it must be asked for again */
    SDL_Surface *stand_in; /* drawn on instead, if the pipeline cannot draw in that one's format */
    SDL_Cursor *cursors[CURSOR_COUNT]; /* by pointer_dividers */
    char title[TITLE_SIZE];
    double units_per_point;
    bool fullscreen, exposed;
} window;

/* False, having reported why, if there can be no window. Close it in either case. */
bool window_open(window *self, viewer *content);
void window_close(window *self);

/* Takes all the events that have come, draws what they changed, and shows it. */
void window_update(window *self);
/* Sleeps until there is something to do. */
void window_wait(const window *self);

#endif
