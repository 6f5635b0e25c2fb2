/* MTL files, and their materials as they are written. */
#ifndef SCENE_OBJ_MTL_H
#define SCENE_OBJ_MTL_H

#include "scene/model/texture_image.h"
#include "scene/obj/loader.h"

enum { MTL_MAX_FILE_MIB = 256 };

typedef struct mtl_map {
    char *name; /* of the image, as written; NULL if there is no map */
    size_t line;
    double scale[2], offset[2];
    bool clamp;
} mtl_map;

/* A number that was not given is NaN. */
typedef struct mtl_material {
    const char *name;
    const char *path; /* of the MTL file */
    float diffuse[3], specular[3], emission[3];
    float shininess, dissolve, transparency, illumination;
    mtl_map color_map, opacity_map;
    bool has_emission_map; /* which is not drawn, and without which Ke means nothing */
} mtl_material;

typedef LIST(mtl_material) mtl_materials;

/* A material that states nothing. */
extern const mtl_material mtl_blank_material;

/* One of the model's materials, on its way to being finished. */
typedef struct used_material {
    const mtl_material *written;
    const texture_image *images[TEXTURE_USE_COUNT];
    bool has_texcoords; /* at some corner */
} used_material;

/* Appends the materials of the files that the model names, or of the one that shares its name.
 * Whatever is wrong with them is a warning; false means that memory ran out. */
bool mtl_read_libraries(obj_loader *loader, mtl_materials *materials);

/* The same, for one file. `path` must outlast the materials. */
bool mtl_read(obj_loader *loader, const char *path, mtl_materials *materials);

/* Gives the model one material for each definition in use, and points the runs at those. NULL if
 * memory runs out. */
used_material *mtl_match_names(obj_loader *loader, const mtl_materials *defined);

/* Fills in their images. One that cannot be had is a warning. */
bool mtl_load_maps(obj_loader *loader, used_material *used);

#endif
