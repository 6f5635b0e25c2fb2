/* OpenGL's lighting equation (OpenGL 1.5 specification, section 2.14.1), with the highlight of
 * Blinn, "Models of Light Reflection for Computer Synthesized Pictures" (1977). */
#ifndef OC_SHADERS_LIGHTING_H
#define OC_SHADERS_LIGHTING_H

#include "shaders_cpu/shader.h"

typedef struct reflectance {
    vf3 emission, ambient, diffuse, specular;
    vf alpha, shininess;
} reflectance;

WIDE_INLINE reflectance side_reflectance(const oc_material *material, oc_color_use use,
                                         const surface *in) {
    bool as_both = use == OC_COLOR_AS_AMBIENT_AND_DIFFUSE;
    bool as_diffuse = as_both || use == OC_COLOR_AS_DIFFUSE;
    return (reflectance){
        .emission = use == OC_COLOR_AS_EMISSION ? in->color : vf3_splat(material->emission),
        .ambient = as_both || use == OC_COLOR_AS_AMBIENT ? in->color : vf3_splat(material->ambient),
        .diffuse = as_diffuse ? in->color : vf3_splat(material->diffuse),
        .specular = use == OC_COLOR_AS_SPECULAR ? in->color : vf3_splat(material->specular),
        .alpha = as_diffuse ? in->alpha : vf_splat(material->diffuse[3]),
        .shininess = vf_splat(material->shininess),
    };
}

/* The material of the side that shows, with the vertex colour in the terms that it replaces. */
WIDE_INLINE reflectance reflectance_at(const shader_uniforms *uniforms, const surface *in) {
    reflectance front = side_reflectance(uniforms->front, uniforms->shading->front_color, in);
    if (!vm_any(in->back)) return front;
    reflectance back = side_reflectance(uniforms->back, uniforms->shading->back_color, in);
    return (reflectance){
        .emission = vf3_select(in->back, back.emission, front.emission),
        .ambient = vf3_select(in->back, back.ambient, front.ambient),
        .diffuse = vf3_select(in->back, back.diffuse, front.diffuse),
        .specular = vf3_select(in->back, back.specular, front.specular),
        .alpha = vf_select(in->back, back.alpha, front.alpha),
        .shininess = vf_select(in->back, back.shininess, front.shininess),
    };
}

/* `whole` is 0, or the exponent of every lane. */
WIDE_INLINE vf power(vf base, vf exponent, int whole) {
    return whole ? vf_whole_pow(base, whole) : vf_pow(base, exponent);
}

typedef struct incident_light {
    vf3 direction; /* a unit vector towards the light */
    vf strength;   /* what attenuation and the spot's cone leave */
} incident_light;

WIDE_INLINE incident_light light_at(const shader_light *light, const surface *in) {
    incident_light ray = {vf3_splat(light->position), vf_splat(1)};
    if (!light->directional) {
        vf3 offset = vf3_subtract(ray.direction, in->position);
        vf distance = vf3_length(offset);
        const float *k = light->given.attenuation;
        ray.direction = vf3_scale(offset, 1.0f / distance);
        if (light->attenuated) ray.strength = 1.0f / (k[0] + distance * (k[1] + distance * k[2]));
    }
    if (light->given.spot) {
        vf cosine = -vf3_dot(ray.direction, vf3_splat(light->spot_axis));
        vm in_cone = vf_less_equal(vf_splat(light->spot_cosine), cosine);
        if (vm_any(in_cone))
            ray.strength *=
                power(cosine, vf_splat(light->given.spot_exponent), light->whole_spot_exponent);
        ray.strength = vf_select(in_cone, ray.strength, vf_splat(0));
    }
    return ray;
}

/* A unit vector. */
WIDE_INLINE vf3 towards_viewer(const shader_uniforms *uniforms, const surface *in) {
    if (!uniforms->shading->local_viewer) return vf3_splat((const float[]){0, 0, 1});
    return vf3_normalize(vf3_scale(in->position, vf_splat(-1)));
}

WIDE_INLINE vf3 add_light(vf3 sum, const float color[3], vf amount) {
    return vf3_add(sum, vf3_scale(vf3_splat(color), amount));
}

WIDE_INLINE void lighting_equation(const shader_uniforms *uniforms, const surface *in,
                                   shaded *out) {
    const shader_lighting *lighting = uniforms->lighting;
    const vf zero = vf_splat(0);
    reflectance material = reflectance_at(uniforms, in);
    vf3 viewer = towards_viewer(uniforms, in);
    vf3 ambient = vf3_splat(lighting->ambient), diffuse = vf3_all(zero), specular = vf3_all(zero);

    for (const shader_light *light = lighting->lights; light < lighting->lights + lighting->count;
         light++) {
        incident_light ray = light_at(light, in);
        vf facing = vf3_dot(in->normal, ray.direction);
        if (light->has_ambient) ambient = add_light(ambient, light->given.ambient, ray.strength);
        diffuse = add_light(diffuse, light->given.diffuse, ray.strength * vf_max(facing, zero));
        vm lit = vf_less(zero, facing) & ~vf_equal(ray.strength, zero);
        if (uniforms->matt || !light->has_specular || !vm_any(lit)) continue;

        vf3 halfway = light->directional && !uniforms->shading->local_viewer
                          ? vf3_splat(light->halfway)
                          : vf3_normalize(vf3_add(ray.direction, viewer));
        vf gloss = ray.strength * power(vf3_dot(in->normal, halfway), material.shininess,
                                        uniforms->whole_shininess);
        specular = vf3_select(lit, add_light(specular, light->given.specular, gloss), specular);
    }

    vf3 reflected =
        vf3_add(vf3_multiply(material.ambient, ambient), vf3_multiply(material.diffuse, diffuse));
    out->color = vf3_add(material.emission, reflected);
    out->highlight = vf3_multiply(material.specular, specular);
    out->alpha = material.alpha;
}

#endif
