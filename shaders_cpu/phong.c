/* Phong, "Illumination for Computer Generated Pictures" (1975): the normal is interpolated, and the
 * lighting equation runs at each pixel, so a highlight can fall inside a triangle. */
#include "shaders_cpu/lighting.h"

SHADER(phong, PER_PIXEL, USES_NORMAL | USES_POSITION_FOR_LIGHTS, lighting_equation);
