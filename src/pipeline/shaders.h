/* The shaders of shaders_cpu/, as built for this instruction set. */
#ifndef OC_PIPELINE_SHADERS_H
#define OC_PIPELINE_SHADERS_H

#include "shaders_cpu/shader.h"

/* In the order of the list in shaders_cpu/meson.build, then NULL. */
extern const shader *const WIDE(shaders)[];

#endif
