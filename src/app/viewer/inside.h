/* What the viewer's files share. */
#ifndef APP_VIEWER_INSIDE_H
#define APP_VIEWER_INSIDE_H

#include "app/viewer/keys.h"
#include "scene/draw/layout.h"
#include "scene/draw/moves.h"

static inline int active_index(const viewer *self) {
    return self->world.active - 1;
}

static inline scene_viewport *active_viewport(viewer *self) {
    return &self->world.viewports[active_index(self)];
}

/* Keys for the camera and for clipping reach through an outside view to the camera that it shows.
 */
static inline int subject_index(const viewer *self) {
    return shot_subject(&self->world, active_index(self));
}

static inline const stage *viewer_stage(const viewer *self) {
    return frame_stage(&self->picture);
}

/* viewer.c */

key_action close_or_quit, toggle_fullscreen;

/* drawing.c */

/* Gives the scene the screen's size, and whatever else a window needs of it. */
void fit_scene_to_screen(viewer *self);

/* views.c: what each viewport shows, and where. */

key_action show_view, reset_view, next_layout, next_viewport, maximise, link_cameras, watch_next;
/* Lets the cameras that were only held still be fitted again. */
void release_held_cameras(viewer *self);

/* modes.c: settings that keys cycle through. */

key_action cycle_setting, toggle_edges, toggle_plane, toggle_background, choose_up_axis;

/* lab_keys.c */

key_action step_lab, jump_in_lab, next_example;

/* steering.c: moving cameras. Offsets are in pixels, to the right and up. */

void orbit_view(viewer *self, int index, double right, double up);
void pan_view(viewer *self, int index, double right, double up);
void zoom_view(viewer *self, int index, double factor);
/* By `seconds` in the directions of motion.walking. */
void walk_camera(viewer *self, double seconds);
/* Turns a viewport's own camera round its target, without stopping its swing. */
void swing_camera(viewer *self, int index, double degrees);
key_action walk, stop_walking, move_near, move_far, change_fov, toggle_projection, shift_window;

/* section.c: the last of the scene's clip planes. */

void slide_section(viewer *self, double steps);
void turn_section(viewer *self, int index, double right, double up);
key_action toggle_section, move_section, tilt_section;

/* animation.c */

bool is_animated(const viewer *self);
void animate(viewer *self, double seconds);
/* Stops the swings that nobody asked for. */
void take_over(viewer *self);
key_action toggle_swing, toggle_morph;

/* pointer.c */

void handle_pointer(viewer *self, const SDL_Event *event);
/* The dividers that the pointer is dragging or could drag, as for layout_dividers_at. */
unsigned pointer_dividers(const viewer *self);

/* document.c: opening files, and following their changes. */

/* A folder stands for the first file in it. */
void open_files(viewer *self, const char *const *paths, size_t count);
void handle_drop(viewer *self, const SDL_DropEvent *event);
void tend_files(viewer *self);
void close_files(viewer *self);
key_action step_through_folder, reload;

/* saving.c */

key_action save_scene, save_screenshot;

/* notices.c */

void notify(viewer *self, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* It stays until the next key or click, and goes to stderr too. */
void show_error(viewer *self, const char *text);
/* Shows a failure to draw, if it is one. */
void check_status(viewer *self, oc_status status);
void dismiss_notice(viewer *self);
void draw_notice(viewer *self, const canvas *page);

/* panels.c: what the viewer lays over the picture. */

enum { PANEL_MARGIN = 10, PANEL_PADDING = 9 };

void draw_panels(viewer *self, const canvas *page);
/* Paints a panel's background, and returns a canvas that draws only on it. */
canvas begin_panel(viewer *self, const canvas *page, canvas_box box);

/* help.c */

void draw_help(viewer *self, const canvas *page);
key_action toggle_help;

/* parts.c: the list of parts, and hiding them. */

void draw_parts(viewer *self, const canvas *page);
/* These return whether the point is on the list. */
bool click_parts(viewer *self, canvas_point point);
bool scroll_parts(viewer *self, canvas_point point, int rows);
key_action toggle_parts, hide_selected, show_all_parts;

#endif
