/* The mouse: drags, clicks and the wheel. Each acts on the viewport where it began. */
#include "app/viewer/inside.h"

static const double click_reach = 3; /* in points */
static const double zoom_per_notch = 1.12, points_per_notch = 20, section_degrees_per_point = 0.4;
enum { MOST_NOTCHES = 20, ROWS_PER_NOTCH = 3 };

static void locate(const viewer *self, int x, int y, double *across, double *up) {
    *across = (x + 0.5) * self->display.pixels_per_unit;
    *up = self->display.height - (y + 0.5) * self->display.pixels_per_unit;
}

static canvas_point pointer_on_canvas(const viewer *self) {
    return frame_point(&self->world, self->pointer.x, self->pointer.y);
}

static canvas_box body_of(const viewer *self, int index) {
    return frame_box(&self->world, layout_pane(&self->world, index).body);
}

static int viewport_under_pointer(const viewer *self) {
    return layout_viewport_at(&self->world, (int)floor(self->pointer.x),
                              (int)floor(self->pointer.y));
}

unsigned pointer_dividers(const viewer *self) {
    const pointer_state *pointer = &self->pointer;
    if (pointer->drag != DRAG_NONE) return pointer->drag == DRAG_DIVIDERS ? pointer->dividers : 0;
    return layout_dividers_at(&self->world, (int)pointer->x, (int)pointer->y);
}

static drag_kind drag_in_scene(const viewer *self, int button) {
    if (button == SDL_BUTTON_RIGHT) return DRAG_ZOOM;
    if (button == SDL_BUTTON_MIDDLE || self->modifiers & KMOD_SHIFT) return DRAG_PAN;
    return self->modifiers & KMOD_CTRL ? DRAG_SECTION : DRAG_ORBIT;
}

static void press(viewer *self, const SDL_MouseButtonEvent *event) {
    pointer_state *pointer = &self->pointer;
    if (pointer->drag != DRAG_NONE || event->button > SDL_BUTTON_RIGHT) return;
    locate(self, event->x, event->y, &pointer->x, &pointer->y);
    take_over(self);
    dismiss_notice(self);
    if (self->panel.help) {
        toggle_help(self, (keystroke){0});
        return;
    }
    int index = viewport_under_pointer(self);
    if (click_parts(self, pointer_on_canvas(self)) || index == SCENE_NONE) return;

    bool left = event->button == SDL_BUTTON_LEFT;
    unsigned dividers = left ? pointer_dividers(self) : 0;
    *pointer = (pointer_state){pointer->x,    pointer->y, DRAG_DIVIDERS,
                               event->button, index,      .dividers = dividers};
    if (dividers) return;

    self->world.active = index + 1;
    const scene_viewport *viewport = active_viewport(self);
    canvas_box body = body_of(self, index);
    if (left && event->clicks == 2 && pointer_on_canvas(self).y < body.y) {
        maximise(self, (keystroke){0});
    } else if (view_is_lab(viewport->view)) {
        pointer->drag = left ? DRAG_LAB : DRAG_NONE;
        pointer->grip = lab_grab(viewport, body, pointer_on_canvas(self));
    } else {
        pointer->drag = drag_in_scene(self, event->button);
    }
}

static void drag(viewer *self, double right, double up) {
    const pointer_state *pointer = &self->pointer;
    int index = pointer->viewport;
    double scale = self->world.scale, degrees = section_degrees_per_point / scale;
    switch (pointer->drag) {
    case DRAG_NONE: break;
    case DRAG_ORBIT: orbit_view(self, index, right, up); break;
    case DRAG_PAN: pan_view(self, index, right, up); break;
    case DRAG_ZOOM:
        zoom_view(self, index, pow(zoom_per_notch, -up / scale / points_per_notch));
        break;
    case DRAG_SECTION: turn_section(self, index, right * degrees, up * degrees); break;
    case DRAG_DIVIDERS:
        release_held_cameras(self);
        layout_move_dividers(&self->world, pointer->dividers, (int)pointer->x, (int)pointer->y);
        break;
    case DRAG_LAB:
        lab_drag(&self->world.viewports[index], body_of(self, index), pointer->grip,
                 pointer_on_canvas(self));
        break;
    }
}

static void follow(viewer *self, const SDL_MouseMotionEvent *event) {
    pointer_state *pointer = &self->pointer;
    double x, y;
    locate(self, event->x, event->y, &x, &y);
    double right = x - pointer->x, up = y - pointer->y;
    bool may_be_click = pointer->drag == DRAG_ORBIT && !pointer->moved;
    if (may_be_click && hypot(right, up) <= click_reach * self->world.scale) return;
    pointer->x = x;
    pointer->y = y;
    pointer->moved = true;
    drag(self, right, up);
}

static void release(viewer *self, const SDL_MouseButtonEvent *event) {
    pointer_state *pointer = &self->pointer;
    if (event->button != pointer->button) return;
    int index = pointer->viewport;
    if (pointer->drag == DRAG_ORBIT && !pointer->moved &&
        canvas_box_holds(body_of(self, index), pointer_on_canvas(self)))
        check_status(self, renderer_pick(self->picture.painter, index, pointer->x, pointer->y,
                                         self->world.viewports[index].selected));
    pointer->drag = DRAG_NONE;
}

static void roll(viewer *self, const SDL_MouseWheelEvent *event) {
    double notches = clamp(event->preciseY, -MOST_NOTCHES, MOST_NOTCHES);
    int index = viewport_under_pointer(self);
    take_over(self);
    if (scroll_parts(self, pointer_on_canvas(self), (int)round(-notches * ROWS_PER_NOTCH))) return;
    if (index == SCENE_NONE || notches == 0) return;
    scene_viewport *viewport = &self->world.viewports[index];
    if (view_is_lab(viewport->view)) {
        if (event->y) lab_step(viewport, event->y > 0);
    } else if (self->modifiers & KMOD_CTRL) {
        slide_section(self, notches);
    } else {
        zoom_view(self, index, pow(zoom_per_notch, -notches));
    }
}

void handle_pointer(viewer *self, const SDL_Event *event) {
    if (event->type == SDL_MOUSEMOTION) follow(self, &event->motion);
    if (event->type == SDL_MOUSEBUTTONDOWN) press(self, &event->button);
    if (event->type == SDL_MOUSEBUTTONUP) release(self, &event->button);
    if (event->type == SDL_MOUSEWHEEL) roll(self, &event->wheel);
}
