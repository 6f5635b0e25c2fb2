/* All that a shader needs. docs/shaders.md shows how to add one.
 *
 * A shader is one function from a point on a surface to its colour. It is written over the wide
 * types of src/simd/, so each call shades 1, 4, 8 or 16 points. */
#ifndef OC_SHADERS_SHADER_H
#define OC_SHADERS_SHADER_H

#include "shaders_cpu/uniforms.h"
#include "simd/wide_math.h"

/* In eye space. */
typedef struct surface {
    vf3 position;
    vf3 normal; /* reversed already where `back` is set */
    vf3 color, secondary_color;
    vf alpha;
    vm back; /* the back of a two-sided polygon */
} surface;

/* The pipeline clamps these to 0..1, and adds the highlight before or after texturing. */
typedef struct shaded {
    vf3 color, highlight;
    vf alpha;
} shaded;

typedef void shader_function(const shader_uniforms *uniforms, const surface *in, shaded *out);

typedef struct shader {
    shader_info info;
    shader_function *shade;
} shader;

/* Ends a shader's file. `name` is the one in meson.build. */
#define SHADER(name, rate, uses, function)                                                         \
    const shader WIDE(shader_##name) = {{#name, rate, uses}, function}

#endif
