/* Texture environments and combiners (3.8.13). */
#include "gl/context.h"

static const gl_choice modes[] = {{GL_MODULATE}, {GL_REPLACE}, {GL_DECAL},    {GL_BLEND},
                                  {GL_ADD},      {GL_COMBINE}, {0, NO_CHOICE}};
static const gl_choice rgb_operands[] = {{GL_SRC_COLOR},
                                         {GL_ONE_MINUS_SRC_COLOR},
                                         {GL_SRC_ALPHA},
                                         {GL_ONE_MINUS_SRC_ALPHA},
                                         {0, NO_CHOICE}};
static const gl_choice alpha_operands[] = {
    {GL_SRC_ALPHA}, {GL_ONE_MINUS_SRC_ALPHA}, {0, NO_CHOICE}};

// clang-format off
#define CHOICE(name, member, list) {name, AS_ENUM, MEMBER(gl_environment, member), .choices = (list)}
#define ARGUMENT(n) \
    CHOICE(GL_SRC##n##_RGB, rgb.sources[n], gl_sources), \
    CHOICE(GL_SRC##n##_ALPHA, alpha.sources[n], gl_sources), \
    CHOICE(GL_OPERAND##n##_RGB, rgb.operands[n], rgb_operands), \
    CHOICE(GL_OPERAND##n##_ALPHA, alpha.operands[n], alpha_operands)

static const gl_field environment_fields[] = {
    CHOICE(GL_TEXTURE_ENV_MODE, mode, modes),
    {GL_TEXTURE_ENV_COLOR, AS_CLAMPED, MEMBER(gl_environment, color)},
    CHOICE(GL_COMBINE_RGB, rgb.function, gl_combine_functions),
    CHOICE(GL_COMBINE_ALPHA, alpha.function, gl_combine_functions),
    ARGUMENT(0), ARGUMENT(1), ARGUMENT(2),
    {GL_RGB_SCALE, AS_FLOAT, MEMBER(gl_environment, rgb.scale)},
    {GL_ALPHA_SCALE, AS_FLOAT, MEMBER(gl_environment, alpha.scale)},
    {0}};
// clang-format on

static const gl_field filter_fields[] = {
    {GL_TEXTURE_LOD_BIAS, AS_FLOAT, MEMBER(gl_environment, lod_bias)}, {0}};

static const gl_field *find_field(GLenum target, GLenum pname) {
    if (target == GL_TEXTURE_FILTER_CONTROL) return gl_find_field(filter_fields, pname);
    return target == GL_TEXTURE_ENV ? gl_find_field(environment_fields, pname) : NULL;
}

void exec_TexEnv(gl_context *gl, GLenum target, GLenum pname, gl_values values) {
    const gl_field *field = find_field(target, pname);
    bool is_scale = field && (pname == GL_RGB_SCALE || pname == GL_ALPHA_SCALE);
    double value = values.v[0];
    bool is_dot_product = nearest_int(value) == GL_DOT3_RGB || nearest_int(value) == GL_DOT3_RGBA;
    gl_environment *environment = &gl_active_unit(gl)->environment;
    gl_environment changed = *environment;
    if (!valid_value(gl, !is_scale || value == 1 || value == 2 || value == 4) ||
        !valid_enum(gl, pname != GL_COMBINE_ALPHA || !is_dot_product) ||
        !gl_set_field(gl, field, &changed, &values) ||
        same_bytes(&changed, environment, sizeof changed))
        return;
    gl_before_change(gl, DIRTY_TEXTURES);
    *environment = changed;
}

gl_answer query_TexEnv(gl_context *gl, GLenum target, GLenum pname) {
    return gl_get_field(gl, find_field(target, pname), &gl_active_unit(gl)->environment);
}
