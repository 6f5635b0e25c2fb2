/* Gooch, Gooch, Shirley and Cohen, "A Non-Photorealistic Lighting Model for Automatic Technical
 * Illustration" (1998). Hue, from cool to warm, takes the place of light and dark, which leaves
 * black free for the edges. Only the first light counts. */
#include "shaders_cpu/lighting.h"

static const float blue[3] = {0, 0, 0.4f}, yellow[3] = {0.4f, 0.4f, 0};
static const float cool_share = 0.2f, warm_share = 0.6f; /* of the surface's own colour */

static void shade(const shader_uniforms *uniforms, const surface *in, shaded *out) {
    reflectance material = reflectance_at(uniforms, in);
    vf3 viewer = towards_viewer(uniforms, in);
    vf3 light =
        uniforms->lighting->count ? light_at(uniforms->lighting->lights, in).direction : viewer;

    vf3 cool = vf3_add(vf3_splat(blue), vf3_scale(material.diffuse, vf_splat(cool_share)));
    vf3 warm = vf3_add(vf3_splat(yellow), vf3_scale(material.diffuse, vf_splat(warm_share)));
    vf k = (1.0f + vf3_dot(in->normal, light)) * 0.5f;
    vf3 halfway = vf3_normalize(vf3_add(light, viewer));

    out->color = vf3_mix(cool, warm, k);
    out->highlight =
        vf3_scale(material.specular, vf_pow(vf3_dot(in->normal, halfway), material.shininess));
    out->alpha = material.alpha;
}

SHADER(gooch, PER_PIXEL, USES_NORMAL | USES_POSITION_FOR_LIGHTS, shade);
