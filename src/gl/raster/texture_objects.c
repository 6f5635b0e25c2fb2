/* Texture objects, their targets and their parameters (3.8.4, 3.8.11, 3.8.12). */
#include "gl/context.h"

// clang-format off
#define FACE(name, face) {GL_TEXTURE_CUBE_MAP_##name, OC_TEXTURE_CUBE, 2, HOLDS_IMAGES, face}
static const gl_texture_target targets[] = {
    {GL_TEXTURE_2D, OC_TEXTURE_2D, 2, BINDABLE | HOLDS_IMAGES},
    {GL_TEXTURE_1D, OC_TEXTURE_1D, 1, BINDABLE | HOLDS_IMAGES},
    {GL_TEXTURE_3D, OC_TEXTURE_3D, 3, BINDABLE | HOLDS_IMAGES},
    {GL_TEXTURE_CUBE_MAP, OC_TEXTURE_CUBE, 2, BINDABLE},
    FACE(POSITIVE_X, 0), FACE(NEGATIVE_X, 1), FACE(POSITIVE_Y, 2),
    FACE(NEGATIVE_Y, 3), FACE(POSITIVE_Z, 4), FACE(NEGATIVE_Z, 5),
    {GL_PROXY_TEXTURE_1D, OC_TEXTURE_1D, 1, PROXY},
    {GL_PROXY_TEXTURE_2D, OC_TEXTURE_2D, 2, PROXY},
    {GL_PROXY_TEXTURE_3D, OC_TEXTURE_3D, 3, PROXY},
    {GL_PROXY_TEXTURE_CUBE_MAP, OC_TEXTURE_CUBE, 2, PROXY},
};
// clang-format on

const gl_texture_target *gl_find_texture_target(GLenum name, unsigned roles) {
    for (int i = 0; i < LENGTH(targets); i++)
        if (targets[i].name == name) return targets[i].roles & roles ? &targets[i] : NULL;
    return NULL;
}

gl_texture *gl_target_texture(gl_context *gl, const gl_texture_target *target) {
    if (target->roles & PROXY) return gl->proxies[target->kind];
    return gl->textures[gl->state.active_unit][target->kind];
}

static void initialize_texture(void *object) {
    ((gl_texture *)object)->parameters = (gl_texture_parameters){
        .min_filter = GL_NEAREST_MIPMAP_LINEAR,
        .mag_filter = GL_LINEAR,
        .wrap = {GL_REPEAT, GL_REPEAT, GL_REPEAT},
        .priority = 1,
        .min_lod = -1000,
        .max_lod = 1000,
        .max_level = 1000,
        .depth_mode = GL_LUMINANCE,
        .compare_function = GL_LEQUAL,
    };
}

static void finalize_texture(void *object) {
    gl_texture *texture = object;
    gl_release(texture->view);
    for (int face = 0; face < FACE_COUNT; face++)
        for (int level = 0; level < OC_MAX_LEVELS; level++)
            gl_release(texture->images[face][level]);
}

const gl_class gl_texture_class = {sizeof(gl_texture), initialize_texture, finalize_texture};

void exec_GenTextures(gl_context *gl, GLsizei n, GLuint *textures) {
    gl_generate_objects(gl, &gl->shared->textures, n, textures);
}

static void unbind_texture(gl_context *gl, void *object) {
    oc_texture_kind kind = ((gl_texture *)object)->kind;
    gl_detach(gl, object);
    for (int unit = 0; unit < UNIT_COUNT; unit++)
        if (gl->textures[unit][kind] == object)
            REPLACE_REFERENCE(gl->textures[unit][kind], gl_retain(gl->default_textures[kind]));
}

void exec_DeleteTextures(gl_context *gl, GLsizei n, const GLuint *textures) {
    gl_delete_objects(gl, &gl->shared->textures, n, textures, unbind_texture);
}

GLboolean exec_IsTexture(gl_context *gl, GLuint texture) {
    return gl_is_object(&gl->shared->textures, texture);
}

void exec_BindTexture(gl_context *gl, GLenum target, GLuint texture) {
    const gl_texture_target *binding = gl_find_texture_target(target, BINDABLE);
    if (!valid_enum(gl, binding)) return;
    gl_texture *object = texture ? gl_names_obtain(&gl->shared->textures, texture)
                                 : gl_retain(gl->default_textures[binding->kind]);
    if (!enough_memory(gl, object)) return;
    if (!object->has_kind) {
        object->kind = binding->kind;
        object->has_kind = true;
    }
    gl_texture **bound = &gl->textures[gl->state.active_unit][binding->kind];
    if (!valid_operation(gl, object->kind == binding->kind) || *bound == object) {
        gl_release(object);
        return;
    }
    gl_before_change(gl, DIRTY_TEXTURES);
    REPLACE_REFERENCE(*bound, object);
}

/* Every texture is in the only memory that there is. */
GLboolean exec_AreTexturesResident(gl_context *gl, GLsizei n, const GLuint *textures,
                                   GLboolean *residences) {
    (void)residences; /* written only if some are not resident */
    if (!valid_value(gl, n >= 0) || !textures) return GL_FALSE;
    for (GLsizei i = 0; i < n; i++)
        if (!valid_value(gl, exec_IsTexture(gl, textures[i]))) return GL_FALSE;
    return GL_TRUE;
}

void exec_PrioritizeTextures(gl_context *gl, GLsizei n, const GLuint *textures,
                             const GLclampf *priorities) {
    if (n < 0) submit_Error(gl, GL_INVALID_VALUE);
    if (n == 0) submit_PrioritizeTexture(gl, 0, 0); /* refused between Begin and End even so */
    for (GLsizei i = 0; textures && priorities && i < n; i++)
        submit_PrioritizeTexture(gl, textures[i], priorities[i]);
}

void exec_PrioritizeTexture(gl_context *gl, GLuint name, float priority) {
    gl_texture *texture = gl_names_find(&gl->shared->textures, name);
    if (texture) texture->parameters.priority = clamp(priority, 0, 1);
    gl_release(texture);
}

static const gl_choice compare_modes[] = {{GL_NONE}, {GL_COMPARE_R_TO_TEXTURE}, {0, NO_CHOICE}};

#define PARAMETER(member) MEMBER(gl_texture_parameters, member)

/* Table 3.19. */
static const gl_field parameter_fields[] = {
    {GL_TEXTURE_MIN_FILTER, AS_ENUM, PARAMETER(min_filter), .choices = gl_min_filters},
    {GL_TEXTURE_MAG_FILTER, AS_ENUM, PARAMETER(mag_filter), .choices = gl_mag_filters},
    {GL_TEXTURE_WRAP_S, AS_ENUM, PARAMETER(wrap[0]), .choices = gl_wraps},
    {GL_TEXTURE_WRAP_T, AS_ENUM, PARAMETER(wrap[1]), .choices = gl_wraps},
    {GL_TEXTURE_WRAP_R, AS_ENUM, PARAMETER(wrap[2]), .choices = gl_wraps},
    {GL_TEXTURE_BORDER_COLOR, AS_CLAMPED, PARAMETER(border_color)},
    {GL_TEXTURE_PRIORITY, AS_CLAMPED, PARAMETER(priority)},
    {GL_TEXTURE_MIN_LOD, AS_FLOAT, PARAMETER(min_lod)},
    {GL_TEXTURE_MAX_LOD, AS_FLOAT, PARAMETER(max_lod)},
    {GL_TEXTURE_LOD_BIAS, AS_FLOAT, PARAMETER(lod_bias)},
    {GL_TEXTURE_BASE_LEVEL, AS_INT, PARAMETER(base_level), NOT_NEGATIVE},
    {GL_TEXTURE_MAX_LEVEL, AS_INT, PARAMETER(max_level), NOT_NEGATIVE},
    {GL_DEPTH_TEXTURE_MODE, AS_ENUM, PARAMETER(depth_mode), .choices = gl_depth_modes},
    {GL_TEXTURE_COMPARE_MODE, AS_ENUM, PARAMETER(compare_mode), .choices = compare_modes},
    {GL_TEXTURE_COMPARE_FUNC, AS_ENUM, PARAMETER(compare_function), .choices = gl_comparisons},
    {GL_GENERATE_MIPMAP, AS_BOOL, PARAMETER(generate_mipmap)},
    {0}};

void gl_set_texture_parameters(gl_context *gl, gl_texture *texture,
                               const gl_texture_parameters *parameters) {
    const gl_texture_parameters *old = &texture->parameters;
    if (same_bytes(old, parameters, sizeof *old)) return;
    gl_before_change(gl, DIRTY_TEXTURES);
    bool other_levels = old->base_level != parameters->base_level ||
                        old->max_level != parameters->max_level ||
                        uses_mipmaps(old) != uses_mipmaps(parameters);
    memcpy(&texture->parameters, parameters, sizeof *parameters);
    if (other_levels) gl_drop_view(gl, texture);
    gl_shared_changed(gl, DIRTY_TEXTURES);
}

void exec_TexParameter(gl_context *gl, GLenum target, GLenum pname, gl_values values) {
    const gl_texture_target *binding = gl_find_texture_target(target, BINDABLE);
    if (!valid_enum(gl, binding)) return;
    gl_texture *texture = gl_target_texture(gl, binding);
    gl_texture_parameters parameters;
    memcpy(&parameters, &texture->parameters, sizeof parameters);
    if (gl_set_field(gl, gl_find_field(parameter_fields, pname), &parameters, &values))
        gl_set_texture_parameters(gl, texture, &parameters);
}

gl_answer query_TexParameter(gl_context *gl, GLenum target, GLenum pname) {
    const gl_texture_target *binding = gl_find_texture_target(target, BINDABLE);
    if (!binding) return gl_no_answer(gl);
    if (pname == GL_TEXTURE_RESIDENT) return answer_number(true);
    return gl_get_field(gl, gl_find_field(parameter_fields, pname),
                        &gl_target_texture(gl, binding)->parameters);
}
