/* Makes a scene of the files that someone names. */
#ifndef SCENE_SCENE_OPEN_H
#define SCENE_SCENE_OPEN_H

#include "scene/model/model.h"
#include "scene/scene.h"

/* The paths name models, and at most one scene file, to which the models are added. On failure the
 * scene is left empty. `progress` may be NULL; it runs once for each model. */
bool scene_open(scene *world, const char *const *paths, size_t count, model_progress *progress,
                file_error *error);

#endif
