/* A JSON file, parsed by cJSON, with what that lacks: limits, causes and line numbers. */
#ifndef SCENE_JSON_DOCUMENT_H
#define SCENE_JSON_DOCUMENT_H

#include "scene/io/text_reader.h"
#include <cJSON.h>

enum { JSON_MAX_FILE_MIB = 128, JSON_MAX_VALUES = 4000000, JSON_MAX_DEPTH = 200 };

typedef struct json_document {
    const char *path;
    file_error *error;
    text_block text;
    cJSON *root;
} json_document;

/* The most objects that may stand, at any depth, under one key of the root. */
typedef struct json_quota {
    const char *key;
    int most;
} json_quota;

/* Limits are checked first, since parsing is slow. Close it even if this fails. */
bool json_open(json_document *document, const char *path, json_quota quota, file_error *error);
void json_close(json_document *document);

/* Reports a mistake at the line of `item`, and returns false. */
__attribute__((format(printf, 3, 4))) bool json_fail(const json_document *document,
                                                     const cJSON *item, const char *format, ...);

#endif
