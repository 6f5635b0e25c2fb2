/* The options that the viewer and `outcode render` share. They are checked as they are read, and
 * laid over each scene once it has been opened. */
#ifndef APP_OPTIONS_SCENE_OPTIONS_H
#define APP_OPTIONS_SCENE_OPTIONS_H

#include "app/options/options.h"
#include "scene/draw/stage.h"
#include "scene/io/error.h"
#include "scene/support/list.h"

#include <string.h>

typedef struct scene_option {
    const setting *table, *row;
    size_t offset;      /* of the table's struct in a viewport */
    unsigned viewports; /* a bit for each that it applies to; none if it is the scene's */
    double numbers[SETTING_MAX_NUMBERS];
    int count;
} scene_option;

static inline bool scene_option_is(const scene_option *option, const char *name) {
    return strcmp(option->row->name, name) == 0;
}

/* The struct whose field it sets. */
static inline void *scene_option_owner(const scene_option *option, scene *world, int viewport) {
    if (option->table == scene_settings) return world;
    return (char *)&world->viewports[viewport] + option->offset;
}

/* Start with it zeroed. It borrows the command line's words. */
typedef struct scene_options {
    LIST(const char *) paths;
    LIST(scene_option) given;
    LIST(const char *) hidden_parts;
    double clip_planes[OC_MAX_CLIP_PLANES][4];
    int clip_plane_count;
    int viewport; /* the last --viewport, or 0 */
} scene_options;

/* Takes the line's current operand or option, and reports one that it does not know. */
void scene_options_take(scene_options *self, options *line);
bool scene_options_has(const scene_options *self, const char *name);
void scene_options_free(scene_options *self);

/* scene_check.c */

/* Reports options that contradict each other. */
void scene_options_check(const scene_options *self, options *line);
/* Warns of those that cannot show in a picture of this scene. */
void scene_options_warn_of_unseen(const scene_options *self, const scene *world);

/* scene_apply.c */

bool scene_options_apply(const scene_options *self, scene *world, file_error *error);
/* The same without the clip planes and the hidden parts, which suit only the files named. */
void scene_options_apply_settings(const scene_options *self, scene *world);
/* Carries out --link, which has to wait until the cameras can be fitted. */
void scene_options_link_cameras(const scene_options *self, scene *world, const stage *set);

#endif
