/* Recognises what people take for an OBJ file, so that a refusal can name the true cause. */
#ifndef SCENE_OBJ_FOREIGN_H
#define SCENE_OBJ_FOREIGN_H

#include "scene/io/text_reader.h"

/* What the file that starts with this block is instead, or NULL if it may be OBJ or MTL text. */
const char *describe_foreign_file(const text_block *start);

/* Whether its first statement defines a material. */
bool starts_like_mtl(const text_block *start);

#endif
