/* Texture objects (3.8). */
#ifndef GL_TEXTURES_H
#define GL_TEXTURES_H

#include "gl/raster/images.h"

enum { FACE_COUNT = 6, MAX_LOD_BIAS = 16 };

typedef struct gl_texture_parameters {
    GLenum min_filter, mag_filter, wrap[3];
    float border_color[4], priority, min_lod, max_lod, lod_bias;
    int base_level, max_level;
    GLenum depth_mode, compare_mode, compare_function;
    bool generate_mipmap;
} gl_texture_parameters;

static inline bool uses_mipmaps(const gl_texture_parameters *parameters) {
    return parameters->min_filter != GL_NEAREST && parameters->min_filter != GL_LINEAR;
}

/* The levels of a complete texture, as the pipeline samples them. It keeps their images alive, or
 * for an sRGB texture, linear copies of them. */
typedef struct gl_texture_view {
    gl_object object;
    oc_texture *texture;
    int image_count;
    gl_image *images[FACE_COUNT * OC_MAX_LEVELS]; /* the base level first */
} gl_texture_view;

typedef struct gl_texture {
    gl_object object;
    bool has_kind; /* from its first binding */
    oc_texture_kind kind;
    gl_texture_parameters parameters;
    gl_image *images[FACE_COUNT][OC_MAX_LEVELS];
    gl_texture_view *view; /* made when first needed */
} gl_texture;

extern const gl_class gl_texture_class;

typedef struct gl_texture_target {
    GLenum name;
    oc_texture_kind kind;
    int dimensions;
    enum { BINDABLE = 1, HOLDS_IMAGES = 2, PROXY = 4 } roles;
    int face;
} gl_texture_target;

/* NULL unless the target has one of those roles. */
const gl_texture_target *gl_find_texture_target(GLenum name, unsigned roles);
/* The proxy, or the texture bound in the active unit. */
gl_texture *gl_target_texture(gl_context *gl, const gl_texture_target *target);

static inline int face_count(oc_texture_kind kind) {
    return kind == OC_TEXTURE_CUBE ? FACE_COUNT : 1;
}

static inline int max_texture_size(oc_texture_kind kind) {
    return kind == OC_TEXTURE_3D ? OC_MAX_IMAGE_LAYERS : OC_MAX_IMAGE_SIZE;
}

static inline bool is_level(oc_texture_kind kind, int level) {
    return level >= 0 && level < OC_MAX_LEVELS && max_texture_size(kind) >> level > 0;
}

/* Where glTexSubImage and its relatives put their texels. */
typedef struct gl_texture_place {
    int dimensions;
    GLenum target;
    int level;
    int offset[3];
} gl_texture_place;

/* Gives a level an image of that shape, as gl_image_allocate does, unless it has an idle one. NULL
 * if memory runs out. */
gl_image *gl_define_level(gl_context *gl, gl_texture *texture, int face, int level,
                          const gl_image_shape *shape, bool overwritten);
/* Finishes any queued draws that use a texture's image, so that it can be read or written. */
void gl_wait_for_image(gl_context *gl, const gl_texture *texture, const gl_image *image);
void gl_set_texture_parameters(gl_context *gl, gl_texture *texture,
                               const gl_texture_parameters *parameters);
void gl_drop_view(gl_context *gl, gl_texture *texture);
/* A new reference to the texture's view, or NULL if the texture is not complete. */
gl_texture_view *gl_view_of(gl_context *gl, gl_texture *texture);
void gl_generate_mipmaps(gl_context *gl, gl_texture *texture, int face);

#endif
