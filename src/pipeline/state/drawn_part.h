/* Most of a shadow map is as the clear left it. Pixels that look outside the rest need no texels.
 */
#ifndef OC_PIPELINE_DRAWN_PART_H
#define OC_PIPELINE_DRAWN_PART_H

#include <outcode/texture.h>

typedef struct drawn_part {
    bool known;
    uint32_t blank;        /* the word of every texel that is read from outside it */
    float low[2], high[2]; /* s and t; infinite where it meets an edge */
} drawn_part;

/* From the notes of a 2D texture, as they are now. It holds for a sampler that reads only the first
 * image, and repeats its edges. */
drawn_part oc_find_drawn_part(const oc_texture *texture);

#endif
