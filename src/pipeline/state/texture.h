/* Texture objects and validated texture units. */
#ifndef OC_PIPELINE_TEXTURE_H
#define OC_PIPELINE_TEXTURE_H

#include "base/shared.h"

#include <outcode/texture.h>

enum { CUBE_FACES = 6 };

struct oc_texture {
    shared counted;
    oc_texture_kind kind;
    int levels;
    void *mipmap_memory;
    const uint64_t *notes;
    oc_image images[]; /* by face, then level; every texel is within 2^31 bytes of `pixels` */
};

/* Levels of detail are in fixed point. */
enum { LEVEL_BITS = 8, LEVEL = 1 << LEVEL_BITS };

/* How a sampler chooses its level and filter. */
typedef struct level_rules {
    bool matters; /* if not, every pixel is filtered as if magnified */
    bool nearest_level, minified_by_nearest, magnified_by_nearest;
    float width, squared_ratios[3]; /* of each size to the width */
    int32_t bias, least, most, last, most_magnified;
} level_rules;

static inline bool is_always_nearest(const level_rules *rules) {
    return !rules->matters && rules->magnified_by_nearest;
}

/* Operands name their sources outright, never by default. */
typedef struct texture_unit {
    oc_texture_unit given; /* its matrix pointer is NULL */
    bool has_matrix;
    oc_mat4 matrix;
    level_rules levels;
    bool modulates;            /* the combiners multiply the texture by the previous colour */
    uint32_t border, constant; /* as colour words */
} texture_unit;

/* Validates `units[index]`, one of `count`. */
oc_status oc_texture_unit_resolve(const oc_texture_unit *units, int count, int index,
                                  texture_unit *resolved);

static inline bool is_depth_texture(const oc_texture *texture) {
    return texture->images[0].format == OC_DEPTH32;
}

static inline int operand_count(oc_combine_op op) {
    return op == OC_COMBINE_REPLACE ? 1 : op == OC_COMBINE_INTERPOLATE ? 3 : 2;
}

#endif
