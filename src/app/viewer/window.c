#include "app/viewer/window.h"

#include "app/viewer/density.h"
#include "app/viewer/inside.h"

#include <SDL.h>
#include <stdlib.h>

/* A scene that loads within this many milliseconds gives the window its size. */
enum { FIRST_LOAD_PATIENCE = 300 };
static const double hidden_wait = 0.5; /* in seconds */

static double seconds_now(void) {
    return (double)SDL_GetPerformanceCounter() / (double)SDL_GetPerformanceFrequency();
}

static bool driver_is(const char *name) {
    return SDL_strcmp(SDL_GetCurrentVideoDriver(), name) == 0;
}

static bool start_video(void) {
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    bool started = SDL_Init(SDL_INIT_VIDEO) == 0;
    /* With no display, SDL falls back on a driver that shows nothing. */
    bool unseen = started && (driver_is("offscreen") || driver_is("dummy"));
    if (!started || (unseen && !SDL_getenv("SDL_VIDEODRIVER"))) {
        report("cannot open a window: %s; 'outcode render' needs none",
               started ? "there is no display" : SDL_GetError());
        return false;
    }
    /* Or else SDL would load OpenGL, only to copy our pixels. */
    if (driver_is("x11") || unseen) SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    SDL_StopTextInput();
    return true;
}

static void wait_for_first_load(viewer *content) {
    for (int waited = 0; content->files.loading && waited < FIRST_LOAD_PATIENCE; waited++) {
        if (loader_is_done(content->files.loading)) break;
        SDL_Delay(1);
    }
    viewer_advance(content, seconds_now());
}

/* --size is in pixels. A scene's own size is that of its picture at its own scale. */
static SDL_Rect first_size(const viewer *content, double units_per_point) {
    scene wanted = content->home;
    if (!content->files.shown) scene_options_apply_settings(content->given, &wanted);
    SDL_Rect size = {0, 0, (int)wanted.size[0], (int)wanted.size[1]}, room;
    if (scene_options_has(content->given, "size")) return size;

    double factor =
        scene_options_has(content->given, "scale") ? wanted.scale : units_per_point / wanted.scale;
    if (SDL_GetDisplayUsableBounds(0, &room) != 0) room = size;
    size.w = (int)clamp(size.w * factor, 1, room.w);
    size.h = (int)clamp(size.h * factor, 1, room.h);
    return size;
}

bool window_open(window *self, viewer *content) {
    *self = (window){content};
    content->now = content->files.load_began = seconds_now();
    wait_for_first_load(content);
    if (content->done || !start_video()) return false;

    /* X11 counts in pixels, however small they are. Elsewhere a window's units are points. */
    self->units_per_point = driver_is("x11") ? x11_density() : 1;
    SDL_Rect size = first_size(content, self->units_per_point);
    viewer_title(content, self->title, sizeof self->title);
    self->handle =
        SDL_CreateWindow(self->title, SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED, size.w,
                         size.h, SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (!self->handle) {
        report("cannot open a window: %s", SDL_GetError());
        return false;
    }
    static const SDL_SystemCursor shapes[CURSOR_COUNT] = {
        SDL_SYSTEM_CURSOR_ARROW, SDL_SYSTEM_CURSOR_SIZEWE, SDL_SYSTEM_CURSOR_SIZENS,
        SDL_SYSTEM_CURSOR_SIZEALL};
    for (int i = 0; i < CURSOR_COUNT; i++) self->cursors[i] = SDL_CreateSystemCursor(shapes[i]);
    return true;
}

/* SDL is left running. On X11 it wakes itself with an event that it sends to the window, and
 * SDL_Quit would end the program with an X error if one was still on its way. */
void window_close(window *self) {
    for (int i = 0; i < CURSOR_COUNT; i++) SDL_FreeCursor(self->cursors[i]);
    SDL_FreeSurface(self->stand_in);
    if (self->handle) SDL_DestroyWindow(self->handle);
}

/* Whether its pixels have this order in memory, with or without alpha. */
static bool has_format(const SDL_Surface *surface, oc_format format) {
    const SDL_PixelFormat *own = surface->format;
    Uint32 first = SDL_SwapLE32(0xffU), third = SDL_SwapLE32(0xff0000U);
    return own->BytesPerPixel == 4 && own->Gmask == SDL_SwapLE32(0xff00U) &&
           own->Rmask == (format == OC_RGBA8 ? first : third) &&
           own->Bmask == (format == OC_RGBA8 ? third : first);
}

static bool find_surface(window *self) {
    SDL_Surface *surface = self->surface = SDL_GetWindowSurface(self->handle);
    SDL_FreeSurface(self->stand_in);
    self->stand_in = NULL;
    if (!surface) return false;

    screen display = {SDL_min(surface->w, OC_MAX_IMAGE_SIZE),
                      SDL_min(surface->h, OC_MAX_IMAGE_SIZE)};
    if (!has_format(surface, OC_RGBA8) && !has_format(surface, OC_BGRA8)) {
        self->stand_in = SDL_CreateRGBSurfaceWithFormat(0, display.width, display.height, 32,
                                                        SDL_PIXELFORMAT_RGBA32);
        if (!self->stand_in) return false;
        SDL_SetSurfaceBlendMode(self->stand_in, SDL_BLENDMODE_NONE);
    }
    int units = 1;
    SDL_GetWindowSize(self->handle, &units, NULL);
    display.pixels_per_unit = (double)surface->w / units;
    display.scale = clamp(display.pixels_per_unit * self->units_per_point, 1, 8);
    viewer_set_screen(self->content, display);
    return true;
}

static void present(window *self) {
    const SDL_Surface *drawn_on = self->stand_in ? self->stand_in : self->surface;
    const screen *display = &self->content->display;
    oc_image image = {(char *)drawn_on->pixels + (ptrdiff_t)(display->height - 1) * drawn_on->pitch,
                      display->width, display->height,
                      has_format(drawn_on, OC_RGBA8) ? OC_RGBA8 : OC_BGRA8, -drawn_on->pitch};
    double began = seconds_now();
    viewer_draw(self->content, &image);
    viewer_note_time(self->content, seconds_now() - began);
    damage *changed = &self->content->changed;
    if (self->exposed) damage_add_all(changed);
    self->exposed = false;
    if (!changed->count) return;

    SDL_Rect rects[MAX_DAMAGED_AREAS];
    for (int i = 0; i < changed->count; i++) {
        oc_rect area = changed->areas[i];
        rects[i] = (SDL_Rect){area.x, image.height - area.y - area.height, area.width, area.height};
    }
    if (self->stand_in) SDL_BlitSurface(self->stand_in, NULL, self->surface, NULL);
    /* It fails if the window was resized meanwhile, and an event is then on its way. */
    SDL_UpdateWindowSurfaceRects(self->handle, rects, changed->count);
}

static bool has_surface(window *self) {
    if (self->surface || find_surface(self)) return true;
    self->surface = NULL;
    self->content->done = true;
    self->content->exit_status = report("cannot draw in the window: %s", SDL_GetError());
    return false;
}

static void note_window_event(window *self, const SDL_WindowEvent *event) {
    if (event->event == SDL_WINDOWEVENT_EXPOSED) self->exposed = true;
    if (event->event == SDL_WINDOWEVENT_SIZE_CHANGED ||
        event->event == SDL_WINDOWEVENT_DISPLAY_CHANGED)
        self->surface = NULL;
}

static void follow_content(window *self) {
    const viewer *content = self->content;
    char title[TITLE_SIZE];
    viewer_title(content, title, sizeof title);
    if (SDL_strcmp(title, self->title) != 0) {
        SDL_strlcpy(self->title, title, sizeof self->title);
        SDL_SetWindowTitle(self->handle, title);
    }
    SDL_Cursor *cursor = self->cursors[pointer_dividers(content)];
    if (cursor && cursor != SDL_GetCursor()) SDL_SetCursor(cursor);
    if (self->fullscreen != content->fullscreen) {
        self->fullscreen = content->fullscreen;
        SDL_SetWindowFullscreen(self->handle, self->fullscreen ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0);
        self->surface = NULL;
    }
}

static bool is_hidden(const window *self) {
    return SDL_GetWindowFlags(self->handle) & (SDL_WINDOW_MINIMIZED | SDL_WINDOW_HIDDEN);
}

void window_update(window *self) {
    viewer *content = self->content;
    if (!has_surface(self)) return;
    viewer_advance(content, seconds_now());
    for (SDL_Event event; !content->done && SDL_PollEvent(&event);) {
        if (event.type == SDL_WINDOWEVENT)
            note_window_event(self, &event.window);
        else if (has_surface(self))
            viewer_handle(content, &event);
    }
    follow_content(self);
    if (!content->done && !is_hidden(self) && has_surface(self)) present(self);
}

void window_wait(const window *self) {
    const viewer *content = self->content;
    if (content->done) return;
    /* A hidden window draws nothing, so a frame that is due would stay due. */
    double left =
        is_hidden(self) ? hidden_wait : content->now + viewer_idle_time(content) - seconds_now();
    if (left > 0) SDL_WaitEventTimeout(NULL, (int)ceil(left * 1000));
}
