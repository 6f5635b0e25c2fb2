/* The levels of a texture: completeness, the view that the pipeline samples, and generated mipmaps
 * (3.8.8, 3.8.10). */
#include "gl/context.h"

static void finalize_view(void *object) {
    gl_texture_view *view = object;
    oc_texture_destroy(view->texture);
    for (int i = 0; i < view->image_count; i++) gl_release(view->images[i]);
}

static const gl_class view_class = {sizeof(gl_texture_view), NULL, finalize_view};

/* Queued draws keep replaced images alive, so a stream of new ones must not go on unchecked. */
enum { MAX_NEW_BYTES = 32 << 20 };

static gl_image *create_counted(gl_context *gl, const gl_image_shape *shape, bool overwritten) {
    gl->backend.new_bytes += (size_t)4 * shape->size[0] * shape->size[1] * shape->size[2];
    return gl_image_allocate(shape, overwritten);
}

void gl_drop_view(gl_context *gl, gl_texture *texture) {
    if (gl->backend.new_bytes > MAX_NEW_BYTES) gl_finish(gl);
    pthread_mutex_lock(&gl->shared->view_lock);
    REPLACE_REFERENCE(texture->view, NULL);
    pthread_mutex_unlock(&gl->shared->view_lock);
    gl_shared_changed(gl, DIRTY_TEXTURES);
}

/* Queued draws hold references: to the images of their target, and to the views they sample. */
static bool may_be_in_use(gl_context *gl, const gl_texture *texture, const gl_image *image) {
    pthread_mutex_lock(&gl->shared->view_lock);
    const gl_texture_view *view = texture->view;
    int idle_references = 1;
    for (int i = 0; view && view->object.references == 1 && i < view->image_count; i++)
        idle_references += view->images[i] == image;
    pthread_mutex_unlock(&gl->shared->view_lock);
    return image->object.references > idle_references;
}

void gl_wait_for_image(gl_context *gl, const gl_texture *texture, const gl_image *image) {
    if (may_be_in_use(gl, texture, image)) gl_finish(gl);
}

gl_image *gl_define_level(gl_context *gl, gl_texture *texture, int face, int level,
                          const gl_image_shape *shape, bool overwritten) {
    gl_image *image = texture->images[face][level];
    if (image && same_shape(&image->shape, shape) &&
        !(gl->backend.drawn && may_be_in_use(gl, texture, image)))
        return image;
    image = create_counted(gl, shape, overwritten);
    if (!enough_memory(gl, image)) return NULL;
    REPLACE_REFERENCE(texture->images[face][level], image);
    gl_drop_view(gl, texture);
    gl->dirty |= DIRTY_TARGET;
    return image;
}

/* NULL if the base level has no texels. */
static gl_image *base_image(const gl_texture *texture, int face) {
    int level = texture->parameters.base_level;
    gl_image *image = level < OC_MAX_LEVELS ? texture->images[face][level] : NULL;
    return image && !is_empty_shape(&image->shape) ? image : NULL;
}

static gl_image_shape halved(gl_image_shape shape) {
    for (int axis = 0; axis < 3; axis++) {
        int both = 2 * shape.border[axis];
        shape.size[axis] = max_int((shape.size[axis] - both) / 2, 1) + both;
    }
    return shape;
}

/* How many levels there are from the base down to the smallest that may be used. */
static int mipmap_count(const gl_texture *texture, const gl_image_shape *base) {
    int largest = 1;
    for (int axis = 0; axis < 3; axis++)
        largest = max_int(largest, base->size[axis] - 2 * base->border[axis]);
    int last = min_int(texture->parameters.max_level, OC_MAX_LEVELS - 1);
    return min_int(ilogb(largest), last - texture->parameters.base_level) + 1;
}

/* Synonyms such as GL_RGBA, GL_RGBA8 and 4 may be mixed, as other implementations allow. */
static bool has_shape(const gl_image *image, gl_image_shape shape) {
    if (!image || image->base->name != shape.format->base ||
        image->shape.format->srgb != shape.format->srgb)
        return false;
    shape.format = image->shape.format;
    return same_shape(&image->shape, &shape);
}

static bool has_levels(const gl_texture *texture, int count) {
    for (int face = 0; face < face_count(texture->kind); face++) {
        gl_image *const *images = texture->images[face] + texture->parameters.base_level;
        gl_image_shape shape = base_image(texture, 0)->shape;
        for (int i = 0; i < count; i++, shape = halved(shape))
            if (!has_shape(images[i], shape)) return false;
    }
    return count > 0;
}

static gl_image *linear_image(gl_context *gl, gl_image *image) {
    if (!image->shape.format->srgb) return gl_retain(image);
    gl_image *copy = create_counted(gl, &image->shape, true);
    if (copy) gl_recode_srgb(image, copy, true);
    return copy;
}

static gl_aspect sampled_aspect(const gl_image *image) {
    return image->base->aspects & HAS_DEPTH ? DEPTH : COLOR;
}

static bool fill_view(gl_context *gl, gl_texture_view *view, const gl_texture *texture,
                      int levels) {
    oc_image planes[FACE_COUNT * OC_MAX_LEVELS] = {0};
    for (int i = 0; i < face_count(texture->kind) * levels; i++) {
        int level = texture->parameters.base_level + i % levels;
        gl_image *image = linear_image(gl, texture->images[i / levels][level]);
        if (!image) return false;
        view->images[view->image_count++] = image;
        planes[i] = gl_image_interior(image, sampled_aspect(image));
    }
    oc_texture_desc desc = {.kind = texture->kind, .images = planes, .levels = levels};
    if (texture->kind == OC_TEXTURE_2D && planes[0].format == OC_DEPTH32)
        desc.notes = gl_image_notes(view->images[0], DEPTH, planes);
    return oc_texture_create(&desc, &view->texture) == OC_OK;
}

static gl_texture_view *create_view(gl_context *gl, const gl_texture *texture) {
    const gl_image *base = base_image(texture, 0);
    if (!base) return NULL;
    int levels = uses_mipmaps(&texture->parameters) ? mipmap_count(texture, &base->shape) : 1;
    if (!has_levels(texture, levels)) return NULL;
    gl_texture_view *view = gl_object_create(&view_class, 0);
    if (enough_memory(gl, view && fill_view(gl, view, texture, levels))) return view;
    gl_release(view);
    return NULL;
}

gl_texture_view *gl_view_of(gl_context *gl, gl_texture *texture) {
    pthread_mutex_lock(&gl->shared->view_lock);
    if (!texture->view) texture->view = create_view(gl, texture);
    gl_texture_view *view = gl_retain(texture->view);
    pthread_mutex_unlock(&gl->shared->view_lock);
    return view;
}

/* GPUs and Mesa make a level with one linear sample a texel. For even sizes that is the box filter;
 * for odd ones it keeps thin central lines bright, and pictures are expected to show that. */
static oc_status halve_plane(const oc_image *from, const oc_image *to) {
    bool is_even = from->width <= 2 * to->width && from->height <= 2 * to->height;
    if (is_even || from->format != OC_RGBA8 || from->layers > 1) return oc_image_halve(from, to);
    gl_placement placement = {
        {0, 0, from->width, from->height},
        .zoom = {(double)to->width / from->width, (double)to->height / from->height}};
    gl_place_linear(from, &placement, to, (oc_rect){0, 0, to->width, to->height}, UINT32_MAX);
    return OC_OK;
}

/* sRGB colours are averaged as linear ones. */
static bool halve_image(gl_context *gl, gl_image *image, const gl_image *smaller) {
    gl_image *linear = linear_image(gl, image);
    if (!enough_memory(gl, linear)) return false;
    oc_image from = gl_image_interior(linear, sampled_aspect(image));
    oc_image to = gl_image_interior(smaller, sampled_aspect(image));
    gl_image_touch(smaller, sampled_aspect(image));
    bool halved_well = gl_succeeded(gl, halve_plane(&from, &to));
    if (image->shape.format->srgb) gl_recode_srgb(smaller, smaller, false);
    gl_release(linear);
    return halved_well;
}

void gl_generate_mipmaps(gl_context *gl, gl_texture *texture, int face) {
    gl_image *image = base_image(texture, face);
    if (!image) return;
    gl_wait_for_image(gl, texture, image);
    int count = mipmap_count(texture, &image->shape);
    for (int i = 1; i < count; i++) {
        gl_image_shape shape = halved(image->shape);
        gl_image *smaller =
            gl_define_level(gl, texture, face, texture->parameters.base_level + i, &shape, false);
        if (!smaller || !halve_image(gl, image, smaller)) break;
        image = smaller;
    }
    if (image->shape.format->srgb) gl_drop_view(gl, texture);
}

void exec_GenerateMipmap(gl_context *gl, GLenum target) {
    const gl_texture_target *binding = gl_find_texture_target(target, BINDABLE);
    if (!valid_enum(gl, binding)) return;
    gl_texture *texture = gl_target_texture(gl, binding);
    const gl_image *base = base_image(texture, 0);
    if (!valid_operation(gl, base ? has_levels(texture, 1) && !(base->base->aspects & HAS_STENCIL)
                                  : texture->kind != OC_TEXTURE_CUBE))
        return;
    for (int face = 0; face < face_count(texture->kind); face++)
        gl_generate_mipmaps(gl, texture, face);
}
