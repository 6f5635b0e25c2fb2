/* Reading the scene's options. */
#include "app/options/scene_options.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NAME_SIZE = 64, ALL_VIEWPORTS = (1 << SCENE_VIEWPORTS) - 1 };

/* The outside views' cameras are reached as --observer-eye, --ndc-azimuth and so on. */
static const char *name_in_group(const setting_group *group, const char *name) {
    bool prefixed = group->table == camera_settings && strcmp(group->name, "camera") != 0;
    if (!prefixed) return name;
    size_t length = strlen(group->name);
    return strncmp(name, group->name, length) == 0 && name[length] == '-' ? name + length + 1 : "";
}

static bool find_in(const setting *table, size_t offset, const char *name, scene_option *option) {
    *option = (scene_option){table, setting_find(table, name), offset};
    return option->row && option->row->help;
}

static bool find_flag(const char *name, scene_option *option) {
    if (find_in(scene_settings, 0, name, option) || find_in(viewport_settings, 0, name, option))
        return true;
    for (const setting_group *group = viewport_groups; group->name; group++)
        if (find_in(group->table, group->offset, name_in_group(group, name), option)) return true;
    return false;
}

/* Without --viewport, the view and the camera are the first viewport's, and modes are everyone's.
 */
static unsigned viewports_for(const scene_options *self, const scene_option *option) {
    if (option->table == scene_settings) return 0;
    if (self->viewport) return 1U << (self->viewport - 1);
    bool is_main_camera =
        option->table == camera_settings && option->offset == offsetof(scene_viewport, camera);
    bool first_only =
        scene_option_is(option, "view") || (is_main_camera && !scene_option_is(option, "up"));
    return first_only ? 1 : ALL_VIEWPORTS;
}

static void keep_setting(scene_options *self, options *line, scene_option option,
                         const void *owner) {
    setting_get(option.row, owner, option.numbers);
    option.count = setting_length(option.row, owner);
    option.viewports = viewports_for(self, &option);
    if (!LIST_PUSH(self->given, option)) usage_error(line, "out of memory");
}

static void take_setting(scene_options *self, options *line, scene_option option) {
    scene scratch = scene_default();
    void *owner = scene_option_owner(&option, &scratch, 0);
    if (option_setting(line, option.row, owner)) keep_setting(self, line, option, owner);
}

static void take_size(scene_options *self, options *line, scene_option option) {
    const char *text = option_value(line);
    char *end = NULL;
    long width = strtol(text, &end, 10);
    long height = *end == 'x' || *end == 'X' ? strtol(end + 1, &end, 10) : 0;
    if (*end || width < 1 || height < 1 || width > OC_MAX_IMAGE_SIZE ||
        height > OC_MAX_IMAGE_SIZE) {
        usage_error(line, "--size '%s': expected WIDTHxHEIGHT, each from 1 to %d", text,
                    OC_MAX_IMAGE_SIZE);
        return;
    }
    keep_setting(self, line, option, &(scene){.size = {width, height}});
}

static void take_clip_plane(scene_options *self, options *line) {
    const char *text = option_value(line);
    double plane[4];
    if (parse_numbers(text, plane, 4) != 4)
        usage_error(line, "--clip-plane '%s': expected four numbers, A,B,C,D", text);
    else if (plane[0] == 0 && plane[1] == 0 && plane[2] == 0)
        usage_error(line, "--clip-plane '%s': A, B and C cannot all be 0", text);
    else if (self->clip_plane_count == OC_MAX_CLIP_PLANES)
        usage_error(line, "--clip-plane can be given at most %d times", OC_MAX_CLIP_PLANES);
    else
        memcpy(self->clip_planes[self->clip_plane_count++], plane, sizeof plane);
}

static const setting viewport_option = {"viewport", SETTING_INTEGER,
                                        offsetof(scene_options, viewport), .low = 1,
                                        .high = SCENE_VIEWPORTS};

void scene_options_take(scene_options *self, options *line) {
    if (!line->name) {
        if (!LIST_PUSH(self->paths, line->value)) usage_error(line, "out of memory");
        return;
    }
    char name[NAME_SIZE];
    snprintf(name, sizeof name, "%.*s", line->name_length, line->name);
    scene_option option;
    if (option_is(line, "clip-plane")) {
        take_clip_plane(self, line);
    } else if (option_is(line, "viewport")) {
        option_setting(line, &viewport_option, self);
    } else if (option_is(line, "hide")) {
        if (!LIST_PUSH(self->hidden_parts, option_value(line))) usage_error(line, "out of memory");
    } else if (option_is(line, "ortho") && option_switch(line) &&
               find_flag("projection", &option)) {
        keep_setting(self, line, option, &(scene_camera){.projection = PROJECTION_ORTHOGRAPHIC});
    } else if (!find_flag(name, &option)) {
        option_unknown(line);
    } else if (scene_option_is(&option, "size")) {
        take_size(self, line, option);
    } else {
        take_setting(self, line, option);
    }
}

bool scene_options_has(const scene_options *self, const char *name) {
    for (size_t i = 0; i < self->given.count; i++)
        if (scene_option_is(&self->given.items[i], name)) return true;
    return false;
}

void scene_options_free(scene_options *self) {
    free(self->paths.items);
    free(self->given.items);
    free(self->hidden_parts.items);
}
