/* Gouraud, "Continuous Shading of Curved Surfaces" (1971): the lighting equation at each vertex,
 * with the colours interpolated. This is what OpenGL's fixed function does. */
#include "shaders_cpu/lighting.h"

SHADER(gouraud, PER_VERTEX, USES_NORMAL | USES_POSITION_FOR_LIGHTS, lighting_equation);
