/* Textures, and the units that sample them and combine them with the shaded colour. */
#ifndef OUTCODE_TEXTURE_H
#define OUTCODE_TEXTURE_H

#include <outcode/context.h>
#include <outcode/mesh.h>
#include <outcode/pipeline.h>

enum { OC_MAX_LEVELS = 15 };

typedef enum oc_texture_kind {
    OC_TEXTURE_2D,
    OC_TEXTURE_1D,
    OC_TEXTURE_3D,
    OC_TEXTURE_CUBE
} oc_texture_kind;

typedef struct oc_texture_desc {
    oc_texture_kind kind;
    /* The mipmap levels, largest first, sized as oc_image_halve says; for a cube, all those of +x,
     * then of -x, +y, -y, +z, -z. OC_RGBA8, or for all but 3D also OC_DEPTH32. The bottom row is
     * t = 0. The pixels are borrowed, not copied: they may be rendered into, or changed after an
     * oc_finish. */
    const oc_image *images;
    int levels;        /* given for each face; 0: 1 */
    bool make_mipmaps; /* compute the smaller levels, down to 1x1, now */
    /* NULL, or the notes of oc_target for the first image of a 2D texture, borrowed as its pixels
     * are. They spare reading the parts of a shadow map that are clear. */
    const uint64_t *notes;
} oc_texture_desc;

typedef struct oc_texture oc_texture;

OC_API oc_status oc_texture_create(const oc_texture_desc *desc, oc_texture **texture);
/* Safe while it is bound or draws with it are queued, as long as the borrowed pixels outlast the
 * draws. */
OC_API void oc_texture_destroy(oc_texture *texture);

typedef enum oc_filter { OC_FILTER_LINEAR, OC_FILTER_NEAREST } oc_filter;
typedef enum oc_mipmap { OC_MIPMAP_LINEAR, OC_MIPMAP_NEAREST, OC_MIPMAP_OFF } oc_mipmap;

typedef enum oc_wrap {
    OC_WRAP_REPEAT,
    OC_WRAP_MIRROR,
    OC_WRAP_EDGE,
    OC_WRAP_BORDER,
    OC_WRAP_CLAMP /* GL_CLAMP: a linear filter blends the edge with the border */
} oc_wrap;

/* How a depth texel, or the result d of comparing with it, becomes a colour. */
typedef enum oc_depth_color {
    OC_DEPTH_AS_LUMINANCE, /* d, d, d, 1 */
    OC_DEPTH_AS_INTENSITY, /* d, d, d, d */
    OC_DEPTH_AS_ALPHA      /* 0, 0, 0, d */
} oc_depth_color;

/* Zeroed: trilinear and repeating. */
typedef struct oc_sampler {
    oc_filter minify, magnify;
    oc_mipmap mipmap;
    oc_wrap wrap[3];
    float border[4]; /* for a depth texture, border[0] is the depth */
    float lod_bias;
    bool limit_lod;
    float min_lod, max_lod;
    oc_compare compare; /* r OP texel, for 1D and 2D shadows; default: the depth itself */
    oc_depth_color depth_color;
} oc_sampler;

/* Where one of the coordinates s, t, r, q comes from. */
typedef enum oc_texgen {
    OC_TEXGEN_OFF, /* the vertex attribute */
    OC_TEXGEN_OBJECT_PLANE,
    OC_TEXGEN_EYE_PLANE,
    OC_TEXGEN_SPHERE_MAP, /* s and t only */
    OC_TEXGEN_REFLECTION, /* not q */
    OC_TEXGEN_NORMAL      /* not q */
} oc_texgen;

typedef enum oc_combine_op {
    OC_COMBINE_MODULATE,    /* a b */
    OC_COMBINE_REPLACE,     /* a */
    OC_COMBINE_ADD,         /* a + b */
    OC_COMBINE_ADD_SIGNED,  /* a + b - 1/2 */
    OC_COMBINE_INTERPOLATE, /* a c + b (1 - c) */
    OC_COMBINE_SUBTRACT,    /* a - b */
    OC_COMBINE_DOT3,        /* 4 (a - 1/2) . (b - 1/2); for colour only */
    OC_COMBINE_DOT3_ALPHA   /* the same, and it becomes alpha too */
} oc_combine_op;

typedef enum oc_source {
    OC_SOURCE_DEFAULT, /* a: the texture, b: the previous colour, c: the constant */
    OC_SOURCE_TEXTURE,
    OC_SOURCE_PREVIOUS,
    OC_SOURCE_CONSTANT,
    OC_SOURCE_PRIMARY,
    OC_SOURCE_UNIT /* OC_SOURCE_UNIT + n: the texture of unit n, which must have one */
} oc_source;

typedef struct oc_operand {
    int source;    /* an oc_source */
    bool alpha;    /* take the source's alpha for each channel */
    bool inverted; /* take one minus it */
} oc_operand;

typedef struct oc_combiner {
    oc_combine_op op;
    oc_operand operands[3]; /* a, b, c */
    int shift;              /* the result is scaled by 1 << shift; 0 to 2 */
} oc_combiner;

/* With only `texture` given, the texture multiplies the shaded colour. */
typedef struct oc_texture_unit {
    const oc_texture *texture; /* NULL: the unit passes the colour on */
    oc_sampler sampler;
    oc_texgen texgen[4];
    oc_vec4 texgen_planes[4];
    const oc_mat4 *matrix; /* applied to s, t, r, q; NULL: none */
    oc_combiner color, alpha;
    float constant[4];
} oc_texture_unit;

/* Textures the draws that follow with a copy of `count` units, applied in order. */
OC_API oc_status oc_set_textures(oc_context *context, const oc_texture_unit *units, int count);

#endif
