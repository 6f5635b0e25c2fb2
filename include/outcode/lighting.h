/* Lights and materials: the terms of OpenGL's lighting equation. */
#ifndef OUTCODE_LIGHTING_H
#define OUTCODE_LIGHTING_H

#include <outcode/context.h>

enum { OC_MAX_LIGHTS = 8 };

/* Positions and directions are in eye space. */
typedef struct oc_light {
    oc_vec4 position; /* with w = 0, the direction towards a light at infinity */
    float ambient[3], diffuse[3], specular[3];
    float attenuation[3]; /* 1 / (a + b d + c d^2) at distance d; zeros: none */
    bool spot;
    oc_vec3 spot_direction;
    float spot_cutoff; /* degrees from the axis, up to 90 */
    float spot_exponent;
} oc_light;

typedef struct oc_lighting {
    float ambient[3];
    int count;
    oc_light lights[OC_MAX_LIGHTS];
} oc_lighting;

/* Lights the draws that follow. NULL, as in a new context, means 0.2 ambient and a white light
 * from +z. */
OC_API oc_status oc_set_lighting(oc_context *context, const oc_lighting *lighting);

/* The vertex colour replaces the terms that oc_shading_state names: by default, ambient and
 * diffuse. */
typedef struct oc_material {
    float ambient[3];
    float diffuse[4]; /* its alpha is the surface's */
    float specular[3];
    float emission[3];
    float shininess;
} oc_material;

#endif
