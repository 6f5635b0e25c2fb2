/* What a shader is, and what it knows that stays the same over a draw. */
#ifndef OC_SHADERS_UNIFORMS_H
#define OC_SHADERS_UNIFORMS_H

#include <outcode/lighting.h>
#include <outcode/pipeline.h>

/* Where the pipeline calls the shader. */
typedef enum shader_rate {
    PER_FACE,   /* at the centre of a triangle, with the triangle's own normal */
    PER_VERTEX, /* the results are interpolated */
    PER_PIXEL   /* the inputs are interpolated */
} shader_rate;

/* The fields of `surface` that a shader reads, beside the colours. The rest are not computed. */
enum {
    USES_NORMAL = 1,
    USES_POSITION = 2,
    USES_POSITION_FOR_LIGHTS = 4 /* only for lights at a finite distance, or a local viewer */
};

typedef struct shader_info {
    const char *name;
    shader_rate rate;
    unsigned uses;
} shader_info;

typedef struct shader_light {
    oc_light given;
    bool directional, attenuated;
    bool has_ambient, has_specular; /* they are not black */
    float position[3];              /* for a directional light, the unit vector towards it */
    float halfway[3];               /* between that vector and a viewer at infinity */
    float spot_axis[3];             /* a unit vector */
    float spot_cosine;
    int whole_spot_exponent;
} shader_light;

typedef struct shader_lighting {
    float ambient[3];
    bool all_directional;
    int count;
    shader_light lights[OC_MAX_LIGHTS];
} shader_lighting;

typedef struct shader_uniforms {
    const shader_lighting *lighting;
    const oc_shading_state *shading;
    const oc_material *front, *back;
    bool matt;           /* neither side has highlights */
    int whole_shininess; /* 0 unless it is that of each side that shows */
    float z_near, z_far; /* the distances of the projection's near and far planes */
} shader_uniforms;

static inline bool is_black(const float color[3]) {
    return color[0] == 0 && color[1] == 0 && color[2] == 0;
}

/* 0 if it is not one of the whole numbers that OpenGL allows. */
static inline int whole_exponent(float exponent) {
    return exponent >= 1 && exponent <= 128 && exponent == (float)(int)exponent ? (int)exponent : 0;
}

static inline void use_materials(shader_uniforms *uniforms, const oc_material materials[2]) {
    uniforms->front = &materials[0];
    uniforms->back = &materials[1];
    bool alike = !uniforms->shading->two_sided || materials[0].shininess == materials[1].shininess;
    uniforms->whole_shininess = alike ? whole_exponent(materials[0].shininess) : 0;
    uniforms->matt = is_black(materials[0].specular) && is_black(materials[1].specular) &&
                     uniforms->shading->front_color != OC_COLOR_AS_SPECULAR &&
                     uniforms->shading->back_color != OC_COLOR_AS_SPECULAR;
}

#endif
