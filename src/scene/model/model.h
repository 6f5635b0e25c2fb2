/* A model loaded from an OBJ file, ready to draw. */
#ifndef SCENE_MODEL_MODEL_H
#define SCENE_MODEL_MODEL_H

#include "scene/io/error.h"
#include <outcode/lighting.h>
#include <outcode/mesh.h>
#include <outcode/texture.h>
#include <stdatomic.h>

enum {
    MODEL_MAX_FILE_MIB = 16384,
    MODEL_MAX_VERTICES = 100000000, /* and as many texture coordinates, and normals */
    MODEL_MAX_FACE_CORNERS = 100000,
    MODEL_MAX_MATERIALS = 100000,
    MODEL_MAX_PARTS = 100000, /* further groups join the last part */
    MODEL_MAX_WARNINGS = 50
};

typedef enum model_opacity {
    MODEL_OPAQUE,
    MODEL_CUT_OUT, /* its textures are solid or clear: an alpha test at 1/2 is enough */
    MODEL_BLENDED  /* to be sorted, and drawn after the rest */
} model_opacity;

/* To draw with one, pass `terms` as the material and terms.diffuse as the constant OC_COLOR, with
 * the default OC_COLOR_AS_AMBIENT_AND_DIFFUSE, and `textures` to oc_set_textures. */
typedef struct model_material {
    char *name; /* NULL for geometry that has no material */
    oc_material terms;
    bool unlit; /* illum 0 */
    model_opacity opacity;
    oc_texture_unit textures[2]; /* the colour map and the opacity map */
    int texture_count;
} model_material;

/* An object or group. */
typedef struct model_part {
    char *name; /* already safe to show */
} model_part;

/* Primitives of one kind, part and material. A big part has many batches. */
typedef struct model_batch {
    oc_mesh *mesh;
    /* What `mesh` was made from: indexed OC_TRIANGLES, OC_LINES or OC_POINTS, in tightly packed
     * arrays. Triangles always have normals; draw what has none unlit. */
    oc_geometry geometry;
    size_t part, material; /* indices into the model's arrays */
    float low[3], high[3]; /* bounds of the positions */
    /* A byte a triangle: bit k is set if the edge from corner k is a diagonal of a larger face.
     * NULL if none is. */
    uint8_t *diagonals;
    oc_mesh *outline; /* kept by model_outline */
} model_batch;

/* A file that the model was read from, or looked for, as it was then. */
typedef struct model_source {
    char *path;
    uint64_t stamp; /* its input_stamp */
} model_source;

typedef struct model {
    /* Positions are relative to this point, so that floats keep the detail of a model that lies far
     * from (0, 0, 0). It is zero for all others. */
    double origin[3];
    double low[3], high[3]; /* bounds of what is drawn, in the file's coordinates */
    double area;
    size_t triangle_count, line_count, point_count;

    model_batch *batches; /* sorted by material; at least one */
    size_t batch_count;
    model_part *parts;
    size_t part_count;
    model_material *materials;
    size_t material_count;
    char **warnings; /* worded like a file_error */
    size_t warning_count;
    model_source *sources; /* the OBJ file first */
    size_t source_count;

    struct pool *memory;          /* holds all the arrays and strings above */
    struct texture_image *images; /* what the materials' textures show */
    size_t image_count;
    struct model_edges *edges; /* kept by model_find_edges */
} model;

/* Lets another thread watch and stop a load. Start with it zeroed. */
typedef struct model_progress {
    atomic_int permille; /* rises from 0 to 1000 */
    atomic_bool cancel;  /* set it, and the load soon fails */
} model_progress;

/* NULL, with the cause in `error`, if the file cannot be used. `progress` may be NULL. Any number
 * of threads may load at once. */
model *model_load(const char *path, model_progress *progress, file_error *error);
/* Finish the draws that use its textures first. Takes NULL. */
void model_destroy(model *self);

/* The mesh to draw with OC_OUTLINE: the same triangles, with edge flags that hide the diagonals.
 * Made at the first call. NULL if memory runs out. */
const oc_mesh *model_outline(model_batch *batch);

#endif
