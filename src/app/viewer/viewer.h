/* The viewer: a scene, and what keys, the pointer and time do to it. It takes SDL's events but
 * knows of no window; window.h gives it one. */
#ifndef APP_VIEWER_VIEWER_H
#define APP_VIEWER_VIEWER_H

#include "app/canvas/backup.h"
#include "app/frame/frame.h"
#include "app/labs/lab.h"
#include "app/options/scene_options.h"
#include "app/viewer/damage.h"
#include "app/viewer/loader.h"

#include <SDL_events.h>

typedef enum drag_kind {
    DRAG_NONE,
    DRAG_ORBIT,
    DRAG_PAN,
    DRAG_ZOOM,
    DRAG_SECTION,
    DRAG_DIVIDERS,
    DRAG_LAB
} drag_kind;

/* Positions are in pixels from the bottom left. */
typedef struct pointer_state {
    double x, y;
    drag_kind drag;
    int button, viewport;
    bool moved; /* too far since the press to count as a click */
    unsigned dividers;
    lab_grip grip;
} pointer_state;

/* What moves by itself. A camera swings while its `sway` is not zero. */
typedef struct animation {
    double swing_phase[SCENE_VIEWPORTS];
    bool asked_for;             /* a swing that a key started outlasts other keys */
    int morph[SCENE_VIEWPORTS]; /* the way each NDC view is going: -1, 0 or 1 */
    unsigned walking;           /* a bit for each walking key that is held */
} animation;

/* The files on show. */
typedef struct document {
    loader *shown;   /* it has their paths, and their settings as they were read */
    loader *loading; /* or NULL */
    double load_began;
    bool reloading;
    /* A change is taken up once the files have stayed the same from one look to the next. */
    uint64_t tried_stamp, seen_stamp;
    double next_look;
    path_list dropped;
    path_list refused; /* the file that failed to open, if that is the last that was tried */
    int last_scene, last_screenshot; /* the numbers in the names of the last files saved */
} document;

enum { NO_PROGRESS = -1 };

typedef struct panels {
    bool help, parts;
    long first_part; /* the row that the list of parts is scrolled to */
    char notice[FILE_ERROR_SIZE];
    bool notice_is_error;
    double notice_ends;
    int percent; /* of the load under way, or NO_PROGRESS */
    bool changed;
    canvas_backup covered; /* what they hide, which is put back before the next frame */
} panels;

/* The pixels that the viewer draws on. */
typedef struct screen {
    int width, height;
    double pixels_per_unit; /* of the positions in events */
    double scale;           /* pixels to a point of the overlay */
} screen;

typedef struct viewer {
    const scene_options *given;
    scene world;
    scene home; /* the settings that Enter goes back to; its pointers are not used */
    frame picture;
    damage changed; /* by the last call of viewer_draw */
    screen display;
    double now;          /* in seconds */
    double frame_cost;   /* the seconds that a multisampled frame takes, as lately measured */
    bool drew_viewports; /* in the last call of viewer_draw */
    double refine_at;    /* when viewports that were drawn in a hurry are drawn again */

    document files;
    pointer_state pointer;
    animation motion;
    panels panel;
    unsigned modifiers;  /* KMOD_ bits, as of the event in hand */
    unsigned held_still; /* the viewports whose cameras were pinned only because another moved */

    bool fullscreen;
    bool done;
    int exit_status;
} viewer;

/* Starts to load the files that the options name, or else the demo. It borrows the options. After a
 * failure, which it reports, `done` is set. Destroy it in either case. */
void viewer_create(viewer *self, const scene_options *given);
void viewer_destroy(viewer *self);

/* Call it whenever the pixels are new. */
void viewer_set_screen(viewer *self, screen display);
/* Brings animations, loads and notices up to this time. */
void viewer_advance(viewer *self, double now);
void viewer_handle(viewer *self, const SDL_Event *event);
/* Seconds until it next has something to do, if no event comes. */
double viewer_idle_time(const viewer *self);

/* Draws what has changed, and lists it in `changed`. `image` is the screen as the last call left
 * it. */
void viewer_draw(viewer *self, const oc_image *image);

/* Tells it how long that took. While frames are slow, a change is first drawn without
 * multisampling. */
void viewer_note_time(viewer *self, double seconds);

/* Names the files. */
void viewer_title(const viewer *self, char *title, size_t size);

#endif
