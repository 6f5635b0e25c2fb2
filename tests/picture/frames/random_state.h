/* Made-up state. Between them these functions set every field of the public descriptors. */
#ifndef TESTS_PICTURE_FRAMES_RANDOM_STATE_H
#define TESTS_PICTURE_FRAMES_RANDOM_STATE_H

#include "choices.h"

#include <outcode/outcode.h>

/* Most groups are left at their defaults, so that the kernels for common states get their turn. */
oc_pipeline_desc random_pipeline(choices *from);

oc_shading_state random_shading(choices *from);
oc_fog_state random_fog(choices *from);
oc_stencil_state random_stencil(choices *from);
oc_blend_state random_blend(choices *from);

/* For a scene a few units down -z. */
oc_lighting random_lighting(choices *from);
oc_material random_material(choices *from);

oc_sampler random_sampler(choices *from);
void random_texgen(choices *from, oc_texture_unit *unit);
/* The operands name units below `textured_units` only. */
void random_combiners(choices *from, int textured_units, oc_texture_unit *unit);

#endif
