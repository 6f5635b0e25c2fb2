/* Distance along the view axis as a grey: white at the near plane, black at the far one. */
#include "shaders_cpu/shader.h"

static void shade(const shader_uniforms *uniforms, const surface *in, shaded *out) {
    vf distance = -in->position.z;
    out->color = vf3_all((uniforms->z_far - distance) / (uniforms->z_far - uniforms->z_near));
    out->highlight = vf3_all(vf_splat(0));
    out->alpha = in->alpha;
}

SHADER(depth, PER_PIXEL, USES_POSITION, shade);
