/* Flat shading: the lighting equation once for each face, which shows the facets. */
#include "shaders_cpu/lighting.h"

SHADER(flat, PER_FACE, USES_NORMAL | USES_POSITION_FOR_LIGHTS, lighting_equation);
