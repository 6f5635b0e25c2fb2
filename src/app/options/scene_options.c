#include "app/options/scene_options.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NAME_SIZE = 64, HELP_COLUMN = 24, ALL_VIEWPORTS = (1 << SCENE_VIEWPORTS) - 1 };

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

static bool is_named(const scene_option *option, const char *name) {
    return strcmp(option->row->name, name) == 0;
}

/* Without --viewport, the view and the camera are the first viewport's, and modes are everyone's.
 */
static unsigned viewports_for(const scene_options *self, const scene_option *option) {
    if (option->table == scene_settings) return 0;
    if (self->viewport) return 1U << (self->viewport - 1);
    bool is_main_camera =
        option->table == camera_settings && option->offset == offsetof(scene_viewport, camera);
    bool first_only = is_named(option, "view") || (is_main_camera && !is_named(option, "up"));
    return first_only ? 1 : ALL_VIEWPORTS;
}

static void *owner_of(const scene_option *option, scene *world, int viewport) {
    if (option->table == scene_settings) return world;
    return (char *)&world->viewports[viewport] + option->offset;
}

static void take_setting(scene_options *self, options *line, scene_option option,
                         const char *value) {
    scene scratch = scene_default();
    void *owner = owner_of(&option, &scratch, 0);
    setting_error error;
    if (!setting_parse(option.row, owner, value, &error)) {
        usage_error(line, "--%.*s '%s': %s", line->name_length, line->name, value, error.text);
        return;
    }
    setting_get(option.row, owner, option.numbers);
    option.count = setting_length(option.row, owner);
    option.viewports = viewports_for(self, &option);
    if (!LIST_PUSH(self->given, option)) usage_error(line, "out of memory");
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
    char numbers[NAME_SIZE];
    snprintf(numbers, sizeof numbers, "%ld,%ld", width, height);
    take_setting(self, line, option, numbers);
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

static void take_viewport(scene_options *self, options *line) {
    static const setting row = {"viewport", SETTING_INTEGER, offsetof(scene_options, viewport),
                                .low = 1, .high = SCENE_VIEWPORTS};
    const char *text = option_value(line);
    setting_error error;
    if (!setting_parse(&row, self, text, &error))
        usage_error(line, "--viewport '%s': %s", text, error.text);
}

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
        take_viewport(self, line);
    } else if (option_is(line, "hide")) {
        if (!LIST_PUSH(self->hidden_parts, option_value(line))) usage_error(line, "out of memory");
    } else if (option_is(line, "ortho") && option_switch(line) &&
               find_flag("projection", &option)) {
        take_setting(self, line, option, "orthographic");
    } else if (!find_flag(name, &option)) {
        option_unknown(line);
    } else if (is_named(&option, "size")) {
        take_size(self, line, option);
    } else if (option.row->kind == SETTING_SWITCH) {
        take_setting(self, line, option, line->value ? line->value : "on");
    } else {
        take_setting(self, line, option, option_value(line));
    }
}

bool scene_options_has(const scene_options *self, const char *name) {
    for (size_t i = 0; i < self->given.count; i++)
        if (is_named(&self->given.items[i], name)) return true;
    return false;
}

/* A scene file's eye would win over a direction asked for here, so it is dropped first. */
static void make_way(const scene_option *option, scene *world, int viewport) {
    void *owner = owner_of(option, world, viewport);
    if (is_named(option, "azimuth") || is_named(option, "elevation")) camera_release(owner);
    if (!is_named(option, "view")) return;
    if (view_is_preset((view_kind)option->numbers[0]))
        camera_release(&world->viewports[viewport].camera);
    if (option->viewports == 1) world->maximise = false;
}

static void apply_settings(const scene_options *self, scene *world) {
    setting_error unused;
    if (scene_options_has(self, "view") && !self->viewport) world->layout = LAYOUT_SINGLE;
    if (scene_options_has(self, "layout")) world->maximise = false;
    for (int viewport = 0; viewport < SCENE_VIEWPORTS; viewport++)
        for (size_t i = 0; i < self->given.count; i++)
            if (self->given.items[i].viewports >> viewport & 1)
                make_way(&self->given.items[i], world, viewport);

    for (size_t i = 0; i < self->given.count; i++) {
        const scene_option *option = &self->given.items[i];
        for (int viewport = 0; viewport < SCENE_VIEWPORTS; viewport++)
            if (!option->viewports || option->viewports >> viewport & 1)
                setting_set(option->row, owner_of(option, world, viewport), option->numbers,
                            option->count, &unused);
    }
}

static const char *camera_fault(const scene_camera *camera, view_kind view) {
    bool orthographic = camera->projection == PROJECTION_ORTHOGRAPHIC ||
                        (camera->projection == PROJECTION_AUTO && view_is_preset(view));
    vec3d sight = vec3d_sub(camera->target, camera->eye);
    if (!orthographic && camera->z_near <= 0) return "--near must be more than 0 in perspective";
    if (!orthographic && camera->z_far <= 0) return "--far must be more than 0 in perspective";
    if (camera->z_far <= camera->z_near) return "--far must be more than --near";
    if (vec3d_length(sight) == 0) return "--eye and --target are the same point";
    if (vec3d_length(camera->up) == 0) return "--up cannot be 0,0,0";
    if (vec3d_length(vec3d_cross(sight, camera->up)) == 0)
        return "--up lies along the line from --eye to --target";
    if (!isnan(camera->eye.x) && !(isnan(camera->azimuth) && isnan(camera->elevation)))
        return "--eye leaves no choice of --azimuth or --elevation";
    return NULL;
}

void scene_options_check(const scene_options *self, options *line) {
    scene scratch = scene_default();
    apply_settings(self, &scratch);
    for (int i = 0; i < SCENE_VIEWPORTS; i++) {
        const scene_viewport *viewport = &scratch.viewports[i];
        const char *fault = camera_fault(&viewport->camera, viewport->view);
        if (!fault) fault = camera_fault(&viewport->observer, VIEW_OBSERVER);
        if (!fault) fault = camera_fault(&viewport->ndc, VIEW_NDC);
        if (fault) usage_error(line, "%s", fault);
    }
}

static bool hide_by_name(scene *world, const char *name, file_error *error) {
    bool found = false;
    for (int i = 0; i < world->node_count; i++) {
        scene_node *node = &world->nodes[i];
        if (node->name && strcmp(node->name, name) == 0) found = node->hidden = true;
        int parts = scene_hide_parts_named(world, i, name);
        if (parts < 0) return file_fail_memory(error, NULL);
        found |= parts > 0;
    }
    return found || file_fail(error, NULL, 0, "--hide: no part is named '%s'", name);
}

bool scene_options_apply(const scene_options *self, scene *world, file_error *error) {
    apply_settings(self, world);
    if (self->clip_plane_count) {
        memcpy(world->clip_planes, self->clip_planes, sizeof world->clip_planes);
        world->clip_plane_count = self->clip_plane_count;
    }
    for (size_t i = 0; i < self->hidden_parts.count; i++)
        if (!hide_by_name(world, self->hidden_parts.items[i], error)) return false;
    return true;
}

void scene_options_free(scene_options *self) {
    free(self->paths.items);
    free(self->given.items);
    free(self->hidden_parts.items);
}

void print_option_help(const char *spelling, const char *help) {
    int width = 0; /* in characters, not bytes */
    for (const char *byte = spelling; *byte; byte++) width += (*byte & 0xc0) != 0x80;
    if (width <= HELP_COLUMN)
        printf("  %s%*s  %s\n", spelling, HELP_COLUMN - width, "", help);
    else
        printf("  %s\n  %*s  %s\n", spelling, HELP_COLUMN, "", help);
}

static void print_table_help(const char *heading, const setting *table) {
    printf("\n%s:\n", heading);
    for (const setting *row = table; row->name; row++) {
        if (!row->help) continue;
        char spelling[SETTING_TEXT_SIZE];
        int used = snprintf(spelling, sizeof spelling, "--%s", row->name);
        bool has_names = row->kind == SETTING_CHOICE || row->kind == SETTING_SET;
        for (int i = 0; has_names && setting_choice_name(row, i); i++) {
            const char *separator = i == 0 ? " " : row->kind == SETTING_SET ? "," : "|";
            used += snprintf(spelling + used, sizeof spelling - used, "%s%s", separator,
                             setting_choice_name(row, i));
        }
        if (row->argument) snprintf(spelling + used, sizeof spelling - used, " %s", row->argument);
        print_option_help(spelling, row->help);
    }
}

void scene_options_print_help(void) {
    print_table_help("The scene", scene_settings);
    print_option_help("--clip-plane A,B,C,D", "keep Ax + By + Cz + D >= 0; up to six times");
    print_option_help("--hide NAME", "leave out the parts or nodes of this name");
    print_table_help("The camera", camera_settings);
    print_option_help("--ortho", "short for --projection orthographic");
    print_table_help("The viewports", viewport_settings);
    print_option_help("--viewport N", "make the options that follow apply to this one alone");
    print_table_help("The labs", lab_settings);
    puts("\nWhat is not given is fitted to the scene. The view and the camera are the first\n"
         "viewport's, and modes apply to all. A switch can be turned off: --grid=off. The camera\n"
         "options move the outside views when spelled like --observer-azimuth and --ndc-eye.");
}
