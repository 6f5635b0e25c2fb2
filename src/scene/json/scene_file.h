/* Scene files: a scene as versioned JSON. docs/scene-files.md describes the format. */
#ifndef SCENE_JSON_SCENE_FILE_H
#define SCENE_JSON_SCENE_FILE_H

#include "scene/io/error.h"
#include "scene/scene.h"

enum { SCENE_FILE_VERSION = 1 };

/* Whether a file is meant as a scene and not as a model: by its name, or else by how it starts. */
bool scene_file_detect(const char *path);

/* Overwrites `world`, without freeing it, and only on success. The models are found, not loaded. */
bool scene_file_read(const char *path, scene *world, file_error *error);

/* Through output_write. Reading the file gives the same scene, to the bit. */
bool scene_file_write(const char *path, const scene *world, file_error *error);

#endif
