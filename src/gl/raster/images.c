#include "gl/raster/images.h"
#include <sys/mman.h>

/* Room for the largest 2D texture with a border. */
static const double MAX_IMAGE_BYTES = 4.0 * (OC_MAX_IMAGE_SIZE + 2) * (OC_MAX_IMAGE_SIZE + 2);

static int layer_count(const gl_image_shape *shape) {
    return shape->samples ? shape->samples : shape->size[2];
}

bool gl_image_fits(const gl_image_shape *shape) {
    return 4.0 * shape->size[0] * shape->size[1] * shape->size[2] <= MAX_IMAGE_BYTES;
}

static void finalize_image(void *object) {
    gl_image *image = object;
    for (int aspect = 0; aspect < ASPECT_COUNT; aspect++) {
        free(image->memory[aspect]);
        free(image->notes[aspect]);
    }
}

static const gl_class image_class = {sizeof(gl_image), NULL, finalize_image};

gl_image *gl_image_describe(const gl_image_shape *shape) {
    gl_image *image = gl_object_create(&image_class, 0);
    if (!image) return NULL;
    image->shape = *shape;
    image->base = gl_base_of(shape->format);
    FOR_EACH_BIT (aspect, image->base->aspects) {
        oc_image *plane = &image->planes[aspect];
        *plane = (oc_image){NULL, shape->size[0], shape->size[1], plane_format(aspect),
                            .layers = layer_count(shape)};
        plane->stride = (ptrdiff_t)plane->width * texel_size(plane);
        plane->layer_stride = plane->stride * plane->height;
    }
    return image;
}

/* Planes start on a cache line, and large ones on a huge page: sampling a shadow map is otherwise
 * bound by TLB misses. calloc leaves the pages of a large one untouched until they are used. */
static bool allocate_plane(gl_image *image, gl_aspect aspect, bool overwritten) {
    enum { CACHE_LINE = 64, HUGE_PAGE = 2 << 20 };
    oc_image *plane = &image->planes[aspect];
    size_t size = plane->layer_stride * plane->layers;
    size_t alignment = size < HUGE_PAGE ? CACHE_LINE : HUGE_PAGE;
    uint8_t *memory = image->memory[aspect] =
        overwritten ? malloc(size + alignment) : calloc(size + alignment, 1);
    if (!memory) return false;
    uint8_t *pixels = plane->pixels = memory + (alignment - (uintptr_t)memory % alignment);
#ifdef MADV_HUGEPAGE
    if (size >= HUGE_PAGE) madvise(pixels, size - size % HUGE_PAGE, MADV_HUGEPAGE);
#endif
    if (!overwritten && aspect == COLOR && image->base->stored[ALPHA] == ONE)
        for (size_t at = ALPHA; at < size; at += 4) pixels[at] = UINT8_MAX;
    return true;
}

gl_image *gl_image_allocate(const gl_image_shape *shape, bool overwritten) {
    gl_image *image = gl_image_fits(shape) ? gl_image_describe(shape) : NULL;
    if (!image) return NULL;
    FOR_EACH_BIT (aspect, image->base->aspects)
        if (!allocate_plane(image, aspect, overwritten)) {
            gl_release(image);
            return NULL;
        }
    return image;
}

gl_image *gl_image_create(const gl_image_shape *shape) {
    return gl_image_allocate(shape, false);
}

static size_t note_count(const gl_image *image) {
    return oc_note_count(image->shape.size[0], image->shape.size[1]);
}

void gl_image_touch(const gl_image *image, gl_aspect aspect) {
    if (image->notes[aspect]) memset(image->notes[aspect], 0, note_count(image) * sizeof(uint64_t));
}

uint64_t *gl_image_notes(gl_image *image, gl_aspect aspect, const oc_image *plane) {
    const oc_image *whole = &image->planes[aspect];
    if (!image->memory[aspect] || plane->width != whole->width || plane->height != whole->height ||
        plane->layers != whole->layers) {
        gl_image_touch(image, aspect);
        return NULL;
    }
    if (!image->notes[aspect]) image->notes[aspect] = calloc(note_count(image), sizeof(uint64_t));
    return image->notes[aspect];
}

static double decode_srgb(double value) {
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

static double encode_srgb(double value) {
    return value <= 0.0031308 ? value * 12.92 : 1.055 * pow(value, 1 / 2.4) - 0.055;
}

void gl_recode_srgb(const gl_image *from, const gl_image *to, bool to_linear) {
    uint8_t table[UINT8_MAX + 1];
    for (int i = 0; i <= UINT8_MAX; i++)
        table[i] =
            nearest_int(UINT8_MAX * (to_linear ? decode_srgb : encode_srgb)(i / (double)UINT8_MAX));
    const oc_image *plane = &from->planes[COLOR];
    const uint8_t *source = plane->pixels;
    uint8_t *target = to->planes[COLOR].pixels;
    for (ptrdiff_t at = 0; at < plane->layer_stride * plane->layers; at++)
        target[at] = at % 4 == ALPHA ? source[at] : table[source[at]];
}

oc_image gl_plane_part(const oc_image *plane, oc_rect rect) {
    oc_image part = *plane;
    part.pixels = texel_address(plane, rect.x, rect.y, 0);
    part.width = rect.width;
    part.height = rect.height;
    return part;
}

oc_image gl_image_interior(const gl_image *image, gl_aspect aspect) {
    const int *border = image->shape.border;
    oc_image plane = image->planes[aspect];
    plane.pixels = texel_address(&plane, border[0], border[1], border[2]);
    plane.width -= 2 * border[0];
    plane.height -= 2 * border[1];
    plane.layers -= 2 * border[2];
    return plane;
}

int gl_image_bits(const gl_image *image, GLenum component) {
    return image ? gl_format_bits(image->shape.format, component) : 0;
}

int gl_buffer_bits(const gl_image *image, int index) {
    static const GLenum components[] = {GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA, GL_DEPTH, GL_STENCIL};
    return gl_image_bits(image, components[index]);
}
