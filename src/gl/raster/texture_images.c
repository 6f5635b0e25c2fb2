/* Giving textures their images, from client memory or from the framebuffer (3.8.1, 3.8.2). */
#include "gl/context.h"

/* Where texels come from: for each aspect, some pixels and their place among those asked for. */
typedef struct texel_source {
    unsigned aspects;
    gl_pixels pixels[ASPECT_COUNT];
    int offset[2];
    const uint8_t *swizzle;
} texel_source;

static const gl_texture_target *valid_place(gl_context *gl, const gl_texture_place *place,
                                            unsigned roles) {
    const gl_texture_target *target = gl_find_texture_target(place->target, roles);
    bool valid = valid_enum(gl, target && target->dimensions == place->dimensions) &&
                 valid_value(gl, is_level(target->kind, place->level));
    return valid ? target : NULL;
}

/* Depth goes only into depth textures, and colour only into the others. */
static bool valid_texels(gl_context *gl, const gl_pixels *pixels, const gl_base_format *base) {
    return valid_pixels(gl, pixels) &&
           valid_operation(gl, pixels->format->aspects & base->aspects & ~HAS_STENCIL);
}

static texel_source client_source(const gl_pixels *pixels) {
    return (texel_source){pixels->format->aspects, {*pixels, *pixels, *pixels}};
}

/* `corner` counts from the image's first texel, which may be in its border. */
static void store_texels(gl_context *gl, const gl_texture_target *target, int level,
                         const int corner[3], const texel_source *source) {
    gl_texture *texture = gl_target_texture(gl, target);
    const gl_image *image = texture->images[target->face][level];
    FOR_EACH_BIT (aspect, source->aspects & image->base->aspects) {
        const gl_pixels *from = &source->pixels[aspect];
        gl_image_touch(image, aspect);
        gl_box box = {corner[0] + source->offset[0],
                      corner[1] + source->offset[1],
                      corner[2],
                      from->width,
                      from->height,
                      from->depth};
        gl_pixels to = gl_crop(gl_plane_pixels(&image->planes[aspect]), box);
        gl_convert(from, &to, (gl_conversion){aspect, gl, source->swizzle, image->base->stored});
    }
    if (image->shape.format->srgb) gl_drop_view(gl, texture);
    if (image->shape.border[0]) gl_shared_changed(gl, DIRTY_TEXTURES);
    if (texture->parameters.generate_mipmap && level == texture->parameters.base_level)
        gl_generate_mipmaps(gl, texture, target->face);
}

/* Whether the arguments make sense; they may still describe too large an image. */
static bool valid_shape(gl_context *gl, const gl_texture_target *target, gl_image_shape *shape,
                        int border) {
    if (!valid_value(gl, shape->format && (border == 0 || border == 1))) return false;
    for (int axis = 0; axis < target->dimensions; axis++) {
        shape->border[axis] = border;
        if (!valid_value(gl, shape->size[axis] >= 2 * border)) return false;
    }
    bool is_color = gl_base_of(shape->format)->aspects == HAS_COLOR;
    return valid_value(gl, target->kind != OC_TEXTURE_CUBE || shape->size[0] == shape->size[1]) &&
           valid_operation(gl, is_color || target->kind != OC_TEXTURE_3D);
}

static bool within_limits(const gl_texture_target *target, int level, const gl_image_shape *shape) {
    for (int axis = 0; axis < 3; axis++)
        if (shape->size[axis] - 2 * shape->border[axis] > max_texture_size(target->kind) >> level)
            return false;
    return true;
}

static bool fills(const texel_source *source, const gl_image_shape *shape) {
    const gl_pixels *colors = &source->pixels[COLOR];
    return source->aspects == HAS_COLOR && colors->data && colors->width == shape->size[0] &&
           colors->height == shape->size[1];
}

static void define_image(gl_context *gl, const gl_texture_target *target, int level,
                         const gl_image_shape *shape, const texel_source *source) {
    gl_texture *texture = gl_target_texture(gl, target);
    if (target->roles & PROXY) {
        bool possible = within_limits(target, level, shape) && gl_image_fits(shape);
        REPLACE_REFERENCE(texture->images[0][level], possible ? gl_image_describe(shape) : NULL);
        enough_memory(gl, !possible || texture->images[0][level]);
    } else if (valid_value(gl, within_limits(target, level, shape)) &&
               gl_define_level(gl, texture, target->face, level, shape, fills(source, shape))) {
        store_texels(gl, target, level, (int[3]){0}, source);
    }
}

void exec_TexImage(gl_context *gl, gl_texture_place place, GLenum format, GLint border,
                   gl_pixels pixels) {
    const gl_texture_target *target = valid_place(gl, &place, HOLDS_IMAGES | PROXY);
    gl_image_shape shape = {gl_find_internal_format(format, FOR_TEXTURES),
                            {pixels.width, pixels.height, pixels.depth}};
    if (!target || !valid_shape(gl, target, &shape, border) ||
        !valid_texels(gl, &pixels, gl_base_of(shape.format)))
        return;
    texel_source source = client_source(&pixels);
    define_image(gl, target, place.level, &shape, &source);
}

/* Lists do not record a question put to a proxy. */
static void give_image(gl_context *gl, gl_texture_place place, GLenum internal_format, gl_box size,
                       GLint border, GLenum format, GLenum type, const void *data) {
    if (!gl_find_texture_target(place.target, PROXY))
        submit_TexImage(gl, place, internal_format, border,
                        gl_unpacked_pixels(gl, place.dimensions, size, format, type, data));
    else if (gl_enter(gl, 0))
        exec_TexImage(
            gl, place, internal_format, border,
            gl_client_pixels(&gl->state.unpack, place.dimensions, size, format, type, NULL));
}

void exec_TexImage1D(gl_context *gl, GLenum target, GLint level, GLint internalFormat,
                     GLsizei width, GLint border, GLenum format, GLenum type, const void *pixels) {
    give_image(gl, (gl_texture_place){1, target, level}, internalFormat,
               (gl_box){0, 0, 0, width, 1, 1}, border, format, type, pixels);
}

void exec_TexImage2D(gl_context *gl, GLenum target, GLint level, GLint internalFormat,
                     GLsizei width, GLsizei height, GLint border, GLenum format, GLenum type,
                     const void *pixels) {
    give_image(gl, (gl_texture_place){2, target, level}, internalFormat,
               (gl_box){0, 0, 0, width, height, 1}, border, format, type, pixels);
}

void exec_TexImage3D(gl_context *gl, GLenum target, GLint level, GLint internalFormat,
                     GLsizei width, GLsizei height, GLsizei depth, GLint border, GLenum format,
                     GLenum type, const void *pixels) {
    give_image(gl, (gl_texture_place){3, target, level}, internalFormat,
               (gl_box){0, 0, 0, width, height, depth}, border, format, type, pixels);
}

/* The image, if a part of that size at `place` lies within it. Moves the place's offset to count
 * from the image's first texel. */
static const gl_image *image_with_part(gl_context *gl, const gl_texture_target *target,
                                       gl_texture_place *place, const int size[3]) {
    const gl_image *image = gl_target_texture(gl, target)->images[target->face][place->level];
    if (!valid_operation(gl, image)) return NULL;
    for (int axis = 0; axis < 3; axis++) {
        int64_t first = (int64_t)place->offset[axis] + image->shape.border[axis];
        if (!valid_value(gl, size[axis] >= 0 && first >= 0 &&
                                 first + size[axis] <= image->shape.size[axis]))
            return NULL;
        place->offset[axis] = (int)first;
    }
    return image;
}

void exec_TexSubImage(gl_context *gl, gl_texture_place place, gl_pixels pixels) {
    const gl_texture_target *target = valid_place(gl, &place, HOLDS_IMAGES);
    if (!target || !valid_pixels(gl, &pixels)) return;
    const gl_image *image =
        image_with_part(gl, target, &place, (int[]){pixels.width, pixels.height, pixels.depth});
    if (!image || !valid_texels(gl, &pixels, image->base)) return;
    gl_wait_for_image(gl, gl_target_texture(gl, target), image);
    texel_source source = client_source(&pixels);
    store_texels(gl, target, place.level, place.offset, &source);
}

void exec_TexSubImage1D(gl_context *gl, GLenum target, GLint level, GLint xoffset, GLsizei width,
                        GLenum format, GLenum type, const void *pixels) {
    gl_box size = {0, 0, 0, width, 1, 1};
    submit_TexSubImage(gl, (gl_texture_place){1, target, level, {xoffset}},
                       gl_unpacked_pixels(gl, 1, size, format, type, pixels));
}

void exec_TexSubImage2D(gl_context *gl, GLenum target, GLint level, GLint xoffset, GLint yoffset,
                        GLsizei width, GLsizei height, GLenum format, GLenum type,
                        const void *pixels) {
    gl_box size = {0, 0, 0, width, height, 1};
    submit_TexSubImage(gl, (gl_texture_place){2, target, level, {xoffset, yoffset}},
                       gl_unpacked_pixels(gl, 2, size, format, type, pixels));
}

void exec_TexSubImage3D(gl_context *gl, GLenum target, GLint level, GLint xoffset, GLint yoffset,
                        GLint zoffset, GLsizei width, GLsizei height, GLsizei depth, GLenum format,
                        GLenum type, const void *pixels) {
    gl_box size = {0, 0, 0, width, height, depth};
    submit_TexSubImage(gl, (gl_texture_place){3, target, level, {xoffset, yoffset, zoffset}},
                       gl_unpacked_pixels(gl, 3, size, format, type, pixels));
}

/* The part of `rect` that the read framebuffer has. It is copied if it belongs to the texture that
 * is about to change. */
static bool framebuffer_source(gl_context *gl, const gl_texture *texture, unsigned aspects,
                               oc_rect rect, texel_source *source) {
    gl_surfaces surfaces;
    if (!gl_begin_reading(gl, aspects, &surfaces)) return false;
    oc_rect part = gl_intersect(rect, surfaces.bounds);
    *source = (texel_source){0};
    if (part.width == 0) return true;
    *source = (texel_source){aspects, .offset = {part.x - rect.x, part.y - rect.y}};
    if (aspects & HAS_COLOR) source->swizzle = surfaces.images[COLOR]->base->returned;
    FOR_EACH_BIT (aspect, aspects) {
        oc_image plane = gl_plane_part(&surfaces.planes[aspect], part);
        if (gl_is_attached(gl->read_framebuffer, texture))
            plane = gl_staged_copy(
                gl, aspect == STENCIL ? &gl->spare_pixel_scratch : &gl->pixel_scratch, &plane);
        if (!plane.pixels) return false;
        source->pixels[aspect] = gl_plane_pixels(&plane);
    }
    return true;
}

static void copy_image(gl_context *gl, gl_texture_place place, GLenum format, oc_rect rect,
                       GLint border) {
    /* glTexImage takes 1 to 4 as formats, but this does not. */
    enum { LARGEST_COMPONENT_COUNT = 4 };
    const gl_texture_target *target = valid_place(gl, &place, HOLDS_IMAGES);
    gl_image_shape shape = {gl_find_internal_format(format, FOR_TEXTURES),
                            {rect.width, rect.height, 1}};
    texel_source source;
    if (target && valid_enum(gl, shape.format && format > LARGEST_COMPONENT_COUNT) &&
        valid_shape(gl, target, &shape, border) &&
        framebuffer_source(gl, gl_target_texture(gl, target), gl_base_of(shape.format)->aspects,
                           rect, &source))
        define_image(gl, target, place.level, &shape, &source);
}

void exec_CopyTexImage1D(gl_context *gl, GLenum target, GLint level, GLenum internalformat, GLint x,
                         GLint y, GLsizei width, GLint border) {
    copy_image(gl, (gl_texture_place){1, target, level}, internalformat, (oc_rect){x, y, width, 1},
               border);
}

void exec_CopyTexImage2D(gl_context *gl, GLenum target, GLint level, GLenum internalformat, GLint x,
                         GLint y, GLsizei width, GLsizei height, GLint border) {
    copy_image(gl, (gl_texture_place){2, target, level}, internalformat,
               (oc_rect){x, y, width, height}, border);
}

static void copy_part(gl_context *gl, gl_texture_place place, oc_rect rect) {
    const gl_texture_target *target = valid_place(gl, &place, HOLDS_IMAGES);
    const gl_image *image =
        target ? image_with_part(gl, target, &place, (int[]){rect.width, rect.height, 1}) : NULL;
    texel_source source;
    if (image &&
        framebuffer_source(gl, gl_target_texture(gl, target), image->base->aspects, rect, &source))
        store_texels(gl, target, place.level, place.offset, &source);
}

void exec_CopyTexSubImage1D(gl_context *gl, GLenum target, GLint level, GLint xoffset, GLint x,
                            GLint y, GLsizei width) {
    copy_part(gl, (gl_texture_place){1, target, level, {xoffset}}, (oc_rect){x, y, width, 1});
}

void exec_CopyTexSubImage2D(gl_context *gl, GLenum target, GLint level, GLint xoffset,
                            GLint yoffset, GLint x, GLint y, GLsizei width, GLsizei height) {
    copy_part(gl, (gl_texture_place){2, target, level, {xoffset, yoffset}},
              (oc_rect){x, y, width, height});
}

void exec_CopyTexSubImage3D(gl_context *gl, GLenum target, GLint level, GLint xoffset,
                            GLint yoffset, GLint zoffset, GLint x, GLint y, GLsizei width,
                            GLsizei height) {
    copy_part(gl, (gl_texture_place){3, target, level, {xoffset, yoffset, zoffset}},
              (oc_rect){x, y, width, height});
}
