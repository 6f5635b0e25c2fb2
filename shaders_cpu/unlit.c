/* No lighting: the vertex colours as they are. */
#include "shaders_cpu/shader.h"

static void shade(const shader_uniforms *uniforms, const surface *in, shaded *out) {
    out->color = in->color;
    out->highlight =
        uniforms->shading->separate_specular ? in->secondary_color : vf3_all(vf_splat(0));
    out->alpha = in->alpha;
}

SHADER(unlit, PER_VERTEX, 0, shade);
