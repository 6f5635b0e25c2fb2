/* Texture objects and validated texture units. */
#ifndef OC_PIPELINE_TEXTURE_H
#define OC_PIPELINE_TEXTURE_H

#include "base/shared.h"
#include "pipeline/state/drawn_part.h"

#include <outcode/texture.h>

enum { CUBE_FACES = 6 };

/* An image as the filters read it, in 32-bit words. Images that lie near one another in memory
 * share an anchor, so that one vector of offsets reaches them all. */
typedef struct image_layout {
    _Alignas(16) int32_t anchor; /* an image's number */
    int32_t start;               /* bytes from that one's pixels */
    int32_t stride;
    int32_t size; /* the width, and in the high half the height */
    int32_t layers, layer_stride;
} image_layout;

struct oc_texture {
    shared counted;
    oc_texture_kind kind;
    int levels;
    void *mipmap_memory;
    const uint64_t *notes;
    oc_image *images; /* by face, then level; they follow the layouts in memory */
    image_layout layouts[];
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

static inline bool has_border(oc_wrap wrap) {
    return wrap == OC_WRAP_BORDER || wrap == OC_WRAP_CLAMP;
}

/* Operands name their sources outright, never by default. */
typedef struct texture_unit {
    oc_texture_unit given; /* its matrix pointer is NULL */
    bool has_matrix;
    oc_mat4 matrix;
    level_rules levels;
    drawn_part drawn; /* found when a draw is queued */
    /* The bits of the previous colour that the combiners multiply by the texture, if they leave the
     * rest alone; else 0. */
    uint32_t modulated_bits;
    uint32_t border, constant; /* as words of the texture and of the colour plane */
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
