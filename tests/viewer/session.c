#include "viewer/session.h"

#include <SDL.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

session *session_open(const char *arguments) {
    session *self = calloc(1, sizeof *self);
    assert_non_null(self);
    parse_command(&self->command, arguments);
    self->image = (oc_image){calloc((size_t)SESSION_WIDTH * SESSION_HEIGHT, 4), SESSION_WIDTH,
                             SESSION_HEIGHT, OC_RGBA8, SESSION_WIDTH * 4};
    viewer_create(&self->content, &self->command.look);
    assert_false(self->content.done);
    viewer_set_screen(&self->content, (screen){SESSION_WIDTH, SESSION_HEIGHT, 1, 1});
    wait_seconds(self, 0);
    return self;
}

void session_close(session *self) {
    viewer_destroy(&self->content);
    scene_options_free(&self->command.look);
    free(self->image.pixels);
    free(self);
}

/* As a window would, so every test also checks that no change goes unlisted. */
static void show_changes(session *self) {
    const damage *changed = &self->content.changed;
    const uint32_t(*drawn)[SESSION_WIDTH] = self->image.pixels;
    for (const oc_rect *area = changed->areas; area < changed->areas + changed->count; area++)
        for (int y = area->y; y < area->y + area->height; y++)
            memcpy(&self->shown[y][area->x], &drawn[y][area->x], area->width * sizeof **drawn);
    assert_int_equal(memcmp(self->shown, drawn, sizeof self->shown), 0);
}

void wait_seconds(session *self, double seconds) {
    viewer *content = &self->content;
    const double tick = 0.1;
    for (int ticks = (int)round(seconds / tick); ticks > 0 || content->files.loading;) {
        if (content->files.loading) SDL_Delay(1);
        bool ticking = !content->files.loading;
        ticks -= ticking;
        viewer_advance(content, content->now + ticking * tick);
    }
    viewer_draw(content, &self->image);
    show_changes(self);
}

static bool take_prefix(const char **name, const char *prefix) {
    bool found = strncmp(*name, prefix, strlen(prefix)) == 0;
    if (found) *name += strlen(prefix);
    return found;
}

SDL_Event key_event(const char *name, bool down) {
    static const char *const sdl_names[][2] = {
        {"Enter", "Return"}, {"Esc", "Escape"}, {"Del", "Delete"}, {"←", "Left"},
        {"→", "Right"},      {"↑", "Up"},       {"↓", "Down"}};
    SDL_Keysym key = {0};
    if (take_prefix(&name, "Ctrl+")) key.mod |= KMOD_LCTRL;
    if (take_prefix(&name, "Shift+")) key.mod |= KMOD_RSHIFT;
    for (size_t i = 0; i < sizeof sdl_names / sizeof *sdl_names; i++)
        if (strcmp(name, sdl_names[i][0]) == 0) name = sdl_names[i][1];
    key.scancode = SDL_GetScancodeFromName(name);
    key.sym = SDL_GetKeyFromName(name);
    assert_int_not_equal(key.scancode, SDL_SCANCODE_UNKNOWN);
    return (SDL_Event){.key = {down ? SDL_KEYDOWN : SDL_KEYUP, .keysym = key}};
}

bool name_key(const binding *row, int which, char name[KEY_NAME_SIZE]) {
    if (!row->press) return false;
    const char *plus = strchr(row->keys, '+'), *word = plus ? plus + 1 : row->keys;
    int prefix = (int)(word - row->keys);
    for (; which > 0 && *word; word++) which -= *word == ' ';
    snprintf(name, KEY_NAME_SIZE, "%.*s%.*s", prefix, row->keys, (int)strcspn(word, " "), word);
    return *word;
}

static void send(session *self, SDL_Event event) {
    viewer_handle(&self->content, &event);
}

void hold_key(session *self, const char *name, bool down) {
    send(self, key_event(name, down));
}

void type_keys(session *self, const char *names) {
    command_line keys;
    split_command(&keys, names);
    for (int i = 1; i < keys.count; i++) {
        SDL_Event release = key_event(keys.words[i], false);
        release.key.keysym.mod = KMOD_NONE;
        hold_key(self, keys.words[i], true);
        send(self, release);
        wait_seconds(self, 0);
    }
}

void move_pointer(session *self, int x, int y) {
    send(self, (SDL_Event){.motion = {SDL_MOUSEMOTION, .x = x, .y = y}});
}

void drag_pointer(session *self, int button, int x, int y, int to_x, int to_y) {
    move_pointer(self, x, y);
    send(self, (SDL_Event){.button = {SDL_MOUSEBUTTONDOWN, .button = button, .x = x, .y = y}});
    move_pointer(self, to_x, to_y);
    send(self, (SDL_Event){.button = {SDL_MOUSEBUTTONUP, .button = button, .x = to_x, .y = to_y}});
    wait_seconds(self, 0);
}

void click_at(session *self, int x, int y) {
    drag_pointer(self, SDL_BUTTON_LEFT, x, y, x, y);
}

void roll_wheel(session *self, int x, int y, int notches) {
    move_pointer(self, x, y);
    send(self, (SDL_Event){.wheel = {SDL_MOUSEWHEEL, .y = notches, .preciseY = notches}});
    wait_seconds(self, 0);
}

void drop_files(session *self, const char *names) {
    command_line files;
    split_command(&files, names);
    /* NOLINTBEGIN(clang-analyzer-unix.Malloc): the viewer frees the name, as SDL asks. */
    for (int i = 1; i < files.count; i++)
        send(self, (SDL_Event){.drop = {SDL_DROPFILE, .file = SDL_strdup(files.words[i])}});
    send(self, (SDL_Event){.drop = {SDL_DROPCOMPLETE}});
    /* NOLINTEND(clang-analyzer-unix.Malloc) */
    wait_seconds(self, 0);
}

const char *setting_text(session *self, const char *name) {
    static char text[SETTING_TEXT_SIZE];
    scene *world = &self->content.world;
    scene_viewport *viewport = &world->viewports[world->active - 1];
    const setting *tables[] = {scene_settings, viewport_settings, camera_settings, lab_settings};
    const void *owners[] = {world, viewport, &viewport->camera, &viewport->lab};
    text[0] = '\0';
    for (size_t i = 0; i < sizeof owners / sizeof *owners; i++)
        if (setting_find(tables[i], name))
            setting_format(setting_find(tables[i], name), owners[i], text);
    return text;
}
