/* The texture units of a drawing, in OpenGL. */
#define GL_GLEXT_PROTOTYPES
#include "drawing.h"

#include <GL/gl.h>

static void upload_image(oc_texture_kind kind, int face, int level, const oc_image *image) {
    bool depth = image->format == OC_DEPTH32;
    GLenum format = depth ? GL_DEPTH_COMPONENT : GL_RGBA;
    GLenum type = depth ? GL_FLOAT : GL_UNSIGNED_BYTE;
    if (kind == OC_TEXTURE_1D)
        glTexImage1D(GL_TEXTURE_1D, level, format, image->width, 0, format, type, image->pixels);
    else if (kind == OC_TEXTURE_3D)
        glTexImage3D(GL_TEXTURE_3D, level, format, image->width, image->height, image->layers, 0,
                     format, type, image->pixels);
    else
        glTexImage2D(kind == OC_TEXTURE_2D ? GL_TEXTURE_2D : GL_TEXTURE_CUBE_MAP_POSITIVE_X + face,
                     level, format, image->width, image->height, 0, format, type, image->pixels);
}

static GLenum bind_texture(int unit, const texture_data *texels) {
    static const GLenum targets[] = {GL_TEXTURE_2D, GL_TEXTURE_1D, GL_TEXTURE_3D,
                                     GL_TEXTURE_CUBE_MAP};
    static GLuint names[DRAWING_UNITS];
    const oc_texture_desc *desc = &texels->desc;
    GLenum target = targets[desc->kind];
    glDeleteTextures(1, &names[unit]);
    glGenTextures(1, &names[unit]);
    glBindTexture(target, names[unit]);
    glEnable(target);
    glTexParameteri(target, GL_GENERATE_MIPMAP, desc->make_mipmaps);
    if (!desc->make_mipmaps) glTexParameteri(target, GL_TEXTURE_MAX_LEVEL, desc->levels - 1);
    for (int i = 0; i < texels->image_count; i++)
        upload_image(desc->kind, i / desc->levels, i % desc->levels, &texels->images[i]);
    return target;
}

static void set_sampler(GLenum target, const oc_sampler *sampler) {
    static const GLenum filters[][2] = {
        [OC_MIPMAP_LINEAR] = {GL_LINEAR_MIPMAP_LINEAR, GL_NEAREST_MIPMAP_LINEAR},
        [OC_MIPMAP_NEAREST] = {GL_LINEAR_MIPMAP_NEAREST, GL_NEAREST_MIPMAP_NEAREST},
        [OC_MIPMAP_OFF] = {GL_LINEAR, GL_NEAREST}};
    static const GLenum axes[] = {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R};
    static const GLenum wraps[] = {GL_REPEAT, GL_MIRRORED_REPEAT, GL_CLAMP_TO_EDGE,
                                   GL_CLAMP_TO_BORDER, GL_CLAMP};
    static const GLenum depth_colors[] = {GL_LUMINANCE, GL_INTENSITY, GL_ALPHA};
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, filters[sampler->mipmap][sampler->minify]);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, filters[OC_MIPMAP_OFF][sampler->magnify]);
    for (int i = 0; i < 3; i++) glTexParameteri(target, axes[i], wraps[sampler->wrap[i]]);
    glTexParameterfv(target, GL_TEXTURE_BORDER_COLOR, sampler->border);
    glTexParameterf(target, GL_TEXTURE_LOD_BIAS, sampler->lod_bias);
    if (sampler->limit_lod) {
        glTexParameterf(target, GL_TEXTURE_MIN_LOD, sampler->min_lod);
        glTexParameterf(target, GL_TEXTURE_MAX_LOD, sampler->max_lod);
    }
    glTexParameteri(target, GL_DEPTH_TEXTURE_MODE, depth_colors[sampler->depth_color]);
    glTexParameteri(target, GL_TEXTURE_COMPARE_MODE,
                    sampler->compare ? GL_COMPARE_R_TO_TEXTURE : GL_NONE);
    glTexParameteri(target, GL_TEXTURE_COMPARE_FUNC, mesa_compare(sampler->compare, OC_LESS));
}

static void set_coordinates(const oc_texture_unit *unit) {
    static const GLenum modes[] = {
        0, GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_SPHERE_MAP, GL_REFLECTION_MAP, GL_NORMAL_MAP};
    for (int axis = 0; axis < 4; axis++) {
        if (unit->texgen[axis] == OC_TEXGEN_OFF) continue;
        glEnable(GL_TEXTURE_GEN_S + axis);
        glTexGeni(GL_S + axis, GL_TEXTURE_GEN_MODE, modes[unit->texgen[axis]]);
        glTexGenfv(GL_S + axis, GL_OBJECT_PLANE, &unit->texgen_planes[axis].x);
        glTexGenfv(GL_S + axis, GL_EYE_PLANE, &unit->texgen_planes[axis].x);
    }
    glMatrixMode(GL_TEXTURE);
    glLoadIdentity();
    if (unit->matrix) glLoadMatrixf(unit->matrix->m);
    glMatrixMode(GL_MODELVIEW);
}

static GLenum operand_source(int source, int operand) {
    static const GLenum sources[] = {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT, GL_PRIMARY_COLOR};
    if (source >= OC_SOURCE_UNIT) return GL_TEXTURE0 + source - OC_SOURCE_UNIT;
    return sources[source == OC_SOURCE_DEFAULT ? operand : source - OC_SOURCE_TEXTURE];
}

static void set_combiner(const oc_combiner *combiner, bool for_alpha) {
    static const GLenum ops[] = {GL_MODULATE,    GL_REPLACE,  GL_ADD,      GL_ADD_SIGNED,
                                 GL_INTERPOLATE, GL_SUBTRACT, GL_DOT3_RGB, GL_DOT3_RGBA};
    static const GLenum parts[2][2] = {{GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR},
                                       {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA}};
    glTexEnvi(GL_TEXTURE_ENV, for_alpha ? GL_COMBINE_ALPHA : GL_COMBINE_RGB, ops[combiner->op]);
    glTexEnvi(GL_TEXTURE_ENV, for_alpha ? GL_ALPHA_SCALE : GL_RGB_SCALE, 1 << combiner->shift);
    for (int i = 0; i < 3; i++) {
        oc_operand operand = combiner->operands[i];
        glTexEnvi(GL_TEXTURE_ENV, (for_alpha ? GL_SRC0_ALPHA : GL_SRC0_RGB) + i,
                  operand_source(operand.source, i));
        glTexEnvi(GL_TEXTURE_ENV, (for_alpha ? GL_OPERAND0_ALPHA : GL_OPERAND0_RGB) + i,
                  parts[for_alpha || operand.alpha][operand.inverted]);
    }
}

void mesa_set_textures(const drawing *draw) {
    for (int i = 0; i < draw->unit_count; i++) {
        const oc_texture_unit *unit = &draw->units[i];
        glActiveTexture(GL_TEXTURE0 + i);
        set_sampler(bind_texture(i, draw->texels[i]), &unit->sampler);
        set_coordinates(unit);
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
        glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, unit->constant);
        set_combiner(&unit->color, false);
        set_combiner(&unit->alpha, true);
    }
}
