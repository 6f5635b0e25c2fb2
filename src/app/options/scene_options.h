/* The options that the viewer and `outcode render` share. They are checked as they are read, and
 * laid over each scene once it has been opened. */
#ifndef APP_OPTIONS_SCENE_OPTIONS_H
#define APP_OPTIONS_SCENE_OPTIONS_H

#include "app/options/options.h"
#include "scene/io/error.h"
#include "scene/scene.h"
#include "scene/support/list.h"

typedef struct scene_option {
    const setting *table, *row;
    size_t offset;      /* of the table's struct in a viewport */
    unsigned viewports; /* a bit for each that it applies to; none if it is the scene's */
    double numbers[SETTING_MAX_NUMBERS];
    int count;
} scene_option;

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
/* Reports options that contradict each other. */
void scene_options_check(const scene_options *self, options *line);
bool scene_options_has(const scene_options *self, const char *name);
bool scene_options_apply(const scene_options *self, scene *world, file_error *error);
void scene_options_free(scene_options *self);

void scene_options_print_help(void);
/* One entry of a list of options. */
void print_option_help(const char *spelling, const char *help);

#endif
