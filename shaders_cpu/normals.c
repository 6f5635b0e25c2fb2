/* The eye-space normal as a colour: x, y and z from -1..1 to red, green and blue. */
#include "shaders_cpu/shader.h"

static void shade(const shader_uniforms *uniforms, const surface *in, shaded *out) {
    (void)uniforms;
    out->color = vf3_mix(in->normal, vf3_all(vf_splat(1)), vf_splat(0.5f));
    out->highlight = vf3_all(vf_splat(0));
    out->alpha = in->alpha;
}

SHADER(normals, PER_PIXEL, USES_NORMAL, shade);
