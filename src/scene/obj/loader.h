/* The stages of model_load, and what they hand on to each other. */
#ifndef SCENE_OBJ_LOADER_H
#define SCENE_OBJ_LOADER_H

#include "scene/io/finder.h"
#include "scene/model/model.h"
#include "scene/obj/chunk.h"
#include "scene/support/names.h"

/* Consecutive elements of one chunk that are alike. */
typedef struct obj_run {
    obj_corner *corners;
    const obj_element *elements;
    uint32_t corner_count, element_count;
    uint32_t part, material;
    int32_t smoothing;
    obj_shape shape;
} obj_run;

/* A name in the OBJ file, and the line where it first stands. */
typedef struct obj_mention {
    const char *name; /* NULL: geometry with no usemtl before it */
    size_t line;
} obj_mention;

typedef struct obj_loader {
    const char *path;
    model *result;
    model_progress *progress;
    file_error *error;
    int threads;
    pool *memory;      /* lasts until the batches are made */
    pool *list_memory; /* the chunks' lists, until they are joined */
    file_finder finder;
    LIST(model_source) sources;
    bool forgot_something; /* memory ran out while noting a warning or a source */

    LIST(obj_chunk *) chunks;
    obj_lists lists;
    float color_scale;
    bool lacks_normals; /* at some corner of a face */
    obj_run *runs;
    size_t run_count;
    LIST(obj_mention) libraries;
    bool misses_libraries;       /* all of them, which is warning enough for the materials too */
    LIST(obj_mention) materials; /* what runs number, until obj_load_materials */
    bool *tints; /* for each of the model's materials: Kd multiplies vertex colours */
} obj_loader;

/* In order. A stage that fails leaves `error` alone if the cause is a lack of memory. */
bool obj_read_chunks(obj_loader *loader);     /* read.c */
bool obj_join_lists(obj_loader *loader);      /* join.c */
bool obj_resolve_corners(obj_loader *loader); /* resolve.c */
bool obj_warn_of_flaws(obj_loader *loader);   /* notes.c: once for each kind, at its first line */
bool obj_find_runs(obj_loader *loader);       /* runs.c */
bool obj_make_normals(obj_loader *loader);    /* normals.c */
bool obj_load_materials(obj_loader *loader);  /* materials.c */
bool obj_make_batches(obj_loader *loader);    /* batching.c */

/* The rest are in notes.c. */

__attribute__((format(printf, 4, 5))) void obj_warn(obj_loader *loader, const char *path,
                                                    size_t line, const char *format, ...);
/* Also notes the file as a source, so that the viewer reloads when it turns up. */
void obj_warn_of_missing(obj_loader *loader, const char *path, size_t line, const char *kind,
                         const char *written);
/* Call it before reading the file, so that no change is missed. Returns a lasting copy of `path`,
 * or NULL. */
const char *obj_note_source(obj_loader *loader, const char *path);
/* A copy that lasts as long as the model, in UTF-8 and safe to show. NULL if memory runs out. */
char *obj_keep_name(model *result, const char *name);
/* Reports the first chunk that has a fault, if one has. Returns false. */
bool obj_fail_at_fault(obj_loader *loader);

/* Where each stage's share of the progress ends, in thousandths. */
typedef enum obj_milestone {
    OBJ_STARTED = 0,
    OBJ_PARSED = 550,
    OBJ_LINKED = 620,
    OBJ_TEXTURED = 720,
    OBJ_BATCHED = 850,
    OBJ_FINISHED = 1000
} obj_milestone;

/* Any thread may report being a fraction of the way between two milestones. False if the load has
 * been cancelled. */
bool obj_advance(const obj_loader *loader, obj_milestone from, obj_milestone to, double fraction);

#endif
